#include "cli/inputs.h"
#include "cli/output.h"
#include "support/memory.h"

#include <vgdl/check.h>

typedef struct check_results {
    json_t *messages; /* NULL unless the output is JSON */
    size_t errors, warnings;
    bool bad_usage, no_memory;
} check_results;

static json_t *message_json(const vgdl_diagnostic *item) {
    return json_pack("{s:s, s:o, s:i, s:i, s:o}", "severity",
                     item->severity == VGDL_ERROR ? "error" : "warning", "file",
                     item->file ? cli_json_text(item->file) : json_null(), "line", item->line,
                     "column", item->column, "message", cli_json_text(item->message));
}

/* Counts and shows the messages about one file, and clears them. */
static void add_messages(check_results *results, vgdl_status status,
                         vgdl_diagnostics *diagnostics) {
    results->errors += diagnostics->errors;
    results->warnings += diagnostics->warnings;
    results->bad_usage |= status == VGDL_ERROR_OPTION;
    results->no_memory |= status == VGDL_ERROR_MEMORY;
    if (!results->messages) {
        cli_conclude(status, diagnostics);
        return;
    }
    for (size_t i = 0; i < diagnostics->count; i++) {
        results->no_memory |=
            json_array_append_new(results->messages, message_json(&diagnostics->items[i])) != 0;
    }
    vgdl_diagnostics_clear(diagnostics);
}

/* After errors, gives the game without its faulty lines, so that levels can still be checked. */
static vgdl_game *check_game(check_results *results, const char *path, vgdl_load_options options) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_game *game = NULL;
    vgdl_status status = vgdl_game_load(path, &options, &game, &diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_check_game(vgdl_game_description(game), &diagnostics);
    } else if (status == VGDL_ERROR_INPUT) {
        options.lenient = true;
        vgdl_game_load(path, &options, &game, NULL);
    }
    if (game) {
        cli_note_dialect(game);
    }
    add_messages(results, status, &diagnostics);
    return game;
}

static void check_level(check_results *results, const vgdl_game *game, const char *game_path,
                        const char *word) {
    char *path = cli_find_level(game_path, word);
    if (!path) {
        results->errors++;
        return;
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_level *level = NULL;
    vgdl_status status = vgdl_level_load(game, path, &level, &diagnostics);
    add_messages(results, level ? vgdl_check_level(level, path, &diagnostics) : status,
                 &diagnostics);
    vgdl_level_free(level);
    vgdl_free(path);
}

static void print_summary(const check_results *results, const char *game_word, int32_t levels) {
    printf("%s", game_word);
    if (levels > 0) {
        printf(" and %d level%s", levels, levels == 1 ? "" : "s");
    }
    if (results->errors + results->warnings == 0) {
        puts(": no problems");
    } else {
        printf(": %zu error%s, %zu warning%s\n", results->errors, results->errors == 1 ? "" : "s",
               results->warnings, results->warnings == 1 ? "" : "s");
    }
}

static cli_exit check_files(const cli_call *call, const char *path, vgdl_load_options options) {
    bool as_json = cli_has(call, "--json");
    check_results results = {.messages = as_json ? json_array() : NULL};
    if (as_json && !results.messages) {
        return cli_out_of_memory();
    }
    vgdl_game *game = check_game(&results, path, options);
    int32_t levels = game ? call->operand_count - 1 : 0;
    for (int32_t i = 1; i <= levels; i++) {
        check_level(&results, game, path, call->operands[i]);
    }
    vgdl_game_free(game);

    bool passed = !results.no_memory && results.errors == 0 &&
                  (results.warnings == 0 || !cli_has(call, "--strict"));
    if (as_json) {
        passed &= cli_print_json(json_pack("{s:b, s:I, s:I, s:o}", "passed", passed, "errors",
                                           (json_int_t)results.errors, "warnings",
                                           (json_int_t)results.warnings, "messages",
                                           results.messages)) == CLI_EXIT_DONE;
    } else {
        print_summary(&results, call->operands[0], levels);
    }
    return results.bad_usage ? CLI_EXIT_BAD_USAGE : passed ? CLI_EXIT_DONE : CLI_EXIT_BAD_INPUT;
}

static cli_exit run(const cli_call *call) {
    vgdl_load_options options;
    if (!cli_load_options(call, NULL, &options)) {
        return CLI_EXIT_BAD_USAGE;
    }
    const char *last = call->operand_count > 1 ? call->operands[call->operand_count - 1] : NULL;
    char *path = cli_report_swap(call->operands[0], last) ? NULL : cli_find_game(call->operands[0]);
    cli_exit result = path ? check_files(call, path, options) : CLI_EXIT_BAD_INPUT;
    vgdl_free(path);
    vgdl_free((void *)options.settings);
    return result;
}

static const cli_flag flags[] = {
    {"--strict", NULL, "fail on warnings too"},
    CLI_FLAGS_GAME,
    {"--seed", "N", "draws the GameSpace values that nothing fixes (default: 0)"},
    CLI_FLAG_JSON,
    {0},
};

const cli_command cli_check_command = {
    .name = "check",
    .summary = "Report every mistake in a game and its levels",
    .operands = "GAME [LEVEL...]",
    .min_operands = 1,
    .max_operands = CLI_MANY,
    .flags = flags,
    .details =
        "An error stops a file from loading. A warning marks what GVGAI passes over in silence,\n"
        "and the file still plays as it does there: an unknown key, a value of the wrong type,\n"
        "a class that a parent overrides, nesting that depends on the tab width, a rule that can\n"
        "never fire, a condition that is always true, a game that cannot be won, a level that is\n"
        "over at once, unmapped characters, cut rows, surplus avatars.\n",
    .examples = "vgdl check zelda 0 1 2\n"
                "vgdl check --strict my_game.txt my_game_lvl*.txt\n",
    .run = run,
};

#include "cli/generate/results.h"

#include "cli/output.h"
#include "support/file.h"
#include "support/manifest.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    MAX_NAMED_EXAMPLES = 5
};

/* Takes over a new string, for which NULL means a lack of memory. */
static json_t *json_new_text(char *text) {
    json_t *string = text ? cli_json_text(text) : NULL;
    vgdl_free(text);
    return string;
}

static json_t *json_factors(const vgdl_evaluation *evaluation) {
    json_t *factors = json_object();
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; factor++) {
        if (vgdl_has_factor(evaluation, (vgdl_factor)factor)) {
            json_object_set_new(factors, vgdl_factor_name((vgdl_factor)factor),
                                json_real(evaluation->factors[factor]));
        }
    }
    return factors;
}

/* Where a level was saved, which is under an alternate name if the usual file is the user's. */
static json_t *json_file(const char *folder, const char *name, int32_t rank, const char *text) {
    char *usual = folder && text ? vgdl_format("%s/%s_lvl%d.txt", folder, name, rank) : NULL;
    json_t *found = NULL;
    for (int32_t number = 0; usual && !found && number <= VGDL_MAX_ALTERNATES; number++) {
        char *path = vgdl_alternate_path(usual, number);
        vgdl_buffer saved = {0};
        if (path && vgdl_read_file(path, strlen(text), &saved, NULL) == VGDL_OK && saved.data &&
            strcmp(saved.data, text) == 0) {
            found = cli_json_text(path);
        }
        vgdl_buffer_clear(&saved);
        vgdl_free(path);
    }
    vgdl_free(usual);
    return found ? found : json_null();
}

static json_t *json_level(const cli_request *parsed, const vgdl_generation *generation,
                          int32_t rank) {
    const vgdl_generated_level *level = &generation->levels[rank];
    const vgdl_replay *replay = &level->replay;
    char *text = vgdl_level_file_text(parsed->inputs.game, &level->grid, generation->format);
    json_t *file = json_file(parsed->request.folder, generation->name, rank, text);
    return json_pack("{s:o, s:i, s:i, s:o, s:o, s:f, s:I, s:o, s:o, s:{s:I, s:b, s:I, s:i}, s:o}",
                     "level", json_new_text(text), "width", level->grid.width, "height",
                     level->grid.height, "file", file, "fitness",
                     isfinite(level->fitness) ? json_real(level->fitness) : json_null(), "merit",
                     level->merit, "number", (json_int_t)level->number, "factors",
                     json_factors(&level->evaluation), "reasons", cli_json_text(level->reasons),
                     "play", "seed", (json_int_t)replay->seed, "win", replay->outcome.won[0],
                     "score", (json_int_t)replay->outcome.scores[0], "ticks", replay->outcome.ticks,
                     "replay", json_new_text(vgdl_replay_text_for(replay, parsed->inputs.game)));
}

static cli_exit print_json(const cli_request *parsed, const vgdl_generation *generation,
                           vgdl_status status) {
    const vgdl_generation_progress *progress = &generation->progress;
    json_t *levels = json_array();
    for (int32_t rank = 0; rank < generation->level_count; rank++) {
        if (json_array_append_new(levels, json_level(parsed, generation, rank)) != 0) {
            json_decref(levels);
            return cli_out_of_memory();
        }
    }
    return cli_print_json(json_pack(
        "{s:o, s:s, s:I, s:b, s:f, s:f, s:I, s:I, s:I, s:I, s:I, s:o, s:o, s:o}", "game",
        cli_json_text(generation->name), "method", generation->method->name, "seed",
        (json_int_t)generation->seed, "complete", status == VGDL_OK, "seconds", progress->seconds,
        "cpu_seconds", progress->cpu_seconds, "evaluations", (json_int_t)progress->evaluations,
        "playable", (json_int_t)progress->playable, "winnable", (json_int_t)progress->winnable,
        "plays", (json_int_t)progress->plays, "steps", (json_int_t)progress->steps,
        "first_win_seconds",
        progress->first_win_seconds < 0 ? json_null() : json_real(progress->first_win_seconds),
        "account", cli_json_text(generation->account), "levels", levels));
}

static void explain_level(const vgdl_generated_level *level, int32_t rank) {
    const vgdl_outcome *outcome = &level->replay.outcome;
    fprintf(stderr, "\nLevel %d, %dx%d: its replay wins in %d ticks with a score of %" PRId64 ".\n",
            rank, level->grid.width, level->grid.height, outcome->ticks,
            outcome->scores[outcome->won[0] ? 0 : 1]);
    for (const char *line = level->reasons; *line;) {
        size_t length = strcspn(line, "\n");
        fprintf(stderr, "  %.*s\n", (int)length, line);
        line += length + (line[length] == '\n');
    }
}

static cli_exit print_levels(const cli_request *parsed, const vgdl_generation *generation) {
    for (int32_t rank = 0; rank < generation->level_count; rank++) {
        const vgdl_generated_level *level = &generation->levels[rank];
        char *text = vgdl_level_file_text(parsed->inputs.game, &level->grid, generation->format);
        if (!text) {
            return cli_out_of_memory();
        }
        explain_level(level, rank);
        printf("%s%s", rank > 0 ? "\n" : "", text);
        fflush(stdout);
        vgdl_free(text);
    }
    return CLI_EXIT_DONE;
}

static bool has_controls(const cli_request *parsed) {
    const vgdl_level_controls *controls = &parsed->controls;
    return controls->pieces || controls->need || controls->length || controls->series > 0;
}

static void mention_examples(const cli_request *parsed, const vgdl_generation *generation) {
    if (parsed->request.wishes.like_count > 0 || parsed->request.wishes.keep ||
        generation->resumed || !(generation->method->honours & VGDL_WISH_LIKE) ||
        generation->level_count == 0) {
        return;
    }
    int32_t *numbers = NULL;
    const int32_t count = vgdl_level_numbers(parsed->inputs.game_path, &numbers);
    if (count > 0) {
        fprintf(stderr, "\nnote: the game has %d level%s of its own; to follow %s, add --like",
                count, count > 1 ? "s" : "", count > 1 ? "them" : "it");
        for (int32_t i = 0; i < count && i < MAX_NAMED_EXAMPLES; i++) {
            fprintf(stderr, " %d", numbers[i]);
        }
        fputs(count > MAX_NAMED_EXAMPLES ? " ...\n" : "\n", stderr);
    }
    vgdl_free(numbers);
}

static void print_advice(const cli_request *parsed, const vgdl_generation *generation,
                         vgdl_status status) {
    const char *folder = parsed->request.folder;
    int32_t found = generation->level_count;
    if (status == VGDL_INTERRUPTED) {
        fprintf(stderr, "\nInterrupted%s\n",
                folder ? "; the work so far is saved. Add --resume to go on."
                       : ". With --out DIR, a run can be resumed.");
    } else if (status == VGDL_OK && found == 0 && !generation->gave_up && has_controls(parsed)) {
        fputs("Ask for less. More time helps only if the rules allow such a level, which is not "
              "known.\n",
              stderr);
    } else if (status == VGDL_OK && found == 0 && !generation->gave_up) {
        fprintf(stderr,
                "Try a longer --time%s, a larger --budget, or another --method; 'vgdl describe' "
                "shows\nhow the rules were read.\n",
                folder ? " with --resume" : "");
    } else if (status == VGDL_OK && found > 0 && found < generation->wanted) {
        fprintf(stderr, "\nwarning: only %d of the %d levels were found in this budget\n", found,
                generation->wanted);
    }
    if (status == VGDL_OK && found > 0 && folder) {
        fprintf(stderr,
                "\nSaved in %s, each level with its replay and picture; 'vgdl report' explains "
                "the run.\n",
                folder);
    }
}

cli_exit cli_print_generation(const cli_call *call, const cli_request *parsed,
                              const vgdl_generation *generation, vgdl_status status) {
    if (status == VGDL_OK && generation->level_count == 0) {
        fprintf(stderr, "error: no winnable level %swas found for %s\n",
                has_controls(parsed) ? "that meets the request " : "", generation->name);
    }
    fputs(generation->account, stderr);
    cli_exit result = cli_has(call, "--json") ? print_json(parsed, generation, status)
                                              : print_levels(parsed, generation);
    mention_examples(parsed, generation);
    print_advice(parsed, generation, status);
    return result;
}

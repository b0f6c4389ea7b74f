#include "cli/inputs.h"

#include "cli/guard.h"
#include "cli/output.h"
#include "cli/watch/sprites.h"
#include "support/file.h"
#include "support/memory.h"

#include <vgdl/runs.h>

#include <glob.h>
#include <string.h>
#include <sys/stat.h>

char *cli_find_game(const char *word) {
    vgdl_diagnostics diagnostics = {0};
    char *path = NULL;
    cli_conclude(vgdl_find_game(word, &path, &diagnostics), &diagnostics);
    return path;
}

char *cli_find_level(const char *game_path, const char *word) {
    vgdl_diagnostics diagnostics = {0};
    char *path = NULL;
    cli_conclude(vgdl_find_level(game_path, word, &path, &diagnostics), &diagnostics);
    return path;
}

bool cli_load_options(const cli_call *call, const cli_inputs *inputs, vgdl_load_options *options) {
    *options = (vgdl_load_options){.lenient = cli_has(call, "--lenient")};
    int64_t seed = inputs && inputs->has_seed ? inputs->seed : cli_default_seed(call);
    if (!cli_long(call, "--seed", INT64_MIN, INT64_MAX, &seed)) {
        return false;
    }
    const char *dialect = vgdl_dialect_setting(cli_text(call, "--dialect", "gvgai"));
    if (!dialect) {
        (void)CLI_USAGE_ERROR(
            call, "--dialect takes gvgai, py-vgdl, py-vgdl-1, py-vgdl-2 or empa, not '%s'",
            cli_text(call, "--dialect", ""));
        return false;
    }
    /* One block holds the pointers and, after them, the recorded lines that they point into. */
    const char *recorded = inputs && inputs->recorded ? inputs->recorded : "";
    size_t length = strlen(recorded) + 1;
    size_t room = (size_t)cli_count(call, "--set") + length + 1;
    const char **settings = (const char **)vgdl_allocate(1, room * sizeof *settings + length);
    if (!settings) {
        cli_out_of_memory();
        return false;
    }
    char *lines = memcpy((void *)(settings + room), recorded, length);
    char *rest = NULL;
    for (char *line = strtok_r(lines, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        settings[options->setting_count++] = line;
    }
    for (int32_t i = 0; i < cli_count(call, "--set"); i++) {
        settings[options->setting_count++] = cli_nth(call, "--set", i);
    }
    if (cli_has(call, "--dialect")) {
        settings[options->setting_count++] = dialect;
    }
    options->seed = (uint64_t)seed;
    options->settings = settings;
    return true;
}

static bool is_game(const char *word) {
    char *path = NULL;
    vgdl_game *game = NULL;
    bool loads =
        vgdl_find_game(word, &path, NULL) == VGDL_OK &&
        vgdl_game_load(path, &(vgdl_load_options){.lenient = true}, &game, NULL) == VGDL_OK;
    vgdl_game_free(game);
    vgdl_free(path);
    return loads;
}

bool cli_is_stream(const char *word) {
    struct stat status;
    return stat(word, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

bool cli_report_swap(const char *game_word, const char *level_word) {
    bool swapped = level_word && !cli_is_stream(game_word) && !cli_is_stream(level_word) &&
                   is_game(level_word) && !is_game(game_word);
    if (swapped) {
        fprintf(stderr, "error: GAME and LEVEL are swapped: '%s' is the game, and comes first\n",
                level_word);
    }
    return swapped;
}

/* Prints a failure whole, since a warning may be its cause, and counts a success's warnings. */
static cli_exit conclude(vgdl_status status, vgdl_diagnostics *diagnostics, size_t *warnings) {
    if (status == VGDL_OK) {
        *warnings += diagnostics->warnings;
        vgdl_diagnostics_clear(diagnostics);
    }
    return cli_conclude(status, diagnostics);
}

/* `level` may be NULL. */
static void sum_up(size_t warnings, const char *game, const char *level) {
    if (warnings > 0) {
        fprintf(stderr, "%zu warning%s; see `vgdl check %s%s%s`\n", warnings,
                warnings == 1 ? "" : "s", game, level ? " " : "", level ? level : "");
    }
}

/* Says which game of a GameSpace this is, since some values may have been drawn. */
static void show_parameters(const vgdl_description *game) {
    for (int32_t i = 0; i < game->parameter_count; i++) {
        fprintf(stderr, "%s %s=%s%s", i == 0 ? "parameters:" : "", game->parameters[i].name,
                game->parameters[i].value, i + 1 == game->parameter_count ? "\n" : "");
    }
}

void cli_note_dialect(const vgdl_game *game) {
    const vgdl_description *description = vgdl_game_description(game);
    if (vgdl_dialect_evidence(description)) {
        fprintf(stderr, "note: the game is read as %s, since %s; --dialect chooses otherwise\n",
                vgdl_dialect_name(vgdl_dialect_of(description)),
                vgdl_dialect_evidence(description));
    }
}

/* A run that names no dialect is GVGAI's, whatever its game looks like. */
char *cli_recorded_in_run(const char *folder) {
    char *stored = vgdl_run_game_parameters(folder);
    char *lines = stored ? vgdl_format("%s\n%s", vgdl_dialect_setting("gvgai"), stored) : NULL;
    vgdl_free(stored);
    return lines;
}

/* A picture is NAME.png, or one of a series such as NAME_0.png or NAME_R.png. */
static bool protect_picture(const char *folder, const char *name) {
    static const char *const endings[] = {"", "_[0-9]", "_[0-9][0-9]", "_[RDLU]", "[RDLU]"};
    int length = (int)strlen(name) - (cli_path_ends_in(name, ".png") ? (int)strlen(".png") : 0);
    bool good = true;
    for (size_t i = 0; good && i < VGDL_COUNT_OF(endings); i++) {
        char *pattern = vgdl_format("%s/%.*s%s.png", folder, length, name, endings[i]);
        glob_t found = {0};
        if (pattern && glob(pattern, 0, NULL, &found) == 0) {
            for (size_t k = 0; good && k < found.gl_pathc; k++) {
                good = cli_protect(found.gl_pathv[k]);
            }
        }
        globfree(&found);
        vgdl_free(pattern);
    }
    return good;
}

static bool protect_pictures(const cli_call *call, const cli_inputs *inputs) {
    const vgdl_description *game = vgdl_game_description(inputs->game);
    char *folder = cli_has(call, "--out") ? cli_sprites_folder(call, inputs->game_path) : NULL;
    bool good = true;
    for (int32_t type = 0; folder && good && type < game->type_count; type++) {
        const vgdl_appearance *look = &game->types[type].appearance;
        good = (!look->image || protect_picture(folder, look->image)) &&
               (!look->oriented_image || protect_picture(folder, look->oriented_image));
    }
    vgdl_free(folder);
    return good;
}

static cli_exit load_game(const cli_call *call, const char *game_word, const char *level_word,
                          cli_inputs *inputs, size_t *warnings) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_find_game(game_word, &inputs->game_path, &diagnostics);
    if (status != VGDL_OK) {
        if (cli_report_swap(game_word, level_word)) {
            vgdl_diagnostics_clear(&diagnostics);
        }
        return cli_conclude(status, &diagnostics);
    }
    if (!cli_protect(inputs->game_path)) {
        return CLI_EXIT_BAD_INPUT;
    }
    inputs->name = vgdl_path_stem(inputs->game_path);
    if (!inputs->name) {
        return cli_out_of_memory();
    }
    vgdl_load_options options;
    if (!cli_load_options(call, inputs, &options)) {
        return CLI_EXIT_BAD_USAGE;
    }
    status = vgdl_game_load(inputs->game_path, &options, &inputs->game, &diagnostics);
    vgdl_free((void *)options.settings);
    if (status == VGDL_ERROR_INPUT && cli_report_swap(game_word, level_word)) {
        vgdl_diagnostics_clear(&diagnostics);
        return CLI_EXIT_BAD_INPUT;
    }
    cli_exit result = conclude(status, &diagnostics, warnings);
    return result == CLI_EXIT_DONE && !protect_pictures(call, inputs) ? CLI_EXIT_BAD_INPUT : result;
}

static cli_exit load_level(cli_inputs *inputs, const char *level_word, size_t *warnings) {
    char *path = cli_find_level(inputs->game_path, level_word);
    if (!path || !cli_protect(path)) {
        vgdl_free(path);
        return CLI_EXIT_BAD_INPUT;
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_level *level = NULL;
    vgdl_status status = vgdl_level_load(inputs->game, path, &level, &diagnostics);
    cli_exit result = conclude(status, &diagnostics, warnings);
    if (result != CLI_EXIT_DONE) {
        vgdl_free(path);
        return result;
    }
    vgdl_level_free(inputs->level);
    vgdl_free(inputs->level_path);
    inputs->level = level;
    inputs->level_path = path;
    return CLI_EXIT_DONE;
}

cli_exit cli_load_inputs(const cli_call *call, const char *game_word, const char *level_word,
                         cli_inputs *inputs) {
    size_t warnings = 0;
    cli_exit result = load_game(call, game_word, level_word, inputs, &warnings);
    if (result == CLI_EXIT_DONE && level_word) {
        result = load_level(inputs, level_word, &warnings);
    }
    if (result == CLI_EXIT_DONE) {
        cli_note_dialect(inputs->game);
        sum_up(warnings, game_word, level_word);
        show_parameters(vgdl_game_description(inputs->game));
    }
    return result;
}

cli_exit cli_load_level(cli_inputs *inputs, const char *level_word) {
    size_t warnings = 0;
    cli_exit result = load_level(inputs, level_word, &warnings);
    sum_up(warnings, inputs->game_path, level_word);
    return result;
}

void cli_inputs_clear(cli_inputs *inputs) {
    vgdl_level_free(inputs->level);
    vgdl_game_free(inputs->game);
    vgdl_free(inputs->game_path);
    vgdl_free(inputs->level_path);
    vgdl_free(inputs->name);
    vgdl_free(inputs->recorded);
    *inputs = (cli_inputs){0};
}

void cli_note_redrawing(const vgdl_game *game, int32_t runs) {
    if (runs > 1 && vgdl_has_drawn_parameters(vgdl_game_description(game))) {
        fputs("note: each run's seed draws its own parameters; --set fixes them\n", stderr);
    }
}

cli_exit cli_each_level(cli_inputs *inputs,
                        cli_exit (*take)(void *context, cli_inputs *inputs, int32_t number),
                        void *context) {
    int32_t *numbers = NULL;
    int32_t count = vgdl_level_numbers(inputs->game_path, &numbers);
    cli_exit result = count < 0    ? cli_out_of_memory()
                      : count == 0 ? take(context, inputs, 0)
                                   : CLI_EXIT_DONE;
    for (int32_t i = 0; i < count && result == CLI_EXIT_DONE; i++) {
        result = take(context, inputs, numbers[i]);
    }
    vgdl_free(numbers);
    return result;
}

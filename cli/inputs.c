#include "cli/inputs.h"

#include "cli/output.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/suggest.h"

#include <dirent.h>
#include <limits.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

/* ---- Finding files ---- */

char *cli_bundled_folder(const char *folder) {
    char program[PATH_MAX] = "";
    if (readlink("/proc/self/exe", program, sizeof program - 1) < 0) {
        program[0] = '\0';
    }
    /* From PREFIX/bin/vgdl to PREFIX. */
    for (int32_t i = 0; i < 2; i++) {
        char *slash = strrchr(program, '/');
        *(slash ? slash : program) = '\0';
    }
    return vgdl_format("%s/share/cvgdl/%s", program, folder);
}

/* A pipe, as from `<(command)`, counts. */
static bool is_file(const char *path) {
    return vgdl_path_exists(path) && !vgdl_path_is_folder(path);
}

/* Gives `path` back if it is a file, and otherwise releases it. */
static char *if_file(char *path) {
    if (path && !is_file(path)) {
        vgdl_free(path);
        return NULL;
    }
    return path;
}

/* Offers every bundled name to `nearest`, of which only the hint stays good. */
static char *bundled_game(const char *name, vgdl_suggestion *nearest) {
    char *folder = cli_bundled_folder("games");
    struct dirent **entries = NULL;
    int count = folder ? scandir(folder, &entries, NULL, alphasort) : 0;
    char *path = NULL;
    for (int i = 0; i < count; i++) {
        char *extension = strrchr(entries[i]->d_name, '.');
        if (!path && extension && strcmp(extension, ".txt") == 0) {
            *extension = '\0';
            vgdl_suggest(nearest, entries[i]->d_name);
            if (strcasecmp(entries[i]->d_name, name) == 0) {
                path = vgdl_format("%s/%s.txt", folder, entries[i]->d_name);
            }
        }
        vgdl_free(entries[i]);
    }
    vgdl_free((void *)entries);
    vgdl_free(folder);
    return path;
}

static char *locate_game(const char *word, vgdl_suggestion *nearest) {
    if (is_file(word)) {
        return vgdl_copy_text(word);
    }
    char *path = bundled_game(word, nearest);
    return path ? path : if_file(vgdl_format("%s.txt", word));
}

static void complain_of_game(const char *word, const vgdl_suggestion *nearest) {
    if (vgdl_path_is_folder(word)) {
        fprintf(stderr, "%s: error: this is a folder, not a game file\n", word);
    } else if (strpbrk(word, "/.")) {
        fprintf(stderr, "%s: error: there is no such game file\n", word);
    } else {
        fprintf(stderr, "error: '%s' is neither a file nor a bundled game%s\n", word,
                nearest->best ? nearest->hint : "; `vgdl list games` shows those");
    }
}

char *cli_find_game(const char *word) {
    vgdl_suggestion nearest = {.wanted = word};
    char *path = locate_game(word, &nearest);
    if (!path) {
        complain_of_game(word, &nearest);
    }
    return path;
}

/* Where level `number` of a game is if it exists: among the bundled levels, or beside the game. */
static char *level_place(const char *game_path, int32_t number) {
    const char *slash = strrchr(game_path, '/');
    int folder_length = slash ? (int)(slash - game_path) + 1 : 0;
    char *games = cli_bundled_folder("games/");
    char *levels = cli_bundled_folder("levels");
    char *name = vgdl_path_stem(game_path);
    char *path = NULL;
    if (games && levels && name) {
        if (strncmp(game_path, games, strlen(games)) == 0) {
            path = vgdl_format("%s/%s_lvl%d.txt", levels, name, number);
        } else {
            path = vgdl_format("%.*s%s_lvl%d.txt", folder_length, game_path, name, number);
        }
        if (path && !is_file(path)) {
            /* A folder laid out as ours is: games/NAME.txt and levels/NAME_lvlN.txt. */
            char *other = if_file(
                vgdl_format("%.*s../levels/%s_lvl%d.txt", folder_length, game_path, name, number));
            vgdl_free(other ? path : NULL);
            path = other ? other : path;
        }
    }
    vgdl_free(games);
    vgdl_free(levels);
    vgdl_free(name);
    return path;
}

char *cli_numbered_level(const char *game_path, int32_t number) {
    return if_file(level_place(game_path, number));
}

static void complain_of_number(const char *game_path, int32_t number, const char *place) {
    int32_t count = 0;
    for (char *path = NULL; (path = cli_numbered_level(game_path, count)); count++) {
        vgdl_free(path);
    }
    fprintf(stderr, "error: the game has no level %d", number);
    if (count > 1) {
        fprintf(stderr, "; its levels are 0 to %d\n", count - 1);
    } else {
        fprintf(stderr, ": there is no file %s\n", place);
    }
}

char *cli_find_level(const char *game_path, const char *word) {
    int64_t number = 0;
    bool numbered = vgdl_parse_integer(word, &number) && number >= 0 && number <= INT32_MAX;
    char *path = numbered ? level_place(game_path, (int32_t)number) : vgdl_copy_text(word);
    if (!path) {
        cli_out_of_memory();
        return NULL;
    }
    if (is_file(path)) {
        return path;
    }
    if (numbered) {
        complain_of_number(game_path, (int32_t)number, path);
    } else {
        fprintf(stderr, "%s: error: %s\n", word,
                vgdl_path_is_folder(word) ? "this is a folder, not a level file"
                                          : "there is no such level file");
    }
    vgdl_free(path);
    return NULL;
}

/* ---- Loading ---- */

bool cli_load_options(const cli_call *call, vgdl_load_options *options) {
    *options = (vgdl_load_options){.lenient = cli_has(call, "--lenient")};
    int64_t seed = 0;
    if (!cli_long(call, "--seed", INT64_MIN, INT64_MAX, &seed)) {
        return false;
    }
    int32_t count = cli_count(call, "--set");
    const char **settings = (const char **)vgdl_allocate((size_t)count, sizeof *settings);
    if (!settings) {
        cli_out_of_memory();
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        settings[i] = cli_nth(call, "--set", i);
    }
    options->seed = (uint64_t)seed;
    options->settings = settings;
    options->setting_count = count;
    return true;
}

static bool is_game(const char *word) {
    vgdl_suggestion nearest = {.wanted = word};
    char *path = locate_game(word, &nearest);
    vgdl_game *game = NULL;
    bool loads =
        path && vgdl_game_load(path, &(vgdl_load_options){.lenient = true}, &game, NULL) == VGDL_OK;
    vgdl_game_free(game);
    vgdl_free(path);
    return loads;
}

/* Looking into a pipe would use it up. */
static bool is_stream(const char *word) {
    struct stat status;
    return stat(word, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode);
}

bool cli_report_swap(const char *game_word, const char *level_word) {
    bool swapped = level_word && !is_stream(game_word) && !is_stream(level_word) &&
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

static cli_exit load_game(const cli_call *call, const char *game_word, const char *level_word,
                          cli_inputs *inputs, size_t *warnings) {
    vgdl_suggestion nearest = {.wanted = game_word};
    inputs->game_path = locate_game(game_word, &nearest);
    if (!inputs->game_path) {
        if (!cli_report_swap(game_word, level_word)) {
            complain_of_game(game_word, &nearest);
        }
        return CLI_EXIT_BAD_INPUT;
    }
    inputs->name = vgdl_path_stem(inputs->game_path);
    if (!inputs->name) {
        return cli_out_of_memory();
    }
    vgdl_load_options options;
    if (!cli_load_options(call, &options)) {
        return CLI_EXIT_BAD_USAGE;
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_game_load(inputs->game_path, &options, &inputs->game, &diagnostics);
    vgdl_free((void *)options.settings);
    if (status == VGDL_ERROR_INPUT && cli_report_swap(game_word, level_word)) {
        vgdl_diagnostics_clear(&diagnostics);
        return CLI_EXIT_BAD_INPUT;
    }
    return conclude(status, &diagnostics, warnings);
}

static cli_exit load_level(cli_inputs *inputs, const char *level_word, size_t *warnings) {
    char *path = cli_find_level(inputs->game_path, level_word);
    if (!path) {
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
    *inputs = (cli_inputs){0};
}

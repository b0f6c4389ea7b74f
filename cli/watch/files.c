#include "cli/watch/files.h"

#include "cli/guard.h"
#include "support/clock.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/random.h"
#include "support/report.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <xxhash.h>

static const double poll_seconds = 0.15;

/* 0 for a file that is missing, or a pipe. */
static uint64_t version_of(const char *path) {
    struct stat file;
    if (stat(path, &file) != 0 || !S_ISREG(file.st_mode)) {
        return 0;
    }
    /* By content, since the field for a time finer than seconds is not portable. */
    vgdl_buffer bytes = {0};
    bool read = vgdl_read_file(path, SIZE_MAX / 2, &bytes, NULL) == VGDL_OK;
    uint64_t version =
        read ? XXH3_64bits_withSeed(bytes.data, bytes.length, (uint64_t)file.st_mtime) : 0;
    vgdl_buffer_clear(&bytes);
    return version;
}

/* 0 unless both files can be read again. */
static uint64_t version_of_both(const char *game_path, const char *level_path) {
    uint64_t game = version_of(game_path), level = version_of(level_path);
    return game && level ? vgdl_derive_seed(game, level) : 0;
}

static void name_session(const cli_files *files) {
    char *stem = vgdl_path_stem(files->inputs->level_path);
    const char *name = files->inputs->name, *level = stem ? stem : "";
    bool says_both = strncmp(level, name, strlen(name)) == 0;
    snprintf(files->session->title, sizeof files->session->title, "%s%s%s", says_both ? "" : name,
             says_both ? "" : ": ", level);
    vgdl_free(stem);
}

/* Agents were chosen for the number of players, so that may not change. */
static vgdl_status load_game(const cli_files *files, vgdl_game **game,
                             vgdl_diagnostics *diagnostics) {
    const cli_inputs *inputs = files->inputs;
    vgdl_load_options options;
    if (!cli_load_options(files->call, inputs, &options)) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_status status = vgdl_game_load(inputs->game_path, &options, game, diagnostics);
    vgdl_free((void *)options.settings);
    if (status == VGDL_OK && vgdl_game_description(*game)->player_count !=
                                 vgdl_game_description(inputs->game)->player_count) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, inputs->game_path,
                         "the number of players has changed; start `vgdl watch` again");
    }
    return status;
}

static void show_errors(cli_files *files, const vgdl_diagnostics *diagnostics) {
    vgdl_buffer_clear(&files->error);
    for (size_t i = 0; i < diagnostics->count; i++) {
        if (diagnostics->items[i].severity == VGDL_ERROR) {
            vgdl_buffer_text(&files->error, diagnostics->items[i].text);
        }
    }
    files->session->error = files->error.data;
}

/* On failure the old level plays on under the message, until a file is saved again. */
static void reload(cli_files *files) {
    cli_inputs *inputs = files->inputs;
    files->loaded_version = version_of_both(inputs->game_path, inputs->level_path);
    cli_inputs fresh = {0};
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = load_game(files, &fresh.game, &diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_level_load(fresh.game, inputs->level_path, &fresh.level, &diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_session_load(files->session, fresh.level, files->seed, &diagnostics);
    }
    if (status == VGDL_OK) {
        cli_inputs old = {.game = inputs->game, .level = inputs->level};
        inputs->game = fresh.game;
        inputs->level = fresh.level;
        fresh = old;
        name_session(files);
    }
    show_errors(files, &diagnostics);
    vgdl_diagnostics_clear(&diagnostics);
    cli_inputs_clear(&fresh);
}

/* A change counts once it has lasted for two polls, so that a half-written file is not read. */
static bool poll_files(void *self) {
    cli_files *files = self;
    double now = vgdl_wall_seconds();
    if (now - files->polled_at < poll_seconds) {
        return false;
    }
    uint64_t version = version_of_both(files->inputs->game_path, files->inputs->level_path);
    bool changed =
        version != 0 && version == files->seen_version && version != files->loaded_version;
    files->polled_at = now;
    files->seen_version = version;
    if (changed) {
        reload(files);
    }
    return changed;
}

/* The file `step` further among STEM_lvl0.txt, STEM_lvl1.txt and so on, going round; or NULL. */
static char *neighbour_of(const char *path, int32_t step) {
    const char *digits = NULL;
    for (const char *mark = path; (mark = strstr(mark, "_lvl")); mark++) {
        digits = mark + strlen("_lvl");
    }
    size_t length = digits ? strspn(digits, "0123456789") : 0;
    if (length == 0 || length > 6) {
        return NULL;
    }
    long number = strtol(digits, NULL, 10);
    char *game =
        vgdl_format("%.*s%s", (int)(digits - strlen("_lvl") - path), path, digits + length);
    int32_t *numbers = NULL;
    int32_t count = game ? vgdl_level_numbers(game, &numbers) : 0;
    int32_t at = 0;
    while (at < count && numbers[at] < number) {
        at++;
    }
    char *neighbour =
        count < 2 ? NULL : vgdl_numbered_level(game, numbers[(at + step + count) % count]);
    vgdl_free(numbers);
    vgdl_free(game);
    return neighbour;
}

static const char *change_level(void *self, int32_t step) {
    cli_files *files = self;
    char *path =
        version_of(files->inputs->game_path) ? neighbour_of(files->inputs->level_path, step) : NULL;
    if (!path) {
        return "There is no other level beside this one";
    }
    if (!cli_protect(path)) {
        vgdl_free(path);
        return "That level is the file of --record";
    }
    vgdl_free(files->inputs->level_path);
    files->inputs->level_path = path;
    reload(files);
    return NULL;
}

vgdl_status cli_files_start(cli_files *files, vgdl_diagnostics *diagnostics) {
    files->loaded_version = version_of_both(files->inputs->game_path, files->inputs->level_path);
    files->session->loader = (vgdl_level_loader){files, poll_files, change_level};
    name_session(files);
    return vgdl_session_load(files->session, files->inputs->level, files->seed, diagnostics);
}

void cli_files_clear(cli_files *files) {
    vgdl_buffer_clear(&files->error);
}

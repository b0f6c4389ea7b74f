#include <vgdl/files.h>

#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/suggest.h"

#include <dirent.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    MAX_SUMMARISED_BYTES = 1 << 16
};

/* ---- The bundled files ---- */

/* The file that this code was loaded from, or "". dladdr would give the path as it was typed, which
 * is of no use for a program found on PATH, or after a change of folder. */
static void find_own_file(char path[PATH_MAX]) {
    uintptr_t address = (uintptr_t)find_own_file;
    char line[PATH_MAX + 128];
    FILE *maps = fopen("/proc/self/maps", "re");
    *path = '\0';
    /* A line is "LOW-HIGH permissions offset device inode /path". */
    while (maps && !*path && fgets(line, sizeof line, maps)) {
        char *dash = NULL;
        uintmax_t low = strtoumax(line, &dash, 16);
        const char *file = strchr(line, '/');
        if (file && *dash == '-' && low <= address && address < strtoumax(dash + 1, NULL, 16)) {
            snprintf(path, PATH_MAX, "%.*s", (int)strcspn(file, "\n"), file);
        }
    }
    if (maps) {
        fclose(maps);
    }
}

static void drop_last_part(char *path) {
    char *slash = strrchr(path, '/');
    *(slash ? slash : path) = '\0';
}

static bool has_bundled_files(const char *prefix) {
    char path[PATH_MAX + 16];
    snprintf(path, sizeof path, "%s/share/cvgdl", prefix);
    return vgdl_path_is_folder(path);
}

char *vgdl_bundled_folder(const char *name) {
    /* From PREFIX/bin/vgdl or PREFIX/lib/libvgdl.so; Debian has PREFIX/lib/ARCH/libvgdl.so. */
    char prefix[PATH_MAX];
    char parent[PATH_MAX];
    find_own_file(prefix);
    drop_last_part(prefix);
    drop_last_part(prefix);
    memcpy(parent, prefix, strlen(prefix) + 1);
    drop_last_part(parent);
    const char *const candidates[] = {prefix, parent, "/usr/local", "/usr"};
    size_t at = 0;
    while (at < VGDL_COUNT_OF(candidates) && !has_bundled_files(candidates[at])) {
        at++;
    }
    return vgdl_format("%s/share/cvgdl/%s",
                       at < VGDL_COUNT_OF(candidates) ? candidates[at] : prefix, name);
}

/* ---- Finding by name ---- */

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

static int is_text_file(const struct dirent *entry) {
    const char *dot = strrchr(entry->d_name, '.');
    return dot && strcmp(dot, ".txt") == 0;
}

/* Leaves *path NULL if there is no such game; false without memory. Offers every name to `nearest`,
 * of which only the hint stays good. */
static bool find_bundled_game(vgdl_suggestion *nearest, char **path) {
    char *folder = vgdl_bundled_folder("games");
    struct dirent **entries = NULL;
    int count = folder ? scandir(folder, &entries, is_text_file, alphasort) : 0;
    bool good = folder != NULL;
    for (int i = 0; i < count; i++) {
        char *name = entries[i]->d_name;
        name[strlen(name) - strlen(".txt")] = '\0';
        vgdl_suggest(nearest, name);
        if (good && !*path && strcasecmp(name, nearest->wanted) == 0) {
            *path = vgdl_format("%s/%s.txt", folder, name);
            good = *path != NULL;
        }
    }
    for (int i = 0; i < count; i++) {
        free(entries[i]);
    }
    free((void *)entries);
    vgdl_free(folder);
    return good;
}

vgdl_status vgdl_find_game(const char *name, char **path, vgdl_diagnostics *diagnostics) {
    vgdl_suggestion nearest = {.wanted = name};
    bool is_path = is_file(name);
    *path = NULL;
    if (is_path || find_bundled_game(&nearest, path)) {
        *path = *path ? *path : vgdl_format("%s%s", name, is_path ? "" : ".txt");
    }
    if (!*path) {
        return vgdl_out_of_memory(diagnostics);
    }
    *path = if_file(*path);
    if (*path) {
        return VGDL_OK;
    }
    if (vgdl_path_is_folder(name)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, name, "this is a folder, not a game file");
    }
    if (strpbrk(name, "/.")) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, name, "there is no such game file");
    }
    return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, NULL,
                     "'%s' is neither a file nor a bundled game%s", name,
                     nearest.best ? nearest.hint : "; `vgdl list games` shows those");
}

/* Where level `number` of a game is if it exists: among the bundled levels, or beside the game. */
static char *level_path(const char *game_path, int32_t number) {
    const char *slash = strrchr(game_path, '/');
    int folder_length = slash ? (int)(slash - game_path) + 1 : 0;
    char *games = vgdl_bundled_folder("games/");
    char *levels = vgdl_bundled_folder("levels");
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

char *vgdl_numbered_level(const char *game_path, int32_t number) {
    return if_file(level_path(game_path, number));
}

int32_t vgdl_count_levels(const char *game_path) {
    int32_t count = 0;
    for (char *path = NULL; (path = vgdl_numbered_level(game_path, count)); count++) {
        vgdl_free(path);
    }
    return count;
}

static vgdl_status report_missing_level(const char *game_path, int32_t number, const char *path,
                                        vgdl_diagnostics *diagnostics) {
    int32_t count = vgdl_count_levels(game_path);
    return count > 1
               ? VGDL_FAIL(diagnostics, VGDL_ERROR_IO, NULL,
                           "the game has no level %d; its levels are 0 to %d", number, count - 1)
               : VGDL_FAIL(diagnostics, VGDL_ERROR_IO, NULL,
                           "the game has no level %d: there is no file %s", number, path);
}

vgdl_status vgdl_find_level(const char *game_path, const char *name, char **path,
                            vgdl_diagnostics *diagnostics) {
    int64_t number = 0;
    bool numbered = vgdl_parse_integer(name, &number) && number >= 0 && number <= INT32_MAX;
    *path = numbered ? level_path(game_path, (int32_t)number) : vgdl_copy_text(name);
    if (!*path) {
        return vgdl_out_of_memory(diagnostics);
    }
    if (is_file(*path)) {
        return VGDL_OK;
    }
    const char *problem = vgdl_path_is_folder(name) ? "this is a folder, not a level file"
                                                    : "there is no such level file";
    vgdl_status status =
        numbered ? report_missing_level(game_path, (int32_t)number, *path, diagnostics)
                 : (vgdl_status)VGDL_FAIL(diagnostics, VGDL_ERROR_IO, name, "%s", problem);
    vgdl_free(*path);
    *path = NULL;
    return status;
}

vgdl_status vgdl_find_model(const char *name, char **path, vgdl_diagnostics *diagnostics) {
    char *folder = vgdl_bundled_folder("models");
    *path = is_file(name) ? vgdl_copy_text(name)
            : folder      ? vgdl_format("%s/%s.json", folder, name)
                          : NULL;
    vgdl_free(folder);
    if (!*path) {
        return vgdl_out_of_memory(diagnostics);
    }
    *path = if_file(*path);
    if (*path) {
        return VGDL_OK;
    }
    return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, name, "%s",
                     vgdl_path_is_folder(name)
                         ? "cannot read the file: Is a directory"
                         : "there is no such model; the bundled ones are maze, mario, zelda, town, "
                           "city, house and garden");
}

char *vgdl_find_sprites(const char *game_path) {
    static const char *const places[] = {"sprites", "../sprites", "../../sprites"};
    const char *slash = strrchr(game_path, '/');
    int folder_length = slash ? (int)(slash - game_path) + 1 : 0;
    for (size_t i = 0; i < VGDL_COUNT_OF(places); i++) {
        char *path = vgdl_format("%.*s%s", folder_length, game_path, places[i]);
        if (path && vgdl_path_is_folder(path)) {
            return path;
        }
        vgdl_free(path);
    }
    return NULL;
}

/* ---- The games of a folder ---- */

struct vgdl_game_list {
    vgdl_game_file *games; /* each owns its strings */
    int32_t count;
};

static char *read_summary(const char *path) {
    vgdl_buffer source = {0};
    if (vgdl_read_file(path, MAX_SUMMARISED_BYTES, &source, NULL) == VGDL_ERROR_MEMORY) {
        return NULL;
    }
    const char *comment =
        source.data && source.data[0] == '#' ? source.data + strspn(source.data, "# ") : "";
    char *summary = vgdl_copy_span(comment, strcspn(comment, "\n"));
    vgdl_buffer_clear(&source);
    return summary;
}

static bool add_if_game(vgdl_game_list *list, const char *folder, const char *file) {
    char *path = vgdl_format("%s/%s", folder, file);
    int32_t level_count = path ? vgdl_count_levels(path) : 0;
    if (level_count == 0) {
        bool good = path != NULL;
        vgdl_free(path);
        return good;
    }
    vgdl_game_file *game = &list->games[list->count++];
    *game = (vgdl_game_file){vgdl_path_stem(path), path, read_summary(path), level_count};
    return game->name && game->summary;
}

static bool read_folder(vgdl_game_list *list, const char *folder) {
    struct dirent **entries = NULL;
    int count = vgdl_max(0, scandir(folder, &entries, is_text_file, alphasort));
    list->games = vgdl_allocate((size_t)count, sizeof *list->games);
    bool good = list->games != NULL;
    for (int i = 0; i < count; i++) {
        good = good && add_if_game(list, folder, entries[i]->d_name);
        free(entries[i]);
    }
    free((void *)entries);
    return good;
}

vgdl_status vgdl_list_games(const char *folder, vgdl_game_list **list,
                            vgdl_diagnostics *diagnostics) {
    char *path = folder ? vgdl_copy_text(folder) : vgdl_bundled_folder("games");
    *list = vgdl_allocate(1, sizeof **list);
    bool good = path && *list && read_folder(*list, path);
    vgdl_free(path);
    if (!good) {
        vgdl_game_list_free(*list);
        *list = NULL;
        return vgdl_out_of_memory(diagnostics);
    }
    return VGDL_OK;
}

void vgdl_game_list_free(vgdl_game_list *list) {
    if (!list) {
        return;
    }
    for (int32_t i = 0; i < list->count; i++) {
        vgdl_free((void *)list->games[i].name);
        vgdl_free((void *)list->games[i].path);
        vgdl_free((void *)list->games[i].summary);
    }
    vgdl_free(list->games);
    vgdl_free(list);
}

const vgdl_game_file *vgdl_game_list_at(const vgdl_game_list *list, int32_t index) {
    return index >= 0 && index < list->count ? &list->games[index] : NULL;
}

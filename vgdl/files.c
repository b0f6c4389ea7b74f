// NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): glibc hides dladdr
#define _GNU_SOURCE

#include <vgdl/files.h>

#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/suggest.h"

#include <dirent.h>
#include <dlfcn.h>
#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum {
    MAX_SUMMARISED_BYTES = 1 << 16,
    MAX_NUMBER_DIGITS = 9
};

/* ---- The bundled files ---- */

/* A program that was started by its bare name is the first of that name on PATH. */
static bool find_on_path(const char *name, char path[PATH_MAX]) {
    for (const char *folders = getenv("PATH"); folders && *folders;) {
        int length = (int)strcspn(folders, ":");
        char candidate[PATH_MAX];
        snprintf(candidate, sizeof candidate, "%.*s%s%s", length, folders, length ? "/" : "", name);
        if (access(candidate, X_OK) == 0 && !vgdl_path_is_folder(candidate)) {
            return realpath(candidate, path) != NULL;
        }
        folders += length + (folders[length] == ':');
    }
    return false;
}

/* For a system without /proc. The loader has the path as it was typed, which is of no use after a
 * change of folder. */
static void ask_the_loader(char path[PATH_MAX]) {
    static const char anchor = 0;
    Dl_info file;
    bool found = dladdr(&anchor, &file) && file.dli_fname &&
                 (strchr(file.dli_fname, '/') ? realpath(file.dli_fname, path) != NULL
                                              : find_on_path(file.dli_fname, path));
    if (!found) {
        *path = '\0';
    }
}

/* The file that this code was loaded from, or "". */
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
    if (!*path) {
        ask_the_loader(path);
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

static bool is_text_extension(const char *extension) {
    static const char *const usual[] = {".txt", ".vgdl", ".txt.txt", ".vgdl.txt"};
    bool found = false;
    for (size_t i = 0; i < VGDL_COUNT_OF(usual); i++) {
        found |= strcasecmp(extension, usual[i]) == 0;
    }
    return found;
}

static int is_text_file(const struct dirent *entry) {
    const char *dot = strrchr(entry->d_name, '.');
    return dot && is_text_extension(dot);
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
        *strrchr(name, '.') = '\0';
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

static bool report_near_match(const char *path, const char *what, vgdl_diagnostics *diagnostics) {
    char *near = vgdl_path_is_folder(path) ? NULL : vgdl_similar_file(path);
    bool found = near != NULL;
    if (found) {
        vgdl_report(diagnostics, VGDL_ERROR, (vgdl_place){.file = path},
                    "there is no such %s file; did you mean '%s'?", what, near);
    }
    vgdl_free(near);
    return found;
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
    if (report_near_match(name, "game", diagnostics)) {
        return VGDL_ERROR_IO;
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

/* The numbered levels of a game, however they were saved: Cave_lvl01.TXT is level 1 of cave.txt. */
typedef struct level_search {
    const char *game_path;
    char *name;
    int32_t *numbers;
    size_t count, capacity;
    int32_t wanted; /* a number, or -1 */
    char *found;    /* its path */
    bool failed;
} level_search;

/* Whether the levels of this spelling belong to another game, whose name differs in case. */
static bool names_another_game(const level_search *search, const char *file) {
    const char *own = vgdl_path_name(search->game_path);
    int length = (int)strlen(search->name);
    char *other = strncmp(file, own, (size_t)length) == 0
                      ? NULL
                      : if_file(vgdl_format("%.*s%.*s%s", (int)(own - search->game_path),
                                            search->game_path, length, file, own + length));
    bool exists = other != NULL;
    vgdl_free(other);
    return exists;
}

/* The level that a file is, or -1. */
static int32_t number_in_name(const level_search *search, const char *file) {
    size_t length = strlen(search->name);
    if (strncasecmp(file, search->name, length) != 0 ||
        strncasecmp(file + length, "_lvl", strlen("_lvl")) != 0) {
        return -1;
    }
    const char *digits = file + length + strlen("_lvl");
    const char *extension = digits + strspn(digits, "0123456789");
    bool fits = extension > digits && extension - digits <= MAX_NUMBER_DIGITS &&
                (is_text_extension(extension) ||
                 strcasecmp(extension, vgdl_path_name(search->game_path) + length) == 0);
    return fits && !names_another_game(search, file) ? (int32_t)strtol(digits, NULL, 10) : -1;
}

/* `folder` is "" or ends in a slash. */
static void search_folder(level_search *search, const char *folder) {
    struct dirent **entries = NULL;
    int count = scandir(*folder ? folder : ".", &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        int32_t number = number_in_name(search, entries[i]->d_name);
        char *path = number >= 0 ? if_file(vgdl_format("%s%s", folder, entries[i]->d_name)) : NULL;
        if (path && VGDL_RESERVE(search->numbers, search->capacity, search->count + 1)) {
            search->numbers[search->count++] = number;
        } else if (path) {
            search->failed = true;
        }
        if (number == search->wanted && !search->found) {
            search->found = path;
        } else {
            vgdl_free(path);
        }
        free(entries[i]);
    }
    free((void *)entries);
}

static int compare_numbers(const void *a, const void *b) {
    return (*(const int32_t *)a > *(const int32_t *)b) -
           (*(const int32_t *)a < *(const int32_t *)b);
}

/* Release `numbers`, which rise without repeats, and `found`. */
static level_search search_levels(const char *game_path, int32_t wanted) {
    level_search search = {game_path, vgdl_path_stem(game_path), .wanted = wanted};
    int length = (int)(vgdl_path_name(game_path) - game_path);
    char *folders[] = {vgdl_format("%.*s", length, game_path),
                       vgdl_format("%.*s../levels/", length, game_path)};
    search.failed = !search.name || !folders[0] || !folders[1];
    for (size_t i = 0; i < VGDL_COUNT_OF(folders); i++) {
        if (!search.failed) {
            search_folder(&search, folders[i]);
        }
        vgdl_free(folders[i]);
    }
    vgdl_free(search.name);
    if (search.count > 0) {
        qsort(search.numbers, search.count, sizeof *search.numbers, compare_numbers);
    }
    size_t kept = 0;
    for (size_t i = 0; i < search.count; i++) {
        if (i == 0 || search.numbers[i] != search.numbers[i - 1]) {
            search.numbers[kept++] = search.numbers[i];
        }
    }
    search.count = kept;
    return search;
}

char *vgdl_numbered_level(const char *game_path, int32_t number) {
    char *usual = if_file(level_path(game_path, number));
    if (usual) {
        return usual;
    }
    level_search search = search_levels(game_path, number);
    vgdl_free(search.numbers);
    const char *extension = strrchr(game_path, '.');
    bool holds_level = number == 0 && extension && strcmp(extension, ".py") == 0;
    return search.found || !holds_level ? search.found : vgdl_copy_text(game_path);
}

int32_t vgdl_level_numbers(const char *game_path, int32_t **numbers) {
    level_search search = search_levels(game_path, -1);
    *numbers = search.numbers;
    return search.failed ? -1 : (int32_t)search.count;
}

static vgdl_status report_missing_level(const char *game_path, int32_t number,
                                        vgdl_diagnostics *diagnostics) {
    int32_t *numbers = NULL;
    int32_t count = vgdl_level_numbers(game_path, &numbers);
    char *path = level_path(game_path, number);
    char *near = path ? vgdl_similar_file(path) : NULL;
    vgdl_buffer more = {0};
    if (near) {
        vgdl_buffer_format(&more, ": there is no file %s; did you mean '%s'?", path, near);
    } else if (count > 1 && numbers[count - 1] - numbers[0] == count - 1) {
        vgdl_buffer_format(&more, "; its levels are %d to %d", numbers[0], numbers[count - 1]);
    } else if (count > 1) {
        for (int32_t i = 0; i < count; i++) {
            vgdl_buffer_format(&more, "%s%d", i == 0 ? "; its levels are " : ", ", numbers[i]);
        }
    } else if (path) {
        vgdl_buffer_format(&more, ": there is no file %s", path);
    }
    vgdl_status status =
        more.data && !more.failed
            ? (vgdl_status)VGDL_FAIL(diagnostics, VGDL_ERROR_IO, NULL, "the game has no level %d%s",
                                     number, more.data)
            : vgdl_out_of_memory(diagnostics);
    vgdl_buffer_clear(&more);
    vgdl_free(near);
    vgdl_free(path);
    vgdl_free(numbers);
    return status;
}

vgdl_status vgdl_find_level(const char *game_path, const char *name, char **path,
                            vgdl_diagnostics *diagnostics) {
    int64_t number = 0;
    if (vgdl_parse_integer(name, &number) && number >= 0 && number <= INT32_MAX) {
        *path = vgdl_numbered_level(game_path, (int32_t)number);
        return *path ? VGDL_OK : report_missing_level(game_path, (int32_t)number, diagnostics);
    }
    *path = NULL;
    if (is_file(name)) {
        *path = vgdl_copy_text(name);
        return *path ? VGDL_OK : vgdl_out_of_memory(diagnostics);
    }
    return report_near_match(name, "level", diagnostics)
               ? VGDL_ERROR_IO
               : VGDL_FAIL(diagnostics, VGDL_ERROR_IO, name, "%s",
                           vgdl_path_is_folder(name) ? "this is a folder, not a level file"
                                                     : "there is no such level file");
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
    if (report_near_match(name, "model", diagnostics)) {
        return VGDL_ERROR_IO;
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
    /* A level is no game, and a folder of thousands must not be read again for each. */
    const char *mark = strstr(file, "_lvl");
    char *first = path && mark ? if_file(level_path(path, 0)) : NULL;
    int32_t *numbers = NULL;
    int32_t level_count = path && (!mark || first) ? vgdl_level_numbers(path, &numbers) : 0;
    vgdl_free(numbers);
    vgdl_free(first);
    if (level_count <= 0) {
        bool good = path && level_count == 0;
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

#include "generators/run/folder.h"

#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"

#include <dirent.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    FILE_LEVEL,
    FILE_REPLAY,
    FILE_PICTURE,
    LEVEL_FILES
};

enum {
    MAX_FILE_BYTES = 64 << 20
};

#define ROWS_HEADING "\nLevelDescription\n"

static const char *const extensions[LEVEL_FILES] = {"txt", "replay", "png"};

static char *level_path(const char *folder, const char *name, int32_t rank, const char *extension) {
    return vgdl_format("%s/%s_lvl%d.%s", folder, name, rank, extension);
}

static vgdl_status check_free(const char *folder, const char *name, int32_t count,
                              vgdl_diagnostics *diagnostics) {
    vgdl_status status = VGDL_OK;
    for (int32_t rank = 0; rank < count; rank++) {
        for (size_t i = 0; i < VGDL_COUNT_OF(extensions) && status == VGDL_OK; i++) {
            char *path = level_path(folder, name, rank, extensions[i]);
            if (!path) {
                status = vgdl_out_of_memory(diagnostics);
            } else if (vgdl_path_exists(path)) {
                status = VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, path,
                                   "the run would overwrite this file; choose another folder");
            }
            vgdl_free(path);
        }
    }
    return status;
}

/* Version 0.1.0 wrote NAME_lvlN.EXTENSION.tmp by way of NAME_lvlN.EXTENSION.tmp.PID.tmp. */
static bool is_old_draft(const char *after_name) {
    char extension[8] = "";
    int end = 0;
    int outer_end = 0;
    sscanf(after_name, "_lvl%*[0-9].%7[a-z].tmp%n.%*[0-9].tmp%n", extension, &end, &outer_end);
    for (size_t i = 0; i < LEVEL_FILES && end > 0; i++) {
        if (strcmp(extension, extensions[i]) == 0) {
            return !after_name[end] || (outer_end > 0 && !after_name[outer_end]);
        }
    }
    return false;
}

/* A run may be killed between its first manifest and its first save, and so begin anew. */
static void remove_drafts(const char *folder, const vgdl_generation *generation) {
    DIR *listing = opendir(folder);
    if (!listing) {
        return;
    }
    size_t prefix = strlen(generation->name);
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        const char *file = entry->d_name;
        const bool is_product = generation->resumed &&
                                strncmp(file, generation->name, prefix) == 0 && file[prefix] == '_';
        const bool is_manifest =
            strncmp(file, VGDL_RUN_MANIFEST ".", strlen(VGDL_RUN_MANIFEST ".")) == 0;
        if (((is_product || is_manifest) && vgdl_is_draft_name(file)) ||
            (is_product && is_old_draft(file + prefix))) {
            unlinkat(dirfd(listing), file, 0);
        }
    }
    closedir(listing);
}

/* Whether the file is, in either format, a level that the run has had. Gives its rows if so. */
static char *read_own_level(const char *path, const vgdl_game *game, vgdl_run_tables *tables) {
    vgdl_buffer text = {0};
    if (vgdl_read_file(path, MAX_FILE_BYTES, &text, NULL) != VGDL_OK || !text.data) {
        return NULL;
    }
    const char *heading = strstr(text.data, ROWS_HEADING);
    const char *rows = heading ? heading + strlen(ROWS_HEADING) : text.data;
    const char *cursor = rows;
    vgdl_grid grid = {0};
    char *written = NULL;
    if (vgdl_tables_has_level(tables, rows) && vgdl_read_rows(&cursor, &grid) == VGDL_OK) {
        written = vgdl_level_file_text(game, &grid,
                                       heading ? VGDL_FORMAT_COMPETITION : VGDL_FORMAT_PLAIN);
    }
    char *own = written && strcmp(written, text.data) == 0 ? vgdl_copy_text(rows) : NULL;
    vgdl_free(written);
    vgdl_grid_clear(&grid);
    vgdl_buffer_clear(&text);
    return own;
}

static bool is_own_replay(const char *path, const char *rows, vgdl_run_tables *tables) {
    vgdl_buffer text = {0};
    bool own = vgdl_read_file(path, MAX_FILE_BYTES, &text, NULL) == VGDL_OK && text.data &&
               !vgdl_tables_has_other_replay(tables, rows, text.data);
    vgdl_buffer_clear(&text);
    return own;
}

/* Without a manifest, the database tells which level files are still as the run wrote them. */
static vgdl_status adopt_level(vgdl_run_folder *folder, const vgdl_game *game, const char *name,
                               int32_t rank, vgdl_run_tables *tables,
                               vgdl_diagnostics *diagnostics) {
    vgdl_status status = VGDL_OK;
    char *rows = NULL;
    for (size_t i = 0; i < LEVEL_FILES && status == VGDL_OK; i++) {
        char *path = level_path(folder->path, name, rank, extensions[i]);
        if (path && i == FILE_LEVEL) {
            rows = read_own_level(path, game, tables);
        }
        if (!path) {
            status = vgdl_out_of_memory(diagnostics);
        } else if (rows && (i != FILE_REPLAY || is_own_replay(path, rows, tables))) {
            status = vgdl_manifest_adopt(&folder->manifest, path, diagnostics);
        }
        vgdl_free(path);
    }
    vgdl_free(rows);
    return status;
}

vgdl_status vgdl_folder_open(vgdl_run_folder *folder, const char *path, const vgdl_game *game,
                             const vgdl_generation *generation, vgdl_run_tables *tables,
                             vgdl_diagnostics *diagnostics) {
    folder->path = path;
    vgdl_status status =
        vgdl_manifest_open(&folder->manifest, path, VGDL_RUN_MANIFEST, diagnostics);
    remove_drafts(path, generation);
    if (status == VGDL_OK && !generation->resumed) {
        status = check_free(path, generation->name, generation->wanted, diagnostics);
        return status == VGDL_OK ? vgdl_manifest_reset(&folder->manifest, diagnostics) : status;
    }
    folder->unlisted = !folder->manifest.existed;
    for (int32_t rank = 0; folder->unlisted && rank < generation->wanted && status == VGDL_OK;
         rank++) {
        status = adopt_level(folder, game, generation->name, rank, tables, diagnostics);
    }
    return status;
}

void vgdl_folder_close(vgdl_run_folder *folder, const vgdl_generation *generation) {
    /* A run that was refused has no account, and changes nothing. */
    if (folder->path && generation->account) {
        vgdl_manifest_compact(folder->path, VGDL_RUN_MANIFEST, generation->name);
    }
    vgdl_manifest_clear(&folder->manifest);
}

static vgdl_file_content text_content(const char *text) {
    return (vgdl_file_content){.bytes = text, .length = text ? strlen(text) : 0};
}

vgdl_status vgdl_folder_write_level(vgdl_run_folder *folder, const vgdl_generate_request *request,
                                    const vgdl_game *game, const vgdl_generation *generation,
                                    int32_t rank, vgdl_diagnostics *diagnostics) {
    const vgdl_generated_level *level = &generation->levels[rank];
    void *png = NULL;
    size_t png_length = 0;
    vgdl_status status = request->draw ? request->draw(request->context, &level->grid, &png,
                                                       &png_length, diagnostics)
                                       : VGDL_OK;
    vgdl_file_content files[LEVEL_FILES] = {
        [FILE_LEVEL] = text_content(vgdl_level_file_text(game, &level->grid, generation->format)),
        [FILE_REPLAY] = text_content(vgdl_replay_text_for(&level->replay, game)),
        [FILE_PICTURE] = {.bytes = png, .length = png_length}};
    size_t count = request->draw ? LEVEL_FILES : FILE_PICTURE;
    for (size_t i = 0; i < count && status == VGDL_OK; i++) {
        files[i].path = level_path(folder->path, generation->name, rank, extensions[i]);
        status = files[i].path && files[i].bytes ? VGDL_OK : vgdl_out_of_memory(diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_manifest_write(&folder->manifest, files, count, diagnostics);
    }
    for (size_t i = 0; i < count; i++) {
        vgdl_free((void *)files[i].bytes);
        vgdl_free((void *)files[i].path);
    }
    return status;
}

void vgdl_folder_trim(vgdl_run_folder *folder, const vgdl_generation *generation) {
    for (int32_t rank = generation->level_count; rank < generation->wanted; rank++) {
        for (size_t i = 0; i < VGDL_COUNT_OF(extensions); i++) {
            char *path = level_path(folder->path, generation->name, rank, extensions[i]);
            if (path && vgdl_manifest_may_replace(&folder->manifest, path)) {
                unlink(path);
            }
            vgdl_free(path);
        }
    }
}

/* Nothing tells whether an unlisted text was edited, so one that is about to change is copied. */
static vgdl_status adopt_by_product(vgdl_run_folder *folder, const char *path, const char *text,
                                    vgdl_diagnostics *diagnostics) {
    vgdl_buffer old = {0};
    vgdl_status status = VGDL_OK;
    if (text && vgdl_read_file(path, MAX_FILE_BYTES, &old, NULL) == VGDL_OK && old.data &&
        strcmp(old.data, text) != 0) {
        char *copy = vgdl_format("%s.old", path);
        status = copy ? vgdl_manifest_write(&folder->manifest,
                                            &(vgdl_file_content){copy, old.data, old.length}, 1,
                                            diagnostics)
                      : vgdl_out_of_memory(diagnostics);
        vgdl_report(diagnostics, VGDL_WARNING, (vgdl_place){.file = path},
                    "the earlier version is kept as %s.old", vgdl_path_name(path));
        vgdl_free(copy);
    }
    vgdl_buffer_clear(&old);
    return status == VGDL_OK ? vgdl_manifest_adopt(&folder->manifest, path, diagnostics) : status;
}

vgdl_status vgdl_folder_write_texts(vgdl_run_folder *folder, const vgdl_generation *generation,
                                    vgdl_diagnostics *diagnostics) {
    vgdl_status status = VGDL_OK;
    for (int32_t i = 0; i < generation->file_count && status == VGDL_OK; i++) {
        const char *text = generation->files[i].text;
        char *path =
            vgdl_format("%s/%s_%s", folder->path, generation->name, generation->files[i].name);
        status = !path              ? vgdl_out_of_memory(diagnostics)
                 : folder->unlisted ? adopt_by_product(folder, path, text, diagnostics)
                                    : VGDL_OK;
        if (status == VGDL_OK && text) {
            status = vgdl_manifest_write(
                &folder->manifest, &(vgdl_file_content){path, text, strlen(text)}, 1, diagnostics);
        }
        vgdl_free(path);
    }
    folder->unlisted = false;
    return status;
}

static void append_mapping(const vgdl_description *description, const vgdl_grid *grid,
                           vgdl_buffer *text) {
    for (int32_t i = 0; i < description->mapping_count; i++) {
        const vgdl_mapping *mapping = &description->mappings[i];
        bool used = false;
        for (size_t cell = 0; cell < vgdl_grid_area(grid) && !used; cell++) {
            used = grid->cells[cell] == mapping->character;
        }
        if (!used || mapping->types.count == 0) {
            continue;
        }
        vgdl_buffer_text(text, "    ");
        vgdl_buffer_character(text, mapping->character);
        vgdl_buffer_text(text, " >");
        for (int32_t j = 0; j < mapping->types.count; j++) {
            vgdl_buffer_format(text, " %s", description->types[mapping->types.items[j]].name);
        }
        vgdl_buffer_text(text, "\n");
    }
}

char *vgdl_level_file_text(const vgdl_game *game, const vgdl_grid *grid, vgdl_level_format format) {
    char *rows = vgdl_grid_text(grid);
    if (!rows || format == VGDL_FORMAT_PLAIN) {
        return rows;
    }
    vgdl_buffer text = {0};
    vgdl_buffer_text(&text, "LevelMapping\n");
    append_mapping(vgdl_game_description(game), grid, &text);
    vgdl_buffer_format(&text, ROWS_HEADING "%s", rows);
    vgdl_free(rows);
    return vgdl_buffer_take(&text);
}

#include "generators/run/folder.h"

#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"

#include <dirent.h>
#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    FILE_LEVEL,
    FILE_REPLAY,
    FILE_PICTURE,
    LEVEL_FILES
};

static const char *const extensions[LEVEL_FILES] = {"txt", "replay", "png"};
static const char draft_ending[] = ".tmp";

static char *level_path(const char *folder, const char *name, int32_t rank, const char *extension) {
    return vgdl_format("%s/%s_lvl%d.%s", folder, name, rank, extension);
}

vgdl_status vgdl_folder_check_free(const char *folder, const char *name, int32_t count,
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

static bool is_draft(const char *file, const char *name) {
    size_t length = strlen(file);
    size_t prefix = strlen(name);
    size_t ending = strlen(draft_ending);
    return length > prefix + ending && strncmp(file, name, prefix) == 0 && file[prefix] == '_' &&
           strcmp(file + length - ending, draft_ending) == 0;
}

void vgdl_folder_remove_partial(const char *folder, const char *name) {
    DIR *listing = opendir(folder);
    if (!listing) {
        return;
    }
    for (const struct dirent *entry; (entry = readdir(listing)) != NULL;) {
        if (is_draft(entry->d_name, name)) {
            unlinkat(dirfd(listing), entry->d_name, 0);
        }
    }
    closedir(listing);
}

typedef struct builder {
    void *bytes;
    size_t length;
    char *path, *draft_path;
} builder;

static builder text_draft(char *text) {
    return (builder){.bytes = text, .length = text ? strlen(text) : 0};
}

static vgdl_status write_draft(builder *file, vgdl_diagnostics *diagnostics) {
    file->draft_path = file->path ? vgdl_format("%s%s", file->path, draft_ending) : NULL;
    return file->bytes && file->draft_path
               ? vgdl_write_file(file->draft_path, file->bytes, file->length, diagnostics)
               : vgdl_out_of_memory(diagnostics);
}

static vgdl_status install_draft(const builder *file, vgdl_diagnostics *diagnostics) {
    if (rename(file->draft_path, file->path) == 0) {
        return VGDL_OK;
    }
    char reason[128] = "unknown error";
    strerror_r(errno, reason, sizeof reason);
    return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, file->path, "cannot write the file: %s", reason);
}

/* All are on disk before any is renamed, so a full disk cannot part a level from its replay. */
vgdl_status vgdl_folder_write_level(const vgdl_generate_request *request, const vgdl_game *game,
                                    const vgdl_generation *generation, int32_t rank,
                                    vgdl_diagnostics *diagnostics) {
    const vgdl_generated_level *level = &generation->levels[rank];
    builder files[LEVEL_FILES] = {
        [FILE_LEVEL] = text_draft(vgdl_level_file_text(game, &level->grid, generation->format)),
        [FILE_REPLAY] = text_draft(vgdl_replay_text(&level->replay))};
    builder *picture = &files[FILE_PICTURE];
    size_t count = request->draw ? LEVEL_FILES : FILE_PICTURE;
    vgdl_status status = request->draw
                             ? request->draw(request->context, &level->grid, &picture->bytes,
                                             &picture->length, diagnostics)
                             : VGDL_OK;
    for (size_t i = 0; i < count && status == VGDL_OK; i++) {
        files[i].path = level_path(request->folder, generation->name, rank, extensions[i]);
        status = write_draft(&files[i], diagnostics);
    }
    for (size_t i = 0; i < count && status == VGDL_OK; i++) {
        status = install_draft(&files[i], diagnostics);
    }
    for (size_t i = 0; i < count; i++) {
        if (status != VGDL_OK && files[i].draft_path) {
            unlink(files[i].draft_path);
        }
        vgdl_free(files[i].bytes);
        vgdl_free(files[i].path);
        vgdl_free(files[i].draft_path);
    }
    return status;
}

void vgdl_folder_trim(const char *folder, const vgdl_generation *generation, int32_t count) {
    for (int32_t rank = generation->level_count; rank < count; rank++) {
        for (size_t i = 0; i < VGDL_COUNT_OF(extensions); i++) {
            char *path = level_path(folder, generation->name, rank, extensions[i]);
            if (path) {
                unlink(path);
            }
            vgdl_free(path);
        }
    }
}

vgdl_status vgdl_folder_write_texts(const char *folder, const vgdl_generation *generation,
                                    vgdl_diagnostics *diagnostics) {
    vgdl_status status = VGDL_OK;
    for (int32_t i = 0; i < generation->file_count && status == VGDL_OK; i++) {
        const vgdl_generated_file *file = &generation->files[i];
        if (file->text) {
            char *path = vgdl_format("%s/%s_%s", folder, generation->name, file->name);
            status = path ? vgdl_write_file(path, file->text, strlen(file->text), diagnostics)
                          : vgdl_out_of_memory(diagnostics);
            vgdl_free(path);
        }
    }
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
    vgdl_buffer_format(&text, "\nLevelDescription\n%s", rows);
    vgdl_free(rows);
    return vgdl_buffer_take(&text);
}

/* A level as another level, and as text. */
#include "engine/level.h"
#include "support/buffer.h"
#include "support/memory.h"
#include "support/report.h"

#include <string.h>

/* One block: the mappings, and after them what their lists point into. */
static vgdl_mapping *copy_mappings(const vgdl_mapping *originals, size_t count) {
    size_t type_count = 0;
    for (size_t i = 0; i < count; i++) {
        type_count += (size_t)originals[i].types.count;
    }
    vgdl_mapping *mappings =
        vgdl_allocate(1, count * sizeof *mappings + type_count * sizeof(int32_t));
    int32_t *types = mappings ? (int32_t *)(mappings + count) : NULL;
    for (size_t i = 0; mappings && i < count; i++) {
        mappings[i] = originals[i];
        mappings[i].types.items = types;
        for (int32_t k = 0; k < originals[i].types.count; k++) {
            *types++ = originals[i].types.items[k];
        }
    }
    return mappings;
}

static bool are_alike(const vgdl_description *a, const vgdl_description *b) {
    bool alike = strcmp(a->text, b->text) == 0 && a->parameter_count == b->parameter_count;
    for (int32_t i = 0; alike && i < a->parameter_count; i++) {
        alike = strcmp(a->parameters[i].value, b->parameters[i].value) == 0;
    }
    return alike;
}

vgdl_status vgdl_level_clone(const vgdl_level *original, const vgdl_game *game, vgdl_level **level,
                             vgdl_diagnostics *diagnostics) {
    *level = NULL;
    if (!are_alike(original->game->description, game->description)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, game->description->file,
                         "the level is of another game");
    }
    if (!original->own_program) {
        return vgdl_level_create(game, &original->parsed.grid, level, diagnostics);
    }
    int32_t count = original->program->stack_count - 1;
    vgdl_mapping *mappings = copy_mappings(original->program->mappings, (size_t)count);
    vgdl_grid grid;
    if (!mappings || vgdl_grid_clone(&grid, &original->parsed.grid) != VGDL_OK) {
        vgdl_free(mappings);
        return vgdl_out_of_memory(diagnostics);
    }
    return vgdl_level_adopt(game, grid, mappings, count, level) == VGDL_OK
               ? VGDL_OK
               : vgdl_out_of_memory(diagnostics);
}

static void write_mapping(const vgdl_description *description, const vgdl_mapping *mapping,
                          vgdl_buffer *text) {
    vgdl_buffer_text(text, "    ");
    vgdl_buffer_character(text, mapping->character);
    vgdl_buffer_text(text, " >");
    for (int32_t i = 0; i < mapping->types.count; i++) {
        vgdl_buffer_format(text, " %s", description->types[mapping->types.items[i]].name);
    }
    vgdl_buffer_text(text, "\n");
}

char *vgdl_level_text(const vgdl_level *level) {
    char *rows = vgdl_grid_text(&level->parsed.grid);
    if (!rows || !level->own_program) {
        return rows;
    }
    vgdl_buffer text = {0};
    vgdl_buffer_text(&text, "LevelMapping\n");
    for (int32_t i = 0; i + 1 < level->program->stack_count; i++) {
        write_mapping(level->game->description, &level->program->mappings[i], &text);
    }
    vgdl_buffer_format(&text, "LevelDescription\n%s", rows);
    vgdl_free(rows);
    return vgdl_buffer_take(&text);
}

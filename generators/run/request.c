/* Public helpers for putting a request together. */
#include <vgdl/generate.h>

#include "generators/run/config.h"
#include "generators/run/worker.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/rows.h"
#include "support/text.h"

#include <string.h>

enum {
    MAX_DRAWING_BYTES = 64 << 20
};

void vgdl_generate_serve(vgdl_cluster *cluster) {
    vgdl_cluster_serve(cluster, &vgdl_candidate_worker);
}

int32_t vgdl_suggested_batch(int32_t workers) {
    return workers > 0 ? VGDL_BATCH_FOR_EACH_WORKER *
                             vgdl_min(workers, VGDL_MAX_BATCH / VGDL_BATCH_FOR_EACH_WORKER)
                       : VGDL_DEFAULT_BATCH;
}

const char *vgdl_difficulty_name(vgdl_difficulty difficulty) {
    return (uint32_t)difficulty <= VGDL_DIFFICULTY_HARD ? vgdl_difficulty_words[difficulty] : NULL;
}

const char *vgdl_level_format_name(vgdl_level_format format) {
    return (uint32_t)format <= VGDL_FORMAT_COMPETITION ? vgdl_format_words[format] : NULL;
}

static bool may_be_drawn(const void *game, uint32_t character) {
    const vgdl_description *description = game;
    for (int32_t i = 0; i < description->mapping_count; i++) {
        if (description->mappings[i].character == character) {
            return true;
        }
    }
    return character == VGDL_OPEN_CELL || character == ' ';
}

/* A drawing is not yet a level, so the loader of levels would refuse it. */
static vgdl_status read_drawing(const vgdl_description *description, const char *path,
                                const char *text, vgdl_grid *grid, vgdl_diagnostics *diagnostics) {
    vgdl_rectangle rows;
    vgdl_status status = vgdl_find_rectangle(path, text, (vgdl_alphabet){may_be_drawn, description},
                                             true, &rows, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    if (rows.width > VGDL_MAX_LEVEL_SIDE || rows.height > VGDL_MAX_LEVEL_SIDE) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, path,
                         "the drawing is larger than any level may be");
    }
    if (vgdl_grid_create(grid, rows.width, rows.height, ' ') != VGDL_OK) {
        return vgdl_out_of_memory(diagnostics);
    }
    const char *at = rows.first;
    for (int32_t y = 0; y < rows.height; y++) {
        at += y > 0 ? strcspn(at, "\n") + 1 : 0;
        for (int32_t x = 0; x < rows.width; x++) {
            vgdl_place place = {path, text, (size_t)(at - text), 1};
            *vgdl_grid_at(grid, x, y) = vgdl_next_character(&at);
            if (!may_be_drawn(description, *vgdl_grid_at(grid, x, y))) {
                vgdl_report(diagnostics, VGDL_ERROR, place,
                            "the game does not map this character; '?' marks a cell to fill");
                vgdl_grid_clear(grid);
                return VGDL_ERROR_INPUT;
            }
        }
    }
    return VGDL_OK;
}

vgdl_status vgdl_partial_level_load(const vgdl_game *game, const char *path, vgdl_grid *grid,
                                    vgdl_diagnostics *diagnostics) {
    *grid = (vgdl_grid){0};
    vgdl_buffer text = {0};
    vgdl_status status = vgdl_read_text(path, MAX_DRAWING_BYTES, &text, diagnostics);
    if (status == VGDL_OK) {
        status = read_drawing(vgdl_game_description(game), path, text.data, grid, diagnostics);
    }
    vgdl_buffer_clear(&text);
    return status;
}

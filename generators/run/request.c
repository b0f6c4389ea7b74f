/* Public helpers for putting a request together. */
#include <vgdl/generate.h>

#include "generators/run/config.h"
#include "generators/run/worker.h"
#include "support/numbers.h"
#include "support/report.h"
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

static bool may_be_drawn(const vgdl_description *description, uint32_t character) {
    for (int32_t i = 0; i < description->mapping_count; i++) {
        if (description->mappings[i].character == character) {
            return true;
        }
    }
    return character == VGDL_OPEN_CELL || character == ' ';
}

/* A drawing is not yet a level, so the loader of levels would refuse it. */
static vgdl_status check_drawing(const vgdl_description *description, const char *path,
                                 const char *text, vgdl_diagnostics *diagnostics) {
    int32_t width = 0;
    int32_t column = 0;
    int32_t row = 0;
    for (const char *at = text; at[strspn(at, "\n")] || column > 0;) {
        vgdl_place place = {path, text, (size_t)(at - text), 0};
        uint32_t character = *at ? vgdl_next_character(&at) : '\n';
        place.length = (size_t)(at - text) - place.offset;
        const char *complaint = NULL;
        if (character == '\n') {
            width = row++ == 0 ? column : width;
            complaint = column == 0       ? "this row is empty"
                        : column != width ? "this row is not as long as the first"
                                          : NULL;
            column = 0;
        } else if (++column > VGDL_MAX_LEVEL_SIDE || row >= VGDL_MAX_LEVEL_SIDE) {
            complaint = "the drawing is larger than any level may be";
        } else if (!may_be_drawn(description, character)) {
            complaint = "the game does not map this character; '?' marks a cell to fill";
        }
        if (complaint) {
            vgdl_report(diagnostics, VGDL_ERROR, place, "%s", complaint);
            return VGDL_ERROR_INPUT;
        }
    }
    return VGDL_OK;
}

vgdl_status vgdl_partial_level_load(const vgdl_game *game, const char *path, vgdl_grid *grid,
                                    vgdl_diagnostics *diagnostics) {
    *grid = (vgdl_grid){0};
    vgdl_buffer text = {0};
    vgdl_status status = vgdl_read_text(path, MAX_DRAWING_BYTES, &text, diagnostics);
    const char *rows = text.data;
    if (status == VGDL_OK) {
        status = check_drawing(vgdl_game_description(game), path, rows, diagnostics);
    }
    if (status == VGDL_OK && vgdl_read_rows(&rows, grid) != VGDL_OK) {
        status = vgdl_out_of_memory(diagnostics);
    }
    vgdl_buffer_clear(&text);
    return status;
}

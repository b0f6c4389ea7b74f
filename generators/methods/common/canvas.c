#include "generators/methods/common/canvas.h"

#include "support/cells.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

vgdl_canvas vgdl_canvas_of(const vgdl_analysis *analysis, vgdl_grid *grid, bool framed) {
    int32_t frame = framed && analysis->border && grid->width > 2 && grid->height > 2;
    return (vgdl_canvas){analysis, grid, frame, grid->width - 2 * frame, grid->height - 2 * frame};
}

vgdl_status vgdl_canvas_create(vgdl_canvas *canvas, const vgdl_analysis *analysis, vgdl_grid *grid,
                               int32_t width, int32_t height, bool framed) {
    vgdl_status status = vgdl_grid_create(grid, width, height, analysis->border);
    *canvas = vgdl_canvas_of(analysis, grid, framed);
    for (int32_t cell = 0; cell < vgdl_canvas_area(canvas); ++cell) {
        *vgdl_canvas_at(canvas, cell) = analysis->background;
    }
    return status;
}

int32_t vgdl_canvas_step(const vgdl_canvas *canvas, int32_t cell, vgdl_direction direction) {
    return vgdl_cell_offset(canvas->width, canvas->height, cell, vgdl_direction_x(direction),
                            vgdl_direction_y(direction));
}

int32_t vgdl_canvas_random_free(const vgdl_canvas *canvas, int32_t first, int32_t end,
                                vgdl_random *random) {
    enum {
        GUESSES = 32 /* enough unless the level is nearly full */
    };
    for (int32_t i = 0; i < GUESSES && first < end; ++i) {
        int32_t cell = vgdl_random_between(random, first, end - 1);
        if (vgdl_canvas_is_free(canvas, cell)) {
            return cell;
        }
    }
    int32_t chosen = -1;
    for (int32_t cell = first, seen = 0; cell < end; ++cell) {
        if (vgdl_canvas_is_free(canvas, cell) && vgdl_random_below(random, ++seen) == 0) {
            chosen = cell;
        }
    }
    return chosen;
}

bool vgdl_canvas_scatter(const vgdl_canvas *canvas, uint32_t character, vgdl_random *random) {
    int32_t cell = vgdl_canvas_random_free(canvas, 0, vgdl_canvas_area(canvas), random);
    if (cell >= 0) {
        *vgdl_canvas_at(canvas, cell) = character;
    }
    return cell >= 0;
}

int32_t vgdl_canvas_flood(const vgdl_canvas *canvas, int32_t start, uint32_t wall, bool *unreached,
                          int32_t *region) {
    for (int32_t cell = 0; cell < vgdl_canvas_area(canvas); ++cell) {
        unreached[cell] = *vgdl_canvas_at(canvas, cell) != wall;
    }
    return vgdl_flood_fill(canvas->width, canvas->height, start, unreached, region);
}

/* ---- Characters ---- */

static bool is_paint(const vgdl_symbol *symbol) {
    return symbol->avatars == 0 && !symbol->redundant && symbol->main >= 0;
}

void vgdl_paints_of(const vgdl_analysis *analysis, vgdl_paints *paints) {
    paints->count = 0;
    for (int32_t i = 0; i < analysis->symbol_count && paints->count < VGDL_MAX_MAPPINGS; ++i) {
        if (is_paint(&analysis->symbols[i])) {
            paints->characters[paints->count++] = analysis->symbols[i].character;
        }
    }
}

uint32_t vgdl_paint_for_type(const vgdl_analysis *analysis, int32_t type) {
    const vgdl_symbol *symbol = vgdl_symbol_for_type(analysis, type);
    return symbol && is_paint(symbol) ? symbol->character : 0;
}

static vgdl_type_set types_of(const vgdl_analysis *analysis, uint32_t character) {
    const vgdl_symbol *symbol = vgdl_find_symbol(analysis, character);
    return symbol ? symbol->types : (vgdl_type_set){0};
}

uint32_t vgdl_paint_stacked(const vgdl_analysis *analysis, uint32_t character, int32_t type) {
    vgdl_type_set held = types_of(analysis, character);
    vgdl_type_set wanted = vgdl_set_without(held, types_of(analysis, analysis->background));
    if (vgdl_type_set_has(&held, type)) {
        return 0;
    }
    if (vgdl_set_empty(wanted)) {
        return vgdl_paint_for_type(analysis, type);
    }
    vgdl_type_set_add(&wanted, type);
    const vgdl_symbol *plainest = NULL;
    for (int32_t i = 0; i < analysis->symbol_count; ++i) {
        const vgdl_symbol *symbol = &analysis->symbols[i];
        if (is_paint(symbol) && vgdl_set_empty(vgdl_set_without(wanted, symbol->types)) &&
            (!plainest || vgdl_set_size(symbol->types) < vgdl_set_size(plainest->types))) {
            plainest = symbol;
        }
    }
    return plainest ? plainest->character : 0;
}

/* As GVGAI counts them: with the wall even if undeclared, but not an avatar that nothing uses. */
static int32_t count_leaves(const vgdl_analysis *analysis) {
    int32_t count = 0;
    for (int32_t type = 0; type < analysis->type_count; ++type) {
        count += analysis->description->types[type].is_leaf &&
                 (type != VGDL_TYPE_AVATAR || analysis->types[type].roles != 0);
    }
    return count;
}

int32_t vgdl_draw_side(const vgdl_analysis *analysis, double low, double high, int32_t extra,
                       int32_t requested, vgdl_random *random) {
    double side = count_leaves(analysis) * (low + (high - low) * vgdl_random_unit(random));
    return requested > 0 ? requested : vgdl_clamp((int32_t)side, 4, 18) + extra;
}

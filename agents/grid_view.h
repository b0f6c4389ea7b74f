/* A level as GVGAI shows it to agents: cells, and sprites by category rather than by rule. */
#ifndef VGDL_AGENTS_GRID_VIEW_H
#define VGDL_AGENTS_GRID_VIEW_H

#include "support/cells.h"
#include "support/numbers.h"

#include <vgdl/analysis.h>
#include <vgdl/engine.h>

typedef struct vgdl_grid_view {
    int32_t width, height, area; /* in cells */
    int32_t block;               /* a cell's side in pixels */
    int32_t type_count;
    vgdl_category categories[VGDL_MAX_TYPES];
} vgdl_grid_view;

void vgdl_grid_view_start(vgdl_grid_view *view, const vgdl_level *level, int32_t player);

/* The cell, numbered row by row, under the centre of a cell-sized sprite with this corner. For one
 * outside the level it is the nearest cell. */
static inline int32_t vgdl_grid_view_cell(const vgdl_grid_view *view, int32_t x, int32_t y) {
    int32_t block = view->block;
    int32_t column = (vgdl_clamp(x, 0, (view->width - 1) * block) + block / 2) / block;
    int32_t row = (vgdl_clamp(y, 0, (view->height - 1) * block) + block / 2) / block;
    return row * view->width + column;
}

static inline vgdl_point vgdl_grid_view_point(const vgdl_grid_view *view, int32_t cell) {
    return (vgdl_point){cell % view->width, cell / view->width};
}

/* The next cell in one of the four directions, or -1 past the edge. */
static inline int32_t vgdl_grid_view_neighbour(const vgdl_grid_view *view, int32_t cell,
                                               vgdl_direction direction) {
    return vgdl_cell_offset(view->width, view->height, cell, vgdl_direction_x(direction),
                            vgdl_direction_y(direction));
}

static inline bool vgdl_action_is_move(vgdl_action action) {
    return action >= VGDL_ACTION_UP && action <= VGDL_ACTION_RIGHT;
}

/* For a move. */
static inline vgdl_direction vgdl_action_direction(vgdl_action action) {
    return (vgdl_direction)(action - VGDL_ACTION_UP);
}

#endif

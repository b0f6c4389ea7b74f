/* A level as GVGAI shows it to agents: cells, and sprites by category rather than by rule. */
#ifndef VGDL_AGENTS_SIGHT_H
#define VGDL_AGENTS_SIGHT_H

#include "support/numbers.h"

#include <vgdl/analysis.h>
#include <vgdl/engine.h>

typedef struct vgdl_sight {
    int32_t width, height, area; /* in cells */
    int32_t block;               /* a cell's side in pixels */
    int32_t type_count;
    vgdl_category categories[VGDL_MAX_TYPES];
} vgdl_sight;

void vgdl_sight_start(vgdl_sight *sight, const vgdl_level *level, int32_t player);

/* The cell, numbered row by row, under the centre of a cell-sized sprite with this corner. For one
 * outside the level it is the nearest cell. */
static inline int32_t vgdl_sight_cell(const vgdl_sight *sight, int32_t x, int32_t y) {
    int32_t block = sight->block;
    int32_t column = (vgdl_clamp(x, 0, (sight->width - 1) * block) + block / 2) / block;
    int32_t row = (vgdl_clamp(y, 0, (sight->height - 1) * block) + block / 2) / block;
    return row * sight->width + column;
}

static inline vgdl_point vgdl_sight_point(const vgdl_sight *sight, int32_t cell) {
    return (vgdl_point){cell % sight->width, cell / sight->width};
}

/* The next cell in one of the four directions, or -1 past the edge. */
static inline int32_t vgdl_sight_neighbour(const vgdl_sight *sight, int32_t cell,
                                           vgdl_direction direction) {
    switch (direction) {
    case VGDL_DIRECTION_UP:
        return cell >= sight->width ? cell - sight->width : -1;
    case VGDL_DIRECTION_DOWN:
        return cell + sight->width < sight->area ? cell + sight->width : -1;
    case VGDL_DIRECTION_LEFT:
        return cell % sight->width > 0 ? cell - 1 : -1;
    default:
        return (cell + 1) % sight->width > 0 ? cell + 1 : -1;
    }
}

static inline bool vgdl_action_is_move(vgdl_action action) {
    return action >= VGDL_ACTION_UP && action <= VGDL_ACTION_RIGHT;
}

/* For a move. */
static inline vgdl_direction vgdl_action_direction(vgdl_action action) {
    return (vgdl_direction)(action - VGDL_ACTION_UP);
}

#endif

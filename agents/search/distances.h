/* Walking distances over the cells of a level. A cell's number is row * width + column. */
#ifndef VGDL_AGENTS_SEARCH_DISTANCES_H
#define VGDL_AGENTS_SEARCH_DISTANCES_H

#include <vgdl/base.h>

enum {
    VGDL_IMPASSABLE = 0,
    VGDL_UNREACHABLE = UINT16_MAX
};

/* A step onto `from` ends on `to`. To stop walks from crossing `from`, make it impassable. */
typedef struct vgdl_teleport {
    int32_t from, to;
} vgdl_teleport;

/* The caller fills the first group. */
typedef struct vgdl_cost_grid {
    int32_t width, height;
    uint8_t *costs;                 /* of stepping onto each cell, or VGDL_IMPASSABLE */
    const vgdl_teleport *teleports; /* borrowed; meant to be few */
    int32_t teleport_count;
    bool wraps; /* a step off an edge ends at the opposite one */

    int32_t *waiting; /* for each cell, the next in its list of equally distant ones */
    bool *is_exit;
} vgdl_cost_grid;

/* Every cell costs 1. False without memory; clear it either way. */
bool vgdl_cost_grid_create(vgdl_cost_grid *grid, int32_t width, int32_t height);
void vgdl_cost_grid_clear(vgdl_cost_grid *grid);

/* Writes for every cell the minimum cost of a walk from it to any of the goals, or
 * VGDL_UNREACHABLE. The step onto a goal costs 1, even onto an impassable one. No walk crosses an
 * impassable cell, but one may start there. Takes time linear in the number of cells. */
void vgdl_distances_to(vgdl_cost_grid *grid, const int32_t *goals, int32_t goal_count,
                       uint16_t *distances);

#endif

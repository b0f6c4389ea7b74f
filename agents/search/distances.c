/* Dial's algorithm, backwards from the goals. A cost belongs to a cell and not to an edge, so the
 * first distance that reaches a cell is final, and each cell waits in at most one list. */
#include "agents/search/distances.h"

#include "support/memory.h"

#include <string.h>

enum {
    LIST_COUNT = UINT8_MAX + 1,
    NO_CELL = -1,
    NOT_QUEUED = -2
};

typedef struct flood {
    vgdl_terrain *terrain;
    uint16_t *distances;
    int32_t lists[LIST_COUNT]; /* by their neighbours' distance, modulo LIST_COUNT */
    int32_t queued, distance;
} flood;

bool vgdl_terrain_create(vgdl_terrain *terrain, int32_t width, int32_t height) {
    size_t area = (size_t)width * (size_t)height;
    *terrain = (vgdl_terrain){
        .width = width,
        .height = height,
        .costs = vgdl_allocate(area, sizeof(*terrain->costs)),
        .waiting = vgdl_allocate(area, sizeof(*terrain->waiting)),
        .is_exit = vgdl_allocate(area, sizeof(*terrain->is_exit)),
    };
    if (!terrain->costs || !terrain->waiting || !terrain->is_exit) {
        return false;
    }
    memset(terrain->costs, 1, area);
    return true;
}

void vgdl_terrain_clear(vgdl_terrain *terrain) {
    vgdl_free(terrain->costs);
    vgdl_free(terrain->waiting);
    vgdl_free(terrain->is_exit);
    *terrain = (vgdl_terrain){0};
}

static inline void enqueue(flood *fill, int32_t cell, int32_t cost) {
    int32_t *list = &fill->lists[(uint32_t)(fill->distance + cost) % LIST_COUNT];
    fill->terrain->waiting[cell] = *list;
    *list = cell;
    fill->queued++;
}

static inline void reach(flood *fill, int32_t cell) {
    if (fill->distances[cell] == VGDL_UNREACHABLE) {
        fill->distances[cell] = (uint16_t)fill->distance;
        if (fill->terrain->costs[cell] != VGDL_IMPASSABLE) {
            enqueue(fill, cell, fill->terrain->costs[cell]);
        }
    }
}

/* The neighbour `step` away, or at an edge the cell that ends the same line of `span`. */
static inline void reach_beside(flood *fill, int32_t cell, bool inside, int32_t step,
                                int32_t span) {
    if (inside) {
        reach(fill, cell + step);
    } else if (fill->terrain->wraps) {
        reach(fill, cell + step - span);
    }
}

static void reach_entrances(flood *fill, int32_t exit) {
    const vgdl_terrain *terrain = fill->terrain;
    for (int32_t i = 0; i < terrain->teleport_count; i++) {
        int32_t from = terrain->teleports[i].from;
        if (terrain->teleports[i].to == exit && terrain->waiting[from] == NOT_QUEUED) {
            fill->distances[from] = fill->distances[exit];
            enqueue(fill, from, 0);
        }
    }
}

static void spread_from(flood *fill, int32_t cell) {
    const vgdl_terrain *terrain = fill->terrain;
    int32_t width = terrain->width;
    int32_t area = width * terrain->height;
    int32_t column = cell % width;
    reach_beside(fill, cell, column > 0, -1, -width);
    reach_beside(fill, cell, column < width - 1, 1, width);
    reach_beside(fill, cell, cell >= width, -width, -area);
    reach_beside(fill, cell, cell < area - width, width, area);
    if (terrain->is_exit[cell]) {
        reach_entrances(fill, cell);
    }
}

void vgdl_distances_to(vgdl_terrain *terrain, const int32_t *goals, int32_t goal_count,
                       uint16_t *distances) {
    size_t area = (size_t)terrain->width * (size_t)terrain->height;
    flood fill = {.terrain = terrain, .distances = distances};
    memset(fill.lists, NO_CELL, sizeof(fill.lists));
    memset(distances, UINT8_MAX, area * sizeof(*distances));
    memset(terrain->is_exit, false, area);
    for (int32_t i = 0; i < terrain->teleport_count; i++) {
        terrain->is_exit[terrain->teleports[i].to] = true;
        terrain->waiting[terrain->teleports[i].from] = NOT_QUEUED;
    }
    for (int32_t i = 0; i < goal_count; i++) {
        if (distances[goals[i]] != 0) {
            distances[goals[i]] = 0;
            enqueue(&fill, goals[i], 1);
        }
    }
    while (fill.queued > 0 && ++fill.distance < VGDL_UNREACHABLE) {
        int32_t *list = &fill.lists[fill.distance % LIST_COUNT];
        while (*list != NO_CELL) {
            int32_t cell = *list;
            *list = terrain->waiting[cell];
            fill.queued--;
            spread_from(&fill, cell);
        }
    }
}

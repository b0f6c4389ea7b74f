/* A breadth-first search over pairs of the box's cell and the side that the pusher is on. Each pair
 * is queued at most once, which bounds `waiting`. */
#include "agents/search/push_map.h"

#include "support/cells.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <vgdl/description.h>

#include <assert.h>
#include <string.h>

enum {
    SIDES = VGDL_DIRECTION_NONE,
    NO_CELL = -1
};

struct vgdl_push_map_cell {
    int32_t order, low; /* of Hopcroft and Tarjan's search; the order counts from 1 */
    int32_t parent;
    int32_t block;     /* names the biconnected block of the edge to its parent */
    uint8_t next_side; /* for that search to try */
    uint8_t queued_sides;
    uint16_t pushes[SIDES]; /* with the pusher on each side */
};

static size_t area_of(const vgdl_push_map *map) {
    return (size_t)map->width * (size_t)map->height;
}

bool vgdl_push_map_create(vgdl_push_map *map, int32_t width, int32_t height) {
    *map = (vgdl_push_map){.width = width, .height = height};
    map->marks = vgdl_allocate(area_of(map), sizeof(*map->marks));
    map->cells = vgdl_allocate(area_of(map), sizeof(*map->cells));
    map->waiting = vgdl_allocate(SIDES * area_of(map), sizeof(*map->waiting));
    return map->marks && map->cells && map->waiting;
}

void vgdl_push_map_clear(vgdl_push_map *map) {
    vgdl_free(map->marks);
    vgdl_free(map->cells);
    vgdl_free(map->waiting);
    *map = (vgdl_push_map){0};
}

void vgdl_push_map_reset(vgdl_push_map *map) {
    memset(map->marks, 0, area_of(map));
}

/* The next cell on a side, or NO_CELL beyond an edge that does not wrap. */
static int32_t cell_beside(const vgdl_push_map *map, int32_t cell, int32_t side) {
    int32_t dx = vgdl_direction_x((vgdl_direction)side);
    int32_t dy = vgdl_direction_y((vgdl_direction)side);
    int32_t next = vgdl_cell_offset(map->width, map->height, cell, dx, dy);
    if (next != NO_CELL || !map->wraps) {
        return next;
    }
    return cell - dx * (map->width - 1) - dy * (map->height - 1) * map->width;
}

static int32_t pusher_cell(const vgdl_push_map *map, int32_t cell, int32_t side) {
    int32_t pusher = cell_beside(map, cell, side);
    return pusher == NO_CELL || (map->marks[pusher] & VGDL_PUSH_STOPS_PUSHER) ? NO_CELL : pusher;
}

/* Depth first from a cell, listing in `waiting` the cells that it finds after the first `count`. */
static int32_t explore(vgdl_push_map *map, int32_t cell, int32_t count) {
    struct vgdl_push_map_cell *cells = map->cells;
    cells[cell].parent = NO_CELL;
    while (cell != NO_CELL) {
        struct vgdl_push_map_cell *here = &cells[cell];
        if (here->order == 0) {
            map->waiting[count++] = cell;
            here->order = here->low = count;
        }
        if (here->next_side == SIDES) {
            cell = here->parent;
            if (cell != NO_CELL) {
                cells[cell].low = vgdl_min(cells[cell].low, here->low);
            }
            continue;
        }
        int32_t next = pusher_cell(map, cell, here->next_side++);
        if (next != NO_CELL && cells[next].order == 0) {
            cells[next].parent = cell;
            cell = next;
        } else if (next != NO_CELL) {
            here->low = vgdl_min(here->low, cells[next].order);
        }
    }
    return count;
}

/* The pusher can walk round a box from one side to another just if both edges are in one block. */
static void find_blocks(vgdl_push_map *map) {
    struct vgdl_push_map_cell *cells = map->cells;
    int32_t count = 0;
    for (int32_t cell = 0; cell < map->width * map->height; cell++) {
        if (cells[cell].order == 0 && !(map->marks[cell] & VGDL_PUSH_STOPS_PUSHER)) {
            count = explore(map, cell, count);
        }
    }
    for (int32_t i = 0; i < count; i++) {
        struct vgdl_push_map_cell *here = &cells[map->waiting[i]];
        bool begins_block = here->parent == NO_CELL || here->low >= cells[here->parent].order;
        here->block = begins_block ? here->order : cells[here->parent].block;
    }
}

static int32_t block_between(const vgdl_push_map *map, int32_t a, int32_t b) {
    return map->cells[map->cells[a].order > map->cells[b].order ? a : b].block;
}

/* Queues the box on `cell` with the pusher on each side from which it can walk to `pusher`, or on
 * every side if that is NO_CELL. */
static int32_t enqueue(vgdl_push_map *map, int32_t count, int32_t cell, int32_t pusher,
                       int32_t pushes) {
    struct vgdl_push_map_cell *box = &map->cells[cell];
    bool any_side = pusher == NO_CELL || !map->goes_round || box->order == 0;
    for (int32_t side = 0; side < SIDES; side++) {
        int32_t other = pusher_cell(map, cell, side);
        if (other != NO_CELL && !((box->queued_sides >> side) & 1) &&
            (any_side || block_between(map, cell, other) == block_between(map, cell, pusher))) {
            box->queued_sides |= (uint8_t)(1 << side);
            box->pushes[side] = (uint16_t)vgdl_min(pushes, VGDL_UNREACHABLE - 1);
            assert((size_t)count < SIDES * area_of(map));
            map->waiting[count++] = cell * SIDES + side;
        }
    }
    return count;
}

/* Breadth first, pulling the box away from its goals. */
void vgdl_push_distances(vgdl_push_map *map, uint16_t *pushes) {
    memset(map->cells, 0, area_of(map) * sizeof(*map->cells));
    if (map->goes_round) {
        find_blocks(map);
    }
    int32_t count = 0;
    for (int32_t cell = 0; cell < map->width * map->height; cell++) {
        pushes[cell] = map->marks[cell] & VGDL_PUSH_GOAL ? 0 : VGDL_UNREACHABLE;
        if (pushes[cell] == 0) {
            count = enqueue(map, count, cell, NO_CELL, 0);
        }
    }
    for (int32_t at = 0; at < count; at++) {
        int32_t cell = map->waiting[at] / SIDES;
        int32_t side = map->waiting[at] % SIDES;
        int32_t needed = map->cells[cell].pushes[side];
        pushes[cell] = (uint16_t)vgdl_min(pushes[cell], needed);
        int32_t from = cell_beside(map, cell, side);
        int32_t pusher = pusher_cell(map, from, side);
        if (pusher != NO_CELL && !(map->marks[from] & VGDL_PUSH_STOPS_BOX)) {
            count = enqueue(map, count, from, pusher, needed + 1);
        }
    }
}

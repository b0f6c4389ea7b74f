#include "agents/search/pushes.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <vgdl/description.h>

#include <string.h>

enum {
    SIDES = VGDL_DIRECTION_NONE,
    NO_CELL = -1
};

struct vgdl_yard_cell {
    int32_t order, low; /* of Hopcroft and Tarjan's search; the order counts from 1 */
    int32_t parent;
    int32_t block;     /* names the biconnected block of the edge to its parent */
    uint8_t next_side; /* for that search to try */
    uint8_t queued_sides;
    uint16_t pushes[SIDES]; /* with the pusher on each side */
};

static size_t area_of(const vgdl_yard *yard) {
    return (size_t)yard->width * (size_t)yard->height;
}

bool vgdl_yard_create(vgdl_yard *yard, int32_t width, int32_t height) {
    *yard = (vgdl_yard){.width = width, .height = height};
    yard->marks = vgdl_allocate(area_of(yard), sizeof(*yard->marks));
    yard->cells = vgdl_allocate(area_of(yard), sizeof(*yard->cells));
    yard->waiting = vgdl_allocate(SIDES * area_of(yard), sizeof(*yard->waiting));
    return yard->marks && yard->cells && yard->waiting;
}

void vgdl_yard_clear(vgdl_yard *yard) {
    vgdl_free(yard->marks);
    vgdl_free(yard->cells);
    vgdl_free(yard->waiting);
    *yard = (vgdl_yard){0};
}

void vgdl_yard_reset(vgdl_yard *yard) {
    memset(yard->marks, 0, area_of(yard));
}

/* The next cell on a side, or NO_CELL beyond an edge that does not wrap. */
static int32_t cell_beside(const vgdl_yard *yard, int32_t cell, int32_t side) {
    int32_t x = cell % yard->width + vgdl_direction_x((vgdl_direction)side);
    int32_t y = cell / yard->width + vgdl_direction_y((vgdl_direction)side);
    if (x >= 0 && y >= 0 && x < yard->width && y < yard->height) {
        return y * yard->width + x;
    }
    return yard->wraps
               ? (y + yard->height) % yard->height * yard->width + (x + yard->width) % yard->width
               : NO_CELL;
}

static int32_t stand_beside(const vgdl_yard *yard, int32_t cell, int32_t side) {
    int32_t stand = cell_beside(yard, cell, side);
    return stand == NO_CELL || (yard->marks[stand] & VGDL_YARD_STOPS_PUSHER) ? NO_CELL : stand;
}

/* Depth first from a cell, listing in `waiting` the cells that it finds after the first `count`. */
static int32_t explore(vgdl_yard *yard, int32_t cell, int32_t count) {
    struct vgdl_yard_cell *cells = yard->cells;
    cells[cell].parent = NO_CELL;
    while (cell != NO_CELL) {
        struct vgdl_yard_cell *here = &cells[cell];
        if (here->order == 0) {
            yard->waiting[count++] = cell;
            here->order = here->low = count;
        }
        if (here->next_side == SIDES) {
            cell = here->parent;
            if (cell != NO_CELL) {
                cells[cell].low = vgdl_min(cells[cell].low, here->low);
            }
            continue;
        }
        int32_t next = stand_beside(yard, cell, here->next_side++);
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
static void find_blocks(vgdl_yard *yard) {
    struct vgdl_yard_cell *cells = yard->cells;
    int32_t count = 0;
    for (int32_t cell = 0; cell < yard->width * yard->height; cell++) {
        if (cells[cell].order == 0 && !(yard->marks[cell] & VGDL_YARD_STOPS_PUSHER)) {
            count = explore(yard, cell, count);
        }
    }
    for (int32_t i = 0; i < count; i++) {
        struct vgdl_yard_cell *here = &cells[yard->waiting[i]];
        bool begins_block = here->parent == NO_CELL || here->low >= cells[here->parent].order;
        here->block = begins_block ? here->order : cells[here->parent].block;
    }
}

static int32_t block_between(const vgdl_yard *yard, int32_t a, int32_t b) {
    return yard->cells[yard->cells[a].order > yard->cells[b].order ? a : b].block;
}

/* Queues the box on `cell` with the pusher on each side from which it can walk to `stand`, or on
 * every side if that is NO_CELL. */
static int32_t enqueue(vgdl_yard *yard, int32_t count, int32_t cell, int32_t stand,
                       int32_t pushes) {
    struct vgdl_yard_cell *box = &yard->cells[cell];
    bool any_side = stand == NO_CELL || !yard->goes_round || box->order == 0;
    for (int32_t side = 0; side < SIDES; side++) {
        int32_t other = stand_beside(yard, cell, side);
        if (other != NO_CELL && !((box->queued_sides >> side) & 1) &&
            (any_side || block_between(yard, cell, other) == block_between(yard, cell, stand))) {
            box->queued_sides |= (uint8_t)(1 << side);
            box->pushes[side] = (uint16_t)vgdl_min(pushes, VGDL_UNREACHABLE - 1);
            yard->waiting[count++] = cell * SIDES + side;
        }
    }
    return count;
}

/* Breadth first, pulling the box away from its places. */
void vgdl_pushes_to_places(vgdl_yard *yard, uint16_t *pushes) {
    memset(yard->cells, 0, area_of(yard) * sizeof(*yard->cells));
    if (yard->goes_round) {
        find_blocks(yard);
    }
    int32_t count = 0;
    for (int32_t cell = 0; cell < yard->width * yard->height; cell++) {
        pushes[cell] = yard->marks[cell] & VGDL_YARD_PLACE ? 0 : VGDL_UNREACHABLE;
        if (pushes[cell] == 0) {
            count = enqueue(yard, count, cell, NO_CELL, 0);
        }
    }
    for (int32_t at = 0; at < count; at++) {
        int32_t cell = yard->waiting[at] / SIDES;
        int32_t side = yard->waiting[at] % SIDES;
        int32_t needed = yard->cells[cell].pushes[side];
        pushes[cell] = (uint16_t)vgdl_min(pushes[cell], needed);
        int32_t from = cell_beside(yard, cell, side);
        int32_t stand = stand_beside(yard, from, side);
        if (stand != NO_CELL && !(yard->marks[from] & VGDL_YARD_STOPS_CARGO)) {
            count = enqueue(yard, count, from, stand, needed + 1);
        }
    }
}

#include "engine/routes.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <stdatomic.h>
#include <string.h>

enum {
    TABLE_BYTES = 32 << 20, /* past this, searches are repeated rather than kept */
    ALIASED_SIDE = 100,     /* GVGAI packs a coordinate into two decimal digits */
    OBSTACLE = VGDL_DIRECTION_NIL,
    UNREACHED = VGDL_DIRECTION_NONE
};

struct vgdl_routes {
    int32_t cells, row_capacity;
    bool rows_only;
    double per_block;
    uint8_t *blank; /* by cell: OBSTACLE or UNREACHED */
    uint8_t *table; /* rows of first steps, by goal cell */
    atomic_int rows_used;
    atomic_int row_of[]; /* by start cell: its row + 1, once that is complete */
};

typedef struct heap_entry {
    int32_t steps, cell;
} heap_entry;

vgdl_routes *vgdl_routes_create(const vgdl_level *level) {
    int32_t cells = level->columns * level->rows;
    vgdl_routes *routes = vgdl_allocate(1, sizeof *routes + (size_t)cells * sizeof(atomic_int));
    if (!routes) {
        return NULL;
    }
    routes->cells = cells;
    routes->row_capacity = vgdl_min(cells, TABLE_BYTES / cells);
    routes->per_block = 1.0 / level->block;
    /* Not zeroed, so that the system provides only the pages that searches fill. */
    routes->blank = vgdl_reallocate(NULL, (size_t)routes->row_capacity + 1, (size_t)cells);
    if (!routes->blank) {
        vgdl_free(routes);
        return NULL;
    }
    routes->table = routes->blank + cells;
    memset(routes->blank, UNREACHED, (size_t)cells);
    return routes;
}

void vgdl_routes_free(vgdl_routes *routes) {
    if (routes) {
        vgdl_free(routes->blank);
        vgdl_free(routes);
    }
}

void vgdl_routes_block(vgdl_routes *routes, int32_t cell) {
    routes->blank[cell] = OBSTACLE;
}

void vgdl_routes_keep_to_rows(vgdl_routes *routes) {
    routes->rows_only = true;
}

size_t vgdl_route_space_size(const vgdl_level *level) {
    return (size_t)level->columns * (size_t)level->rows * (sizeof(heap_entry) + 1);
}

/* A plain queue would find paths as short, but this heap's order decides between equal ones. */
static int32_t take_min(heap_entry *heap, int32_t count, int32_t *steps) {
    heap_entry min = heap[0];
    heap_entry last = heap[--count];
    int32_t at = 0;
    for (int32_t child = 1; child < count; child = 2 * at + 1) {
        child += child + 1 < count && heap[child + 1].steps < heap[child].steps;
        if (last.steps <= heap[child].steps) {
            break;
        }
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = last;
    *steps = min.steps;
    return min.cell;
}

/* Fills `first_steps` as far as `goal`, or wholly if that is -1. */
static void search(const vgdl_level *level, heap_entry *heap, int32_t start, int32_t goal,
                   uint8_t *first_steps) {
    static const vgdl_direction ways[] = {VGDL_DIRECTION_UP, VGDL_DIRECTION_DOWN,
                                          VGDL_DIRECTION_LEFT, VGDL_DIRECTION_RIGHT};
    const vgdl_routes *routes = level->routes;
    memcpy(first_steps, routes->blank, (size_t)routes->cells);
    first_steps[start] = OBSTACLE;
    heap[0] = (heap_entry){0, start};
    for (int32_t count = 1; count > 0 && (goal < 0 || first_steps[goal] == UNREACHED);) {
        int32_t steps = 0;
        int32_t cell = take_min(heap, count--, &steps);
        for (size_t i = routes->rows_only ? 2 : 0; i < VGDL_COUNT_OF(ways); i++) {
            int32_t x = cell % level->columns + vgdl_direction_x(ways[i]);
            int32_t y = cell / level->columns + vgdl_direction_y(ways[i]);
            int32_t next = y * level->columns + x;
            if (vgdl_grid_contains(&level->parsed.grid, x, y) && first_steps[next] == UNREACHED) {
                first_steps[next] = cell == start ? (uint8_t)ways[i] : first_steps[cell];
                /* No entry has more steps than this one, so it never needs lifting. */
                assert(count < routes->cells);
                heap[count++] = (heap_entry){steps + 1, next};
            }
        }
    }
}

static uint8_t first_step(vgdl_state *state, int32_t start, int32_t goal) {
    vgdl_routes *routes = state->level->routes;
    size_t cells = (size_t)routes->cells;
    int32_t row = atomic_load_explicit(&routes->row_of[start], memory_order_acquire) - 1;
    if (row >= 0) {
        return routes->table[(size_t)row * cells + (size_t)goal];
    }
    heap_entry *heap = state->route_space;
    row = routes->rows_used < routes->row_capacity ? routes->rows_used++ : routes->row_capacity;
    if (row >= routes->row_capacity) {
        uint8_t *first_steps = (uint8_t *)(heap + cells);
        search(state->level, heap, start, goal, first_steps);
        return first_steps[goal];
    }
    uint8_t *first_steps = routes->table + (size_t)row * cells;
    search(state->level, heap, start, -1, first_steps);
    atomic_store_explicit(&routes->row_of[start], row + 1, memory_order_release);
    return first_steps[goal];
}

/* GVGAI keys its paths by one number, in which a cell outside the level can alias one inside. */
static bool alias_cells(vgdl_point *from, vgdl_point *to) {
    uint32_t key = 1000000U * (uint32_t)from->x + 10000U * (uint32_t)from->y +
                   100U * (uint32_t)to->x + (uint32_t)to->y;
    *from = (vgdl_point){(int32_t)(key / 1000000), (int32_t)(key / 10000 % 100)};
    *to = (vgdl_point){(int32_t)(key / 100 % 100), (int32_t)(key % 100)};
    return key <= INT32_MAX;
}

vgdl_direction vgdl_route(vgdl_state *state, const vgdl_body *sprite, int32_t x, int32_t y) {
    const vgdl_level *level = state->level;
    const vgdl_routes *routes = level->routes;
    const vgdl_grid *grid = &level->parsed.grid;
    vgdl_point from = {to_int(sprite->x * routes->per_block),
                       to_int(sprite->y * routes->per_block)};
    vgdl_point to = {to_int(x * routes->per_block), to_int(y * routes->per_block)};
    if (!vgdl_grid_contains(grid, from.x, from.y) || !vgdl_grid_contains(grid, to.x, to.y)) {
        if (level->columns > ALIASED_SIDE || level->rows > ALIASED_SIDE ||
            !alias_cells(&from, &to) || !vgdl_grid_contains(grid, from.x, from.y) ||
            !vgdl_grid_contains(grid, to.x, to.y)) {
            return VGDL_DIRECTION_NONE;
        }
    }
    int32_t start = from.y * level->columns + from.x;
    if (routes->blank[start] == OBSTACLE) {
        return VGDL_DIRECTION_NONE;
    }
    uint8_t step = first_step(state, start, to.y * level->columns + to.x);
    return step == OBSTACLE ? VGDL_DIRECTION_NONE : (vgdl_direction)step;
}

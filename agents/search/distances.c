/* Dial's algorithm, backwards from the goals. A cost belongs to a cell and not to an edge, so the
 * first distance that reaches a cell is final, and each cell waits in at most one list. With costs,
 * teleports and wrapping edges it is more than vgdl_flood_fill, and it is the inner loop of several
 * agents. */
#include "agents/search/distances.h"

#include "support/memory.h"

#include <assert.h>
#include <string.h>

enum {
    LIST_COUNT = UINT8_MAX + 1,
    NO_CELL = -1,
    NOT_QUEUED = -2
};

typedef struct bucket_queue {
    vgdl_cost_grid *grid;
    uint16_t *distances;
    int32_t lists[LIST_COUNT]; /* by their neighbours' distance, modulo LIST_COUNT */
    int32_t queued, distance;
} bucket_queue;

bool vgdl_cost_grid_create(vgdl_cost_grid *grid, int32_t width, int32_t height) {
    size_t area = (size_t)width * (size_t)height;
    *grid = (vgdl_cost_grid){
        .width = width,
        .height = height,
        .costs = vgdl_allocate(area, sizeof(*grid->costs)),
        .waiting = vgdl_allocate(area, sizeof(*grid->waiting)),
        .is_exit = vgdl_allocate(area, sizeof(*grid->is_exit)),
    };
    if (!grid->costs || !grid->waiting || !grid->is_exit) {
        return false;
    }
    memset(grid->costs, 1, area);
    return true;
}

void vgdl_cost_grid_clear(vgdl_cost_grid *grid) {
    vgdl_free(grid->costs);
    vgdl_free(grid->waiting);
    vgdl_free(grid->is_exit);
    *grid = (vgdl_cost_grid){0};
}

static inline void enqueue(bucket_queue *queue, int32_t cell, int32_t cost) {
    assert(cost < LIST_COUNT); /* or it would wrap round into a nearer list */
    int32_t *list = &queue->lists[(uint32_t)(queue->distance + cost) % LIST_COUNT];
    queue->grid->waiting[cell] = *list;
    *list = cell;
    queue->queued++;
}

static inline void reach(bucket_queue *queue, int32_t cell) {
    if (queue->distances[cell] == VGDL_UNREACHABLE) {
        queue->distances[cell] = (uint16_t)queue->distance;
        if (queue->grid->costs[cell] != VGDL_IMPASSABLE) {
            enqueue(queue, cell, queue->grid->costs[cell]);
        }
    }
}

/* The neighbour `step` away, or at an edge the cell that ends the same line of `span`. */
static inline void reach_beside(bucket_queue *queue, int32_t cell, bool inside, int32_t step,
                                int32_t span) {
    if (inside) {
        reach(queue, cell + step);
    } else if (queue->grid->wraps) {
        reach(queue, cell + step - span);
    }
}

static void reach_entrances(bucket_queue *queue, int32_t exit) {
    const vgdl_cost_grid *grid = queue->grid;
    for (int32_t i = 0; i < grid->teleport_count; i++) {
        int32_t from = grid->teleports[i].from;
        if (grid->teleports[i].to == exit && grid->waiting[from] == NOT_QUEUED) {
            queue->distances[from] = queue->distances[exit];
            enqueue(queue, from, 0);
        }
    }
}

static void spread_from(bucket_queue *queue, int32_t cell) {
    const vgdl_cost_grid *grid = queue->grid;
    int32_t width = grid->width;
    int32_t area = width * grid->height;
    int32_t column = cell % width;
    reach_beside(queue, cell, column > 0, -1, -width);
    reach_beside(queue, cell, column < width - 1, 1, width);
    reach_beside(queue, cell, cell >= width, -width, -area);
    reach_beside(queue, cell, cell < area - width, width, area);
    if (grid->is_exit[cell]) {
        reach_entrances(queue, cell);
    }
}

void vgdl_distances_to(vgdl_cost_grid *grid, const int32_t *goals, int32_t goal_count,
                       uint16_t *distances) {
    size_t area = (size_t)grid->width * (size_t)grid->height;
    bucket_queue queue = {.grid = grid, .distances = distances};
    memset(queue.lists, NO_CELL, sizeof(queue.lists));
    memset(distances, UINT8_MAX, area * sizeof(*distances));
    memset(grid->is_exit, false, area);
    for (int32_t i = 0; i < grid->teleport_count; i++) {
        grid->is_exit[grid->teleports[i].to] = true;
        grid->waiting[grid->teleports[i].from] = NOT_QUEUED;
    }
    for (int32_t i = 0; i < goal_count; i++) {
        if (distances[goals[i]] != 0) {
            distances[goals[i]] = 0;
            enqueue(&queue, goals[i], 1);
        }
    }
    while (queue.queued > 0 && ++queue.distance < VGDL_UNREACHABLE) {
        int32_t *list = &queue.lists[queue.distance % LIST_COUNT];
        while (*list != NO_CELL) {
            int32_t cell = *list;
            assert(distances[cell] <= queue.distance);
            *list = grid->waiting[cell];
            queue.queued--;
            spread_from(&queue, cell);
        }
    }
}

#include "generators/maze/maze.h"

#include "generators/tiles/heap.h"
#include "support/numbers.h"

#include <string.h>

enum {
    UNSEEN = -1,
    PATH_OF_UNSOLVABLE = 30 /* what the paper's difficulty takes as the length of no path */
};

/* A breadth-first tree over the cells of one tile. The start is its own parent. */
typedef struct tree {
    int32_t *order, *parents;
    int32_t count;
} tree;

/* Takes `arrays` arrays of the maze's area from the scratch; the tree is in the first two. */
static tree grow_tree(const vgdl_tilemap *maze, uint8_t tile, size_t arrays,
                      vgdl_tile_scratch *scratch) {
    size_t area = (size_t)vgdl_extent_volume(maze->size);
    int32_t *words = vgdl_tile_scratch_words(scratch, arrays * area);
    if (!words) {
        return (tree){0};
    }
    tree found = {words, words + area, 1};
    memset(found.parents, UNSEEN, area * sizeof *found.parents);
    found.order[0] = found.parents[0] = 0;
    for (int32_t taken = 0; taken < found.count; taken++) {
        int32_t next[4];
        vgdl_maze_neighbours(maze->size, found.order[taken], next);
        for (int32_t i = 0; i < 4; i++) {
            if (next[i] >= 0 && maze->tiles[next[i]] == tile && found.parents[next[i]] == UNSEEN) {
                found.parents[next[i]] = found.order[taken];
                found.order[found.count++] = next[i];
            }
        }
    }
    return found;
}

/* Writes the path that ends at the goal into the end of `room`, which has a word for each cell. */
static vgdl_maze_cells trace_back(const int32_t *parents, int32_t area, int32_t *room) {
    int32_t first = area - 1;
    for (room[first] = area - 1; room[first] != 0; first--) {
        room[first - 1] = parents[room[first]];
    }
    return (vgdl_maze_cells){room + first, area - first};
}

vgdl_maze_cells vgdl_maze_region(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch) {
    tree region = grow_tree(maze, maze->tiles[0], 2, scratch);
    return (vgdl_maze_cells){region.order, region.count};
}

vgdl_maze_cells vgdl_maze_path(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch) {
    int32_t area = vgdl_extent_volume(maze->size);
    tree reached = grow_tree(maze, VGDL_MAZE_EMPTY, 2, scratch);
    if (reached.count == 0 || reached.parents[area - 1] == UNSEEN) {
        return (vgdl_maze_cells){0};
    }
    return trace_back(reached.parents, area, reached.order);
}

bool vgdl_maze_solvable(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch) {
    return maze->tiles[0] == VGDL_MAZE_EMPTY &&
           maze->tiles[vgdl_extent_volume(maze->size) - 1] == VGDL_MAZE_EMPTY &&
           vgdl_maze_path(maze, scratch).count > 0;
}

/* Whether the goal can be reached from a cell without touching the tree's path to it. `marks`
 * holds, for each cell, the last `from` whose search came there. */
static bool leads_on(const vgdl_tilemap *maze, const tree *reached, int32_t from, int32_t *marks,
                     int32_t *stack) {
    static const int32_t goalward_last[4] = {1, 3, 0, 2};
    int32_t goal = vgdl_extent_volume(maze->size) - 1;
    for (int32_t cell = from; marks[cell] != from; cell = reached->parents[cell]) {
        marks[cell] = from;
    }
    int32_t count = 0;
    stack[count++] = from;
    while (count > 0 && stack[count - 1] != goal) {
        int32_t next[4];
        vgdl_maze_neighbours(maze->size, stack[--count], next);
        for (int32_t i = 0; i < 4; i++) {
            int32_t cell = next[goalward_last[i]];
            if (cell >= 0 && maze->tiles[cell] == VGDL_MAZE_EMPTY && marks[cell] != from) {
                marks[cell] = from;
                stack[count++] = cell;
            }
        }
    }
    return count > 0;
}

double vgdl_maze_leniency(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch) {
    int32_t area = vgdl_extent_volume(maze->size);
    tree region = grow_tree(maze, maze->tiles[0], 5, scratch);
    if (region.count == 0 || region.parents[area - 1] == UNSEEN) {
        return 0;
    }
    int32_t *marks = region.parents + area;
    int32_t *stack = marks + area;
    int32_t *open = stack + area;
    memset(marks, UNSEEN, (size_t)area * sizeof *marks);
    int32_t open_count = open[0] = 1;
    for (int32_t i = 1; i < region.count; i++) {
        /* Whatever lies beyond a dead end is one too. */
        int32_t cell = region.order[i];
        open[cell] = cell == area - 1 ||
                     (open[region.parents[cell]] && leads_on(maze, &region, cell, marks, stack));
        open_count += open[cell];
    }
    return (double)open_count / region.count;
}

typedef struct astar {
    const vgdl_tilemap *maze;
    int32_t *costs, *parents, *is_closed;
    int32_t closed;
    vgdl_tile_heap queue;
} astar;

/* Among equal costs: the latest expansion first, then the least x, then the least y. */
static bool enqueue(astar *search, int32_t cell) {
    vgdl_extent size = search->maze->size;
    int32_t x = cell % size.width;
    int32_t y = cell / size.width;
    int64_t age = INT32_MAX - search->closed;
    return vgdl_tile_heap_push(&search->queue,
                               search->costs[cell] + (size.width - x) + (size.height - y),
                               age << 32 | x << 16 | y);
}

static bool expand(astar *search, int32_t cell) {
    int32_t next[4];
    vgdl_maze_neighbours(search->maze->size, cell, next);
    for (int32_t i = 0; i < 4; i++) {
        int32_t to = next[i];
        if (to < 0 || search->maze->tiles[to] != VGDL_MAZE_EMPTY || search->is_closed[to]) {
            continue;
        }
        bool discovered = search->parents[to] == UNSEEN;
        if (discovered || search->costs[cell] + 1 < search->costs[to]) {
            search->costs[to] = search->costs[cell] + 1;
            search->parents[to] = cell;
        }
        if (discovered && !enqueue(search, to)) {
            return false;
        }
    }
    return true;
}

vgdl_maze_search vgdl_maze_astar(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch) {
    int32_t area = vgdl_extent_volume(maze->size);
    int32_t *words = vgdl_tile_scratch_words(scratch, 3 * (size_t)area);
    if (!words) {
        return (vgdl_maze_search){0};
    }
    astar search = {.maze = maze, words, words + area, words + 2 * area};
    int32_t empty = 0;
    for (int32_t cell = 0; cell < area; cell++) {
        search.costs[cell] = search.is_closed[cell] = 0;
        search.parents[cell] = UNSEEN;
        empty += maze->tiles[cell] == VGDL_MAZE_EMPTY;
    }
    bool walled_in = maze->tiles[0] != VGDL_MAZE_EMPTY;
    bool ok = walled_in || enqueue(&search, 0);
    while (ok && search.queue.count > 0 && !search.is_closed[area - 1]) {
        int64_t order = vgdl_tile_heap_pop(&search.queue).order;
        int32_t cell = (int32_t)((order & 0xFFFF) * maze->size.width + (order >> 16 & 0xFFFF));
        search.is_closed[cell] = true;
        search.closed++;
        ok = expand(&search, cell);
    }
    vgdl_free(search.queue.items);
    scratch->failed |= !ok;

    vgdl_maze_search result = {.closed = walled_in ? empty : search.closed};
    if (search.is_closed[area - 1]) {
        result.path = trace_back(search.parents, area, search.costs);
    }
    int32_t length = result.path.count > 0 ? result.path.count : PATH_OF_UNSOLVABLE;
    result.difficulty = (double)vgdl_max(0, result.closed - length) / vgdl_max(1, empty - length);
    return result;
}

#include "generators/tiles/maze/maze.h"

#include "generators/tiles/priority_queue.h"
#include "support/cells.h"
#include "support/numbers.h"

#include <assert.h>

enum {
    UNSEEN = -1,
    BLOCKED = -2,
    PATH_OF_UNSOLVABLE = 30 /* what the paper's difficulty takes as the length of no path */
};

/* A breadth-first tree over the cells of one tile. The start is its own parent. */
typedef struct tree {
    int32_t *order, *parents;
    int32_t count;
} tree;

/* Takes `arrays` arrays of the maze's area from the scratch; the tree is in the first two. The loop
 * has no branch on the tiles, which a processor could not predict. For that, and for the parents,
 * it stays apart from vgdl_flood_fill. A neighbour of -1 reads the BLOCKED word before `parents`,
 * and `order` has a spare word for the write that is not counted. */
static tree grow_tree(const vgdl_tilemap *maze, uint8_t tile, size_t arrays,
                      vgdl_tile_scratch *scratch) {
    vgdl_extent size = maze->size;
    int32_t area = vgdl_extent_volume(size);
    int32_t *words = vgdl_tile_scratch_words(scratch, arrays * (size_t)area + 2);
    if (!words) {
        return (tree){0};
    }
    tree found = {words, words + area + 2, 1};
    for (int32_t cell = 0; cell < area; cell++) {
        found.parents[cell] = maze->tiles[cell] == tile ? UNSEEN : BLOCKED;
    }
    found.parents[-1] = BLOCKED;
    found.order[0] = found.parents[0] = 0;
    for (int32_t taken = 0; taken < found.count; taken++) {
        int32_t cell = found.order[taken];
        int32_t next[4];
        vgdl_cell_neighbours(size.width, size.height, cell, next);
#pragma GCC unroll 4
        for (int32_t i = 0; i < 4; i++) {
            int32_t fresh = found.parents[next[i]] == UNSEEN;
            found.parents[next[i]] += fresh * (cell - UNSEEN);
            found.order[found.count] = next[i];
            found.count += fresh;
        }
    }
    assert(found.count <= area);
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
    if (reached.count == 0 || reached.parents[area - 1] < 0) {
        return (vgdl_maze_cells){0};
    }
    return trace_back(reached.parents, area, reached.order);
}

bool vgdl_maze_solvable(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch) {
    return maze->tiles[0] == VGDL_MAZE_EMPTY &&
           maze->tiles[vgdl_extent_volume(maze->size) - 1] == VGDL_MAZE_EMPTY &&
           vgdl_maze_path(maze, scratch).count > 0;
}

/* The tree of a solvable maze, numbered so that a test of ancestry takes one step (preorder
 * intervals). */
typedef struct numbering {
    int32_t *first, *end; /* a cell's descendants have the `first` numbers within these */
    int32_t *fork;  /* how far along the tree's path to the goal a cell's own path leaves it */
    int32_t *marks; /* the last cell whose search came here */
    int32_t *stack;
} numbering;

static numbering number_tree(const tree *reached, int32_t area) {
    int32_t *words = reached->parents + area;
    numbering numbers = {words, words + area, words + 2 * area, words + 3 * area, words + 4 * area};
    int32_t *sizes = numbers.stack;
    for (int32_t cell = 0; cell < area; cell++) {
        sizes[cell] = 1;
        numbers.fork[cell] = 0;
        numbers.marks[cell] = UNSEEN;
    }
    for (int32_t i = reached->count - 1; i > 0; i--) {
        sizes[reached->parents[reached->order[i]]] += sizes[reached->order[i]];
    }
    for (int32_t cell = area - 1; cell != 0; cell = reached->parents[cell]) {
        numbers.fork[cell] = 1;
    }
    numbers.first[0] = 0;
    numbers.end[0] = 1;
    for (int32_t i = 1; i < reached->count; i++) {
        int32_t cell = reached->order[i];
        int32_t parent = reached->parents[cell];
        numbers.first[cell] = numbers.end[parent];
        numbers.end[cell] = numbers.first[cell] + 1;
        numbers.end[parent] += sizes[cell];
        numbers.fork[cell] += numbers.fork[parent];
    }
    return numbers;
}

/* Whether the goal can be reached from a cell without touching its ancestors. It is enough to reach
 * a cell that forks later, since the tree leads on from there. */
static bool leads_on(const vgdl_tilemap *maze, const numbering *numbers, int32_t from) {
    static const int32_t goalward_last[4] = {1, 3, 0, 2};
    int32_t count = 0;
    numbers->stack[count++] = from;
    while (count > 0) {
        int32_t next[4];
        vgdl_cell_neighbours(maze->size.width, maze->size.height, numbers->stack[--count], next);
        for (int32_t i = 0; i < 4; i++) {
            int32_t cell = next[goalward_last[i]];
            if (cell < 0 || maze->tiles[cell] != VGDL_MAZE_EMPTY || numbers->marks[cell] == from ||
                (numbers->first[cell] <= numbers->first[from] &&
                 numbers->first[from] < numbers->end[cell])) {
                continue;
            }
            if (numbers->fork[cell] > numbers->fork[from]) {
                return true;
            }
            numbers->marks[cell] = from;
            numbers->stack[count++] = cell;
        }
    }
    return false;
}

double vgdl_maze_leniency(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch) {
    int32_t area = vgdl_extent_volume(maze->size);
    tree region = grow_tree(maze, maze->tiles[0], 8, scratch);
    if (region.count == 0 || region.parents[area - 1] < 0) {
        return 0;
    }
    if (maze->tiles[0] == VGDL_MAZE_WALL) {
        return 1; /* as in the paper's program: no path leads into walls, so none is a dead end */
    }
    numbering numbers = number_tree(&region, area);
    int32_t *open = numbers.stack + area;
    int32_t open_count = open[0] = 1;
    for (int32_t i = 1; i < region.count; i++) {
        /* Whatever lies beyond a dead end is one too. */
        int32_t cell = region.order[i];
        open[cell] =
            cell == area - 1 || (open[region.parents[cell]] && leads_on(maze, &numbers, cell));
        open_count += open[cell];
    }
    return (double)open_count / region.count;
}

typedef struct astar {
    const vgdl_tilemap *maze;
    int32_t *costs, *parents, *is_closed;
    int32_t closed;
    vgdl_priority_queue queue;
} astar;

/* Among equal costs: the latest expansion first, then the lowest x, then the lowest y. */
static bool enqueue(astar *search, int32_t cell) {
    vgdl_extent size = search->maze->size;
    int32_t x = cell % size.width;
    int32_t y = cell / size.width;
    int64_t age = INT32_MAX - search->closed;
    return vgdl_priority_queue_push(&search->queue,
                                    search->costs[cell] + (size.width - x) + (size.height - y),
                                    age << 32 | x << 16 | y);
}

static bool expand(astar *search, int32_t cell) {
    int32_t next[4];
    vgdl_cell_neighbours(search->maze->size.width, search->maze->size.height, cell, next);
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
        int64_t order = vgdl_priority_queue_pop(&search.queue).order;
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

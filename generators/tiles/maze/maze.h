/* The Maze domain: join the top left cell to the bottom right one through empty cells.
 * A cell is named by its index in the map. */
#ifndef VGDL_GENERATORS_TILES_MAZE_MAZE_H
#define VGDL_GENERATORS_TILES_MAZE_MAZE_H

#include "generators/tiles/tilemap.h"

enum {
    VGDL_MAZE_EMPTY,
    VGDL_MAZE_WALL
};

/* Cells from the start on, held in a scratch until its next use. */
typedef struct vgdl_maze_cells {
    const int32_t *cells;
    int32_t count;
} vgdl_maze_cells;

/* The region of like tiles around the start, which is one of walls if the start is a wall. */
vgdl_maze_cells vgdl_maze_region(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch);

/* A shortest path to the goal, or no cells. It does not notice a wall on the start. */
vgdl_maze_cells vgdl_maze_path(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch);

bool vgdl_maze_solvable(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch);

/* The share of the start's region that is not a dead end; 0 if the goal is outside it. */
double vgdl_maze_leniency(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch);

typedef struct vgdl_maze_search {
    vgdl_maze_cells path; /* no cells if there is none */
    int32_t closed;
    double difficulty; /* the share of the empty cells off the path that were closed */
} vgdl_maze_search;

/* The A* of the PCGNN paper's metrics. It leaves a queued cell in its place when it finds a cheaper
 * way there, so its path is not always a shortest one. */
vgdl_maze_search vgdl_maze_astar(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch);

#endif

#include "generators/tiles/maze/maze.h"
#include "generators/tiles/directga/search.h"
#include "support/numbers.h"

enum {
    BLOCK = 7
};

static double block_entropy(const vgdl_tilemap *maze, int32_t left, int32_t top) {
    int32_t cells = 0;
    int32_t walls = 0;
    for (int32_t y = top; y < vgdl_min(top + BLOCK, maze->size.height); y++) {
        for (int32_t x = left; x < vgdl_min(left + BLOCK, maze->size.width); x++, cells++) {
            walls += *vgdl_tile_at(maze, x, y, 0);
        }
    }
    if (walls == 0 || walls == cells) {
        return 0;
    }
    double share = (double)walls / cells;
    return -share * log2(share) - (1 - share) * log2(1 - share);
}

double vgdl_maze_entropy(const vgdl_tilemap *maze) {
    int32_t columns = vgdl_max(1, (maze->size.width - 1) / BLOCK);
    int32_t rows = vgdl_max(1, (maze->size.height - 1) / BLOCK);
    double sum = 0;
    for (int32_t i = 0; i < columns * rows; i++) {
        sum += block_entropy(maze, i % columns * BLOCK, i / columns * BLOCK);
    }
    return sum / (columns * rows);
}

double vgdl_maze_partial_solvability(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch) {
    return ((maze->tiles[0] == VGDL_MAZE_EMPTY) +
            (maze->tiles[vgdl_extent_volume(maze->size) - 1] == VGDL_MAZE_EMPTY) +
            vgdl_maze_solvable(maze, scratch)) /
           3.0;
}

typedef struct maze_judge {
    vgdl_tilemap maze;
    double entropy;
    vgdl_tile_scratch scratch;
} maze_judge;

static double score(void *context, uint8_t *genes) {
    maze_judge *judge = context;
    judge->maze.tiles = genes;
    return vgdl_nearness(vgdl_maze_entropy(&judge->maze), judge->entropy) +
           vgdl_maze_partial_solvability(&judge->maze, &judge->scratch);
}

bool vgdl_directga_maze(const vgdl_directga_settings *settings, uint64_t seed, vgdl_tilemap *maze) {
    bool novel = settings->variant == VGDL_DIRECTGA_NOVELTY;
    int32_t usual_population = novel ? 50 : 100;
    maze_judge judge = {.maze = *maze, .entropy = novel ? 0 : 1};
    vgdl_gene_search search = {
        .length = vgdl_extent_volume(maze->size),
        .values = 2,
        .population = settings->population > 0 ? settings->population : usual_population,
        .generations = settings->generations > 0 ? settings->generations : 100,
        .cuts = 2,
        .flips = true,
        .neighbours = novel ? 15 : 0,
        .novelty = settings->novelty,
        .score = score,
        .context = &judge};
    vgdl_random random = vgdl_random_seeded(seed);
    for (int32_t i = 0; i < search.length; i++) {
        maze->tiles[i] = (uint8_t)vgdl_random_below(&random, 2);
    }
    bool ok = vgdl_search_genes(&search, &random, maze->tiles) && !judge.scratch.failed;
    vgdl_tile_scratch_clear(&judge.scratch);
    return ok;
}

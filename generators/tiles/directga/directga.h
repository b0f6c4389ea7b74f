/* DirectGA, the PCGNN paper's baseline: a genetic search for each level, as its authors ran it. */
#ifndef VGDL_GENERATORS_TILES_DIRECTGA_DIRECTGA_H
#define VGDL_GENERATORS_TILES_DIRECTGA_DIRECTGA_H

#include "generators/tiles/distance.h"

#include <vgdl/options.h>

typedef enum vgdl_directga_variant {
    VGDL_DIRECTGA_PLAIN,
    VGDL_DIRECTGA_PLUS,
    VGDL_DIRECTGA_NOVELTY
} vgdl_directga_variant;

typedef struct vgdl_directga_settings {
    vgdl_directga_variant variant;
    int32_t population, generations; /* 0 for the variant's own */
    vgdl_novelty_kind novelty;
} vgdl_directga_settings;

extern const vgdl_option vgdl_directga_options[];

/* Each fills a flat map, and gives false without memory. */
bool vgdl_directga_maze(const vgdl_directga_settings *settings, uint64_t seed, vgdl_tilemap *maze);
bool vgdl_directga_mario(const vgdl_directga_settings *settings, uint64_t seed,
                         vgdl_tilemap *level);

/* The terms of a maze's fitness. The entropy is the mean over 7 x 7 blocks, less those of the last
 * row and column. */
double vgdl_maze_entropy(const vgdl_tilemap *maze);
double vgdl_maze_partial_solvability(const vgdl_tilemap *maze, vgdl_tile_scratch *scratch);

#endif

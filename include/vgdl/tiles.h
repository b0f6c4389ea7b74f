/* Generators that work on plain grids of characters and need no game: trained networks, searches
 * and methods that learn from examples. */
#ifndef VGDL_TILES_H
#define VGDL_TILES_H

#include <vgdl/diagnostics.h>
#include <vgdl/grid.h>

/* Starts as {0}. Nothing in it need outlive vgdl_tile_generator_create. */
typedef struct vgdl_tile_recipe {
    /* "pcgnn", "directga", "random", "etpkldiv" or "wfc", with options as in "wfc:window=2". NULL
     * means pcgnn if there is a model, and etpkldiv if there are examples. */
    const char *method;
    const char *model;     /* for pcgnn: the path of a model file */
    const char *domain;    /* for directga and random: "maze" or "mario" */
    const vgdl_grid *like; /* for etpkldiv and wfc: the examples */
    int32_t like_count;
} vgdl_tile_recipe;

/* Read-only once made, so threads may share it. */
typedef struct vgdl_tile_generator vgdl_tile_generator;

/* On failure *generator is NULL. */
VGDL_API vgdl_status vgdl_tile_generator_create(const vgdl_tile_recipe *recipe,
                                                vgdl_tile_generator **generator,
                                                vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_tile_generator_free(vgdl_tile_generator *generator);

/* Makes `count` levels, each of which is {0} on failure. A size of 0 by 0 means that of the model,
 * the domain or the first example. Level i depends only on the seed and i. Asking for several at
 * once is faster, since a network makes eight side by side. */
VGDL_API vgdl_status vgdl_generate_tiles(const vgdl_tile_generator *generator, int32_t width,
                                         int32_t height, int64_t seed, vgdl_grid *levels,
                                         int32_t count, vgdl_diagnostics *diagnostics);

#endif

/* A tile generator as a method of `vgdl generate`: every candidate is a fresh level from it. */
#ifndef VGDL_GENERATORS_TILES_SAMPLING_H
#define VGDL_GENERATORS_TILES_SAMPLING_H

#include "generators/method.h"
#include "generators/tiles/generator.h"

typedef struct vgdl_tile_sampler {
    const vgdl_problem *problem;
    vgdl_tile_generator generator;
    vgdl_tilemap map;
} vgdl_tile_sampler;

/* Call it once the generator is made. It takes the wished size, or else the generator's own. */
vgdl_status vgdl_tile_sampler_prepare(vgdl_tile_sampler *sampler, vgdl_diagnostics *diagnostics);
void vgdl_tile_sampler_clear(vgdl_tile_sampler *sampler);

/* For a vgdl_method whose object starts with a vgdl_tile_sampler. */
vgdl_status vgdl_tile_sampler_propose(void *self, const vgdl_search_stats *stats,
                                      vgdl_batch *batch);
vgdl_status vgdl_tile_sampler_build(void *worker, vgdl_candidate *candidate, vgdl_stop stop);

#endif

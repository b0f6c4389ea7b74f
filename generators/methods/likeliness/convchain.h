/* ConvChain (Maxim Gumin): a Markov chain that grows a two-colour texture whose small windows are
 * distributed like those of a sample. */
#ifndef VGDL_GENERATORS_METHODS_LIKELINESS_CONVCHAIN_H
#define VGDL_GENERATORS_METHODS_LIKELINESS_CONVCHAIN_H

#include "support/random.h"

#include <vgdl/agent.h>

enum {
    VGDL_TEXTURE_SAMPLES = 19,
    VGDL_SAMPLE_SIDE = 12,
    VGDL_MAX_RECEPTOR = 4
};

typedef struct vgdl_texture_sample {
    const char *name;
    const char *rows[VGDL_SAMPLE_SIDE]; /* '#' is on the pattern */
} vgdl_texture_sample;

extern const vgdl_texture_sample vgdl_texture_samples[VGDL_TEXTURE_SAMPLES];

/* The weight of each of the 2^(receptor^2) windows: how often it occurs in the sample's eight
 * rotations and reflections, or 0.1 if never. Bit y * receptor + x of its number is a cell. */
void vgdl_weigh_windows(const vgdl_texture_sample *sample, int32_t receptor, float *weights);

/* Fills width x height cells, which wrap round. */
vgdl_status vgdl_grow_texture(const vgdl_texture_sample *sample, int32_t receptor,
                              double temperature, int32_t width, int32_t height,
                              vgdl_random *random, vgdl_stop stop, bool *cells);

#endif

/* Random numbers for agents and generators (SplitMix64). A game's own RNG is in the engine. */
#ifndef VGDL_SUPPORT_RANDOM_H
#define VGDL_SUPPORT_RANDOM_H

#include <vgdl/base.h>

/* One word, so that a checkpoint can store it as it is. */
typedef struct vgdl_random {
    uint64_t state;
} vgdl_random;

/* Scrambles a word; neighbouring inputs give unrelated outputs. */
static inline uint64_t vgdl_mix(uint64_t bits) {
    bits = (bits ^ (bits >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    bits = (bits ^ (bits >> 27)) * UINT64_C(0x94D049BB133111EB);
    return bits ^ (bits >> 31);
}

/* The seed of job number `index` of a run, so that results do not depend on who runs which job. */
static inline uint64_t vgdl_derive_seed(uint64_t seed, uint64_t index) {
    return vgdl_mix(vgdl_mix(seed + UINT64_C(0x9E3779B97F4A7C15)) + index);
}

static inline vgdl_random vgdl_random_seeded(uint64_t seed) {
    return (vgdl_random){vgdl_mix(seed)};
}

static inline uint64_t vgdl_random_bits(vgdl_random *random) {
    random->state += UINT64_C(0x9E3779B97F4A7C15);
    return vgdl_mix(random->state);
}

/* Uniform in 0..count-1, for count > 0. */
static inline int32_t vgdl_random_below(vgdl_random *random, int32_t count) {
    return (int32_t)(((vgdl_random_bits(random) >> 32) * (uint64_t)count) >> 32);
}

/* Uniform in low..high, both included. */
static inline int32_t vgdl_random_between(vgdl_random *random, int32_t low, int32_t high) {
    return low + vgdl_random_below(random, high - low + 1);
}

/* Uniform in [0, 1). */
static inline double vgdl_random_unit(vgdl_random *random) {
    return (double)(vgdl_random_bits(random) >> 11) * 0x1p-53;
}

static inline bool vgdl_random_chance(vgdl_random *random, double probability) {
    return vgdl_random_unit(random) < probability;
}

/* Normal with mean 0 and deviation 1. */
double vgdl_random_gaussian(vgdl_random *random);

/* An index in proportion to its weight (none negative); uniform if all are 0. */
int32_t vgdl_random_weighted(vgdl_random *random, const double *weights, int32_t count);

void vgdl_random_shuffle(vgdl_random *random, void *items, int32_t count, size_t size);

#endif

/* The game's generator: the 48-bit one that java.util.Random documents. */
#ifndef VGDL_ENGINE_RNG_H
#define VGDL_ENGINE_RNG_H

#include "engine/state.h"
#include "support/random.h"

#define VGDL_RNG_FACTOR UINT64_C(0x5DEECE66D)

/* A state keeps the 48 bits at the top of its word, where overflow does the masking. */
enum {
    VGDL_RNG_SHIFT = 16
};

static inline uint32_t next_bits(uint64_t *rng, int32_t bits) {
    *rng = *rng * VGDL_RNG_FACTOR + (11 << VGDL_RNG_SHIFT);
    return (uint32_t)(*rng >> (64 - bits));
}

static inline uint32_t draw_bits(vgdl_state_data *data, int32_t bits) {
    return next_bits(&data->rng, bits);
}

static inline bool is_uncertain(double probability) {
    return probability > 0 && probability < 1;
}

/* Whether a drawn double is below `probability`. */
static inline bool draw_chance(vgdl_state_data *data, double probability) {
    uint64_t high = draw_bits(data, 26);
    uint64_t bits = (high << 27) + draw_bits(data, 27);
    data->used_chance |= is_uncertain(probability);
    return (double)(int64_t)bits * 0x1p-53 < probability;
}

/* One of 0..count-1. */
static inline int32_t draw_pick(vgdl_state_data *data, int32_t count) {
    assert(count > 0);
    uint32_t n = (uint32_t)count;
    uint32_t bits = draw_bits(data, 31);
    data->used_chance |= count > 1;
    if ((n & (n - 1)) == 0) {
        return (int32_t)(((uint64_t)n * bits) >> 31);
    }
    while (bits - bits % n + (n - 1) > INT32_MAX) {
        bits = draw_bits(data, 31);
    }
    return (int32_t)(bits % n);
}

/* draw_pick for a count from 1 to 4, with no division and no branch on the count. */
static inline int32_t draw_small_pick(vgdl_state_data *data, int32_t count) {
    assert(count >= 1 && count <= 4);
    uint32_t bits = draw_bits(data, 31);
    /* Java draws again for the last two values, which would favour 0 and 1 over 2. */
    if (VGDL_RARELY(bits >= INT32_MAX - 1) && count == 3) {
        return draw_pick(data, count);
    }
    uint32_t scaled = (uint32_t)(((uint64_t)count * bits) >> 31);
    data->used_chance |= count > 1;
    /* The mask selects bits % 3 for a count of 3, and `scaled` for the powers of two. */
    return (int32_t)(scaled ^ ((scaled ^ bits % 3) & -(uint32_t)(count == 3)));
}

static inline vgdl_direction draw_direction(vgdl_state_data *data) {
    data->used_chance = true;
    return (vgdl_direction)draw_bits(data, 2);
}

/* In [0, 1), from a second generator, for the choices that GVGAI leaves unseeded. */
static inline double draw_aux(vgdl_state_data *data) {
    vgdl_random side = {data->aux_rng};
    double drawn = vgdl_random_unit(&side);
    data->aux_rng = side.state;
    data->used_chance = true;
    return drawn;
}

#endif

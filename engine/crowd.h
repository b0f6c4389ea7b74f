/* Finds which of many sprites of one cell may overlap another. The answer is a bit for each
 * member, so partners come out in list order, as rules need them; callers test them exactly.
 *
 * A small crowd packs its corners and compares many at once. A large one keeps, for each column
 * and each row of the level, the set of members that reach into it; the AND of the two is near. */
#ifndef VGDL_ENGINE_CROWD_H
#define VGDL_ENGINE_CROWD_H

#include "engine/state.h"
#include "support/numbers.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    VGDL_SMALL_CROWD = 64
};

typedef struct vgdl_crowd {
    const vgdl_level *level;
    int32_t count, words;
    uint64_t *columns, *rows;                            /* by column or row, then by word */
    uint16_t xs[VGDL_SMALL_CROWD], ys[VGDL_SMALL_CROWD]; /* the low halves of the corners */
} vgdl_crowd;

/* The first words of the two columns and two rows that a sprite reaches into. */
typedef struct vgdl_lanes {
    uint64_t *left, *right, *top, *bottom;
} vgdl_lanes;

static inline bool crowd_is_small(const vgdl_crowd *crowd) {
    return crowd->count <= VGDL_SMALL_CROWD;
}

bool vgdl_crowd_clear_lanes(vgdl_crowd *crowd, vgdl_state *state);

/* Prepares for `count` members; a large crowd uses the state's scratch space and can fail. */
static inline bool crowd_open(vgdl_crowd *crowd, vgdl_state *state, int32_t count) {
    crowd->level = state->level;
    crowd->count = count;
    crowd->words = (count + 63) / 64;
    if (!crowd_is_small(crowd)) {
        return vgdl_crowd_clear_lanes(crowd, state);
    }
    /* Comparisons run in whole blocks of 8. */
    size_t last_block = (size_t)(count - 1) & ~(size_t)7;
    memset(crowd->xs + last_block, 0, 8 * sizeof *crowd->xs);
    memset(crowd->ys + last_block, 0, 8 * sizeof *crowd->ys);
    return true;
}

static inline vgdl_lanes crowd_lanes(const vgdl_crowd *crowd, int32_t x, int32_t y) {
    /* A sprite beyond an edge counts as on it, which keeps neighbours neighbours. */
    const vgdl_level *level = crowd->level;
    uint32_t left = (uint32_t)vgdl_clamp(x, 0, (int32_t)level->max_x);
    uint32_t top = (uint32_t)vgdl_clamp(y, 0, (int32_t)level->max_y);
    uint32_t inner = (uint32_t)level->block - 1;
    size_t words = (size_t)crowd->words;
    return (vgdl_lanes){
        crowd->columns + words * cell_of(level, left),
        crowd->columns + words * cell_of(level, left + inner),
        crowd->rows + words * cell_of(level, top),
        crowd->rows + words * cell_of(level, top + inner),
    };
}

/* A member that moves stays in its old lanes too, which only costs a wasted test. */
static inline void crowd_add_to_lanes(vgdl_crowd *crowd, int32_t member, int32_t x, int32_t y) {
    vgdl_lanes lanes = crowd_lanes(crowd, x, y);
    board_add(lanes.left, member);
    board_add(lanes.right, member);
    board_add(lanes.top, member);
    board_add(lanes.bottom, member);
}

static inline void crowd_pack(vgdl_crowd *crowd, int32_t member, const vgdl_body *sprite) {
    crowd->xs[member] = (uint16_t)sprite->x;
    crowd->ys[member] = (uint16_t)sprite->y;
}

static inline void crowd_move(vgdl_crowd *crowd, int32_t member, const vgdl_body *sprite) {
    if (crowd_is_small(crowd)) {
        crowd_pack(crowd, member, sprite);
    } else {
        crowd_add_to_lanes(crowd, member, sprite->x, sprite->y);
    }
}

/* In a large crowd: members 64 * word and up. */
static inline uint64_t crowd_near_lanes(vgdl_lanes lanes, int32_t word) {
    return (lanes.left[word] | lanes.right[word]) & (lanes.top[word] | lanes.bottom[word]);
}

/* In a small crowd. Overlap is (corner - low) <= span, unsigned, on both axes. */
static inline uint64_t crowd_near_packed(const vgdl_crowd *crowd, const vgdl_body *sprite) {
    int32_t inner = crowd->level->block - 1;
    uint16_t low_x = (uint16_t)(sprite->x - inner);
    uint16_t low_y = (uint16_t)(sprite->y - inner);
    uint64_t near = 0;
#ifdef __SSE2__
    __m128i from_x = _mm_set1_epi16((int16_t)low_x);
    __m128i from_y = _mm_set1_epi16((int16_t)low_y);
    __m128i span = _mm_set1_epi16((int16_t)(2 * inner));
    for (int32_t at = 0; at < crowd->count; at += 8) {
        __m128i across = _mm_sub_epi16(_mm_loadu_si128((const __m128i *)(crowd->xs + at)), from_x);
        __m128i down = _mm_sub_epi16(_mm_loadu_si128((const __m128i *)(crowd->ys + at)), from_y);
        __m128i beyond = _mm_or_si128(_mm_subs_epu16(across, span), _mm_subs_epu16(down, span));
        __m128i inside = _mm_cmpeq_epi16(beyond, _mm_setzero_si128());
        near |= (uint64_t)_mm_movemask_epi8(_mm_packs_epi16(inside, _mm_setzero_si128())) << at;
    }
    return near & ~UINT64_C(0) >> (64 - crowd->count);
#else
    for (int32_t at = 0; at < crowd->count; at++) {
        bool inside = (uint16_t)(crowd->xs[at] - low_x) <= 2 * inner &&
                      (uint16_t)(crowd->ys[at] - low_y) <= 2 * inner;
        near |= (uint64_t)inside << at;
    }
    return near;
#endif
}

#endif

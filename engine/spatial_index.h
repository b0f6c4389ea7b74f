/* Finds which of many sprites of one cell may overlap another. The answer is a bit for each
 * member, so partners come out in list order, as rules need them; callers test them exactly.
 *
 * A small index packs its corners and compares many at once. A large one keeps, for each column
 * and each row of the level, the set of members that reach into it; the AND of the two is near. */
#ifndef VGDL_ENGINE_SPATIAL_INDEX_H
#define VGDL_ENGINE_SPATIAL_INDEX_H

#include "engine/state.h"
#include "support/numbers.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum {
    VGDL_SMALL_INDEX = 64
};

typedef struct vgdl_spatial_index {
    const vgdl_level *level;
    int32_t count, words;
    uint64_t *columns, *rows;                            /* by column or row, then by word */
    uint16_t xs[VGDL_SMALL_INDEX], ys[VGDL_SMALL_INDEX]; /* the low halves of the corners */
} vgdl_spatial_index;

/* The first words of the two columns and two rows that a sprite reaches into. */
typedef struct vgdl_bands {
    uint64_t *left, *right, *top, *bottom;
} vgdl_bands;

/* When an index beats comparing every sprite with every other. The numbers were tuned on the
 * benchmark games; they change speed only, never a result. A large index is slower to fill, so it
 * needs more lookups to pay for itself. */
static inline bool worth_indexing(int32_t firsts, int32_t seconds) {
    int32_t min = seconds > VGDL_SMALL_INDEX ? 6 : 3;
    return firsts >= min && seconds > 2 && firsts + seconds > 10;
}

/* A rule gains sooner than the broad phase does: with an index, the many firsts that are near
 * nothing skip gathering partners altogether. */
static inline bool worth_indexing_for_rule(int32_t firsts, int32_t seconds) {
    return worth_indexing(firsts, seconds) || (firsts > 8 && seconds > 0);
}

static inline bool spatial_is_small(const vgdl_spatial_index *spatial) {
    return spatial->count <= VGDL_SMALL_INDEX;
}

bool vgdl_spatial_clear_bands(vgdl_spatial_index *spatial, vgdl_state *state);

/* Prepares for `count` members; a large index uses the state's scratch space and can fail. */
static inline bool spatial_open(vgdl_spatial_index *spatial, vgdl_state *state, int32_t count) {
    assert(count > 0);
    spatial->level = state->level;
    spatial->count = count;
    spatial->words = (count + 63) / 64;
    if (!spatial_is_small(spatial)) {
        return vgdl_spatial_clear_bands(spatial, state);
    }
    /* Comparisons run in whole blocks of 8. */
    size_t last_block = (size_t)(count - 1) & ~(size_t)7;
    memset(spatial->xs + last_block, 0, 8 * sizeof *spatial->xs);
    memset(spatial->ys + last_block, 0, 8 * sizeof *spatial->ys);
    return true;
}

static inline vgdl_bands spatial_bands(const vgdl_spatial_index *spatial, int32_t x, int32_t y) {
    /* A sprite beyond an edge counts as on it, which keeps neighbours neighbours. */
    const vgdl_level *level = spatial->level;
    uint32_t left = (uint32_t)vgdl_clamp(x, 0, (int32_t)level->max_x);
    uint32_t top = (uint32_t)vgdl_clamp(y, 0, (int32_t)level->max_y);
    uint32_t inner = (uint32_t)level->block - 1;
    size_t words = (size_t)spatial->words;
    return (vgdl_bands){
        spatial->columns + words * cell_of(level, left),
        spatial->columns + words * cell_of(level, left + inner),
        spatial->rows + words * cell_of(level, top),
        spatial->rows + words * cell_of(level, top + inner),
    };
}

/* A member that moves stays in its old bands too, which only costs a wasted test. */
static inline void spatial_add_to_bands(vgdl_spatial_index *spatial, int32_t member, int32_t x,
                                        int32_t y) {
    vgdl_bands bands = spatial_bands(spatial, x, y);
    board_add(bands.left, member);
    board_add(bands.right, member);
    board_add(bands.top, member);
    board_add(bands.bottom, member);
}

static inline void spatial_pack(vgdl_spatial_index *spatial, int32_t member,
                                const vgdl_body *sprite) {
    assert(member >= 0 && member < spatial->count && spatial_is_small(spatial));
    spatial->xs[member] = (uint16_t)sprite->x;
    spatial->ys[member] = (uint16_t)sprite->y;
}

static inline void spatial_move(vgdl_spatial_index *spatial, int32_t member,
                                const vgdl_body *sprite) {
    if (spatial_is_small(spatial)) {
        spatial_pack(spatial, member, sprite);
    } else {
        spatial_add_to_bands(spatial, member, sprite->x, sprite->y);
    }
}

/* In a large index: members 64 * word and up. */
static inline uint64_t spatial_near_bands(vgdl_bands bands, int32_t word) {
    return (bands.left[word] | bands.right[word]) & (bands.top[word] | bands.bottom[word]);
}

/* In a small index. Overlap is (corner - low) <= span, unsigned, on both axes. */
static inline uint64_t spatial_near_packed(const vgdl_spatial_index *spatial,
                                           const vgdl_body *sprite) {
    int32_t inner = spatial->level->block - 1;
    uint16_t low_x = (uint16_t)(sprite->x - inner);
    uint16_t low_y = (uint16_t)(sprite->y - inner);
    uint64_t near = 0;
#ifdef __SSE2__
    __m128i from_x = _mm_set1_epi16((int16_t)low_x);
    __m128i from_y = _mm_set1_epi16((int16_t)low_y);
    __m128i span = _mm_set1_epi16((int16_t)(2 * inner));
    for (int32_t at = 0; at < spatial->count; at += 8) {
        __m128i across =
            _mm_sub_epi16(_mm_loadu_si128((const __m128i *)(spatial->xs + at)), from_x);
        __m128i down = _mm_sub_epi16(_mm_loadu_si128((const __m128i *)(spatial->ys + at)), from_y);
        /* A saturating subtraction gives 0 exactly where a value is within the span. */
        __m128i beyond = _mm_or_si128(_mm_subs_epu16(across, span), _mm_subs_epu16(down, span));
        __m128i inside = _mm_cmpeq_epi16(beyond, _mm_setzero_si128());
        near |= (uint64_t)_mm_movemask_epi8(_mm_packs_epi16(inside, _mm_setzero_si128())) << at;
    }
    return near & ~UINT64_C(0) >> (64 - spatial->count);
#else
    for (int32_t at = 0; at < spatial->count; at++) {
        bool inside = (uint16_t)(spatial->xs[at] - low_x) <= 2 * inner &&
                      (uint16_t)(spatial->ys[at] - low_y) <= 2 * inner;
        near |= (uint64_t)inside << at;
    }
    return near;
#endif
}

#endif

/* The broad test before collision rules: which pairs of listed types may touch in this tick. */
#ifndef VGDL_ENGINE_CONTACTS_H
#define VGDL_ENGINE_CONTACTS_H

#include "engine/state.h"

/* Past this, comparing every sprite with every other costs more than a vgdl_crowd does. */
static inline bool is_crowd(int32_t firsts, int32_t seconds) {
    return firsts > 2 && seconds > 2 && firsts + seconds > 10;
}

typedef uint32_t vgdl_unsigned_corners __attribute__((vector_size(16)));

/* The corners at which a sprite of one cell would overlap either rect of another: those with
 * (corner - low) below `span`, unsigned. Both are offset by 2^31, so that a signed comparison,
 * which every processor has, serves. */
typedef struct vgdl_window {
    vgdl_unsigned_corners low;
    vgdl_corners span;
} vgdl_window;

static inline vgdl_window window_round(const vgdl_body *sprite, vgdl_window cell) {
    vgdl_corners own = corners_of(sprite);
    vgdl_corners swapped = __builtin_shufflevector(own, own, 2, 3, 0, 1);
    vgdl_corners exchange = (own ^ swapped) & (own > swapped);
    vgdl_unsigned_corners low = (vgdl_unsigned_corners)(own ^ exchange);
    vgdl_unsigned_corners high = (vgdl_unsigned_corners)(swapped ^ exchange);
    return (vgdl_window){low + cell.low,
                         (vgdl_corners)(high - low + (vgdl_unsigned_corners)cell.span)};
}

/* All ones in a half for which some sprite's corner is in the window. */
static inline vgdl_corners any_within(vgdl_window area, const char *from, const char *end,
                                      size_t stride) {
    vgdl_corners hits = {0};
    for (; from < end; from += stride) {
        vgdl_unsigned_corners corners = (vgdl_unsigned_corners)corners_of((const vgdl_body *)from);
        vgdl_corners inside = (vgdl_corners)(corners - area.low) < area.span;
        hits |= inside & __builtin_shufflevector(inside, inside, 1, 0, 3, 2);
    }
    return hits;
}

VGDL_INLINE bool may_touch(const vgdl_moment *now, const vgdl_pair *pair, vgdl_window cell) {
    const vgdl_roster *few = &now->rosters[pair->first];
    const vgdl_roster *many = &now->rosters[pair->second];
    size_t few_stride = pair->first_stride;
    size_t many_stride = pair->second_stride;
    if (few->count > many->count) {
        few = many;
        many = &now->rosters[pair->first];
        few_stride = many_stride;
        many_stride = pair->first_stride;
    }
    if (VGDL_RARELY(pair->irregular || is_crowd(few->count, many->count))) {
        return few->count > 0;
    }
    const char *sprite = (const char *)now + few->offset;
    const char *others = (const char *)now + many->offset;
    const char *end = others + (size_t)many->count * many_stride;
    vgdl_corners hits = {0};
    for (int32_t left = few->count; left > 0; left--) {
        vgdl_window area = window_round((const vgdl_body *)sprite, cell);
        sprite += few_stride;
        hits |= any_within(area, few == many ? sprite : others, end, many_stride);
    }
    return (((vgdl_corner_pair)hits)[0] | ((vgdl_corner_pair)hits)[1]) != 0;
}

/* Tests the given pairs, on both rects of each sprite so that stepping back needs no new test.
 * Makes the rules of those that may touch due, and gives those pairs. */
static inline uint64_t find_contacts(vgdl_state *state, uint64_t pairs) {
    const vgdl_program *program = state->level->program;
    vgdl_moment *now = state->now;
    uint32_t inner = (uint32_t)state->level->block - 1;
    uint32_t offset = UINT32_C(1) << 31;
    vgdl_window cell = {(vgdl_unsigned_corners){0} + (offset - inner),
                        (vgdl_corners)((vgdl_unsigned_corners){0} + (offset + 2 * inner + 1))};
    uint64_t touching = 0;
    for (; pairs; pairs &= pairs - 1) {
        int32_t bit = __builtin_ctzll(pairs);
        const vgdl_pair *pair = &program->pairs[bit];
        do {
            if (may_touch(now, pair, cell)) {
                touching |= pairs & -pairs;
                now->due_rules |= pair->rules;
            }
        } while (VGDL_RARELY(bit == VGDL_SHARED_BIT) &&
                 ++pair < program->pairs + program->pair_count);
    }
    return touching;
}

#endif

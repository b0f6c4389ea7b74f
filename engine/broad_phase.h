/* The broad test before collision rules: which pairs of listed types may touch in this tick.
 * Invariant: it may report a pair that does not touch, but never misses one that does. */
#ifndef VGDL_ENGINE_BROAD_PHASE_H
#define VGDL_ENGINE_BROAD_PHASE_H

#include "engine/spatial_index.h"

/* The overlap range of both rects of a sprite, and of everything between them. */
static inline vgdl_overlap_range swept_range(const vgdl_body *sprite, vgdl_overlap_range cell) {
    vgdl_corners own = corners_of(sprite);
    vgdl_corners swapped = __builtin_shufflevector(own, own, 2, 3, 0, 1);
    /* A branchless min and max: the XOR swaps the two wherever they are out of order. */
    vgdl_corners exchange = (own ^ swapped) & (own > swapped);
    vgdl_unsigned_corners low = (vgdl_unsigned_corners)(own ^ exchange);
    vgdl_unsigned_corners high = (vgdl_unsigned_corners)(swapped ^ exchange);
    return (vgdl_overlap_range){low + cell.low,
                                (vgdl_corners)(high - low + (vgdl_unsigned_corners)cell.span)};
}

/* All ones in a half for which one of `count` sprites, at least 1, has its corner in the range. */
static inline vgdl_corners any_within(vgdl_overlap_range area, const char *from, int32_t count,
                                      size_t stride) {
    assert(count > 0);
    vgdl_corners hits = {0};
    do {
        vgdl_unsigned_corners corners = (vgdl_unsigned_corners)corners_of((const vgdl_body *)from);
        vgdl_corners inside = (vgdl_corners)(corners - area.low) < area.span;
        hits |= inside & __builtin_shufflevector(inside, inside, 1, 0, 3, 2);
        from += stride;
    } while (--count > 0);
    return hits;
}

static inline bool any_hit(vgdl_corners hits) {
    hits |= __builtin_shufflevector(hits, hits, 2, 3, 2, 3);
    return hits[0] != 0;
}

bool vgdl_may_touch(const vgdl_state *state, const vgdl_pair *pair);

/* Makes the rules due of the pairs from the shared bit on; false if none may touch. */
bool vgdl_find_shared_contacts(vgdl_state *state);

/* Tests the given pairs, on both rects of each sprite so that stepping back needs no new test.
 * Makes the rules of those that may touch due, and gives those pairs. */
static inline uint64_t find_contacts(vgdl_state *state, uint64_t pairs) {
    const vgdl_pair *table = state->level->program->pairs;
    vgdl_state_data *data = state->data;
    uint64_t shared = pairs & bit_of(VGDL_SHARED_BIT);
    uint64_t touching = VGDL_RARELY(shared) && vgdl_find_shared_contacts(state) ? shared : 0;
    /* The commonest case is inlined: one sprite against several lists of others in turn. */
    int32_t lone_type = VGDL_NO_TYPE;
    vgdl_overlap_range area = {0};
    for (pairs ^= shared; pairs; pairs &= pairs - 1) {
        const vgdl_pair *pair = &table[__builtin_ctzll(pairs)];
        const vgdl_sprite_list *many = &data->lists[pair->second];
        if (pair->first != lone_type && data->lists[pair->first].count == 1) {
            lone_type = pair->first;
            area = swept_range(VGDL_FIELD(const vgdl_body, data, data->lists[lone_type].offset),
                               state->level->cell_range);
        }
        if (pair->first == lone_type && pair->is_plain
                ? any_hit(any_within(area, (const char *)data + many->offset, many->count,
                                     pair->second_stride))
                : vgdl_may_touch(state, pair)) {
            touching |= pairs & -pairs;
            data->due_rules |= pair->rules;
        }
    }
    return touching;
}

#endif

#include "engine/contacts.h"

#include <string.h>

/* x, y, last x, last y. The compiler maps these onto the machine's vector instructions. */
typedef int32_t corners __attribute__((vector_size(16)));
typedef uint32_t unsigned_corners __attribute__((vector_size(16)));
typedef int64_t corner_pairs __attribute__((vector_size(16)));

/* The corners at which a sprite of one cell would overlap either rect of another: those with
 * (corner - low) below `span`, unsigned. Both are offset by 2^31, so that a signed comparison,
 * which every processor has, serves. */
typedef struct window {
    unsigned_corners low;
    corners span;
} window;

static inline corners corners_of(const vgdl_body *sprite) {
    corners loaded;
    memcpy(&loaded, sprite, sizeof loaded);
    return loaded;
}

static inline window window_round(const vgdl_body *sprite, uint32_t block) {
    corners own = corners_of(sprite);
    corners swapped = __builtin_shufflevector(own, own, 2, 3, 0, 1);
    corners exchange = (own ^ swapped) & (own > swapped);
    unsigned_corners low = (unsigned_corners)(own ^ exchange);
    unsigned_corners high = (unsigned_corners)(swapped ^ exchange);
    uint32_t offset = UINT32_C(1) << 31;
    return (window){low - (block - 1 + offset), (corners)(high - low + (2 * block - 1 + offset))};
}

/* All ones in a half whose corner is in the window. */
static inline corners within(window area, const vgdl_body *sprite) {
    corners inside = (corners)((unsigned_corners)corners_of(sprite) - area.low) < area.span;
    return inside & __builtin_shufflevector(inside, inside, 1, 0, 3, 2);
}

static inline bool may_touch(const vgdl_state *state, const vgdl_pair *pair) {
    const vgdl_kind *few = &state->kinds[pair->first];
    const vgdl_kind *many = &state->kinds[pair->second];
    int32_t few_count = state->now->rosters[pair->first].count;
    int32_t many_count = state->now->rosters[pair->second].count;
    if (few_count > many_count) {
        few = many;
        many = &state->kinds[pair->first];
        few_count = many_count;
        many_count = state->now->rosters[pair->first].count;
    }
    if (VGDL_RARELY(pair->irregular || is_crowd(few_count, many_count))) {
        return few_count > 0;
    }
    const vgdl_body *sprite = record_at(state, few, 0);
    const vgdl_body *others = record_at(state, many, 0);
    const vgdl_body *end = record_at(state, many, many_count);
    corners hits = {0};
    for (int32_t i = 0; i < few_count; i++) {
        window area = window_round(sprite, (uint32_t)state->level->block);
        sprite = next_record(few, sprite);
        for (const vgdl_body *other = few == many ? sprite : others; other < end;
             other = next_record(many, other)) {
            hits |= within(area, other);
        }
    }
    return (((corner_pairs)hits)[0] | ((corner_pairs)hits)[1]) != 0;
}

uint64_t vgdl_find_contacts(vgdl_state *state, uint64_t pairs) {
    const vgdl_program *program = state->level->program;
    uint64_t touching = 0;
    for (; pairs; pairs &= pairs - 1) {
        int32_t bit = __builtin_ctzll(pairs);
        for (int32_t i = bit; i < end_of_bit(bit, program->pair_count); i++) {
            if (may_touch(state, &program->pairs[i])) {
                touching |= bit_of(bit);
                state->now->due_rules |= program->pairs[i].rules;
            }
        }
    }
    return touching;
}

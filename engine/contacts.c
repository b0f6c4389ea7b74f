#include "engine/contacts.h"

bool vgdl_may_touch(const vgdl_state *state, const vgdl_pair *pair) {
    const vgdl_roster *few = &state->now->rosters[pair->first];
    const vgdl_roster *many = &state->now->rosters[pair->second];
    size_t few_stride = pair->first_stride;
    size_t many_stride = pair->second_stride;
    if (few->count > many->count) {
        few = many;
        many = &state->now->rosters[pair->first];
        few_stride = many_stride;
        many_stride = pair->first_stride;
    }
    if (pair->irregular || is_crowd(few->count, many->count)) {
        return few->count > 0;
    }
    const char *sprite = (const char *)state->now + few->offset;
    const char *others = (const char *)state->now + many->offset;
    bool with_itself = few == many;
    vgdl_corners hits = {0};
    for (int32_t left = few->count - with_itself; left > 0; left--) {
        vgdl_overlap_range area = window_round((const vgdl_body *)sprite, state->level->window);
        sprite += few_stride;
        hits |= any_within(area, with_itself ? sprite : others, with_itself ? left : many->count,
                           many_stride);
    }
    return any_hit(hits);
}

bool vgdl_find_shared_contacts(vgdl_state *state) {
    const vgdl_program *program = state->level->program;
    bool any = false;
    for (int32_t i = VGDL_SHARED_BIT; i < program->pair_count; i++) {
        const vgdl_pair *pair = &program->pairs[i];
        if (count_of(state, pair->first) > 0 && count_of(state, pair->second) > 0 &&
            vgdl_may_touch(state, pair)) {
            state->now->due_rules |= pair->rules;
            any = true;
        }
    }
    return any;
}

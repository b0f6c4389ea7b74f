#include "engine/broad_phase.h"

bool vgdl_may_touch(const vgdl_state *state, const vgdl_pair *pair) {
    const vgdl_sprite_list *few = &state->data->lists[pair->first];
    const vgdl_sprite_list *many = &state->data->lists[pair->second];
    size_t few_stride = pair->first_stride;
    size_t many_stride = pair->second_stride;
    if (few->count > many->count) {
        few = many;
        many = &state->data->lists[pair->first];
        few_stride = many_stride;
        many_stride = pair->first_stride;
    }
    if (pair->irregular || worth_indexing(few->count, many->count)) {
        return few->count > 0;
    }
    const char *sprite = (const char *)state->data + few->offset;
    const char *others = (const char *)state->data + many->offset;
    bool with_itself = few == many;
    vgdl_corners hits = {0};
    for (int32_t left = few->count - with_itself; left > 0; left--) {
        vgdl_overlap_range area = swept_range((const vgdl_body *)sprite, state->level->cell_range);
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
            state->data->due_rules |= pair->rules;
            any = true;
        }
    }
    return any;
}

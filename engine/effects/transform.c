/* Effects that turn one sprite into another. */
#include "engine/effects.h"

/* What all transformations share: place, holdings and player pass to the successor. */
static void replace_with(vgdl_state *state, vgdl_body *successor, vgdl_body *old,
                         bool with_orientation) {
    const vgdl_kind *successor_kind = kind_of(state, successor);
    const vgdl_kind *old_kind = kind_of(state, old);
    if (with_orientation) {
        vgdl_set_orientation(successor_kind, successor, orientation_of(old_kind, old));
    }
    successor->last_x = old->last_x;
    successor->last_y = old->last_y;
    if (successor_kind->at.size) {
        vgdl_size *size = VGDL_FIELD(vgdl_size, successor, successor_kind->at.size);
        size->last_width = size_of(old_kind, old).last_width;
        size->last_height = size_of(old_kind, old).last_height;
    }
    int32_t slots = old_kind->at.holdings ? state->level->program->holding_count : 0;
    assert(slots == 0 || successor_kind->at.holdings);
    for (int32_t slot = 0; slot < slots; slot++) {
        int32_t held = VGDL_FIELD(int32_t, old, old_kind->at.holdings)[slot];
        VGDL_FIELD(int32_t, successor, successor_kind->at.holdings)[slot] = held > 0 ? held : 0;
    }
    if (is_avatar(old_kind) && !is_avatar(successor_kind)) {
        vgdl_kill(state, old);
        return;
    }
    if (is_avatar(old_kind)) {
        uint8_t player = VGDL_FIELD(vgdl_avatar_field, old, old_kind->at.own)->player;
        VGDL_FIELD(vgdl_avatar_field, successor, successor_kind->at.own)->player = player;
        state->data->avatars[player] = ref_of(state, successor);
    }
    vgdl_drop(state, old);
}

static bool both_oriented(const vgdl_body *a, const vgdl_body *b) {
    return has_flag(a, VGDL_BODY_ORIENTED) && has_flag(b, VGDL_BODY_ORIENTED);
}

/* Accepts a creation that failed. */
static void become(vgdl_state *state, const vgdl_rule *rule, vgdl_body *successor, vgdl_body *old) {
    if (!successor) {
        return;
    }
    const vgdl_kind *kind = kind_of(state, successor);
    if (kind->at.health) {
        VGDL_FIELD(vgdl_health, successor, kind->at.health)->points =
            health_of(kind_of(state, old), old).points;
    }
    replace_with(state, successor, old,
                 rule->force_orientation ||
                     (both_oriented(successor, old) && successor->heading == VGDL_DIRECTION_NONE));
    if (rule->kill_second) {
        vgdl_drop(state, state->second);
    }
}

static void transform_first(vgdl_state *state, const vgdl_rule *rule, int32_t type, bool forced) {
    vgdl_body *successor =
        (forced ? vgdl_create_forced : vgdl_create)(state, type, state->first->x, state->first->y);
    become(state, rule, successor, state->first);
}

uint32_t vgdl_effect_transform_to(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    if (!has_flag(state->first, VGDL_BODY_DEAD)) {
        transform_first(state, compiled->rule, compiled->rule->stype, false);
    }
    return compiled->default_result;
}

uint32_t vgdl_effect_transform_to_random_child(vgdl_state *state,
                                               const vgdl_compiled_rule *compiled) {
    int32_t parent = compiled->rule->stype;
    vgdl_list family = family_of(state->level->program->description, parent);
    if (family.count > 1) {
        int32_t place = draw_pick(state->data, family.count - 1);
        place += place >= state->kinds[parent].type->ancestors.count;
        transform_first(state, compiled->rule, family.items[place], false);
    }
    return compiled->default_result;
}

uint32_t vgdl_effect_transform_to_all(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    int32_t count = count_of(state, rule->stype);
    for (vgdl_ref ref = {rule->stype, 0}; ref.index < count; ref.index++) {
        const vgdl_body *old = record_of(state, ref);
        vgdl_body *successor = vgdl_create_forced(state, rule->stype_to, old->x, old->y);
        become(state, rule, successor, record_of(state, ref));
    }
    state->work_left -= count / 4;
    return compiled->default_result;
}

uint32_t vgdl_effect_transform_if_count(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    int32_t count = vgdl_family_total(state, rule->stype_count);
    if (count >= rule->geq && count <= rule->leq) {
        transform_first(state, rule, rule->stype, true);
        return VGDL_RESULT_SCORE | VGDL_RESULT_COUNT;
    }
    if (rule->estype == VGDL_NO_TYPE) {
        return VGDL_RESULT_FAILED;
    }
    transform_first(state, rule, rule->estype, true);
    return VGDL_RESULT_COUNT_ELSE;
}

uint32_t vgdl_effect_transform_to_singleton(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    int32_t count = count_of(state, rule->stype);
    for (vgdl_ref ref = {rule->stype, 0}; ref.index < count; ref.index++) {
        vgdl_body *old = record_of(state, ref);
        vgdl_body *successor = vgdl_create(state, rule->stype_other, old->x, old->y);
        if (successor) {
            old = record_of(state, ref);
            replace_with(state, successor, old, both_oriented(successor, old));
        }
    }
    state->work_left -= count / 4;
    vgdl_body *successor = vgdl_create(state, rule->stype, state->first->x, state->first->y);
    if (!successor) {
        return compiled->default_result;
    }
    replace_with(state, successor, state->first, both_oriented(successor, state->first));
    if (rule->take_orientation) {
        vgdl_vector facing = orientation_of(second_kind(state), state->second);
        set_flag(successor, VGDL_BODY_ORIENTED, true);
        vgdl_set_orientation(kind_of(state, successor), successor,
                             (vgdl_vector){-facing.x, -facing.y});
    }
    return compiled->default_result;
}

/* Effects that kill. */
#include "engine/effects.h"

static uint32_t kill_if(vgdl_state *state, const vgdl_compiled_rule *compiled, bool held) {
    if (held) {
        vgdl_kill(state, state->first);
    }
    if (compiled->reach & VGDL_REACH_CONDITIONAL) {
        return scores_if(compiled, held);
    }
    return held ? compiled->default_result : compiled->default_result | VGDL_RESULT_FAILED;
}

uint32_t vgdl_effect_kill_sprite(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_kill(state, state->first);
    return compiled->default_result;
}

uint32_t vgdl_effect_kill_both(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_kill(state, state->first);
    vgdl_kill(state, state->second);
    return compiled->default_result;
}

uint32_t vgdl_effect_kill_all(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    int32_t type = compiled->rule->stype;
    for (int32_t i = 0; i < count_of(state, type); i++) {
        vgdl_kill(state, record_of(state, (vgdl_ref){type, i}));
    }
    state->work_left -= count_of(state, type) / 16;
    return compiled->default_result;
}

uint32_t vgdl_effect_kill_if_alive(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return kill_if(state, compiled, !has_flag(state->second, VGDL_BODY_DOOMED));
}

uint32_t vgdl_effect_kill_if_has_less(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    return kill_if(state, compiled, holding_of(state, state->first, rule->resource) <= rule->limit);
}

uint32_t vgdl_effect_kill_if_has_more(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    return kill_if(state, compiled, holding_of(state, state->first, rule->resource) >= rule->limit);
}

uint32_t vgdl_effect_kill_if_other_has_more(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    bool enough = holding_of(state, state->second, rule->resource) >= rule->limit;
    if (enough && rule->subtract) {
        vgdl_add_resource(state, state->second, rule->resource, -(int64_t)rule->limit);
    }
    return kill_if(state, compiled, enough);
}

uint32_t vgdl_effect_kill_if_from_above(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_body *b = state->second;
    int64_t middle = (int64_t)b->last_y + size_of(second_kind(state), b).height / 2;
    return kill_if(state, compiled, state->first->last_y > middle && b->y > b->last_y);
}

static uint32_t kill_by_approach(vgdl_state *state, const vgdl_compiled_rule *compiled,
                                 bool if_frontal) {
    vgdl_vector own = course_of(state->first);
    vgdl_vector other = course_of(state->second);
    bool frontal = is_none((vgdl_vector){own.x + other.x, own.y + other.y});
    return kill_if(state, compiled, is_none(own) || frontal == if_frontal);
}

uint32_t vgdl_effect_kill_if_frontal(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return kill_by_approach(state, compiled, true);
}

uint32_t vgdl_effect_kill_if_not_frontal(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return kill_by_approach(state, compiled, false);
}

static double meeting_speed(const vgdl_state *state) {
    const vgdl_kind *a = first_kind(state);
    const vgdl_kind *b = second_kind(state);
    if (a->type->is_static) {
        return speed_of(b, state->second);
    }
    if (b->type->is_static) {
        return speed_of(a, state->first);
    }
    vgdl_vector own = orientation_of(a, state->first);
    vgdl_vector other = orientation_of(b, state->second);
    return length_of((vgdl_vector){own.x - other.x, own.y - other.y});
}

uint32_t vgdl_effect_kill_if_slow(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return kill_if(state, compiled, meeting_speed(state) < compiled->rule->limit_speed);
}

uint32_t vgdl_effect_kill_if_fast(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return kill_if(state, compiled, meeting_speed(state) > compiled->rule->limit_speed);
}

uint32_t vgdl_effect_kill_if_not_upright(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    double angle = fmod(rotation_of(first_kind(state), state->first) + 2 * M_PI, 2 * M_PI);
    return kill_if(state, compiled, !(angle > 4.4 && angle < 5));
}

/* Effects that create sprites. */
#include "engine/effects.h"

static void create_on_first(vgdl_state *state, int32_t type) {
    vgdl_create(state, type, state->first->x, state->first->y);
}

uint32_t vgdl_effect_clone_sprite(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    create_on_first(state, state->first->type);
    return compiled->default_result;
}

uint32_t vgdl_effect_spawn(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    if (!draw_chance(state->data, compiled->rule->prob)) {
        return compiled->default_result | VGDL_RESULT_FAILED;
    }
    create_on_first(state, compiled->rule->stype);
    return compiled->default_result;
}

static uint32_t spawn_beside_second(vgdl_state *state, const vgdl_compiled_rule *compiled,
                                    vgdl_direction way, bool from_last) {
    vgdl_rect rect = rect_of(second_kind(state), state->second);
    vgdl_rect last = last_of(second_kind(state), state->second);
    if (!draw_chance(state->data, compiled->rule->prob) || (from_last && overlap(rect, last))) {
        return compiled->default_result | VGDL_RESULT_FAILED;
    }
    vgdl_rect from = from_last ? last : rect;
    int64_t block = state->level->block;
    vgdl_create(state, compiled->rule->stype, from.x + vgdl_direction_x(way) * block,
                from.y + vgdl_direction_y(way) * block);
    return compiled->default_result;
}

uint32_t vgdl_effect_spawn_behind(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return spawn_beside_second(state, compiled, VGDL_DIRECTION_NONE, true);
}

uint32_t vgdl_effect_spawn_above(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return spawn_beside_second(state, compiled, VGDL_DIRECTION_UP, compiled->rule->step_back);
}

uint32_t vgdl_effect_spawn_below(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return spawn_beside_second(state, compiled, VGDL_DIRECTION_DOWN, compiled->rule->step_back);
}

uint32_t vgdl_effect_spawn_left(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return spawn_beside_second(state, compiled, VGDL_DIRECTION_LEFT, compiled->rule->step_back);
}

uint32_t vgdl_effect_spawn_right(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return spawn_beside_second(state, compiled, VGDL_DIRECTION_RIGHT, compiled->rule->step_back);
}

uint32_t vgdl_effect_spawn_if_has_more(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    bool held = draw_chance(state->data, rule->prob) &&
                holding_of(state, state->first, rule->resource) >= rule->limit;
    if (held) {
        create_on_first(state, rule->stype);
        vgdl_add_resource(state, state->first, rule->resource, -(int64_t)rule->spend);
    }
    return scores_if(compiled, held);
}

uint32_t vgdl_effect_spawn_if_has_less(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    bool held = draw_chance(state->data, rule->prob) &&
                holding_of(state, state->first, rule->resource) <= rule->limit;
    if (held) {
        create_on_first(state, rule->stype);
    }
    return scores_if(compiled, held);
}

uint32_t vgdl_effect_spawn_if_counter_sub_types(vgdl_state *state,
                                                const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    bool held = vgdl_family_alive(state, rule->stype_count) == rule->limit &&
                vgdl_family_kinds(state, rule->stype_count) / 2 == rule->sub_types_num;
    create_on_first(state, held ? rule->stype : rule->estype);
    return (compiled->default_result & VGDL_RESULT_COUNT_ELSE) |
           (held ? VGDL_RESULT_SCORE | VGDL_RESULT_COUNT : VGDL_RESULT_FAILED);
}

static void update_spawner(const vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                           int32_t product) {
    vgdl_emitter *emitter = VGDL_FIELD(vgdl_emitter, sprite, kind->at.own);
    switch (kind->type->sprite_class) {
    case VGDL_CLASS_SPAWN_POINT:
    case VGDL_CLASS_BOMBER:
    case VGDL_CLASS_RANDOM_BOMBER:
        emitter->product = product;
        return;
    case VGDL_CLASS_BOMBER_RANDOM_MISSILE:
        for (int32_t i = 0; state->second && i < kind->type->stypes.count; i++) {
            if (emitter->choices[i] == state->second->type) {
                emitter->choices[i] = product;
                return;
            }
        }
        return;
    default:
        return;
    }
}

uint32_t vgdl_effect_update_spawn_type(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_list family = family_of(state->level->program->description, compiled->rule->spawn_point);
    for (int32_t i = 0; i < family.count; i++) {
        const vgdl_kind *kind = &state->kinds[family.items[i]];
        int32_t count = kind->at.own ? count_of(state, kind->number) : 0;
        for (int32_t index = 0; index < count; index++) {
            update_spawner(state, kind, record_at(state, kind, index), compiled->rule->stype);
        }
        state->work_left -= count / 16;
    }
    return compiled->default_result;
}

/* Effects on what a sprite or its player has: resources, health and score. */
#include "engine/effects.h"

void vgdl_add_resource(vgdl_state *state, vgdl_body *sprite, int32_t resource, int64_t amount) {
    int32_t *held = holding_place(state, sprite, resource);
    if (held) {
        *held = *held + amount > 0 ? saturate(*held + amount) : 0;
    }
}

/* How much more of a resource a sprite can hold. */
static int64_t spare_capacity(const vgdl_state *state, const vgdl_body *sprite, int32_t resource) {
    int64_t limit = resource >= 0 ? state->kinds[resource].type->resource_limit : 0;
    return limit - holding_of(state, sprite, resource);
}

uint32_t vgdl_effect_collect_resource(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_type *pickup = first_kind(state)->type;
    if (!(pickup->traits & VGDL_TRAIT_RESOURCE)) {
        return compiled->default_result;
    }
    int64_t capacity = spare_capacity(state, state->second, pickup->resource);
    if (capacity > 0) {
        vgdl_add_resource(state, state->second, pickup->resource,
                          pickup->value < capacity ? pickup->value : capacity);
        vgdl_drop(state, compiled->rule->kill_resource ? state->first : NULL);
    }
    return scores_if(compiled, capacity > 0);
}

uint32_t vgdl_effect_collect_resource_if_held(vgdl_state *state,
                                              const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    const vgdl_type *pickup = first_kind(state)->type;
    if (!(pickup->traits & VGDL_TRAIT_RESOURCE)) {
        return compiled->default_result;
    }
    if (holding_of(state, state->second, rule->held_resource) < rule->value) {
        return scores_if(compiled, false);
    }
    bool fits = pickup->value <= spare_capacity(state, state->second, pickup->resource);
    if (fits) {
        vgdl_add_resource(state, state->second, pickup->resource, pickup->value);
    }
    if (rule->kill_resource) {
        vgdl_kill(state, state->first);
    }
    return scores_if(compiled, fits);
}

uint32_t vgdl_effect_change_resource(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    bool fits = rule->value <= spare_capacity(state, state->first, rule->resource);
    if (fits) {
        vgdl_add_resource(state, state->first, rule->resource, rule->value);
        vgdl_drop(state, rule->kill_resource ? state->second : NULL);
    }
    return scores_if(compiled, fits);
}

static vgdl_health *health_place(const vgdl_state *state, vgdl_body *sprite) {
    return VGDL_FIELD(vgdl_health, sprite, kind_of(state, sprite)->at.health);
}

static void heal(vgdl_state *state, const vgdl_rule *rule, int64_t points) {
    vgdl_health *health = health_place(state, state->first);
    health->points = saturate(points);
    health->max = health->points > health->max ? health->points : health->max;
    if (rule->kill_second && state->second) {
        vgdl_kill(state, state->second);
    }
}

uint32_t vgdl_effect_add_health_points(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    int64_t points = (int64_t)health_place(state, state->first)->points + compiled->rule->value;
    bool fits = points < first_kind(state)->type->limit_health_points;
    if (fits) {
        heal(state, compiled->rule, points);
    }
    return scores_if(compiled, fits);
}

uint32_t vgdl_effect_add_health_points_to_max(vgdl_state *state,
                                              const vgdl_compiled_rule *compiled) {
    int64_t points = (int64_t)health_place(state, state->first)->points + compiled->rule->value;
    int64_t limit = first_kind(state)->type->limit_health_points;
    heal(state, compiled->rule, points < limit ? points : limit);
    return scores_if(compiled, true);
}

uint32_t vgdl_effect_subtract_health_points(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    vgdl_body *victim = state->first;
    vgdl_list family = family_of(state->level->program->description, rule->stype);
    for (int32_t i = 0; i < family.count; i++) {
        if (count_of(state, family.items[i]) > 0) {
            victim = record_of(state, (vgdl_ref){family.items[i], 0});
        }
    }
    if (!victim) {
        return compiled->default_result;
    }
    vgdl_health *health = health_place(state, victim);
    health->points = saturate((int64_t)health->points - rule->value);
    if (health->points > rule->limit) {
        return compiled->default_result;
    }
    vgdl_kill(state, victim);
    return compiled->default_result | VGDL_RESULT_KILLED;
}

static void remove_score_of(vgdl_state *state, const vgdl_rule *rule, const vgdl_body *sprite) {
    if (!has_flag(sprite, VGDL_BODY_AVATAR)) {
        return;
    }
    int32_t player = player_of(state, sprite);
    if (player >= 0) {
        state->data->scores[player] = 0;
    }
    vgdl_drop(state, rule->kill_second ? state->second : NULL);
}

uint32_t vgdl_effect_remove_score(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    if (rule->stype < 0) {
        remove_score_of(state, rule, state->first);
    } else if (is_avatar(&state->kinds[rule->stype])) {
        for (vgdl_ref ref = {rule->stype, 0}; ref.index < count_of(state, ref.type); ref.index++) {
            remove_score_of(state, rule, record_of(state, ref));
        }
        state->work_left -= count_of(state, rule->stype) / 16;
    }
    return compiled->default_result;
}

#include "agents/solver/rules.h"

#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

static void read_terminations(vgdl_search_rules *rules) {
    const vgdl_description *description = rules->description;
    rules->last_tick = VGDL_MAX_TICKS;
    for (int32_t i = 0; i < description->termination_count; i++) {
        const vgdl_termination *ending = &description->terminations[i];
        rules->score_matters |= ending->count_score;
        if (ending->condition == VGDL_CONDITION_TIMEOUT) {
            /* Coming later to the same sprites is of no use unless time itself can win. */
            rules->tick_matters |= vgdl_termination_can_win(ending, rules->player);
            rules->last_tick = vgdl_min(rules->last_tick, vgdl_max(ending->limit, 0));
        }
    }
    rules->time_wins = rules->tick_matters;
}

static void read_types(vgdl_search_rules *rules) {
    const vgdl_description *description = rules->description;
    for (int32_t number = 0; number < description->type_count; number++) {
        const vgdl_type *type = &description->types[number];
        bool is_avatar = type->traits & VGDL_TRAIT_AVATAR;
        vgdl_type_set products = vgdl_set_of_list(type->products);
        if (!is_avatar && (type->speed != 0 || type->products.count > 0)) {
            vgdl_type_set_add(&rules->ordered, number);
        }
        if (type->traits & VGDL_TRAIT_CHASER) {
            /* Of equally near targets, a chaser takes the first. */
            vgdl_set_grow(&rules->ordered, vgdl_set_of_family(description, type->stype));
            for (int32_t i = 0; i < type->stypes.count; i++) {
                vgdl_set_grow(&rules->ordered,
                              vgdl_set_of_family(description, type->stypes.items[i]));
            }
            vgdl_type_set_add(&rules->steered, number);
        }
        vgdl_set_grow(&rules->transient, products);
        vgdl_set_grow(&rules->steered, is_avatar ? products : (vgdl_type_set){0});
        if (type->traits & VGDL_TRAIT_RESOURCE) {
            vgdl_type_set_add(&rules->resources, type->resource);
        }
    }
}

/* Whether what the rule does to one sprite depends on those that it served before. */
static bool serves_in_turn(const vgdl_description *description, const vgdl_rule *rule) {
    vgdl_type_set products = {0};
    vgdl_rule_products(description, rule, &products);
    VGDL_EACH_TYPE(number, products) {
        const vgdl_type *type = &description->types[number];
        bool singleton = type->singleton;
        for (int32_t i = 0; i < type->ancestors.count; i++) {
            singleton |= description->types[type->ancestors.items[i]].singleton;
        }
        if (singleton) {
            return true;
        }
    }
    return rule->effect == VGDL_EFFECT_TRANSFORM_IF_COUNT ||
           rule->effect == VGDL_EFFECT_TRANSFORM_TO_SINGLETON ||
           rule->effect == VGDL_EFFECT_SPAWN_IF_COUNTER_SUB_TYPES;
}

static void read_rule(vgdl_search_rules *rules, const vgdl_rule *rule) {
    const vgdl_description *description = rules->description;
    vgdl_type_set firsts = vgdl_set_of_family(description, rule->first);
    vgdl_type_set seconds = vgdl_set_of_family(description, rule->second);
    /* When sprites of one type meet, the earlier is served first; undoAll serves them alike. */
    if (rule->effect != VGDL_EFFECT_UNDO_ALL) {
        vgdl_set_grow(&rules->ordered, vgdl_set_both(firsts, seconds));
    }
    if (serves_in_turn(description, rule)) {
        vgdl_set_grow(&rules->ordered, vgdl_set_either(firsts, seconds));
    }
    if (rule->effect == VGDL_EFFECT_SUBTRACT_HEALTH_POINTS ||
        rule->effect == VGDL_EFFECT_TRANSFORM_TO_ALL) {
        vgdl_set_grow(&rules->ordered, vgdl_set_of_family(description, rule->stype));
    }
    if (rule->effect == VGDL_EFFECT_BOUNCE_FORWARD || rule->effect == VGDL_EFFECT_PULL_WITH_IT ||
        rule->effect == VGDL_EFFECT_ATTRACT_GAZE) {
        vgdl_set_grow(&rules->steered, firsts);
    }
    vgdl_type_set_add(&rules->resources, rule->resource);
}

/* What a steered sprite turns into or makes is steered too, and transient if that is. */
static void follow_products(vgdl_search_rules *rules) {
    const vgdl_relaxation *relaxation = &rules->relaxation;
    for (bool grew = true; grew;) {
        grew = false;
        for (int32_t i = 0; i < relaxation->rule_count; i++) {
            if (vgdl_sets_meet(relaxation->rules[i].firsts, rules->steered)) {
                grew |= vgdl_set_grow(&rules->steered, relaxation->rules[i].creates);
            }
            if (vgdl_sets_meet(relaxation->rules[i].firsts, rules->transient) &&
                vgdl_sets_meet(relaxation->rules[i].firsts, rules->steered)) {
                grew |= vgdl_set_grow(&rules->transient, relaxation->rules[i].creates);
            }
        }
    }
}

bool vgdl_search_rules_read(vgdl_search_rules *rules, const vgdl_description *description,
                            int32_t player) {
    *rules = (vgdl_search_rules){.description = description, .player = player};
    if (!vgdl_relaxation_create(&rules->relaxation, description, player)) {
        return false;
    }
    read_terminations(rules);
    read_types(rules);
    for (int32_t i = 0; i < description->rule_count; i++) {
        read_rule(rules, &description->rules[i]);
    }
    follow_products(rules);
    for (int32_t i = 0; i < description->termination_count; i++) {
        const vgdl_termination *ending = &description->terminations[i];
        for (int32_t k = 0; vgdl_termination_can_win(ending, player) && k < 3; k++) {
            rules->goals_spawn |= vgdl_sets_meet(vgdl_set_of_family(description, ending->stypes[k]),
                                                 rules->transient);
        }
    }
    vgdl_push_rules_read(&rules->push, description);
    return true;
}

void vgdl_search_rules_clear(vgdl_search_rules *rules) {
    vgdl_relaxation_clear(&rules->relaxation);
}

/* A weapon that can hit nothing multiplies the states of a search, and changes no win. */
#include "agents/solver/rules.h"
#include "vgdl/analysis/sets.h"

static bool only_fires(const vgdl_type *avatar) {
    return avatar->sprite_class == VGDL_CLASS_SHOOT_AVATAR ||
           avatar->sprite_class == VGDL_CLASS_FLAK_AVATAR ||
           avatar->sprite_class == VGDL_CLASS_ONGOING_SHOOT_AVATAR;
}

static bool names_any(const vgdl_description *description, int32_t named, vgdl_type_set types) {
    return vgdl_sets_meet(vgdl_set_of_family(description, named), types);
}

static bool changes_tallies(const vgdl_search_rules *rules, const vgdl_rule *rule) {
    bool changes = false;
    for (int32_t i = 0; i < rules->description->counter_count; i++) {
        changes |= rule->counter[i] != 0 || rule->counter_else[i] != 0;
    }
    for (int32_t i = 0; rules->score_matters && i < rules->description->player_count; i++) {
        changes |= rule->score_change[i] != 0;
    }
    return changes;
}

/* Whether the rule lets a shot, or the ammunition that it took, bear on anything but shots. */
static bool notices_shots(const vgdl_search_rules *rules, int32_t number, vgdl_type_set shots,
                          vgdl_type_set ammunition, vgdl_type_set types) {
    const vgdl_rule *rule = &rules->description->rules[number];
    const vgdl_relaxed_rule *relaxed = &rules->relaxation.rules[number];
    if (rule->effect != VGDL_EFFECT_ADD_TIMER &&
        (!vgdl_sets_meet(relaxed->firsts, types) ||
         (rule->trigger == VGDL_TRIGGER_COLLISION && !vgdl_sets_meet(relaxed->seconds, types)))) {
        return false;
    }
    bool acts_on_first_alone =
        (rule->effect == VGDL_EFFECT_KILL_SPRITE || rule->effect == VGDL_EFFECT_STEP_BACK) &&
        !changes_tallies(rules, rule);
    return (vgdl_sets_meet(relaxed->firsts, shots) && !acts_on_first_alone) ||
           vgdl_sets_meet(relaxed->seconds, shots) || vgdl_sets_meet(relaxed->creates, shots) ||
           names_any(rules->description, rule->stype, shots) ||
           names_any(rules->description, rule->stype_count, shots) ||
           vgdl_type_set_has(&ammunition, rule->resource) ||
           vgdl_type_set_has(&ammunition, rule->held_resource);
}

static bool type_notices_shots(const vgdl_description *description, int32_t number,
                               vgdl_type_set shots) {
    const vgdl_type *type = &description->types[number];
    if (vgdl_type_set_has(&shots, number)) {
        bool has_singleton_ancestor = false;
        for (int32_t i = 0; i < type->ancestors.count; i++) {
            has_singleton_ancestor |= description->types[type->ancestors.items[i]].singleton;
        }
        return has_singleton_ancestor || type->solid ||
               (type->traits & (VGDL_TRAIT_SPAWNER | VGDL_TRAIT_AVATAR));
    }
    bool notices =
        !(type->traits & VGDL_TRAIT_AVATAR) && names_any(description, type->stype, shots);
    for (int32_t i = 0; !(type->traits & VGDL_TRAIT_AVATAR) && i < type->stypes.count; i++) {
        notices |= names_any(description, type->stypes.items[i], shots);
    }
    return notices;
}

static bool is_named_but_to_collect(const vgdl_search_rules *rules, int32_t type) {
    const vgdl_description *description = rules->description;
    const vgdl_type_set alone = vgdl_set_of(type);
    bool named = false;
    for (int32_t i = 0; i < description->termination_count; i++) {
        for (int32_t k = 0; k < 3; k++) {
            named |= names_any(description, description->terminations[i].stypes[k], alone);
        }
    }
    for (const vgdl_rule *rule = description->rules;
         rule < description->rules + description->rule_count; rule++) {
        bool collects =
            rule->effect == VGDL_EFFECT_COLLECT_RESOURCE && !changes_tallies(rules, rule);
        named |= (names_any(description, rule->first, alone) && !collects) ||
                 names_any(description, rule->second, alone) ||
                 names_any(description, rule->stype_count, alone);
    }
    return named;
}

bool vgdl_use_is_idle(const vgdl_search_rules *rules, const vgdl_closure *closure) {
    const vgdl_description *description = rules->description;
    const vgdl_type_set types = vgdl_set_either(closure->present, closure->creatable);
    vgdl_type_set shots = {0};
    vgdl_type_set ammunition = {0};
    VGDL_EACH_TYPE(number, types) {
        const vgdl_type *type = &description->types[number];
        if (!(type->traits & VGDL_TRAIT_AVATAR)) {
            continue;
        }
        if (!only_fires(type)) {
            return false;
        }
        vgdl_set_grow(&shots, vgdl_set_of_list(type->products));
        vgdl_set_grow(&ammunition, vgdl_set_of_list(type->ammo));
    }
    VGDL_EACH_TYPE(number, types) {
        const vgdl_type *type = &description->types[number];
        /* Spent ammunition makes room for more, and a pickup that is taken may be a goal. */
        bool refills = (type->traits & VGDL_TRAIT_RESOURCE) &&
                       vgdl_type_set_has(&ammunition, type->resource) &&
                       is_named_but_to_collect(rules, number);
        if (refills || type_notices_shots(description, number, shots)) {
            return false;
        }
    }
    for (int32_t i = 0; i < description->termination_count; i++) {
        for (int32_t k = 0; k < 3; k++) {
            if (names_any(description, description->terminations[i].stypes[k], shots)) {
                return false;
            }
        }
    }
    for (int32_t i = 0; i < description->rule_count; i++) {
        if (notices_shots(rules, i, shots, ammunition, types)) {
            return false;
        }
    }
    return true;
}

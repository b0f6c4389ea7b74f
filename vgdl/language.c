/* The tables of classes, effects and conditions, and what follows from them alone. */
#include "support/memory.h"
#include "vgdl/analysis/sets.h"

#include <string.h>

/* Short names for the rows of effects.def. */
enum {
    REMOVES_A = VGDL_REACH_REMOVES_A,
    REMOVES_B = VGDL_REACH_REMOVES_B,
    BLOCKS_A = VGDL_REACH_BLOCKS_A,
    MOVES_A = VGDL_REACH_MOVES_A,
    TURNS_A = VGDL_REACH_TURNS_A,
    SPEEDS_A = VGDL_REACH_SPEEDS_A,
    HEALTH_A = VGDL_REACH_HEALTH_A,
    SUPPLIES_A = VGDL_REACH_SUPPLIES_A,
    SUPPLIES_B = VGDL_REACH_SUPPLIES_B,
    CREATES = VGDL_REACH_CREATES,
    TRANSFORMS = VGDL_REACH_TRANSFORMS,
    REMOVES_STYPE = VGDL_REACH_REMOVES_STYPE,
    SPEEDS_STYPE = VGDL_REACH_SPEEDS_STYPE,
    NEEDS_B = VGDL_REACH_NEEDS_B,
    NEEDS_NO_SPRITE = VGDL_REACH_NEEDS_NO_SPRITE,
    USES_PROB = VGDL_REACH_USES_PROB,
    CONDITIONAL = VGDL_REACH_CONDITIONAL,
    BATCH = VGDL_REACH_BATCH
};

static const vgdl_language_entry classes[] = {
#define VGDL_CLASS(id, name, traits, actions, keys, meaning)                                       \
    [VGDL_CLASS_##id] = {name, traits, actions, keys, meaning},
#include <vgdl/tables/classes.def>
#undef VGDL_CLASS
    [VGDL_CLASS_NONE] = {"", 0, "", "", ""},
};

static const vgdl_language_entry effects[] = {
#define VGDL_EFFECT(id, function, name, reach, keys, meaning)                                      \
    [VGDL_EFFECT_##id] = {name, reach, "", keys, meaning},
#include <vgdl/tables/effects.def>
#undef VGDL_EFFECT
    [VGDL_EFFECT_NONE] = {"", 0, "", "", ""},
};

static const vgdl_language_entry conditions[] = {
#define VGDL_CONDITION(id, function, name, keys, meaning)                                          \
    [VGDL_CONDITION_##id] = {name, 0, "", keys, meaning},
#include <vgdl/tables/conditions.def>
#undef VGDL_CONDITION
    [VGDL_CONDITION_NONE] = {"", 0, "", "", ""},
};

const vgdl_language_entry *vgdl_class_entry(vgdl_class sprite_class) {
    return &classes[sprite_class < VGDL_COUNT_OF(classes) ? sprite_class : VGDL_CLASS_NONE];
}

const vgdl_language_entry *vgdl_effect_entry(vgdl_effect effect) {
    return &effects[effect < VGDL_COUNT_OF(effects) ? effect : VGDL_EFFECT_NONE];
}

const vgdl_language_entry *vgdl_condition_entry(vgdl_condition condition) {
    return &conditions[condition < VGDL_COUNT_OF(conditions) ? condition : VGDL_CONDITION_NONE];
}

static int32_t value_at(int32_t index, int32_t count, int32_t none) {
    return index < 0 || index >= count ? none : index + (index >= none);
}

vgdl_class vgdl_class_at(int32_t index) {
    return (vgdl_class)value_at(index, VGDL_CLASS_COUNT, VGDL_CLASS_NONE);
}

vgdl_effect vgdl_effect_at(int32_t index) {
    return (vgdl_effect)value_at(index, VGDL_EFFECT_COUNT, VGDL_EFFECT_NONE);
}

vgdl_condition vgdl_condition_at(int32_t index) {
    return (vgdl_condition)value_at(index, VGDL_CONDITION_COUNT, VGDL_CONDITION_NONE);
}

int32_t vgdl_find_type(const vgdl_description *description, const char *name) {
    for (int32_t type = 0; type < description->type_count; type++) {
        if (strcmp(description->types[type].name, name) == 0) {
            return type;
        }
    }
    return VGDL_NO_TYPE;
}

void vgdl_rule_products(const vgdl_description *description, const vgdl_rule *rule,
                        vgdl_type_set *created) {
    vgdl_effect effect = vgdl_rule_acting_effect(rule);
    uint32_t reach = vgdl_effect_entry(effect)->flags;
    if (rule->effect == VGDL_EFFECT_ADD_TIMER && !(reach & NEEDS_NO_SPRITE)) {
        return;
    }
    if (effect == VGDL_EFFECT_CLONE_SPRITE) {
        vgdl_set_grow(created, vgdl_set_of_family(description, rule->first));
    } else if (effect == VGDL_EFFECT_TRANSFORM_TO_RANDOM_CHILD) {
        vgdl_set_grow(created, vgdl_set_without(vgdl_set_of_family(description, rule->stype),
                                                vgdl_set_of(rule->stype)));
    } else if (effect == VGDL_EFFECT_TRANSFORM_TO_ALL) {
        vgdl_type_set_add(created, rule->stype_to);
    } else if ((reach & CREATES) || effect == VGDL_EFFECT_UPDATE_SPAWN_TYPE) {
        vgdl_type_set_add(created, rule->stype);
        vgdl_type_set_add(created, rule->estype);
        vgdl_type_set_add(created, rule->stype_other);
    }
}

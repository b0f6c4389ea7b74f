/* Which types can ever exist, and what each makes and becomes. */
#include "vgdl/analysis/parts.h"

static vgdl_type_set types_with_class(const vgdl_description *game) {
    vgdl_type_set types = {0};
    for (int32_t type = 0; type < game->type_count; ++type) {
        if (game->types[type].sprite_class != VGDL_CLASS_NONE) {
            vgdl_type_set_add(&types, type);
        }
    }
    return types;
}

static vgdl_type_set rule_products(const vgdl_study *study, const vgdl_rule *rule) {
    vgdl_type_set products = {0};
    if (rule->effect != VGDL_EFFECT_CLONE_SPRITE) {
        vgdl_rule_products(study->game, rule, &products);
        return products;
    }
    return vgdl_set_both(vgdl_study_family(study, rule->first), study->existing);
}

/* Starting from what can be placed, adds what live spawners and rules create until nothing does. */
static void find_existing(vgdl_study *study) {
    const vgdl_description *game = study->game;
    study->real = types_with_class(game);
    study->existing = study->placeable;
    for (bool grew = true; grew;) {
        vgdl_type_set made = {0};
        VGDL_EACH_TYPE(type, study->existing) {
            vgdl_set_grow(&made, vgdl_set_of_list(game->types[type].products));
        }
        for (int32_t i = 0; i < game->rule_count; ++i) {
            if (vgdl_study_rule_is_live(study, &game->rules[i])) {
                vgdl_set_grow(&made, rule_products(study, &game->rules[i]));
            }
        }
        study->created = vgdl_set_both(made, study->real);
        grew = vgdl_set_grow(&study->existing, study->created);
    }

    vgdl_type_set declared_leaves = {0};
    VGDL_EACH_TYPE(type, study->real) {
        if (game->types[type].is_leaf && game->types[type].span.length > 0) {
            vgdl_type_set_add(&declared_leaves, type);
        }
    }
    study->real = vgdl_set_either(study->existing, declared_leaves);
}

static void add_becomes(vgdl_study *study, vgdl_type_set subjects, vgdl_type_set successors) {
    VGDL_EACH_TYPE(type, subjects) {
        vgdl_set_grow(&study->types[type].becomes, vgdl_set_both(successors, study->real));
    }
}

static void trace_rule(vgdl_study *study, const vgdl_rule *rule) {
    vgdl_effect effect = vgdl_rule_acting_effect(rule);
    vgdl_type_set subjects = vgdl_study_family(study, rule->first);
    vgdl_type_set products = vgdl_set_both(rule_products(study, rule), study->real);
    if (effect == VGDL_EFFECT_TRANSFORM_TO_ALL) {
        add_becomes(study, vgdl_set_of(rule->stype), vgdl_set_of(rule->stype_to));
    } else if (effect == VGDL_EFFECT_TRANSFORM_TO_SINGLETON) {
        add_becomes(study, vgdl_set_of(rule->stype), vgdl_set_of(rule->stype_other));
        add_becomes(study, subjects, vgdl_set_of(rule->stype));
    } else if (vgdl_effect_entry(effect)->flags & VGDL_REACH_TRANSFORMS) {
        add_becomes(study, subjects, products);
    } else {
        if (effect == VGDL_EFFECT_UPDATE_SPAWN_TYPE) {
            subjects = vgdl_study_family(study, rule->spawn_point);
        }
        VGDL_EACH_TYPE(type, subjects) {
            vgdl_set_grow(&study->types[type].makes,
                          effect == VGDL_EFFECT_CLONE_SPRITE ? vgdl_set_of(type) : products);
        }
    }
}

void vgdl_study_lineage(vgdl_study *study) {
    const vgdl_description *game = study->game;
    find_existing(study);
    vgdl_study_give_role(study, study->placeable, VGDL_ROLE_PLACEABLE);
    vgdl_study_give_role(study, study->created, VGDL_ROLE_CREATED);

    VGDL_EACH_TYPE(type, study->real) {
        study->types[type].makes =
            vgdl_set_both(vgdl_set_of_list(game->types[type].products), study->real);
        if (game->types[type].traits & VGDL_TRAIT_AVATAR) {
            study->types[type].roles |= VGDL_ROLE_AVATAR;
        }
    }
    study->avatars =
        vgdl_set_both(vgdl_types_with_role(&study->analysis, VGDL_ROLE_AVATAR), study->existing);
    study->starting = vgdl_set_both(study->avatars, study->placeable);

    for (int32_t i = 0; i < game->rule_count; ++i) {
        if (vgdl_study_rule_is_live(study, &game->rules[i])) {
            trace_rule(study, &game->rules[i]);
        }
    }
}

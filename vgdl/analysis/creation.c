/* Which types can ever exist, and what each makes and becomes. */
#include "vgdl/analysis/passes.h"

static vgdl_type_set types_with_class(const vgdl_description *game) {
    vgdl_type_set types = {0};
    for (int32_t type = 0; type < game->type_count; ++type) {
        if (game->types[type].sprite_class != VGDL_CLASS_NONE) {
            vgdl_type_set_add(&types, type);
        }
    }
    return types;
}

static vgdl_type_set rule_products(const vgdl_analyser *analyser, const vgdl_rule *rule) {
    vgdl_type_set products = {0};
    if (rule->effect != VGDL_EFFECT_CLONE_SPRITE) {
        vgdl_rule_products(analyser->game, rule, &products);
        return products;
    }
    return vgdl_set_both(vgdl_analyser_family(analyser, rule->first), analyser->existing);
}

/* Starting from what can be placed, adds what live spawners and rules create until nothing does. */
static void find_existing(vgdl_analyser *analyser) {
    const vgdl_description *game = analyser->game;
    analyser->real = types_with_class(game);
    analyser->existing = analyser->placeable;
    for (bool grew = true; grew;) {
        vgdl_type_set made = {0};
        VGDL_EACH_TYPE(type, analyser->existing) {
            vgdl_set_grow(&made, vgdl_set_of_list(game->types[type].products));
        }
        for (int32_t i = 0; i < game->rule_count; ++i) {
            if (vgdl_analyser_rule_is_live(analyser, &game->rules[i])) {
                vgdl_set_grow(&made, rule_products(analyser, &game->rules[i]));
            }
        }
        analyser->created = vgdl_set_both(made, analyser->real);
        grew = vgdl_set_grow(&analyser->existing, analyser->created);
    }

    vgdl_type_set declared_leaves = {0};
    VGDL_EACH_TYPE(type, analyser->real) {
        if (game->types[type].is_leaf && game->types[type].span.length > 0) {
            vgdl_type_set_add(&declared_leaves, type);
        }
    }
    analyser->real = vgdl_set_either(analyser->existing, declared_leaves);
}

static void add_becomes(vgdl_analyser *analyser, vgdl_type_set subjects, vgdl_type_set successors) {
    VGDL_EACH_TYPE(type, subjects) {
        vgdl_set_grow(&analyser->types[type].becomes, vgdl_set_both(successors, analyser->real));
    }
}

static void trace_rule(vgdl_analyser *analyser, const vgdl_rule *rule) {
    vgdl_effect effect = vgdl_rule_acting_effect(rule);
    vgdl_type_set subjects = vgdl_analyser_family(analyser, rule->first);
    vgdl_type_set products = vgdl_set_both(rule_products(analyser, rule), analyser->real);
    if (effect == VGDL_EFFECT_TRANSFORM_TO_ALL) {
        add_becomes(analyser, vgdl_set_of(rule->stype), vgdl_set_of(rule->stype_to));
    } else if (effect == VGDL_EFFECT_TRANSFORM_TO_SINGLETON) {
        add_becomes(analyser, vgdl_set_of(rule->stype), vgdl_set_of(rule->stype_other));
        add_becomes(analyser, subjects, vgdl_set_of(rule->stype));
    } else if (vgdl_effect_entry(effect)->flags & VGDL_REACH_TRANSFORMS) {
        add_becomes(analyser, subjects, products);
    } else {
        if (effect == VGDL_EFFECT_UPDATE_SPAWN_TYPE) {
            subjects = vgdl_analyser_family(analyser, rule->spawn_point);
        }
        VGDL_EACH_TYPE(type, subjects) {
            vgdl_set_grow(&analyser->types[type].makes,
                          effect == VGDL_EFFECT_CLONE_SPRITE ? vgdl_set_of(type) : products);
        }
    }
}

void vgdl_analyser_creation(vgdl_analyser *analyser) {
    const vgdl_description *game = analyser->game;
    find_existing(analyser);
    vgdl_analyser_give_role(analyser, analyser->placeable, VGDL_ROLE_PLACEABLE);
    vgdl_analyser_give_role(analyser, analyser->created, VGDL_ROLE_CREATED);

    VGDL_EACH_TYPE(type, analyser->real) {
        analyser->types[type].makes =
            vgdl_set_both(vgdl_set_of_list(game->types[type].products), analyser->real);
        if (game->types[type].traits & VGDL_TRAIT_AVATAR) {
            analyser->types[type].roles |= VGDL_ROLE_AVATAR;
        }
    }
    analyser->avatars = vgdl_set_both(vgdl_types_with_role(&analyser->analysis, VGDL_ROLE_AVATAR),
                                      analyser->existing);
    analyser->starting = vgdl_set_both(analyser->avatars, analyser->placeable);

    for (int32_t i = 0; i < game->rule_count; ++i) {
        if (vgdl_analyser_rule_is_live(analyser, &game->rules[i])) {
            trace_rule(analyser, &game->rules[i]);
        }
    }
}

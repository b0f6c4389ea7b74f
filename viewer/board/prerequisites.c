#include "viewer/board/prerequisites.h"

#include "vgdl/analysis/sets.h"

/* The avatar forms whose touch makes the rule remove or change the type. */
static vgdl_type_set takers_by(const vgdl_analysis *analysis, const vgdl_rule *rule, int32_t type) {
    vgdl_type_set takers = {0};
    if (!rule->enabled || rule->trigger != VGDL_TRIGGER_COLLISION) {
        return takers;
    }
    vgdl_type_set firsts = vgdl_set_of_family(analysis->description, rule->first);
    vgdl_type_set seconds = vgdl_set_of_family(analysis->description, rule->second);
    if (vgdl_type_set_has(&firsts, type) &&
        (vgdl_effect_entry(rule->effect)->flags & VGDL_REACH_REMOVES_A)) {
        takers = seconds;
    } else if (vgdl_type_set_has(&seconds, type) && vgdl_rule_removes_second(rule)) {
        takers = firsts;
    } else {
        return takers;
    }
    return vgdl_set_both(takers, vgdl_types_with_role(analysis, VGDL_ROLE_AVATAR));
}

/* The resource that the taker must hold, or VGDL_NO_TYPE. */
static int32_t resource_asked(const vgdl_rule *rule, int32_t *amount) {
    bool if_held = rule->effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD;
    *amount = if_held ? rule->value : rule->limit;
    return if_held                                              ? rule->held_resource
           : rule->effect == VGDL_EFFECT_KILL_IF_OTHER_HAS_MORE ? rule->resource
                                                                : VGDL_NO_TYPE;
}

/* ---- The order of pickups ---- */

/* The types whose touch gives an avatar the resource, or one of the forms. */
static vgdl_type_set givers_of(const vgdl_analysis *analysis, int32_t resource,
                               vgdl_type_set forms) {
    const vgdl_type_set avatars = vgdl_types_with_role(analysis, VGDL_ROLE_AVATAR);
    vgdl_type_set givers = {0};
    VGDL_EACH_TYPE(avatar, avatars) {
        for (int32_t other = 0; other < analysis->type_count; other++) {
            const vgdl_contact *contact = vgdl_contact_of(analysis, avatar, other);
            const vgdl_type *giver = &analysis->description->types[other];
            bool gives = (giver->traits & VGDL_TRAIT_RESOURCE) ? giver->resource == resource
                                                               : contact->resource == resource;
            if ((resource >= 0 && gives && (contact->may & VGDL_TOUCH_GAINS)) ||
                (contact->becomes != avatar && vgdl_type_set_has(&forms, contact->becomes))) {
                vgdl_type_set_add(&givers, other);
            }
        }
    }
    return givers;
}

static bool has_starting_form(const vgdl_analysis *analysis, vgdl_type_set forms) {
    for (int32_t player = 0; player < analysis->description->player_count; player++) {
        const vgdl_symbol *symbol = vgdl_find_symbol(analysis, analysis->avatar[player]);
        if (symbol && vgdl_sets_meet(symbol->types, forms)) {
            return true;
        }
    }
    return false;
}

/* The types of which one must be taken before this one; none if any rule asks for nothing. */
static vgdl_type_set prerequisites_of(const vgdl_analysis *analysis, int32_t type) {
    const vgdl_description *description = analysis->description;
    const vgdl_type_set none = {0};
    vgdl_type_set all = none;
    for (int32_t i = 0; i < description->rule_count; i++) {
        const vgdl_rule *rule = &description->rules[i];
        vgdl_type_set takers = takers_by(analysis, rule, type);
        if (vgdl_set_empty(takers)) {
            continue;
        }
        int32_t amount = 0;
        vgdl_type_set own = givers_of(analysis, resource_asked(rule, &amount),
                                      has_starting_form(analysis, takers) ? none : takers);
        if (rule->effect == VGDL_EFFECT_TRANSFORM_IF_COUNT && rule->leq == 0) {
            vgdl_set_grow(&own, vgdl_set_of_family(description, rule->stype_count));
        }
        own = vgdl_set_without(own, vgdl_set_of(type));
        if (vgdl_set_empty(own)) {
            return none;
        }
        vgdl_set_grow(&all, own);
    }
    return all;
}

static bool obstructs(const vgdl_analysis *analysis, int32_t type) {
    for (int32_t avatar = 0; avatar < analysis->type_count; avatar++) {
        if (vgdl_has_role(analysis, avatar, VGDL_ROLE_AVATAR) &&
            (vgdl_contact_of(analysis, avatar, type)->may &
             (VGDL_TOUCH_BLOCKED | VGDL_TOUCH_KILLED | VGDL_TOUCH_HURT))) {
            return true;
        }
    }
    return false;
}

static bool can_be_taken(const vgdl_analysis *analysis, int32_t type) {
    for (int32_t i = 0; i < analysis->description->rule_count; i++) {
        if (!vgdl_set_empty(takers_by(analysis, &analysis->description->rules[i], type))) {
            return true;
        }
    }
    return false;
}

/* Peels the chain in layers, so a cycle gets no place. What stands in the way and leads to nothing
 * is a door, unless the pickup before it stood in the way too. */
void vgdl_order_pickups(const vgdl_analysis *analysis, vgdl_type_set candidates, int32_t *places) {
    vgdl_type_set before[VGDL_MAX_TYPES], pickups = {0}, wanted = {0}, obstacles = {0};
    for (int32_t type = 0; type < analysis->type_count; type++) {
        places[type] = 0;
        if (vgdl_type_set_has(&candidates, type) && can_be_taken(analysis, type)) {
            vgdl_type_set_add(&pickups, type);
            vgdl_type_set_add(&obstacles, obstructs(analysis, type) ? type : VGDL_NO_TYPE);
        }
    }
    vgdl_type_set placed = {0};
    VGDL_EACH_TYPE(type, pickups) {
        before[type] = vgdl_set_both(prerequisites_of(analysis, type), pickups);
        vgdl_set_grow(&wanted, before[type]);
        vgdl_type_set_add(&placed, vgdl_set_empty(before[type]) ? type : VGDL_NO_TYPE);
    }
    const vgdl_type_set firsts = placed;
    vgdl_type_set layer = placed;
    for (int32_t place = 2; !vgdl_set_empty(layer); place++) {
        layer = (vgdl_type_set){0};
        VGDL_EACH_TYPE(type, vgdl_set_without(pickups, placed)) {
            bool is_door = vgdl_type_set_has(&obstacles, type) &&
                           !vgdl_type_set_has(&wanted, type) &&
                           !vgdl_sets_meet(vgdl_set_without(before[type], firsts), obstacles);
            if (!is_door && vgdl_set_empty(vgdl_set_without(before[type], placed))) {
                vgdl_type_set_add(&layer, type);
                places[type] = place;
                VGDL_EACH_TYPE(first, vgdl_set_both(before[type], firsts)) {
                    places[first] = 1;
                }
            }
        }
        vgdl_set_grow(&placed, layer);
    }
}

/* ---- Shut exits ---- */

static bool condition_holds(const vgdl_rule *rule, const vgdl_state *state,
                            const vgdl_sprite *avatar) {
    if (rule->effect == VGDL_EFFECT_TRANSFORM_IF_COUNT && rule->stype_count >= 0) {
        int32_t count = vgdl_state_family_count(state, rule->stype_count);
        return count >= rule->geq && count <= rule->leq;
    }
    int32_t amount = 0;
    int32_t resource = resource_asked(rule, &amount);
    return resource < 0 || vgdl_state_holding(state, avatar, resource) >= amount;
}

bool vgdl_is_shut(const vgdl_analysis *analysis, const vgdl_state *state, int32_t type) {
    const vgdl_description *description = analysis->description;
    bool shut = false;
    for (int32_t i = 0; i < description->rule_count; i++) {
        vgdl_type_set takers = takers_by(analysis, &description->rules[i], type);
        for (int32_t player = 0; player < description->player_count && !vgdl_set_empty(takers);
             player++) {
            vgdl_sprite avatar;
            if (!vgdl_state_avatar(state, player, &avatar)) {
                continue;
            }
            if (vgdl_type_set_has(&takers, avatar.type) &&
                condition_holds(&description->rules[i], state, &avatar)) {
                return false;
            }
            shut = true;
        }
    }
    return shut;
}

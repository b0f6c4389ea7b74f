#include "agents/solver/relaxation.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

static const vgdl_description *description_of(const vgdl_state *state) {
    return vgdl_game_description(vgdl_level_game(vgdl_state_level(state)));
}

static vgdl_relaxed_rule relax(const vgdl_description *description, const vgdl_rule *rule) {
    vgdl_relaxed_rule relaxed = {
        .firsts = vgdl_set_of_family(description, rule->first),
        .seconds = vgdl_set_of_family(description, rule->second),
    };
    uint32_t reach = vgdl_effect_entry(vgdl_rule_acting_effect(rule))->flags;
    if (reach & VGDL_REACH_REMOVES_A) {
        relaxed.removes = relaxed.firsts;
    }
    if ((reach & VGDL_REACH_REMOVES_B) || vgdl_rule_removes_second(rule)) {
        vgdl_set_grow(&relaxed.removes, relaxed.seconds);
    }
    if (reach & VGDL_REACH_REMOVES_STYPE) {
        vgdl_set_grow(&relaxed.removes, vgdl_set_of_family(description, rule->stype));
    }
    vgdl_rule_products(description, rule, &relaxed.creates);
    return relaxed;
}

bool vgdl_relaxation_create(vgdl_relaxation *relaxation, const vgdl_description *description,
                            int32_t player) {
    *relaxation = (vgdl_relaxation){.description = description, .player = player};
    relaxation->rules = vgdl_allocate((size_t)description->rule_count, sizeof *relaxation->rules);
    for (; relaxation->rules && relaxation->rule_count < description->rule_count;
         relaxation->rule_count++) {
        relaxation->rules[relaxation->rule_count] =
            relax(description, &description->rules[relaxation->rule_count]);
    }
    return relaxation->rules != NULL;
}

void vgdl_relaxation_clear(vgdl_relaxation *relaxation) {
    vgdl_free(relaxation->rules);
    *relaxation = (vgdl_relaxation){0};
}

vgdl_type_set vgdl_present_types(const vgdl_state *state) {
    const vgdl_description *description = description_of(state);
    vgdl_type_set present = {0};
    for (int32_t type = 0; type < description->type_count; type++) {
        /* A dead avatar is not counted, but rules still meet it. */
        if (vgdl_state_count(state, type) > 0 ||
            (description->player_count > 1 &&
             (description->types[type].traits & VGDL_TRAIT_AVATAR))) {
            vgdl_type_set_add(&present, type);
        }
    }
    for (int32_t player = 0; player < description->player_count; player++) {
        vgdl_sprite avatar;
        vgdl_state_avatar(state, player, &avatar);
        vgdl_type_set_add(&present, avatar.type);
    }
    return present;
}

static bool can_fire(const vgdl_rule *rule, const vgdl_relaxed_rule *relaxed, vgdl_type_set types) {
    /* A timer may be running although the sprites that set it are gone. */
    return rule->effect == VGDL_EFFECT_ADD_TIMER ||
           (vgdl_sets_meet(relaxed->firsts, types) &&
            (rule->trigger != VGDL_TRIGGER_COLLISION || vgdl_sets_meet(relaxed->seconds, types)));
}

vgdl_closure vgdl_relaxed_closure(const vgdl_relaxation *relaxation, vgdl_type_set present) {
    const vgdl_description *description = relaxation->description;
    vgdl_closure closure = {.present = present};
    vgdl_type_set types = present;
    do {
        VGDL_EACH_TYPE(number, types) {
            const vgdl_type *type = &description->types[number];
            vgdl_set_grow(&closure.creatable, vgdl_set_of_list(type->products));
            if (type->sprite_class == VGDL_CLASS_ONGOING_TURNING_AVATAR) {
                vgdl_type_set_add(&closure.creatable, VGDL_TYPE_WALL);
            }
            if ((type->traits & VGDL_TRAIT_FADES) || type->time_to_live >= 0 || type->total > 0) {
                vgdl_type_set_add(&closure.removable, number);
            }
        }
        for (int32_t i = 0; i < relaxation->rule_count; i++) {
            const vgdl_rule *rule = &description->rules[i];
            /* A spawner may have been given its product by sprites that are gone. */
            if (can_fire(rule, &relaxation->rules[i], types) ||
                rule->effect == VGDL_EFFECT_UPDATE_SPAWN_TYPE) {
                vgdl_set_grow(&closure.creatable, relaxation->rules[i].creates);
                vgdl_set_grow(&closure.removable, relaxation->rules[i].removes);
            }
        }
    } while (vgdl_set_grow(&types, closure.creatable));
    return closure;
}

static bool counts_sprites(const vgdl_termination *ending) {
    return ending->condition == VGDL_CONDITION_SPRITE_COUNTER ||
           ending->condition == VGDL_CONDITION_SPRITE_COUNTER_MORE ||
           ending->condition == VGDL_CONDITION_MULTI_SPRITE_COUNTER ||
           ending->condition == VGDL_CONDITION_MULTI_SPRITE_COUNTER_SUB_TYPES;
}

static int32_t names_counted(const vgdl_termination *ending) {
    return ending->condition == VGDL_CONDITION_MULTI_SPRITE_COUNTER ? 3 : 1;
}

static bool allows_more(const vgdl_termination *ending) {
    return ending->condition == VGDL_CONDITION_SPRITE_COUNTER_MORE ||
           (ending->condition == VGDL_CONDITION_MULTI_SPRITE_COUNTER && ending->min);
}

static bool can_hold(const vgdl_description *description, const vgdl_termination *ending,
                     const vgdl_closure *closure, const vgdl_state *state) {
    int32_t count = 0;
    int32_t permanent = 0;
    bool can_rise = false;
    for (int32_t name = 0; name < names_counted(ending); name++) {
        int32_t named = ending->stypes[name];
        vgdl_list family = named >= 0 ? description->types[named].family : (vgdl_list){0};
        for (int32_t i = 0; i < family.count; i++) {
            int32_t alive = vgdl_state_count(state, family.items[i]);
            count += alive;
            permanent += vgdl_type_set_has(&closure->removable, family.items[i]) ? 0 : alive;
            can_rise |= vgdl_type_set_has(&closure->creatable, family.items[i]);
        }
    }
    bool allows_fewer = ending->condition == VGDL_CONDITION_SPRITE_COUNTER;
    return (allows_more(ending) || permanent <= ending->limit) &&
           (allows_fewer || can_rise || count >= ending->limit);
}

bool vgdl_relaxation_can_win(const vgdl_relaxation *relaxation, const vgdl_closure *closure,
                             const vgdl_state *state) {
    const vgdl_description *description = relaxation->description;
    for (int32_t i = 0; i < description->termination_count; i++) {
        const vgdl_termination *ending = &description->terminations[i];
        if (vgdl_termination_can_win(ending, relaxation->player) &&
            (!counts_sprites(ending) || can_hold(description, ending, closure, state))) {
            return true;
        }
    }
    return false;
}

int32_t vgdl_goal_count(const vgdl_state *state, int32_t player) {
    const vgdl_description *description = description_of(state);
    int32_t nearest = INT32_MAX;
    for (int32_t i = 0; i < description->termination_count; i++) {
        const vgdl_termination *ending = &description->terminations[i];
        if (!vgdl_termination_can_win(ending, player) || !counts_sprites(ending)) {
            continue;
        }
        int64_t excess = -(int64_t)ending->limit;
        for (int32_t name = 0; name < names_counted(ending); name++) {
            excess += vgdl_state_family_count(state, ending->stypes[name]);
        }
        excess = excess < 0 ? -excess : excess;
        nearest = vgdl_min(nearest, excess < VGDL_MAX_SPRITES ? (int32_t)excess : VGDL_MAX_SPRITES);
    }
    return nearest == INT32_MAX ? 0 : nearest;
}

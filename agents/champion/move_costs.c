#include "agents/champion/distance_cache.h"

#include "agents/search/types.h"
#include "support/random.h"

/* The cost of stepping onto a cell, in steps of walking. */
enum {
    OPEN = 1,
    DIGGING = 3,
    CARRIED = 3, /* deadly unless something carries the avatar */
    SPAWNER = 5, /* spawns harm */
    PAYING = 8,  /* opens for a key or a shot that is then spent */
    WOUNDING = 9,
    DRIFTING = 12 /* blocks, but may move on */
};

/* What the rules of one form against one type say, given what the avatar holds. */
typedef struct hazard {
    bool kills, shielded;
} hazard;

static hazard hazard_of(const vgdl_rule_model *rules, const vgdl_abstract_state *abstract,
                        int32_t type) {
    const vgdl_contact *contact = vgdl_contact_of(rules->analysis, abstract->form, type);
    hazard found = {.kills = contact->always & VGDL_TOUCH_KILLED};
    for (int32_t i = 0; (contact->may & VGDL_TOUCH_KILLED) && i < rules->description->rule_count;
         i++) {
        const vgdl_rule *rule = &rules->description->rules[i];
        if (!rule->enabled || !vgdl_is_kind(rules->description, abstract->form, rule->first)) {
            continue;
        }
        if (rule->effect == VGDL_EFFECT_SHIELD_FROM) {
            found.shielded |= vgdl_is_kind(rules->description, type, rule->stype);
        } else if (rule->resource >= 0 && vgdl_is_kind(rules->description, type, rule->second)) {
            int32_t held = abstract->held[rule->resource];
            found.kills |= (rule->effect == VGDL_EFFECT_KILL_IF_HAS_LESS && held <= rule->limit) ||
                           (rule->effect == VGDL_EFFECT_KILL_IF_HAS_MORE && held >= rule->limit);
        }
    }
    return found;
}

static uint8_t cost_of(const vgdl_rule_model *rules, const vgdl_abstract_state *abstract,
                       const vgdl_relaxed_plan *relaxed_plan, int32_t type) {
    const vgdl_contact *contact = vgdl_contact_of(rules->analysis, abstract->form, type);
    uint32_t roles = rules->analysis->types[type].roles;
    bool blocks = contact->may & VGDL_TOUCH_BLOCKED;
    if (roles & (VGDL_ROLE_PUSHABLE | VGDL_ROLE_AVATAR | VGDL_ROLE_WEAPON)) {
        return OPEN;
    }
    if (roles & VGDL_ROLE_MOVER) {
        return blocks && (roles & VGDL_ROLE_FALLING) ? DRIFTING : OPEN;
    }
    if (contact->may & VGDL_TOUCH_TELEPORTED) {
        return VGDL_IMPASSABLE;
    }
    hazard danger = hazard_of(rules, abstract, type);
    if (danger.shielded) {
        return CARRIED;
    }
    if (blocks || danger.kills) {
        if (!vgdl_type_set_has(&relaxed_plan->clearable, type)) {
            return vgdl_type_set_has(&relaxed_plan->locked, type) ? VGDL_LOCKED : VGDL_IMPASSABLE;
        }
        return vgdl_type_set_has(&relaxed_plan->costly, type) ? PAYING : DIGGING;
    }
    if (contact->may & VGDL_TOUCH_HURT) {
        return WOUNDING;
    }
    return (roles & VGDL_ROLE_SPAWNER) && (roles & VGDL_ROLE_HARMFUL) ? SPAWNER : OPEN;
}

void vgdl_move_costs_make(vgdl_move_costs *move_costs, const vgdl_rule_model *rules,
                          const vgdl_abstract_state *abstract,
                          const vgdl_relaxed_plan *relaxed_plan) {
    *move_costs = (vgdl_move_costs){.form = abstract->form};
    move_costs->has_shortcuts =
        vgdl_edge_contact(rules->analysis, move_costs->form)->may & VGDL_TOUCH_TELEPORTED;
    move_costs->key = move_costs->has_shortcuts;
    for (int32_t type = 0; type < rules->description->type_count; type++) {
        uint8_t cost =
            abstract->counts[type] > 0 ? cost_of(rules, abstract, relaxed_plan, type) : OPEN;
        move_costs->costs[type] = cost;
        if (cost == OPEN) {
            continue;
        }
        bool teleports =
            vgdl_contact_of(rules->analysis, move_costs->form, type)->may & VGDL_TOUCH_TELEPORTED;
        move_costs->has_shortcuts |= teleports;
        move_costs->has_locks |= cost == VGDL_LOCKED;
        move_costs->key =
            vgdl_derive_seed(move_costs->key, (uint64_t)(type << 9 | cost << 1 | teleports));
        if (vgdl_level_type_is_fixed(rules->level, type)) {
            vgdl_types_add(&move_costs->fixed, type);
        } else {
            bool loose = cost != VGDL_IMPASSABLE && cost != PAYING && cost != VGDL_LOCKED;
            vgdl_types_add(loose ? &move_costs->soft_obstacles : &move_costs->barriers, type);
        }
    }
}

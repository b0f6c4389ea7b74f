#include "agents/champion/atlas.h"

#include "agents/search/types.h"
#include "support/random.h"

enum {
    OPEN = 1,
    DIGGING = 3,
    FERRY = 3,  /* deadly unless something carries the avatar */
    NEST = 5,   /* spawns harm */
    PAYING = 8, /* opens for a key or a shot that is then spent */
    WOUNDING = 9,
    DRIFTING = 12 /* in the way, but may move on */
};

/* What the rules of one form against one type say, given what the avatar holds. */
typedef struct hazard {
    bool kills, shielded;
} hazard;

static hazard hazard_of(const vgdl_lore *lore, const vgdl_situation *situation, int32_t type) {
    const vgdl_contact *contact = vgdl_contact_of(lore->analysis, situation->form, type);
    hazard found = {.kills = contact->always & VGDL_TOUCH_KILLED};
    for (int32_t i = 0; (contact->may & VGDL_TOUCH_KILLED) && i < lore->description->rule_count;
         i++) {
        const vgdl_rule *rule = &lore->description->rules[i];
        if (!rule->enabled || !vgdl_is_kind(lore->description, situation->form, rule->first)) {
            continue;
        }
        if (rule->effect == VGDL_EFFECT_SHIELD_FROM) {
            found.shielded |= vgdl_is_kind(lore->description, type, rule->stype);
        } else if (rule->resource >= 0 && vgdl_is_kind(lore->description, type, rule->second)) {
            int32_t held = situation->held[rule->resource];
            found.kills |= (rule->effect == VGDL_EFFECT_KILL_IF_HAS_LESS && held <= rule->limit) ||
                           (rule->effect == VGDL_EFFECT_KILL_IF_HAS_MORE && held >= rule->limit);
        }
    }
    return found;
}

static uint8_t cost_of(const vgdl_lore *lore, const vgdl_situation *situation,
                       const vgdl_agenda *agenda, int32_t type) {
    const vgdl_contact *contact = vgdl_contact_of(lore->analysis, situation->form, type);
    uint32_t roles = lore->analysis->types[type].roles;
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
    hazard danger = hazard_of(lore, situation, type);
    if (danger.shielded) {
        return FERRY;
    }
    if (blocks || danger.kills) {
        if (!vgdl_type_set_has(&agenda->clearable, type)) {
            return vgdl_type_set_has(&agenda->locked, type) ? VGDL_LOCKED : VGDL_IMPASSABLE;
        }
        return vgdl_type_set_has(&agenda->costly, type) ? PAYING : DIGGING;
    }
    if (contact->may & VGDL_TOUCH_HURT) {
        return WOUNDING;
    }
    return (roles & VGDL_ROLE_SPAWNER) && (roles & VGDL_ROLE_HARMFUL) ? NEST : OPEN;
}

void vgdl_legend_make(vgdl_legend *legend, const vgdl_lore *lore, const vgdl_situation *situation,
                      const vgdl_agenda *agenda) {
    *legend = (vgdl_legend){.form = situation->form};
    legend->has_shortcuts =
        vgdl_edge_contact(lore->analysis, legend->form)->may & VGDL_TOUCH_TELEPORTED;
    legend->key = legend->has_shortcuts;
    for (int32_t type = 0; type < lore->description->type_count; type++) {
        uint8_t cost = situation->counts[type] > 0 ? cost_of(lore, situation, agenda, type) : OPEN;
        legend->costs[type] = cost;
        if (cost == OPEN) {
            continue;
        }
        bool teleports =
            vgdl_contact_of(lore->analysis, legend->form, type)->may & VGDL_TOUCH_TELEPORTED;
        legend->has_shortcuts |= teleports;
        legend->has_locks |= cost == VGDL_LOCKED;
        legend->key = vgdl_derive_seed(legend->key, (uint64_t)(type << 9 | cost << 1 | teleports));
        if (vgdl_level_type_is_fixed(lore->level, type)) {
            vgdl_types_add(&legend->fixed, type);
        } else {
            bool loose = cost != VGDL_IMPASSABLE && cost != PAYING && cost != VGDL_LOCKED;
            vgdl_types_add(loose ? &legend->rubble : &legend->barriers, type);
        }
    }
}

/* What touching does, for each pair of exact types. */
#include "support/numbers.h"
#include "vgdl/analysis/passes.h"

#include <assert.h>

#include <stdlib.h>

/* One application of a rule to two exact types. At an edge or on a timer `b` is VGDL_NO_TYPE, and
 * `to_b` is a contact that nobody reads. */
typedef struct meeting {
    const vgdl_description *game;
    const vgdl_rule *rule;
    int32_t a, b;
    vgdl_contact *to_a, *to_b;
} meeting;

static vgdl_contact *contact_at(vgdl_analyser *analyser, int32_t subject, int32_t partner) {
    /* The partner after the last type is the edge of the screen. */
    assert(subject >= 0 && subject < analyser->game->type_count);
    assert(partner >= 0 && partner <= analyser->game->type_count);
    return &analyser->contacts[subject * (analyser->game->type_count + 1) + partner];
}

static void note(vgdl_contact *contact, uint32_t touches, bool always) {
    contact->may |= (uint16_t)touches;
    contact->always |= (uint16_t)(always ? touches : 0);
}

static void note_successor(vgdl_contact *contact, int32_t successor, bool always) {
    note(contact, VGDL_TOUCH_TRANSFORMED, always);
    if (contact->becomes < 0 && successor >= 0) {
        contact->becomes = (int16_t)successor;
    }
}

/* A condition tells more than a transfer does, so it replaces one and is never replaced by one. */
static void note_resource(vgdl_contact *contact, int32_t resource, int32_t amount, bool condition) {
    if (resource >= 0 && (condition || contact->resource < 0)) {
        contact->resource = (int16_t)resource;
        contact->amount = amount;
    }
}

/* What an effect does to its first sprite whatever its keys say. */
static uint32_t plain_touches(vgdl_effect effect) {
    uint32_t reach = vgdl_effect_entry(effect)->flags;
    switch (effect) {
    case VGDL_EFFECT_BOUNCE_FORWARD:
        return VGDL_TOUCH_PUSHED;
    case VGDL_EFFECT_PULL_WITH_IT:
    case VGDL_EFFECT_CONVEY_SPRITE:
    case VGDL_EFFECT_WIND_GUST:
    case VGDL_EFFECT_SLIP_FORWARD:
        return VGDL_TOUCH_CARRIED;
    case VGDL_EFFECT_TELEPORT_TO_EXIT:
    case VGDL_EFFECT_WRAP_AROUND:
        return VGDL_TOUCH_TELEPORTED;
    case VGDL_EFFECT_WALL_STOP:
        return VGDL_TOUCH_BLOCKED;
    case VGDL_EFFECT_SHIELD_FROM:
        return VGDL_TOUCH_SHIELDED;
    case VGDL_EFFECT_SUBTRACT_HEALTH_POINTS:
        return VGDL_TOUCH_HURT;
    case VGDL_EFFECT_ADD_TIMER:
    case VGDL_EFFECT_KILL_ALL:
    case VGDL_EFFECT_TRANSFORM_TO_ALL:
    case VGDL_EFFECT_UPDATE_SPAWN_TYPE:
        return VGDL_TOUCH_TRIGGERS;
    default:
        break;
    }
    if (reach & VGDL_REACH_TRANSFORMS) {
        return VGDL_TOUCH_TRANSFORMED;
    }
    return (reach & VGDL_REACH_REMOVES_A ? VGDL_TOUCH_KILLED : 0U) |
           (reach & VGDL_REACH_BLOCKS_A ? VGDL_TOUCH_BLOCKED : 0U) |
           (reach & VGDL_REACH_TURNS_A ? VGDL_TOUCH_TURNED : 0U) |
           (reach & VGDL_REACH_HEALTH_A ? VGDL_TOUCH_HEALED : 0U) |
           (reach & VGDL_REACH_CREATES ? VGDL_TOUCH_SPAWNS : 0U) |
           (reach & VGDL_REACH_SPEEDS_STYPE ? VGDL_TOUCH_TRIGGERS : 0U);
}

static bool is_certain(const vgdl_rule *rule) {
    uint32_t reach = vgdl_effect_entry(rule->effect)->flags;
    return !(reach & VGDL_REACH_CONDITIONAL) && !(reach & VGDL_REACH_USES_PROB && rule->prob < 1) &&
           rule->effect != VGDL_EFFECT_KILL_IF_SLOW && rule->effect != VGDL_EFFECT_KILL_IF_FAST &&
           rule->effect != VGDL_EFFECT_KILL_IF_NOT_UPRIGHT;
}

static bool list_has(vgdl_list list, int32_t type) {
    vgdl_type_set set = vgdl_set_of_list(list);
    return vgdl_type_set_has(&set, type);
}

static void collect(const meeting *at) {
    const vgdl_type *item = &at->game->types[at->a];
    if (!(item->traits & VGDL_TRAIT_RESOURCE)) {
        return;
    }
    note(at->to_a, at->rule->kill_resource ? VGDL_TOUCH_KILLED : 0, false);
    note(at->to_b, VGDL_TOUCH_GAINS, false);
    note_resource(at->to_b, at->rule->resource >= 0 ? at->rule->resource : item->resource,
                  item->value, false);
    if (at->rule->effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD) {
        note_resource(at->to_a, at->rule->held_resource, at->rule->value, true);
    }
}

static void wound(const meeting *at) {
    uint32_t touch = at->rule->value < 0 ? VGDL_TOUCH_HEALED : VGDL_TOUCH_HURT;
    int32_t victim = at->rule->stype;
    if (victim < 0 || list_has(at->game->types[victim].family, at->a)) {
        note(at->to_a, touch, true);
    } else if (list_has(at->game->types[victim].family, at->b)) {
        note(at->to_b, touch, true);
    } else {
        note(at->to_a, VGDL_TOUCH_TRIGGERS, true);
    }
}

/* killAll and transformToAll may name one of the two that touch. */
static void reach_all(const meeting *at, int32_t type, vgdl_contact *contact) {
    if (type < 0 || type != at->rule->stype) {
        return;
    }
    if (at->rule->effect == VGDL_EFFECT_KILL_ALL) {
        note(contact, VGDL_TOUCH_KILLED, true);
    } else {
        note_successor(contact, at->rule->stype_to, true);
    }
}

static void apply(const meeting *at) {
    const vgdl_rule *rule = at->rule;
    bool certain = is_certain(rule);
    uint32_t touches = plain_touches(rule->effect);
    note(at->to_b, vgdl_rule_removes_second(rule) ? VGDL_TOUCH_KILLED : 0, certain);

    switch (rule->effect) {
    case VGDL_EFFECT_COLLECT_RESOURCE:
    case VGDL_EFFECT_AVATAR_COLLECTS:
    case VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD:
        collect(at);
        return;
    case VGDL_EFFECT_SUBTRACT_HEALTH_POINTS:
        wound(at);
        return;
    case VGDL_EFFECT_KILL_ALL:
    case VGDL_EFFECT_TRANSFORM_TO_ALL:
        reach_all(at, at->a, at->to_a);
        reach_all(at, at->b, at->to_b);
        break;
    case VGDL_EFFECT_UNDO_ALL:
        touches = list_has(rule->not_stype, at->a) ? 0 : touches;
        note(at->to_b, list_has(rule->not_stype, at->b) ? 0 : VGDL_TOUCH_BLOCKED, true);
        break;
    case VGDL_EFFECT_CHANGE_RESOURCE:
        touches = rule->value < 0 ? VGDL_TOUCH_SPENDS : VGDL_TOUCH_GAINS;
        note_resource(at->to_a, rule->resource, abs(vgdl_max(rule->value, -INT32_MAX)), false);
        break;
    case VGDL_EFFECT_KILL_IF_OTHER_HAS_MORE:
        note(at->to_b, rule->subtract ? VGDL_TOUCH_SPENDS : 0, false);
        note_resource(at->to_b, rule->subtract ? rule->resource : VGDL_NO_TYPE, rule->limit, false);
        note_resource(at->to_a, rule->resource, rule->limit, true);
        break;
    case VGDL_EFFECT_SPAWN_IF_HAS_MORE:
        touches |= rule->spend > 0 ? VGDL_TOUCH_SPENDS : 0U;
        note_resource(at->to_a, rule->resource, rule->limit, true);
        break;
    case VGDL_EFFECT_SPAWN_IF_HAS_LESS:
    case VGDL_EFFECT_KILL_IF_HAS_LESS:
    case VGDL_EFFECT_KILL_IF_HAS_MORE:
    case VGDL_EFFECT_KILL_IF_OTHER_HAS_LESS:
        note_resource(at->to_a, rule->resource, rule->limit, true);
        break;
    case VGDL_EFFECT_ADD_HEALTH_POINTS:
    case VGDL_EFFECT_ADD_HEALTH_POINTS_TO_MAX:
        touches = rule->value < 0 ? 0 : touches; /* only subtractHealthPoints kills */
        break;
    case VGDL_EFFECT_TELEPORT_TO_EXIT:
        touches = at->b >= 0 && at->game->types[at->b].stype >= 0 ? touches : 0;
        break;
    default:
        break;
    }
    if (touches & VGDL_TOUCH_TRANSFORMED) {
        note_successor(at->to_a, rule->stype, certain);
    }
    note(at->to_a, touches, certain);
}

static int32_t add_scores(int32_t a, int32_t b) {
    int64_t sum = (int64_t)a + b;
    return sum > INT32_MAX ? INT32_MAX : sum < -INT32_MAX ? -INT32_MAX : (int32_t)sum;
}

static void read_collision(vgdl_analyser *analyser, const vgdl_rule *rule, int32_t score) {
    vgdl_type_set firsts = vgdl_analyser_family(analyser, rule->first);
    vgdl_type_set seconds = vgdl_analyser_family(analyser, rule->second);
    VGDL_EACH_TYPE(a, firsts) {
        VGDL_EACH_TYPE(b, seconds) {
            if (!vgdl_analyser_rule_fires(analyser, rule, a, b)) {
                continue;
            }
            meeting at = {
                analyser->game, rule, a, b, contact_at(analyser, a, b), contact_at(analyser, b, a)};
            apply(&at);
            at.to_a->score = at.to_b->score = add_scores(at.to_a->score, score);
            analyser->types[a].priority += 1;
            analyser->types[b].priority += 1;
        }
    }
}

/* An edge or a timer. Of a timer only this is kept: whether it ends the sprite. */
static void read_lone_rule(vgdl_analyser *analyser, const vgdl_rule *rule, int32_t score) {
    if (vgdl_effect_entry(rule->effect)->flags & VGDL_REACH_NEEDS_B) {
        return;
    }
    vgdl_type_set subjects = vgdl_analyser_family(analyser, rule->first);
    VGDL_EACH_TYPE(a, subjects) {
        if (!vgdl_analyser_rule_fires(analyser, rule, a, VGDL_NO_TYPE)) {
            continue;
        }
        vgdl_contact on_timer = {0};
        vgdl_contact unread = {0};
        vgdl_contact *to_a = rule->trigger == VGDL_TRIGGER_EDGE
                                 ? contact_at(analyser, a, analyser->game->type_count)
                                 : &on_timer;
        apply(&(meeting){analyser->game, rule, a, VGDL_NO_TYPE, to_a, &unread});
        to_a->score = add_scores(to_a->score, score);
        if (to_a->may & (VGDL_TOUCH_REMOVED | VGDL_TOUCH_HURT)) {
            vgdl_type_set_add(&analyser->removable, a);
        }
    }
}

/* What a shield can stop is no longer certain. */
static void read_shield(vgdl_analyser *analyser, const vgdl_rule *rule) {
    vgdl_type_set subjects = vgdl_analyser_family(analyser, rule->first);
    vgdl_type_set threats = vgdl_analyser_family(analyser, rule->stype);
    VGDL_EACH_TYPE(a, subjects) {
        VGDL_EACH_TYPE(b, threats) {
            contact_at(analyser, a, b)->always &= (uint16_t)~plain_touches(rule->ftype);
        }
    }
}

static void note_gain(vgdl_analysis *analysis, int32_t gain) {
    if (gain > 0) {
        analysis->min_score = analysis->min_score ? vgdl_min(analysis->min_score, gain) : gain;
        analysis->max_score = vgdl_max(analysis->max_score, gain);
    }
}

static void find_removable(vgdl_analyser *analyser) {
    const vgdl_description *game = analyser->game;
    VGDL_EACH_TYPE(type, analyser->real) {
        const vgdl_type *keys = &game->types[type];
        uint32_t ends = VGDL_TOUCH_REMOVED | VGDL_TOUCH_HURT | VGDL_TOUCH_TELEPORTED;
        if (keys->traits & VGDL_TRAIT_FADES || keys->time_to_live >= 0 ||
            (keys->traits & VGDL_TRAIT_SPAWNER && keys->total > 0) ||
            vgdl_analyser_undergoes(analyser, type, analyser->existing, ends)) {
            vgdl_type_set_add(&analyser->removable, type);
        }
    }
    for (int32_t i = 0; i < game->rule_count; ++i) {
        const vgdl_rule *rule = &game->rules[i];
        if (vgdl_effect_entry(vgdl_rule_acting_effect(rule))->flags & VGDL_REACH_REMOVES_STYPE &&
            vgdl_analyser_rule_is_live(analyser, rule)) {
            vgdl_set_grow(&analyser->removable, vgdl_analyser_family(analyser, rule->stype));
        }
    }
}

void vgdl_analyser_contacts(vgdl_analyser *analyser) {
    const vgdl_description *game = analyser->game;
    for (int32_t i = 0; i < game->type_count * (game->type_count + 1); ++i) {
        analyser->contacts[i] = (vgdl_contact){.becomes = VGDL_NO_TYPE, .resource = VGDL_NO_TYPE};
    }
    for (int32_t i = 0; i < game->rule_count; ++i) {
        const vgdl_rule *rule = &game->rules[i];
        if (!rule->enabled || (analyser->dead && analyser->dead[i])) {
            continue;
        }
        bool scores =
            rule->apply_score || vgdl_effect_entry(rule->effect)->flags & VGDL_REACH_CONDITIONAL;
        int32_t score = scores ? rule->score_change[0] : 0;
        if (rule->trigger == VGDL_TRIGGER_COLLISION) {
            read_collision(analyser, rule, score);
        } else {
            read_lone_rule(analyser, rule, score);
        }
        note_gain(&analyser->analysis, score);
        note_gain(&analyser->analysis, rule->score_change_if_killed[0]);
    }
    for (int32_t i = 0; i < game->rule_count; ++i) {
        if (game->rules[i].enabled && game->rules[i].effect == VGDL_EFFECT_SHIELD_FROM) {
            read_shield(analyser, &game->rules[i]);
        }
    }
    find_removable(analyser);
}

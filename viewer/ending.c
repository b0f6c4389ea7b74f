/* A termination only counts sprites. What happened is told by the rule that, in the last tick,
 * removed or made one of those that it counts. */
#include "viewer/ending.h"

#include "support/buffer.h"
#include "vgdl/analysis/sets.h"

#include <stdio.h>
#include <string.h>

/* A rule that moved the count toward its limit. */
typedef struct change {
    const vgdl_rule *rule; /* NULL if none is known */
    int32_t victim;        /* what it removed; for a count that rises, its first sprite */
    int32_t agent;         /* what it touched; VGDL_NO_TYPE at an edge or on a timer */
} change;

typedef struct narrator {
    const vgdl_painter *painter;
    const vgdl_description *description;
    const vgdl_state *state;
    const vgdl_termination *end;
    vgdl_type_set counted;
    bool rises; /* the count ends the game by rising, not by falling */
    vgdl_buffer text;
} narrator;

void vgdl_step_counting(vgdl_state *state, const vgdl_action *actions, uint32_t *fired) {
    memset(fired, 0, (size_t)vgdl_state_description(state)->rule_count * sizeof *fired);
    vgdl_state_count_rules(state, fired);
    vgdl_step_players(state, actions);
    vgdl_state_count_rules(state, NULL);
}

/* ---- Finding the rule ---- */

/* A family holds its ancestors too, so only the types that can exist are compared. */
static bool counts(const narrator *self, int32_t type) {
    return vgdl_sets_meet(vgdl_set_both(self->counted, self->painter->possible),
                          vgdl_set_of_family(self->description, type));
}

/* How the rule, applied to these two, changes the count; with no rule if it does not. */
static change change_by(const narrator *self, const vgdl_rule *rule, int32_t first,
                        int32_t second) {
    uint32_t reach = vgdl_effect_entry(vgdl_rule_acting_effect(rule))->flags;
    bool transforms = (reach & VGDL_REACH_TRANSFORMS) != 0;
    if (self->rises) {
        vgdl_type_set products = {0};
        vgdl_rule_products(self->description, rule, &products);
        bool adds = vgdl_sets_meet(products, self->counted) && !(transforms && counts(self, first));
        return (change){adds ? rule : NULL, first, second};
    }
    if ((reach & VGDL_REACH_REMOVES_STYPE) && counts(self, rule->stype)) {
        bool stays = transforms && counts(self, rule->stype_to);
        return (change){stays ? NULL : rule, counts(self, first) ? first : rule->stype, second};
    }
    bool wounds_another = (reach & VGDL_REACH_HEALTH_A) && rule->stype >= 0;
    if ((reach & VGDL_REACH_REMOVES_A) && counts(self, first) && !wounds_another &&
        !(transforms && counts(self, rule->stype))) {
        return (change){rule, first, second};
    }
    return (change){vgdl_rule_removes_second(rule) && counts(self, second) ? rule : NULL, second,
                    first};
}

/* A wound or a teleport may have been survived, and a drain on a timer runs in every tick. */
static int32_t certainty_of(change found) {
    if (!found.rule) {
        return 0;
    }
    vgdl_effect effect = vgdl_rule_acting_effect(found.rule);
    return effect == VGDL_EFFECT_TELEPORT_TO_EXIT         ? 1
           : effect != VGDL_EFFECT_SUBTRACT_HEALTH_POINTS ? 4
           : found.rule->trigger == VGDL_TRIGGER_TIME     ? 2
                                                          : 3;
}

static bool can_fail(const vgdl_rule *rule) {
    return rule->effect != VGDL_EFFECT_KILL_SPRITE && rule->effect != VGDL_EFFECT_KILL_BOTH &&
           rule->effect != VGDL_EFFECT_TRANSFORM_TO;
}

static change find_change(const narrator *self, const uint32_t *fired) {
    int32_t event_count = 0;
    const vgdl_event *events = vgdl_state_events(self->state, &event_count);
    change best = {0};
    /* Events come first, since they have the exact types. */
    for (int32_t i = 0; i < event_count; i++) {
        const vgdl_rule *rule = &self->description->rules[events[i].rule];
        change found = change_by(self, rule, events[i].first, events[i].second);
        if ((fired ? fired[events[i].rule] > 0 : !can_fail(rule)) &&
            certainty_of(found) > certainty_of(best)) {
            best = found;
        }
    }
    for (int32_t i = 0; fired && i < self->description->rule_count; i++) {
        const vgdl_rule *rule = &self->description->rules[i];
        change found = fired[i] > 0 ? change_by(self, rule, rule->first, rule->second) : best;
        best = certainty_of(found) > certainty_of(best) ? found : best;
    }
    return best;
}

/* ---- Reading the rules ---- */

static const char *name_of(const narrator *self, int32_t type) {
    return type >= 0 ? self->description->types[type].name : "something";
}

/* A rule may name a group, which has no role of its own: a member stands for it. */
static int32_t member_of(const narrator *self, int32_t type) {
    if (vgdl_type_set_has(&self->painter->possible, type)) {
        return type;
    }
    int32_t member = vgdl_set_next(
        vgdl_set_both(vgdl_set_of_family(self->description, type), self->painter->possible), 0);
    return member >= 0 ? member : type;
}

static bool has_role(const narrator *self, int32_t type, uint32_t roles) {
    return vgdl_has_role(self->painter->analysis, member_of(self, type), roles);
}

static bool is_active(const narrator *self, int32_t type) {
    return has_role(self, type,
                    VGDL_ROLE_MOVER | VGDL_ROLE_AVATAR | VGDL_ROLE_WEAPON | VGDL_ROLE_PUSHABLE);
}

static bool is_drained(const narrator *self, int32_t resource) {
    for (int32_t i = 0; i < self->description->rule_count; i++) {
        const vgdl_rule *rule = &self->description->rules[i];
        if (vgdl_rule_acting_effect(rule) == VGDL_EFFECT_CHANGE_RESOURCE &&
            rule->resource == resource && rule->value < 0) {
            return true;
        }
    }
    return false;
}

/* What health stands for: the one kind of pickup that restores it. */
static const char *name_of_health(const narrator *self, int32_t victim) {
    const vgdl_analysis *analysis = self->painter->analysis;
    const char *name = "health";
    int32_t count = 0;
    for (int32_t type = 0; type < analysis->type_count; type++) {
        if ((vgdl_contact_of(analysis, member_of(self, victim), type)->may & VGDL_TOUCH_HEALED) &&
            vgdl_has_role(analysis, type, VGDL_ROLE_COLLECTABLE)) {
            name = name_of(self, type);
            count++;
        }
    }
    return count == 1 ? name : "health";
}

static bool began_with_several(const narrator *self) {
    vgdl_state *start = vgdl_state_start(self->painter->level, 0);
    int32_t count = 0;
    for (int32_t type = 0; start && type < self->description->type_count; type++) {
        count += vgdl_type_set_has(&self->counted, type) ? vgdl_state_count(start, type) : 0;
    }
    vgdl_state_free(start);
    return count > 1;
}

/* Whether the rule removed its victim from afar, as a switch does. */
static bool is_remote(const narrator *self, change found) {
    return (vgdl_effect_entry(vgdl_rule_acting_effect(found.rule))->flags &
            VGDL_REACH_REMOVES_STYPE) &&
           counts(self, found.rule->stype) && !counts(self, found.rule->first);
}

static bool is_floor(const narrator *self, int32_t type) {
    const vgdl_analysis *analysis = self->painter->analysis;
    const vgdl_symbol *blank = vgdl_find_symbol(analysis, analysis->background);
    return self->painter->styles[member_of(self, type)].shape == VGDL_SHAPE_FLOOR ||
           (blank && vgdl_type_set_has(&blank->types, type));
}

/* ---- Writing ---- */

/* One player alone is the subject of no sentence. Gives the verb's "was ", if it needs one. */
static const char *write_subject(narrator *self, int32_t victim) {
    if (!has_role(self, victim, VGDL_ROLE_AVATAR)) {
        bool last = self->end->limit == 0 && began_with_several(self);
        vgdl_buffer_format(&self->text, "%s%s ", last ? "the last " : "", name_of(self, victim));
        return "was ";
    }
    if (self->description->player_count == 1) {
        return "";
    }
    int32_t matches = 0, number = 0;
    for (int32_t player = 0; player < self->description->player_count; player++) {
        vgdl_sprite avatar;
        vgdl_type_set family = vgdl_set_of_family(self->description, victim);
        if (vgdl_state_avatar(self->state, player, &avatar) && avatar.dead &&
            vgdl_type_set_has(&family, avatar.type)) {
            matches++;
            number = player + 1;
        }
    }
    if (matches == 1) {
        vgdl_buffer_format(&self->text, "player %d ", number);
    } else {
        vgdl_buffer_format(&self->text, "%s ", name_of(self, victim));
    }
    return "was ";
}

static void write_touch(narrator *self, change found, const char *was) {
    const int32_t member = member_of(self, found.agent);
    const vgdl_type *agent = &self->description->types[member];
    const vgdl_shape shape = self->painter->styles[member].shape;
    bool hunts = (agent->traits & (VGDL_TRAIT_WALKS | VGDL_TRAIT_AVATAR)) ||
                 (shape >= VGDL_SHAPE_IMP && shape <= VGDL_SHAPE_BAT);
    if (!is_active(self, found.agent) && is_active(self, found.victim)) {
        bool deep = shape == VGDL_SHAPE_POOL || shape == VGDL_SHAPE_PIT;
        bool arrives = self->painter->styles[member].is_exit ||
                       (self->description->player_count == 1 && vgdl_state_won(self->state, 0));
        vgdl_buffer_text(&self->text, deep ? "fell into " : arrives ? "reached " : "ran into ");
    } else {
        vgdl_buffer_format(&self->text, "%s%s by ", was, hunts ? "caught" : "hit");
    }
    vgdl_buffer_text(&self->text, name_of(self, found.agent));
}

/* False if nothing ran out. */
static bool write_shortage(narrator *self, change found) {
    const vgdl_rule *rule = found.rule;
    vgdl_effect effect = vgdl_rule_acting_effect(rule);
    bool ambient = found.agent < 0 || !is_active(self, found.agent);
    if (effect == VGDL_EFFECT_KILL_IF_HAS_LESS &&
        (found.agent < 0 || (ambient && is_drained(self, rule->resource)))) {
        vgdl_buffer_format(&self->text, "ran out of %s", name_of(self, rule->resource));
        return true;
    }
    if (effect != VGDL_EFFECT_SUBTRACT_HEALTH_POINTS || !ambient) {
        return false;
    }
    if (found.agent < 0 || is_floor(self, found.agent)) {
        vgdl_buffer_format(&self->text, "ran out of %s", name_of_health(self, found.victim));
    } else {
        vgdl_buffer_format(&self->text, "ran out of health on %s", name_of(self, found.agent));
    }
    return true;
}

static void write_condition(narrator *self, const vgdl_rule *rule) {
    const char *resource = name_of(self, rule->resource);
    if (rule->effect == VGDL_EFFECT_KILL_IF_HAS_LESS) {
        vgdl_buffer_format(&self->text, rule->limit > 0 ? " with too little %s" : " without %s",
                           resource);
    } else if (rule->effect == VGDL_EFFECT_KILL_IF_HAS_MORE) {
        vgdl_buffer_format(&self->text, " while holding %d %s", rule->limit, resource);
    } else {
        vgdl_buffer_text(&self->text,
                         rule->effect == VGDL_EFFECT_KILL_IF_FAST          ? " too fast"
                         : rule->effect == VGDL_EFFECT_KILL_IF_SLOW        ? " slowly"
                         : rule->effect == VGDL_EFFECT_KILL_IF_NOT_UPRIGHT ? " at a tilt"
                         : rule->effect == VGDL_EFFECT_KILL_IF_FROM_ABOVE  ? " from above"
                                                                           : "");
    }
}

/* What befell the victim. */
static void write_fate(narrator *self, change found) {
    const vgdl_rule *rule = found.rule;
    const char *was = write_subject(self, found.victim);
    if (write_shortage(self, found)) {
        return;
    }
    if (rule->trigger == VGDL_TRIGGER_TIME || rule->effect == VGDL_EFFECT_ADD_TIMER) {
        vgdl_buffer_text(&self->text, "ran out of time");
    } else if (is_remote(self, found)) {
        vgdl_buffer_format(&self->text, "%sremoved when %s met %s", was, name_of(self, rule->first),
                           found.agent >= 0 ? name_of(self, found.agent) : "the edge");
    } else if (found.agent < 0) {
        bool falls = self->description->types[member_of(self, found.victim)].gravity > 0;
        vgdl_buffer_text(&self->text, falls ? "fell off the edge" : "went off the edge");
    } else {
        write_touch(self, found, was);
        write_condition(self, rule);
    }
}

/* What a player or a moving thing did to the victim. */
static void write_deed(narrator *self, change found) {
    const int32_t victim = member_of(self, found.victim);
    const bool is_exit = self->painter->styles[victim].is_exit;
    const bool last = !is_exit && self->end->limit == 0 && began_with_several(self);
    const bool by_avatar = has_role(self, found.agent, VGDL_ROLE_AVATAR);
    const bool by_weapon = !by_avatar && has_role(self, found.agent, VGDL_ROLE_WEAPON);
    const bool collects = by_avatar && !is_exit && has_role(self, victim, VGDL_ROLE_COLLECTABLE);
    const char *verb = by_weapon                                 ? "hit"
                       : has_role(self, victim, VGDL_ROLE_MOVER) ? "caught"
                       : collects                                ? "collected"
                                                                 : "reached";
    if (self->description->player_count > 1 || !(by_avatar || by_weapon)) {
        vgdl_buffer_format(&self->text, "%s ", name_of(self, found.agent));
    }
    vgdl_buffer_format(&self->text, "%s %s%s", verb, last ? "the last " : "",
                       name_of(self, found.victim));
}

static void write_creation(narrator *self, change found) {
    vgdl_type_set products = {0};
    vgdl_rule_products(self->description, found.rule, &products);
    const char *product = name_of(self, vgdl_set_next(vgdl_set_both(products, self->counted), 0));
    const char *first = name_of(self, found.victim);
    const char *second = found.agent >= 0                           ? name_of(self, found.agent)
                         : found.rule->trigger == VGDL_TRIGGER_EDGE ? "the edge"
                                                                    : NULL;
    if (!second) {
        vgdl_buffer_format(&self->text, "the time came for %s", product);
    } else if (found.rule->effect == VGDL_EFFECT_TRANSFORM_TO) {
        vgdl_buffer_format(&self->text, "%s met %s and became %s", first, second, product);
    } else {
        vgdl_buffer_format(&self->text, "%s met %s, and %s appeared", first, second, product);
    }
}

static int32_t count_now(const narrator *self) {
    int32_t count = 0;
    for (int32_t i = 0; i < 3; i++) {
        count += self->end->stypes[i] >= 0
                     ? vgdl_state_family_count(self->state, self->end->stypes[i])
                     : 0;
    }
    return count;
}

static void write_count(narrator *self) {
    const int32_t count = count_now(self);
    vgdl_buffer_text(&self->text, count == 0 ? "no " : "the number of ");
    for (int32_t i = 0, written = 0; i < 3; i++) {
        if (self->end->stypes[i] >= 0) {
            const char *joint = count == 0 ? " or " : " and ";
            vgdl_buffer_format(&self->text, "%s%s", written++ == 0 ? "" : joint,
                               name_of(self, self->end->stypes[i]));
        }
    }
    if (count == 0) {
        vgdl_buffer_text(&self->text, " is left");
    } else {
        vgdl_buffer_format(&self->text, " reached %d", count);
    }
}

static void write_timeout(narrator *self) {
    const vgdl_termination *end = self->end;
    if (end->count_score || end->use_counter) {
        vgdl_buffer_format(&self->text, "time was up, and the %s decided",
                           end->use_counter ? "counters" : "score");
    } else if (self->description->player_count > 1) {
        vgdl_buffer_text(&self->text, "time was up");
    } else {
        vgdl_buffer_text(&self->text, end->win[0] ? "held out until the end" : "ran out of time");
    }
}

static void write_termination(narrator *self, const uint32_t *fired) {
    const vgdl_termination *end = self->end;
    if (end->condition == VGDL_CONDITION_TIMEOUT) {
        write_timeout(self);
        return;
    }
    for (int32_t i = 0; i < 3; i++) {
        vgdl_set_grow(&self->counted, vgdl_set_of_family(self->description, end->stypes[i]));
    }
    self->rises = end->condition == VGDL_CONDITION_SPRITE_COUNTER_MORE || end->min;
    change found = find_change(self, fired);
    /* An exact count can be reached from either side. */
    if (!found.rule && end->condition != VGDL_CONDITION_SPRITE_COUNTER && !self->rises) {
        self->rises = true;
        found = find_change(self, fired);
    }
    if (!found.rule) {
        write_count(self);
        return;
    }
    const bool of_avatar = has_role(self, found.victim, VGDL_ROLE_AVATAR);
    const bool by_doer = has_role(self, found.agent, VGDL_ROLE_AVATAR | VGDL_ROLE_WEAPON) ||
                         (is_active(self, found.agent) && !is_active(self, found.victim));
    if (self->rises) {
        write_creation(self, found);
    } else if (by_doer && !of_avatar && !is_remote(self, found)) {
        write_deed(self, found);
    } else {
        write_fate(self, found);
    }
    if (count_now(self) > self->rises && (self->rises || !of_avatar)) {
        vgdl_buffer_format(&self->text, ", %s %d", self->rises ? "making" : "leaving",
                           count_now(self));
    }
}

void vgdl_describe_ending(const vgdl_painter *painter, const vgdl_state *state,
                          const uint32_t *fired, char *text, size_t size) {
    narrator self = {painter, painter->description, state, .text = {0}};
    if (vgdl_state_termination(state) >= 0) {
        self.end = &self.description->terminations[vgdl_state_termination(state)];
        write_termination(&self, fired);
    } else if (vgdl_state_ending(state) == VGDL_ENDING_TICK_LIMIT) {
        vgdl_buffer_format(&self.text, "ran out of time: no game lasts more than %d ticks",
                           VGDL_MAX_TICKS);
    } else {
        vgdl_buffer_text(&self.text, vgdl_ending_text(vgdl_state_ending(state)));
    }
    snprintf(text, size, "%s", self.text.data && !self.text.failed ? self.text.data : "");
    vgdl_buffer_clear(&self.text);
}

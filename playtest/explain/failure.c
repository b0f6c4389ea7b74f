/* Why a level has no win. A width search explores it and notes all that ever happens; then the
 * chain of what a win needs is followed back to the first link that never did. */
#include "playtest/explain/explainer.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "vgdl/analysis/sets.h"

#include <stdlib.h>

enum {
    MAX_CHAIN = 8
};

typedef struct vgdl_exploration {
    vgdl_explainer *self;
    const vgdl_description *description;
    const vgdl_search_rules *rules;
    uint32_t *fired;                       /* by rule */
    vgdl_type_set touched[VGDL_MAX_TYPES]; /* by type, where an avatar or its shot took part */
    bool *met;      /* by rule: an avatar met its partner, whether or not the condition held */
    bool *followed; /* by rule: it is in the chain already */
    vgdl_type_set present;
    int32_t placed[VGDL_MAX_TYPES], max_held[VGDL_MAX_TYPES];
    bool complete; /* every state was seen */
    bool went_on;  /* past the first tick, in some play */
    int32_t last_termination;

    int32_t best_goals, best_node;
    int64_t best_progress;
    vgdl_action best_action;
    const vgdl_goal *goal; /* the winning termination that the sentences are about, or NULL */
    int32_t goal_line;
    const char *counted; /* the names that it counts */
    vgdl_point target;   /* in pixels: a sprite that the win needs gone */
    vgdl_buffer text;
} exploration;

static void observe(void *context, const vgdl_state *state, int32_t node, vgdl_action action) {
    exploration *work = context;
    vgdl_sprite avatar;
    int32_t count = 0;
    const vgdl_event *events = vgdl_state_events(state, &count);
    for (int32_t i = 0; i < count; i++) {
        work->met[events[i].rule] = true;
        if (events[i].first >= 0 && events[i].second >= 0) {
            vgdl_type_set_add(&work->touched[events[i].first], events[i].second);
            vgdl_type_set_add(&work->touched[events[i].second], events[i].first);
        }
    }
    vgdl_set_grow(&work->present, vgdl_present_types(state));
    work->went_on |= !vgdl_state_is_over(state);
    work->last_termination = vgdl_state_termination(state);
    if (!vgdl_state_avatar(state, 0, &avatar)) {
        return;
    }
    int64_t held = 0;
    VGDL_EACH_TYPE(type, work->rules->resources) {
        int32_t amount = vgdl_state_holding(state, &avatar, type);
        work->max_held[type] = vgdl_max(work->max_held[type], amount);
        held += amount;
    }
    /* Fewer goals left is nearer; then lasting longer, holding more and standing closer. */
    int64_t distance =
        llabs((int64_t)avatar.x - work->target.x) + llabs((int64_t)avatar.y - work->target.y);
    int64_t progress = work->rules->time_wins ? vgdl_state_tick(state) : (held << 32) - distance;
    int32_t goals = vgdl_goal_count(state, 0);
    if (goals < work->best_goals || (goals == work->best_goals && progress > work->best_progress)) {
        work->best_goals = goals;
        work->best_progress = progress;
        work->best_node = node;
        work->best_action = action;
    }
}

static const char *name_of(const exploration *work, int32_t type) {
    return type >= 0 ? work->description->types[type].name : "?";
}

static int32_t line_of(const exploration *work, int32_t rule) {
    return vgdl_file_line(work->description, work->description->rules[rule].span);
}

static const char *no_play(const exploration *work) {
    return work->complete ? "no play" : "no play that was searched";
}

/* How much of a resource the rule asks someone to hold, or 0. */
static int32_t amount_asked(const vgdl_rule *rule, int32_t *resource) {
    *resource = rule->resource;
    switch (rule->effect) {
    case VGDL_EFFECT_KILL_IF_OTHER_HAS_MORE:
    case VGDL_EFFECT_KILL_IF_HAS_MORE:
    case VGDL_EFFECT_SPAWN_IF_HAS_MORE:
        return rule->limit;
    case VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD:
        *resource = rule->held_resource;
        return rule->value;
    default:
        return 0;
    }
}

static bool supplies(const exploration *work, int32_t number, int32_t resource) {
    const vgdl_rule *rule = &work->description->rules[number];
    if (rule->effect == VGDL_EFFECT_CHANGE_RESOURCE) {
        return rule->resource == resource && rule->value > 0;
    }
    bool collects = rule->effect == VGDL_EFFECT_COLLECT_RESOURCE ||
                    rule->effect == VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD;
    bool gives = false;
    VGDL_EACH_TYPE(type, work->rules->relaxation.rules[number].firsts) {
        gives |= work->description->types[type].resource == resource;
    }
    return collects && gives;
}

static void follow_rule(exploration *work, int32_t number, int32_t depth);

/* Follows the first rule that removes, or else creates, one of the types and never fired; one whose
 * sprites exist is preferred. False if there is none. */
static bool follow_unfired(exploration *work, vgdl_type_set types, bool removing, int32_t depth) {
    int32_t chosen = -1;
    for (int32_t i = work->description->rule_count - 1; i >= 0 && depth < MAX_CHAIN; i--) {
        const vgdl_relaxed_rule *rule = &work->rules->relaxation.rules[i];
        bool possible = vgdl_sets_meet(rule->firsts, work->present) &&
                        vgdl_sets_meet(rule->seconds, work->present);
        if (work->fired[i] == 0 && !work->followed[i] && (chosen < 0 || possible) &&
            vgdl_sets_meet(removing ? rule->removes : rule->creates, types)) {
            chosen = i;
        }
    }
    if (chosen >= 0) {
        follow_rule(work, chosen, depth + 1);
    }
    return chosen >= 0;
}

static void follow_missing_type(exploration *work, int32_t rule, int32_t named, int32_t depth) {
    vgdl_buffer_format(&work->text, " Line %d needs %s, and the level has none.",
                       line_of(work, rule), name_of(work, named));
    follow_unfired(work, vgdl_set_of_family(work->description, named), false, depth);
}

static void follow_shortage(exploration *work, int32_t number, int32_t resource, int32_t asked,
                            int32_t depth) {
    const vgdl_description *description = work->description;
    const char *name = name_of(work, resource);
    const vgdl_closure closure = vgdl_relaxed_closure(&work->rules->relaxation, work->present);
    int32_t supply = 0;
    bool only_placed = true;
    for (int32_t type = 0; type < description->type_count; type++) {
        bool is_pickup = (description->types[type].traits & VGDL_TRAIT_RESOURCE) &&
                         description->types[type].resource == resource;
        supply += is_pickup ? work->placed[type] * description->types[type].value : 0;
        only_placed &= !is_pickup || !vgdl_type_set_has(&closure.creatable, type);
    }
    vgdl_buffer_format(&work->text, " Line %d asks for %d %s", line_of(work, number), asked, name);
    if (asked > description->types[resource].resource_limit) {
        vgdl_buffer_format(&work->text, ", and its limit lets no one hold more than %d.",
                           description->types[resource].resource_limit);
        return;
    }
    int32_t unfired = -1;
    for (int32_t i = 0; i < description->rule_count; i++) {
        only_placed &= !supplies(work, i, resource) ||
                       description->rules[i].effect != VGDL_EFFECT_CHANGE_RESOURCE;
        unfired =
            supplies(work, i, resource) && !work->fired[i] && !work->followed[i] ? i : unfired;
    }
    if (only_placed && supply < asked && work->max_held[resource] <= supply) {
        vgdl_buffer_format(
            &work->text, supply > 0 ? ", and the level has only %d." : ", and the level has none.",
            supply);
        return;
    }
    vgdl_buffer_format(&work->text,
                       work->max_held[resource] > 0 ? ", and %s gets more than %d."
                                                    : ", and %s gets any.",
                       no_play(work), work->max_held[resource]);
    if (unfired >= 0 && depth < MAX_CHAIN) {
        follow_rule(work, unfired, depth + 1);
    }
}

/* A piece without which the level can be won is in the way. */
static void follow_barrier(exploration *work, int32_t depth) {
    const vgdl_explanation *result = work->self->result;
    for (int32_t i = 0; i < result->piece_count; i++) {
        const vgdl_ablation *piece = &result->pieces[i];
        size_t length = work->text.length;
        if (piece->influence != VGDL_INFLUENCE_HINDERS || work->text.failed) {
            continue;
        }
        vgdl_buffer_format(&work->text, " The level can be won without %s.", piece->name);
        if (follow_unfired(work, vgdl_set_of(piece->type), true, depth) || work->text.failed) {
            return;
        }
        work->text.data[work->text.length = length] = '\0';
    }
}

static bool have_touched(const exploration *work, const vgdl_relaxed_rule *rule) {
    bool any = false;
    VGDL_EACH_TYPE(type, rule->firsts) {
        any |= vgdl_sets_meet(work->touched[type], rule->seconds);
    }
    return any;
}

static bool is_avatars(const exploration *work, vgdl_type_set types) {
    vgdl_type_set avatars = vgdl_types_with_role(work->self->variants.analysis, VGDL_ROLE_AVATAR);
    return vgdl_sets_meet(types, avatars);
}

static void follow_rule(exploration *work, int32_t number, int32_t depth) {
    const vgdl_rule *rule = &work->description->rules[number];
    const vgdl_relaxed_rule *relaxed = &work->rules->relaxation.rules[number];
    int32_t resource = VGDL_NO_TYPE;
    int32_t asked = amount_asked(rule, &resource);
    /* Only an avatar's holdings and meetings are seen. */
    const bool first_is_avatar = is_avatars(work, relaxed->firsts);
    const bool has_avatar = first_is_avatar || is_avatars(work, relaxed->seconds);
    const bool avatar_holds = rule->effect == VGDL_EFFECT_KILL_IF_HAS_MORE ||
                                      rule->effect == VGDL_EFFECT_SPAWN_IF_HAS_MORE
                                  ? first_is_avatar
                                  : is_avatars(work, relaxed->seconds);
    const bool collides = rule->trigger == VGDL_TRIGGER_COLLISION;
    const bool conditional = vgdl_effect_entry(rule->effect)->flags & VGDL_REACH_CONDITIONAL;
    work->followed[number] = true;
    if (!rule->enabled) {
        vgdl_buffer_format(&work->text, " Line %d is not enabled.", line_of(work, number));
    } else if (!vgdl_sets_meet(relaxed->firsts, work->present)) {
        follow_missing_type(work, number, rule->first, depth);
    } else if (collides && !vgdl_sets_meet(relaxed->seconds, work->present)) {
        follow_missing_type(work, number, rule->second, depth);
    } else if (!collides || (conditional && !has_avatar)) {
        vgdl_buffer_format(&work->text, " Line %d fires in %s.", line_of(work, number),
                           no_play(work));
    } else if (avatar_holds && resource >= 0 && work->max_held[resource] < asked) {
        follow_shortage(work, number, resource, asked, depth);
    } else if (work->met[number]) {
        vgdl_buffer_format(&work->text, " The condition of line %d holds in %s.",
                           line_of(work, number), no_play(work));
    } else if (have_touched(work, relaxed)) {
        vgdl_buffer_format(&work->text,
                           " Line %d fires in %s: when %s and %s touch, another rule acts instead.",
                           line_of(work, number), no_play(work), name_of(work, rule->first),
                           name_of(work, rule->second));
    } else {
        vgdl_buffer_format(&work->text, " Line %d needs %s and %s to meet, ", line_of(work, number),
                           name_of(work, rule->first), name_of(work, rule->second));
        if (work->complete && has_avatar) {
            vgdl_buffer_format(&work->text, "and %s is cut off.",
                               name_of(work, first_is_avatar ? rule->second : rule->first));
        } else {
            vgdl_buffer_format(&work->text, "which happens in %s.", no_play(work));
        }
        follow_barrier(work, depth);
    }
}

/* The winning termination to speak of, or NULL. */
static const vgdl_goal *main_goal(const exploration *work, int32_t *number) {
    const vgdl_analysis *analysis = work->self->variants.analysis;
    const vgdl_goal *chosen = NULL;
    for (int32_t i = 0; i < analysis->goal_count; i++) {
        const vgdl_goal *goal = &analysis->goals[i];
        if (goal->wins && goal->kind != VGDL_GOAL_GATE &&
            (!chosen || chosen->kind == VGDL_GOAL_TIME)) {
            chosen = goal;
            *number = i;
        }
    }
    return chosen;
}

static void describe_obstacle(exploration *work) {
    const vgdl_goal *goal = work->goal;
    if (goal->kind == VGDL_GOAL_TIME) {
        vgdl_buffer_format(
            &work->text, "To win by line %d, a play must last until tick %d, and %s wins that way.",
            work->goal_line, goal->limit, no_play(work));
        return;
    }
    int32_t placed = 0;
    VGDL_EACH_TYPE(type, goal->counted) {
        placed += work->placed[type];
    }
    bool removing = goal->kind == VGDL_GOAL_VANISH;
    if (removing ? placed <= goal->limit : placed >= goal->limit) {
        vgdl_buffer_format(&work->text, "Line %d counts %s, which starts at %d, and %s wins by it.",
                           work->goal_line, work->counted, placed, no_play(work));
        return;
    }
    vgdl_buffer_format(&work->text, "To win by line %d, the count of %s must %s to %d.",
                       work->goal_line, work->counted, removing ? "fall" : "rise", goal->limit);
    bool has_rule = false;
    bool any_fired = false;
    for (int32_t i = 0; i < work->description->rule_count; i++) {
        const vgdl_relaxed_rule *rule = &work->rules->relaxation.rules[i];
        bool serves = vgdl_sets_meet(removing ? rule->removes : rule->creates, goal->counted);
        has_rule |= serves;
        any_fired |= serves && work->fired[i] > 0;
    }
    if (!has_rule) {
        vgdl_buffer_format(&work->text, " No rule %s any.", removing ? "removes" : "creates");
    } else if (any_fired) {
        vgdl_buffer_format(&work->text, " Some can be %s, but %s %s enough and wins.",
                           removing ? "removed" : "created", no_play(work),
                           removing ? "removes" : "creates");
    } else {
        follow_unfired(work, goal->counted, removing, 0);
    }
}

static void record_nearest_miss(exploration *work) {
    const vgdl_goal *goal = work->goal;
    vgdl_explainer *self = work->self;
    vgdl_solution miss = {0};
    if (work->best_node >= 0) {
        miss.length = vgdl_search_path(&self->memory, work->best_node, miss.actions) + 1;
        miss.actions[miss.length - 1] = work->best_action;
    }
    vgdl_record_solution(self->state, vgdl_common_seed(self, 0), 0, &miss, &self->result->replay);
    vgdl_buffer text = {0};
    if (goal->kind == VGDL_GOAL_TIME) {
        vgdl_buffer_format(&text, "The longest play%s lasts %d move%s.",
                           work->complete ? "" : " found", miss.length,
                           miss.length == 1 ? "" : "s");
    } else {
        int32_t left = 0;
        VGDL_EACH_TYPE(type, goal->counted) {
            left += vgdl_state_count(self->state, type);
        }
        vgdl_sprite avatar;
        vgdl_state_avatar(self->state, 0, &avatar);
        vgdl_buffer_format(&text, "After %d move%s the count of %s is %d", miss.length,
                           miss.length == 1 ? "" : "s", work->counted, left);
        if (avatar.type >= 0) {
            int32_t block = vgdl_level_block(self->level);
            vgdl_buffer_format(&text, ", with the avatar in column %d, row %d",
                               avatar.x / block + 1, avatar.y / block + 1);
        }
        vgdl_buffer_text(&text, vgdl_state_is_over(self->state) ? ", and the game is lost." : ".");
    }
    self->result->nearest_miss = vgdl_explainer_keep(self, &text);
}

static void list_unfired_lines(exploration *work) {
    vgdl_explainer *self = work->self;
    const vgdl_variants *variants = &self->variants;
    int32_t *lines = vgdl_explainer_allocate(self, (size_t)variants->line_count, sizeof *lines);
    self->result->unfired_lines = lines;
    for (int32_t i = 0; lines && i < variants->line_count; i++) {
        if (vgdl_line_count(&variants->lines[i], work->fired) == 0) {
            lines[self->result->unfired_line_count++] = variants->lines[i].file_line;
        }
    }
}

static void explore(exploration *work) {
    const vgdl_goal *goal = work->goal;
    vgdl_explainer *self = work->self;
    const vgdl_search_limits limits = {.effort = vgdl_explainer_effort(self, 0.2),
                                       .stop = self->options.stop,
                                       .observe = observe,
                                       .context = work};
    vgdl_state_restart(self->state, vgdl_common_seed(self, 0));
    work->present = vgdl_present_types(self->state);
    for (int32_t type = 0; type < work->description->type_count; type++) {
        work->placed[type] = vgdl_state_count(self->state, type);
        if (goal && vgdl_type_set_has(&goal->counted, type)) {
            vgdl_state_positions(self->state, type, &work->target, 1);
        }
    }
    vgdl_solution solution;
    vgdl_state_count_rules(self->state, work->fired);
    vgdl_search_by_width(&self->memory, work->rules, self->state, &limits, &solution);
    vgdl_state_count_rules(self->state, NULL);
    work->complete =
        solution.verdict == VGDL_VERDICT_UNSOLVABLE && work->description->player_count == 1;
    if (solution.verdict == VGDL_VERDICT_SOLVED) {
        vgdl_replay replay;
        vgdl_record_solution(self->state, vgdl_common_seed(self, 0), 0, &solution, &replay);
        vgdl_offer_win(self, &replay, 0);
    }
}

static void choose_goal(exploration *work) {
    int32_t number = 0;
    work->goal = main_goal(work, &number);
    if (!work->goal) {
        return;
    }
    const vgdl_termination *ending = &work->description->terminations[number];
    vgdl_buffer names = {0};
    for (int32_t i = 0; i < 3; i++) {
        if (ending->stypes[i] >= 0) {
            vgdl_buffer_format(&names, "%s%s", names.length > 0 ? " and " : "",
                               name_of(work, ending->stypes[i]));
        }
    }
    work->counted = vgdl_explainer_keep(work->self, &names);
    work->goal_line = vgdl_file_line(work->description, ending->span);
}

void vgdl_explain_exploration(vgdl_explainer *self) {
    const vgdl_description *description = self->variants.description;
    exploration *work = self->result->verdict == VGDL_VERDICT_SOLVED
                            ? NULL
                            : vgdl_explainer_allocate(self, 1, sizeof *work);
    if (!work) {
        return;
    }
    *work = (exploration){
        .self = self,
        .description = description,
        .rules = &self->variants.whole.rules[0],
        .fired = self->play_counts,
        .met = vgdl_explainer_allocate(self, (size_t)description->rule_count, sizeof(bool)),
        .followed = vgdl_explainer_allocate(self, (size_t)description->rule_count, sizeof(bool)),
        .last_termination = -1,
        .best_goals = INT32_MAX,
        .best_node = -1,
    };
    self->exploration = work;
    choose_goal(work);
    if (vgdl_explainer_goes_on(self)) {
        explore(work);
    }
    if (vgdl_explainer_goes_on(self) && work->goal &&
        self->result->verdict != VGDL_VERDICT_SOLVED) {
        record_nearest_miss(work);
    }
}

void vgdl_explain_failure(vgdl_explainer *self) {
    exploration *work = self->exploration;
    if (self->result->verdict == VGDL_VERDICT_SOLVED) {
        return;
    }
    if (!work->goal) {
        vgdl_buffer_text(&work->text, "No termination gives the player a win.");
    } else if (work->complete && !work->went_on && work->last_termination >= 0) {
        vgdl_span span = work->description->terminations[work->last_termination].span;
        vgdl_buffer_format(&work->text, "Every first move loses the game, such as by line %d.",
                           vgdl_file_line(work->description, span));
    } else {
        describe_obstacle(work);
    }
    self->result->obstacle = vgdl_explainer_keep(self, &work->text);
    list_unfired_lines(work);
}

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

typedef struct exploration {
    vgdl_explainer *self;
    const vgdl_description *description;
    const vgdl_search_rules *rules;
    uint32_t *fired; /* by rule */
    bool *met;       /* by rule: an avatar met its partner, whether or not the condition held */
    bool *followed;  /* by rule: it is in the chain already */
    vgdl_type_set present;
    int32_t placed[VGDL_MAX_TYPES], max_held[VGDL_MAX_TYPES];
    bool complete; /* every state was seen */

    int32_t best_goals, best_node;
    int64_t best_progress;
    vgdl_action best_action;
    vgdl_point target; /* in pixels: a sprite that the win needs gone */
    vgdl_buffer text;
} exploration;

static void observe(void *context, const vgdl_state *state, int32_t node, vgdl_action action) {
    exploration *work = context;
    vgdl_sprite avatar;
    int32_t count = 0;
    const vgdl_event *events = vgdl_state_events(state, &count);
    for (int32_t i = 0; i < count; i++) {
        work->met[events[i].rule] = true;
    }
    vgdl_set_grow(&work->present, vgdl_present_types(state));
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
    return work->complete ? "no play" : "no play that was tried";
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
    vgdl_buffer_format(&work->text, " Line %d needs %s, and there never is any.",
                       line_of(work, rule), name_of(work, named));
    if (!follow_unfired(work, vgdl_set_of_family(work->description, named), false, depth)) {
        vgdl_buffer_format(&work->text, " The level has no %s.", name_of(work, named));
    }
}

static void follow_shortage(exploration *work, int32_t number, int32_t resource, int32_t asked,
                            int32_t depth) {
    const vgdl_description *description = work->description;
    const char *name = name_of(work, resource);
    int32_t supply = 0;
    for (int32_t type = 0; type < description->type_count; type++) {
        bool is_pickup = (description->types[type].traits & VGDL_TRAIT_RESOURCE) &&
                         description->types[type].resource == resource;
        supply += is_pickup ? work->placed[type] * description->types[type].value : 0;
    }
    vgdl_buffer_format(&work->text, " Line %d asks for %d %s", line_of(work, number), asked, name);
    if (asked > description->types[resource].resource_limit) {
        vgdl_buffer_format(&work->text, ", and its limit lets no one hold more than %d.",
                           description->types[resource].resource_limit);
        return;
    }
    bool only_collected = true;
    int32_t unfired = -1;
    for (int32_t i = 0; i < description->rule_count; i++) {
        only_collected &= !supplies(work, i, resource) ||
                          description->rules[i].effect != VGDL_EFFECT_CHANGE_RESOURCE;
        unfired =
            supplies(work, i, resource) && !work->fired[i] && !work->followed[i] ? i : unfired;
    }
    if (only_collected && supply < asked && work->max_held[resource] <= supply) {
        vgdl_buffer_format(&work->text, ", and the level has %d.", supply);
        return;
    }
    vgdl_buffer_format(&work->text, ", and %s holds more than %d.", no_play(work),
                       work->max_held[resource]);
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
        vgdl_buffer_format(&work->text, " The way is barred by %s.", piece->name);
        if (follow_unfired(work, vgdl_set_of(piece->type), true, depth) || work->text.failed) {
            return;
        }
        work->text.data[work->text.length = length] = '\0';
    }
}

static void follow_rule(exploration *work, int32_t number, int32_t depth) {
    const vgdl_rule *rule = &work->description->rules[number];
    const vgdl_relaxed_rule *relaxed = &work->rules->relaxation.rules[number];
    int32_t resource = VGDL_NO_TYPE;
    int32_t asked = amount_asked(rule, &resource);
    work->followed[number] = true;
    if (!vgdl_sets_meet(relaxed->firsts, work->present)) {
        follow_missing_type(work, number, rule->first, depth);
    } else if (rule->trigger != VGDL_TRIGGER_COLLISION) {
        vgdl_buffer_format(&work->text, " Line %d fires in %s.", line_of(work, number),
                           no_play(work));
    } else if (!vgdl_sets_meet(relaxed->seconds, work->present)) {
        follow_missing_type(work, number, rule->second, depth);
    } else if (resource >= 0 && work->max_held[resource] < asked) {
        follow_shortage(work, number, resource, asked, depth);
    } else if (work->met[number]) {
        vgdl_buffer_format(&work->text, " The condition of line %d holds in %s.",
                           line_of(work, number), no_play(work));
    } else {
        vgdl_buffer_format(&work->text,
                           " %s is cut off from %s: line %d, where they meet, fires in %s.",
                           name_of(work, rule->first), name_of(work, rule->second),
                           line_of(work, number), no_play(work));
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

static void describe_obstacle(exploration *work, const vgdl_goal *goal, const char *counted) {
    if (goal->kind == VGDL_GOAL_TIME) {
        vgdl_buffer_format(&work->text, "A win needs lasting until tick %d, and %s wins so.",
                           goal->limit, no_play(work));
        return;
    }
    bool removing = goal->kind == VGDL_GOAL_VANISH;
    vgdl_buffer_format(&work->text, "A win needs the count of %s to %s to %d.", counted,
                       removing ? "fall" : "rise", goal->limit);
    bool has_rule = false;
    bool any_fired = false;
    for (int32_t i = 0; i < work->description->rule_count; i++) {
        const vgdl_relaxed_rule *rule = &work->rules->relaxation.rules[i];
        bool serves = vgdl_sets_meet(removing ? rule->removes : rule->creates, goal->counted);
        has_rule |= serves;
        any_fired |= serves && work->fired[i] > 0;
    }
    if (!has_rule) {
        vgdl_buffer_format(&work->text, " No rule %s it.", removing ? "removes" : "creates");
    } else if (any_fired || !follow_unfired(work, goal->counted, removing, 0)) {
        vgdl_buffer_format(&work->text, " The rules that %s it can fire, but %s wins by them.",
                           removing ? "remove" : "create", no_play(work));
    }
}

static void record_nearest_miss(exploration *work, const vgdl_goal *goal, const char *counted) {
    vgdl_explainer *self = work->self;
    vgdl_solution miss = {0};
    if (work->best_node >= 0) {
        miss.length = vgdl_search_path(&self->memory, work->best_node, miss.actions) + 1;
        miss.actions[miss.length - 1] = work->best_action;
    }
    vgdl_record_solution(self->state, vgdl_common_seed(self, 0), 0, &miss, &self->result->replay);
    vgdl_buffer text = {0};
    if (goal->kind == VGDL_GOAL_TIME) {
        vgdl_buffer_format(&text, "The longest play lasts %d ticks.", miss.length);
    } else {
        int32_t left = 0;
        VGDL_EACH_TYPE(type, goal->counted) {
            left += vgdl_state_count(self->state, type);
        }
        vgdl_sprite avatar;
        vgdl_state_avatar(self->state, 0, &avatar);
        vgdl_buffer_format(&text, "After %d move%s the count of %s is %d", miss.length,
                           miss.length == 1 ? "" : "s", counted, left);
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

static void explore(exploration *work, const vgdl_goal *goal) {
    vgdl_explainer *self = work->self;
    const vgdl_search_limits limits = {.effort = vgdl_explainer_effort(self, 0.3),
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
}

void vgdl_explain_failure(vgdl_explainer *self) {
    const vgdl_description *description = self->variants.description;
    if (self->result->verdict == VGDL_VERDICT_SOLVED) {
        return;
    }
    exploration work = {
        .self = self,
        .description = description,
        .rules = &self->variants.whole.rules[0],
        .fired = self->play_counts,
        .met = vgdl_explainer_allocate(self, (size_t)description->rule_count, sizeof(bool)),
        .followed = vgdl_explainer_allocate(self, (size_t)description->rule_count, sizeof(bool)),
        .best_goals = INT32_MAX,
        .best_node = -1,
    };
    if (!work.met || !work.followed) {
        return;
    }
    int32_t number = 0;
    const vgdl_goal *goal = main_goal(&work, &number);
    explore(&work, goal);
    if (goal) {
        vgdl_buffer counted = {0};
        for (int32_t i = 0; i < 3; i++) {
            int32_t type = description->terminations[number].stypes[i];
            vgdl_buffer_format(&counted, "%s%s", i > 0 && type >= 0 ? " and " : "",
                               type >= 0 ? name_of(&work, type) : "");
        }
        const char *names = vgdl_explainer_keep(self, &counted);
        record_nearest_miss(&work, goal, names ? names : "");
        describe_obstacle(&work, goal, names ? names : "");
    } else {
        vgdl_buffer_text(&work.text, "No termination of the game wins.");
    }
    self->result->obstacle = vgdl_explainer_keep(self, &work.text);
    list_unfired_lines(&work);
}

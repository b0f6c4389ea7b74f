#include "agents/return42/walks.h"

#include "support/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    COMBAT_RANGE = 3,
    COMBAT_DEPTH = 5,
    CLIMB_AFTER = 50,     /* walks that gained nothing */
    LENGTHEN_AFTER = 500, /* likewise */
    PEAK_HEIGHT = 40
};

static const int32_t walk_lengths[] = {5, 20, VGDL_LONGEST_WALK};
static const double straight_on_chance = 0.7;
static const double random_step_chance = 0.1; /* while climbing */
static const double ending_value = 1e6;

bool vgdl_walker_start(vgdl_walker *walker, int32_t max_walks, const vgdl_agent_setup *setup) {
    const vgdl_grid_view *view = &walker->knowledge.view;
    walker->max_walks = max_walks;
    walker->stage = 1;
    if (!vgdl_knowledge_start(&walker->knowledge, setup->state)) {
        return false;
    }
    walker->heights = vgdl_allocate((size_t)view->area, sizeof *walker->heights);
    walker->distances = vgdl_allocate((size_t)view->area, sizeof *walker->distances);
    return walker->heights && walker->distances && vgdl_model_start(&walker->model, setup) &&
           vgdl_map_start(&walker->map, view);
}

void vgdl_walker_clear(vgdl_walker *walker) {
    vgdl_model_clear(&walker->model);
    vgdl_knowledge_clear(&walker->knowledge);
    vgdl_map_clear(&walker->map);
    vgdl_free(walker->heights);
    vgdl_free(walker->distances);
}

/* ---- The height map ---- */

/* 0 for a type that is no peak. */
static double peak_of(const vgdl_walker *walker, int32_t type) {
    const vgdl_belief *belief = &walker->map.beliefs[type];
    vgdl_category category = walker->knowledge.view.categories[type];
    if (vgdl_map_count(&walker->map, type) == 0 || category == VGDL_CATEGORY_NPC ||
        category == VGDL_CATEGORY_MOVABLE || vgdl_belief_is_harmful(belief)) {
        return 0;
    }
    bool may_have_opened = belief->worth_retrying && category == VGDL_CATEGORY_PORTAL;
    bool is_promising = belief->untried || belief->supplies || may_have_opened;
    return PEAK_HEIGHT * (belief->wins ? 100 : fmax(belief->gain, is_promising ? 1 : 0));
}

static void raise_heights(vgdl_walker *walker) {
    vgdl_map *map = &walker->map;
    int32_t area = map->view->area;
    for (int32_t cell = 0; cell < area; cell++) {
        walker->heights[cell] = -INFINITY;
    }
    for (int32_t type = 0; type < map->view->type_count; type++) {
        float peak = (float)peak_of(walker, type);
        if (peak <= 0 || vgdl_meter_is_late(walker->model.meter)) {
            continue;
        }
        vgdl_distances_to(&map->terrain, vgdl_map_cells(map, type), vgdl_map_count(map, type),
                          walker->distances);
        for (int32_t cell = 0; cell < area; cell++) {
            uint16_t distance = walker->distances[cell];
            bool is_walkable = distance == 0 || map->ground[cell] != VGDL_GROUND_SOLID;
            if (distance != VGDL_UNREACHABLE && is_walkable) {
                walker->heights[cell] = fmaxf(walker->heights[cell], peak - (float)distance);
            }
        }
    }
}

/* ---- Walks ---- */

/* The cell that an action should lead to, or -1 past the edge. */
static int32_t destination(const vgdl_walker *walker, const vgdl_sprite *avatar,
                           vgdl_action action) {
    const vgdl_grid_view *view = &walker->knowledge.view;
    int32_t cell = vgdl_grid_view_cell(view, avatar->x, avatar->y);
    return vgdl_action_is_move(action)
               ? vgdl_grid_view_neighbour(view, cell, vgdl_action_direction(action))
               : cell;
}

static bool is_obstructed(const vgdl_walker *walker, const vgdl_sprite *avatar,
                          vgdl_action action) {
    int32_t cell = destination(walker, avatar, action);
    return vgdl_action_is_move(action) &&
           (cell < 0 || walker->map.ground[cell] == VGDL_GROUND_SOLID);
}

static vgdl_action random_step(vgdl_walker *walker, const vgdl_sprite *avatar, vgdl_action last) {
    enum {
        TRIES = 4
    };
    vgdl_model *model = &walker->model;
    bool straight_on =
        vgdl_action_is_move(last) && vgdl_random_chance(&model->random, straight_on_chance);
    vgdl_action action =
        straight_on ? last : vgdl_model_any_action(model, model->actions->count_with_nil);
    for (int32_t i = 0; i < TRIES && is_obstructed(walker, avatar, action); i++) {
        action = vgdl_model_any_action(model, model->actions->count_with_nil);
    }
    return action;
}

static float height_after(const vgdl_walker *walker, const vgdl_sprite *avatar,
                          vgdl_action action) {
    int32_t cell = destination(walker, avatar, action);
    return cell >= 0 ? walker->heights[cell] : -INFINITY;
}

static vgdl_action climb(vgdl_walker *walker, const vgdl_sprite *avatar, vgdl_action last) {
    vgdl_model *model = &walker->model;
    vgdl_action best = random_step(walker, avatar, last);
    if (vgdl_random_chance(&model->random, random_step_chance)) {
        return best;
    }
    float highest = height_after(walker, avatar, best);
    for (int32_t i = 0; i < model->actions->count; i++) {
        float height = height_after(walker, avatar, model->actions->items[i]);
        if (height > highest) {
            highest = height;
            best = model->actions->items[i];
        }
    }
    return best;
}

typedef vgdl_action walk_policy(vgdl_walker *walker, const vgdl_sprite *avatar, vgdl_action last);

/* Plays the walk's actions, then goes on by `choose` up to `length`. Cuts the walk back to its best
 * prefix, which is empty if nothing was gained. */
static void try_walk(vgdl_walker *walker, vgdl_walk *walk, int32_t length, walk_policy *choose) {
    vgdl_observation observations[2] = {walker->knowledge.now};
    int32_t given = walk->length;
    double value = 0;
    walk->length = 0;
    walk->value = 0;
    bool running = true;
    for (int32_t i = 0; i < length && running; i++) {
        const vgdl_observation *before = &observations[i % 2];
        vgdl_observation *after = &observations[(i + 1) % 2];
        if (i >= given) {
            vgdl_action last = i > 0 ? (vgdl_action)walk->actions[i - 1] : VGDL_ACTION_NIL;
            walk->actions[i] = (uint8_t)choose(walker, &before->avatar, last);
        }
        running = vgdl_knowledge_step(&walker->knowledge, &walker->model,
                                      (vgdl_action)walk->actions[i], before, after, NULL);
        value += (double)after->score - (double)before->score +
                 (vgdl_observation_inventory(after) > vgdl_observation_inventory(before)) +
                 ending_value * vgdl_model_outcome(&walker->model);
        if (value > walk->value) {
            walk->value = value;
            walk->length = i + 1;
        }
    }
}

/* Short walks while they pay, and longer ones while they do not. */
static void adapt_length(vgdl_walker *walker, bool gained) {
    walker->failed_walks = gained ? 0 : walker->failed_walks + 1;
    walker->successes_in_a_row = gained ? walker->successes_in_a_row + 1 : 0;
    if (walker->successes_in_a_row == 2) {
        walker->stage = vgdl_max(walker->stage - 1, 0);
        walker->successes_in_a_row = 0;
    } else if (walker->failed_walks == LENGTHEN_AFTER) {
        walker->stage = vgdl_min(walker->stage + 1, (int32_t)VGDL_COUNT_OF(walk_lengths) - 1);
        walker->failed_walks = CLIMB_AFTER;
    }
}

/* What is left of the last plan stays if it still works. */
static void recheck_plan(vgdl_walker *walker, int32_t tick) {
    vgdl_walk *plan = &walker->plan;
    if (tick == walker->plan_tick + 1 && plan->length > 1 && vgdl_model_rewind(&walker->model)) {
        plan->length--;
        memmove(plan->actions, plan->actions + 1, (size_t)plan->length);
        try_walk(walker, plan, plan->length, random_step);
    } else {
        *plan = (vgdl_walk){0};
    }
}

/* With no plan: the highest single step that does not lose. */
static void plan_one_step(vgdl_walker *walker) {
    vgdl_model *model = &walker->model;
    uint8_t actions[VGDL_ACTION_COUNT];
    vgdl_model_shuffled_actions(model, model->actions->count_with_nil, actions);
    float highest = -INFINITY;
    for (int32_t i = 0; i < model->actions->count_with_nil && vgdl_model_rewind(model); i++) {
        vgdl_model_step(model, (vgdl_action)actions[i]);
        float height = height_after(walker, &walker->knowledge.now.avatar, (vgdl_action)actions[i]);
        if (vgdl_model_outcome(model) >= 0 && (walker->plan.length == 0 || height > highest)) {
            highest = height;
            walker->plan = (vgdl_walk){.actions = {actions[i]}, .length = 1};
        }
    }
}

static void plan_by_walking(vgdl_walker *walker, int32_t tick) {
    recheck_plan(walker, tick);
    raise_heights(walker);
    if (walker->plan.length == 0) {
        plan_one_step(walker);
    }
    for (int32_t i = 0; i < walker->max_walks && vgdl_model_rewind(&walker->model); i++) {
        bool climbs = walker->failed_walks >= CLIMB_AFTER && i % 2 == 0;
        vgdl_walk walk = {0};
        try_walk(walker, &walk, walk_lengths[walker->stage], climbs ? climb : random_step);
        adapt_length(walker, walk.length > 0);
        if (walk.value > walker->plan.value ||
            (walk.value == walker->plan.value && walk.length > 0 &&
             walk.length < walker->plan.length)) {
            walker->plan = walk;
        }
    }
    walker->mode = walker->plan.value > 0 ? "following its best walk" : "climbing the height map";
}

/* ---- Close combat ---- */

static bool killer_is_near(const vgdl_walker *walker) {
    const vgdl_map *map = &walker->map;
    const vgdl_sprite *avatar = &walker->knowledge.now.avatar;
    for (int32_t type = 0; type < map->view->type_count; type++) {
        bool is_killer = map->view->categories[type] == VGDL_CATEGORY_NPC &&
                         vgdl_belief_is_harmful(&map->beliefs[type]);
        for (int32_t i = map->starts[type]; is_killer && i < map->starts[type + 1]; i++) {
            int64_t pixels = llabs((int64_t)map->corners[i].x - avatar->x) +
                             llabs((int64_t)map->corners[i].y - avatar->y);
            if (pixels <= COMBAT_RANGE * map->view->block) {
                return true;
            }
        }
    }
    return false;
}

static int32_t count_npcs(const vgdl_knowledge *knowledge, const vgdl_observation *observation) {
    int32_t count = 0;
    for (int32_t i = 0; i < knowledge->counted_count; i++) {
        bool is_npc = knowledge->view.categories[knowledge->counted[i]] == VGDL_CATEGORY_NPC;
        count += is_npc ? observation->counts[i] : 0;
    }
    return count;
}

static double combat_rollout(vgdl_walker *walker, vgdl_action action) {
    vgdl_model *model = &walker->model;
    vgdl_knowledge *knowledge = &walker->knowledge;
    const vgdl_observation *start = &knowledge->now;
    vgdl_observation end = *start;
    bool running = true;
    for (int32_t i = 0; i < COMBAT_DEPTH && running; i++) {
        vgdl_observation before = end;
        running = vgdl_knowledge_step(knowledge, model, action, &before, &end, NULL);
        action = vgdl_model_any_action(model, model->actions->count_with_nil);
    }
    int32_t outcome = vgdl_model_outcome(model);
    if (outcome < 0) {
        return -1;
    }
    return outcome + 0.5 * (end.score > start->score) +
           0.7 * (count_npcs(knowledge, &end) < count_npcs(knowledge, start)) +
           vgdl_clamp(vgdl_observation_inventory(&end) - vgdl_observation_inventory(start), -1, 1);
}

static void plan_for_combat(vgdl_walker *walker) {
    vgdl_model *model = &walker->model;
    int32_t count = model->actions->count_with_nil;
    uint8_t actions[VGDL_ACTION_COUNT];
    double totals[VGDL_ACTION_COUNT] = {0};
    int32_t samples[VGDL_ACTION_COUNT] = {0};
    vgdl_model_shuffled_actions(model, count, actions);
    for (int32_t i = 0; i < walker->max_walks * 3 && vgdl_model_rewind(model); i++) {
        totals[i % count] += combat_rollout(walker, (vgdl_action)actions[i % count]);
        samples[i % count]++;
    }
    int32_t best = 0;
    for (int32_t i = 1; i < count && samples[i] > 0; i++) {
        best = totals[i] / samples[i] > totals[best] / samples[best] ? i : best;
    }
    walker->plan = (vgdl_walk){.actions = {actions[best]}, .length = 1};
    walker->mode = "in close combat";
}

vgdl_action vgdl_walker_act(vgdl_walker *walker, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_model_begin(&walker->model, state, meter);
    vgdl_knowledge_observe(&walker->knowledge, state);
    vgdl_map_draw(&walker->map, &walker->knowledge, state);
    if (killer_is_near(walker)) {
        plan_for_combat(walker);
    } else {
        plan_by_walking(walker, vgdl_state_tick(state));
    }
    walker->plan_tick = vgdl_state_tick(state);
    return walker->plan.length > 0 ? (vgdl_action)walker->plan.actions[0] : VGDL_ACTION_NIL;
}

void vgdl_walker_explain(const vgdl_walker *walker, vgdl_thoughts *thoughts) {
    thoughts->mode = walker->mode;
    thoughts->plan_length = walker->plan.length;
    for (int32_t i = 0; i < walker->plan.length; i++) {
        thoughts->plan[i] = (vgdl_action)walker->plan.actions[i];
    }
}

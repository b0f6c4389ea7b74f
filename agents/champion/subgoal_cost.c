/* The half of the heuristic that measures distances. */
#include "agents/champion/heuristic_context.h"

#include "support/numbers.h"

enum {
    MAX_CANDIDATES = 24, /* sprites of a type whose walking distance is looked up */
    MAX_SHOTS = 4,
    UNKNOWN_LOCKS = 4 /* stand for a path that no known detour opens */
};

static const float push_cost = 3;
static const float herding_cost = 0.5F;
static const float turn_cost = 0.5F;
static const float lock_stages = 0.75F;
static const float stuck_units = 2; /* for each sprite that can no longer be dealt with */
static const float hiding_weight = 3;
static const float aim_value = 4;
static const float aim_cells = 4;

/* ---- Subgoals ---- */

static float map_value(const uint16_t *map, int32_t cell) {
    return map[cell] == VGDL_UNREACHABLE ? INFINITY : (float)map[cell];
}

/* An avatar between cells goes by the best of those that it overlaps. */
static float walk_on(const vgdl_heuristic_context *context, const uint16_t *map) {
    const vgdl_rule_model *rules = &context->heuristic->rules;
    int32_t x = vgdl_clamp(context->avatar.x, 0, (rules->width - 1) * rules->block);
    int32_t y = vgdl_clamp(context->avatar.y, 0, (rules->height - 1) * rules->block);
    int32_t cell = y / rules->block * rules->width + x / rules->block;
    float right = (float)(x % rules->block) * context->per_pixel;
    float down = (float)(y % rules->block) * context->per_pixel;
    float walk = map_value(map, cell) + right + down;
    if (right > 0) {
        walk = fminf(walk, map_value(map, cell + 1) + 1 - right + down);
    }
    if (down > 0) {
        walk = fminf(walk, map_value(map, cell + rules->width) + right + 1 - down);
    }
    if (right > 0 && down > 0) {
        walk = fminf(walk, map_value(map, cell + rules->width + 1) + 2 - right - down);
    }
    if (rules->description->types[context->avatar.type].rotate_in_place) {
        vgdl_point ahead = {x + (int32_t)(context->avatar.facing_x * rules->block),
                            y + (int32_t)(context->avatar.facing_y * rules->block)};
        walk +=
            map_value(map, vgdl_distance_cache_cell(&context->heuristic->distances, ahead)) < walk
                ? 0
                : turn_cost;
    }
    return walk;
}

static void consider(vgdl_heuristic_context *context, vgdl_point corner, int32_t range) {
    int32_t cell = vgdl_distance_cache_cell(&context->heuristic->distances, corner);
    float walk = vgdl_cells_from_avatar(context, corner);
    if (context->walks) {
        const uint16_t *map =
            vgdl_distance_cache_walks_to(&context->heuristic->distances, cell, context->meter);
        walk = map ? walk_on(context, map) : INFINITY;
    }
    walk = fmaxf(walk, (float)range);
    if (walk < context->nearest) {
        context->nearest = walk;
        context->target = cell;
    }
}

/* No walk is shorter than the straight line, so most sprites need no map. */
static void find_nearest(vgdl_heuristic_context *context, const vgdl_subgoal *subgoal) {
    vgdl_point *corners = context->heuristic->corners;
    int32_t count = vgdl_read_corners(context->heuristic, context->state, subgoal->type, corners);
    bool shortcuts = context->walks && context->heuristic->distances.move_costs->has_shortcuts &&
                     count <= MAX_CANDIDATES;
    int32_t closest = -1;
    float min = shortcuts ? INFINITY : context->nearest;
    for (int32_t i = 0; i < count; i++) {
        float straight = vgdl_cells_from_avatar(context, corners[i]);
        if (straight < min) {
            min = straight;
            closest = i;
        }
    }
    if (closest < 0) {
        return;
    }
    consider(context, corners[closest], subgoal->range);
    for (int32_t i = 0, tried = 0; i < count && tried < MAX_CANDIDATES; i++) {
        if (!shortcuts && context->nearest <= min + turn_cost) {
            break;
        }
        if (i != closest &&
            (shortcuts || vgdl_cells_from_avatar(context, corners[i]) < context->nearest)) {
            consider(context, corners[i], subgoal->range);
            tried++;
        }
    }
}

/* Credit for a shot that is heading for a target. */
static float aim_of(const vgdl_heuristic_context *context, const vgdl_subgoal *subgoal) {
    if (subgoal->shot < 0 || context->heuristic->abstract.counts[subgoal->shot] == 0 ||
        subgoal->shot == context->heuristic->abstract.jammed) {
        return 0;
    }
    vgdl_point *corners = context->heuristic->corners;
    int32_t count = vgdl_read_corners(context->heuristic, context->state, subgoal->type, corners);
    float best = 0;
    vgdl_sprite shot;
    for (int32_t cursor = 0, shots = 0;
         shots < MAX_SHOTS && vgdl_state_next_sprite(context->state, subgoal->shot, &cursor, &shot);
         shots++) {
        for (int32_t i = 0; i < count; i++) {
            float x = ((float)corners[i].x - (float)shot.x) * context->per_pixel;
            float y = ((float)corners[i].y - (float)shot.y) * context->per_pixel;
            float ahead = x * (float)shot.facing_x + y * (float)shot.facing_y;
            float aside = fabsf(x * (float)shot.facing_y - y * (float)shot.facing_x);
            best = ahead < 0 ? best : fmaxf(best, aim_value / (1 + aside + ahead / aim_cells));
        }
    }
    return best;
}

/* Whether some subgoal is nearer than the nearest so far. */
static bool reaches_any(vgdl_heuristic_context *context, const vgdl_subgoals *subgoals) {
    float before = context->nearest;
    for (int32_t i = 0; i < subgoals->count; i++) {
        find_nearest(context, &subgoals->items[i]);
    }
    return context->nearest < before;
}

/* ---- Deliveries ---- */

static float straight_to_places(const vgdl_heuristic_context *context,
                                const vgdl_delivery *delivery, vgdl_point from) {
    const vgdl_heuristic *heuristic = context->heuristic;
    float min = heuristic->stage;
    for (int32_t type = 0; type < heuristic->rules.description->type_count; type++) {
        int32_t count = vgdl_type_set_has(&delivery->places, type)
                            ? vgdl_read_corners(heuristic, context->state, type, heuristic->places)
                            : 0;
        for (int32_t i = 0; i < count; i++) {
            min = fminf(min, vgdl_cells_between(context, from, heuristic->places[i]));
        }
    }
    return min;
}

static float delivery_cost(const vgdl_heuristic_context *context, const vgdl_delivery *delivery) {
    vgdl_heuristic *heuristic = context->heuristic;
    const uint16_t *map =
        delivery->pushed && heuristic->uses_maps
            ? vgdl_distance_cache_pushes_for(&heuristic->distances, delivery, context->meter)
            : NULL;
    int32_t count =
        vgdl_read_corners(heuristic, context->state, delivery->cargo, heuristic->corners);
    float stuck = stuck_units * heuristic->unit;
    float total = 0;
    float min = stuck;
    for (int32_t i = 0; i < (map ? count : vgdl_min(count, MAX_CANDIDATES)); i++) {
        float cost =
            map ? push_cost * map_value(map, vgdl_distance_cache_cell(&heuristic->distances,
                                                                      heuristic->corners[i]))
                : herding_cost * straight_to_places(context, delivery, heuristic->corners[i]);
        cost = cost == INFINITY ? stuck : delivery->due ? cost : 0;
        total += cost;
        min = fminf(min, cost);
    }
    return delivery->all ? total : min;
}

/* ---- The whole ---- */

static float deliveries_cost(const vgdl_heuristic_context *context, const vgdl_tasks *tasks) {
    float cost = 0;
    for (int32_t i = 0; i < tasks->delivery_count; i++) {
        cost += delivery_cost(context, &tasks->deliveries[i]);
    }
    return cost;
}

/* Any one detour may be the right one, and none can be blamed for being impossible. */
static float detour_cost(vgdl_heuristic_context *context, const vgdl_tasks *detours,
                         float longest_walk) {
    float stage = context->heuristic->stage;
    float min = detours->delivery_count > 0 ? stage : 0;
    for (int32_t i = 0; i < detours->delivery_count; i++) {
        if (detours->deliveries[i].due) {
            min = fminf(min, delivery_cost(context, &detours->deliveries[i]));
        }
    }
    context->nearest = longest_walk;
    return reaches_any(context, &detours->subgoals) ? min + context->nearest : 2 * stage;
}

/* Counts what must be removed but has been walled off from the nearest subgoal. */
static float count_cut_off(const vgdl_heuristic_context *context,
                           const vgdl_relaxed_plan *relaxed_plan) {
    vgdl_heuristic *heuristic = context->heuristic;
    const uint16_t *map =
        context->walks && heuristic->distances.move_costs->barriers.count > 0
            ? vgdl_distance_cache_walks_to(&heuristic->distances, context->target, context->meter)
            : NULL;
    int32_t cut_off = 0;
    for (int32_t i = 0; map && i < relaxed_plan->tasks.subgoals.count; i++) {
        const vgdl_subgoal *subgoal = &relaxed_plan->tasks.subgoals.items[i];
        bool all =
            subgoal->range == 0 && vgdl_type_set_has(&relaxed_plan->to_vanish, subgoal->type);
        for (int32_t k = all ? vgdl_read_corners(heuristic, context->state, subgoal->type,
                                                 heuristic->corners)
                             : 0;
             k > 0; k--) {
            cut_off +=
                map[vgdl_distance_cache_cell(&heuristic->distances, heuristic->corners[k - 1])] ==
                VGDL_UNREACHABLE;
        }
    }
    return (float)cut_off;
}

float vgdl_tasks_cost(vgdl_heuristic_context *context, const vgdl_relaxed_plan *relaxed_plan) {
    const vgdl_subgoals *subgoals = &relaxed_plan->tasks.subgoals;
    float stage = context->heuristic->stage;
    float longest_walk = context->walks && context->heuristic->distances.move_costs->has_locks
                             ? VGDL_LOCKED
                             : INFINITY;
    float cost = deliveries_cost(context, &relaxed_plan->tasks);
    for (int32_t i = 0; i < subgoals->count; i++) {
        cost -= aim_of(context, &subgoals->items[i]);
    }
    if (relaxed_plan->idle && context->heuristic->hiding_cell >= 0) {
        const vgdl_rule_model *rules = &context->heuristic->rules;
        int32_t hiding_cell = context->heuristic->hiding_cell;
        consider(context,
                 (vgdl_point){hiding_cell % rules->width * rules->block,
                              hiding_cell / rules->width * rules->block},
                 0);
        if (context->nearest < INFINITY) {
            return cost + hiding_weight * context->nearest;
        }
    }
    if (subgoals->count == 0) {
        return relaxed_plan->idle
                   ? cost
                   : cost + detour_cost(context, &relaxed_plan->detours, longest_walk);
    }
    if (reaches_any(context, subgoals) && context->nearest < longest_walk) {
        return cost + context->nearest +
               stuck_units * context->heuristic->unit * count_cut_off(context, relaxed_plan);
    }
    float locks =
        context->nearest < INFINITY ? floorf(context->nearest / VGDL_LOCKED) : UNKNOWN_LOCKS;

    context->target = -1;
    cost += stage * (1 + lock_stages * locks) +
            detour_cost(context, &relaxed_plan->detours, longest_walk);
    if (context->target < 0) {
        context->walks = false;
        context->nearest = INFINITY;
        cost += reaches_any(context, subgoals) ? context->nearest : 0;
    }
    return cost;
}

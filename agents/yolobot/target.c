#include "agents/yolobot/target.h"

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

enum {
    UNWANTED = -1000,
    NEAR = 6, /* in path cost */
    NEAR_BONUS = 21,
    HYSTERESIS_BONUS = 25,
    PATIENCE = 40, /* ticks without getting closer, for each 50 points of priority */
    BAN_TICKS = 100
};

bool vgdl_target_start(vgdl_target *target, const vgdl_grid_view *view) {
    size_t area = (size_t)view->area;
    *target = (vgdl_target){.type = VGDL_NO_TYPE,
                            .distances = vgdl_allocate(area, sizeof(uint16_t)),
                            .scratch_distances = vgdl_allocate(area, sizeof(uint16_t)),
                            .banned_until = vgdl_allocate(area, sizeof(int32_t))};
    return target->distances && target->scratch_distances && target->banned_until;
}

void vgdl_target_clear(vgdl_target *target) {
    vgdl_free(target->distances);
    vgdl_free(target->scratch_distances);
    vgdl_free(target->banned_until);
    vgdl_free(target->goals);
    *target = (vgdl_target){0};
}

static bool offers(const vgdl_actions *actions, vgdl_action action) {
    bool found = false;
    for (int32_t i = 0; i < actions->count; i++) {
        found |= actions->items[i] == action;
    }
    return found;
}

bool vgdl_has_one_axis(const vgdl_actions *actions) {
    return offers(actions, VGDL_ACTION_LEFT) != offers(actions, VGDL_ACTION_UP);
}

/* Only the order of priorities and the two bonuses matter: a win, then healing when weak, an
 * untried portal, points, supplies and the untried, and last what the weapon can remove. */
static int32_t priority_of_harmless(const vgdl_belief *belief, vgdl_category category) {
    if (category == VGDL_CATEGORY_PORTAL && belief->untried) {
        return 150;
    }
    if (belief->gain > 0) {
        return belief->supplies ? 140 : 135;
    }
    if (belief->supplies || belief->untried) {
        return belief->supplies ? 132 : 131;
    }
    if (belief->removable && belief->weapon_gain > 0) {
        return 130;
    }
    if (belief->transforms || (belief->worth_retrying && category == VGDL_CATEGORY_PORTAL)) {
        return 100;
    }
    if (belief->removable) {
        return belief->blocks ? 10 : 90;
    }
    return belief->blocks ? UNWANTED : 0;
}

static int32_t priority_of(const vgdl_map *map, const vgdl_knowledge *knowledge, int32_t type) {
    const vgdl_belief *belief = &map->beliefs[type];
    if (belief->wins) {
        return 1000;
    }
    if (vgdl_type_set_has(&knowledge->weapons, type)) {
        return UNWANTED;
    }
    if (vgdl_belief_is_harmful(belief)) {
        return !belief->removable ? UNWANTED : belief->weapon_gain > 0 ? 105 : 85;
    }
    if (belief->gain < 0 || vgdl_map_spawns_harm(map, knowledge, type)) {
        return UNWANTED;
    }
    if (belief->heals && knowledge->now.avatar.health * 2 <= knowledge->max_health + 1) {
        return 200;
    }
    return priority_of_harmless(belief, map->view->categories[type]);
}

static int32_t cell_of_avatar(const vgdl_knowledge *knowledge) {
    return vgdl_grid_view_cell(&knowledge->view, knowledge->now.avatar.x, knowledge->now.avatar.y);
}

static bool moves(const vgdl_grid_view *view, int32_t type) {
    return view->categories[type] == VGDL_CATEGORY_NPC ||
           view->categories[type] == VGDL_CATEGORY_MOVABLE;
}

/* Fills `goals` with the type's cells that are not banned. */
static int32_t list_goals(vgdl_target *target, const vgdl_map *map, int32_t type, int32_t tick) {
    int32_t total = vgdl_map_count(map, type);
    if (!VGDL_RESERVE(target->goals, target->goal_capacity, (size_t)total)) {
        return 0;
    }
    int32_t count = 0;
    for (int32_t i = 0; i < total; i++) {
        int32_t cell = vgdl_map_cells(map, type)[i];
        if (moves(map->view, type) || target->banned_until[cell] <= tick) {
            target->goals[count++] = cell;
        }
    }
    return count;
}

static int32_t nearest_goal(const vgdl_target *target, const vgdl_grid_view *view, int32_t count,
                            int32_t from) {
    vgdl_point here = vgdl_grid_view_point(view, from);
    int32_t nearest = from;
    int32_t min = INT32_MAX;
    for (int32_t i = 0; i < count; i++) {
        vgdl_point goal = vgdl_grid_view_point(view, target->goals[i]);
        int32_t distance = abs(goal.x - here.x) + abs(goal.y - here.y);
        if (distance < min) {
            min = distance;
            nearest = target->goals[i];
        }
    }
    return nearest;
}

/* Gives up for a while on a sprite that it has reached, or cannot get any closer to. */
static void review_progress(vgdl_target *target, const vgdl_map *map,
                            const vgdl_knowledge *knowledge, int32_t tick) {
    int32_t here = cell_of_avatar(knowledge);
    int32_t distance = target->distances[here];
    bool has_scored = knowledge->now.score > target->last_score;
    target->last_score = knowledge->now.score;
    if (target->type == VGDL_NO_TYPE) {
        return;
    }
    bool advanced = has_scored || distance < target->closest;
    target->closest = has_scored ? INT32_MAX : vgdl_min(distance, target->closest);
    target->stalled_ticks = advanced ? 0 : target->stalled_ticks + 1;
    int32_t patience = PATIENCE * vgdl_max(1, priority_of(map, knowledge, target->type) / 50);
    bool gives_up = target->stalled_ticks > patience;
    bool heals = map->beliefs[target->type].heals;
    if (moves(map->view, target->type)) {
        target->type_banned_until[target->type] = gives_up ? tick + BAN_TICKS : 0;
    } else if (gives_up || (distance == 0 && !heals)) {
        target->banned_until[gives_up ? target->cell : here] = tick + BAN_TICKS;
    }
    if (gives_up || distance == 0) {
        target->closest = INT32_MAX;
        target->stalled_ticks = 0;
    }
}

static void adopt_scratch(vgdl_target *target, int32_t type, int32_t cell) {
    uint16_t *spare = target->distances;
    target->distances = target->scratch_distances;
    target->scratch_distances = spare;
    target->type = type;
    target->cell = cell;
}

static void choose_by_priority(vgdl_target *target, vgdl_map *map, const vgdl_knowledge *knowledge,
                               const vgdl_model *model) {
    int32_t tick = vgdl_state_tick(model->root);
    int32_t here = cell_of_avatar(knowledge);
    int32_t previous = target->type;
    int32_t best = -1;
    target->type = VGDL_NO_TYPE;
    for (int32_t type = 0; type < map->view->type_count; type++) {
        if (vgdl_map_count(map, type) == 0 || target->type_banned_until[type] > tick) {
            continue;
        }
        int32_t priority =
            priority_of(map, knowledge, type) + (type == previous) * HYSTERESIS_BONUS;
        if (priority < 0 || priority + NEAR_BONUS <= best || vgdl_meter_is_late(model->meter)) {
            continue;
        }
        int32_t count = list_goals(target, map, type, tick);
        vgdl_distances_to(&map->terrain, target->goals, count, target->scratch_distances);
        int32_t distance = target->scratch_distances[here];
        priority += distance <= NEAR ? NEAR_BONUS : 0;
        if (distance != VGDL_UNREACHABLE && priority > best) {
            best = priority;
            adopt_scratch(target, type, nearest_goal(target, map->view, count, here));
        }
    }
    if (target->type != previous) {
        target->closest = INT32_MAX;
        target->stalled_ticks = 0;
    }
}

/* An avatar on a rail lines up with the wanted moving sprite that is nearest to the rail. */
static void choose_on_rail(vgdl_target *target, const vgdl_map *map,
                           const vgdl_knowledge *knowledge, bool horizontal) {
    const vgdl_grid_view *view = map->view;
    const vgdl_sprite *avatar = &knowledge->now.avatar;
    int64_t min = INT64_MAX;
    target->type = VGDL_NO_TYPE;
    for (int32_t type = 0; type < view->type_count; type++) {
        bool wanted = moves(view, type) && priority_of(map, knowledge, type) >= 0;
        for (int32_t i = map->starts[type]; wanted && i < map->starts[type + 1]; i++) {
            int64_t gap = llabs(horizontal ? (int64_t)map->corners[i].y - avatar->y
                                           : (int64_t)map->corners[i].x - avatar->x);
            if (gap < min) {
                min = gap;
                target->type = type;
                target->cell = map->cells[i];
            }
        }
    }
    vgdl_point goal = vgdl_grid_view_point(view, target->cell);
    for (int32_t cell = 0; cell < view->area; cell++) {
        vgdl_point place = vgdl_grid_view_point(view, cell);
        target->distances[cell] = (uint16_t)abs(horizontal ? place.x - goal.x : place.y - goal.y);
    }
}

void vgdl_target_choose(vgdl_target *target, vgdl_map *map, const vgdl_knowledge *knowledge,
                        const vgdl_model *model) {
    bool on_rail = vgdl_has_one_axis(model->actions);
    if (on_rail) {
        choose_on_rail(target, map, knowledge, offers(model->actions, VGDL_ACTION_LEFT));
    }
    if (!on_rail || target->type == VGDL_NO_TYPE) {
        review_progress(target, map, knowledge, vgdl_state_tick(model->root));
        choose_by_priority(target, map, knowledge, model);
    }
    if (target->type == VGDL_NO_TYPE) {
        memset(target->distances, 0, (size_t)map->view->area * sizeof *target->distances);
    }
}

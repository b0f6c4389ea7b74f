#include "agents/yolobot/informed.h"

#include "support/memory.h"

enum {
    SAFETY_SAMPLES = 8
};

/* What things are worth, in cells of progress toward the target. */
static const double win_value = 500;
static const double loss_value = 500;
static const double score_value = 15;
static const double supply_value = 5;
static const double health_value = 40;
static const double visit_penalty = 0.05;
static const double exploration = 6;
static const double discount = 0.95;
static const double random_step_chance = 0.2;

static const float unreachable = 1e6F;

/* One simulation, from the root on. */
typedef struct simulation {
    vgdl_observation observation;
    vgdl_type_set met;
    double earned; /* discounted rewards */
    double weight; /* the discount so far */
    double distance_sum;
    float distance;
    int32_t ticks;
    vgdl_action last_action;
    bool arrived, running;
} simulation;

bool vgdl_informed_start(vgdl_informed *search, const vgdl_informed_settings *settings,
                         const vgdl_agent_setup *setup) {
    search->settings = *settings;
    search->pool.node_size = sizeof(vgdl_open_node);
    vgdl_exploration_start(&search->exploration, exploration);
    const vgdl_grid_view *view = &search->knowledge.view;
    if (!vgdl_knowledge_start(&search->knowledge, setup->state)) {
        return false;
    }
    search->cells_per_pixel = 1 / (float)vgdl_max(view->block, 1);
    search->undo = vgdl_state_clone(setup->state);
    search->recent_visits = vgdl_allocate((size_t)view->area, sizeof *search->recent_visits);
    return search->undo && search->recent_visits && vgdl_model_start(&search->model, setup) &&
           vgdl_map_start(&search->map, view) && vgdl_target_start(&search->target, view) &&
           vgdl_node_pool_has_room(&search->pool);
}

void vgdl_informed_clear(vgdl_informed *search) {
    vgdl_model_clear(&search->model);
    vgdl_knowledge_clear(&search->knowledge);
    vgdl_map_clear(&search->map);
    vgdl_target_clear(&search->target);
    vgdl_node_pool_clear(&search->pool);
    vgdl_state_free(search->undo);
    vgdl_free(search->recent_visits);
}

/* ---- Distances ---- */

static float distance_of_cell(const vgdl_informed *search, int32_t cell) {
    uint16_t distance = search->target.distances[cell];
    if (distance == VGDL_UNREACHABLE ||
        (distance > 0 && search->map.ground[cell] == VGDL_GROUND_SOLID)) {
        return unreachable;
    }
    /* A cell's own cost is not part of its distance, but standing there is no better for that. */
    bool counts = distance > 0 || search->target.type == VGDL_NO_TYPE;
    int32_t cost = counts ? vgdl_max(search->map.terrain.costs[cell] - 1, 0) : 0;
    return (float)(distance + cost);
}

/* For a corner in cells. It blends the cells that the avatar overlaps, so that every pixel of
 * progress counts, and is huge if one of them is solid. */
static float distance_at(const vgdl_informed *search, float x, float y) {
    static const float slack = 1e-3F;

    const vgdl_grid_view *view = &search->knowledge.view;
    if (!(x > -slack && y > -slack && x < (float)(view->width - 1) + slack &&
          y < (float)(view->height - 1) + slack)) {
        return unreachable;
    }
    int32_t column = (int32_t)(x + slack);
    int32_t row = (int32_t)(y + slack);
    float across = x - (float)column;
    float down = y - (float)row;
    float distance = 0;
    for (int32_t below = 0; below <= (down > slack && row + 1 < view->height); below++) {
        int32_t cell = (row + below) * view->width + column;
        float line = distance_of_cell(search, cell);
        if (across > slack && column + 1 < view->width) {
            line += across * (distance_of_cell(search, cell + 1) - line);
        }
        distance = below ? distance + down * (line - distance) : line;
    }
    return distance;
}

/* Where a move should bring the avatar; other actions leave it in place. */
static float distance_after(const vgdl_informed *search, const vgdl_sprite *avatar,
                            vgdl_action action) {
    float x = (float)avatar->x * search->cells_per_pixel;
    float y = (float)avatar->y * search->cells_per_pixel;
    if (vgdl_action_is_move(action)) {
        float stride = (float)vgdl_clamp_real(avatar->speed, 0.1, 1);
        x += stride * (float)vgdl_direction_x(vgdl_action_direction(action));
        y += stride * (float)vgdl_direction_y(vgdl_action_direction(action));
    }
    return distance_at(search, x, y);
}

static bool faces(const vgdl_sprite *avatar, vgdl_action action) {
    vgdl_direction direction = vgdl_action_direction(action);
    return vgdl_action_is_move(action) && avatar->facing_x == vgdl_direction_x(direction) &&
           avatar->facing_y == vgdl_direction_y(direction);
}

/* ---- Simulating ---- */

static void take_step(vgdl_informed *search, simulation *sim, vgdl_action action) {
    vgdl_observation before = sim->observation;
    const vgdl_observation *after = &sim->observation;
    sim->running = vgdl_knowledge_step(&search->knowledge, &search->model, action, &before,
                                       &sim->observation, &sim->met);
    sim->last_action = action;
    sim->ticks++;

    double reward = 0;
    if (after->score != before.score) {
        double gain =
            ((double)after->score - (double)before.score) / search->knowledge.largest_gain;
        reward += score_value * (gain + (gain > 0 ? 1 : -1)) / 2;
    }
    if (sim->running) {
        int32_t healing = (after->avatar.health > before.avatar.health) -
                          (after->avatar.health < before.avatar.health);
        reward += healing < 0 ? -health_value : supply_value * healing;
        reward += supply_value *
                  (vgdl_observation_inventory(after) > vgdl_observation_inventory(&before));
    } else {
        int32_t outcome = vgdl_model_outcome(&search->model);
        reward += outcome * (outcome > 0 ? win_value : loss_value);
    }
    sim->earned += sim->weight * reward;
    sim->weight *= discount;

    float distance = distance_after(search, &after->avatar, VGDL_ACTION_NIL);
    sim->arrived |=
        search->target.type != VGDL_NO_TYPE &&
        (distance == 0 || (vgdl_type_set_has(&sim->met, search->target.type) && sim->distance < 4));
    /* Off the known map, as in a cell that has been dug meanwhile, the last distance stands. */
    sim->distance = sim->arrived ? 0 : distance < unreachable / 100 ? distance : sim->distance;
    sim->distance_sum += sim->distance;
}

/* The reward plus the progress toward the target. The weights of the mean and the final distance
 * add up to that of the root's, so standing still is worth 0. */
static double value_of(const vgdl_informed *search, const simulation *sim) {
    const vgdl_sprite *avatar = &sim->observation.avatar;
    double rest = (double)sim->distance * (search->horizon - sim->ticks);
    double mean_distance = (sim->distance_sum + rest) / search->horizon;
    int32_t cell = vgdl_grid_view_cell(&search->knowledge.view, avatar->x, avatar->y);
    return sim->earned + 2.5 * search->root_distance - 2 * mean_distance - 0.5 * sim->distance -
           visit_penalty * search->recent_visits[cell];
}

static bool faces_something_to_dig(const vgdl_informed *search, const vgdl_sprite *avatar,
                                   vgdl_action move) {
    const vgdl_grid_view *view = &search->knowledge.view;
    if (!faces(avatar, move)) {
        return false;
    }
    int32_t ahead = vgdl_grid_view_neighbour(view, vgdl_grid_view_cell(view, avatar->x, avatar->y),
                                             vgdl_action_direction(move));
    return ahead >= 0 && search->map.ground[ahead] == VGDL_GROUND_DIGGABLE;
}

/* Mostly the step that gets nearest to the target. `excluded` has a bit for each action that
 * lost. */
static vgdl_action rollout_action(vgdl_informed *search, const simulation *sim, uint32_t excluded) {
    vgdl_model *model = &search->model;
    const vgdl_sprite *avatar = &sim->observation.avatar;
    int32_t count = model->actions->count_with_nil;
    int32_t first = vgdl_random_below(&model->random, count);
    bool at_random = sim->arrived || vgdl_random_chance(&model->random, random_step_chance);
    vgdl_action best = VGDL_ACTION_NIL;
    float min = INFINITY;
    for (int32_t i = 0; i < count; i++) {
        vgdl_action action = model->actions->items[(first + i) % count];
        if (excluded & (1U << action)) {
            continue;
        }
        if (at_random) {
            return action;
        }
        float distance =
            distance_after(search, avatar, action) - (faces(avatar, action) ? 0.1F : 0);
        if (distance < min) {
            min = distance;
            best = action;
        }
    }
    bool may_dig = sim->last_action != VGDL_ACTION_USE && !(excluded & (1U << VGDL_ACTION_USE));
    return may_dig && faces_something_to_dig(search, avatar, best) ? VGDL_ACTION_USE : best;
}

static bool went_badly(const vgdl_informed *search, const simulation *before,
                       const simulation *after) {
    return after->running ? after->observation.avatar.health < before->observation.avatar.health
                          : vgdl_model_outcome(&search->model) < 0;
}

/* A step that loses is taken back and another tried, so only deaths that are hard to avoid count.
 */
static void roll_out(vgdl_informed *search, simulation *sim) {
    vgdl_model *model = &search->model;
    int32_t retries = search->settings.retries;
    uint32_t excluded = 0;
    while (sim->running && sim->ticks < search->horizon) {
        simulation before = *sim;
        if (retries > 0) {
            vgdl_state_copy(search->undo, model->state);
        }
        vgdl_action action = rollout_action(search, sim, excluded);
        take_step(search, sim, action);
        if (retries > 0 && went_badly(search, &before, sim)) {
            retries--;
            excluded |= 1U << action;
            *sim = before;
            vgdl_state_copy(model->state, search->undo);
        } else {
            excluded = 0;
        }
    }
}

/* ---- The tree ---- */

/* The priors: lists a node's actions from the most promising down, leaving out steps into walls. */
static void order_actions(vgdl_informed *search, vgdl_open_node *node, const vgdl_sprite *avatar) {
    uint8_t shuffled[VGDL_ACTION_COUNT];
    float distances[VGDL_ACTION_COUNT];
    int32_t count = search->model.actions->count_with_nil;
    vgdl_model_shuffled_actions(&search->model, count, shuffled);
    bool is_on_map = distance_after(search, avatar, VGDL_ACTION_NIL) < unreachable / 100;
    for (int32_t i = 0; i < count; i++) {
        vgdl_action action = (vgdl_action)shuffled[i];
        float distance = distance_after(search, avatar, action);
        /* The root tries them all, which is how a wrong belief gets corrected. */
        if (distance >= unreachable && is_on_map && node != search->pool.nodes) {
            continue;
        }
        int32_t place = node->breadth++;
        for (; place > 0 && distances[place - 1] > distance; place--) {
            distances[place] = distances[place - 1];
            node->actions[place] = node->actions[place - 1];
        }
        distances[place] = distance;
        node->actions[place] = (uint8_t)action;
    }
}

static uint32_t add_node(vgdl_informed *search, uint32_t parent) {
    uint32_t index = vgdl_node_pool_add(&search->pool);
    ((vgdl_open_node *)search->pool.nodes)[index] = (vgdl_open_node){.parent = parent};
    return index;
}

static void iterate(vgdl_informed *search) {
    vgdl_open_node *nodes = search->pool.nodes;
    simulation sim = {.observation = search->knowledge.now,
                      .weight = 1,
                      .distance = search->root_distance,
                      .running = true};
    uint32_t at = 0;
    for (bool is_new = false; !is_new && sim.running && sim.ticks < search->settings.depth;) {
        vgdl_open_node *node = &nodes[at];
        if (node->breadth == 0) {
            order_actions(search, node, &sim.observation.avatar);
        }
        is_new = node->tried < node->breadth;
        int32_t slot =
            is_new ? node->tried++
                   : vgdl_expectimax_select(
                         nodes, node, vgdl_exploration_at(&search->exploration, node->visits));
        if (is_new) {
            node->children[slot] = add_node(search, at);
        }
        at = node->children[slot];
        take_step(search, &sim, (vgdl_action)node->actions[slot]);
    }
    roll_out(search, &sim);
    vgdl_expectimax_back_up(nodes, at, value_of(search, &sim));
}

/* The safety check: keeps only the root's actions that least often lose on the spot. */
static void drop_unsafe_actions(vgdl_informed *search, vgdl_open_node *root) {
    vgdl_model *model = &search->model;
    vgdl_meter *whole = model->meter;
    vgdl_meter part = vgdl_meter_part(whole, 0.25);
    model->meter = &part;
    int32_t losses[VGDL_ACTION_COUNT] = {0};
    for (int32_t i = 0; i < SAFETY_SAMPLES * root->breadth && vgdl_model_rewind(model); i++) {
        vgdl_observation after;
        vgdl_knowledge_step(&search->knowledge, model,
                            (vgdl_action)root->actions[i % root->breadth], &search->knowledge.now,
                            &after, NULL);
        losses[i % root->breadth] += vgdl_model_outcome(model) < 0;
    }
    model->meter = whole;
    vgdl_meter_merge(whole, &part);

    int32_t fewest = INT32_MAX;
    for (int32_t slot = 0; slot < root->breadth; slot++) {
        fewest = vgdl_min(fewest, losses[slot]);
    }
    uint8_t kept = 0;
    for (int32_t slot = 0; slot < root->breadth; slot++) {
        if (losses[slot] == fewest) {
            root->actions[kept++] = root->actions[slot];
        }
    }
    root->breadth = kept;
}

static void record_visit(vgdl_informed *search, const vgdl_sprite *avatar) {
    static const float decay = 0.98F;
    static const float negligible = 0.01F;

    const vgdl_grid_view *view = &search->knowledge.view;
    for (int32_t cell = 0; cell < view->area; cell++) {
        search->recent_visits[cell] =
            search->recent_visits[cell] > negligible ? search->recent_visits[cell] * decay : 0;
    }
    search->recent_visits[vgdl_grid_view_cell(view, avatar->x, avatar->y)] += 1;
}

/* A slow avatar needs more ticks to get anywhere, and one on a rail must wait for its shots. */
static int32_t choose_horizon(const vgdl_informed *search, const vgdl_sprite *avatar) {
    bool needs_longer = vgdl_has_one_axis(search->model.actions) || avatar->speed < 1;
    return search->settings.depth + search->settings.rollout * (needs_longer ? 3 : 1);
}

vgdl_action vgdl_informed_act(vgdl_informed *search, const vgdl_state *state, vgdl_meter *meter) {
    const vgdl_sprite *avatar = &search->knowledge.now.avatar;
    vgdl_model_begin(&search->model, state, meter);
    vgdl_knowledge_observe(&search->knowledge, state);
    vgdl_map_draw(&search->map, &search->knowledge, state);
    vgdl_target_choose(&search->target, &search->map, &search->knowledge, &search->model);
    record_visit(search, avatar);
    search->horizon = choose_horizon(search, avatar);
    float distance = distance_after(search, avatar, VGDL_ACTION_NIL);
    int32_t cell = vgdl_grid_view_cell(&search->knowledge.view, avatar->x, avatar->y);
    search->root_distance =
        distance < unreachable / 100 ? distance : (float)search->target.distances[cell];

    search->pool.count = 0;
    add_node(search, 0);
    order_actions(search, search->pool.nodes, avatar);
    drop_unsafe_actions(search, search->pool.nodes);
    for (int32_t i = 0; i < search->settings.iterations && vgdl_node_pool_has_room(&search->pool) &&
                        vgdl_model_rewind(&search->model);
         i++) {
        iterate(search);
    }
    const vgdl_open_node *root = search->pool.nodes;
    return (vgdl_action)root->actions[vgdl_expectimax_most_visited(root, root)];
}

void vgdl_informed_explain(const vgdl_informed *search, vgdl_thoughts *thoughts) {
    vgdl_expectimax_explain(search->pool.nodes, thoughts);
    thoughts->has_target = search->target.type != VGDL_NO_TYPE;
    thoughts->target = vgdl_grid_view_point(&search->knowledge.view, search->target.cell);
    thoughts->mode = thoughts->has_target ? "heading for a target" : "staying alive";
}

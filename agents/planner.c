#include "agents/planner.h"

#include "support/numbers.h"

enum {
    MAX_BYTES = 160 << 20,
    PATIENCE_WITH_CHANCE = 3, /* ticks */
    SETTLING_TICKS = 1        /* the avatar's last move may still be having its effect */
};

/* Identical boxes that have changed places make no new state. */
static uint64_t key_of(void *context, const vgdl_state *state) {
    return vgdl_state_hash_types(state, &((const vgdl_planner *)context)->all_types);
}

static float priority_of(void *context, const vgdl_tree *tree, int32_t node,
                         const vgdl_state *state) {
    vgdl_planner *planner = context;
    const vgdl_planner_setup *setup = &planner->setup;
    int64_t score = vgdl_state_score(state, 0);
    if (score > planner->best_score) {
        planner->best_score = score;
        planner->best_node = node;
    }
    float estimate = setup->estimate ? setup->estimate(setup->context, state) : 0;
    return 0.1F * (float)tree->nodes[node].depth - (float)score + estimate;
}

bool vgdl_planner_start(vgdl_planner *planner, const vgdl_planner_setup *setup,
                        const vgdl_state *state) {
    *planner = (vgdl_planner){
        .setup = *setup, .last_tick = VGDL_MAX_TICKS, .predicted = vgdl_state_clone(state)};
    const vgdl_game *game = vgdl_level_game(vgdl_state_level(state));
    for (int32_t type = 0; type < vgdl_game_description(game)->type_count; type++) {
        vgdl_type_set_add(&planner->all_types, type);
    }
    return planner->predicted != NULL;
}

void vgdl_planner_clear(vgdl_planner *planner) {
    vgdl_best_first_clear(&planner->search);
    vgdl_state_free(planner->predicted);
    planner->predicted = NULL;
}

bool vgdl_planner_world_is_static(vgdl_planner *planner, const vgdl_state *state,
                                  vgdl_meter *meter) {
    vgdl_state *probe = planner->predicted;
    vgdl_state_copy(probe, state);
    uint64_t settled = 0;
    for (int32_t tick = 0; tick <= SETTLING_TICKS; tick++) {
        settled = tick == SETTLING_TICKS ? vgdl_state_hash(probe) : 0;
        if (!vgdl_meter_take(meter, 1) || !vgdl_step(probe, VGDL_ACTION_NIL) ||
            vgdl_state_used_chance(probe)) {
            return false;
        }
    }
    return vgdl_state_hash(probe) == settled;
}

bool vgdl_planner_probe_deadline(vgdl_planner *planner, const vgdl_state *state,
                                 vgdl_meter *meter) {
    vgdl_state *probe = planner->predicted;
    vgdl_state_copy(probe, state);
    vgdl_meter part = vgdl_meter_part(meter, 0.25);
    bool certain = true;
    while (certain && !vgdl_state_is_over(probe) && vgdl_meter_take(&part, 1)) {
        vgdl_step(probe, VGDL_ACTION_NIL);
        certain = !vgdl_state_used_chance(probe);
    }
    vgdl_meter_merge(meter, &part);
    if (certain && vgdl_state_is_over(probe) && !vgdl_state_won(probe, 0)) {
        planner->last_tick = vgdl_state_tick(probe);
    }
    return certain;
}

static void begin_search(vgdl_planner *planner, const vgdl_state *state) {
    planner->started_at = vgdl_state_tick(state);
    planner->best_node = VGDL_ROOT_NODE;
    planner->best_score = vgdl_state_score(state, 0);
    vgdl_best_first_setup setup = {
        .tree = {.determinization = {.seed = vgdl_derive_seed(planner->setup.seed,
                                                              (uint64_t)planner->started_at)},
                 .with_nil = planner->setup.with_nil,
                 .max_bytes = MAX_BYTES},
        .context = planner,
        .key = key_of,
        .priority = priority_of};
    planner->phase = vgdl_best_first_start(&planner->search, state, &setup) ? VGDL_PLANNER_SEARCHING
                                                                            : VGDL_PLANNER_GAVE_UP;
}

static void commit(vgdl_planner *planner, int32_t node) {
    const vgdl_tree *tree = &planner->search.tree;
    planner->plan_length = vgdl_tree_path(tree, node, planner->plan);
    planner->played = 0;
    planner->phase = VGDL_PLANNER_FOLLOWING;
    vgdl_state_copy(planner->predicted, tree->root);
}

/* A quarter of the remaining time is kept for whatever comes after the best plan so far. A plan
 * that rests on luck will soon go astray, so it is not worth long thought. */
static bool has_waited_too_long(const vgdl_planner *planner, int32_t tick) {
    const vgdl_node *best = &planner->search.tree.nodes[planner->best_node];
    int32_t waited = tick - planner->started_at;
    return waited >= (best->by_chance ? PATIENCE_WITH_CHANCE : planner->setup.patience) ||
           waited + best->depth > (planner->last_tick - planner->started_at) * 3 / 4;
}

void vgdl_planner_search(vgdl_planner *planner, const vgdl_state *state, vgdl_meter *meter) {
    uint64_t key = key_of(planner, state);
    if (planner->phase == VGDL_PLANNER_IDLE ||
        (planner->phase != VGDL_PLANNER_GAVE_UP && key != planner->root_key)) {
        planner->root_key = key;
        begin_search(planner, state);
    }
    if (planner->phase != VGDL_PLANNER_SEARCHING) {
        return;
    }
    vgdl_search_status status = VGDL_SEARCH_RUNNING;
    while (status == VGDL_SEARCH_RUNNING && vgdl_meter_take(meter, 1)) {
        status = vgdl_best_first_step(&planner->search);
    }
    if (status == VGDL_SEARCH_WON) {
        commit(planner, planner->search.winner);
    } else if (status != VGDL_SEARCH_RUNNING ||
               has_waited_too_long(planner, vgdl_state_tick(state))) {
        planner->phase =
            status == VGDL_SEARCH_EXHAUSTED ? VGDL_PLANNER_EXHAUSTED : VGDL_PLANNER_GAVE_UP;
        if (planner->best_node != VGDL_ROOT_NODE) {
            commit(planner, planner->best_node);
        }
    }
}

bool vgdl_planner_follow(vgdl_planner *planner, const vgdl_state *state, vgdl_meter *meter,
                         vgdl_action *action) {
    if (planner->phase != VGDL_PLANNER_FOLLOWING) {
        return false;
    }
    if (planner->played == planner->plan_length ||
        key_of(planner, state) != key_of(planner, planner->predicted)) {
        planner->phase = VGDL_PLANNER_IDLE;
        return false;
    }
    /* If the search has just used up the budget, the plan starts a tick later. */
    *action = VGDL_ACTION_NIL;
    if (vgdl_meter_take(meter, 1)) {
        *action = planner->plan[planner->played++];
        vgdl_determinization_step(&planner->search.tree.determinization, planner->predicted,
                                  *action);
    }
    return true;
}

void vgdl_planner_explain(const vgdl_planner *planner, vgdl_thoughts *thoughts) {
    if (planner->phase != VGDL_PLANNER_FOLLOWING || planner->played == 0) {
        thoughts->mode = planner->phase == VGDL_PLANNER_EXHAUSTED ? "sees no way to win"
                                                                  : "searching for a plan";
        return;
    }
    const vgdl_action *rest = planner->plan + planner->played - 1;
    thoughts->mode = "following a plan";
    thoughts->plan_length = vgdl_min(planner->plan_length - planner->played + 1, VGDL_MAX_PLAN);
    for (int32_t i = 0; i < thoughts->plan_length; i++) {
        thoughts->plan[i] = rest[i];
    }
}

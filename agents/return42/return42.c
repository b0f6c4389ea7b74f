/* After Return42, a portfolio that sorts the game once, at the start: A* if it is a puzzle, and
 * random walks if not. */
#include "agents/planner.h"
#include "agents/return42/boxes.h"
#include "agents/return42/walks.h"
#include "agents/types.h"

#include "support/memory.h"

typedef struct return42_settings {
    int32_t walks, patience;
} return42_settings;

static const vgdl_option options[] = {
    {"walks", VGDL_OPTION_INT, offsetof(return42_settings, walks), "100", 1, 1e8, NULL,
     "the maximum in a move, whatever the budget"},
    {"patience", VGDL_OPTION_INT, offsetof(return42_settings, patience), "500", 1, VGDL_MAX_TICKS,
     NULL, "ticks that A* may think before it settles for a partial plan"},
    {0},
};

typedef struct return42 {
    vgdl_walker walker;
    vgdl_planner planner;
    vgdl_boxes boxes;
    bool in_puzzle;
} return42;

static void destroy(void *self) {
    return42 *agent = self;
    vgdl_walker_clear(&agent->walker);
    vgdl_planner_clear(&agent->planner);
    vgdl_free(agent);
}

static void prepare(return42 *agent, const vgdl_state *state, vgdl_meter *startup) {
    vgdl_walker *walker = &agent->walker;
    agent->in_puzzle = vgdl_planner_world_is_static(&agent->planner, state, startup) &&
                       vgdl_planner_probe_deadline(&agent->planner, state, startup);

    /* Some walks teach it what blocks, which the estimate needs in order to know a corner. */
    vgdl_meter learning = vgdl_meter_part(startup, 0.1);
    vgdl_walker_act(walker, state, &learning);
    vgdl_meter_merge(startup, &learning);
    if (agent->in_puzzle) {
        vgdl_map_draw(&walker->map, &walker->knowledge, state);
        agent->boxes = vgdl_boxes_guess(&walker->map);
        vgdl_planner_search(&agent->planner, state, startup);
    }
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    const return42_settings *settings = setup->settings;
    return42 *agent = vgdl_allocate(1, sizeof *agent);
    if (!agent) {
        return NULL;
    }
    vgdl_planner_setup plans = {.seed = setup->seed,
                                .patience = settings->patience,
                                .estimate = vgdl_boxes_estimate,
                                .context = &agent->boxes};
    if (!vgdl_walker_start(&agent->walker, settings->walks, setup) ||
        !vgdl_planner_start(&agent->planner, &plans, setup->state)) {
        destroy(agent);
        return NULL;
    }
    prepare(agent, setup->state, startup);
    return agent;
}

static vgdl_action act(void *self, const vgdl_state *state, vgdl_meter *meter) {
    return42 *agent = self;
    vgdl_planner *planner = &agent->planner;
    vgdl_action action = VGDL_ACTION_NIL;
    if (agent->in_puzzle && !vgdl_planner_follow(planner, state, meter, &action)) {
        vgdl_planner_search(planner, state, meter);
        vgdl_planner_follow(planner, state, meter, &action);
        agent->in_puzzle = planner->phase != VGDL_PLANNER_GAVE_UP;
    }
    return agent->in_puzzle ? action : vgdl_walker_act(&agent->walker, state, meter);
}

static void explain(const void *self, vgdl_thoughts *thoughts) {
    const return42 *agent = self;
    if (agent->in_puzzle) {
        vgdl_planner_explain(&agent->planner, thoughts);
    } else {
        vgdl_walker_explain(&agent->walker, thoughts);
    }
}

const vgdl_agent_type vgdl_agent_return42 = {
    .version = VGDL_AGENT_VERSION,
    .name = "return42",
    .meaning = "A* in puzzles, else long random walks kept as plans",
    .options = options,
    .settings_size = sizeof(return42_settings),
    .create = create,
    .act = act,
    .explain = explain,
    .destroy = destroy,
};

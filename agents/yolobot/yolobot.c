/* After YOLOBOT (Joppen, Moneke, Schroeder, Wirth and Fuernkranz): best-first search while the
 * world stands still, and informed tree search while it does not. */
#include "agents/planner.h"
#include "agents/types.h"
#include "agents/yolobot/informed.h"

#include "support/memory.h"

static const vgdl_option options[] = {
    {"depth", VGDL_OPTION_INT, offsetof(vgdl_informed_settings, depth), "4", 1, 64, NULL,
     "depth of the tree"},
    {"rollout", VGDL_OPTION_INT, offsetof(vgdl_informed_settings, rollout), "4", 0, 256, NULL,
     "moves after that; three times as many for slow or one-axis avatars"},
    {"retries", VGDL_OPTION_INT, offsetof(vgdl_informed_settings, retries), "5", 0, 100, NULL,
     "losing steps that a rollout may take back"},
    {"iterations", VGDL_OPTION_INT, offsetof(vgdl_informed_settings, iterations), "150", 1, 1e9,
     NULL, "the maximum in a move, whatever the budget"},
    {0},
};

typedef struct yolobot {
    vgdl_planner planner;
    vgdl_informed informed;
    bool planned_last_move;
} yolobot;

static void destroy(void *self) {
    yolobot *agent = self;
    vgdl_planner_clear(&agent->planner);
    vgdl_informed_clear(&agent->informed);
    vgdl_free(agent);
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    yolobot *agent = vgdl_allocate(1, sizeof *agent);
    if (!agent) {
        return NULL;
    }
    vgdl_planner_setup plans = {.seed = setup->seed, .with_nil = true, .patience = VGDL_MAX_TICKS};
    if (!vgdl_planner_start(&agent->planner, &plans, setup->state) ||
        !vgdl_informed_start(&agent->informed, setup->settings, setup)) {
        destroy(agent);
        return NULL;
    }
    /* A world that moves by rule alone can be planned too, if the start-up is enough for it. */
    if (vgdl_planner_probe_deadline(&agent->planner, setup->state, startup)) {
        vgdl_planner_search(&agent->planner, setup->state, startup);
    }
    return agent;
}

static bool plan_move(vgdl_planner *planner, const vgdl_state *state, vgdl_meter *meter,
                      vgdl_action *action) {
    if (vgdl_planner_follow(planner, state, meter, action)) {
        return true;
    }
    if (planner->phase == VGDL_PLANNER_GAVE_UP ||
        !vgdl_planner_world_is_static(planner, state, meter)) {
        return false;
    }
    vgdl_planner_search(planner, state, meter);
    *action = VGDL_ACTION_NIL;
    return vgdl_planner_follow(planner, state, meter, action) ||
           planner->phase != VGDL_PLANNER_GAVE_UP;
}

static vgdl_action act(void *self, const vgdl_state *state, vgdl_meter *meter) {
    yolobot *agent = self;
    vgdl_action action = VGDL_ACTION_NIL;
    agent->planned_last_move = plan_move(&agent->planner, state, meter, &action);
    return agent->planned_last_move ? action : vgdl_informed_act(&agent->informed, state, meter);
}

static void explain(const void *self, vgdl_thoughts *thoughts) {
    const yolobot *agent = self;
    if (agent->planned_last_move) {
        vgdl_planner_explain(&agent->planner, thoughts);
    } else {
        vgdl_informed_explain(&agent->informed, thoughts);
    }
}

const vgdl_agent_type vgdl_agent_yolobot = {
    .version = VGDL_AGENT_VERSION,
    .name = "yolobot",
    .meaning = "best-first search in puzzles, else tree search toward learned targets",
    .options = options,
    .settings_size = sizeof(vgdl_informed_settings),
    .create = create,
    .act = act,
    .explain = explain,
    .destroy = destroy,
};

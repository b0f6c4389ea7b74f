/* Slows any agent to a person's pace: each decision is held for some ticks, and a pause follows.
 * The common lengths have the frequencies that GVGAI's level generator took from human play. */
#include "agents/grid_view.h"
#include "agents/model.h"
#include "agents/types.h"

#include "support/memory.h"

#include <math.h>

typedef struct human_settings {
    double hold, delay;
    const vgdl_agent *wrapped;
} human_settings;

static const vgdl_option options[] = {
    {"hold", VGDL_OPTION_REAL, offsetof(human_settings, hold), "1", 0, 10, NULL,
     "how long keys stay down, as a multiple of a person's time"},
    {"delay", VGDL_OPTION_REAL, offsetof(human_settings, delay), "1", 0, 10, NULL,
     "the reaction time between keys, likewise"},
    {0},
};

enum {
    COMMON_LENGTHS = 5
};

typedef struct duration_distribution {
    double chances[COMMON_LENGTHS]; /* of 0 ticks, 1 tick, ... */
    int32_t longest;                /* what is left is a tail up to here */
} duration_distribution;

static const duration_distribution holding = {{0, 0.16, 0.46, 0.21, 0.04}, 18};
static const duration_distribution pausing = {{0.08, 0.23, 0.27, 0.09, 0.05}, 28};

typedef struct human {
    human_settings settings;
    vgdl_agent_instance wrapped;
    vgdl_model model;
    vgdl_action key;
    int32_t hold_left, pause_left;
    const char *mode; /* NULL if the last move was a decision */
} human;

void vgdl_human_like_wrap(void *settings, const vgdl_agent *wrapped) {
    ((human_settings *)settings)->wrapped = wrapped;
}

static void destroy(void *self) {
    human *agent = self;
    vgdl_agent_instance_clear(&agent->wrapped);
    vgdl_model_clear(&agent->model);
    vgdl_free(agent);
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    human *agent = vgdl_allocate(1, sizeof *agent);
    if (!agent) {
        return NULL;
    }
    agent->settings = *(const human_settings *)setup->settings;
    vgdl_agent_setup own = *setup;
    own.seed = vgdl_derive_seed(setup->seed, 0);
    if (!vgdl_model_start(&agent->model, &own) ||
        !vgdl_agent_instance_start(&agent->wrapped, agent->settings.wrapped, *setup, startup)) {
        destroy(agent);
        return NULL;
    }
    return agent;
}

static int32_t draw_ticks(vgdl_random *random, const duration_distribution *durations,
                          double scale) {
    static const double tail_continues = 0.75;

    int32_t ticks = 0;
    for (double left = vgdl_random_unit(random);
         ticks < COMMON_LENGTHS && left >= durations->chances[ticks]; ticks++) {
        left -= durations->chances[ticks];
    }
    while (ticks >= COMMON_LENGTHS && ticks < durations->longest &&
           vgdl_random_chance(random, tail_continues)) {
        ticks++;
    }
    return (int32_t)lround(ticks * scale);
}

/* Even a slow player notices that a key would lose at once, or is walking into a wall. */
static bool is_sensible(vgdl_model *model, vgdl_action action) {
    if (!vgdl_model_rewind(model)) {
        return true;
    }
    vgdl_model_step(model, action);
    if (vgdl_model_outcome(model) < 0) {
        return false;
    }
    vgdl_sprite before;
    vgdl_sprite after;
    if (!vgdl_action_is_move(action) || !vgdl_state_avatar(model->root, model->player, &before) ||
        !vgdl_state_avatar(model->state, model->player, &after)) {
        return true;
    }
    return before.x != after.x || before.y != after.y || before.facing_x != after.facing_x ||
           before.facing_y != after.facing_y;
}

static vgdl_action act(void *self, const vgdl_state *state, vgdl_meter *meter) {
    human *agent = self;
    vgdl_model *model = &agent->model;
    vgdl_model_begin(model, state, meter);
    if (agent->hold_left > 0 && is_sensible(model, agent->key)) {
        agent->hold_left--;
        agent->mode = "holding a key";
        return agent->key;
    }
    agent->hold_left = 0;
    if (agent->pause_left > 0 && is_sensible(model, VGDL_ACTION_NIL)) {
        agent->pause_left--;
        agent->mode = "reacting";
        return VGDL_ACTION_NIL;
    }
    agent->key = vgdl_agent_instance_act(&agent->wrapped, state, meter);
    agent->hold_left = draw_ticks(&model->random, &holding, agent->settings.hold);
    agent->pause_left = draw_ticks(&model->random, &pausing, agent->settings.delay);
    agent->mode = NULL;
    return agent->key;
}

static void explain(const void *self, vgdl_thoughts *thoughts) {
    const human *agent = self;
    if (agent->mode) {
        thoughts->mode = agent->mode;
    } else {
        vgdl_agent_instance_explain(&agent->wrapped, thoughts);
    }
}

const vgdl_agent_type vgdl_agent_human_like = {
    .version = VGDL_AGENT_VERSION,
    .name = "human-like",
    .meaning = "human-like+AGENT: any agent (or olets) with held keys and slow reactions",
    .options = options,
    .settings_size = sizeof(human_settings),
    .two_players = true,
    .create = create,
    .act = act,
    .explain = explain,
    .destroy = destroy,
};

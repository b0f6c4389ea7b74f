/* Rolling-horizon evolution, and random search, its baseline. Both look for the sequence of actions
 * with the best single playout, and play its first action. */
#include "agents/model.h"
#include "agents/types.h"

#include "support/memory.h"

#include <math.h>
#include <string.h>

typedef struct horizon_settings {
    int32_t depth;
    int32_t population; /* 0 for random search */
    bool shift;
} horizon_settings;

#define DEPTH_OPTION                                                                               \
    {                                                                                              \
        "depth", VGDL_OPTION_INT, offsetof(horizon_settings, depth), "10", 1, VGDL_MAX_PLAN, NULL, \
            "actions in a sequence"                                                                \
    }

static const vgdl_option evolution_options[] = {
    DEPTH_OPTION,
    {"population", VGDL_OPTION_INT, offsetof(horizon_settings, population), "10", 2, 1000, NULL,
     "sequences in a generation"},
    {"shift", VGDL_OPTION_BOOL, offsetof(horizon_settings, shift), "false", 0, 0, NULL,
     "carry the population over to the next move"},
    {0},
};

static const vgdl_option sampling_options[] = {DEPTH_OPTION, {0}};

typedef struct sequence {
    uint8_t actions[VGDL_MAX_PLAN];
} sequence;

typedef struct horizon {
    horizon_settings settings;
    vgdl_model model;
    sequence *parents, *children;
    bool has_population;

    /* Of the current move. */
    sequence best;
    double best_fitness;
    double best_by_first_action[VGDL_ACTION_COUNT];
} horizon;

static void destroy(void *self) {
    horizon *agent = self;
    vgdl_model_clear(&agent->model);
    vgdl_free(agent->parents);
    vgdl_free(agent->children);
    vgdl_free(agent);
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    (void)startup;
    horizon *agent = vgdl_allocate(1, sizeof *agent);
    if (!agent) {
        return NULL;
    }
    agent->settings = *(const horizon_settings *)setup->settings;
    agent->parents = vgdl_allocate((size_t)agent->settings.population, sizeof(sequence));
    agent->children = vgdl_allocate((size_t)agent->settings.population, sizeof(sequence));
    if (!vgdl_model_start(&agent->model, setup) || !agent->parents || !agent->children) {
        destroy(agent);
        return NULL;
    }
    return agent;
}

static uint8_t any_gene(horizon *agent) {
    return (uint8_t)vgdl_model_any_action(&agent->model, agent->model.actions->count_with_nil);
}

static void randomise(horizon *agent, sequence *candidate) {
    for (int32_t i = 0; i < agent->settings.depth; i++) {
        candidate->actions[i] = any_gene(agent);
    }
}

/* Plays the sequence and notes it if it is the best so far. False once the budget is spent. */
static bool evaluate(horizon *agent, const sequence *candidate) {
    vgdl_model *model = &agent->model;
    if (!vgdl_model_rewind(model)) {
        return false;
    }
    int32_t played = 0;
    while (played < agent->settings.depth &&
           vgdl_model_step(model, (vgdl_action)candidate->actions[played])) {
        played++;
    }
    int32_t outcome = vgdl_model_outcome(model);
    if (outcome == 0 && played < agent->settings.depth) {
        return false;
    }
    double fitness = outcome != 0 ? 1000.0 * outcome : vgdl_model_score(model);
    double *best_of_action = &agent->best_by_first_action[candidate->actions[0]];
    *best_of_action = fmax(*best_of_action, fitness);
    if (fitness > agent->best_fitness) {
        agent->best_fitness = fitness;
        agent->best = *candidate;
    }
    return true;
}

static void begin(horizon *agent, const vgdl_state *state, vgdl_meter *meter) {
    vgdl_model_begin(&agent->model, state, meter);
    agent->best_fitness = -INFINITY;
    for (int32_t action = 0; action < VGDL_ACTION_COUNT; action++) {
        agent->best_by_first_action[action] = -INFINITY;
    }
    randomise(agent, &agent->best);
}

static vgdl_action sample(void *self, const vgdl_state *state, vgdl_meter *meter) {
    horizon *agent = self;
    begin(agent, state, meter);
    sequence candidate = {0};
    do {
        randomise(agent, &candidate);
    } while (evaluate(agent, &candidate));
    return (vgdl_action)agent->best.actions[0];
}

/* Uniform crossover of two different parents, and one gene drawn anew. */
static void breed(horizon *agent, sequence *child) {
    vgdl_random *random = &agent->model.random;
    int32_t size = agent->settings.population;
    int32_t first = vgdl_random_below(random, size);
    int32_t second = (first + 1 + vgdl_random_below(random, size - 1)) % size;
    uint64_t mask = 0;
    for (int32_t i = 0; i < agent->settings.depth; i++) {
        mask = i % 64 == 0 ? vgdl_random_bits(random) : mask >> 1;
        child->actions[i] = agent->parents[mask & 1 ? first : second].actions[i];
    }
    child->actions[vgdl_random_below(random, agent->settings.depth)] = any_gene(agent);
}

static bool first_generation(horizon *agent) {
    size_t last = (size_t)agent->settings.depth - 1;
    bool in_budget = true;
    for (int32_t i = 0; i < agent->settings.population; i++) {
        sequence *candidate = &agent->parents[i];
        if (agent->settings.shift && agent->has_population) {
            memmove(candidate->actions, candidate->actions + 1, last);
            candidate->actions[last] = any_gene(agent);
        } else {
            randomise(agent, candidate);
        }
        in_budget = in_budget && evaluate(agent, candidate);
    }
    agent->has_population = true;
    return in_budget;
}

static bool next_generation(horizon *agent) {
    agent->children[0] = agent->best;
    for (int32_t i = 1; i < agent->settings.population; i++) {
        breed(agent, &agent->children[i]);
        if (!evaluate(agent, &agent->children[i])) {
            return false;
        }
    }
    sequence *old = agent->parents;
    agent->parents = agent->children;
    agent->children = old;
    return true;
}

static vgdl_action evolve(void *self, const vgdl_state *state, vgdl_meter *meter) {
    horizon *agent = self;
    begin(agent, state, meter);
    for (bool in_budget = first_generation(agent); in_budget;) {
        in_budget = next_generation(agent);
    }
    agent->parents[0] = agent->best;
    return (vgdl_action)agent->best.actions[0];
}

static void explain(const void *self, vgdl_thoughts *thoughts) {
    const horizon *agent = self;
    for (int32_t action = 0; action < VGDL_ACTION_COUNT; action++) {
        thoughts->valued[action] = isfinite(agent->best_by_first_action[action]);
        thoughts->values[action] =
            thoughts->valued[action] ? agent->best_by_first_action[action] : 0;
    }
    thoughts->plan_length = agent->settings.depth;
    for (int32_t i = 0; i < agent->settings.depth; i++) {
        thoughts->plan[i] = (vgdl_action)agent->best.actions[i];
    }
}

const vgdl_agent_type vgdl_agent_rhea = {
    .version = VGDL_AGENT_VERSION,
    .name = "rhea",
    .meaning = "rolling-horizon evolution of action sequences",
    .options = evolution_options,
    .settings_size = sizeof(horizon_settings),
    .two_players = true,
    .create = create,
    .act = evolve,
    .explain = explain,
    .destroy = destroy,
};

const vgdl_agent_type vgdl_agent_random_search = {
    .version = VGDL_AGENT_VERSION,
    .name = "random-search",
    .meaning = "plays the start of the best random action sequence",
    .options = sampling_options,
    .settings_size = sizeof(horizon_settings),
    .two_players = true,
    .create = create,
    .act = sample,
    .explain = explain,
    .destroy = destroy,
};

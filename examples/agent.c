/* An agent as a plug-in. It tries each action, follows it with random play, and picks the action
 * whose simulations score best.
 *
 *     cc -shared -fPIC -Iinclude examples/agent.c -o flat.so
 *     vgdl play zelda 0 --agent ./flat.so:depth=20
 */
#include <vgdl/agent.h>

#include <stdlib.h>

typedef struct flat_settings {
    int32_t depth;
} flat_settings;

static const vgdl_option options[] = {
    {"depth", VGDL_OPTION_INT, offsetof(flat_settings, depth), "10", 1, 1000, NULL,
     "moves in a simulation"},
    {0},
};

typedef struct flat_agent {
    const flat_settings *settings;
    vgdl_state *scratch;
    uint64_t random;
} flat_agent;

static int32_t next_random(flat_agent *agent) {
    agent->random = agent->random * UINT64_C(6364136223846793005) + 1;
    return (int32_t)(agent->random >> 33);
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    (void)startup;
    flat_agent *agent = malloc(sizeof *agent);
    vgdl_state *scratch = vgdl_state_clone(setup->state);
    if (!agent || !scratch) {
        free(agent);
        vgdl_state_free(scratch);
        return NULL;
    }
    *agent = (flat_agent){setup->settings, scratch, setup->seed};
    return agent;
}

static double simulate(flat_agent *agent, const vgdl_state *state, vgdl_action action) {
    vgdl_state *copy = agent->scratch;
    vgdl_state_copy(copy, state);
    vgdl_state_reseed(copy, next_random(agent));
    for (int32_t depth = 0; depth < agent->settings->depth && vgdl_step(copy, action); depth++) {
        const vgdl_actions *actions = vgdl_state_actions(copy, 0);
        action = actions->items[next_random(agent) % actions->count];
    }
    double ending = !vgdl_state_is_over(copy) ? 0 : vgdl_state_won(copy, 0) ? 100 : -100;
    return (double)vgdl_state_score(copy, 0) + ending;
}

static vgdl_action act(void *self, const vgdl_state *state, vgdl_meter *meter) {
    flat_agent *agent = self;
    const vgdl_actions *actions = vgdl_state_actions(state, 0);
    double totals[VGDL_ACTION_COUNT] = {0};
    while (vgdl_meter_spend(meter, (int64_t)actions->count * agent->settings->depth)) {
        for (int32_t i = 0; i < actions->count; i++) {
            totals[i] += simulate(agent, state, actions->items[i]);
        }
    }
    int32_t best = next_random(agent) % actions->count;
    for (int32_t i = 0; i < actions->count; i++) {
        best = totals[i] > totals[best] ? i : best;
    }
    return actions->items[best];
}

static void destroy(void *self) {
    flat_agent *agent = self;
    vgdl_state_free(agent->scratch);
    free(agent);
}

const vgdl_agent_type *vgdl_agent_plugin(void) {
    static const vgdl_agent_type type = {
        .version = VGDL_AGENT_VERSION,
        .name = "flat",
        .meaning = "flat Monte Carlo search",
        .options = options,
        .settings_size = sizeof(flat_settings),
        .create = create,
        .act = act,
        .destroy = destroy,
    };
    return &type;
}

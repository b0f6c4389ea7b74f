/* The two agents that never look ahead. */
#include "agents/types.h"

#include "support/memory.h"
#include "support/random.h"

static vgdl_action do_nothing(void *self, const vgdl_state *state, vgdl_meter *meter) {
    (void)self;
    (void)state;
    (void)meter;
    return VGDL_ACTION_NIL;
}

const vgdl_agent_type vgdl_agent_do_nothing = {
    .version = VGDL_AGENT_VERSION,
    .name = "doNothing",
    .meaning = "never presses a key",
    .two_players = true,
    .act = do_nothing,
};

typedef struct random_agent {
    vgdl_random random;
    int32_t player;
} random_agent;

static void *create_random(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    (void)startup;
    random_agent *agent = vgdl_allocate(1, sizeof *agent);
    if (agent) {
        *agent = (random_agent){vgdl_random_seeded(setup->seed), setup->player};
    }
    return agent;
}

static vgdl_action act_at_random(void *self, const vgdl_state *state, vgdl_meter *meter) {
    (void)meter;
    random_agent *agent = self;
    const vgdl_actions *actions = vgdl_state_actions(state, agent->player);
    return actions->items[vgdl_random_below(&agent->random, actions->count)];
}

const vgdl_agent_type vgdl_agent_random = {
    .version = VGDL_AGENT_VERSION,
    .name = "random",
    .meaning = "presses a random key every tick",
    .two_players = true,
    .create = create_random,
    .act = act_at_random,
    .destroy = vgdl_free,
};

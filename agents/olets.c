/* Open-loop expectimax tree search (Adrien Couetoux, winner of 2014): no rollouts, no depth limit,
 * and a node is worth a blend of stopping there and of its best child. The tree is kept. */
#include "agents/expectimax.h"
#include "agents/model.h"
#include "agents/types.h"

#include "support/memory.h"

enum {
    MAX_MEMORY = 64
};

typedef struct olets_settings {
    double c, epsilon, taboo;
    int32_t memory;
} olets_settings;

static const vgdl_option options[] = {
    {"c", VGDL_OPTION_REAL, offsetof(olets_settings, c), "1.41421356", 0, 1000, NULL,
     "weight of exploration"},
    {"epsilon", VGDL_OPTION_REAL, offsetof(olets_settings, epsilon), "0.05", 0, 1, NULL,
     "chance of descending to a random child"},
    {"taboo", VGDL_OPTION_REAL, offsetof(olets_settings, taboo), "0.5", 0, 1000, NULL,
     "penalty for a position where it has lately been"},
    {"memory", VGDL_OPTION_INT, offsetof(olets_settings, memory), "15", 1, MAX_MEMORY, NULL,
     "how many positions it remembers"},
    {0},
};

typedef struct olets {
    olets_settings settings;
    vgdl_model model;
    vgdl_node_pool pool, spare;
    vgdl_exploration exploration;
    vgdl_point recent[MAX_MEMORY]; /* a ring of real positions */
    int32_t moves;
    int32_t last_tick;
} olets;

static void destroy(void *self) {
    olets *agent = self;
    vgdl_model_clear(&agent->model);
    vgdl_node_pool_clear(&agent->pool);
    vgdl_node_pool_clear(&agent->spare);
    vgdl_free(agent);
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    (void)startup;
    olets *agent = vgdl_allocate(1, sizeof *agent);
    if (!agent) {
        return NULL;
    }
    agent->settings = *(const olets_settings *)setup->settings;
    agent->pool.node_size = agent->spare.node_size = sizeof(vgdl_open_node);
    vgdl_exploration_start(&agent->exploration, agent->settings.c);
    if (!vgdl_model_start(&agent->model, setup) || !vgdl_node_pool_has_room(&agent->pool) ||
        !vgdl_node_pool_has_room(&agent->spare)) {
        destroy(agent);
        return NULL;
    }
    return agent;
}

static vgdl_point position_in(const vgdl_state *state, int32_t player) {
    vgdl_sprite avatar;
    return vgdl_state_avatar(state, player, &avatar) ? (vgdl_point){avatar.x, avatar.y}
                                                     : (vgdl_point){0};
}

static bool stands_where_it_was(const olets *agent) {
    vgdl_point here = position_in(agent->model.state, agent->model.player);
    for (int32_t i = 0; i < agent->moves && i < agent->settings.memory; i++) {
        if (agent->recent[i].x == here.x && agent->recent[i].y == here.y) {
            return true;
        }
    }
    return false;
}

static uint32_t add_node(olets *agent, uint32_t parent) {
    uint32_t index = vgdl_node_pool_add(&agent->pool);
    vgdl_open_node *node = (vgdl_open_node *)agent->pool.nodes + index;
    *node = (vgdl_open_node){.parent = parent, .breadth = (uint8_t)agent->model.actions->count};
    vgdl_model_shuffled_actions(&agent->model, node->breadth, node->actions);
    return index;
}

static int32_t select_slot(olets *agent, const vgdl_open_node *node) {
    if (vgdl_random_chance(&agent->model.random, agent->settings.epsilon)) {
        return vgdl_random_below(&agent->model.random, node->tried);
    }
    return vgdl_expectimax_select(agent->pool.nodes, node,
                                  vgdl_exploration_at(&agent->exploration, node->visits));
}

/* A loss weighs less the further off it is. */
static double reward_at(const vgdl_model *model, int32_t depth) {
    double score = vgdl_model_score(model);
    double stake = 1 + fabs(score);
    int32_t outcome = vgdl_model_outcome(model);
    if (outcome < 0) {
        return score - 2000 * stake / ((1.0 + depth) * (1.0 + depth));
    }
    return score + 100 * stake * outcome;
}

static void iterate(olets *agent) {
    bool can_grow = vgdl_node_pool_has_room(&agent->pool);
    vgdl_open_node *nodes = agent->pool.nodes;
    uint32_t at = 0;
    int32_t depth = 0;
    for (bool descending = true; descending && (can_grow || nodes[at].tried > 0);) {
        vgdl_open_node *node = &nodes[at];
        bool is_new = can_grow && node->tried < node->breadth;
        int32_t slot = is_new ? node->tried++ : select_slot(agent, node);
        if (is_new) {
            node->children[slot] = add_node(agent, at);
        }
        at = node->children[slot];
        depth++;
        descending = vgdl_model_step(&agent->model, (vgdl_action)node->actions[slot]) && !is_new;
        if (is_new || nodes[at].is_stale) {
            nodes[at].penalty = stands_where_it_was(agent) ? (float)agent->settings.taboo : 0;
            nodes[at].is_stale = false;
            descending = descending && depth > 1;
        }
    }
    vgdl_expectimax_back_up(nodes, at, reward_at(&agent->model, depth));
}

/* A kept node counts as one visit, worth its old mean. */
static vgdl_open_node collapsed(vgdl_open_node node, uint32_t parent) {
    node.value = node.total = node.total / node.visits;
    node.stop_total = 0;
    node.visits = 1;
    node.stops = 0;
    node.uncertainty = 1;
    node.parent = parent;
    node.is_stale = true;
    return node;
}

/* Copies the subtree of the move played, breadth first. It keeps no more nodes than that move's
 * search could have made, so that the copying stays a small part of the budget. */
static void keep_subtree(olets *agent) {
    const vgdl_open_node *old = agent->pool.nodes;
    size_t max = old->visits;
    vgdl_node_pool *kept = &agent->spare;
    kept->count = 1;
    *(vgdl_open_node *)kept->nodes =
        collapsed(old[old->children[vgdl_expectimax_most_visited(old, old)]], 0);
    for (uint32_t at = 0; at < kept->count; at++) {
        uint8_t copied = 0;
        while (copied < ((vgdl_open_node *)kept->nodes)[at].tried && kept->count < max &&
               vgdl_node_pool_has_room(kept)) {
            vgdl_open_node *nodes = kept->nodes;
            uint32_t child = vgdl_node_pool_add(kept);
            nodes[child] = collapsed(old[nodes[at].children[copied]], at);
            nodes[at].children[copied++] = child;
        }
        ((vgdl_open_node *)kept->nodes)[at].tried = copied;
    }
    vgdl_node_pool used = agent->pool;
    agent->pool = *kept;
    agent->spare = used;
}

static vgdl_action act(void *self, const vgdl_state *state, vgdl_meter *meter) {
    olets *agent = self;
    bool follows_on = agent->moves > 0 && vgdl_state_tick(state) == agent->last_tick + 1 &&
                      vgdl_state_actions(state, agent->model.player) == agent->model.actions &&
                      ((const vgdl_open_node *)agent->pool.nodes)->tried > 0;
    vgdl_model_begin(&agent->model, state, meter);
    agent->last_tick = vgdl_state_tick(state);
    agent->recent[agent->moves++ % agent->settings.memory] =
        position_in(state, agent->model.player);
    if (follows_on) {
        keep_subtree(agent);
    } else {
        agent->pool.count = 0;
        add_node(agent, 0);
    }
    for (uint32_t left = UINT32_MAX - 1; left > 0 && vgdl_model_rewind(&agent->model); left--) {
        iterate(agent);
    }
    const vgdl_open_node *root = agent->pool.nodes;
    return (vgdl_action)root->actions[vgdl_expectimax_most_visited(root, root)];
}

static void explain(const void *self, vgdl_thoughts *thoughts) {
    vgdl_expectimax_explain(((const olets *)self)->pool.nodes, thoughts);
}

const vgdl_agent_type vgdl_agent_olets = {
    .version = VGDL_AGENT_VERSION,
    .name = "olets",
    .meaning = "open-loop expectimax tree search, which keeps its tree",
    .options = options,
    .settings_size = sizeof(olets_settings),
    .two_players = true,
    .create = create,
    .act = act,
    .explain = explain,
    .destroy = destroy,
};

/* Open-loop UCT as in GVGAI's sampleMCTS: a new tree each tick, whose nodes stand for sequences of
 * actions. A node keeps the statistics of its children, so that choosing one reads a single node.
 */
#include "agents/model.h"
#include "agents/types.h"
#include "agents/uct.h"

#include "support/memory.h"

enum {
    MAX_DEPTH = VGDL_MAX_PLAN
};

typedef struct mcts_settings {
    int32_t depth;
    double c;
    bool nil;
} mcts_settings;

static const vgdl_option options[] = {
    {"depth", VGDL_OPTION_INT, offsetof(mcts_settings, depth), "10", 1, MAX_DEPTH, NULL,
     "moves looked ahead, tree and rollout together"},
    {"c", VGDL_OPTION_REAL, offsetof(mcts_settings, c), "1.41421356", 0, 1000, NULL,
     "weight of exploration"},
    {"nil", VGDL_OPTION_BOOL, offsetof(mcts_settings, nil), "false", 0, 0, NULL,
     "also consider waiting"},
    {0},
};

/* Children stand in a random order, which breaks ties; the first `tried` have been visited. */
typedef struct mcts_node {
    double means[VGDL_ACTION_COUNT];
    float uncertainties[VGDL_ACTION_COUNT];
    double lowest, highest; /* rewards that have passed through */
    uint32_t visits[VGDL_ACTION_COUNT];
    uint32_t children[VGDL_ACTION_COUNT]; /* made only at an action's second visit */
    uint32_t total_visits;
    uint8_t actions[VGDL_ACTION_COUNT];
    uint8_t tried;
} mcts_node;

typedef struct mcts {
    mcts_settings settings;
    vgdl_model model;
    vgdl_node_pool pool;
    vgdl_exploration exploration;
    int32_t breadth; /* how many actions are considered */
} mcts;

typedef struct edge {
    mcts_node *node;
    int32_t slot;
} edge;

static void destroy(void *self) {
    mcts *agent = self;
    vgdl_model_clear(&agent->model);
    vgdl_node_pool_clear(&agent->pool);
    vgdl_free(agent);
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    (void)startup;
    mcts *agent = vgdl_allocate(1, sizeof *agent);
    if (!agent) {
        return NULL;
    }
    agent->settings = *(const mcts_settings *)setup->settings;
    agent->pool.node_size = sizeof(mcts_node);
    vgdl_exploration_start(&agent->exploration, agent->settings.c);
    if (!vgdl_model_start(&agent->model, setup) || !vgdl_node_pool_has_room(&agent->pool)) {
        destroy(agent);
        return NULL;
    }
    return agent;
}

static uint32_t add_node(mcts *agent) {
    uint32_t index = vgdl_node_pool_add(&agent->pool);
    mcts_node *node = (mcts_node *)agent->pool.nodes + index;
    node->lowest = INFINITY;
    node->highest = -INFINITY;
    node->total_visits = 0;
    node->tried = 0;
    vgdl_model_shuffled_actions(&agent->model, agent->breadth, node->actions);
    return index;
}

/* UCB1 on means scaled to the node's range of rewards. Scaling the exploration term up instead
 * picks the same child without a division. */
static int32_t select_slot(const mcts *agent, const mcts_node *node) {
    double range = node->highest > node->lowest ? node->highest - node->lowest : 1;
    double exploration = range * vgdl_exploration_at(&agent->exploration, node->total_visits);
    int32_t best = 0;
    double best_bound = -INFINITY;
    for (int32_t slot = 0; slot < agent->breadth; slot++) {
        double bound = node->means[slot] + exploration * node->uncertainties[slot];
        best = bound > best_bound ? slot : best;
        best_bound = bound > best_bound ? bound : best_bound;
    }
    return best;
}

static int32_t open_slot(mcts_node *node) {
    int32_t slot = node->tried++;
    node->means[slot] = 0;
    node->visits[slot] = 0;
    node->children[slot] = 0;
    return slot;
}

static void back_up(const edge *path, int32_t length, double reward) {
    for (int32_t i = 0; i < length; i++) {
        mcts_node *node = path[i].node;
        int32_t slot = path[i].slot;
        uint32_t visits = ++node->visits[slot];
        node->means[slot] += (reward - node->means[slot]) / visits;
        node->uncertainties[slot] = vgdl_uncertainty(visits);
        node->total_visits++;
        node->lowest = reward < node->lowest ? reward : node->lowest;
        node->highest = reward > node->highest ? reward : node->highest;
    }
}

static void iterate(mcts *agent) {
    bool can_grow = vgdl_node_pool_has_room(&agent->pool);
    mcts_node *nodes = agent->pool.nodes;
    edge path[MAX_DEPTH];
    int32_t depth = 0;
    bool running = true;
    for (mcts_node *node = nodes;;) {
        bool is_new = node->tried < agent->breadth;
        int32_t slot = is_new ? open_slot(node) : select_slot(agent, node);
        path[depth++] = (edge){node, slot};
        running = vgdl_model_step(&agent->model, (vgdl_action)node->actions[slot]);
        if (is_new || !running || depth == agent->settings.depth) {
            break;
        }
        if (node->children[slot] == 0) {
            if (!can_grow) {
                break;
            }
            node->children[slot] = add_node(agent);
        }
        node = &nodes[node->children[slot]];
    }
    if (running) {
        vgdl_model_roll_out(&agent->model, agent->breadth, agent->settings.depth - depth);
    }
    back_up(path, depth, vgdl_model_reward(&agent->model));
}

/* The most visited; among equals, the best mean. */
static int32_t most_visited_slot(const mcts_node *node) {
    int32_t best = 0;
    for (int32_t slot = 1; slot < node->tried; slot++) {
        if (node->visits[slot] > node->visits[best] ||
            (node->visits[slot] == node->visits[best] && node->means[slot] > node->means[best])) {
            best = slot;
        }
    }
    return best;
}

static vgdl_action act(void *self, const vgdl_state *state, vgdl_meter *meter) {
    mcts *agent = self;
    vgdl_model_begin(&agent->model, state, meter);
    const vgdl_actions *actions = agent->model.actions;
    agent->breadth = agent->settings.nil ? actions->count_with_nil : actions->count;
    agent->pool.count = 0;
    add_node(agent);
    for (uint32_t left = UINT32_MAX; left > 0 && vgdl_model_rewind(&agent->model); left--) {
        iterate(agent);
    }
    const mcts_node *root = agent->pool.nodes;
    return (vgdl_action)root->actions[most_visited_slot(root)];
}

static void explain(const void *self, vgdl_thoughts *thoughts) {
    const mcts_node *nodes = ((const mcts *)self)->pool.nodes;
    for (int32_t slot = 0; slot < nodes->tried; slot++) {
        thoughts->valued[nodes->actions[slot]] = true;
        thoughts->values[nodes->actions[slot]] = nodes->means[slot];
    }
    uint32_t at = 0;
    do {
        int32_t slot = most_visited_slot(&nodes[at]);
        thoughts->plan[thoughts->plan_length++] = (vgdl_action)nodes[at].actions[slot];
        at = nodes[at].tried > 0 ? nodes[at].children[slot] : 0;
    } while (at != 0);
}

const vgdl_agent_type vgdl_agent_mcts = {
    .version = VGDL_AGENT_VERSION,
    .name = "mcts",
    .meaning = "Monte Carlo tree search, as GVGAI's sampleMCTS",
    .options = options,
    .settings_size = sizeof(mcts_settings),
    .two_players = true,
    .create = create,
    .act = act,
    .explain = explain,
    .destroy = destroy,
};

/* Multi-objective MCTS (Perez, Mostaghim, Samothrakis and Lucas). A rollout earns a pair of
 * rewards: the score, and how little of the avatar's own pheromone lies where it ends. Each node
 * keeps the Pareto front of the pairs below it, and is chosen by that front's hypervolume. */
#include "agents/grid_view.h"
#include "agents/model.h"
#include "agents/pareto/front.h"
#include "agents/types.h"
#include "agents/uct.h"

#include "support/memory.h"

typedef struct pareto_settings {
    int32_t depth;
    double c, exploration, diffusion, decay;
} pareto_settings;

static const vgdl_option options[] = {
    {"depth", VGDL_OPTION_INT, offsetof(pareto_settings, depth), "10", 1, VGDL_MAX_PLAN, NULL,
     "moves looked ahead, tree and rollout together"},
    {"c", VGDL_OPTION_REAL, offsetof(pareto_settings, c), "1.41421356", 0, 1000, NULL,
     "weight of trying little-visited actions"},
    {"exploration", VGDL_OPTION_REAL, offsetof(pareto_settings, exploration), "0.5", 0, 1, NULL,
     "weight of new ground against score in the move played"},
    {"diffusion", VGDL_OPTION_REAL, offsetof(pareto_settings, diffusion), "0.4", 0, 1, NULL,
     "how much pheromone spreads each tick"},
    {"decay", VGDL_OPTION_REAL, offsetof(pareto_settings, decay), "0.99", 0, 1, NULL,
     "how much of the rest stays"},
    {0},
};

typedef struct pareto_node {
    float hypervolume, uncertainty;
    uint32_t measured_in; /* the epoch that the hypervolume holds for; 0 for none */
    uint32_t visits, parent;
    uint32_t children[VGDL_ACTION_COUNT]; /* the first `tried` exist */
    uint8_t actions[VGDL_ACTION_COUNT];
    uint8_t tried;
    vgdl_front front;
} pareto_node;

typedef struct pareto {
    pareto_settings settings;
    vgdl_model model;
    vgdl_grid_view view;
    vgdl_node_pool pool;
    vgdl_exploration exploration;
    float *pheromone, *next_pheromone;
    double discounts[VGDL_MAX_PLAN + 1];
    vgdl_objective_range range;
    uint32_t epoch; /* counts the changes of the range */
} pareto;

static void destroy(void *self) {
    pareto *agent = self;
    vgdl_model_clear(&agent->model);
    vgdl_node_pool_clear(&agent->pool);
    vgdl_free(agent->pheromone);
    vgdl_free(agent->next_pheromone);
    vgdl_free(agent);
}

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    (void)startup;
    pareto *agent = vgdl_allocate(1, sizeof *agent);
    if (!agent) {
        return NULL;
    }
    agent->settings = *(const pareto_settings *)setup->settings;
    agent->pool.node_size = sizeof(pareto_node);
    vgdl_exploration_start(&agent->exploration, agent->settings.c);
    vgdl_grid_view_start(&agent->view, vgdl_state_level(setup->state), setup->player);
    for (int32_t depth = 0; depth <= agent->settings.depth; depth++) {
        agent->discounts[depth] = pow(0.99, depth);
    }
    agent->pheromone = vgdl_allocate((size_t)agent->view.area, sizeof(float));
    agent->next_pheromone = vgdl_allocate((size_t)agent->view.area, sizeof(float));
    if (!vgdl_model_start(&agent->model, setup) || !vgdl_node_pool_has_room(&agent->pool) ||
        !agent->pheromone || !agent->next_pheromone) {
        destroy(agent);
        return NULL;
    }
    return agent;
}

/* NULL if the avatar is gone. */
static float *pheromone_under_avatar(const pareto *agent, const vgdl_state *state) {
    vgdl_sprite avatar;
    return vgdl_state_avatar(state, agent->model.player, &avatar)
               ? &agent->pheromone[vgdl_grid_view_cell(&agent->view, avatar.x, avatar.y)]
               : NULL;
}

static void update_pheromone(pareto *agent, const vgdl_state *state) {
    static const double negligible = 1e-30; /* denormal numbers are slow */

    const float *old = agent->pheromone;
    double diffusion = agent->settings.diffusion;
    for (int32_t cell = 0; cell < agent->view.area; cell++) {
        double around = 0;
        for (vgdl_direction direction = VGDL_DIRECTION_UP; direction <= VGDL_DIRECTION_RIGHT;
             direction++) {
            int32_t neighbour = vgdl_grid_view_neighbour(&agent->view, cell, direction);
            around += old[neighbour >= 0 ? neighbour : cell];
        }
        double level = diffusion * around / 4 + (1 - diffusion) * agent->settings.decay * old[cell];
        agent->next_pheromone[cell] = level > negligible ? (float)level : 0;
    }
    float *spare = agent->pheromone;
    agent->pheromone = agent->next_pheromone;
    agent->next_pheromone = spare;
    float *here = pheromone_under_avatar(agent, state);
    if (here) {
        *here = 1;
    }
}

static uint32_t add_node(pareto *agent, uint32_t parent) {
    uint32_t index = vgdl_node_pool_add(&agent->pool);
    pareto_node *node = (pareto_node *)agent->pool.nodes + index;
    *node = (pareto_node){.parent = parent};
    vgdl_model_shuffled_actions(&agent->model, agent->model.actions->count, node->actions);
    return index;
}

static int32_t select_slot(pareto *agent, const pareto_node *node) {
    float exploration = vgdl_exploration_at(&agent->exploration, node->visits);
    int32_t best = 0;
    float best_bound = -INFINITY;
    for (int32_t slot = 0; slot < node->tried; slot++) {
        pareto_node *child = (pareto_node *)agent->pool.nodes + node->children[slot];
        if (child->measured_in != agent->epoch) {
            child->hypervolume = (float)vgdl_front_hypervolume(&child->front, &agent->range);
            child->measured_in = agent->epoch;
        }
        float bound = child->hypervolume + exploration * child->uncertainty;
        best = bound > best_bound ? slot : best;
        best_bound = bound > best_bound ? bound : best_bound;
    }
    return best;
}

static vgdl_objectives evaluate(const pareto *agent) {
    const vgdl_model *model = &agent->model;
    vgdl_objectives reward = {.score = vgdl_model_reward(model)};
    const float *pheromone = pheromone_under_avatar(agent, model->state);
    if (pheromone && vgdl_model_outcome(model) >= 0) {
        int32_t depth = vgdl_state_tick(model->state) - vgdl_state_tick(model->root);
        /* Where a game is won hardly matters, but a sooner win must count for more. */
        double freshness = vgdl_model_outcome(model) > 0 ? 1 : 1 - (double)*pheromone;
        reward.exploration = agent->discounts[depth] * freshness;
    }
    return reward;
}

static void widen_range(pareto *agent, vgdl_objectives reward) {
    vgdl_objectives *low = &agent->range.low;
    vgdl_objectives *high = &agent->range.high;
    if (reward.score < low->score || reward.exploration < low->exploration ||
        reward.score > high->score || reward.exploration > high->exploration) {
        *low = (vgdl_objectives){fmin(low->score, reward.score),
                                 fmin(low->exploration, reward.exploration)};
        *high = (vgdl_objectives){fmax(high->score, reward.score),
                                  fmax(high->exploration, reward.exploration)};
        agent->epoch++;
    }
}

static void back_up(pareto_node *nodes, uint32_t leaf, vgdl_objectives reward) {
    /* A pair that one front rejects would be rejected by every front above it. */
    bool undominated = true;
    for (pareto_node *node = &nodes[leaf]; node != nodes; node = &nodes[node->parent]) {
        node->uncertainty = vgdl_uncertainty(++node->visits);
        undominated = undominated && vgdl_front_add(&node->front, reward);
        node->measured_in = undominated ? 0 : node->measured_in;
    }
    nodes->visits++;
}

static void iterate(pareto *agent) {
    vgdl_model *model = &agent->model;
    bool can_grow = vgdl_node_pool_has_room(&agent->pool);
    pareto_node *nodes = agent->pool.nodes;
    uint32_t at = 0;
    int32_t depth = 0;
    bool running = true;
    bool is_new = false;
    while (running && !is_new && depth < agent->settings.depth &&
           (can_grow || nodes[at].tried == model->actions->count)) {
        pareto_node *node = &nodes[at];
        is_new = node->tried < model->actions->count;
        int32_t slot = is_new ? node->tried++ : select_slot(agent, node);
        if (is_new) {
            node->children[slot] = add_node(agent, at);
        }
        at = node->children[slot];
        depth++;
        running = vgdl_model_step(model, (vgdl_action)node->actions[slot]);
    }
    if (running) {
        vgdl_model_roll_out(model, model->actions->count, agent->settings.depth - depth);
    }
    vgdl_objectives reward = evaluate(agent);
    widen_range(agent, reward);
    back_up(nodes, at, reward);
}

/* The best weighted sum among the members of a node's front. */
static double weighted_value(const pareto *agent, const pareto_node *node) {
    double weight = agent->settings.exploration;
    double best = 0;
    for (int32_t i = 0; i < node->front.count; i++) {
        vgdl_objectives member = vgdl_objectives_scaled(node->front.members[i], &agent->range);
        best = fmax(best, (1 - weight) * member.score + weight * member.exploration);
    }
    return best;
}

/* The child that the best member of the node's front came through. */
static int32_t best_slot(const pareto *agent, const pareto_node *node) {
    const pareto_node *nodes = agent->pool.nodes;
    int32_t best = 0;
    for (int32_t slot = 1; slot < node->tried; slot++) {
        const pareto_node *child = &nodes[node->children[slot]];
        const pareto_node *incumbent = &nodes[node->children[best]];
        double lead = weighted_value(agent, child) - weighted_value(agent, incumbent);
        if (lead > 0 || (lead == 0 && child->visits > incumbent->visits)) {
            best = slot;
        }
    }
    return best;
}

static vgdl_action act(void *self, const vgdl_state *state, vgdl_meter *meter) {
    pareto *agent = self;
    vgdl_model_begin(&agent->model, state, meter);
    update_pheromone(agent, state);
    agent->range = (vgdl_objective_range){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}};
    agent->epoch = 1;
    agent->pool.count = 0;
    add_node(agent, 0);
    for (uint32_t left = UINT32_MAX - 1; left > 0 && vgdl_model_rewind(&agent->model); left--) {
        iterate(agent);
    }
    const pareto_node *root = agent->pool.nodes;
    return (vgdl_action)root->actions[best_slot(agent, root)];
}

static void explain(const void *self, vgdl_thoughts *thoughts) {
    const pareto *agent = self;
    const pareto_node *nodes = agent->pool.nodes;
    for (int32_t slot = 0; slot < nodes->tried; slot++) {
        thoughts->valued[nodes->actions[slot]] = true;
        thoughts->values[nodes->actions[slot]] =
            weighted_value(agent, &nodes[nodes->children[slot]]);
    }
    for (const pareto_node *node = nodes; node->tried > 0;) {
        int32_t slot = best_slot(agent, node);
        thoughts->plan[thoughts->plan_length++] = (vgdl_action)node->actions[slot];
        node = &nodes[node->children[slot]];
    }
}

const vgdl_agent_type vgdl_agent_pareto_mcts = {
    .version = VGDL_AGENT_VERSION,
    .name = "pareto-mcts",
    .meaning = "tree search for both score and new ground",
    .options = options,
    .settings_size = sizeof(pareto_settings),
    .two_players = true,
    .create = create,
    .act = act,
    .explain = explain,
    .destroy = destroy,
};

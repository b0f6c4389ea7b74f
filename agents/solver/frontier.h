/* One search in progress: what A* and the width search have in common. */
#ifndef VGDL_AGENTS_SOLVER_FRONTIER_H
#define VGDL_AGENTS_SOLVER_FRONTIER_H

#include "agents/solver/search.h"

typedef struct vgdl_frontier {
    vgdl_search_memory *memory;
    const vgdl_search_rules *rules;
    const vgdl_search_limits *limits;
    vgdl_state *state;
    vgdl_solution *solution; /* its `limit` is set as soon as the search must end */
    vgdl_meter meter;
    int64_t last_effort;
    int32_t first_tick;
    int32_t max_length; /* of a win that is still wanted */
    bool met_chance;
    bool skips_use;
    bool is_full; /* it has reached its bound on memory */
} vgdl_frontier;

/* False if there is nothing to search, and `solution` says why. Close it otherwise. */
bool vgdl_frontier_open(vgdl_frontier *frontier, vgdl_search_memory *memory,
                        const vgdl_search_rules *rules, vgdl_state *state,
                        const vgdl_search_limits *limits, vgdl_solution *solution);
void vgdl_frontier_close(vgdl_frontier *frontier);

static inline bool vgdl_frontier_goes_on(const vgdl_frontier *frontier) {
    return frontier->solution->limit == VGDL_SOLVE_LIMIT_NONE;
}

static inline bool vgdl_frontier_tries(const vgdl_frontier *frontier, vgdl_action action) {
    return action != VGDL_ACTION_USE || !frontier->skips_use;
}

/* Plays an action on the state, which is that of `node`. False if the limits allow no more. */
bool vgdl_frontier_step(vgdl_frontier *frontier, int32_t node, vgdl_action action);

/* Keeps the state as a new node, and queues it. Gives its number, or -1 without memory. */
int32_t vgdl_frontier_add(vgdl_frontier *frontier, vgdl_search_node node, float priority);

/* Adds to a hash of the sprites whatever else tells states apart in this game. */
uint64_t vgdl_frontier_key(const vgdl_frontier *frontier, uint64_t hash);

/* By the relaxation. */
bool vgdl_frontier_is_dead_end(vgdl_frontier *frontier);

#endif

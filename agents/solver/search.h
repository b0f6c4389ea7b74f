/* The two searches for a win, and the memory that they share.
 *
 * Each borrows the caller's state as scratch space and gives it back as it was, so a search
 * allocates only when it is larger than every earlier one on the same memory. */
#ifndef VGDL_AGENTS_SOLVER_SEARCH_H
#define VGDL_AGENTS_SOLVER_SEARCH_H

#include "agents/budget.h"
#include "agents/search/open_list.h"
#include "agents/solver/rules.h"
#include "agents/solver/state_store.h"
#include "agents/solver/walk_graph.h"

#include <vgdl/solve.h>

enum {
    VGDL_CLOSURE_CACHE = 8
};

typedef struct vgdl_search_node {
    int32_t parent;
    uint32_t entry; /* in the store */
    union {
        int32_t pose;     /* from which the action was played, after a walk; or VGDL_NO_POSE */
        int32_t progress; /* in the width search */
    };
    uint16_t depth;
    uint8_t action;
    bool superseded; /* by a node for the same state at a lesser depth */
} vgdl_search_node;

/* Starts as {0}, and belongs to one thread at a time. */
typedef struct vgdl_search_memory {
    vgdl_search_node *nodes;
    size_t node_count, node_capacity;
    vgdl_state_store store;
    vgdl_hash_table seen; /* 1 + the node of each state */
    vgdl_hash_table novelty;
    vgdl_open_list open;
    vgdl_walk_graph walks;
    vgdl_push_bound pushes;
    vgdl_closure closures[VGDL_CLOSURE_CACHE];
    int32_t closure_count;

    /* Of all searches so far, in units of about 100 ns. Unlike a clock it is repeatable. */
    int64_t effort;
    bool met_chance; /* in the last search */
    bool failed;     /* an allocation has failed; searches set it, and only the owner clears it */
} vgdl_search_memory;

void vgdl_search_memory_clear(vgdl_search_memory *memory);

/* Starts as {0}, which is no limit. */
typedef struct vgdl_search_limits {
    vgdl_budget budget;
    int64_t effort;
    size_t max_bytes; /* 0 is VGDL_DEFAULT_SOLVE_BYTES */
    int32_t max_length;
    vgdl_stop stop;

    /* If not NULL, sees each state that a step leads to. `node` is its parent, for
     * vgdl_search_path. The shortest search then plays every tick of a walk, and prunes nothing. */
    void (*observe)(void *context, const vgdl_state *state, int32_t node, vgdl_action action);
    void *context;
} vgdl_search_limits;

/* A*. With a `max_length`, UNSOLVABLE says that no win is that short; its `length` is then above 0
 * if longer plays were left untried. */
void vgdl_search_shortest(vgdl_search_memory *memory, const vgdl_search_rules *rules,
                          vgdl_state *state, const vgdl_search_limits *limits,
                          vgdl_solution *solution);

/* Best-first width search (Lipovetzky and Geffner, 2017), for a short win where A* cannot finish.
 * It plays with the state's own RNG, so its win can be replayed, but it foresees chance. UNSOLVABLE
 * is given only if it met none. */
void vgdl_search_by_width(vgdl_search_memory *memory, const vgdl_search_rules *rules,
                          vgdl_state *state, const vgdl_search_limits *limits,
                          vgdl_solution *solution);

/* The actions to a node of the last search, which played every tick. Gives their number. */
int32_t vgdl_search_path(const vgdl_search_memory *memory, int32_t node, vgdl_action *actions);

/* Plays a tick in which only `player` acts. */
static inline bool vgdl_step_as(vgdl_state *state, int32_t player, vgdl_action action) {
    vgdl_action actions[VGDL_MAX_PLAYERS] = {VGDL_ACTION_NIL};
    actions[player] = action;
    return vgdl_step_players(state, actions);
}

/* The effort of the tick just played, with the copy and the hash that a search spends on it. */
static inline int64_t vgdl_step_effort(const vgdl_state *state) {
    return 1 + (int64_t)(vgdl_state_size(state) / 512) + vgdl_state_work(state) / 4;
}

#endif

/* Best-first search with duplicate pruning, one engine step at a time:
 *
 *     while (the budget allows a step && (status = vgdl_best_first_step(&search)) == RUNNING)
 *
 * It can go on in a later tick, and after a win. vgdl_tree_path gives the way to a node. */
#ifndef VGDL_AGENTS_SEARCH_BEST_FIRST_H
#define VGDL_AGENTS_SEARCH_BEST_FIRST_H

#include "agents/search/open_list.h"
#include "agents/search/tree.h"

typedef enum vgdl_search_status {
    VGDL_SEARCH_RUNNING,
    VGDL_SEARCH_WON,       /* `winner` is a new winning node, and tree.child its state */
    VGDL_SEARCH_EXHAUSTED, /* every state within reach has been seen */
    VGDL_SEARCH_FULL       /* the memory bound was reached */
} vgdl_search_status;

typedef struct vgdl_best_first_setup {
    vgdl_tree_setup tree;
    void *context;

    /* Of states with equal keys only the first is kept. NULL stands for vgdl_state_hash. */
    uint64_t (*key)(void *context, const vgdl_state *state);

    /* Called once for each new node whose game goes on. The lowest is opened first, and of equals
     * the oldest; INFINITY is never opened. */
    float (*priority)(void *context, const vgdl_tree *tree, int32_t node, const vgdl_state *state);
} vgdl_best_first_setup;

/* Starts as {0}. */
typedef struct vgdl_best_first {
    vgdl_tree tree;
    int32_t winner;
    vgdl_best_first_setup setup;
    vgdl_open_list open_list;
} vgdl_best_first;

/* Starts afresh, reusing the memory. False without memory. */
bool vgdl_best_first_start(vgdl_best_first *search, const vgdl_state *root,
                           const vgdl_best_first_setup *setup);

/* Takes at most one engine step. Lost states are dropped. */
vgdl_search_status vgdl_best_first_step(vgdl_best_first *search);

void vgdl_best_first_clear(vgdl_best_first *search);

#endif

/* Best-first search with two open lists, for puzzles and detours: all the way to a win, over many
 * ticks.
 *
 * The lists take turns, and every new node enters both. One is greedy on the heuristic. The other
 * prefers what is novel: states whose place, and whose last change to the level, have seldom been
 * seen together. */
#ifndef VGDL_AGENTS_CHAMPION_DUAL_BEST_FIRST_H
#define VGDL_AGENTS_CHAMPION_DUAL_BEST_FIRST_H

#include "agents/champion/heuristic.h"
#include "agents/champion/plan.h"
#include "agents/search/best_first.h"

typedef struct vgdl_dual_best_first_setup {
    vgdl_determinization determinization;
    int32_t attempt; /* each weighs the open lists differently */
    bool dynamic;    /* the world changes while the avatar waits */
    size_t max_bytes;
} vgdl_dual_best_first_setup;

/* Starts as {0}. Callers read the first group. */
typedef struct vgdl_dual_best_first {
    vgdl_search_status status;
    int32_t best; /* the winning node, or else the one of lowest cost */
    float *costs; /* of each node */
    int64_t steps;
    vgdl_tree tree;

    vgdl_dual_best_first_setup setup;
    vgdl_open_list greedy, novel;
    vgdl_hash_table visits;
    struct vgdl_level_changes *changes; /* of each node */
    size_t cost_capacity, change_capacity;
    bool novel_turn;
    bool unsettled; /* the open node changes if the avatar waits */
} vgdl_dual_best_first;

void vgdl_dual_best_first_start(vgdl_dual_best_first *search, vgdl_heuristic *heuristic,
                                const vgdl_state *root, const vgdl_dual_best_first_setup *setup,
                                vgdl_meter *meter);

/* Goes on until the status changes, the meter runs out or `steps` reaches `max_steps`. */
void vgdl_dual_best_first_run(vgdl_dual_best_first *search, vgdl_heuristic *heuristic,
                              int64_t max_steps, vgdl_meter *meter);

void vgdl_dual_best_first_clear(vgdl_dual_best_first *search);

#endif

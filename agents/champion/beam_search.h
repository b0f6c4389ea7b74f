/* The search for a world that moves: an anytime beam search in one determinization.
 *
 * There is an open list for each depth, which holds only nodes of that depth. A pass opens the best
 * waiting node of each depth in turn, so the first pass is a greedy walk to the horizon and each
 * further one widens the beam by one. It thus has a plan after a hundred steps, and that plan is
 * known to survive as far as it goes. */
#ifndef VGDL_AGENTS_CHAMPION_BEAM_SEARCH_H
#define VGDL_AGENTS_CHAMPION_BEAM_SEARCH_H

#include "agents/champion/heuristic.h"
#include "agents/champion/plan.h"
#include "agents/search/open_list.h"

enum {
    VGDL_MAX_HORIZON = 96
};

typedef struct vgdl_beam_setup {
    vgdl_determinization determinization;
    int32_t horizon;
    float pace;        /* about how many cells the avatar goes in a tick, at most 1 */
    int32_t patience;  /* passes without a better plan before it stops */
    uint32_t vetoed;   /* a bit for each action that must not come first */
    int32_t resamples; /* seeds to try again, for a step that ends in danger */
    vgdl_state *scratch;
    size_t max_bytes;
} vgdl_beam_setup;

/* Starts as {0}. It holds only memory between runs. */
typedef struct vgdl_beam_search {
    vgdl_tree tree;
    vgdl_open_list layers[VGDL_MAX_HORIZON];
    vgdl_hash_table visits;
    float *costs; /* of each node */
    struct vgdl_beam_node *infos;
    size_t cost_capacity, info_capacity;
} vgdl_beam_search;

/* Replaces the plan, whose remainder is tried first. The plan is empty if every action loses, or
 * the meter or memory ran out at once. */
void vgdl_beam_search_run(vgdl_beam_search *beam, vgdl_heuristic *heuristic,
                          const vgdl_state *state, const vgdl_beam_setup *setup, vgdl_meter *meter,
                          vgdl_plan *plan);

void vgdl_beam_search_clear(vgdl_beam_search *beam);

#endif

/* The search for a world that moves: an anytime beam search in one imagined future.
 *
 * There is a queue for each depth. A pass opens the best waiting node of each depth in turn, so the
 * first pass is a greedy walk to the horizon and each further one widens the beam by one. It thus
 * has a plan after a hundred steps, and that plan is known to survive as far as it goes. */
#ifndef VGDL_AGENTS_CHAMPION_SWEEP_H
#define VGDL_AGENTS_CHAMPION_SWEEP_H

#include "agents/champion/guide.h"
#include "agents/champion/plan.h"
#include "agents/search/open_list.h"

enum {
    VGDL_MAX_HORIZON = 96
};

typedef struct vgdl_sweep_setup {
    vgdl_determinization determinization;
    int32_t horizon;
    float pace;       /* about how many cells the avatar goes in a tick, at most 1 */
    int32_t patience; /* passes without a better plan before it stops */
    uint32_t vetoed;  /* a bit for each action that must not come first */
    int32_t rethrows; /* of the dice, for a step that ends in danger */
    vgdl_state *scratch;
    size_t max_bytes;
} vgdl_sweep_setup;

/* Starts as {0}. It holds only memory between runs. */
typedef struct vgdl_sweep {
    vgdl_tree tree;
    vgdl_open_list layers[VGDL_MAX_HORIZON];
    vgdl_hash_table visits;
    float *costs; /* of each node */
    struct vgdl_stride *strides;
    size_t cost_capacity, stride_capacity;
} vgdl_sweep;

/* Replaces the plan, whose remainder is tried first. The plan is empty if every action loses, or
 * the meter or memory ran out at once. */
void vgdl_sweep_run(vgdl_sweep *sweep, vgdl_guide *guide, const vgdl_state *state,
                    const vgdl_sweep_setup *setup, vgdl_meter *meter, vgdl_plan *plan);

void vgdl_sweep_clear(vgdl_sweep *sweep);

#endif

/* The benchmark's workload, which is what a search agent does: copy a state, reseed the copy, and
 * play ten random actions. The states come from the first hundred ticks of a random play. */
#ifndef VGDL_ENGINE_ROLLOUTS_H
#define VGDL_ENGINE_ROLLOUTS_H

#include "support/random.h"

#include <vgdl/engine.h>

enum {
    VGDL_ROLLOUT_ROOTS = 10,
    VGDL_ROLLOUT_DEPTH = 10
};

typedef struct vgdl_rollouts {
    vgdl_state *roots[VGDL_ROLLOUT_ROOTS];
    int32_t root_count, next_root;
    int32_t players;
    vgdl_state *copy;
    vgdl_random random;
} vgdl_rollouts;

/* False without memory. Clear it either way. */
bool vgdl_rollouts_start(vgdl_rollouts *rollouts, const vgdl_level *level, int64_t seed);
void vgdl_rollouts_clear(vgdl_rollouts *rollouts);

/* Plays `count` rollouts of at most `depth` ticks, and gives the steps made. */
int64_t vgdl_rollouts_play(vgdl_rollouts *rollouts, int32_t count, int32_t depth);

/* Plays `count` rollouts and digests where each ended. An optimisation must not change it. */
uint64_t vgdl_rollouts_signature(vgdl_rollouts *rollouts, int32_t count);

#endif

/* One sample of a stochastic game, made deterministic. Its RNG depends on its seed and the tick
 * alone, so a path can be replayed, and paths that differ only in the avatar's walk draw the same
 * numbers and can merge. */
#ifndef VGDL_AGENTS_SEARCH_DETERMINIZATION_H
#define VGDL_AGENTS_SEARCH_DETERMINIZATION_H

#include "support/random.h"

#include <vgdl/engine.h>

typedef struct vgdl_determinization {
    uint64_t seed;
    int32_t player;  /* whose actions are searched */
    bool frozen;     /* every tick has the same seed, so that no timing can be lucky */
    bool other_acts; /* the game's other player moves at random, rather than waiting */
} vgdl_determinization;

/* As vgdl_step. */
static inline bool vgdl_determinization_step(const vgdl_determinization *determinization,
                                             vgdl_state *state, vgdl_action action) {
    vgdl_random random = vgdl_random_seeded(
        determinization->seed + (determinization->frozen ? 0 : (uint64_t)vgdl_state_tick(state)));
    vgdl_action actions[VGDL_MAX_PLAYERS] = {VGDL_ACTION_NIL};
    actions[determinization->player] = action;
    vgdl_state_reseed(state, (int64_t)(random.state >> 1));
    if (determinization->other_acts) {
        const vgdl_actions *choices = vgdl_state_actions(state, 1 - determinization->player);
        actions[1 - determinization->player] =
            choices->items[vgdl_random_below(&random, choices->count_with_nil)];
    }
    return vgdl_step_players(state, actions);
}

#endif

/* Ways of playing that take no thought. A level that one of them wins asks for none. */
#ifndef VGDL_PLAYTEST_EXPERIMENTS_BASELINES_H
#define VGDL_PLAYTEST_EXPERIMENTS_BASELINES_H

#include "playtest/experiments/variants.h"
#include "playtest/experiments/wins.h"

/* `way` is the action that is held or, after USE, the greedy walk. */
const char *vgdl_baseline_name(int32_t way);

/* Each plays `state` on for at most `ticks`, and says whether the rules' player won. */

/* One action, tick after tick: NIL is idling. */
bool vgdl_holding_wins(vgdl_search_memory *memory, const vgdl_search_rules *rules,
                       vgdl_state *state, vgdl_action action, int32_t ticks);

/* Random actions. */
bool vgdl_random_play_wins(vgdl_search_memory *memory, const vgdl_search_rules *rules,
                           vgdl_state *state, uint64_t seed, int32_t ticks);

/* Walks to the nearest piece that can be taken, pushed or reached for a win, and uses its weapon
 * on one that touching leaves there. It goes round walls and still hazards, and foresees nothing.
 */
bool vgdl_greedy_walk_wins(vgdl_search_memory *memory, const vgdl_variants *variants,
                           int32_t player, vgdl_state *state, int32_t ticks);

#endif

/* Why a game ended, in its own words: "caught by guard", "ran out of fuel". */
#ifndef VGDL_VIEWER_ENDING_H
#define VGDL_VIEWER_ENDING_H

#include "viewer/board/painter.h"

/* `state` is over, and was stepped rather than copied there, so that it has its events. `fired` has
 * its rule counts for the last tick. Without them, only what an avatar touched can be blamed. */
void vgdl_describe_ending(const vgdl_painter *painter, const vgdl_state *state,
                          const uint32_t *fired, char *text, size_t size);

/* Plays a tick and leaves its rule counts in `fired`, which has an item for each rule. */
void vgdl_step_counting(vgdl_state *state, const vgdl_action *actions, uint32_t *fired);

#endif

/* What a player must do before a thing can be taken: the order of pickups, and shut exits. */
#ifndef VGDL_VIEWER_BOARD_PREREQUISITES_H
#define VGDL_VIEWER_BOARD_PREREQUISITES_H

#include <vgdl/analysis.h>
#include <vgdl/engine.h>

/* Gives each type its place, from 1, in a chain of pickups that can be taken only in order; else 0.
 * Only `candidates` get a place. */
void vgdl_order_pickups(const vgdl_analysis *analysis, vgdl_type_set candidates, int32_t *places);

/* Whether some avatar can take the type by touch, but none of the players could now. */
bool vgdl_is_shut(const vgdl_analysis *analysis, const vgdl_state *state, int32_t type);

#endif

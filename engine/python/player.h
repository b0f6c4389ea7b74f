/* Which avatar is the player's in the Python dialects, where any number may live. */
#ifndef VGDL_ENGINE_PYTHON_PLAYER_H
#define VGDL_ENGINE_PYTHON_PLAYER_H

#include "engine/state.h"

/* At the end of a tick, gives the player a living avatar if there is one. The dead stay only while
 * none lives, so that the player always has a record. */
void vgdl_python_pass_on_player(vgdl_state *state);

/* Where "the avatar" of py-vgdl 2.0's effects and ResourceCounter keeps a resource, or NULL. That
 * is one of the type that the level began with: a living one, or else the first that died. So an
 * avatar's record has a second row of holdings, in which the player's keeps those of that one. */
int32_t *vgdl_python_avatar_holding(const vgdl_state *state, int32_t resource);
int32_t vgdl_python_avatar_holds(const vgdl_state *state, int32_t resource);

#endif

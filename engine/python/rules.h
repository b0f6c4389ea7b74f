/* The rules of one tick in the Python dialects. */
#ifndef VGDL_ENGINE_PYTHON_RULES_H
#define VGDL_ENGINE_PYTHON_RULES_H

#include "engine/state.h"

/* Before the sprites update. */
void vgdl_python_open_tick(vgdl_state *state, vgdl_action action);

/* After they have. It leaves the player with a living avatar if there is one. */
void vgdl_python_run_rules(vgdl_state *state);

#endif

/* What each sprite class does in its turn, in the Python dialects. */
#ifndef VGDL_ENGINE_PYTHON_CLASSES_H
#define VGDL_ENGINE_PYTHON_CLASSES_H

#include "engine/classes.h"

/* Every class has an `update`, since avatars take their turns among the other types. */
const vgdl_behaviour *vgdl_python_behaviour_of(vgdl_class sprite_class);

/* Whether it does nothing in its turn but drift. */
bool vgdl_python_only_drifts(vgdl_class sprite_class);

/* For each sprite that is placed or created, in the order of its list. */
void vgdl_python_begin_life(vgdl_state *state, vgdl_body *sprite);

/* For each sprite that a rule is about to kill. */
void vgdl_python_renumber(vgdl_state *state, const vgdl_body *killed);

vgdl_act vgdl_python_act_moving, vgdl_python_act_flak, vgdl_python_act_oriented,
    vgdl_python_act_shoot, vgdl_python_act_aimed, vgdl_python_act_rotating, vgdl_python_act_mario;

#endif

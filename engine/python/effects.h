/* The function of each effect in the Python dialects. */
#ifndef VGDL_ENGINE_PYTHON_EFFECTS_H
#define VGDL_ENGINE_PYTHON_EFFECTS_H

#include "engine/program.h"

/* They all score, whatever comes of them, so their results hold no more than VGDL_RESULT_FAILED. */
vgdl_effect_function *vgdl_python_effect_function_of(vgdl_effect effect);

#endif

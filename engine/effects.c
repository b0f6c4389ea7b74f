#include "engine/effects.h"

uint32_t vgdl_effect_none(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    (void)state;
    return compiled->default_result;
}

static vgdl_effect_function *const functions[VGDL_EFFECT_COUNT + 1] = {
#define VGDL_EFFECT(id, function, ...) [VGDL_EFFECT_##id] = vgdl_effect_##function,
#include <vgdl/tables/effects.def>
#undef VGDL_EFFECT
};

vgdl_effect_function *vgdl_effect_function_of(vgdl_effect effect) {
    return functions[effect];
}

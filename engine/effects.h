/* The function of each row of tables/effects.def. An effect's a is state->first and its b is
 * state->second. */
#ifndef VGDL_ENGINE_EFFECTS_H
#define VGDL_ENGINE_EFFECTS_H

#include "engine/motion.h"
#include "engine/population.h"
#include "engine/rng.h"

/* A row that GVGAI lacks has the function `none`. */
#define VGDL_EFFECT(id, function, ...) vgdl_effect_function vgdl_effect_##function;
#include <vgdl/tables/effects.def>
#undef VGDL_EFFECT

vgdl_effect_function *vgdl_effect_function_of(vgdl_effect effect);

/* The result of an effect that scores under a condition, whatever applyScore says. */
static inline uint32_t scores_if(const vgdl_compiled_rule *compiled, bool held) {
    uint32_t counting = compiled->default_result & ~(uint32_t)VGDL_RESULT_SCORE;
    return counting | (held ? VGDL_RESULT_SCORE : VGDL_RESULT_FAILED);
}

static inline const vgdl_kind *first_kind(const vgdl_state *state) {
    return kind_of(state, state->first);
}

static inline const vgdl_kind *second_kind(const vgdl_state *state) {
    return kind_of(state, state->second);
}

/* Slides a back until it just abuts b, or steps it back if it did not come along an axis. */
void vgdl_slide_back(vgdl_state *state);

/* Adds to what a sprite holds, which an effect never takes below 0. */
void vgdl_add_resource(vgdl_state *state, vgdl_body *sprite, int32_t resource, int64_t amount);

#endif

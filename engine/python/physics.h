/* How sprites move and turn in the Python dialects. */
#ifndef VGDL_ENGINE_PYTHON_PHYSICS_H
#define VGDL_ENGINE_PYTHON_PHYSICS_H

#include "engine/motion.h"
#include "engine/python/history.h"

/* As unit, but RIGHT for no length. */
static inline vgdl_vector unit_or_right(vgdl_vector v) {
    return is_none(v) ? (vgdl_vector){1, 0} : unit(v);
}

static inline vgdl_vector last_move_of(const vgdl_body *sprite) {
    return (vgdl_vector){(double)sprite->x - sprite->last_x, (double)sprite->y - sprite->last_y};
}

/* The speed at which a sprite is pushed. */
static inline double pace_of(const vgdl_kind *kind, const vgdl_body *sprite) {
    return kind->at.speed ? speed_of(kind, sprite) : kind->record->pace;
}

/* An avatar's orientation is its last step in pixels, and effects pass that length on. Agents are
 * shown only the direction, so the length is kept apart, in `counter`. */
vgdl_vector vgdl_python_facing(const vgdl_state *state, const vgdl_body *sprite);
void vgdl_python_face(vgdl_state *state, vgdl_body *sprite, vgdl_vector facing);

/* Notes where a sprite stands as its update begins, and counts a tick of its cooldown. */
void vgdl_python_begin(vgdl_state *state, vgdl_body *sprite);
void vgdl_python_count_tick(const vgdl_state *state, vgdl_body *sprite, int32_t ticks);

/* Moves it by direction * pixels if its cooldown allows. */
void vgdl_python_shift(vgdl_state *state, vgdl_body *sprite, vgdl_vector direction, double pixels);

/* What it does unbidden, and what a push does: a step on the grid, or else a change of velocity. */
void vgdl_python_drift(vgdl_state *state, vgdl_body *sprite);
void vgdl_python_push_at(vgdl_state *state, vgdl_body *sprite, vgdl_vector direction, double speed);

static inline void vgdl_python_push(vgdl_state *state, vgdl_body *sprite, vgdl_vector direction) {
    vgdl_python_push_at(state, sprite, direction, pace_of(kind_of(state, sprite), sprite));
}

/* py-vgdl 2.0's own continuous physics, which it can play only with gravity. */
static inline bool falls_as_in_2(const vgdl_state *state, const vgdl_kind *kind) {
    return dialect_of(state) == VGDL_DIALECT_PY_VGDL_2 && kind->type->gravity > 0;
}

vgdl_vector vgdl_python_velocity(const vgdl_state *state, const vgdl_body *sprite);
void vgdl_python_set_velocity(vgdl_state *state, vgdl_body *sprite, vgdl_vector velocity);

void vgdl_python_step_back(vgdl_state *state, vgdl_body *sprite);

/* Python's engines may hold one object as both a sprite's rect and its last rect, and wrapAround
 * changes that object. The flag is kept only for the types that wrap. */
static inline void note_one_rect(const vgdl_kind *kind, vgdl_body *sprite, bool is_one) {
    set_flag(sprite, VGDL_BODY_ONE_RECT, is_one && kind->wraps);
}

#endif

/* Creating and removing sprites. Invariant: within a tick lists only grow, at their ends, so a
 * vgdl_ref stays good. A removal only dooms a sprite, until vgdl_remove_doomed ends the tick. */
#ifndef VGDL_ENGINE_POPULATION_H
#define VGDL_ENGINE_POPULATION_H

#include "engine/state.h"

/* Gives NULL if the creation fails. Of the pointers to records that existed before, only
 * state->first and state->second are good afterwards. A forced creation ignores singletons. */
vgdl_body *vgdl_create(vgdl_state *state, int32_t type, int64_t x, int64_t y);
vgdl_body *vgdl_create_forced(vgdl_state *state, int32_t type, int64_t x, int64_t y);

/* Makes an avatar dead, and dooms any other sprite. */
void vgdl_kill(vgdl_state *state, vgdl_body *sprite);

/* Dooms any sprite. Accepts NULL. */
void vgdl_drop(vgdl_state *state, vgdl_body *sprite);

/* Removes the doomed. */
void vgdl_remove_doomed(vgdl_state *state);

/* Over a type's family: all its sprites; those that are not dead; and the types with both a sprite
 * of their own and a living one in their family. */
int32_t vgdl_family_total(const vgdl_state *state, int32_t type);
int32_t vgdl_family_alive(const vgdl_state *state, int32_t type);
int32_t vgdl_family_kinds(const vgdl_state *state, int32_t type);

/* Opens `bytes` of zeros at an offset of the block. Like a creation, it moves records. */
bool vgdl_open_gap(vgdl_state *state, size_t offset, size_t bytes);

#endif

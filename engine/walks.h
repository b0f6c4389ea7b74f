/* What lets a search cross a level at rest without playing each tick of the walk.
 *
 * Invariant: if a state has a walker, and a tick of waiting did no work and left its hash as it
 * was, then a step onto a FREE cell changes only the avatar's pose and the tick, and a step toward
 * a BLOCKED one only its heading and the tick. Nothing is promised of any other step. */
#ifndef VGDL_ENGINE_WALKS_H
#define VGDL_ENGINE_WALKS_H

#include <vgdl/engine.h>

/* In rising order, so that a cell is the greatest of what lies in it. */
typedef enum vgdl_passage {
    VGDL_PASSAGE_FREE,
    VGDL_PASSAGE_BLOCKED,
    VGDL_PASSAGE_EVENT
} vgdl_passage;

/* An avatar that stands exactly on a cell and moves one cell a tick. */
typedef struct vgdl_walker_pose {
    int32_t type, cell;
    vgdl_direction heading; /* UP unless it `faces` */
    bool faces;             /* walking changes its heading */
    bool turns_first;       /* a step in a new direction only turns it */
} vgdl_walker_pose;

/* False if the player's avatar is no such walker. */
bool vgdl_find_walker(const vgdl_state *state, int32_t player, vgdl_walker_pose *pose);

/* Whether nothing but that player can act: no other sprite updates, and no timer runs. */
bool vgdl_only_walker_acts(const vgdl_state *state, int32_t player);

/* Writes, for each type, the vgdl_passage that it is to an avatar of the type `walker`. */
void vgdl_passages_for(const vgdl_level *level, int32_t walker, uint8_t *by_type);

/* Raises each cell to the passage of the types in it: of the fixed terrain, or else of the rest. */
void vgdl_mark_passages(const vgdl_state *state, int32_t player, const uint8_t *by_type, bool fixed,
                        uint8_t *by_cell);

/* Puts the walker where a walk would have left it at `tick`. NONE leaves its heading. */
void vgdl_place_walker(vgdl_state *state, int32_t player, int32_t cell, vgdl_direction heading,
                       int32_t tick);

/* As vgdl_state_hash, but only sprites of the `ordered` types are told apart by their order, and
 * the place and heading in `walker`, the player's pose, are left out unless it is NULL. */
uint64_t vgdl_state_hash_world(const vgdl_state *state, const vgdl_type_set *ordered,
                               int32_t player, const vgdl_walker_pose *walker);

/* How much rule work the last tick did: 0 if nothing met. */
int64_t vgdl_state_work(const vgdl_state *state);

/* The bytes that vgdl_state_save would write. They are aligned to 8, and good until it changes. */
const void *vgdl_state_bytes(const vgdl_state *state);

#endif

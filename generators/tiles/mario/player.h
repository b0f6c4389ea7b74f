/* An A* player with the moves and the estimate of Robin Baumgarten's. His plans 40 ms at a time;
 * this one searches the whole level before it moves, so its result is the same on any machine. */
#ifndef VGDL_GENERATORS_TILES_MARIO_PLAYER_H
#define VGDL_GENERATORS_TILES_MARIO_PLAYER_H

#include "generators/tiles/mario/physics.h"

/* Release `buttons` with vgdl_free. */
typedef struct vgdl_mario_run {
    bool won;         /* a proof; otherwise the search ran dry or out of budget */
    uint8_t *buttons; /* for each frame after the opening one: the win, or the furthest try */
    int32_t frames;
    int64_t nodes; /* taken from the open list */
} vgdl_mario_run;

/* The PCGNN paper's time limit for a level of this many columns. */
int32_t vgdl_mario_time_limit(int32_t width);

/* Only memory can fail, and `run` is then {0}. */
vgdl_status vgdl_mario_play(const vgdl_mario_world *world, vgdl_mario_run *run);

/* The paper's A* difficulty: nodes beyond one a frame, as a share of 1,279 a frame. */
double vgdl_mario_difficulty(int64_t nodes, int32_t frames);

#endif

/* What the two halves of the heuristic share. */
#ifndef VGDL_AGENTS_CHAMPION_HEURISTIC_CONTEXT_H
#define VGDL_AGENTS_CHAMPION_HEURISTIC_CONTEXT_H

#include "agents/champion/heuristic.h"

#include <math.h>

/* One state being estimated. */
typedef struct vgdl_heuristic_context {
    vgdl_heuristic *heuristic;
    const vgdl_state *state;
    vgdl_meter *meter;
    vgdl_sprite avatar;
    float per_pixel;
    bool walks;     /* the avatar can follow a map */
    float nearest;  /* subgoal so far */
    int32_t target; /* its cell, or -1 */
} vgdl_heuristic_context;

static inline int32_t vgdl_read_corners(const vgdl_heuristic *heuristic, const vgdl_state *state,
                                        int32_t type, vgdl_point *corners) {
    return vgdl_state_positions(state, type, corners, (int32_t)heuristic->distances.area);
}

static inline float vgdl_cells_between(const vgdl_heuristic_context *at, vgdl_point a,
                                       vgdl_point b) {
    return (fabsf((float)a.x - (float)b.x) + fabsf((float)a.y - (float)b.y)) * at->per_pixel;
}

static inline float vgdl_cells_from_avatar(const vgdl_heuristic_context *at, vgdl_point corner) {
    return vgdl_cells_between(at, corner, (vgdl_point){at->avatar.x, at->avatar.y});
}

/* The walking, pushing and aiming that a relaxed plan still asks for. */
float vgdl_tasks_cost(vgdl_heuristic_context *context, const vgdl_relaxed_plan *relaxed_plan);

#endif

/* Return42 outside puzzles: long random walks, of which the best is kept as a plan. When they find
 * nothing, it climbs toward what has paid before. Near a killer it turns to flat Monte Carlo. */
#ifndef VGDL_AGENTS_RETURN42_WALKS_H
#define VGDL_AGENTS_RETURN42_WALKS_H

#include "agents/knowledge/map.h"

enum {
    VGDL_LONGEST_WALK = 100
};

typedef struct vgdl_walk {
    uint8_t actions[VGDL_LONGEST_WALK];
    int32_t length;
    double value;
} vgdl_walk;

/* Must stay in place once started. */
typedef struct vgdl_walker {
    int32_t max_walks; /* in a move */
    vgdl_model model;
    vgdl_knowledge knowledge;
    vgdl_map map;
    float *heights; /* by cell */
    uint16_t *distances;

    vgdl_walk plan;
    int32_t plan_tick; /* when its first action is due */
    int32_t stage;     /* which length of walk is in use */
    int32_t failed_walks, successes_in_a_row;
    const char *mode;
} vgdl_walker;

/* False without memory. Clear it either way. */
bool vgdl_walker_start(vgdl_walker *walker, int32_t max_walks, const vgdl_agent_setup *setup);
void vgdl_walker_clear(vgdl_walker *walker);

/* Leaves the map drawn for `state`, by what was known before this move's walks. */
vgdl_action vgdl_walker_act(vgdl_walker *walker, const vgdl_state *state, vgdl_meter *meter);
void vgdl_walker_explain(const vgdl_walker *walker, vgdl_thoughts *thoughts);

#endif

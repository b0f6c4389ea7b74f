/* YOLOBOT's tree search for games that move by themselves. It is steered by the distances to a
 * target, and every step that it simulates feeds the knowledge that the target was chosen by. */
#ifndef VGDL_AGENTS_YOLOBOT_INFORMED_H
#define VGDL_AGENTS_YOLOBOT_INFORMED_H

#include "agents/expectimax.h"
#include "agents/yolobot/target.h"

typedef struct vgdl_informed_settings {
    int32_t depth, rollout, iterations, retries;
} vgdl_informed_settings;

/* Must stay in place once started. */
typedef struct vgdl_informed {
    vgdl_informed_settings settings;
    vgdl_model model;
    vgdl_knowledge knowledge;
    vgdl_map map;
    vgdl_target target;
    vgdl_node_pool pool;
    vgdl_exploration exploration;
    vgdl_state *undo;     /* the state before a rollout's latest step */
    float *recent_visits; /* by cell: how much the avatar has lately been there */

    /* Of the current move. */
    int32_t horizon;
    float cells_per_pixel;
    float root_distance;
} vgdl_informed;

/* False without memory. Clear it either way. */
bool vgdl_informed_start(vgdl_informed *search, const vgdl_informed_settings *settings,
                         const vgdl_agent_setup *setup);
void vgdl_informed_clear(vgdl_informed *search);

vgdl_action vgdl_informed_act(vgdl_informed *search, const vgdl_state *state, vgdl_meter *meter);
void vgdl_informed_explain(const vgdl_informed *search, vgdl_thoughts *thoughts);

#endif

/* YOLOBOT's choice of where to go, and the field of distances that leads there. */
#ifndef VGDL_AGENTS_YOLOBOT_TARGET_H
#define VGDL_AGENTS_YOLOBOT_TARGET_H

#include "agents/knowledge/map.h"

typedef struct vgdl_target {
    int32_t type;        /* or VGDL_NO_TYPE; then every distance is 0 */
    int32_t cell;        /* of the nearest sprite that it is after */
    uint16_t *distances; /* by cell */

    uint16_t *scratch_distances;
    int32_t *goals;
    size_t goal_capacity;
    int32_t closest, stalled_ticks; /* the nearest approach yet, and the ticks since */
    int64_t last_score;
    int32_t *banned_until; /* a tick for each cell */
    int32_t type_banned_until[VGDL_MAX_TYPES];
} vgdl_target;

/* False without memory. Clear it either way. */
bool vgdl_target_start(vgdl_target *target, const vgdl_grid_view *view);
void vgdl_target_clear(vgdl_target *target);

/* Once a move, on a freshly drawn map. */
void vgdl_target_choose(vgdl_target *target, vgdl_map *map, const vgdl_knowledge *knowledge,
                        const vgdl_model *model);

/* Whether the avatar can move along only one of the two axes. */
bool vgdl_has_one_axis(const vgdl_actions *actions);

#endif

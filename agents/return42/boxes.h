/* Return42's estimate for puzzles. If a movable type is exactly as numerous as a static one, it
 * takes them for boxes and their places. */
#ifndef VGDL_AGENTS_RETURN42_BOXES_H
#define VGDL_AGENTS_RETURN42_BOXES_H

#include "agents/knowledge/map.h"

typedef struct vgdl_boxes {
    const vgdl_map *map;
    int32_t box_type, place_type; /* or VGDL_NO_TYPE */
} vgdl_boxes;

/* The map must stay as it is while estimates are made. */
vgdl_boxes vgdl_boxes_guess(const vgdl_map *map);

/* For vgdl_planner_setup: resources left on the map, the distances of boxes from places and of the
 * avatar from a box, and a charge for each box that is stuck in a corner. */
float vgdl_boxes_estimate(void *boxes, const vgdl_state *state);

#endif

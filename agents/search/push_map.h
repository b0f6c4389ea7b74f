/* How many pushes take a lone box from each cell to a goal. */
#ifndef VGDL_AGENTS_SEARCH_PUSH_MAP_H
#define VGDL_AGENTS_SEARCH_PUSH_MAP_H

#include "agents/search/distances.h"

enum {
    VGDL_PUSH_GOAL = 1 << 0,
    VGDL_PUSH_STOPS_BOX = 1 << 1,
    VGDL_PUSH_STOPS_PUSHER = 1 << 2
};

/* The caller fills the first group, but for the size. */
typedef struct vgdl_push_map {
    int32_t width, height;
    uint8_t *marks;  /* of each cell */
    bool wraps;      /* a push off an edge ends at the opposite one */
    bool goes_round; /* the pusher must walk round the box to push it another way */

    struct vgdl_push_map_cell *cells;
    int32_t *waiting;
} vgdl_push_map;

/* False without memory; clear it either way. */
bool vgdl_push_map_create(vgdl_push_map *map, int32_t width, int32_t height);
void vgdl_push_map_clear(vgdl_push_map *map);

/* Takes every mark away. */
void vgdl_push_map_reset(vgdl_push_map *map);

/* Writes a number for every cell, or VGDL_UNREACHABLE. The pusher begins on whichever side of
 * the box is best. */
void vgdl_push_distances(vgdl_push_map *map, uint16_t *pushes);

#endif

/* The constructive generator of "General Video Game Level Generation". */
#ifndef VGDL_GENERATORS_METHODS_CONSTRUCTIVE_CONSTRUCTIVE_H
#define VGDL_GENERATORS_METHODS_CONSTRUCTIVE_CONSTRUCTIVE_H

#include "generators/methods/common/canvas.h"

#include <vgdl/agent.h>

#define VGDL_CONSTRUCTIVE_COVER 0.1

typedef enum vgdl_sprite_group {
    VGDL_GROUP_SOLID,
    VGDL_GROUP_HARMFUL,
    VGDL_GROUP_COLLECTABLE,
    VGDL_GROUP_OTHER,
    VGDL_GROUP_COUNT
} vgdl_sprite_group;

/* The share of the interior that each group is to cover; `cover` is the base of the formula. */
void vgdl_constructive_shares(const vgdl_analysis *analysis, double cover, vgdl_random *random,
                              double shares[VGDL_GROUP_COUNT]);

/* Fills an empty canvas. */
vgdl_status vgdl_construct(const vgdl_canvas *canvas, double cover, vgdl_random *random,
                           vgdl_stop stop);

#endif

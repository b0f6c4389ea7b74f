/* Proves states lost in box-pushing games: a win needs boxes gone, and too many stand where no
 * pushes can take them to anything that removes them.
 *
 * A proof of "unsolvable" rests on this, so it applies only if every rule that bears on the boxes
 * and on the avatar's movement is of a kind that it fully understands. */
#ifndef VGDL_AGENTS_SOLVER_STRANDING_H
#define VGDL_AGENTS_SOLVER_STRANDING_H

#include <vgdl/engine.h>

typedef struct vgdl_stranding {
    int32_t cargo; /* VGDL_NO_TYPE if nothing can be proved in this level */
    int32_t spare; /* how many may be left in a win */
    int32_t width, height, block;
    uint16_t *pushes;
    vgdl_point *corners;
} vgdl_stranding;

/* False without memory; clear it either way. */
bool vgdl_stranding_create(vgdl_stranding *stranding, const vgdl_state *state);
void vgdl_stranding_clear(vgdl_stranding *stranding);

/* For a state that follows from the one that it was created for. */
bool vgdl_stranding_proves_loss(const vgdl_stranding *stranding, const vgdl_state *state);

#endif

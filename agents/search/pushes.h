/* How many pushes take a lone box from each cell to a place where it is wanted. */
#ifndef VGDL_AGENTS_SEARCH_PUSHES_H
#define VGDL_AGENTS_SEARCH_PUSHES_H

#include "agents/search/distances.h"

enum {
    VGDL_YARD_PLACE = 1 << 0,
    VGDL_YARD_STOPS_CARGO = 1 << 1,
    VGDL_YARD_STOPS_PUSHER = 1 << 2
};

/* The caller fills the first group, but for the size. */
typedef struct vgdl_yard {
    int32_t width, height;
    uint8_t *marks;  /* of each cell */
    bool wraps;      /* a push off an edge ends at the opposite one */
    bool goes_round; /* the pusher must walk round the box to push it another way */

    struct vgdl_yard_cell *cells;
    int32_t *waiting;
} vgdl_yard;

/* False without memory; clear it either way. */
bool vgdl_yard_create(vgdl_yard *yard, int32_t width, int32_t height);
void vgdl_yard_clear(vgdl_yard *yard);

/* Takes every mark away. */
void vgdl_yard_reset(vgdl_yard *yard);

/* Writes a number for every cell, or VGDL_UNREACHABLE. The pusher begins on whichever side of
 * the box is best. */
void vgdl_pushes_to_places(vgdl_yard *yard, uint16_t *pushes);

#endif

/* Gathers in state->partners the sprites that one sprite touches under a collision rule, in
 * family and then list order. */
#ifndef VGDL_ENGINE_PARTNERS_H
#define VGDL_ENGINE_PARTNERS_H

#include "engine/spatial_index.h"

/* The second side of one run of a rule, as it was when the run began. */
typedef struct vgdl_side {
    const vgdl_compiled_rule *compiled;
    int32_t total; /* of listed sprites */
    bool indexed;
    int32_t
        ends[VGDL_MAX_TYPES]; /* by place in the rule's list: listed sprites up to and with it */
    vgdl_spatial_index spatial;
} vgdl_side;

/* `firsts` is how many sprites will look for partners. */
void vgdl_side_open(vgdl_side *side, vgdl_state *state, const vgdl_compiled_rule *compiled,
                    int32_t firsts);

/* Tell an indexed side that one sprite, or any, may have moved. */
void vgdl_side_moved(vgdl_side *side, const vgdl_body *sprite, int32_t index);
void vgdl_side_stepped_back(vgdl_side *side, const vgdl_state *state);

static inline int32_t side_start(const vgdl_side *side, int32_t place) {
    return place > 0 ? side->ends[place - 1] : 0;
}

void vgdl_gather_partners(vgdl_state *state, const vgdl_side *side, vgdl_body *a);

/* The first terrain type on the second side that a sprite of one cell stands on, or VGDL_NO_TYPE.
 */
int32_t vgdl_terrain_under(const vgdl_state *state, const vgdl_compiled_rule *compiled,
                           const vgdl_body *a);

/* For any sprites. The test itself tells a walker that it has landed. */
bool vgdl_rects_touch(const vgdl_state *state, vgdl_body *a, const vgdl_body *b);

/* For sprites of one cell. |d| <= inner is d + inner <= 2 * inner, unsigned. */
static inline bool cells_overlap(const vgdl_body *a, const vgdl_body *b, int32_t block) {
    uint32_t inner = (uint32_t)block - 1;
    return (uint32_t)a->x - (uint32_t)b->x + inner <= 2 * inner &&
           (uint32_t)a->y - (uint32_t)b->y + inner <= 2 * inner;
}

static inline bool touches(const vgdl_state *state, const vgdl_compiled_rule *compiled,
                           vgdl_body *a, const vgdl_body *b) {
    return compiled->irregular ? vgdl_rects_touch(state, a, b)
                               : cells_overlap(a, b, state->level->block);
}

#endif

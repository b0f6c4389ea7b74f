/* A lower bound on the ticks to a win, and dead ends, where a win needs pushed sprites ("boxes") to
 * reach cells that remove or change them.
 *
 * Invariant: the bound never exceeds the length of a real win. Shortest wins and proofs rest on it,
 * so it applies only if every rule that bears on the boxes or on the avatar's movement is of a kind
 * that it fully understands, and walls enclose them. */
#ifndef VGDL_AGENTS_SOLVER_PUSH_BOUND_H
#define VGDL_AGENTS_SOLVER_PUSH_BOUND_H

#include "agents/search/push_map.h"

#include <vgdl/engine.h>

enum {
    VGDL_MAX_BOX_TYPES = 8,
    VGDL_DEAD_END = -1
};

typedef struct vgdl_box_type {
    int32_t type;
    bool counted;             /* by the winning termination */
    vgdl_type_set changed_by; /* the still types that remove or transform it */
} vgdl_box_type;

typedef struct vgdl_push_rules {
    vgdl_box_type boxes[VGDL_MAX_BOX_TYPES];
    int32_t box_count; /* 0 if the rules are not understood */
    int32_t spare;     /* how many counted boxes a win may leave */
    vgdl_type_set stops_box, stops_pusher;
    bool never_stack; /* so a tick moves at most one box */
    bool can_freeze;  /* and a blocked push is undone whole, before it has changed anything */
} vgdl_push_rules;

void vgdl_push_rules_read(vgdl_push_rules *rules, const vgdl_description *description);

/* Starts as {0}, and keeps its memory from level to level. */
typedef struct vgdl_push_bound {
    const vgdl_push_rules *rules; /* NULL if nothing can be proved in this level */
    vgdl_push_map map;
    size_t capacity; /* in cells */
    int32_t block;
    bool never_stack, can_freeze;
    uint16_t *pushes;
    uint8_t *changes; /* by cell: a bit for each box type that changes there */
    uint8_t *frozen;  /* by cell; all 0 between calls */
    vgdl_point *corners;
    int32_t *cells;
} vgdl_push_bound;

/* For the states that follow from `state`. False without memory. */
bool vgdl_push_bound_prepare(vgdl_push_bound *bound, const vgdl_push_rules *rules,
                             const vgdl_state *state);
void vgdl_push_bound_clear(vgdl_push_bound *bound);

/* At least this many ticks are left to a win; or VGDL_DEAD_END. */
int32_t vgdl_push_bound_of(vgdl_push_bound *bound, const vgdl_state *state);

#endif

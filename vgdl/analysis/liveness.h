/* Which rules can ever take effect, in levels of the game's own mapping.
 *
 * Invariant: it starts with no rule live, and adds each that can fire given what the live ones can
 * do. So by induction over a play, a rule that is left out never fires. It ignores one coincidence:
 * a sprite that a third kills on the very tick that it would have been put back. */
#ifndef VGDL_VGDL_ANALYSIS_LIVENESS_H
#define VGDL_VGDL_ANALYSIS_LIVENESS_H

#include "support/buffer.h"

#include <vgdl/description.h>

typedef enum vgdl_dead_cause {
    VGDL_RULE_LIVE,
    VGDL_RULE_ABSENT,       /* `type` never exists */
    VGDL_RULE_SWITCHED_OFF, /* by its keys */
    VGDL_RULE_STILL,        /* the sprites never come together, or to the edge */
    VGDL_RULE_BLOCKED,      /* rule `by` has put `type` back */
    VGDL_RULE_PREEMPTED,    /* rule `by` has removed `type` */
    VGDL_RULE_OUT_OF_REACH, /* `type` cannot hold the amount of a resource that it asks for */
    VGDL_RULE_NO_ROOM       /* what it gives of the resource `type` never fits */
} vgdl_dead_cause;

typedef struct vgdl_rule_fate {
    vgdl_dead_cause cause;
    int32_t type, by;
} vgdl_rule_fate;

typedef struct vgdl_liveness vgdl_liveness;

/* NULL without memory. Release it with vgdl_liveness_free. */
vgdl_liveness *vgdl_liveness_create(const vgdl_description *game);
void vgdl_liveness_free(vgdl_liveness *liveness);

const vgdl_type_set *vgdl_liveness_existing(const vgdl_liveness *liveness);
bool vgdl_liveness_creates(const vgdl_liveness *liveness, int32_t type);
const vgdl_description *vgdl_liveness_game(const vgdl_liveness *liveness);

/* For a whole rule, and for two exact types of it; `b` is VGDL_NO_TYPE unless it is a collision. */
vgdl_rule_fate vgdl_rule_fate_of(const vgdl_liveness *liveness, int32_t rule);
vgdl_rule_fate vgdl_pair_fate_of(const vgdl_liveness *liveness, int32_t rule, int32_t a, int32_t b);

/* The most of a resource that a sprite of the type's family can hold. */
int32_t vgdl_max_holding(const vgdl_liveness *liveness, int32_t type, int32_t resource);

/* The holding that a rule tests; `resource` is VGDL_NO_TYPE if there is none. */
typedef struct vgdl_threshold {
    int32_t resource, amount;
    bool of_second, at_most;
} vgdl_threshold;

vgdl_threshold vgdl_threshold_of(const vgdl_rule *rule);

/* Appends why a rule is dead, with the other line that is involved. */
void vgdl_describe_fate(const vgdl_liveness *liveness, int32_t rule, vgdl_rule_fate fate,
                        vgdl_buffer *text);

#endif

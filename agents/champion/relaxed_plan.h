/* A relaxed plan says what to do next. It is chained back from the winning terminations: what must
 * vanish or appear, which collision does that, and which form, weapon or resource the collision
 * needs. It ignores where things are, so one serves every state with the same abstract state. */
#ifndef VGDL_AGENTS_CHAMPION_RELAXED_PLAN_H
#define VGDL_AGENTS_CHAMPION_RELAXED_PLAN_H

#include "agents/champion/relaxed_costs.h"

enum {
    VGDL_MAX_SUBGOALS = 16,
    VGDL_MAX_DELIVERIES = 8
};

/* Go to a sprite of the type, until it is `range` cells away. */
typedef struct vgdl_subgoal {
    int32_t type, range;
    int32_t shot; /* the moving weapon that is to hit it, or VGDL_NO_TYPE */
} vgdl_subgoal;

typedef struct vgdl_subgoals {
    int32_t count;
    vgdl_subgoal items[VGDL_MAX_SUBGOALS];
} vgdl_subgoals;

/* Bring a sprite of one type to a sprite of another. */
typedef struct vgdl_delivery {
    int32_t cargo;
    vgdl_type_set places;
    bool pushed; /* otherwise it moves by itself */
    bool due;    /* otherwise it comes later, and must only stay possible */
    bool all;    /* every such sprite, not just one */
} vgdl_delivery;

/* Each sprite of the type, or each of its health points, adds this much work. */
typedef struct vgdl_weighting {
    int32_t type;
    float weight;
} vgdl_weighting;

typedef struct vgdl_tasks {
    vgdl_subgoals subgoals;
    vgdl_delivery deliveries[VGDL_MAX_DELIVERIES];
    int32_t delivery_count;
} vgdl_tasks;

typedef struct vgdl_relaxed_plan {
    int32_t stages;  /* collisions that must come before the deciding ones */
    int32_t longest; /* the most that a single deciding one needs, itself included */
    bool idle;       /* no collision brings a win nearer, so the subgoals are for points */
    vgdl_tasks tasks;
    vgdl_tasks detours; /* what may open a path when no subgoal can be reached */
    vgdl_weighting weightings[VGDL_MAX_TYPES];
    int32_t weighting_count;

    vgdl_type_set to_vanish; /* what the nearest win counts down */
    vgdl_type_set clearable; /* what the avatar can remove now, by touch or weapon */
    vgdl_type_set costly;    /* those of them that need a resource */
    vgdl_type_set locked;    /* what blocks the avatar, and can be removed only by a detour */
} vgdl_relaxed_plan;

/* Gives the work done, in operators examined. */
int64_t vgdl_relaxed_plan_make(vgdl_relaxed_plan *relaxed_plan, const vgdl_rule_model *rules,
                               const vgdl_abstract_state *abstract);

#endif

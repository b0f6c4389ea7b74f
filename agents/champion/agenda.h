/* What to do next, chained back from the winning terminations: what must vanish or appear, which
 * meeting does that, and which form, weapon or resource the meeting needs. It ignores where things
 * are, so one agenda serves every state with the same situation. */
#ifndef VGDL_AGENTS_CHAMPION_AGENDA_H
#define VGDL_AGENTS_CHAMPION_AGENDA_H

#include "agents/champion/prices.h"

enum {
    VGDL_MAX_ERRANDS = 16,
    VGDL_MAX_DELIVERIES = 8
};

/* Go to a sprite of the type, until it is `range` cells away. */
typedef struct vgdl_errand {
    int32_t type, range;
    int32_t shot; /* the moving weapon that is to hit it, or VGDL_NO_TYPE */
} vgdl_errand;

typedef struct vgdl_errands {
    int32_t count;
    vgdl_errand items[VGDL_MAX_ERRANDS];
} vgdl_errands;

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
    vgdl_errands errands;
    vgdl_delivery deliveries[VGDL_MAX_DELIVERIES];
    int32_t delivery_count;
} vgdl_tasks;

typedef struct vgdl_agenda {
    int32_t stages;  /* meetings that must come before the deciding ones */
    int32_t longest; /* the most that a single deciding one needs, itself included */
    bool idle;       /* no meeting brings a win nearer, so the errands are for points */
    vgdl_tasks tasks;
    vgdl_tasks detours; /* what may open a way when no errand can be reached */
    vgdl_weighting weightings[VGDL_MAX_TYPES];
    int32_t weighting_count;

    vgdl_type_set to_vanish; /* what the nearest win counts down */
    vgdl_type_set clearable; /* what the avatar can remove now, by touch or weapon */
    vgdl_type_set costly;    /* those of them that need a resource */
    vgdl_type_set locked;    /* what is in the avatar's way, and can be removed only by a detour */
} vgdl_agenda;

/* Gives the work done, in ways examined. */
int64_t vgdl_agenda_make(vgdl_agenda *agenda, const vgdl_lore *lore,
                         const vgdl_situation *situation);

#endif

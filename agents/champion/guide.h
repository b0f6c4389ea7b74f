/* The heuristic: how far a state is from a win, in about the units of a step of walking. */
#ifndef VGDL_AGENTS_CHAMPION_GUIDE_H
#define VGDL_AGENTS_CHAMPION_GUIDE_H

#include "agents/champion/atlas.h"

typedef struct vgdl_appraisal {
    float cost;     /* lower is nearer; only differences mean anything */
    float danger;   /* from standing near what moves unpredictably and does harm */
    uint64_t place; /* a key of where the avatar is and what it has achieved */
    int32_t target; /* the cell of the nearest errand, or -1 */
    bool idle;      /* there is nothing to do but to survive and to score */
} vgdl_appraisal;

typedef struct vgdl_briefing vgdl_briefing;

typedef struct vgdl_guide {
    vgdl_lore lore;
    vgdl_atlas atlas;
    bool uses_maps;     /* otherwise distances are as the crow flies */
    float stage, unit;  /* the cost of a preparing meeting, and of a deciding one */
    vgdl_types hazards; /* harmful types that move or spawn */
    bool is_hunted;     /* some harmful type chases */
    int32_t haven;      /* the cell to keep to while there is nothing to do, or -1 */
    vgdl_situation situation;
    vgdl_sprite shot;         /* the lone shot of the last real state, with VGDL_NO_TYPE if none */
    int32_t shot_rest;        /* for how many ticks it has not moved */
    vgdl_briefing *briefings; /* a cache, by situation */
    uint64_t *briefing_keys;
    vgdl_point *corners, *places; /* scratch, a level's area of each */
} vgdl_guide;

/* `guide` starts as {0}; `effort` is the steps that a move affords. False without memory; clear it
 * either way. */
bool vgdl_guide_create(vgdl_guide *guide, const vgdl_state *state, int32_t player, int64_t effort);
void vgdl_guide_clear(vgdl_guide *guide);

/* Call it on each real state, so that the guide notices a weapon that has got stuck. */
void vgdl_guide_watch(vgdl_guide *guide, const vgdl_state *state);

/* Of a running state. Work beyond the usual is charged to the meter; if the meter refuses, the cost
 * errs on the high side. */
vgdl_appraisal vgdl_guide_appraise(vgdl_guide *guide, const vgdl_state *state, vgdl_meter *meter);

/* Whether a hazard is within a few cells of the avatar. */
bool vgdl_guide_is_threatened(vgdl_guide *guide, const vgdl_state *state);

#endif

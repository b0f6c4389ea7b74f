/* The heuristic that every search of the champion shares: how far a state is from a win, in about
 * the units of a step of walking. It is not admissible.
 *
 * Its terms are scaled so that each outweighs the next: a `unit` (one sprite that decides the game)
 * is at least two stages, and a `stage` (one preparing collision) is more than a straight walk
 * across the level. */
#ifndef VGDL_AGENTS_CHAMPION_HEURISTIC_H
#define VGDL_AGENTS_CHAMPION_HEURISTIC_H

#include "agents/champion/distance_cache.h"

typedef struct vgdl_estimate {
    float cost;     /* lower is nearer; only differences mean anything */
    float danger;   /* from standing near what moves unpredictably and does harm */
    uint64_t place; /* a key of where the avatar is and what it has achieved */
    int32_t target; /* the cell of the nearest subgoal, or -1 */
    bool idle;      /* there is nothing to do but to survive and to score */
} vgdl_estimate;

typedef struct vgdl_heuristic_entry vgdl_heuristic_entry;

typedef struct vgdl_heuristic {
    vgdl_rule_model rules;
    vgdl_distance_cache distances;
    bool uses_maps;      /* or else Manhattan distances */
    float stage, unit;   /* the cost of a preparing collision, and of a deciding one */
    vgdl_types hazards;  /* harmful types that move or spawn */
    bool is_chased;      /* some harmful type chases */
    int32_t hiding_cell; /* the cell to keep to while there is nothing to do, or -1 */
    vgdl_abstract_state abstract;
    vgdl_sprite shot;  /* the lone shot of the last real state, with VGDL_NO_TYPE if none */
    int32_t shot_rest; /* for how many ticks it has not moved */
    vgdl_heuristic_entry *entries; /* direct-mapped, by abstract state */
    uint64_t *entry_keys;
    vgdl_point *corners, *places; /* scratch, a level's area of each */
} vgdl_heuristic;

/* `heuristic` starts as {0}; `effort` is the steps that a move affords. False without memory; clear
 * it either way. */
bool vgdl_heuristic_create(vgdl_heuristic *heuristic, const vgdl_state *state, int32_t player,
                           int64_t effort);
void vgdl_heuristic_clear(vgdl_heuristic *heuristic);

/* Call it on each real state, so that the heuristic notices a weapon that has got stuck. */
void vgdl_heuristic_observe(vgdl_heuristic *heuristic, const vgdl_state *state);

/* Of a running state. Work beyond the usual is charged to the meter; if the meter refuses, the cost
 * errs on the high side. */
vgdl_estimate vgdl_heuristic_estimate(vgdl_heuristic *heuristic, const vgdl_state *state,
                                      vgdl_meter *meter);

/* Whether a hazard is within a few cells of the avatar. */
bool vgdl_heuristic_is_threatened(vgdl_heuristic *heuristic, const vgdl_state *state);

#endif

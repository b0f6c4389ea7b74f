/* Plays a puzzle: waits while one best-first search goes on from tick to tick, then follows the
 * plan for as long as the game goes as predicted. Without a win in time, it settles for the best
 * score found, and searches afresh from there. */
#ifndef VGDL_AGENTS_PLANNER_H
#define VGDL_AGENTS_PLANNER_H

#include "agents/budget.h"
#include "agents/search/best_first.h"

typedef struct vgdl_planner_setup {
    uint64_t seed;
    bool with_nil;
    int32_t patience; /* the most ticks that one search may last */

    /* Or NULL. A state's priority is a tenth of its depth, less its score, plus this estimate. */
    float (*estimate)(void *context, const vgdl_state *state);
    void *context;
} vgdl_planner_setup;

typedef enum vgdl_planner_phase {
    VGDL_PLANNER_IDLE,
    VGDL_PLANNER_SEARCHING,
    VGDL_PLANNER_FOLLOWING,
    VGDL_PLANNER_EXHAUSTED, /* nothing that can be reached from here is any better */
    VGDL_PLANNER_GAVE_UP    /* the search was too large, and found nothing better */
} vgdl_planner_phase;

/* Must stay in place once started. */
typedef struct vgdl_planner {
    vgdl_planner_setup setup;
    vgdl_planner_phase phase;
    vgdl_best_first search;
    vgdl_type_set all_types;
    uint64_t root_key;
    int32_t started_at;
    int32_t last_tick; /* when a player that only waits is out of time */
    int32_t best_node;
    int64_t best_score;

    vgdl_state *predicted;
    vgdl_action plan[VGDL_MAX_PATH];
    int32_t plan_length, played;
} vgdl_planner;

/* False without memory. Clear it either way. */
bool vgdl_planner_start(vgdl_planner *planner, const vgdl_planner_setup *setup,
                        const vgdl_state *state);
void vgdl_planner_clear(vgdl_planner *planner);

/* Whether nothing happens while the player waits, by chance or otherwise. Takes a few steps, and
 * gives false if they do not fit. */
bool vgdl_planner_world_is_static(vgdl_planner *planner, const vgdl_state *state,
                                  vgdl_meter *meter);

/* Waits in simulation to find the time limit. Gives whether that went without any chance. */
bool vgdl_planner_probe_deadline(vgdl_planner *planner, const vgdl_state *state, vgdl_meter *meter);

/* Searches on, or afresh if the world has changed. It may leave the planner FOLLOWING. */
void vgdl_planner_search(vgdl_planner *planner, const vgdl_state *state, vgdl_meter *meter);

/* The plan's next action. False if there is no plan, or the game has strayed from it. */
bool vgdl_planner_follow(vgdl_planner *planner, const vgdl_state *state, vgdl_meter *meter,
                         vgdl_action *action);

void vgdl_planner_explain(const vgdl_planner *planner, vgdl_thoughts *thoughts);

#endif

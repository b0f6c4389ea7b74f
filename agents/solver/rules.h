/* What the searches read from a game's rules, once for all of its levels. */
#ifndef VGDL_AGENTS_SOLVER_RULES_H
#define VGDL_AGENTS_SOLVER_RULES_H

#include "agents/solver/push_bound.h"
#include "agents/solver/relaxation.h"

/* Read-only once made, so threads may share it. The game must outlive it. */
typedef struct vgdl_search_rules {
    const vgdl_description *description;
    int32_t player; /* whose win is searched for; any other waits */

    /* What tells states apart, besides their sprites. */
    vgdl_type_set ordered; /* types whose sprites cannot change places unnoticed */
    bool tick_matters, score_matters;
    int32_t last_tick; /* no later tick is played */

    vgdl_relaxation relaxation;
    vgdl_push_rules push;

    /* For the width search. */
    vgdl_type_set steered;   /* moved by what the player does */
    vgdl_type_set transient; /* made in any number by a class, so that their count says little */
    vgdl_type_set resources;
    bool time_wins;
    bool goals_spawn; /* a class makes more of what a win needs gone */
} vgdl_search_rules;

/* False without memory; clear it either way. */
bool vgdl_search_rules_read(vgdl_search_rules *rules, const vgdl_description *description,
                            int32_t player);
void vgdl_search_rules_clear(vgdl_search_rules *rules);

/* Whether USE is as good as waiting from a state with this closure on: what it fires can touch
 * nothing, and nothing counts it. */
bool vgdl_use_is_idle(const vgdl_search_rules *rules, const vgdl_closure *closure);

#endif

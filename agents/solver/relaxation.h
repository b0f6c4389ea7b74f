/* The delete relaxation of a game, over types: any two types that exist can meet, every condition
 * holds, and nothing is used up.
 *
 * Invariant: whatever a real play can create or remove, the relaxation can. So a state that it
 * cannot win is a dead end. */
#ifndef VGDL_AGENTS_SOLVER_RELAXATION_H
#define VGDL_AGENTS_SOLVER_RELAXATION_H

#include <vgdl/engine.h>

typedef struct vgdl_relaxed_rule {
    vgdl_type_set firsts, seconds, removes, creates;
} vgdl_relaxed_rule;

typedef struct vgdl_relaxation {
    const vgdl_description *description;
    int32_t player;
    vgdl_relaxed_rule *rules; /* by rule of the description */
    int32_t rule_count;
} vgdl_relaxation;

/* What can come of the types that are `present`. */
typedef struct vgdl_closure {
    vgdl_type_set present, creatable, removable;
} vgdl_closure;

/* False without memory; clear it either way. */
bool vgdl_relaxation_create(vgdl_relaxation *relaxation, const vgdl_description *description,
                            int32_t player);
void vgdl_relaxation_clear(vgdl_relaxation *relaxation);

vgdl_type_set vgdl_present_types(const vgdl_state *state);
vgdl_closure vgdl_relaxed_closure(const vgdl_relaxation *relaxation, vgdl_type_set present);

/* `closure` is that of the state's present types. */
bool vgdl_relaxation_can_win(const vgdl_relaxation *relaxation, const vgdl_closure *closure,
                             const vgdl_state *state);

/* How many sprites must still go or come, for the winning termination that is nearest; 0 if only
 * time wins. */
int32_t vgdl_goal_count(const vgdl_state *state, int32_t player);

static inline bool vgdl_termination_can_win(const vgdl_termination *ending, int32_t player) {
    return ending->condition != VGDL_CONDITION_STOP_COUNTER &&
           (ending->win[player] || ending->count_score || ending->use_counter);
}

#endif

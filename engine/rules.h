/* The three phases of a tick in which rules run, and what they share. */
#ifndef VGDL_ENGINE_RULES_H
#define VGDL_ENGINE_RULES_H

#include "engine/state.h"

void vgdl_run_timers(vgdl_state *state);
void vgdl_run_edge_rules(vgdl_state *state);
void vgdl_run_collision_rules(vgdl_state *state);

/* A StopCounter never holds, but changes whether the counters may end the game. */
bool vgdl_termination_holds(vgdl_state *state, const vgdl_termination *end);

/* Tries the terminations and the tick limit. */
void vgdl_check_terminations(vgdl_state *state);

/* Queues a rule's timer. Like a creation, it moves records. */
void vgdl_queue_timer(vgdl_state *state, int32_t rule, int64_t due, bool added);

/* Runs a rule's effect on state->first and state->second, and gives its result. */
static inline uint32_t run_effect(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    if (!state->second && (compiled->reach & VGDL_REACH_NEEDS_B)) {
        return compiled->default_result;
    }
    return compiled->effect(state, compiled);
}

/* Adds a result to the scores, the counters and the caller's rule counts. */
void vgdl_add_result(vgdl_state *state, const vgdl_compiled_rule *compiled, uint32_t result);

static inline void record_result(vgdl_state *state, const vgdl_compiled_rule *compiled,
                                 uint32_t result) {
    if (compiled->changes_totals || state->rule_counts) {
        vgdl_add_result(state, compiled, result);
    }
}

static inline void note_event(vgdl_state *state, const vgdl_compiled_rule *compiled,
                              const vgdl_body *a, int32_t second_type) {
    if (state->event_count < VGDL_MAX_EVENTS) {
        state->events[state->event_count++] =
            (vgdl_event){compiled->number, a->type, second_type, a->x, a->y};
    }
}

static inline bool is_players(const vgdl_body *sprite) {
    return has_flag(sprite, VGDL_BODY_AVATAR | VGDL_BODY_FROM_AVATAR);
}

/* Charges for work done. False once the tick has had more than its share, or is abandoned. */
static inline bool charge_work(vgdl_state *state, int64_t work) {
    state->work_left -= work;
    return state->work_left >= 0;
}

#endif

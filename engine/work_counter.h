/* Counts the steps of a group of states, which may be on different threads.
 *
 * A step must stay cheap, so it raises only its own state's `steps`, and the counter sums its
 * members when it is asked. Invariant: `state->counter` is set exactly while the state is in that
 * counter's list, and a counter lives until its last member, or counter within it, has gone. */
#ifndef VGDL_ENGINE_WORK_COUNTER_H
#define VGDL_ENGINE_WORK_COUNTER_H

#include "engine/state.h"

/* The state must have no counter yet. */
void vgdl_work_counter_join(vgdl_work_counter *counter, vgdl_state *state);

/* The counter keeps the steps that the state took. */
void vgdl_work_counter_leave(vgdl_state *state);

/* Only the state's own thread writes, so this needs no locked instruction. */
static inline void count_step(vgdl_state *state) {
    int64_t steps = atomic_load_explicit(&state->steps, memory_order_relaxed);
    atomic_store_explicit(&state->steps, steps + 1, memory_order_relaxed);
}

#endif

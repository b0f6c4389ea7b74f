#include "engine/work_counter.h"

#include "support/memory.h"

#include <pthread.h>

struct vgdl_work_counter {
    pthread_mutex_t lock; /* for all but `outer` and `allowance`, and for the members' links */
    vgdl_state *members;
    int64_t references;
    int64_t other_steps; /* of former members and of inner counters */

    /* The counter that the first member had before, as when one agent consults another. */
    vgdl_work_counter *outer;
    int64_t passed_on; /* steps that `outer` has been given */

    int64_t allowance;
};

/* The lock is held. An inner counter's is always taken before its outer one's. */
static int64_t sum_steps(vgdl_work_counter *counter) {
    int64_t steps = counter->other_steps;
    for (const vgdl_state *state = counter->members; state; state = state->next_counted) {
        steps += atomic_load_explicit(&state->steps, memory_order_relaxed);
    }
    if (counter->outer) {
        pthread_mutex_lock(&counter->outer->lock);
        counter->outer->other_steps += steps - counter->passed_on;
        pthread_mutex_unlock(&counter->outer->lock);
        counter->passed_on = steps;
    }
    return steps;
}

/* Drops a reference, and the lock, which is held. */
static void release(vgdl_work_counter *counter) {
    assert(counter->references > 0);
    bool is_last = --counter->references == 0;
    if (is_last) {
        assert(!counter->members);
        sum_steps(counter);
    }
    pthread_mutex_unlock(&counter->lock);
    if (!is_last) {
        return;
    }
    if (counter->outer) {
        pthread_mutex_lock(&counter->outer->lock);
        release(counter->outer);
    }
    pthread_mutex_destroy(&counter->lock);
    vgdl_free(counter);
}

void vgdl_work_counter_join(vgdl_work_counter *counter, vgdl_state *state) {
    assert(!state->counter);
    state->counter = counter;
    atomic_store_explicit(&state->steps, 0, memory_order_relaxed);
    pthread_mutex_lock(&counter->lock);
    counter->references++;
    state->next_counted = counter->members;
    state->link_to_self = &counter->members;
    if (counter->members) {
        counter->members->link_to_self = &state->next_counted;
    }
    counter->members = state;
    pthread_mutex_unlock(&counter->lock);
}

void vgdl_work_counter_leave(vgdl_state *state) {
    vgdl_work_counter *counter = state->counter;
    if (!counter) {
        return;
    }
    state->counter = NULL;
    pthread_mutex_lock(&counter->lock);
    assert(*state->link_to_self == state);
    *state->link_to_self = state->next_counted;
    if (state->next_counted) {
        state->next_counted->link_to_self = state->link_to_self;
    }
    counter->other_steps += atomic_load_explicit(&state->steps, memory_order_relaxed);
    release(counter);
}

vgdl_work_counter *vgdl_state_count_work(vgdl_state *state) {
    vgdl_work_counter *counter = vgdl_allocate(1, sizeof *counter);
    if (!counter || pthread_mutex_init(&counter->lock, NULL) != 0) {
        vgdl_free(counter);
        return NULL;
    }
    counter->outer = state->counter;
    if (counter->outer) {
        pthread_mutex_lock(&counter->outer->lock);
        counter->outer->references++;
        pthread_mutex_unlock(&counter->outer->lock);
    }
    vgdl_work_counter_leave(state);
    vgdl_work_counter_join(counter, state);
    state->allowance = &counter->allowance;
    return counter;
}

int64_t vgdl_work_counter_steps(vgdl_work_counter *counter) {
    pthread_mutex_lock(&counter->lock);
    int64_t steps = sum_steps(counter);
    pthread_mutex_unlock(&counter->lock);
    return steps;
}

int64_t *vgdl_work_counter_allowance(vgdl_work_counter *counter) {
    return &counter->allowance;
}

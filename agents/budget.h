/* The meter that holds an agent to its budget. Spending a step is a subtraction and a branch: steps
 * are granted in slices, and the clocks and the stop are consulted only between slices.
 *
 * Invariant: 0 <= credit <= granted, and under a budget of steps granted <= budget.steps. The meter
 * knows only what an agent asks it for; the player counts the steps that are really taken. */
#ifndef VGDL_AGENTS_BUDGET_H
#define VGDL_AGENTS_BUDGET_H

#include <vgdl/agent.h>

struct vgdl_meter {
    int64_t credit;  /* what is left of the current slice */
    int64_t granted; /* all slices so far */
    vgdl_budget budget;
    vgdl_stop stop;
    const int64_t *allowance; /* for excess work; thinking ends below 0. Or NULL */
    bool expired;             /* out of time, or told to stop */
    int64_t slice;            /* the size of the last slice */
    double sliced_at;         /* wall time */
    double cpu_start;         /* these two only under a budget of time */
    double wall_limit;        /* the CPU time cannot run out before this wall time */
};

vgdl_meter vgdl_meter_start(vgdl_budget budget, vgdl_stop stop);

/* The slow path of vgdl_meter_take. */
bool vgdl_meter_refill(vgdl_meter *meter, int64_t steps);

/* Holds the meter to the excess work of its steps as well as to their number, so that a game whose
 * sprites multiply cannot make a move take minutes. Fills the allowance. */
void vgdl_meter_limit_excess(vgdl_meter *meter, int64_t *allowance);

/* vgdl_meter_spend, inline. Also charge for long work that is not simulation, at about a step for
 * each 200 ns, or the clock goes unwatched meanwhile. */
static inline bool vgdl_meter_take(vgdl_meter *meter, int64_t steps) {
    if (meter->allowance && *meter->allowance < 0) {
        return false;
    }
    if (meter->credit >= steps) {
        meter->credit -= steps;
        return true;
    }
    return vgdl_meter_refill(meter, steps);
}

static inline int64_t vgdl_meter_steps(const vgdl_meter *meter) {
    return meter->granted - meter->credit;
}

/* Whether not one more step can be taken. */
static inline bool vgdl_meter_is_spent(vgdl_meter *meter) {
    if (!vgdl_meter_take(meter, 1)) {
        return true;
    }
    meter->credit++;
    return false;
}

/* Looks at the clock and the stop right now, for use between pieces of work that cost no steps. */
bool vgdl_meter_is_late(vgdl_meter *meter);

/* A meter for a phase: `share` (0 to 1) of what is left of `whole`. Afterwards, vgdl_meter_merge
 * charges its steps to `whole`. */
vgdl_meter vgdl_meter_part(const vgdl_meter *whole, double share);
void vgdl_meter_merge(vgdl_meter *whole, const vgdl_meter *part);

#endif

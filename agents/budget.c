#include "agents/budget.h"

#include "support/clock.h"
#include "support/numbers.h"

#include <assert.h>
#include <math.h>

enum {
    FIRST_SLICE = 4,      /* small, since nothing is known yet of what a step costs */
    LARGEST_SLICE = 1024, /* bounds the overrun when steps suddenly become slow */
    /* A unit of excess work takes some 30 ns: so about 1 us for each step, or the time itself. */
    EXCESS_A_STEP = 32,
    EXCESS_A_SECOND = 30000000
};

/* Slices grow or shrink to last about this long, whatever a step costs. */
static const double slice_seconds = 40e-6;

/* The share of a time budget that is spent thinking; the rest covers the last slice and the choice
 * of a move. */
static const double usable_share = 0.95;

static vgdl_meter start(vgdl_budget budget, vgdl_stop stop) {
    vgdl_meter meter = {.budget = budget, .stop = stop};
    if (budget.seconds > 0) {
        meter.cpu_start = vgdl_thread_cpu_seconds();
        meter.wall_limit = vgdl_wall_seconds() + budget.seconds;
    }
    return meter;
}

vgdl_meter vgdl_meter_start(vgdl_budget budget, vgdl_stop stop) {
    budget.seconds *= usable_share;
    return start(budget, stop);
}

void vgdl_meter_limit_excess(vgdl_meter *meter, int64_t *allowance) {
    double units = meter->budget.steps > 0 ? (double)meter->budget.steps * EXCESS_A_STEP
                                           : meter->budget.seconds * EXCESS_A_SECOND;
    *allowance = (int64_t)fmin(units, 1e18);
    meter->allowance = allowance;
}

static double seconds_left(const vgdl_meter *meter) {
    return meter->budget.seconds - (vgdl_thread_cpu_seconds() - meter->cpu_start);
}

/* A thread's CPU time passes no faster than wall time, so the slow CPU clock is read only when the
 * fast wall clock says that the time may be up. */
static bool out_of_time(vgdl_meter *meter, double now) {
    if (meter->budget.seconds <= 0 || now < meter->wall_limit) {
        return false;
    }
    double left = seconds_left(meter);
    meter->wall_limit = now + left;
    return left < slice_seconds;
}

static int64_t next_slice(const vgdl_meter *meter, double now) {
    if (meter->slice == 0) {
        return FIRST_SLICE;
    }
    double fitting = (double)meter->slice * slice_seconds / fmax(now - meter->sliced_at, 1e-9);
    return (int64_t)vgdl_clamp_real(fitting, 1, fmin(4.0 * (double)meter->slice, LARGEST_SLICE));
}

static bool has_expired(vgdl_meter *meter, double now) {
    if (!meter->expired && (out_of_time(meter, now) || vgdl_stop_wanted(meter->stop))) {
        meter->expired = true;
        meter->granted = vgdl_meter_steps(meter);
        meter->credit = 0;
    }
    return meter->expired;
}

bool vgdl_meter_is_late(vgdl_meter *meter) {
    return has_expired(meter, vgdl_wall_seconds());
}

bool vgdl_meter_refill(vgdl_meter *meter, int64_t steps) {
    int64_t spent = vgdl_meter_steps(meter);
    int64_t left = (meter->budget.steps > 0 ? meter->budget.steps : INT64_MAX) - spent;
    if (meter->expired || steps > left) {
        return false;
    }
    double now = vgdl_wall_seconds();
    if (has_expired(meter, now)) {
        return false;
    }
    int64_t slice = next_slice(meter, now);
    slice = slice < steps ? steps : slice > left ? left : slice;
    meter->slice = slice;
    meter->sliced_at = now;
    meter->granted = spent + slice;
    meter->credit = slice - steps;
    assert(meter->credit >= 0 && meter->credit <= meter->granted);
    return true;
}

bool vgdl_meter_spend(vgdl_meter *meter, int64_t steps) {
    return steps >= 0 && vgdl_meter_take(meter, steps);
}

vgdl_meter vgdl_meter_part(const vgdl_meter *whole, double share) {
    vgdl_budget budget = {0};
    bool empty = whole->expired;
    if (whole->budget.steps > 0) {
        int64_t left = whole->budget.steps - vgdl_meter_steps(whole);
        budget.steps = share < 1 ? (int64_t)((double)left * share) : left;
        empty |= budget.steps <= 0;
    }
    if (whole->budget.seconds > 0) {
        budget.seconds = seconds_left(whole) * share;
        empty |= budget.seconds <= 0;
    }
    vgdl_meter part = start(budget, whole->stop);
    part.allowance = whole->allowance;
    part.expired = empty;
    return part;
}

void vgdl_meter_merge(vgdl_meter *whole, const vgdl_meter *part) {
    whole->granted = vgdl_meter_steps(whole) + vgdl_meter_steps(part);
    whole->credit = 0;
    assert(whole->budget.steps <= 0 || whole->granted <= whole->budget.steps);
}

/* The stages of an assessment, cheapest and likeliest to fail first. */
#include "generators/methods/auto/controls/shortfall.h"
#include "generators/methods/auto/trial.h"
#include "playtest/experiments/baselines.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    CHANCE_SEEDS = 2
};

/* The merit of a level without a win is this, plus up to UNWON_RANGE for rules that fired. */
static const double unwon_merit = -200;
static const double unwon_range = 20;

static bool is_over_at_once(vgdl_state *state, int64_t seed) {
    bool over = !vgdl_step(state, VGDL_ACTION_NIL);
    vgdl_state_restart(state, seed);
    return over;
}

static uint64_t live_mechanics(const vgdl_trial *work) {
    uint64_t live = 0;
    for (int32_t i = 0; i < work->model->mechanic_count; i++) {
        live |= (uint64_t)(vgdl_line_count(work->model->mechanics[i].line,
                                           work->assessor->rule_counts) > 0)
                << i;
    }
    return live;
}

/* Without a win, a level in which more of the rules fire is nearer to one. */
static bool rate_unwon(vgdl_trial *work) {
    const vgdl_game_model *model = work->model;
    const int32_t fired = __builtin_popcountll(live_mechanics(work));
    work->result->won = false;
    work->result->merit = unwon_merit + unwon_range * fired / fmax(model->mechanic_count, 1) -
                          0.01 * (double)vgdl_grid_area(&work->design->grid);
    /* Whatever it lacks, a level with a win is nearer to the demands. */
    work->result->merit -= model->demands ? VGDL_COST_OF_A_MISS : 0;
    return work->result->merit >= work->threshold;
}

static bool measure_shape(vgdl_trial *work) {
    vgdl_assessor *self = work->assessor;
    const vgdl_grid *grid = &work->design->grid;
    self->memory.effort += (int64_t)vgdl_grid_area(grid);
    self->memory.failed |= !vgdl_measure_shape(work->model, grid, self->uses, &self->shape_scratch,
                                               &work->result->shape);
    return !self->memory.failed;
}

static void measure_divergence(vgdl_trial *work) {
    vgdl_assessor *self = work->assessor;
    if (self->examples.total > 0) {
        vgdl_patterns_reset(&self->patterns);
        self->memory.failed |= vgdl_patterns_add(&self->patterns, &work->design->grid) != VGDL_OK;
        work->result->divergence =
            vgdl_patterns_divergence(&self->examples, &self->patterns, 0.5, VGDL_PATTERN_EPSILON);
    }
}

static void measure_fairness(vgdl_trial *work) {
    vgdl_assessor *self = work->assessor;
    const vgdl_win_request request = {.exact_effort =
                                          work->result->exact ? 4 * work->win_effort + 2000 : 0,
                                      .width_effort = 2 * work->win_effort + 2000,
                                      .stop = self->stop};
    vgdl_state_restart(work->core.state, work->design->seed);
    vgdl_find_win(&self->memory, &work->model->variants.whole.rules[1], work->core.state, &request,
                  &self->variant_win);
    int32_t length = work->result->length;
    work->result->unfairness =
        vgdl_is_won(&self->variant_win)
            ? fmin(abs(self->variant_win.solution.length - length) / (0.5 * length), 1)
            : 1;
}

static bool test_whole(vgdl_trial *work, const vgdl_loaded_level *whole) {
    vgdl_assessor *self = work->assessor;
    vgdl_assessment *result = work->result;
    if (result->has_core) {
        if (!vgdl_find_whole_win(work, whole)) {
            return rate_unwon(work);
        }
        /* The core's win stays the measure of depth and of unused cells. */
        vgdl_assessment *traced = vgdl_allocate(1, sizeof *traced);
        self->memory.failed |= !traced;
        if (traced) {
            vgdl_trace_win(self, whole->state, &result->replay, 0, traced);
        }
        vgdl_free(traced);
    }
    bool moves = vgdl_state_has_actors(work->model, whole->state);
    if (moves) {
        vgdl_measure_pressure(self, work->design, whole->state, result);
    } else {
        result->danger = result->coverage = result->live_threats = 0;
    }
    if (work->model->variants.description->player_count > 1 && !work->design->needs_agent) {
        measure_fairness(work);
    }
    if (!vgdl_trial_holds_up(work)) {
        return false;
    }
    vgdl_try_baselines(self, whole->state, work->design->seed, moves ? CHANCE_SEEDS : 1, result);
    return vgdl_trial_holds_up(work);
}

static bool test_core(vgdl_trial *work) {
    vgdl_assessor *self = work->assessor;
    vgdl_assessment *result = work->result;
    if (!vgdl_find_core_win(work)) {
        return rate_unwon(work);
    }
    result->won = true;
    result->length = result->replay.length;
    for (int32_t tick = 0; tick < vgdl_min(result->length, MAX_PLAN); tick++) {
        result->plan[tick] = result->replay.actions[tick][0];
    }
    work->fired = vgdl_trace_win(self, work->core.state, &result->replay, 0, result);
    work->live = work->fired | live_mechanics(work);
    measure_divergence(work);
    if (work->model->demands) {
        vgdl_measure_plain_demands(work->model, work->design, result);
    }
    if (!measure_shape(work) || !vgdl_test_parts(work)) {
        return false;
    }
    if (!result->has_core) {
        return test_whole(work, &work->core);
    }
    vgdl_loaded_level whole = vgdl_load_for_test(self, work->model->problem->game,
                                                 &work->design->grid, work->design->seed);
    bool passed = whole.state && test_whole(work, &whole);
    vgdl_loaded_level_clear(&whole);
    return passed;
}

/* The gravest flaw is the cheapest to find. */
static bool is_newly_idle(vgdl_trial *work) {
    const vgdl_assessment *parent = work->parent;
    if (work->model->is_route_game || !parent || !parent->won ||
        parent->baseline_wins[VGDL_ACTION_NIL] > 0) {
        return false;
    }
    vgdl_state_restart(work->core.state, vgdl_play_seed((uint64_t)work->design->seed, 0));
    bool wins = vgdl_holding_wins(&work->assessor->memory, &work->model->variants.whole.rules[0],
                                  work->core.state, VGDL_ACTION_NIL, VGDL_MAX_TICKS + 1);
    vgdl_state_restart(work->core.state, work->design->seed);
    return wins;
}

static void load_core(vgdl_trial *work) {
    vgdl_assessor *self = work->assessor;
    const vgdl_game_model *model = work->model;
    /* A large level is played once, as it is. */
    const uint64_t wandering =
        model->is_route_game && !vgdl_is_large(&work->design->grid) ? model->wandering : 0;

    work->result->has_core = wandering && vgdl_grid_without(self, &work->design->grid, wandering,
                                                            &self->core, &self->core_capacity);
    work->core_grid = work->result->has_core ? &self->core : &work->design->grid;
    work->core =
        vgdl_load_for_test(self, model->problem->game, work->core_grid, work->design->seed);
}

bool vgdl_assess(vgdl_assessor *self, const vgdl_design *design, const vgdl_assessment *parent,
                 double threshold, vgdl_assessment *result) {
    /* The routes and the replay are large, and are written before they are read. */
    memset(result, 0, offsetof(vgdl_assessment, route));
    result->route.count = result->shortcut.count = 0;
    result->shortcut_kind = NO_PIECE;
    result->merit = 2 * unwon_merit;
    result->danger = result->coverage = result->live_threats = -1;
    self->assessments++;
    if (!VGDL_RESERVE(self->uses, self->use_capacity, vgdl_grid_area(&design->grid))) {
        self->memory.failed = true;
        return false;
    }
    memset(self->uses, 0, vgdl_grid_area(&design->grid));
    vgdl_trial work = {self, self->model, design, parent, result, threshold, .core = {0}};
    load_core(&work);
    result->playable = work.core.state && !is_over_at_once(work.core.state, design->seed);
    bool passed =
        result->playable ? !is_newly_idle(&work) && test_core(&work) : result->merit >= threshold;
    if (passed && result->won && self->model->demands) {
        vgdl_measure_needs(self, design, result);
        passed = vgdl_trial_holds_up(&work);
    }
    vgdl_loaded_level_clear(&work.core);
    return passed && !self->memory.failed;
}

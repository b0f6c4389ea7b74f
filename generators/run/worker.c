#include "generators/run/worker.h"

#include "generators/run/workshop.h"
#include "support/memory.h"
#include "support/report.h"

#include <stdio.h>

enum {
    PROBE_TICKS = 300,
    PROBED_TRIALS = 32 /* of a method with its own evaluation, which may cost less than the probe */
};

static void finish(void *self) {
    vgdl_workshop_close(self);
    vgdl_free(self);
}

static vgdl_status start(const void *setup, size_t length, void **self,
                         vgdl_diagnostics *diagnostics) {
    vgdl_workshop *workshop = vgdl_allocate(1, sizeof *workshop);
    if (!workshop) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_bytes bytes = vgdl_bytes_reader(setup, length);
    vgdl_bytes_recipe(&bytes, &workshop->recipe);
    vgdl_status status = vgdl_bytes_complete(&bytes) ? vgdl_workshop_open(workshop, diagnostics)
                                                     : vgdl_out_of_memory(diagnostics);
    if (status != VGDL_OK) {
        finish(workshop);
        return status;
    }
    *self = workshop;
    return VGDL_OK;
}

/* A search would pay for a runaway tick at every node; one random play pays for it once. */
static bool runs_away(const vgdl_game *game, const vgdl_trial *trial, vgdl_stop stop) {
    vgdl_level *level = NULL;
    if (vgdl_level_create(game, &trial->grid, &level, NULL) != VGDL_OK) {
        return false;
    }
    vgdl_random random = vgdl_random_seeded(trial->seed);
    vgdl_state *state = vgdl_state_start(level, vgdl_random_below(&random, INT32_MAX));
    bool running = state != NULL;
    for (int32_t tick = 0; running && tick < PROBE_TICKS && !vgdl_stop_wanted(stop); tick++) {
        running = vgdl_step(state, (vgdl_action)vgdl_random_below(&random, VGDL_ACTION_COUNT));
    }
    bool runaway = state && vgdl_state_ending(state) == VGDL_ENDING_RUNAWAY;
    vgdl_state_free(state);
    vgdl_level_free(level);
    return runaway;
}

static void set_verdict(vgdl_trial *trial, const char *verdict) {
    snprintf(trial->verdict, sizeof trial->verdict, "%s", verdict);
}

static vgdl_status add_factors(const vgdl_workshop *workshop, vgdl_trial *trial, vgdl_stop stop) {
    vgdl_evaluation more = {0};
    vgdl_status status =
        vgdl_evaluate_grid(workshop->evaluator, &trial->grid, trial->seed, stop, &more, NULL);
    vgdl_evaluation *evaluation = &trial->evaluation;
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; factor++) {
        if (!vgdl_has_factor(evaluation, (vgdl_factor)factor)) {
            evaluation->factors[factor] = more.factors[factor];
        }
    }
    evaluation->measured |= more.measured;
    evaluation->plays += more.plays;
    evaluation->steps += more.steps;
    return status;
}

static vgdl_status playtest(const vgdl_workshop *workshop, vgdl_trial *trial, vgdl_stop stop) {
    const vgdl_method *method = workshop->method;
    if (method->build) {
        vgdl_status status = method->build(workshop->self, trial, stop);
        if (status != VGDL_OK) {
            return status;
        }
    }
    if (trial->grid.cells && (!method->evaluate || trial->number < PROBED_TRIALS) &&
        runs_away(workshop->game, trial, stop)) {
        set_verdict(trial, VGDL_VERDICT_RUNAWAY);
        return VGDL_OK;
    }
    if (method->evaluate) {
        vgdl_status status = method->evaluate(workshop->self, trial, stop);
        return status == VGDL_OK && trial->evaluation.winnable &&
                       !vgdl_ranks_by_merit(&workshop->problem)
                   ? add_factors(workshop, trial, stop)
                   : status;
    }
    return trial->grid.cells ? vgdl_evaluate_grid(workshop->evaluator, &trial->grid, trial->seed,
                                                  stop, &trial->evaluation, &trial->replay)
                             : VGDL_OK;
}

static vgdl_status check_win(const vgdl_workshop *workshop, vgdl_trial *trial) {
    vgdl_evaluation *evaluation = &trial->evaluation;
    vgdl_status status = evaluation->winnable ? vgdl_workshop_verify(workshop, trial) : VGDL_OK;
    if (status == VGDL_ERROR_INPUT) {
        evaluation->winnable = false;
        trial->replay = (vgdl_replay){0};
        set_verdict(trial, "its replay did not win when played again");
        return VGDL_OK;
    }
    if (!trial->verdict[0]) {
        set_verdict(trial, evaluation->winnable   ? "won"
                           : evaluation->playable ? "not won by any agent"
                           : trial->grid.cells    ? "did not load, or was over at once"
                                                  : "the method could not build it");
    }
    return status;
}

static vgdl_status run(void *self, const void *input, size_t length, vgdl_buffer *output,
                       vgdl_stop stop, vgdl_diagnostics *diagnostics) {
    vgdl_trial trial = {0};
    vgdl_bytes reader = vgdl_bytes_reader(input, length);
    vgdl_bytes_trial(&reader, &trial);
    vgdl_status status =
        vgdl_bytes_complete(&reader) ? playtest(self, &trial, stop) : VGDL_ERROR_MEMORY;

    /* A stop may have cut any part short, but a win found before it is a true one. */
    bool whole = status == VGDL_OK && !vgdl_stop_wanted(stop);
    if (status == VGDL_OK || status == VGDL_INTERRUPTED) {
        status = check_win(self, &trial);
    }
    if (status == VGDL_OK && !whole && !trial.evaluation.winnable) {
        status = VGDL_INTERRUPTED;
    }
    if (status == VGDL_OK) {
        vgdl_bytes writer = vgdl_bytes_writer(output);
        vgdl_bytes_bool(&writer, &whole);
        vgdl_bytes_trial(&writer, &trial);
        status = writer.failed ? VGDL_ERROR_MEMORY : VGDL_OK;
    }
    vgdl_trial_clear(&trial);
    return status == VGDL_OK || status == VGDL_INTERRUPTED ? status
                                                           : vgdl_out_of_memory(diagnostics);
}

const vgdl_worker vgdl_trial_worker = {.start = start, .run = run, .finish = finish};

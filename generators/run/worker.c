#include "generators/run/worker.h"

#include "support/memory.h"
#include "support/report.h"

#include <stdio.h>

enum {
    PROBE_TICKS = 300,
    PROBED_CANDIDATES =
        32 /* of a method with its own evaluation, which may cost less than the probe */
};

static void finish(void *self) {
    vgdl_instance_close(self);
    vgdl_free(self);
}

bool vgdl_write_worker_setup(vgdl_method_instance *instance, vgdl_buffer *setup) {
    vgdl_buffer_append(setup, &instance->callbacks, sizeof instance->callbacks);
    vgdl_bytes bytes = vgdl_bytes_writer(setup);
    vgdl_bytes_config(&bytes, &instance->config);
    return !bytes.failed && !setup->failed;
}

static vgdl_status start(const void *setup, size_t length, void **self,
                         vgdl_diagnostics *diagnostics) {
    vgdl_method_instance *instance = vgdl_allocate(1, sizeof *instance);
    if (!instance) {
        return vgdl_out_of_memory(diagnostics);
    }
    const vgdl_callbacks *callbacks = setup;
    instance->callbacks = *callbacks;
    vgdl_bytes bytes = vgdl_bytes_reader(callbacks + 1, length - sizeof *callbacks);
    vgdl_bytes_config(&bytes, &instance->config);
    instance->problem.on_worker = true;
    vgdl_status status = vgdl_bytes_complete(&bytes) ? vgdl_instance_open(instance, diagnostics)
                                                     : vgdl_out_of_memory(diagnostics);
    if (status != VGDL_OK) {
        finish(instance);
        return status;
    }
    *self = instance;
    return VGDL_OK;
}

/* A search would pay for a runaway tick at every node; one random play pays for it once. */
static bool runs_away(const vgdl_game *game, const vgdl_candidate *candidate, vgdl_stop stop) {
    vgdl_level *level = NULL;
    if (vgdl_level_create(game, &candidate->grid, &level, NULL) != VGDL_OK) {
        return false;
    }
    vgdl_random random = vgdl_random_seeded(candidate->seed);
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

static void set_verdict(vgdl_candidate *candidate, const char *verdict) {
    snprintf(candidate->verdict, sizeof candidate->verdict, "%s", verdict);
}

static vgdl_status add_factors(const vgdl_method_instance *instance, vgdl_candidate *candidate,
                               vgdl_stop stop) {
    vgdl_evaluation more = {0};
    vgdl_status status = vgdl_evaluate_grid(instance->evaluator, &candidate->grid, candidate->seed,
                                            stop, &more, NULL);
    vgdl_evaluation *evaluation = &candidate->evaluation;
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

static vgdl_status playtest(const vgdl_method_instance *instance, vgdl_candidate *candidate,
                            vgdl_stop stop) {
    const vgdl_method *method = instance->method;
    if (method->build) {
        vgdl_status status = method->build(instance->self, candidate, stop);
        if (status != VGDL_OK) {
            return status;
        }
    }
    if (candidate->grid.cells && (!method->evaluate || candidate->number < PROBED_CANDIDATES) &&
        runs_away(instance->game, candidate, stop)) {
        set_verdict(candidate, VGDL_VERDICT_RUNAWAY);
        return VGDL_OK;
    }
    if (method->evaluate) {
        vgdl_status status = method->evaluate(instance->self, candidate, stop);
        return status == VGDL_OK && candidate->evaluation.winnable &&
                       !vgdl_ranks_by_merit(&instance->problem)
                   ? add_factors(instance, candidate, stop)
                   : status;
    }
    return candidate->grid.cells
               ? vgdl_evaluate_grid(instance->evaluator, &candidate->grid, candidate->seed, stop,
                                    &candidate->evaluation, &candidate->replay)
               : VGDL_OK;
}

static vgdl_status check_win(const vgdl_method_instance *instance, vgdl_candidate *candidate) {
    vgdl_evaluation *evaluation = &candidate->evaluation;
    vgdl_status status = evaluation->winnable ? vgdl_instance_verify(instance, candidate) : VGDL_OK;
    if (status == VGDL_ERROR_INPUT) {
        evaluation->winnable = false;
        candidate->replay = (vgdl_replay){0};
        set_verdict(candidate, "its replay did not win when played again");
        return VGDL_OK;
    }
    if (!candidate->verdict[0]) {
        set_verdict(candidate, evaluation->winnable    ? "won"
                               : evaluation->playable  ? "not won by any agent"
                               : candidate->grid.cells ? "did not load, or was over at once"
                                                       : "the method could not build it");
    }
    return status;
}

static vgdl_status run(void *self, const void *input, size_t length, vgdl_buffer *output,
                       vgdl_stop stop, vgdl_diagnostics *diagnostics) {
    const vgdl_method_instance *instance = self;
    vgdl_candidate candidate = {0};
    vgdl_bytes reader = vgdl_bytes_reader(input, length);
    vgdl_bytes_candidate(&reader, &candidate);
    vgdl_status status =
        vgdl_bytes_complete(&reader) ? playtest(instance, &candidate, stop) : VGDL_ERROR_MEMORY;

    /* A stop may have cut any part short, but a win found before it is a true one. */
    bool whole =
        status == VGDL_OK && !vgdl_stop_wanted(stop) && !vgdl_stop_wanted(instance->callbacks.stop);
    if (status == VGDL_OK || status == VGDL_INTERRUPTED) {
        status = check_win(instance, &candidate);
    }
    if (status == VGDL_OK && !whole && !candidate.evaluation.winnable) {
        status = VGDL_INTERRUPTED;
    }
    if (status == VGDL_OK) {
        vgdl_bytes writer = vgdl_bytes_writer(output);
        vgdl_bytes_bool(&writer, &whole);
        vgdl_bytes_candidate(&writer, &candidate);
        status = writer.failed ? VGDL_ERROR_MEMORY : VGDL_OK;
    }
    vgdl_candidate_clear(&candidate);
    return status == VGDL_OK || status == VGDL_INTERRUPTED ? status
                                                           : vgdl_out_of_memory(diagnostics);
}

const vgdl_worker vgdl_candidate_worker = {.start = start, .run = run, .finish = finish};

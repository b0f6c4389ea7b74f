/* Evaluating many levels of one game, on threads. A job is the number of a level. */
#include <vgdl/evaluate.h>

#include "generators/fitness/playtest.h"
#include "playtest/pool.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/sized.h"

typedef struct batch {
    const vgdl_evaluator *evaluator;
    const vgdl_level *const *levels;
    vgdl_evaluation *evaluations;
    int32_t count, finished;
    vgdl_evaluate_levels_options options;
} batch;

static vgdl_status evaluate(void *self, const void *input, size_t length, vgdl_buffer *output,
                            vgdl_stop stop, vgdl_diagnostics *diagnostics) {
    (void)length;
    const batch *all = self;
    int64_t index = *(const int64_t *)input;
    vgdl_replay *replay = all->options.replays ? &all->options.replays[index] : NULL;
    vgdl_evaluation evaluation = {0};
    vgdl_status status = all->levels[index]
                             ? vgdl_evaluate(all->evaluator, all->levels[index], all->options.seed,
                                             stop, &evaluation, replay)
                             : VGDL_OK;
    vgdl_buffer_append(output, &evaluation, sizeof evaluation);
    return status == VGDL_ERROR_MEMORY ? vgdl_out_of_memory(diagnostics) : status;
}

static bool next(void *context, int64_t index, vgdl_buffer *input) {
    vgdl_buffer_append(input, &index, sizeof index);
    return index < ((const batch *)context)->count;
}

static vgdl_status take_result(void *context, int64_t index, const void *output, size_t length) {
    (void)length;
    batch *all = context;
    all->evaluations[index] = *(const vgdl_evaluation *)output;
    all->finished++;
    return VGDL_OK;
}

static bool carry_on(void *context) {
    const batch *all = context;
    return vgdl_progress_report(all->options.progress, all->finished, all->count) &&
           !vgdl_stop_wanted(all->evaluator->callbacks.stop);
}

vgdl_status vgdl_evaluate_levels(const vgdl_evaluator *evaluator, const vgdl_level *const *levels,
                                 int32_t count, const vgdl_evaluate_levels_options *options,
                                 vgdl_evaluation *evaluations, vgdl_diagnostics *diagnostics) {
    static const vgdl_worker worker = {.run = evaluate};
    for (int32_t i = 0; i < count; i++) {
        evaluations[i] = (vgdl_evaluation){0};
    }
    batch all = {evaluator, levels, evaluations, .count = count};
    vgdl_status status = VGDL_READ_SIZED(&all.options, options, diagnostics);
    for (int32_t i = 0; all.options.replays && i < count; i++) {
        all.options.replays[i] = (vgdl_replay){0};
    }
    vgdl_pool_options pool = {&worker, &all, sizeof all, vgdl_min(all.options.threads, count),
                              NULL};
    return status == VGDL_OK
               ? vgdl_run_jobs(&pool, &(vgdl_jobs){&all, next, take_result, carry_on}, diagnostics)
               : status;
}

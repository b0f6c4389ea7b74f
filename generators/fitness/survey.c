#include "generators/fitness/survey.h"

#include "playtest/pool.h"
#include "support/numbers.h"
#include "support/report.h"

/* A job is the address of a level, and the setup a copy of the survey. */
static vgdl_status adopt(const void *survey, size_t length, void **self,
                         vgdl_diagnostics *diagnostics) {
    (void)diagnostics;
    *self = (void *)survey;
    return length == sizeof(vgdl_survey) ? VGDL_OK : VGDL_ERROR_INPUT;
}

static vgdl_status evaluate(void *self, const void *input, size_t length, vgdl_buffer *output,
                            vgdl_stop stop, vgdl_diagnostics *diagnostics) {
    (void)length;
    const vgdl_survey *survey = self;
    vgdl_evaluation evaluation;
    vgdl_status status = vgdl_evaluate(survey->evaluator, *(vgdl_level *const *)input, survey->seed,
                                       stop, &evaluation, NULL);
    vgdl_buffer_append(output, &evaluation, sizeof evaluation);
    return status == VGDL_ERROR_MEMORY ? vgdl_out_of_memory(diagnostics) : status;
}

static void release(void *self) {
    (void)self;
}

static bool next_level(void *context, int64_t index, vgdl_buffer *input) {
    const vgdl_survey *survey = context;
    if (index < survey->count) {
        vgdl_buffer_append(input, (const void *)&survey->levels[index], sizeof(vgdl_level *));
    }
    return index < survey->count;
}

static vgdl_status store(void *context, int64_t index, const void *output, size_t length) {
    (void)length;
    vgdl_survey *survey = context;
    survey->evaluations[index] = *(const vgdl_evaluation *)output;
    survey->finished += 1;
    return VGDL_OK;
}

static bool report(void *context) {
    const vgdl_survey *survey = context;
    return survey->carry_on(survey->context, survey->finished);
}

vgdl_status vgdl_run_survey(vgdl_survey *survey, vgdl_diagnostics *diagnostics) {
    static const vgdl_worker worker = {adopt, evaluate, release};
    vgdl_pool_options options = {&worker, survey, sizeof *survey,
                                 vgdl_min(survey->threads, survey->count), NULL};
    vgdl_pool *pool = NULL;
    vgdl_status status = vgdl_pool_open(&options, &pool, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_pool_run(pool, &(vgdl_jobs){survey, next_level, store, report}, diagnostics);
    }
    vgdl_pool_close(pool);
    return status;
}

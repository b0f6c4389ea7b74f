#include "playtest/series.h"

#include "playtest/pool.h"
#include "support/numbers.h"

/* The setup is the series itself: threads can follow its pointers. */
static vgdl_status start(const void *setup, size_t length, void **self,
                         vgdl_diagnostics *diagnostics) {
    (void)length;
    (void)diagnostics;
    *self = (void *)setup;
    return VGDL_OK;
}

static vgdl_status play(void *self, const void *input, size_t length, vgdl_buffer *output,
                        vgdl_stop stop, vgdl_diagnostics *diagnostics) {
    (void)length;
    const vgdl_series *series = self;
    vgdl_play_options options = series->play;
    options.seed = vgdl_seed_after(options.seed, *(const int64_t *)input);
    options.stop = stop;
    vgdl_play_result result;
    vgdl_status status = vgdl_play(series->level, &options, &result, diagnostics);
    vgdl_buffer_append(output, &result, sizeof result);
    return status;
}

static void finish(void *self) {
    (void)self;
}

static bool next(void *context, int64_t index, vgdl_buffer *input) {
    vgdl_buffer_append(input, &index, sizeof index);
    return index < ((const vgdl_series *)context)->count;
}

static vgdl_status pass_on(void *context, int64_t index, const void *output, size_t length) {
    (void)length;
    const vgdl_series *series = context;
    series->result(series->context, (int32_t)index, output);
    return VGDL_OK;
}

static bool carry_on(void *context) {
    const vgdl_series *series = context;
    return !series->carry_on || series->carry_on(series->context);
}

vgdl_status vgdl_play_series(const vgdl_series *series, vgdl_diagnostics *diagnostics) {
    static const vgdl_worker worker = {start, play, finish};

    vgdl_pool_options options = {.worker = &worker,
                                 .setup = series,
                                 .setup_length = sizeof *series,
                                 .threads = vgdl_min(series->threads, series->count)};
    vgdl_pool *pool = NULL;
    vgdl_status status = vgdl_pool_open(&options, &pool, diagnostics);
    if (status == VGDL_OK) {
        vgdl_jobs jobs = {(void *)series, next, pass_on, carry_on};
        status = vgdl_pool_run(pool, &jobs, diagnostics);
    }
    vgdl_pool_close(pool);
    return status;
}

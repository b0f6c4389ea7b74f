/* Many plays of one level, on threads. A job is the number of a play. */
#include <vgdl/playtest.h>

#include "playtest/match.h"
#include "playtest/pool.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/sized.h"

typedef struct series {
    const vgdl_level *level;
    const vgdl_play_options *play;
    vgdl_series_options options;
    int32_t finished;
} series;

typedef struct series_result {
    vgdl_play_result play;
    int32_t termination;
} series_result;

static vgdl_status play_one(void *self, const void *input, size_t length, vgdl_buffer *output,
                            vgdl_stop stop, vgdl_diagnostics *diagnostics) {
    (void)length;
    const series *all = self;
    vgdl_play_options options = *all->play;
    options.seed = vgdl_seed_after(options.seed, *(const int64_t *)input);
    options.stop = stop;
    series_result result = {.termination = -1};
    vgdl_status status = vgdl_play_drawn(all->level, all->options.redraw, &options, &result.play,
                                         &result.termination, diagnostics);
    vgdl_buffer_append(output, &result, sizeof result);
    return status;
}

static bool next(void *context, int64_t index, vgdl_buffer *input) {
    vgdl_buffer_append(input, &index, sizeof index);
    return index < ((const series *)context)->options.count;
}

static vgdl_status take_result(void *context, int64_t index, const void *output, size_t length) {
    (void)length;
    series *all = context;
    const series_result *result = output;
    all->finished++;
    if (all->options.terminations) {
        all->options.terminations[index] = result->termination;
    }
    if (all->options.on_result) {
        all->options.on_result(all->options.context, (int32_t)index, &result->play);
    }
    return VGDL_OK;
}

static bool carry_on(void *context) {
    const series *all = context;
    return vgdl_progress_report(all->options.progress, all->finished, all->options.count) &&
           !vgdl_stop_wanted(all->play->stop);
}

vgdl_status vgdl_play_series(const vgdl_level *level, const vgdl_play_options *play,
                             const vgdl_series_options *options, vgdl_diagnostics *diagnostics) {
    static const vgdl_worker worker = {.run = play_one};
    series all = {.level = level, .play = play};
    vgdl_status status = VGDL_READ_SIZED(&all.options, options, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    int32_t threads = vgdl_min(all.options.threads, all.options.count);
    if (play->rule_counts && threads > 1) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "rules can be counted only on one thread");
    }
    return vgdl_run_jobs(&(vgdl_pool_options){&worker, &all, sizeof all, threads, NULL},
                         &(vgdl_jobs){&all, next, take_result, carry_on}, diagnostics);
}

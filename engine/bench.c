#include <vgdl/bench.h>

#include "engine/rollouts.h"
#include "support/clock.h"
#include "support/report.h"
#include "support/sized.h"

#include <math.h>

enum {
    SIGNATURE_ROLLOUTS = 50
};

/* The shares of the time that each measurement gets. */
#define WARM_UP_SHARE 0.1
#define SIDE_SHARE 0.05

typedef struct bench {
    const vgdl_level *level;
    vgdl_bench_options options;
    vgdl_rollouts rollouts;
    int64_t steps;
    bool failed;
} bench;

typedef void workload(bench *subject, int32_t times);

static void roll_out(bench *subject, int32_t times) {
    subject->steps += vgdl_rollouts_play(&subject->rollouts, times, VGDL_ROLLOUT_DEPTH);
}

static void only_copy(bench *subject, int32_t times) {
    vgdl_rollouts_play(&subject->rollouts, times, 0);
}

static void load_files(bench *subject, int32_t times) {
    for (int32_t i = 0; i < times; i++) {
        vgdl_game *game = NULL;
        vgdl_level *level = NULL;
        subject->failed |=
            vgdl_game_load(subject->options.game_path, subject->options.load, &game, NULL) !=
                VGDL_OK ||
            vgdl_level_load(game, subject->options.level_path, &level, NULL) != VGDL_OK;
        vgdl_level_free(level);
        vgdl_game_free(game);
    }
}

static void start_level(bench *subject, int32_t times) {
    for (int32_t i = 0; i < times; i++) {
        vgdl_level *level = NULL;
        vgdl_level_create(vgdl_level_game(subject->level), vgdl_level_grid(subject->level), &level,
                          NULL);
        vgdl_state *state = level ? vgdl_state_start(level, i) : NULL;
        subject->failed |= !state;
        vgdl_state_free(state);
        vgdl_level_free(level);
    }
}

/* CPU seconds for one repetition, and in *repetitions how many there were; 0 if any failed. */
static double time_each(bench *subject, workload *work, double seconds, int64_t *repetitions) {
    double started = vgdl_thread_cpu_seconds();
    double spent = 0;
    subject->steps = *repetitions = 0;
    subject->failed = false;
    /* Batches grow until reading the clock costs nothing beside them. */
    for (int32_t batch = 1; spent < seconds;
         batch *= spent < seconds / 64 && batch < 1 << 24 ? 2 : 1) {
        work(subject, batch);
        *repetitions += batch;
        spent = vgdl_thread_cpu_seconds() - started;
    }
    return subject->failed ? 0 : spent / (double)*repetitions;
}

static vgdl_bench_result measure(bench *subject, double seconds) {
    vgdl_bench_result result = {
        .signature = vgdl_rollouts_signature(&subject->rollouts, SIGNATURE_ROLLOUTS)};
    for (int32_t i = 0; i < subject->rollouts.root_count; i++) {
        result.state_bytes += vgdl_state_size(subject->rollouts.roots[i]);
    }
    result.state_bytes /= (size_t)subject->rollouts.root_count;

    int64_t count = 0;
    time_each(subject, roll_out, seconds * WARM_UP_SHARE, &count);
    double rollout = time_each(subject, roll_out, seconds, &count);
    double steps_each = (double)subject->steps / (double)count;
    double copy = time_each(subject, only_copy, seconds * SIDE_SHARE, &count);
    result.rollout_steps_per_second = steps_each / rollout;
    result.steps_per_second =
        rollout > copy ? steps_each / (rollout - copy) : result.rollout_steps_per_second;
    result.copies_per_second = 1 / copy;
    if (subject->options.game_path && subject->options.level_path) {
        result.load_seconds = time_each(subject, load_files, seconds * SIDE_SHARE, &count);
    }
    result.start_seconds = time_each(subject, start_level, seconds * SIDE_SHARE, &count);
    return result;
}

vgdl_status vgdl_bench(const vgdl_level *level, const vgdl_bench_options *options,
                       vgdl_bench_result *result, vgdl_diagnostics *diagnostics) {
    bench subject = {.level = level};
    vgdl_status status = VGDL_READ_SIZED(&subject.options, options, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    double seconds = subject.options.seconds;
    if (!isfinite(seconds) || seconds < 0) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "cannot measure for %g seconds",
                         seconds);
    }
    if (vgdl_rollouts_start(&subject.rollouts, level, subject.options.seed)) {
        vgdl_bench_result measured = measure(&subject, seconds > 0 ? seconds : 1);
        status = VGDL_WRITE_SIZED(result, &measured, diagnostics);
    } else {
        status = vgdl_out_of_memory(diagnostics);
    }
    vgdl_rollouts_clear(&subject.rollouts);
    return status;
}

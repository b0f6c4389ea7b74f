#include "cli/inputs.h"
#include "cli/output.h"
#include "engine/rollouts.h"
#include "support/clock.h"
#include "support/memory.h"

#include <inttypes.h>

enum {
    SIGNATURE_ROLLOUTS = 50
};

/* The shares of --seconds that each measurement gets. */
#define WARM_UP_SHARE 0.1
#define SIDE_SHARE 0.05

typedef struct bench {
    const cli_inputs *inputs;
    vgdl_load_options options;
    vgdl_rollouts rollouts;
    int64_t steps;
    bool failed;
} bench;

typedef struct figures {
    double rollout_steps, steps, copies; /* a second */
    double load_seconds, start_seconds;
    size_t state_bytes;
    uint64_t signature;
} figures;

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
            vgdl_game_load(subject->inputs->game_path, &subject->options, &game, NULL) != VGDL_OK ||
            vgdl_level_load(game, subject->inputs->level_path, &level, NULL) != VGDL_OK;
        vgdl_level_free(level);
        vgdl_game_free(game);
    }
}

static void start_level(bench *subject, int32_t times) {
    for (int32_t i = 0; i < times; i++) {
        vgdl_level *level = NULL;
        vgdl_level_create(subject->inputs->game, vgdl_level_grid(subject->inputs->level), &level,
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

static figures measure(bench *subject, double seconds) {
    figures result = {.signature = vgdl_rollouts_signature(&subject->rollouts, SIGNATURE_ROLLOUTS)};
    for (int32_t i = 0; i < subject->rollouts.root_count; i++) {
        result.state_bytes += vgdl_state_size(subject->rollouts.roots[i]);
    }
    result.state_bytes /= (size_t)subject->rollouts.root_count;

    int64_t count = 0;
    time_each(subject, roll_out, seconds * WARM_UP_SHARE, &count);
    double rollout = time_each(subject, roll_out, seconds, &count);
    double steps_each = (double)subject->steps / (double)count;
    double copy = time_each(subject, only_copy, seconds * SIDE_SHARE, &count);
    result.rollout_steps = steps_each / rollout;
    result.steps = rollout > copy ? steps_each / (rollout - copy) : result.rollout_steps;
    result.copies = 1 / copy;
    result.load_seconds = time_each(subject, load_files, seconds * SIDE_SHARE, &count);
    result.start_seconds = time_each(subject, start_level, seconds * SIDE_SHARE, &count);
    return result;
}

/* A pipe cannot be loaded twice, and a level with its own mapping cannot be made from its rows. */
static json_t *microseconds_or_null(double seconds) {
    return seconds > 0 ? json_real(seconds * 1e6) : json_null();
}

static cli_exit print(const cli_call *call, figures result) {
    char signature[17];
    snprintf(signature, sizeof signature, "%016" PRIx64, result.signature);
    if (cli_has(call, "--json")) {
        return cli_print_json(json_pack(
            "{s:f, s:f, s:f, s:I, s:o, s:o, s:s}", "rollout_steps_per_second", result.rollout_steps,
            "steps_per_second", result.steps, "copies_per_second", result.copies, "state_bytes",
            (json_int_t)result.state_bytes, "load_microseconds",
            microseconds_or_null(result.load_seconds), "start_microseconds",
            microseconds_or_null(result.start_seconds), "signature", signature));
    }
    printf("rollout steps  %12.0f a second\n", result.rollout_steps);
    printf("steps alone    %12.0f a second\n", result.steps);
    printf("copies         %12.0f a second\n", result.copies);
    printf("state          %12zu bytes\n", result.state_bytes);
    if (result.load_seconds > 0) {
        printf("load both files %11.1f microseconds\n", result.load_seconds * 1e6);
    }
    if (result.start_seconds > 0) {
        printf("start a level  %12.1f microseconds\n", result.start_seconds * 1e6);
    }
    printf("signature  %s\n", signature);
    return CLI_EXIT_DONE;
}

static cli_exit run(const cli_call *call) {
    double seconds = 1;
    int64_t seed = 1;
    if (!cli_duration(call, "--seconds", &seconds) ||
        !cli_long(call, "--seed", INT64_MIN, INT64_MAX, &seed)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_inputs inputs = {0};
    bench subject = {.inputs = &inputs};
    cli_exit result = cli_load_inputs(call, call->operands[0], call->operands[1], &inputs);
    if (result == CLI_EXIT_DONE) {
        bool ready = cli_load_options(call, &subject.options) &&
                     vgdl_rollouts_start(&subject.rollouts, inputs.level, seed);
        result = ready ? print(call, measure(&subject, seconds)) : cli_out_of_memory();
    }
    vgdl_free((void *)subject.options.settings);
    vgdl_rollouts_clear(&subject.rollouts);
    cli_inputs_clear(&inputs);
    return result;
}

static const cli_flag flags[] = {
    {"--seconds", "N", "CPU time for the rollouts (default: 1)"},
    {"--seed", "N", "fixes the random plays (default: 1)"},
    CLI_FLAG_JSON,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_bench_command = {
    .name = "bench",
    .summary = "Measure the forward model's speed",
    .operands = "GAME LEVEL",
    .min_operands = 2,
    .max_operands = 2,
    .flags = flags,
    .details = "Plays up to 100 random actions and keeps every tenth state. Then, taking those in\n"
               "turn, copies one, reseeds the copy and plays 10 random actions. Speeds are by CPU\n"
               "time on one thread. The signature digests the first 50 rollouts.\n",
    .examples = "vgdl bench zelda 0\n"
                "vgdl bench sokoban 1 --seconds 5 --json\n",
    .run = run,
};

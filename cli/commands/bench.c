#include "cli/inputs.h"
#include "cli/output.h"

#include <vgdl/bench.h>

#include <inttypes.h>

/* A pipe cannot be loaded twice, and a level with its own mapping cannot be made from its rows. */
static json_t *microseconds_or_null(double seconds) {
    return seconds > 0 ? json_real(seconds * 1e6) : json_null();
}

static cli_exit print(const cli_call *call, vgdl_bench_result result) {
    char signature[17];
    snprintf(signature, sizeof signature, "%016" PRIx64, result.signature);
    if (cli_has(call, "--json")) {
        return cli_print_json(
            json_pack("{s:f, s:f, s:f, s:I, s:o, s:o, s:s}", "rollout_steps_per_second",
                      result.rollout_steps_per_second, "steps_per_second", result.steps_per_second,
                      "copies_per_second", result.copies_per_second, "state_bytes",
                      (json_int_t)result.state_bytes, "load_microseconds",
                      microseconds_or_null(result.load_seconds), "start_microseconds",
                      microseconds_or_null(result.start_seconds), "signature", signature));
    }
    printf("rollout steps  %12.0f a second\n", result.rollout_steps_per_second);
    printf("steps alone    %12.0f a second\n", result.steps_per_second);
    printf("copies         %12.0f a second\n", result.copies_per_second);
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

static cli_exit measure(const cli_call *call, const cli_inputs *inputs,
                        vgdl_bench_options options) {
    vgdl_load_options load;
    if (!cli_load_options(call, inputs, &load)) {
        return CLI_EXIT_BAD_INPUT;
    }
    options.game_path = inputs->game_path;
    options.level_path = inputs->level_path;
    options.load = &load;
    vgdl_bench_result measured = {.size = sizeof measured};
    vgdl_diagnostics diagnostics = {0};
    cli_exit result =
        cli_conclude(vgdl_bench(inputs->level, &options, &measured, &diagnostics), &diagnostics);
    vgdl_free((void *)load.settings);
    return result == CLI_EXIT_DONE ? print(call, measured) : result;
}

static cli_exit run(const cli_call *call) {
    vgdl_bench_options options = {.size = sizeof options, .seed = 1};
    if (!cli_duration(call, "--seconds", &options.seconds) ||
        !cli_long(call, "--seed", INT64_MIN, INT64_MAX, &options.seed)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_inputs inputs = {0};
    cli_exit result = cli_load_inputs(call, call->operands[0], call->operands[1], &inputs);
    result = result == CLI_EXIT_DONE ? measure(call, &inputs, options) : result;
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

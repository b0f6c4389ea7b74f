#include "cli/inputs.h"
#include "cli/output.h"

#include <vgdl/trace.h>

static bool write_to(void *stream, const char *text, size_t length) {
    fwrite(text, 1, length, stream); /* main reports a failure */
    return true;
}

static cli_exit print_trace(const cli_inputs *inputs, int64_t seed, const char *path) {
    vgdl_state *state = vgdl_state_start(inputs->level, seed);
    if (!state) {
        return cli_out_of_memory();
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_action *actions = NULL;
    int32_t ticks = 0;
    vgdl_status status =
        vgdl_trace_actions_load(path, inputs->game, &actions, &ticks, &diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_trace(state, actions, ticks, write_to, stdout, &diagnostics);
    }
    if (vgdl_state_ending(state) >= VGDL_ENDING_RUNAWAY) {
        fprintf(stderr, "warning: %s\n", vgdl_ending_text(vgdl_state_ending(state)));
    }

    vgdl_free(actions);
    vgdl_state_free(state);
    return cli_conclude(status, &diagnostics);
}

static cli_exit run(const cli_call *call) {
    const char *path = cli_text(call, "--actions", NULL);
    int64_t seed = 0;
    if (!path) {
        return CLI_USAGE_ERROR(call, "vgdl trace needs --actions FILE");
    }
    if (!cli_seed(call, &seed)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_inputs inputs = {0};
    cli_exit result = cli_load_inputs(call, call->operands[0], call->operands[1], &inputs);
    if (result == CLI_EXIT_DONE) {
        result = print_trace(&inputs, seed, path);
    }
    cli_inputs_clear(&inputs);
    return result;
}

static const cli_flag flags[] = {
    {"--actions", "FILE", "a word a tick, with a letter a player: N(IL), U, L, D, R, F (USE)"},
    CLI_FLAG_SEED,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_trace_command = {
    .name = "trace",
    .summary = "Print every change of a play, tick by tick",
    .operands = "GAME LEVEL",
    .min_operands = 2,
    .max_operands = 2,
    .flags = flags,
    .details =
        "A heading gives the action, each player's score and the state of the RNG. Under it\n"
        "stands each type that changed, with its sprites as x,y in pixels, then 'dead',\n"
        "health and holdings.\n",
    .examples = "echo R R D F | vgdl trace zelda 0 --seed 1 --actions /dev/stdin\n",
    .run = run,
};

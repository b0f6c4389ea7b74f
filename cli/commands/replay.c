#include "cli/inputs.h"
#include "cli/outcomes.h"
#include "cli/output.h"

static cli_exit print_result(const cli_call *call, const vgdl_replay *replay,
                             const vgdl_outcome *actual, bool agrees) {
    if (!cli_has(call, "--json")) {
        cli_print_outcome(replay->seed, actual, replay->player_count);
        return CLI_EXIT_DONE;
    }
    return cli_print_json(json_pack("{s[o] sb}", "runs",
                                    cli_outcome_json(replay->seed, actual, replay->player_count),
                                    "verified", agrees && replay->has_outcome));
}

static cli_exit check_replay(const cli_call *call, const cli_inputs *inputs) {
    const char *path = call->operands[2];
    vgdl_diagnostics diagnostics = {0};
    vgdl_replay replay;
    vgdl_status status = vgdl_replay_load(path, &replay, &diagnostics);
    if (status != VGDL_OK) {
        return cli_conclude(status, &diagnostics);
    }
    vgdl_outcome actual;
    status = vgdl_replay_verify(&replay, path, inputs->level, &actual, &diagnostics);
    cli_exit printed = CLI_EXIT_DONE;
    if (status == VGDL_OK || actual.ticks > 0) {
        printed = print_result(call, &replay, &actual, status == VGDL_OK);
        fflush(stdout);
    }
    cli_exit result = cli_conclude(status, &diagnostics);
    return result != CLI_EXIT_DONE ? result : printed;
}

static cli_exit run(const cli_call *call) {
    cli_inputs inputs = {0};
    cli_exit result = cli_load_inputs(call, call->operands[0], call->operands[1], &inputs);
    if (result == CLI_EXIT_DONE) {
        result = check_replay(call, &inputs);
    }
    cli_inputs_clear(&inputs);
    return result;
}

static const cli_flag flags[] = {
    CLI_FLAG_JSON,
    CLI_FLAGS_GAME,
    {"--seed", "N", "the --seed that drew the GameSpace parameters, if any were drawn"},
    {0},
};

const cli_command cli_replay_command = {
    .name = "replay",
    .summary = "Play a recorded game again, and check its result",
    .operands = "GAME LEVEL FILE",
    .min_operands = 3,
    .max_operands = 3,
    .flags = flags,
    .details = "FILE is GVGAI's action file: a line SEED WON SCORE TICKS, then a word such as\n"
               "ACTION_LEFT for each tick. The result printed is what really happens. The exit\n"
               "status is 1 if the first line states another.\n",
    .examples = "vgdl play zelda 0 --record zelda.replay\n"
                "vgdl replay zelda 0 zelda.replay\n",
    .run = run,
};

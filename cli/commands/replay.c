#include "cli/inputs.h"
#include "cli/outcomes.h"
#include "cli/output.h"
#include "cli/replays.h"

static cli_exit print_result(const cli_call *call, const cli_inputs *inputs,
                             const vgdl_replay *replay, const vgdl_outcome *actual, bool agrees) {
    int32_t termination = vgdl_replay_termination(replay, inputs->level);
    if (!cli_has(call, "--json")) {
        cli_print_outcome(replay->seed, actual, replay->player_count);
        cli_print_termination(inputs->game, termination, 0);
        return CLI_EXIT_DONE;
    }
    return cli_print_json(json_pack(
        "{s[o] sb}", "runs", cli_outcome_json(replay->seed, actual, inputs->game, termination),
        "verified", agrees && replay->has_outcome));
}

static cli_exit check_replay(const cli_call *call, const cli_inputs *inputs,
                             const vgdl_replay *replay) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_outcome actual;
    vgdl_status status =
        vgdl_replay_verify(replay, call->operands[2], inputs->level, &actual, &diagnostics);
    cli_exit printed = CLI_EXIT_DONE;
    if (status == VGDL_OK || actual.ticks > 0) {
        printed = print_result(call, inputs, replay, &actual, status == VGDL_OK);
        fflush(stdout);
    }
    cli_exit result = cli_conclude(status, &diagnostics);
    return result != CLI_EXIT_DONE ? result : printed;
}

static cli_exit run(const cli_call *call) {
    cli_inputs inputs = {0};
    vgdl_replay replay;
    cli_exit result = cli_load_replay(call, call->operands[0], call->operands[1], call->operands[2],
                                      &inputs, &replay);
    if (result == CLI_EXIT_DONE) {
        result = check_replay(call, &inputs, &replay);
    }
    cli_inputs_clear(&inputs);
    return result;
}

static const cli_flag flags[] = {
    CLI_FLAG_JSON,
    CLI_FLAGS_GAME,
    {"--seed", "N", "draws any GameSpace parameters that the file does not state"},
    {0},
};

const cli_command cli_replay_command = {
    .name = "replay",
    .summary = "Play a recorded game again, and check its result",
    .operands = "GAME LEVEL FILE",
    .min_operands = 3,
    .max_operands = 3,
    .flags = flags,
    .details =
        "FILE is GVGAI's action file, of one or two players: a seed and a result, then a word\n"
        "such as ACTION_LEFT for each tick. The result printed is what really happens. The\n"
        "exit status is 1 if the file states another.\n",
    .examples = "vgdl play zelda 0 --record zelda.replay\n"
                "vgdl replay zelda 0 zelda.replay\n",
    .run = run,
};

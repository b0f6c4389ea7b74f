#include "cli/describe/views.h"
#include "cli/inputs.h"
#include "cli/output.h"

static cli_exit describe(const cli_inputs *inputs, bool as_json) {
    vgdl_analysis *analysis = vgdl_analyse_live(vgdl_game_description(inputs->game));
    if (!analysis) {
        return cli_out_of_memory();
    }
    vgdl_buffer text = {0};
    if (!as_json) {
        cli_write_analysis(analysis, inputs->name, &text);
    }
    cli_exit result = as_json ? cli_print_json(cli_analysis_json(analysis, inputs->game_path))
                              : cli_print_buffer(&text, stdout);
    vgdl_analysis_free(analysis);
    return result;
}

static cli_exit run(const cli_call *call) {
    cli_inputs inputs = {0};
    cli_exit result = cli_load_inputs(call, call->operands[0], NULL, &inputs);
    if (result == CLI_EXIT_DONE) {
        result = describe(&inputs, cli_has(call, "--json"));
    }
    cli_inputs_clear(&inputs);
    return result;
}

static const cli_flag flags[] = {CLI_FLAG_JSON, CLI_FLAGS_GAME, {0}};

const cli_command cli_describe_command = {
    .name = "describe",
    .summary = "Show how a game's rules are understood",
    .operands = "GAME",
    .min_operands = 1,
    .max_operands = 1,
    .flags = flags,
    .details =
        "Prints what the agents and the generators read from the rules alone: how the game\n"
        "ends, the part that each type plays, what touching does, and the characters that a\n"
        "level can use.\n",
    .examples = "vgdl describe zelda\n"
                "vgdl describe sokoban --json\n",
    .run = run,
};

#include "cli/explain/views.h"
#include "cli/inputs.h"
#include "cli/interrupt.h"
#include "cli/output.h"
#include "cli/replays.h"
#include "cli/watch/sprites.h"

static bool is_interrupted(void *flag) {
    return atomic_load((atomic_bool *)flag);
}

static vgdl_status write_picture(const cli_call *call, const cli_inputs *inputs,
                                 const vgdl_explanation *explanation,
                                 vgdl_diagnostics *diagnostics) {
    char *sprites = cli_sprites_folder(call, inputs->game_path);
    const vgdl_render_options options = {.sprites = sprites, .title = inputs->name};
    vgdl_image image;
    vgdl_status status =
        vgdl_render_explanation(inputs->level, explanation, &options, &image, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_png_write(&image, cli_text(call, "--out", NULL), diagnostics);
    }
    vgdl_image_clear(&image);
    vgdl_free(sprites);
    return status;
}

static cli_exit explain(const cli_call *call, const cli_inputs *inputs,
                        const vgdl_explain_options *options) {
    const vgdl_description *description = vgdl_game_description(inputs->game);
    vgdl_diagnostics diagnostics = {0};
    vgdl_explanation *explanation = NULL;
    vgdl_status status = vgdl_explain(inputs->level, options, &explanation, &diagnostics);
    if (status != VGDL_OK) {
        return cli_conclude(status, &diagnostics);
    }
    cli_exit printed = CLI_EXIT_DONE;
    if (cli_has(call, "--json")) {
        printed = cli_print_json(cli_explanation_json(description, explanation));
    } else {
        vgdl_buffer text = {0};
        cli_explanation_text(description, explanation, &text);
        printed = cli_print_buffer(&text, stdout);
    }
    fflush(stdout);
    if (cli_has(call, "--out")) {
        status = write_picture(call, inputs, explanation, &diagnostics);
    }
    cli_exit result = cli_conclude(status, &diagnostics);
    if (result == CLI_EXIT_DONE && cli_has(call, "--record")) {
        result =
            cli_save_replay(&explanation->replay, inputs->game, cli_text(call, "--record", NULL));
    }
    vgdl_explanation_free(explanation);
    return result != CLI_EXIT_DONE ? result : printed;
}

static cli_exit run(const cli_call *call) {
    vgdl_explain_options options = {.size = sizeof options, .effort = 1};
    int64_t seed = 1;
    if (!cli_real(call, "--effort", 0.01, 1e6, &options.effort) ||
        !cli_threads(call, &options.threads) ||
        (cli_has(call, "--seed") && !cli_seed(call, &seed))) {
        return CLI_EXIT_BAD_USAGE;
    }
    options.seed = (uint64_t)seed;
    cli_inputs inputs = {0};
    cli_exit result = cli_load_inputs(call, call->operands[0], call->operands[1], &inputs);
    if (result == CLI_EXIT_DONE) {
        options.stop = (vgdl_stop){is_interrupted, cli_catch_interrupts()};
        result = explain(call, &inputs, &options);
    }
    cli_inputs_clear(&inputs);
    return result;
}

static const cli_flag flags[] = {
    {"--out", "FILE.png",
     "draw the route, the unused cells, the idle pieces and where agents lose"},
    {"--record", "FILE", "write the shortest win, or else the nearest miss, as a replay"},
    {"--effort", "X", "search and play X times as much (default: 1, about a second)"},
    {"--seed", "N", "fixes the agents' seeds (default: 1), and draws a GameSpace (default: 0)"},
    CLI_FLAG_THREADS,
    CLI_FLAG_JSON,
    CLI_FLAGS_SPRITES,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_explain_command = {
    .name = "explain",
    .summary = "Say what each rule and piece does for a level, or why it has no win",
    .operands = "GAME LEVEL",
    .min_operands = 2,
    .max_operands = 2,
    .flags = flags,
    .details =
        "Plays the level without each line of the InteractionSet and each kind of piece. A\n"
        "thing is 'needed' if there is then no win, 'helps' if the win is longer or rarer,\n"
        "'hinders' if it is shorter or likelier, and is otherwise 'idle'. Each answer is marked\n"
        "proved or estimated.\n"
        "The exit status is 0 whether or not the level can be won.\n",
    .examples = "vgdl explain sokoban 0\n"
                "vgdl explain zelda 1 --out zelda.png --effort 5\n",
    .run = run,
};

#include "cli/agent_options.h"
#include "cli/contact_sheet.h"
#include "cli/inputs.h"
#include "cli/outcomes.h"
#include "cli/output.h"
#include "cli/replays.h"
#include "cli/watch/sprites.h"
#include "support/numbers.h"

#include <vgdl/playtest.h>

#include <string.h>

enum {
    MAX_CELL = 512
};

typedef struct render_request {
    const char *path;
    bool animated, sheet;
    bool played;   /* it shows a play, not the level as it starts */
    int32_t ticks; /* the most to play */
    vgdl_budget budget;
    vgdl_render_options options;
} render_request;

static cli_exit read_request(const cli_call *call, render_request *wanted) {
    *wanted = (render_request){.path = cli_text(call, "--out", ""),
                               .sheet = call->operand_count != 2 || cli_has(call, "--games") ||
                                        strcmp(call->operands[1], "+") == 0,
                               .ticks = VGDL_MAX_TICKS + 1,
                               .options.title = cli_text(call, "--title", NULL)};
    wanted->animated = cli_path_ends_in(wanted->path, ".gif");
    wanted->played = wanted->animated || cli_has(call, "--replay") || cli_has(call, "--agent") ||
                     cli_has(call, "--tick");
    wanted->options.status = wanted->played && !cli_has(call, "--plain");
    wanted->options.legend = cli_has(call, "--legend") || !cli_has(call, "--plain");
    if (call->operand_count == 0 && !cli_has(call, "--games")) {
        return CLI_USAGE_ERROR(call, "name a GAME to draw");
    }
    if (!wanted->animated && !cli_path_ends_in(wanted->path, ".png")) {
        return CLI_USAGE_ERROR(call, "--out needs a file whose name ends in .png or .gif");
    }
    if (wanted->sheet && wanted->played) {
        return CLI_USAGE_ERROR(call, "a play is of one GAME and one LEVEL");
    }
    if (cli_has(call, "--replay") && cli_has(call, "--agent")) {
        return CLI_USAGE_ERROR(call, "give --replay or --agent, not both");
    }
    bool good = cli_int(call, "--cell", 1, MAX_CELL, &wanted->options.cell) &&
                cli_int(call, "--tick", 0, VGDL_MAX_TICKS + 1, &wanted->ticks) &&
                cli_int(call, "--frames", 1, 100000, &wanted->options.max_frames) &&
                cli_real(call, "--rate", 0.1, 10000, &wanted->options.ticks_per_second) &&
                cli_budget(call, &wanted->budget);
    return good ? CLI_EXIT_DONE : CLI_EXIT_BAD_USAGE;
}

static cli_exit let_agent_play(const cli_call *call, const render_request *wanted,
                               const cli_inputs *inputs, vgdl_replay *replay) {
    cli_agents agents = {0};
    cli_exit result = cli_load_agents(call, inputs->game, &agents);
    vgdl_play_options options = {.agents = {agents.players[0], agents.players[1]},
                                 .budget = wanted->budget,
                                 .tick_limit = vgdl_max(wanted->ticks, 1)};
    if (result == CLI_EXIT_DONE && !cli_seed(call, &options.seed)) {
        result = CLI_EXIT_BAD_USAGE;
    }
    vgdl_play_result play;
    if (result == CLI_EXIT_DONE) {
        vgdl_diagnostics diagnostics = {0};
        result =
            cli_conclude(vgdl_play(inputs->level, &options, &play, &diagnostics), &diagnostics);
    }
    if (result == CLI_EXIT_DONE) {
        *replay = play.replay;
        cli_print_outcome(replay->seed, &replay->outcome, replay->player_count);
        cli_print_termination(inputs->game, vgdl_replay_termination(replay, inputs->level), 0);
    }
    cli_agents_clear(&agents);
    return result;
}

static cli_exit write_gif(const render_request *wanted, const vgdl_level *level,
                          const vgdl_replay *replay) {
    vgdl_gif *gif = vgdl_gif_create();
    if (!gif) {
        return cli_out_of_memory();
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status =
        vgdl_render_replay(level, replay, wanted->ticks, &wanted->options, gif, &diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_gif_write(gif, wanted->path, &diagnostics);
    }
    vgdl_gif_free(gif);
    return cli_conclude(status, &diagnostics);
}

static cli_exit draw_tick(const render_request *wanted, const vgdl_level *level,
                          const vgdl_replay *replay, vgdl_image *image) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_render_replay_tick(level, replay, wanted->ticks, &wanted->options,
                                                 image, &diagnostics);
    return cli_conclude(status, &diagnostics);
}

/* Writes a GIF itself, but leaves a still picture in `image`. */
static cli_exit draw_one(const cli_call *call, render_request wanted, vgdl_image *image) {
    cli_inputs inputs = {.has_seed = !wanted.played};
    vgdl_replay replay = {0};
    const char *const *words = call->operands;
    const char *recording = cli_text(call, "--replay", NULL);
    cli_exit result =
        recording ? cli_load_verified_replay(call, words[0], words[1], recording, &inputs, &replay)
                  : cli_load_inputs(call, words[0], words[1], &inputs);
    if (result == CLI_EXIT_DONE && wanted.played && !recording) {
        result = let_agent_play(call, &wanted, &inputs, &replay);
    }
    if (result == CLI_EXIT_DONE) {
        char *sprites = cli_sprites_folder(call, inputs.game_path);
        wanted.options.sprites = sprites;
        result = wanted.animated ? write_gif(&wanted, inputs.level, &replay)
                                 : draw_tick(&wanted, inputs.level, &replay, image);
        vgdl_free(sprites);
    }
    cli_inputs_clear(&inputs);
    return result;
}

static cli_exit run(const cli_call *call) {
    render_request wanted;
    vgdl_image image = {0};
    cli_exit result = read_request(call, &wanted);
    if (result == CLI_EXIT_DONE) {
        result = wanted.sheet ? cli_draw_contact_sheet(call, wanted.options, &image)
                              : draw_one(call, wanted, &image);
    }
    if (result == CLI_EXIT_DONE && !wanted.animated) {
        vgdl_diagnostics diagnostics = {0};
        result = cli_conclude(vgdl_png_write(&image, wanted.path, &diagnostics), &diagnostics);
    }
    vgdl_image_clear(&image);
    return result;
}

static const cli_flag flags[] = {
    {"--out", "FILE", "the picture to write: .png, or .gif for a play"},
    {"--replay", "FILE", "draw this play; without it, an agent plays for a GIF"},
    CLI_FLAG_AGENT,
    CLI_FLAG_BUDGET,
    {"--tick", "N", "draw a play only as far as this tick"},
    {"--rate", "N", "ticks a second in a GIF (default: to suit the game)"},
    {"--frames", "N", "speed a GIF up to fit about this many frames (default: 600)"},
    {"--cell", "PIXELS", "the size of a cell (default: 32, less for large levels and sheets)"},
    {"--title", "TEXT", "a heading"},
    {"--plain", NULL, "the board alone, with no legend or score"},
    {"--legend", NULL, "a legend even with --plain; on a sheet, one under each picture"},
    {"--games", "GAME...", "put level 0 of each of these on a sheet"},
    {"--columns", "N", "pictures in a row of a sheet"},
    {"--caption", "TEXT", "for each picture of a sheet in turn (default: the level's name)"},
    CLI_FLAGS_SPRITES,
    CLI_FLAG_SEED,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_render_command = {
    .name = "render",
    .summary = "Draw a level as PNG, a play as GIF, or many levels on a sheet",
    .operands = "GAME [LEVEL...] [+ GAME [LEVEL...]]...",
    .max_operands = CLI_MANY,
    .flags = flags,
    .details =
        "Needs no display. Several levels make a contact sheet, and so does a game with no LEVEL,\n"
        "which stands for all its numbered ones. A + starts the levels of another game.\n",
    .examples = "vgdl render zelda 0 --out zelda.png\n"
                "vgdl render zelda 0 --seed 1 --out zelda.gif\n"
                "vgdl render sokoban --out sokoban.png\n"
                "vgdl render zelda 0 1 + frogs 0 + pacman 2 --title Mixed --out sheet.png\n",
    .run = run,
};

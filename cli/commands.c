#include "cli/command.h"

/* Each is defined by its file in commands/. */
extern const cli_command cli_generate_command;
extern const cli_command cli_play_command;
extern const cli_command cli_watch_command;
extern const cli_command cli_render_command;
extern const cli_command cli_replay_command;
extern const cli_command cli_solve_command;
extern const cli_command cli_explain_command;
extern const cli_command cli_evaluate_command;
extern const cli_command cli_tournament_command;
extern const cli_command cli_report_command;
extern const cli_command cli_check_command;
extern const cli_command cli_describe_command;
extern const cli_command cli_trace_command;
extern const cli_command cli_bench_command;
extern const cli_command cli_list_command;
extern const cli_command cli_tiles_command;

static const cli_command *const commands[] = {
    &cli_generate_command,
    &cli_play_command,
    &cli_watch_command,
    &cli_render_command,
    &cli_replay_command,
    &cli_solve_command,
    &cli_explain_command,
    &cli_evaluate_command,
    &cli_tournament_command,
    &cli_report_command,
    &cli_check_command,
    &cli_describe_command,
    &cli_trace_command,
    &cli_bench_command,
    &cli_list_command,
    &cli_tiles_command,
    NULL,
};

const cli_command cli_root_command = {
    .name = "vgdl",
    .summary = "Play VGDL games, and generate playtested levels for them",
    .details =
        "GAME is a path or the name of a bundled game. LEVEL is a path, or a number that finds\n"
        "GAME_lvlN.txt beside the game or among the bundled levels.\n"
        "\n"
        "Exit status: 0 done, 1 bad input or failed check, 2 bad usage, 3 no winnable level\n"
        "found, 130 interrupted.\n",
    .examples = "vgdl generate zelda\n"
                "vgdl watch zelda 0\n"
                "vgdl check my_game.txt my_level.txt\n",
    .subcommands = commands,
};

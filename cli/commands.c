#include "cli/command.h"

#define CLI_COMMANDS(X)                                                                            \
    X(generate)                                                                                    \
    X(play) X(watch) X(render) X(replay) X(solve) X(evaluate) X(tournament) X(report) X(check)     \
        X(describe) X(trace) X(bench) X(list) X(tiles)

#define DECLARE(name) extern const cli_command cli_##name##_command __attribute__((weak));
CLI_COMMANDS(DECLARE)

#define ROW(name) &cli_##name##_command,
static const cli_command end = {0};
static const cli_command *const commands[] = {CLI_COMMANDS(ROW) & end};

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

#include "cli/commands/tiles/shared.h"

static const cli_command *const subcommands[] = {
    &cli_tiles_train,   &cli_tiles_generate, &cli_tiles_metrics, &cli_tiles_compare,
    &cli_tiles_compose, &cli_tiles_render,   &cli_tiles_watch,   NULL,
};

const cli_command cli_tiles_command = {
    .name = "tiles",
    .summary = "Train, run and measure generators of mazes, Mario levels and other tile maps",
    .examples = "vgdl tiles generate maze --size 40x20\n"
                "vgdl tiles train --domain maze --out my-maze.json\n"
                "vgdl tiles generate --like level.txt --size 60x14\n",
    .subcommands = subcommands,
};

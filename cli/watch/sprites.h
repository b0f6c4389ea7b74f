/* --sprites and --shapes: which folder, if any, has a game's pictures. */
#ifndef VGDL_CLI_WATCH_SPRITES_H
#define VGDL_CLI_WATCH_SPRITES_H

#include "cli/arguments.h"

// clang-format off
#define CLI_FLAGS_SPRITES                                                                          \
    {"--sprites", "DIR", "use the game's img pictures from here (found by itself in a GVGAI checkout)"}, \
    {"--shapes", NULL, "draw shapes even if there are pictures"}
// clang-format on

/* What the flags say, else vgdl_find_sprites: a new string, or NULL for shapes. */
char *cli_sprites_folder(const cli_call *call, const char *game_path);

#endif

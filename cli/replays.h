/* Replay files, with the GameSpace parameters that they were played under. */
#ifndef VGDL_CLI_REPLAYS_H
#define VGDL_CLI_REPLAYS_H

#include "cli/inputs.h"

#include <vgdl/replay.h>

cli_exit cli_save_replay(const vgdl_replay *replay, const vgdl_game *game, const char *path);

/* cli_load_inputs for the game that a replay was recorded in. */
cli_exit cli_load_replay(const cli_call *call, const char *game_word, const char *level_word,
                         const char *path, cli_inputs *inputs, vgdl_replay *replay);

/* The same, and the replay must give the result that it states. */
cli_exit cli_load_verified_replay(const cli_call *call, const char *game_word,
                                  const char *level_word, const char *path, cli_inputs *inputs,
                                  vgdl_replay *replay);

#endif

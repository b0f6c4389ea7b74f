/* --replay, for the commands that show one. */
#ifndef VGDL_CLI_WATCH_RECORDING_H
#define VGDL_CLI_WATCH_RECORDING_H

#include "cli/command.h"

#include <vgdl/replay.h>

/* Loads a replay, and refuses one that does not end on this level as it states. Prints why. */
cli_exit cli_load_recording(const char *path, const vgdl_level *level, vgdl_replay *replay);

#endif

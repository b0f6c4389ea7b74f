/* `generate --watch`: the best level so far is played over and over while the search goes on. */
#ifndef VGDL_CLI_GENERATE_PREVIEW_H
#define VGDL_CLI_GENERATE_PREVIEW_H

#include "cli/arguments.h"
#include "cli/inputs.h"

#include <vgdl/replay.h>

typedef struct cli_preview cli_preview;

typedef void cli_preview_work(void *context, cli_preview *preview);

/* Runs `work` on another thread and shows what it offers; `inputs` has the loaded game. Closing the
 * window leaves the work running, and Ctrl-C sets the flag of cli_catch_interrupts as usual. After
 * the work, the last offer is played to its end. Returns when both are over; the result is other
 * than CLI_EXIT_DONE only if the work could not be started. Print results after it, not in `work`.
 * The command needs no flags for this. */
cli_exit cli_preview_run(const cli_call *call, const cli_inputs *inputs, cli_preview_work *work,
                         void *context);

/* The next two may be called from any thread, and copy what they are given. */

/* A new best level and its play. `caption` is a few words such as "fitness 0.82". */
void cli_preview_offer(cli_preview *preview, const vgdl_grid *grid, const vgdl_replay *replay,
                       const char *caption);

/* How far the search is, from 0 to 1. True while the terminal is taken: print no progress then. */
bool cli_preview_progress(cli_preview *preview, double fraction);

#endif

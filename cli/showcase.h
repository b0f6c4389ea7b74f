/* `generate --watch`: the best level so far is played over and over while the search goes on. */
#ifndef VGDL_CLI_SHOWCASE_H
#define VGDL_CLI_SHOWCASE_H

#include "cli/arguments.h"
#include "cli/inputs.h"

typedef struct cli_showcase cli_showcase;

typedef void cli_showcase_work(void *context, cli_showcase *showcase);

/* Runs `work` on another thread and shows what it offers; `inputs` has the loaded game. Closing the
 * window leaves the work running, and Ctrl-C sets the flag of cli_catch_interrupts as usual. After
 * the work, the last offer is played to its end. Returns when both are over; the result is other
 * than CLI_EXIT_DONE only if the work could not be started. Print results after it, not in `work`.
 * The command needs no flags for this. */
cli_exit cli_showcase_run(const cli_call *call, const cli_inputs *inputs, cli_showcase_work *work,
                          void *context);

/* The next two may be called from any thread, and copy what they are given. */

/* A new best level, and its play from `seed`: an action for each player, tick after tick. `ticks`
 * may be 0. `caption` is a few words such as "fitness 0.82". */
void cli_showcase_offer(cli_showcase *showcase, const vgdl_grid *grid, int64_t seed,
                        const vgdl_action *actions, int32_t ticks, const char *caption);

/* How far the search is, from 0 to 1. True while the terminal is taken: print no progress then. */
bool cli_showcase_progress(cli_showcase *showcase, double fraction);

#endif

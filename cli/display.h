/* Shows a source of frames in a window, or else in the terminal. */
#ifndef VGDL_CLI_DISPLAY_H
#define VGDL_CLI_DISPLAY_H

#include "cli/arguments.h"
#include "viewer/watch/source.h"

// clang-format off
/* For every command that calls cli_show. */
#define CLI_FLAGS_DISPLAY                                                                          \
    {"--terminal", NULL, "show it in the terminal even if a window could open"},                   \
    {"--paused", NULL, "start paused"},                                                            \
    {"--speed", "X", "start at X times the usual speed"},                                          \
    {"--once", NULL, "close when the play has ended"}
// clang-format on

/* Returns when the person closes it. Says why if there can be no window. If standard output is not
 * a terminal either, it runs to the end at once and prints the last frame. Call it on the main
 * thread. */
cli_exit cli_show(const cli_call *call, const vgdl_source *source);

#endif

/* Shows a source of frames in a window, or else in the terminal. */
#ifndef VGDL_CLI_DISPLAY_H
#define VGDL_CLI_DISPLAY_H

#include "cli/arguments.h"
#include "viewer/display/display.h"

// clang-format off
/* For every command that calls cli_show. */
#define CLI_FLAGS_DISPLAY                                                                          \
    {"--terminal", NULL, "show it in the terminal even if a window could open"},                   \
    {"--paused", NULL, "start paused"},                                                            \
    {"--speed", "X", "start at X times the usual speed"},                                          \
    {"--scale", "X", "enlarge the window and its text X times (default: to suit the screen)"},     \
    {"--once", NULL, "close when the play has ended"}
// clang-format on

/* Returns when the person closes it. Says why if there can be no window. If standard output is not
 * a terminal either, it runs to the end at once and prints the last frame. Call it on the main
 * thread. */
cli_exit cli_show(const cli_call *call, const vgdl_source *source);

/* The same in two steps, for a caller that must know where it will be shown. */
typedef struct cli_display {
    vgdl_playback_options options;
    vgdl_window *window;         /* or NULL */
    bool terminal;               /* with neither, nobody is watching */
    char reason[VGDL_LINE_SIZE]; /* why there is no window, unless none was wanted */
} cli_display;

/* False after a complaint about a flag. Otherwise it must be followed by cli_display_show. */
bool cli_display_open(const cli_call *call, cli_display *display);
cli_exit cli_display_show(cli_display *display, const vgdl_source *source);

#endif

/* The two places where a playback can be shown. They belong to the command, not to the library,
 * which therefore needs no SDL2 and never prints. Each returns once the playback is closed. */
#ifndef VGDL_VIEWER_DISPLAY_DISPLAY_H
#define VGDL_VIEWER_DISPLAY_DISPLAY_H

#include "viewer/watch/playback.h"

enum {
    VGDL_MAX_SCALE = 4
};

typedef struct vgdl_window vgdl_window;

/* Call these on the main thread. Gives NULL, and says why in `reason`, if there can be no window.
 * `scale` enlarges all that it shows; 0 suits the screen. */
vgdl_window *vgdl_window_open(double scale, char reason[VGDL_LINE_SIZE]);

/* Also releases the window. */
vgdl_status vgdl_window_show(vgdl_window *window, vgdl_playback *playback);

/* Whether standard input and output are a terminal that can move its cursor. */
bool vgdl_terminal_is_usable(void);
vgdl_status vgdl_terminal_show(vgdl_playback *playback);

/* Prints the frame that the playback is at, as plain lines. */
vgdl_status vgdl_terminal_print(const vgdl_playback *playback);

#endif

/* Takes the place of window.c in a build without SDL2. */
#include "viewer/display/display.h"

#include <stdio.h>

vgdl_window *vgdl_window_open(double scale, char reason[VGDL_LINE_SIZE]) {
    (void)scale;
    snprintf(reason, VGDL_LINE_SIZE,
             "this build has no SDL2 (install libsdl2-dev and build again)");
    return NULL;
}

vgdl_status vgdl_window_show(vgdl_window *window, vgdl_playback *playback) {
    (void)window;
    (void)playback;
    return VGDL_ERROR_IO;
}

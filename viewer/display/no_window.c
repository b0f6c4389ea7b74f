/* Takes the place of window.c in a build without SDL2. */
#include "viewer/display/display.h"

#include <stdio.h>

vgdl_window *vgdl_window_open(char reason[VGDL_SCENE_LINE]) {
    snprintf(reason, VGDL_SCENE_LINE,
             "this build has no SDL2 (install libsdl2-dev and build again)");
    return NULL;
}

vgdl_status vgdl_window_show(vgdl_window *window, vgdl_theater *theater) {
    (void)window;
    (void)theater;
    return VGDL_ERROR_IO;
}

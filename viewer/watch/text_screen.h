/* A playback as lines of text, for a terminal. */
#ifndef VGDL_VIEWER_WATCH_TEXT_SCREEN_H
#define VGDL_VIEWER_WATCH_TEXT_SCREEN_H

#include "support/buffer.h"
#include "viewer/watch/playback.h"

typedef enum vgdl_colors {
    VGDL_COLORS_NONE,
    VGDL_COLORS_256,
    VGDL_COLORS_TRUE
} vgdl_colors;

typedef struct vgdl_terminal_format {
    int32_t columns, rows;
    vgdl_colors colors;
    bool
        live; /* a screen that is redrawn: lines erase what follows them, and there is a timeline */
} vgdl_terminal_format;

/* Appends at most `rows` lines. Control characters in the source's words never reach the page. */
vgdl_status vgdl_write_text_screen(const vgdl_playback *playback, vgdl_terminal_format format,
                                   vgdl_buffer *text);

#endif

/* A theater as lines of text, for a terminal. */
#ifndef VGDL_VIEWER_WATCH_PAGE_H
#define VGDL_VIEWER_WATCH_PAGE_H

#include "support/buffer.h"
#include "viewer/watch/theater.h"

typedef enum vgdl_colors {
    VGDL_COLORS_NONE,
    VGDL_COLORS_256,
    VGDL_COLORS_TRUE
} vgdl_colors;

typedef struct vgdl_paper {
    int32_t columns, rows;
    vgdl_colors colors;
    bool
        live; /* a screen that is redrawn: lines erase what follows them, and there is a timeline */
} vgdl_paper;

/* Appends at most `rows` lines. Control characters in the source's words never reach the page. */
vgdl_status vgdl_write_page(const vgdl_theater *theater, vgdl_paper paper, vgdl_buffer *text);

#endif

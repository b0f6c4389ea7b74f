/* What the window and the terminal show: numbered frames on a timeline. The viewer does the
 * pausing, stepping, rewinding, speed, screenshots and help. A finished play needs only `describe`
 * and `draw`; the other functions may be NULL. All are called on one thread. */
#ifndef VGDL_VIEWER_WATCH_SOURCE_H
#define VGDL_VIEWER_WATCH_SOURCE_H

#include "viewer/draw.h"

enum {
    VGDL_MAX_HUD_ITEMS = 12,
    VGDL_LINE_SIZE = 160
};

/* Such as "score" "12". */
typedef struct vgdl_hud_item {
    char name[32], value[32];
    double fill; /* with `gauge`: how full a small bar beside it is, from 0 to 1 */
    bool gauge;
} vgdl_hud_item;

/* The text that goes with a frame. It is {0} when `describe` gets it. */
typedef struct vgdl_frame_info {
    int32_t frame_count; /* at least 1 */
    double frames_per_second;
    char title[VGDL_LINE_SIZE], subtitle[VGDL_LINE_SIZE];
    vgdl_hud_item hud[VGDL_MAX_HUD_ITEMS];
    int32_t hud_count;
    char outcome[VGDL_LINE_SIZE], cause[VGDL_LINE_SIZE]; /* a banner, unless `outcome` is "" */
    bool won;                                            /* the banner's colour */
    char remark[VGDL_LINE_SIZE];                         /* on the level, for a title bar; or "" */

    /* For sources that change. */
    bool growing;          /* `extend` can add a frame after the last */
    bool human_controlled; /* a person is playing: arrows and space are theirs */
    bool at_rest;          /* nothing will happen until they press a key */
    bool pulse_keys;       /* a key that is held moves only once */
    bool loops;            /* start again after the end */
    bool close_at_end;
    int32_t timeline_id; /* when this changes, the timeline is a new one and starts again */
    const char *error;   /* lines shown over the picture, or NULL; good until the next call */
} vgdl_frame_info;

/* Adds an item, if there is room. */
void vgdl_hud_add(vgdl_frame_info *info, const char *name, const char *format, ...)
    VGDL_PRINTF(3, 4);

typedef struct vgdl_view {
    int32_t frame;
    double progress;       /* of the move from the frame before, up to 1; may be ignored */
    int32_t width, height; /* the room, in pixels */
    double scale;          /* pixels for each one of an ordinary screen */
    bool legend, overlay;  /* the person asked for these */
} vgdl_view;

/* A cell of the board in a terminal, two columns wide. */
typedef struct vgdl_text_cell {
    char text[8]; /* UTF-8 */
    vgdl_color foreground, background;
} vgdl_text_cell;

typedef struct vgdl_text_legend_item {
    vgdl_text_cell cell;
    const char *name;
} vgdl_text_legend_item;

/* Owned by the source, and good until its next call. */
typedef struct vgdl_text_board {
    int32_t width, height;
    const vgdl_text_cell *cells;
    vgdl_point focus; /* the cell to keep in sight if the board does not fit */
    const vgdl_text_legend_item *legend;
    int32_t legend_count;
    const char *overlay; /* a line on what the agent considers, or NULL */
    const char *remark;  /* a line on the level, or NULL */
} vgdl_text_board;

typedef enum vgdl_request {
    VGDL_REQUEST_RESTART,
    VGDL_REQUEST_NEXT_LEVEL,
    VGDL_REQUEST_PREVIOUS_LEVEL,
    VGDL_REQUEST_SWAP_CONTROL, /* take over from the agent, or hand back */
    VGDL_REQUEST_UNDO,         /* take back a person's last move */
    VGDL_REQUEST_EXPLAIN       /* show the level's explanation, or hide it */
} vgdl_request;

typedef struct vgdl_source {
    void *self;
    void (*describe)(void *self, int32_t frame, vgdl_frame_info *info);

    /* Makes a new picture, best of about the view's size; any other is scaled to fit. */
    vgdl_status (*draw)(void *self, const vgdl_view *view, vgdl_image *picture);

    /* The frame as text. Without this, a terminal shows the picture in coloured half blocks. */
    vgdl_status (*draw_text)(void *self, const vgdl_view *view, vgdl_text_board *board);

    /* Called often, to take in outside events. Never blocks. True if anything shown has changed. */
    bool (*poll)(void *self);

    /* Adds the frame after `frame`, in place of any later ones. `keys` has what each player is
     * pressing. Never blocks: false if the frame is not ready yet. */
    bool (*extend)(void *self, int32_t frame, const vgdl_action *keys);

    /* Gives a short message on what came of it, or NULL. */
    const char *(*request)(void *self, int32_t frame, vgdl_request request);
} vgdl_source;

#endif

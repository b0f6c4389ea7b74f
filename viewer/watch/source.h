/* What the window and the terminal show: numbered frames on a timeline. The viewer does the
 * pausing, stepping, rewinding, speed, screenshots and help. A finished play needs only `describe`
 * and `draw`; the other functions may be NULL. All are called on one thread. */
#ifndef VGDL_VIEWER_WATCH_SOURCE_H
#define VGDL_VIEWER_WATCH_SOURCE_H

#include "viewer/draw.h"

enum {
    VGDL_SCENE_FACTS = 12,
    VGDL_SCENE_LINE = 160
};

/* Such as "score" "12". */
typedef struct vgdl_fact {
    char name[32], value[32];
    double fill; /* with `gauge`: how full a small bar beside it is, from 0 to 1 */
    bool gauge;
} vgdl_fact;

/* The words round a frame. It is {0} when `describe` gets it. */
typedef struct vgdl_frame_info {
    int32_t frame_count; /* at least 1 */
    double frames_per_second;
    char title[VGDL_SCENE_LINE], subtitle[VGDL_SCENE_LINE];
    vgdl_fact facts[VGDL_SCENE_FACTS];
    int32_t fact_count;
    char outcome[VGDL_SCENE_LINE], cause[VGDL_SCENE_LINE]; /* a banner, unless `outcome` is "" */
    bool won;                                              /* the banner's colour */

    /* For sources that change. */
    bool growing;      /* `extend` can add a frame after the last */
    bool steered;      /* a person is playing: arrows and space are theirs */
    bool pulse_keys;   /* a key that is held moves only once */
    bool loops;        /* start again after the end */
    bool last_showing; /* close after the end */
    int32_t take;      /* when this changes, the timeline is a new one and starts again */
    const char *error; /* lines shown over the picture, or NULL; good until the next call */
} vgdl_frame_info;

/* Adds a fact, if there is room. */
void vgdl_scene_add(vgdl_frame_info *scene, const char *name, const char *format, ...)
    VGDL_PRINTF(3, 4);

typedef struct vgdl_view {
    int32_t frame;
    double progress;       /* of the move from the frame before, up to 1; may be ignored */
    int32_t width, height; /* the room, in pixels */
    bool legend, insight;  /* the person asked for these */
} vgdl_view;

/* A cell of the board in a terminal, two columns wide. */
typedef struct vgdl_letter_cell {
    char text[8]; /* UTF-8 */
    vgdl_color ink, paper;
} vgdl_letter_cell;

typedef struct vgdl_letter_key {
    vgdl_letter_cell cell;
    const char *name;
} vgdl_letter_key;

/* Owned by the source, and good until its next call. */
typedef struct vgdl_letters {
    int32_t width, height;
    const vgdl_letter_cell *cells;
    vgdl_point focus; /* the cell to keep in sight if the board does not fit */
    const vgdl_letter_key *legend;
    int32_t legend_count;
    const char *insight; /* a line on what the agent considers, or NULL */
} vgdl_letters;

typedef enum vgdl_request {
    VGDL_REQUEST_RESTART,
    VGDL_REQUEST_NEXT_LEVEL,
    VGDL_REQUEST_PREVIOUS_LEVEL,
    VGDL_REQUEST_SWAP_CONTROL /* take over from the agent, or hand back */
} vgdl_request;

typedef struct vgdl_source {
    void *self;
    void (*describe)(void *self, int32_t frame, vgdl_frame_info *scene);

    /* Makes a new picture, best of about the view's size; any other is scaled to fit. */
    vgdl_status (*draw)(void *self, const vgdl_view *view, vgdl_image *picture);

    /* The frame as text. Without this, a terminal shows the picture in coloured half blocks. */
    vgdl_status (*spell)(void *self, const vgdl_view *view, vgdl_letters *letters);

    /* Called often, to take in outside events. Never blocks. True if anything shown has changed. */
    bool (*poll)(void *self);

    /* Adds the frame after `frame`, in place of any later ones. `keys` has what each player is
     * pressing. Never blocks: false if the frame is not ready yet. */
    bool (*extend)(void *self, int32_t frame, const vgdl_action *keys);

    /* Gives a few words for the person on what came of it, or NULL. */
    const char *(*request)(void *self, int32_t frame, vgdl_request request);
} vgdl_source;

#endif

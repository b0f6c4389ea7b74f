/* Plays a source of frames: the timeline, the speed and the keys. It knows no display: a window or
 * a terminal passes in keys and time, and shows what it draws. */
#ifndef VGDL_VIEWER_WATCH_PLAYBACK_H
#define VGDL_VIEWER_WATCH_PLAYBACK_H

#include "viewer/watch/source.h"

#include <stdatomic.h>

/* A key is a lower-case ASCII character or one of these. */
enum {
    VGDL_KEY_UP = 128,
    VGDL_KEY_LEFT,
    VGDL_KEY_DOWN,
    VGDL_KEY_RIGHT,
    VGDL_KEY_SHIFT,
    VGDL_KEY_HOME,
    VGDL_KEY_END,
    VGDL_KEY_PAGE_UP,
    VGDL_KEY_PAGE_DOWN,
    VGDL_KEY_ESCAPE
};

typedef struct vgdl_playback_options {
    double speed;            /* 1 is the source's own */
    bool paused, once;       /* `once` closes it after the last frame */
    const atomic_bool *stop; /* closes it; may be NULL */
} vgdl_playback_options;

enum {
    VGDL_MAX_PRESSES = 32
};

/* One player's keys. Presses wait their turn, so that none is lost between two ticks. */
typedef struct vgdl_player_input {
    vgdl_action presses[VGDL_MAX_PRESSES];
    int32_t press_count;
    double held_since[VGDL_ACTION_COUNT]; /* 0 if it is not held */
} vgdl_player_input;

typedef struct vgdl_playback {
    const vgdl_source *source;
    vgdl_playback_options options;
    vgdl_frame_info info; /* of the frame shown */
    vgdl_view view;
    vgdl_point screen_size; /* as last drawn; (0, 0) in a terminal */
    vgdl_player_input inputs[VGDL_MAX_PLAYERS];
    int32_t pending_steps; /* single steps asked for and not yet ready */
    double clock;          /* seconds since the start, plus 1 */
    double stalled_since;  /* when the source was first not ready, or 0 */
    double ended_since;    /* when the last frame was reached, or 0 */
    char notice[VGDL_LINE_SIZE];
    double notice_until;
    bool awaiting_key; /* a person's game starts with their first move */
    bool thinking;     /* stalled for long enough to say so */
    bool help, closed;
    bool stale; /* it needs drawing again; the display clears this */
} vgdl_playback;

void vgdl_playback_start(vgdl_playback *playback, const vgdl_source *source,
                         vgdl_playback_options options);

/* Lets time pass. It returns within about a frame of the screen, however high the speed. */
void vgdl_playback_update(vgdl_playback *playback, double seconds);

/* A press is held until its release. A repeat is the keyboard's own, of a key that is held. */
void vgdl_playback_press(vgdl_playback *playback, int32_t key, bool repeat);
void vgdl_playback_release(vgdl_playback *playback, int32_t key);

/* Pauses at a frame, or the nearest that exists. */
void vgdl_playback_seek(vgdl_playback *playback, int32_t frame);

/* Shows a few words for a moment. */
void vgdl_playback_notify(vgdl_playback *playback, const char *format, ...) VGDL_PRINTF(2, 3);

/* "playing", "paused", "thinking" and so on. */
const char *vgdl_playback_mode(const vgdl_playback *playback);

typedef struct vgdl_key_help {
    const char *keys, *meaning;
} vgdl_key_help;

/* The keys that work with this source in turn, from 0; NULL after the last. */
const vgdl_key_help *vgdl_playback_key(const vgdl_playback *playback, int32_t index);

/* ---- The screen ---- */

/* The size that a window starts at, at a scale of 1. */
enum {
    VGDL_SCREEN_WIDTH = 1100,
    VGDL_SCREEN_HEIGHT = 720
};

/* Draws everything over `screen`, whose size it takes, at the scale of the view. */
vgdl_status vgdl_playback_draw(vgdl_playback *playback, vgdl_image *screen);

/* The left button is down at a point of a screen of the size last drawn. A click that begins on the
 * timeline gives true, and may go on as a drag. */
bool vgdl_playback_click(vgdl_playback *playback, vgdl_xy at, bool dragging);

/* Saves the screen in the current folder under a new name, and says so. */
void vgdl_playback_screenshot(vgdl_playback *playback);

#endif

/* Plays a source of frames: the timeline, the speed and the keys. It knows no display: a window or
 * a terminal passes in keys and time, and shows what it draws. */
#ifndef VGDL_VIEWER_WATCH_THEATER_H
#define VGDL_VIEWER_WATCH_THEATER_H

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

typedef struct vgdl_theater_options {
    double speed;            /* 1 is the source's own */
    bool paused, once;       /* `once` closes it after the last frame */
    const atomic_bool *stop; /* closes it; may be NULL */
} vgdl_theater_options;

enum {
    VGDL_MAX_TAPS = 32
};

/* One player's keys. Presses wait their turn, so that none is lost between two ticks. */
typedef struct vgdl_joypad {
    vgdl_action taps[VGDL_MAX_TAPS];
    int32_t tap_count;
    double held_since[VGDL_ACTION_COUNT]; /* 0 if it is not held */
} vgdl_joypad;

typedef struct vgdl_theater {
    const vgdl_source *source;
    vgdl_theater_options options;
    vgdl_frame_info scene; /* of the frame shown */
    vgdl_view view;
    vgdl_joypad joypads[VGDL_MAX_PLAYERS];
    int32_t steps_owed;   /* single steps asked for and not yet ready */
    double clock;         /* seconds since the start, plus 1 */
    double stalled_since; /* when the source was first not ready, or 0 */
    double ended_since;   /* when the last frame was reached, or 0 */
    char notice[VGDL_SCENE_LINE];
    double notice_until;
    bool awaiting_key; /* a person's game starts with their first move */
    bool thinking;     /* stalled for long enough to say so */
    bool help, closed;
    bool stale; /* it needs drawing again; the display clears this */
} vgdl_theater;

void vgdl_theater_start(vgdl_theater *theater, const vgdl_source *source,
                        vgdl_theater_options options);

/* Lets time pass. It returns within about a frame of the screen, however high the speed. */
void vgdl_theater_update(vgdl_theater *theater, double seconds);

/* A press is held until its release. A repeat is the keyboard's own, of a key that is held. */
void vgdl_theater_press(vgdl_theater *theater, int32_t key, bool repeat);
void vgdl_theater_release(vgdl_theater *theater, int32_t key);

/* Pauses at a frame, or the nearest that exists. */
void vgdl_theater_seek(vgdl_theater *theater, int32_t frame);

/* Shows a few words for a moment. */
void vgdl_theater_notify(vgdl_theater *theater, const char *format, ...) VGDL_PRINTF(2, 3);

/* "playing", "paused", "thinking" and so on. */
const char *vgdl_theater_mode(const vgdl_theater *theater);

typedef struct vgdl_key_help {
    const char *keys, *meaning;
} vgdl_key_help;

/* The keys that work with this source in turn, from 0; NULL after the last. */
const vgdl_key_help *vgdl_theater_key(const vgdl_theater *theater, int32_t index);

/* ---- The screen ---- */

/* The size that a window starts at. */
enum {
    VGDL_SCREEN_WIDTH = 1100,
    VGDL_SCREEN_HEIGHT = 720
};

/* Draws everything over `screen`, whose size it takes. */
vgdl_status vgdl_theater_draw(vgdl_theater *theater, vgdl_image *screen);

/* The left button is down at a point of a screen of the size last drawn. A click that begins on the
 * timeline gives true, and may go on as a drag. */
bool vgdl_theater_click(vgdl_theater *theater, vgdl_xy at, bool dragging);

/* Saves the screen in the current folder under a new name, and says so. */
void vgdl_theater_screenshot(vgdl_theater *theater);

#endif

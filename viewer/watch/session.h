/* A VGDL level as a source of frames, played by people, by agents or from a recording. */
#ifndef VGDL_VIEWER_WATCH_SESSION_H
#define VGDL_VIEWER_WATCH_SESSION_H

#include "viewer/board/painter.h"
#include "viewer/watch/source.h"
#include "viewer/watch/tape.h"

/* Agents, thinking elsewhere. Without `ask`, a session only shows recordings. */
typedef struct vgdl_pilot {
    void *self;

    /* Starts on the move at `state`, for the players whose bits are set. Never blocks. */
    void (*ask)(void *self, const vgdl_state *state, uint32_t players);

    /* False until the move is ready. */
    bool (*answer)(void *self, vgdl_move *move);

    /* The next question will not follow from the last. Afterwards no state of it is in use. */
    void (*forget)(void *self);
} vgdl_pilot;

/* Whoever owns the files. It may call vgdl_session_load from either function; both may be NULL. */
typedef struct vgdl_host {
    void *self;
    bool (*poll)(void *self);                              /* as a source's */
    const char *(*change_level)(void *self, int32_t step); /* gives words for the person, or NULL */
} vgdl_host;

/* Starts with the first group of fields filled in, and the rest {0}. */
typedef struct vgdl_session {
    vgdl_pilot pilot;
    vgdl_host host;
    const char *sprites; /* a folder, or NULL */
    uint32_t people;     /* a bit for each player that a person steers */

    /* The owner may change these at any time. */
    char title[VGDL_SCENE_LINE];
    char names[VGDL_MAX_PLAYERS][64]; /* of the agents */
    char caption[VGDL_SCENE_LINE];    /* what a recording is of */
    const char *error;
    bool loops, last_showing;

    vgdl_painter painter;
    vgdl_tape tape;
    vgdl_letter_cell *cells;
    vgdl_letter_key keys[VGDL_MAX_TYPES];
    char insight[VGDL_SCENE_LINE];
    double pace;
    int32_t take;
    int32_t asked_frame;  /* that the pilot is working on, or -1 */
    uint32_t last_people; /* whom control goes back to */
    bool recorded;        /* the tape is a recording that nobody has taken over */
} vgdl_session;

/* Starts a level anew; it must live until the next load or the clearing. On failure the old one
 * plays on. */
vgdl_status vgdl_session_load(vgdl_session *session, const vgdl_level *level, int64_t seed,
                              vgdl_diagnostics *diagnostics);

/* Makes a level that was just loaded a recording: an action for each player, tick after tick. */
void vgdl_session_script(vgdl_session *session, const vgdl_action *actions, int32_t ticks);

vgdl_source vgdl_session_source(vgdl_session *session);
void vgdl_session_clear(vgdl_session *session);

/* ---- Parts, each in its own file ---- */

/* Over a board of `cell` pixels to a cell: the plan and the action values behind a frame. */
void vgdl_draw_insight(vgdl_session *session, int32_t frame, int32_t cell, vgdl_image *board);

/* The same as a line of text, in `session->insight`. */
void vgdl_word_insight(vgdl_session *session, int32_t frame);

vgdl_status vgdl_spell_session(void *session, const vgdl_view *view, vgdl_letters *letters);

#endif

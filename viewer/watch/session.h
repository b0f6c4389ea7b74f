/* A VGDL level as a source of frames, played by people, by agents or from a recording. */
#ifndef VGDL_VIEWER_WATCH_SESSION_H
#define VGDL_VIEWER_WATCH_SESSION_H

#include "viewer/board/painter.h"
#include "viewer/watch/source.h"
#include "viewer/watch/timeline.h"

#include <vgdl/explain.h>

/* Agents that choose their moves on another thread. Without `request`, a session only shows
 * recordings. */
typedef struct vgdl_async_agents {
    void *self;

    /* Starts on the move at `state`, for the players whose bits are set. Never blocks. */
    void (*request)(void *self, const vgdl_state *state, uint32_t players);

    /* False until the move is ready. */
    bool (*poll)(void *self, vgdl_move *move);

    /* Drops any move under way: the next request will not follow from the last. Afterwards no state
     * of it is in use. */
    void (*cancel)(void *self);
} vgdl_async_agents;

/* Explains levels on another thread. Without `request`, a session explains nothing. */
typedef struct vgdl_async_explainer {
    void *self;
    void (*request)(void *self, const vgdl_level *level); /* never blocks */

    /* False until it has ended. Then *explanation is good until `cancel`, or NULL if it failed. */
    bool (*poll)(void *self, const vgdl_explanation **explanation);

    /* Afterwards the level is no longer in use. */
    void (*cancel)(void *self);
} vgdl_async_explainer;

/* Reloads and switches levels. It may call vgdl_session_load from either function; both may be
 * NULL. */
typedef struct vgdl_level_loader {
    void *self;
    bool (*poll)(void *self);                              /* as a source's */
    const char *(*change_level)(void *self, int32_t step); /* gives a message, or NULL */
} vgdl_level_loader;

/* Starts with the first group of fields filled in, and the rest {0}. */
typedef struct vgdl_session {
    vgdl_async_agents agents;
    vgdl_async_explainer explainer;
    vgdl_level_loader loader;
    const char *sprites; /* a folder, or NULL */
    uint32_t humans;     /* a bit for each player that a human controls */

    /* The owner may change these at any time. */
    char title[VGDL_LINE_SIZE];
    char names[VGDL_MAX_PLAYERS][64]; /* of the agents */
    char caption[VGDL_LINE_SIZE];     /* what a recording is of */
    const char *error;
    bool loops, close_at_end;

    vgdl_painter painter;
    vgdl_timeline timeline;
    vgdl_text_cell *cells;
    vgdl_text_legend_item keys[VGDL_MAX_TYPES];
    char overlay[VGDL_LINE_SIZE];
    double tick_rate;
    int32_t timeline_id;
    int32_t asked_frame;  /* that the agents are working on, or -1 */
    uint32_t last_humans; /* whom control goes back to */
    bool recorded;        /* the timeline is a recording that nobody has taken over */

    bool explaining; /* the person asked for it, which lasts from level to level */
    bool explanation_asked, explanation_ended; /* of this level */
    const vgdl_explanation *explanation;       /* or NULL */
    char remark[VGDL_LINE_SIZE]; /* the explanation in a line; "" unless `explaining` */
} vgdl_session;

/* Starts a level anew; it must live until the next load or the clearing. On failure the old one
 * plays on. */
vgdl_status vgdl_session_load(vgdl_session *session, const vgdl_level *level, int64_t seed,
                              vgdl_diagnostics *diagnostics);

/* Makes a level that was just loaded with its seed show a replay. */
void vgdl_session_set_replay(vgdl_session *session, const vgdl_replay *replay);

vgdl_source vgdl_session_source(vgdl_session *session);
void vgdl_session_clear(vgdl_session *session);

/* ---- Parts, each in its own file ---- */

/* Over a board of `cell` pixels to a cell: the plan and the action values behind a frame. */
void vgdl_draw_overlay(vgdl_session *session, int32_t frame, int32_t cell, vgdl_image *board);

/* The same as a line of text, in `session->overlay`. */
void vgdl_describe_overlay(vgdl_session *session, int32_t frame);

/* Brings `explanation` and `remark` up to date. True if either has changed. */
bool vgdl_update_explanation(vgdl_session *session);
void vgdl_forget_explanation(vgdl_session *session);

vgdl_status vgdl_session_draw_text(void *session, const vgdl_view *view, vgdl_text_board *board);

#endif

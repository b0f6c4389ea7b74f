#include "viewer/watch/session.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "viewer/ending.h"
#include "viewer/findings.h"
#include "viewer/hud.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

/* In pixels at a scale of 1. */
enum {
    MAX_CELL = 96,
    LEGEND_GAP = 8,
    TEXT_ROW = 28
};

static int32_t player_count(const vgdl_session *session) {
    return session->painter.description->player_count;
}

static uint32_t all_players(const vgdl_session *session) {
    return (UINT32_C(1) << player_count(session)) - 1;
}

static uint32_t humans_of(const vgdl_session *session) {
    return session->humans & all_players(session);
}

static void cancel_agents(vgdl_session *session) {
    if (session->agents.request) {
        session->agents.cancel(session->agents.self);
    }
    session->asked_frame = -1;
}

vgdl_status vgdl_session_load(vgdl_session *session, const vgdl_level *level, int64_t seed,
                              vgdl_diagnostics *diagnostics) {
    vgdl_painter painter;
    vgdl_status status = vgdl_painter_start(&painter, level, session->sprites, diagnostics);
    vgdl_text_cell *cells = vgdl_allocate(vgdl_grid_area(vgdl_level_grid(level)), sizeof *cells);
    if (status == VGDL_OK && !(cells && vgdl_timeline_start(&session->timeline, level, seed))) {
        status = vgdl_out_of_memory(diagnostics);
    }
    if (status != VGDL_OK) {
        vgdl_painter_clear(&painter);
        vgdl_free(cells);
        return status;
    }
    cancel_agents(session);
    vgdl_forget_explanation(session);
    vgdl_painter_clear(&session->painter);
    vgdl_free(session->cells);
    session->painter = painter;
    session->cells = cells;
    session->tick_rate = vgdl_default_tick_rate(session->timeline.current);
    session->recorded = false;
    session->timeline_id++;
    vgdl_update_explanation(session);
    return VGDL_OK;
}

void vgdl_session_set_replay(vgdl_session *session, const vgdl_replay *replay) {
    session->recorded = true;
    session->humans = 0;
    for (int32_t tick = 0; tick < replay->length; tick++) {
        vgdl_move move = {0};
        for (int32_t player = 0; player < player_count(session); player++) {
            move.actions[player] = (vgdl_action)replay->actions[tick][player];
        }
        if (!vgdl_timeline_record(&session->timeline, tick, &move)) {
            return;
        }
    }
}

void vgdl_session_clear(vgdl_session *session) {
    cancel_agents(session);
    vgdl_forget_explanation(session);
    vgdl_timeline_clear(&session->timeline);
    vgdl_painter_clear(&session->painter);
    vgdl_free(session->cells);
    session->cells = NULL;
}

/* ---- Showing ---- */

static const char *name_of(const vgdl_session *session, int32_t player) {
    return (session->humans >> player) & 1 ? "you" : session->names[player];
}

static bool is_out_of_time(const vgdl_state *state) {
    int32_t number = vgdl_state_termination(state);
    return number < 0 ||
           vgdl_state_description(state)->terminations[number].condition == VGDL_CONDITION_TIMEOUT;
}

/* Whether a tick without a key would change nothing but the clock. If the clock would end the game,
 * the frame before decides, so that a puzzle's player keeps the last move. */
static bool is_at_rest(vgdl_timeline *timeline, int32_t frame) {
    static const vgdl_action no_keys[VGDL_MAX_PLAYERS] = {VGDL_ACTION_NIL};
    const vgdl_state *state = vgdl_timeline_seek(timeline, frame);
    vgdl_state *next = vgdl_state_is_over(state) ? NULL : vgdl_state_clone(state);
    if (!next) {
        return false;
    }
    const bool times_out = !vgdl_step_players(next, no_keys) && is_out_of_time(next);
    const bool unchanged =
        vgdl_state_hash(next) == vgdl_state_hash(state) && !vgdl_state_used_chance(next);
    vgdl_state_free(next);
    return times_out && frame > 0 ? is_at_rest(timeline, frame - 1) : unchanged;
}

/* Plays the last tick again, to see its rules fire. */
static void describe_ending(vgdl_session *session, vgdl_frame_info *info) {
    vgdl_timeline *timeline = &session->timeline;
    const int32_t last = vgdl_max(timeline->position - 1, 0);
    vgdl_state *state = vgdl_state_clone(vgdl_timeline_seek(timeline, last));
    uint32_t *fired =
        vgdl_allocate((size_t)session->painter.description->rule_count + 1, sizeof *fired);
    if (state && fired && last < timeline->length) {
        vgdl_step_counting(state, timeline->moves[last].actions, fired);
        vgdl_describe_ending(&session->painter, state, fired, info->cause, sizeof info->cause);
    }
    vgdl_free(fired);
    vgdl_state_free(state);
}

static void describe(void *self, int32_t frame, vgdl_frame_info *info) {
    vgdl_session *session = self;
    const bool at_rest =
        humans_of(session) == all_players(session) && is_at_rest(&session->timeline, frame);
    const vgdl_state *state = vgdl_timeline_seek(&session->timeline, frame);
    *info = (vgdl_frame_info){.frame_count = session->timeline.length + 1,
                              .frames_per_second = session->tick_rate,
                              .growing = !session->recorded && !vgdl_state_is_over(state),
                              .human_controlled = humans_of(session) != 0,
                              .at_rest = at_rest,
                              .pulse_keys = session->painter.description->pulse_keys,
                              .loops = session->loops,
                              .close_at_end = session->close_at_end,
                              .timeline_id = session->timeline_id,
                              .error = session->error};
    vgdl_describe_state(state, info);
    if (vgdl_state_is_over(state)) {
        describe_ending(session, info);
    }
    snprintf(info->remark, sizeof info->remark, "%s", session->remark);
    snprintf(info->title, sizeof info->title, "%s", session->title);
    if (session->recorded) {
        snprintf(info->subtitle, sizeof info->subtitle, "%s", session->caption);
        return;
    }
    bool alone = player_count(session) == 1;
    snprintf(info->subtitle, sizeof info->subtitle, "%.60s%s%.60s, seed %" PRId64,
             name_of(session, 0), alone ? "" : " and ", alone ? "" : name_of(session, 1),
             session->timeline.seed);
}

/* Gives the bottom of the row. */
static double draw_text_row(vgdl_image *picture, double top, uint32_t color, const char *text,
                            double scale) {
    vgdl_text_style style = {14 * scale, vgdl_rgb(color), VGDL_ALIGN_CENTRE,
                             .max_width = picture->width};
    vgdl_draw_text(picture, (vgdl_xy){picture->width / 2.0, top + TEXT_ROW * scale * 0.65}, style,
                   text);
    return top + TEXT_ROW * scale;
}

/* The overlays, on the board and in the rows below it. */
static void annotate(vgdl_session *session, const vgdl_view *view, int32_t cell, vgdl_image *board,
                     vgdl_image *picture) {
    const vgdl_explanation *explanation = session->explanation;
    const double scale = view->scale;
    double top = board->height;
    if (session->explaining) {
        top = draw_text_row(picture, top, VGDL_THEME_TEXT, session->remark, scale);
        if (explanation) {
            vgdl_draw_findings(board, explanation, cell, vgdl_level_block(session->painter.level));
            double width = vgdl_draw_findings_key(NULL, explanation, (vgdl_xy){0}, scale);
            vgdl_draw_findings_key(picture, explanation,
                                   (vgdl_xy){round((picture->width - width) / 2), top + 4 * scale},
                                   scale);
        }
        top += TEXT_ROW * scale;
    }
    if (view->overlay) {
        vgdl_draw_overlay(session, view->frame, cell, board);
        vgdl_describe_overlay(session, view->frame);
        draw_text_row(picture, top, VGDL_THEME_WARN, session->overlay, scale);
    }
}

static vgdl_status draw(void *self, const vgdl_view *view, vgdl_image *picture) {
    vgdl_session *session = self;
    vgdl_painter *painter = &session->painter;
    const vgdl_grid *grid = vgdl_level_grid(painter->level);
    const double scale = view->scale;
    const int32_t legend_rows = view->legend ? (int32_t)(view->height / (160 * scale)) : 0;
    const int32_t legend = vgdl_legend_height(painter, view->width, legend_rows, scale);
    const int32_t text_rows = 2 * session->explaining + view->overlay;
    const int32_t below =
        legend + (int32_t)lround(((legend > 0 ? LEGEND_GAP : 0) + text_rows * TEXT_ROW) * scale);
    const int32_t cell =
        vgdl_clamp(vgdl_min(view->width / grid->width, (view->height - below) / grid->height), 1,
                   (int32_t)(MAX_CELL * scale));
    vgdl_image board;
    vgdl_status status =
        vgdl_paint_board(painter, vgdl_timeline_seek(&session->timeline, view->frame), cell,
                         view->progress, &board, NULL);
    if (status == VGDL_OK) {
        status = vgdl_image_create(picture, vgdl_max(view->width, board.width),
                                   board.height + below, vgdl_rgb(VGDL_THEME_PAGE), NULL);
    }
    if (status == VGDL_OK) {
        annotate(session, view, cell, &board, picture);
        vgdl_draw_image(
            picture, &board,
            (vgdl_box){floor((picture->width - board.width) / 2.0), 0, board.width, board.height});
        status = vgdl_paint_legend(painter, picture,
                                   (vgdl_box){0, picture->height - legend, picture->width, legend},
                                   scale);
    }
    vgdl_image_clear(&board);
    return status;
}

/* ---- Playing ---- */

static bool poll_session(void *self) {
    vgdl_session *session = self;
    bool reloaded = session->loader.poll && session->loader.poll(session->loader.self);
    return vgdl_update_explanation(session) || reloaded;
}

static void request_move(vgdl_session *session, int32_t frame, uint32_t agent_mask) {
    const vgdl_state *state = vgdl_timeline_seek(&session->timeline, frame);
    if (agent_mask != 0 && !vgdl_state_is_over(state)) {
        session->agents.request(session->agents.self, state, agent_mask);
        session->asked_frame = frame;
    }
}

static bool extend(void *self, int32_t frame, const vgdl_action *keys) {
    vgdl_session *session = self;
    uint32_t humans = humans_of(session);
    uint32_t agent_mask = session->agents.request ? all_players(session) & ~humans : 0;
    vgdl_move move = {0};
    if (agent_mask != 0 && session->asked_frame != frame) {
        cancel_agents(session);
        request_move(session, frame, agent_mask);
    }
    if (agent_mask != 0 && !session->agents.poll(session->agents.self, &move)) {
        return false;
    }
    session->asked_frame = -1;
    for (int32_t player = 0; player < player_count(session); player++) {
        if ((humans >> player) & 1) {
            /* One person alone may use either set of keys. */
            bool borrows = humans == UINT32_C(1) << player && keys[player] == VGDL_ACTION_NIL;
            move.actions[player] = keys[borrows ? 1 - player : player];
        }
    }
    if (!vgdl_timeline_record(&session->timeline, frame, &move)) {
        return false;
    }
    request_move(session, frame + 1, agent_mask); /* it thinks while this move is shown */
    return true;
}

static const char *swap_control(vgdl_session *session, int32_t frame) {
    cancel_agents(session);
    session->recorded = false;
    if (session->humans == 0) {
        session->humans = session->last_humans ? session->last_humans : 1;
        return "You play: arrows and space. T hands back";
    }
    session->last_humans = session->humans;
    session->humans = 0;
    session->timeline.length = frame;
    return "The agent plays";
}

/* Goes back to just before the last key that a person pressed. */
static const char *undo(vgdl_session *session, int32_t frame) {
    const uint32_t humans = humans_of(session);
    for (int32_t tick = vgdl_min(frame, session->timeline.length) - 1; tick >= 0; tick--) {
        const vgdl_action *actions = session->timeline.moves[tick].actions;
        for (int32_t player = 0; player < player_count(session); player++) {
            if (((humans >> player) & 1) && actions[player] != VGDL_ACTION_NIL) {
                cancel_agents(session);
                session->timeline.length = tick;
                return NULL;
            }
        }
    }
    return humans ? "There is no move to undo" : "Only your own moves can be undone; T takes over";
}

static const char *handle_request(void *self, int32_t frame, vgdl_request wanted) {
    vgdl_session *session = self;
    if (wanted == VGDL_REQUEST_SWAP_CONTROL) {
        return swap_control(session, frame);
    }
    if (wanted == VGDL_REQUEST_UNDO) {
        return undo(session, frame);
    }
    if (wanted == VGDL_REQUEST_EXPLAIN) {
        session->explaining = !session->explaining && session->explainer.request;
        vgdl_update_explanation(session);
        return NULL;
    }
    if (wanted == VGDL_REQUEST_RESTART) {
        cancel_agents(session);
        session->timeline.length = session->recorded ? session->timeline.length : 0;
        session->timeline_id++;
        return NULL;
    }
    return session->loader.change_level
               ? session->loader.change_level(session->loader.self,
                                              wanted == VGDL_REQUEST_NEXT_LEVEL ? 1 : -1)
               : NULL;
}

vgdl_source vgdl_session_source(vgdl_session *session) {
    return (vgdl_source){.self = session,
                         .describe = describe,
                         .draw = draw,
                         .draw_text = vgdl_session_draw_text,
                         .poll = poll_session,
                         .extend = extend,
                         .request = session->agents.request ? handle_request : NULL};
}

#include "viewer/watch/session.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "viewer/scene.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum {
    LARGEST_CELL = 96,
    LEGEND_GAP = 8,
    INSIGHT_ROW = 28
};

static int32_t player_count(const vgdl_session *session) {
    return session->painter.description->player_count;
}

static uint32_t all_players(const vgdl_session *session) {
    return (UINT32_C(1) << player_count(session)) - 1;
}

static uint32_t people_of(const vgdl_session *session) {
    return session->people & all_players(session);
}

static void dismiss_pilot(vgdl_session *session) {
    if (session->pilot.ask) {
        session->pilot.forget(session->pilot.self);
    }
    session->asked_frame = -1;
}

vgdl_status vgdl_session_load(vgdl_session *session, const vgdl_level *level, int64_t seed,
                              vgdl_diagnostics *diagnostics) {
    vgdl_painter painter;
    vgdl_status status = vgdl_painter_start(&painter, level, session->sprites, diagnostics);
    vgdl_letter_cell *cells = vgdl_allocate(vgdl_grid_area(vgdl_level_grid(level)), sizeof *cells);
    if (status == VGDL_OK && !(cells && vgdl_tape_start(&session->tape, level, seed))) {
        status = vgdl_out_of_memory(diagnostics);
    }
    if (status != VGDL_OK) {
        vgdl_painter_clear(&painter);
        vgdl_free(cells);
        return status;
    }
    dismiss_pilot(session);
    vgdl_painter_clear(&session->painter);
    vgdl_free(session->cells);
    session->painter = painter;
    session->cells = cells;
    session->pace = vgdl_natural_pace(session->tape.head);
    session->recorded = false;
    session->take++;
    return VGDL_OK;
}

void vgdl_session_script(vgdl_session *session, const vgdl_action *actions, int32_t ticks) {
    session->recorded = true;
    session->people = 0;
    for (int32_t tick = 0; tick < ticks; tick++) {
        vgdl_move move = {0};
        for (int32_t player = 0; player < player_count(session); player++) {
            move.actions[player] = *actions++;
        }
        if (!vgdl_tape_record(&session->tape, tick, &move)) {
            return;
        }
    }
}

void vgdl_session_clear(vgdl_session *session) {
    dismiss_pilot(session);
    vgdl_tape_clear(&session->tape);
    vgdl_painter_clear(&session->painter);
    vgdl_free(session->cells);
    session->cells = NULL;
}

/* ---- Showing ---- */

static const char *name_of(const vgdl_session *session, int32_t player) {
    return (session->people >> player) & 1 ? "you" : session->names[player];
}

static void describe(void *self, int32_t frame, vgdl_frame_info *scene) {
    vgdl_session *session = self;
    const vgdl_state *state = vgdl_tape_seek(&session->tape, frame);
    *scene = (vgdl_frame_info){.frame_count = session->tape.length + 1,
                               .frames_per_second = session->pace,
                               .growing = !session->recorded && !vgdl_state_is_over(state),
                               .steered = people_of(session) != 0,
                               .pulse_keys = session->painter.description->pulse_keys,
                               .loops = session->loops,
                               .last_showing = session->last_showing,
                               .take = session->take,
                               .error = session->error};
    vgdl_describe_state(state, scene);
    snprintf(scene->title, sizeof scene->title, "%s", session->title);
    if (session->recorded) {
        snprintf(scene->subtitle, sizeof scene->subtitle, "%s", session->caption);
        return;
    }
    bool alone = player_count(session) == 1;
    snprintf(scene->subtitle, sizeof scene->subtitle, "%.60s%s%.60s, seed %" PRId64,
             name_of(session, 0), alone ? "" : " and ", alone ? "" : name_of(session, 1),
             session->tape.seed);
}

static vgdl_status draw(void *self, const vgdl_view *view, vgdl_image *picture) {
    vgdl_session *session = self;
    vgdl_painter *painter = &session->painter;
    const vgdl_grid *grid = vgdl_level_grid(painter->level);
    int32_t legend =
        view->legend ? vgdl_legend_height(painter, view->width, view->height / 160) : 0;
    int32_t below = (legend > 0 ? legend + LEGEND_GAP : 0) + (view->insight ? INSIGHT_ROW : 0);
    int32_t cell =
        vgdl_clamp(vgdl_min(view->width / grid->width, (view->height - below) / grid->height), 1,
                   LARGEST_CELL);
    vgdl_image board;
    vgdl_status status = vgdl_paint_board(painter, vgdl_tape_seek(&session->tape, view->frame),
                                          cell, view->progress, &board, NULL);
    if (status == VGDL_OK) {
        status = vgdl_image_create(picture, vgdl_max(view->width, board.width),
                                   board.height + below, vgdl_rgb(VGDL_INK_PAGE), NULL);
    }
    if (status == VGDL_OK) {
        if (view->insight) {
            vgdl_draw_insight(session, view->frame, cell, &board);
            vgdl_word_insight(session, view->frame);
            vgdl_text_style style = {14, vgdl_rgb(VGDL_INK_WARN), VGDL_ALIGN_CENTRE,
                                     .max_width = view->width};
            vgdl_draw_text(picture,
                           (vgdl_xy){picture->width / 2.0, board.height + INSIGHT_ROW * 0.65},
                           style, session->insight);
        }
        vgdl_draw_image(
            picture, &board,
            (vgdl_box){floor((picture->width - board.width) / 2.0), 0, board.width, board.height});
        status = vgdl_paint_legend(painter, picture,
                                   (vgdl_box){0, picture->height - legend, picture->width, legend});
    }
    vgdl_image_clear(&board);
    return status;
}

/* ---- Playing ---- */

static bool poll_host(void *self) {
    const vgdl_session *session = self;
    return session->host.poll && session->host.poll(session->host.self);
}

static void ask_pilot(vgdl_session *session, int32_t frame, uint32_t agents) {
    const vgdl_state *state = vgdl_tape_seek(&session->tape, frame);
    if (agents != 0 && !vgdl_state_is_over(state)) {
        session->pilot.ask(session->pilot.self, state, agents);
        session->asked_frame = frame;
    }
}

static bool extend(void *self, int32_t frame, const vgdl_action *keys) {
    vgdl_session *session = self;
    uint32_t people = people_of(session);
    uint32_t agents = session->pilot.ask ? all_players(session) & ~people : 0;
    vgdl_move move = {0};
    if (agents != 0 && session->asked_frame != frame) {
        dismiss_pilot(session);
        ask_pilot(session, frame, agents);
    }
    if (agents != 0 && !session->pilot.answer(session->pilot.self, &move)) {
        return false;
    }
    session->asked_frame = -1;
    for (int32_t player = 0; player < player_count(session); player++) {
        if ((people >> player) & 1) {
            /* One person alone may use either set of keys. */
            bool borrows = people == UINT32_C(1) << player && keys[player] == VGDL_ACTION_NIL;
            move.actions[player] = keys[borrows ? 1 - player : player];
        }
    }
    if (!vgdl_tape_record(&session->tape, frame, &move)) {
        return false;
    }
    ask_pilot(session, frame + 1, agents); /* it thinks while this move is shown */
    return true;
}

static const char *swap_control(vgdl_session *session, int32_t frame) {
    dismiss_pilot(session);
    session->recorded = false;
    if (session->people == 0) {
        session->people = session->last_people ? session->last_people : 1;
        return "You play: arrows and space. T hands back";
    }
    session->last_people = session->people;
    session->people = 0;
    session->tape.length = frame;
    return "The agent plays";
}

static const char *request(void *self, int32_t frame, vgdl_request wanted) {
    vgdl_session *session = self;
    if (wanted == VGDL_REQUEST_SWAP_CONTROL) {
        return swap_control(session, frame);
    }
    if (wanted == VGDL_REQUEST_RESTART) {
        dismiss_pilot(session);
        session->tape.length = session->recorded ? session->tape.length : 0;
        session->take++;
        return NULL;
    }
    return session->host.change_level
               ? session->host.change_level(session->host.self,
                                            wanted == VGDL_REQUEST_NEXT_LEVEL ? 1 : -1)
               : NULL;
}

vgdl_source vgdl_session_source(vgdl_session *session) {
    return (vgdl_source){.self = session,
                         .describe = describe,
                         .draw = draw,
                         .spell = vgdl_spell_session,
                         .poll = poll_host,
                         .extend = extend,
                         .request = session->pilot.ask ? request : NULL};
}

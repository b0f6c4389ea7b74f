/* Shows what an agent had in mind when it made the move that led to a frame. */
#include "viewer/watch/session.h"

#include "support/numbers.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static const vgdl_move *move_with_thoughts(const vgdl_session *session, int32_t frame) {
    bool exists = frame > 0 && frame <= session->timeline.length;
    return exists && session->timeline.moves[frame - 1].has_thoughts
               ? &session->timeline.moves[frame - 1]
               : NULL;
}

static bool find_avatar(const vgdl_state *state, int32_t player, int32_t cell, vgdl_xy *centre) {
    vgdl_sprite avatar;
    if (!vgdl_state_avatar(state, player, &avatar)) {
        return false;
    }
    double scale = (double)cell / vgdl_level_block(vgdl_state_level(state));
    *centre = (vgdl_xy){(avatar.x + avatar.width / 2.0) * scale,
                        (avatar.y + avatar.height / 2.0) * scale};
    return true;
}

/* Plays the rest of the plan on a copy. The pen is lifted over teleports. */
static void draw_plan(vgdl_image *board, const vgdl_state *state, const vgdl_move *move,
                      int32_t cell) {
    vgdl_state *future = vgdl_state_clone(state);
    vgdl_xy points[2 * VGDL_MAX_PLAN], at;
    int32_t count = 0, length = vgdl_min(move->thoughts.plan_length, VGDL_MAX_PLAN);
    for (int32_t step = 1; future && find_avatar(future, move->player, cell, &at); step++) {
        double moved =
            count > 0 ? hypot(at.x - points[count - 1].x, at.y - points[count - 1].y) : 1;
        if (moved > 2 * cell) {
            points[count++] = (vgdl_xy){NAN, NAN};
        }
        if (moved > 0) {
            points[count++] = at;
        }
        if (step >= length || vgdl_state_is_over(future)) {
            break;
        }
        vgdl_action actions[VGDL_MAX_PLAYERS] = {0};
        actions[move->player] = move->thoughts.plan[step];
        vgdl_step_players(future, actions);
    }
    vgdl_state_free(future);
    if (count > 1) {
        vgdl_color color = vgdl_rgb(VGDL_THEME_WARN);
        vgdl_draw_path(board, points, count, fmax(2, cell * 0.09), vgdl_fade(color, 0.7));
        vgdl_fill_circle(board, points[count - 1], fmax(3, cell * 0.13), color);
    }
}

/* An arrow for each direction, and a ring for USE: larger and greener is better. */
static void draw_value(vgdl_image *board, vgdl_xy at, double cell, vgdl_action action,
                       double merit) {
    vgdl_color low = vgdl_rgb(merit < 0.5 ? VGDL_THEME_BAD : VGDL_THEME_WARN);
    vgdl_color high = vgdl_rgb(merit < 0.5 ? VGDL_THEME_WARN : VGDL_THEME_GOOD);
    vgdl_color color = vgdl_blend(low, high, merit < 0.5 ? 2 * merit : 2 * merit - 1);
    if (action == VGDL_ACTION_USE) {
        vgdl_outline_circle(board, at, cell * 0.56, cell * (0.03 + 0.06 * merit), color);
    } else if (action != VGDL_ACTION_NIL) {
        vgdl_direction direction = (vgdl_direction)(action - VGDL_ACTION_UP);
        double x = vgdl_direction_x(direction), y = vgdl_direction_y(direction);
        double base = cell * 0.66, size = cell * (0.11 + 0.14 * merit), tip = base + 1.3 * size;
        vgdl_xy corners[] = {{at.x + x * tip, at.y + y * tip},
                             {at.x + x * base - y * size, at.y + y * base + x * size},
                             {at.x + x * base + y * size, at.y + y * base - x * size}};
        vgdl_fill_polygon(board, corners, 3, 2.5, vgdl_rgb(VGDL_THEME_PAGE));
        vgdl_fill_polygon(board, corners, 3, 1, color);
    }
}

/* Goes by rank, since the huge value of a loss would flatten all other differences. */
static void draw_values(vgdl_image *board, const vgdl_thoughts *thoughts, vgdl_xy at, double cell) {
    for (vgdl_action action = 0; action < VGDL_ACTION_COUNT; action++) {
        double worse = 0, better = 0;
        for (vgdl_action other = 0; other < VGDL_ACTION_COUNT; other++) {
            worse += thoughts->valued[other] && thoughts->values[other] < thoughts->values[action];
            better += thoughts->valued[other] && thoughts->values[other] > thoughts->values[action];
        }
        if (thoughts->valued[action]) {
            draw_value(board, at, cell, action,
                       worse + better > 0 ? worse / (worse + better) : 0.5);
        }
    }
}

void vgdl_draw_overlay(vgdl_session *session, int32_t frame, int32_t cell, vgdl_image *board) {
    const vgdl_move *move = move_with_thoughts(session, frame);
    if (!move) {
        return;
    }
    const vgdl_thoughts *thoughts = &move->thoughts;
    if (thoughts->has_target) {
        vgdl_box box = {(double)thoughts->target.x * cell, (double)thoughts->target.y * cell, cell,
                        cell};
        vgdl_outline_box(board, box, cell * 0.2, fmax(2, cell * 0.06), vgdl_rgb(VGDL_THEME_WARN));
    }
    draw_plan(board, vgdl_timeline_seek(&session->timeline, frame), move, cell);
    vgdl_xy at; /* where the choice was made */
    if (find_avatar(vgdl_timeline_seek(&session->timeline, frame - 1), move->player, cell, &at)) {
        draw_values(board, thoughts, at, fmax(cell, 24));
    }
}

void vgdl_describe_overlay(vgdl_session *session, int32_t frame) {
    static const char *const words[] = {"wait", "up", "left", "down", "right", "use"};
    const vgdl_move *move = move_with_thoughts(session, frame);
    char *line = session->overlay;
    const size_t size = sizeof session->overlay;
    if (!move) {
        snprintf(line, size, "no agent chose this move");
        return;
    }
    snprintf(line, size, "chose %s%s%s", words[move->actions[move->player]],
             *move->mode ? ", " : "", move->mode);
    if (move->thoughts.plan_length > 1) {
        snprintf(line + strlen(line), size - strlen(line), ", %d moves planned",
                 move->thoughts.plan_length);
    }
    for (vgdl_action action = 0; action < VGDL_ACTION_COUNT; action++) {
        if (move->thoughts.valued[action]) {
            snprintf(line + strlen(line), size - strlen(line), "   %s %.3g", words[action],
                     move->thoughts.values[action]);
        }
    }
}

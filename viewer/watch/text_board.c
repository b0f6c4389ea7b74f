/* A board for a terminal. Terrain gives a cell its background, and the frontmost sprite its text.
 */
#include "viewer/watch/session.h"

#include "viewer/findings.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* `oriented` puts an arrow in the text of any shape. */
static vgdl_text_cell written_over(vgdl_text_cell cell, const vgdl_sprite_style *style,
                                   int32_t heading, bool oriented) {
    static const char *const darts[] = {"->", "\\/", "<-", "/\\"};
    const int32_t side = (heading + VGDL_HEADINGS / 8) / (VGDL_HEADINGS / 4) % 4;
    const bool aimed =
        heading >= 0 && (style->shape == VGDL_SHAPE_DART || style->shape == VGDL_SHAPE_BELT);
    snprintf(cell.text, sizeof cell.text, "%s",
             aimed ? darts[side] : vgdl_shape_text(style->shape));
    if (style->shape == VGDL_SHAPE_TOKEN) {
        cell.text[0] = style->initial;
    }
    if (style->place > 0) {
        snprintf(cell.text, sizeof cell.text, "%-2d", style->place % 100);
    } else if (heading >= 0 && !aimed && (oriented || style->shape == VGDL_SHAPE_AVATAR)) {
        const bool leftward = side == 2;
        cell.text[1] = cell.text[0];
        cell.text[leftward ? 0 : 1] = ">v<^"[side];
    }
    if (vgdl_shape_is_terrain(style->shape)) {
        cell.background = style->color;
        cell.foreground = vgdl_shade(style->color, style->shape == VGDL_SHAPE_WALL ? -0.15 : 0.3);
    } else if (style->shape == VGDL_SHAPE_AVATAR || style->shape == VGDL_SHAPE_FLAG) {
        cell.background = style->color;
        cell.foreground = vgdl_rgb(VGDL_THEME_PAGE);
    } else {
        cell.foreground = style->color;
    }
    return cell;
}

static void draw_type(vgdl_session *session, const vgdl_state *state, int32_t type,
                      vgdl_text_board *board) {
    const vgdl_painter *painter = &session->painter;
    const vgdl_type *own = &painter->description->types[type];
    double block = vgdl_level_block(painter->level);
    vgdl_sprite sprite;
    for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) {
        vgdl_point place = {(int32_t)floor((sprite.x + sprite.width / 2.0) / block),
                            (int32_t)floor((sprite.y + sprite.height / 2.0) / block)};
        if (!vgdl_grid_contains(vgdl_level_grid(painter->level), place.x, place.y)) {
            continue;
        }
        vgdl_text_cell *cell = &session->cells[place.y * board->width + place.x];
        *cell = written_over(*cell, &painter->styles[type], vgdl_sprite_heading(own, &sprite),
                             vgdl_sprite_is_oriented(own, &sprite));
        if (sprite.dead) {
            *cell = (vgdl_text_cell){"XX", vgdl_rgb(VGDL_THEME_PAGE), vgdl_rgb(VGDL_THEME_BAD)};
        }
        if (sprite.player == 0) {
            board->focus = place;
        }
    }
}

/* Text is set only in a blank cell, so that it hides nothing. */
static void mark_cell(vgdl_session *session, vgdl_point place, const char *text, vgdl_color color) {
    const vgdl_grid *grid = vgdl_level_grid(session->painter.level);
    if (!vgdl_grid_contains(grid, place.x, place.y)) {
        return;
    }
    vgdl_text_cell *cell = &session->cells[place.y * grid->width + place.x];
    if (strcmp(cell->text, "  ") == 0) {
        snprintf(cell->text, sizeof cell->text, "%s", text);
        cell->foreground = color;
    }
}

static void mark_route(vgdl_session *session) {
    const vgdl_explanation *explanation = session->explanation;
    const int32_t block = vgdl_level_block(session->painter.level);
    for (int32_t i = 0; i < explanation->route_length; i++) {
        vgdl_point at = explanation->route[i];
        mark_cell(session, (vgdl_point){at.x / block, at.y / block}, "++",
                  vgdl_route_color((double)i / explanation->route_length));
    }
}

vgdl_status vgdl_session_draw_text(void *session, const vgdl_view *view, vgdl_text_board *board) {
    vgdl_session *own = session;
    const vgdl_painter *painter = &own->painter;
    const vgdl_grid *grid = vgdl_level_grid(painter->level);
    const vgdl_text_cell blank = {"  ", painter->backdrop, painter->backdrop};
    *board = (vgdl_text_board){grid->width, grid->height, own->cells, .legend = own->keys};
    for (size_t i = 0; i < vgdl_grid_area(grid); i++) {
        own->cells[i] = blank;
    }
    const vgdl_state *state = vgdl_timeline_seek(&own->timeline, view->frame);
    vgdl_list order = painter->description->order;
    for (int32_t i = 0; i < order.count; i++) {
        if (vgdl_type_is_visible(painter->description, order.items[i])) {
            draw_type(own, state, order.items[i], board);
        }
    }
    for (int32_t i = 0; view->legend && i < painter->legend_count; i++) {
        int32_t type = painter->legend_types[i];
        own->keys[board->legend_count++] =
            (vgdl_text_legend_item){written_over(blank, &painter->styles[type], -1, false),
                                    painter->description->types[type].name};
    }
    if (own->explaining) {
        board->remark = own->remark;
        if (own->explanation) {
            mark_route(own);
        }
    }
    if (view->overlay) {
        vgdl_describe_overlay(own, view->frame);
        board->overlay = own->overlay;
    }
    return VGDL_OK;
}

/* A level's picture with its winning route, and a legend in the page's own text. */
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "viewer/board/painter.h"
#include "viewer/findings.h"
#include "viewer/report/sections.h"

/* In the page's pixels. Pictures have DENSITY times as many, to be sharp on a dense screen. */
enum {
    MAX_WIDTH = 760,
    MAX_HEIGHT = 520,
    MIN_CELL = 2,
    MAX_CELL = 60,
    ICON = 26,
    DENSITY = 2
};

static vgdl_status add_route(vgdl_image *board, vgdl_state *state, const vgdl_replay *replay,
                             int32_t cell) {
    vgdl_point *route = vgdl_allocate((size_t)replay->length + 1, sizeof *route);
    if (!route) {
        return VGDL_ERROR_MEMORY;
    }
    const int32_t winner = replay->outcome.won[0] ? 0 : 1;
    int32_t length = 0;
    do {
        vgdl_sprite avatar;
        if (vgdl_state_avatar(state, winner, &avatar)) {
            route[length++] =
                (vgdl_point){avatar.x + avatar.width / 2, avatar.y + avatar.height / 2};
        }
    } while (length <= replay->length && vgdl_replay_step(replay, state));
    vgdl_draw_route(board, route, length, cell, vgdl_level_block(vgdl_state_level(state)));
    vgdl_free(route);
    return VGDL_OK;
}

static vgdl_status add_png(vgdl_buffer *page, const vgdl_image *image, const char *description,
                           vgdl_diagnostics *diagnostics) {
    void *bytes = NULL;
    size_t length = 0;
    vgdl_status status = vgdl_png_encode(image, &bytes, &length, diagnostics);
    if (status == VGDL_OK) {
        vgdl_page_png(page, bytes, length, image->width / DENSITY, description);
    }
    vgdl_free(bytes);
    return status;
}

/* On the board's own backdrop, since the page may be light. */
static vgdl_status add_icon(vgdl_buffer *page, vgdl_painter *painter, int32_t type,
                            vgdl_diagnostics *diagnostics) {
    const int32_t side = ICON * DENSITY;
    const vgdl_image *icon = vgdl_paint_icon(painter, type, side);
    vgdl_image tile = {0};
    vgdl_status status = icon ? vgdl_image_create(&tile, side, side, painter->backdrop, diagnostics)
                              : vgdl_out_of_memory(diagnostics);
    if (status == VGDL_OK) {
        vgdl_draw_image(&tile, icon, (vgdl_box){0, 0, side, side});
        status = add_png(page, &tile, "", diagnostics);
    }
    vgdl_image_clear(&tile);
    return status;
}

static vgdl_status add_legend(vgdl_buffer *page, vgdl_painter *painter,
                              vgdl_diagnostics *diagnostics) {
    vgdl_status status = VGDL_OK;
    vgdl_buffer_text(page, "<ul class=\"pieces\">\n<li><span class=\"route\"></span>the winning "
                           "route <small>from blue to green</small></li>\n");
    for (int32_t i = 0; i < painter->legend_count && status == VGDL_OK; i++) {
        const int32_t type = painter->legend_types[i];
        vgdl_buffer_text(page, "<li>");
        status = add_icon(page, painter, type, diagnostics);
        vgdl_page_text(page, painter->description->types[type].name);
        vgdl_buffer_text(page, " <small>");
        vgdl_page_text(page, vgdl_legend_role(painter, type));
        vgdl_buffer_text(page, "</small></li>\n");
    }
    vgdl_buffer_text(page, "</ul>\n");
    return status;
}

vgdl_status vgdl_report_level_picture(vgdl_buffer *page, const vgdl_level *level,
                                      const vgdl_replay *replay, vgdl_diagnostics *diagnostics) {
    const vgdl_grid *grid = vgdl_level_grid(level);
    const int32_t cell =
        DENSITY * vgdl_clamp(vgdl_min(MAX_WIDTH / grid->width, MAX_HEIGHT / grid->height), MIN_CELL,
                             MAX_CELL);
    vgdl_painter painter;
    vgdl_image board = {0};
    vgdl_state *state = vgdl_state_start(level, replay->seed);
    vgdl_status status = vgdl_painter_start(&painter, level, NULL, diagnostics);
    if (status == VGDL_OK) {
        status = state ? vgdl_paint_board(&painter, state, cell, 1, &board, diagnostics)
                       : vgdl_out_of_memory(diagnostics);
    }
    if (status == VGDL_OK && add_route(&board, state, replay, cell) != VGDL_OK) {
        status = vgdl_out_of_memory(diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_buffer_text(page, "<figure>");
        status = add_png(page, &board, "The level, with its winning route", diagnostics);
    }
    if (status == VGDL_OK) {
        status = add_legend(page, &painter, diagnostics);
        vgdl_buffer_text(page, "</figure>\n");
    }
    vgdl_image_clear(&board);
    vgdl_state_free(state);
    vgdl_painter_clear(&painter);
    return status;
}

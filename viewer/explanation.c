/* A level with what its explanation found drawn over it, and a key below. */
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "viewer/board/painter.h"

#include <vgdl/explain.h>

#include <math.h>

enum {
    DEFAULT_CELL = 40,
    DEFAULT_SIDE = 1600,
    MARGIN = 14,
    ROW = 26,
    MIN_WIDTH = 480,
    MAX_LEGEND_ROWS = 12,
    MAX_STRIDE = 2 /* cells; a longer move is a jump through a portal or round an edge */
};

static void draw_dead_cell(vgdl_image *image, vgdl_box box) {
    vgdl_color hatch = vgdl_fade(vgdl_rgb(VGDL_THEME_FAINT), 0.7);
    vgdl_xy corner = {box.x + box.width, box.y + box.height};
    vgdl_xy middle = {box.x + box.width / 2, box.y + box.height / 2};
    vgdl_fill_box(image, box, 0, vgdl_fade(vgdl_rgb(0), 0.55));
    vgdl_draw_line(image, (vgdl_xy){box.x, corner.y}, (vgdl_xy){corner.x, box.y}, 1, hatch);
    vgdl_draw_line(image, (vgdl_xy){box.x, middle.y}, (vgdl_xy){middle.x, box.y}, 1, hatch);
    vgdl_draw_line(image, (vgdl_xy){middle.x, corner.y}, (vgdl_xy){corner.x, middle.y}, 1, hatch);
}

static void draw_idle_mark(vgdl_image *image, vgdl_box box) {
    vgdl_outline_box(image, box, box.width / 5, fmax(1.5, box.width / 12),
                     vgdl_rgb(VGDL_THEME_WARN));
}

static void draw_death(vgdl_image *image, vgdl_box box) {
    double inset = box.width / 3;
    vgdl_xy low = {box.x + inset, box.y + inset};
    vgdl_xy high = {box.x + box.width - inset, box.y + box.height - inset};
    double thickness = fmax(1.5, box.width / 11);
    vgdl_color color = vgdl_fade(vgdl_rgb(VGDL_THEME_BAD), 0.85);
    vgdl_draw_line(image, low, high, thickness, color);
    vgdl_draw_line(image, (vgdl_xy){low.x, high.y}, (vgdl_xy){high.x, low.y}, thickness, color);
}

/* From blue at the start to green at the end. */
static vgdl_color route_color(double share) {
    return vgdl_blend(vgdl_rgb(VGDL_THEME_ACCENT), vgdl_rgb(VGDL_THEME_GOOD), share);
}

static void draw_route_sample(vgdl_image *image, vgdl_box box) {
    double y = box.y + box.height / 2;
    vgdl_xy middle = {box.x + box.width / 2, y};
    vgdl_draw_line(image, (vgdl_xy){box.x, y}, middle, 3, route_color(0));
    vgdl_draw_line(image, middle, (vgdl_xy){box.x + box.width, y}, 3, route_color(1));
}

/* The line drifts across its cells as time passes, so that a way walked twice shows twice. */
static vgdl_xy route_point(const vgdl_explanation *explanation, int32_t at, double scale,
                           double cell) {
    double drift = ((double)at / explanation->route_length - 0.5) * cell * 0.45;
    return (vgdl_xy){explanation->route[at].x * scale + drift,
                     explanation->route[at].y * scale + drift};
}

static void draw_route(vgdl_image *board, const vgdl_explanation *explanation, double scale,
                       double cell) {
    for (int32_t at = 1; at < explanation->route_length; at++) {
        vgdl_xy from = route_point(explanation, at - 1, scale, cell);
        vgdl_xy to = route_point(explanation, at, scale, cell);
        bool jumps = hypot(to.x - from.x, to.y - from.y) > (MAX_STRIDE + 0.5) * cell;
        vgdl_color color = route_color((double)at / explanation->route_length);
        vgdl_draw_line(board, from, to, jumps ? 1 : fmax(1.5, cell / 13), color);
        if (at + 1 == explanation->route_length) {
            vgdl_fill_circle(board, to, cell / 7, color);
        }
    }
}

static void draw_findings(vgdl_image *board, const vgdl_explanation *explanation, double cell,
                          double block) {
    for (int32_t i = 0; i < explanation->dead_cell_count; i++) {
        vgdl_point at = explanation->dead_cells[i];
        draw_dead_cell(board, (vgdl_box){at.x * cell, at.y * cell, cell, cell});
    }
    for (int32_t i = 0; i < explanation->idle_piece_count; i++) {
        vgdl_point at = explanation->idle_pieces[i].cell;
        draw_idle_mark(board, (vgdl_box){at.x * cell, at.y * cell, cell, cell});
    }
    draw_route(board, explanation, cell / block, cell);
    for (int32_t i = 0; i < explanation->death_count; i++) {
        vgdl_point at = explanation->deaths[i];
        draw_death(board, (vgdl_box){(at.x / block - 0.5) * cell, (at.y / block - 0.5) * cell, cell,
                                     cell});
    }
}

static void draw_key(vgdl_image *image, const vgdl_explanation *explanation, double y) {
    const struct {
        void (*draw)(vgdl_image *, vgdl_box);
        const char *name;
        bool shown;
    } entries[] = {
        {draw_route_sample,
         explanation->verdict != VGDL_VERDICT_SOLVED ? "nearest miss"
         : explanation->exact                        ? "shortest win"
                                                     : "shortest win found",
         explanation->route_length > 1},
        {draw_dead_cell, "unused", explanation->dead_cell_count > 0},
        {draw_idle_mark, "idle piece", explanation->idle_piece_count > 0},
        {draw_death, "agents lost", explanation->death_count > 0},
    };
    const double side = 18;
    const vgdl_text_style style = {.size = 13, .color = vgdl_rgb(VGDL_THEME_TEXT)};
    double x = MARGIN;
    for (size_t i = 0; i < VGDL_COUNT_OF(entries); i++) {
        if (entries[i].shown) {
            entries[i].draw(image, (vgdl_box){x, y + (ROW - side) / 2, side, side});
            x += side + 6;
            x +=
                vgdl_draw_text(image, (vgdl_xy){x, y + ROW / 2.0}, style, entries[i].name) + MARGIN;
        }
    }
}

static vgdl_status frame(vgdl_painter *painter, const vgdl_image *board,
                         const vgdl_explanation *explanation, const char *title, vgdl_image *image,
                         vgdl_diagnostics *diagnostics) {
    const int32_t width = vgdl_max(board->width, MIN_WIDTH);
    const int32_t top = MARGIN + (title ? ROW : 0);
    const int32_t key = top + board->height + MARGIN / 2;
    const int32_t legend = vgdl_legend_height(painter, width, MAX_LEGEND_ROWS);
    vgdl_status status =
        vgdl_image_create(image, width + 2 * MARGIN, key + ROW + legend + MARGIN / 2,
                          vgdl_rgb(VGDL_THEME_PAGE), diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    if (title) {
        vgdl_text_style style = {17, vgdl_rgb(VGDL_THEME_TEXT), .bold = true, .max_width = width};
        vgdl_draw_text(image, (vgdl_xy){MARGIN, MARGIN + 8}, style, title);
    }
    vgdl_draw_image(
        image, board,
        (vgdl_box){MARGIN + floor((width - board->width) / 2.0), top, board->width, board->height});
    draw_key(image, explanation, key);
    if (vgdl_paint_legend(painter, image, (vgdl_box){MARGIN, key + ROW, width, legend}) !=
        VGDL_OK) {
        vgdl_image_clear(image);
        return vgdl_out_of_memory(diagnostics);
    }
    return VGDL_OK;
}

vgdl_status vgdl_render_explanation(const vgdl_level *level, const vgdl_explanation *explanation,
                                    const vgdl_render_options *options, vgdl_image *image,
                                    vgdl_diagnostics *diagnostics) {
    const vgdl_render_options chosen = options ? *options : (vgdl_render_options){0};
    const vgdl_grid *grid = vgdl_level_grid(level);
    const int32_t cell =
        chosen.cell != 0
            ? chosen.cell
            : vgdl_min(DEFAULT_CELL, DEFAULT_SIDE / vgdl_max(grid->width, grid->height));
    vgdl_image board;
    vgdl_painter painter = {0};
    *image = (vgdl_image){0};
    vgdl_status status =
        vgdl_render_level(level, &(vgdl_render_options){.cell = cell, .sprites = chosen.sprites},
                          &board, diagnostics);
    if (status == VGDL_OK) {
        draw_findings(&board, explanation, cell, vgdl_level_block(level));
        status = vgdl_painter_start(&painter, level, chosen.sprites, NULL);
        status = status == VGDL_OK
                     ? frame(&painter, &board, explanation, chosen.title, image, diagnostics)
                     : vgdl_out_of_memory(diagnostics);
    }
    vgdl_painter_clear(&painter);
    vgdl_image_clear(&board);
    return status;
}

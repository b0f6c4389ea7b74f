/* A level with what its explanation found drawn over it, and a key below. */
#include "support/numbers.h"
#include "support/report.h"
#include "viewer/board/painter.h"
#include "viewer/findings.h"

#include <math.h>

enum {
    DEFAULT_CELL = 40,
    DEFAULT_SIDE = 1600,
    MARGIN = 14,
    ROW = VGDL_FINDINGS_KEY_HEIGHT,
    MIN_WIDTH = 480,
    MAX_LEGEND_ROWS = 12
};

static vgdl_status frame(vgdl_painter *painter, const vgdl_image *board,
                         const vgdl_explanation *explanation, const char *title, vgdl_image *image,
                         vgdl_diagnostics *diagnostics) {
    const int32_t width = vgdl_max(board->width, MIN_WIDTH);
    const int32_t top = MARGIN + (title ? ROW : 0);
    const int32_t key = top + board->height + MARGIN / 2;
    const int32_t legend = vgdl_legend_height(painter, width, MAX_LEGEND_ROWS, 1);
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
    vgdl_draw_findings_key(image, explanation, (vgdl_xy){MARGIN, key}, 1);
    if (vgdl_paint_legend(painter, image, (vgdl_box){MARGIN, key + ROW, width, legend}, 1) !=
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
        vgdl_draw_findings(&board, explanation, cell, vgdl_level_block(level));
        status = vgdl_painter_start(&painter, level, chosen.sprites, NULL);
        status = status == VGDL_OK
                     ? frame(&painter, &board, explanation, chosen.title, image, diagnostics)
                     : vgdl_out_of_memory(diagnostics);
    }
    vgdl_painter_clear(&painter);
    vgdl_image_clear(&board);
    return status;
}

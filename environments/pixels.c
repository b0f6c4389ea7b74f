#include "environments/observer.h"

#include <string.h>

static void cut_window(const vgdl_image *board, const vgdl_viewpoint *view, int32_t cell,
                       uint8_t *rgb) {
    const vgdl_window *window = &view->window;
    const vgdl_window *seen = &view->seen;
    size_t stride = (size_t)window->width * (size_t)cell * 3;
    size_t width = (size_t)seen->width * (size_t)cell;
    for (int32_t y = seen->top * cell; y < (seen->top + seen->height) * cell; y++) {
        const vgdl_color *from = &board->pixels[y * board->width + seen->left * cell];
        uint8_t *to = rgb + (size_t)(y - window->top * cell) * stride +
                      (size_t)(seen->left - window->left) * (size_t)cell * 3;
        /* Whole words are quicker; the next pixel overwrites each alpha. */
        for (size_t x = 0; x + 1 < width; x++) {
            memcpy(to + 3 * x, &from[x], sizeof *from);
        }
        memcpy(to + 3 * (width - 1), &from[width - 1], 3);
    }
}

vgdl_status vgdl_write_pixels(vgdl_observer *observer, const vgdl_viewpoint *view, uint8_t *rgb,
                              vgdl_diagnostics *diagnostics) {
    const vgdl_observation_options *options = &observer->options;
    vgdl_image board = {0};
    vgdl_status status =
        observer->renderer
            ? VGDL_OK
            : vgdl_renderer_create(vgdl_state_level(view->state), options->cell, options->sprites,
                                   &observer->renderer, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_renderer_draw(observer->renderer, view->state, &board, diagnostics);
    }
    if (status == VGDL_OK) {
        memset(rgb, 0, observer->size);
        cut_window(&board, view, options->cell, rgb);
    }
    vgdl_image_clear(&board);
    return status;
}

/* Boards drawn again and again. The painter is kept for its bitmaps, which depend only on the game;
 * it is pointed at each state's level afresh, since the last one may be gone. */
#include "support/memory.h"
#include "support/report.h"
#include "viewer/board/painter.h"

#include <assert.h>

struct vgdl_renderer {
    vgdl_painter painter;
    int32_t cell;
};

vgdl_status vgdl_renderer_create(const vgdl_level *level, int32_t cell, const char *sprites,
                                 vgdl_renderer **renderer, vgdl_diagnostics *diagnostics) {
    *renderer = NULL;
    if (cell < 1 || cell > VGDL_MAX_IMAGE_SIDE) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "a cell cannot be %d pixels wide",
                         cell);
    }
    vgdl_renderer *made = vgdl_allocate(1, sizeof *made);
    if (!made) {
        return vgdl_out_of_memory(diagnostics);
    }
    made->cell = cell;
    vgdl_status status = vgdl_painter_start(&made->painter, level, sprites, diagnostics);
    if (status == VGDL_OK) {
        *renderer = made;
    } else {
        vgdl_renderer_free(made);
    }
    return status;
}

void vgdl_renderer_free(vgdl_renderer *renderer) {
    if (renderer) {
        vgdl_painter_clear(&renderer->painter);
        vgdl_free(renderer);
    }
}

vgdl_status vgdl_renderer_draw(vgdl_renderer *renderer, const vgdl_state *state, vgdl_image *image,
                               vgdl_diagnostics *diagnostics) {
    assert(vgdl_state_description(state) == renderer->painter.description);
    *image = (vgdl_image){0};
    return vgdl_painter_set_level(&renderer->painter, vgdl_state_level(state))
               ? vgdl_paint_board(&renderer->painter, state, renderer->cell, 1, image, diagnostics)
               : vgdl_out_of_memory(diagnostics);
}

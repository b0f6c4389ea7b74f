/* What observations need of the engine beyond its public headers. */
#ifndef VGDL_ENGINE_PLANES_H
#define VGDL_ENGINE_PLANES_H

#include "support/numbers.h"

#include <vgdl/engine.h>

/* A rectangle of cells, which may reach beyond the level. */
typedef struct vgdl_window {
    int32_t left, top, width, height;
} vgdl_window;

static inline bool vgdl_window_contains(const vgdl_window *window, int32_t x, int32_t y) {
    return x >= window->left && x < window->left + window->width && y >= window->top &&
           y < window->top + window->height;
}

/* Where a cell of the level lies in an array of the window's cells. */
static inline int32_t vgdl_window_index(const vgdl_window *window, int32_t x, int32_t y) {
    return (y - window->top) * window->width + x - window->left;
}

/* Its part that is in a level of this size; {0} if there is none. */
static inline vgdl_window vgdl_window_within(vgdl_window window, int32_t columns, int32_t rows) {
    int32_t left = vgdl_max(window.left, 0);
    int32_t top = vgdl_max(window.top, 0);
    int32_t width = vgdl_min(window.left + window.width, columns) - left;
    int32_t height = vgdl_min(window.top + window.height, rows) - top;
    return width > 0 && height > 0 ? (vgdl_window){left, top, width, height} : (vgdl_window){0};
}

/* Writes 1 for each of the window's cells in which a living sprite of the type has its centre. */
void vgdl_fill_plane(const vgdl_state *state, int32_t type, const vgdl_window *window,
                     uint8_t *plane);

/* Whether a rule can give some sprite the resource. */
bool vgdl_game_can_hold(const vgdl_game *game, int32_t resource);

#endif

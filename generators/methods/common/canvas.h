/* A level being drawn in a game's own characters, and the characters to draw it with. */
#ifndef VGDL_GENERATORS_METHODS_COMMON_CANVAS_H
#define VGDL_GENERATORS_METHODS_COMMON_CANVAS_H

#include "support/random.h"

#include <vgdl/analysis.h>
#include <vgdl/grid.h>

/* The grid belongs to the caller. The interior is all of it but the frame, and its cells are
 * numbered row by row from 0. */
typedef struct vgdl_canvas {
    const vgdl_analysis *analysis;
    vgdl_grid *grid;
    int32_t frame;         /* 1 if there is one, else 0 */
    int32_t width, height; /* of the interior */
} vgdl_canvas;

/* A view of a grid that exists. There is a frame only if one is wanted, the game has a wall and
 * something is left inside. */
vgdl_canvas vgdl_canvas_of(const vgdl_analysis *analysis, vgdl_grid *grid, bool framed);

/* Makes `grid`, lays the background everywhere and draws the frame. */
vgdl_status vgdl_canvas_create(vgdl_canvas *canvas, const vgdl_analysis *analysis, vgdl_grid *grid,
                               int32_t width, int32_t height, bool framed);

static inline int32_t vgdl_canvas_area(const vgdl_canvas *canvas) {
    return canvas->width * canvas->height;
}

static inline uint32_t *vgdl_canvas_at(const vgdl_canvas *canvas, int32_t cell) {
    return vgdl_grid_at(canvas->grid, cell % canvas->width + canvas->frame,
                        cell / canvas->width + canvas->frame);
}

static inline bool vgdl_canvas_is_free(const vgdl_canvas *canvas, int32_t cell) {
    return *vgdl_canvas_at(canvas, cell) == canvas->analysis->background;
}

/* The cell one step away, or -1 outside the interior. */
int32_t vgdl_canvas_step(const vgdl_canvas *canvas, int32_t cell, vgdl_direction direction);

/* A free cell from `first` up to but not including `end`, uniformly; -1 if there is none. */
int32_t vgdl_canvas_random_free(const vgdl_canvas *canvas, int32_t first, int32_t end,
                                vgdl_random *random);

/* Puts the character on a random free cell. False if there is none. */
bool vgdl_canvas_scatter(const vgdl_canvas *canvas, uint32_t character, vgdl_random *random);

/* Flood fill: how many cells can be walked to from `start`, itself included, without entering one
 * that holds `wall`. `unreached` marks the other cells without a wall. Both arrays need room for
 * every cell. */
int32_t vgdl_canvas_flood(const vgdl_canvas *canvas, int32_t start, uint32_t wall, bool *unreached,
                          int32_t *region);

/* ---- Characters ---- */

/* Every character that places something, but no avatar; redundant ones are left out. */
typedef struct vgdl_paints {
    int32_t count;
    uint32_t characters[VGDL_MAX_MAPPINGS];
} vgdl_paints;

void vgdl_paints_of(const vgdl_analysis *analysis, vgdl_paints *paints);

/* The character that places the type and no avatar, or 0. */
uint32_t vgdl_paint_for_type(const vgdl_analysis *analysis, int32_t type);

/* The plainest character that adds the type to what `character` places, the floor aside, and no
 * avatar; 0 if the mapping has no such stack, or the type is there already. */
uint32_t vgdl_paint_stacked(const vgdl_analysis *analysis, uint32_t character, int32_t type);

/* GVGAI's rule for a side: the number of leaf types times a factor from `low` to `high`, rounded
 * down and kept from 4 to 18, plus `extra`. A `requested` above 0 overrides it. */
int32_t vgdl_draw_side(const vgdl_analysis *analysis, double low, double high, int32_t extra,
                       int32_t requested, vgdl_random *random);

#endif

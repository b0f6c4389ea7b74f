/* A rectangle of characters: a VGDL level, a maze or a Mario level. */
#ifndef VGDL_GRID_H
#define VGDL_GRID_H

#include <vgdl/base.h>

typedef struct vgdl_grid {
    int32_t width, height;
    uint32_t *cells; /* Unicode code points, row by row from the top */
} vgdl_grid;

/* Each of these leaves `grid` as {0} on failure. */
VGDL_API vgdl_status vgdl_grid_create(vgdl_grid *grid, int32_t width, int32_t height,
                                      uint32_t fill);
VGDL_API vgdl_status vgdl_grid_clone(vgdl_grid *grid, const vgdl_grid *original);

/* Releases the cells and leaves {0}. */
VGDL_API void vgdl_grid_clear(vgdl_grid *grid);

/* The rows as UTF-8, each ending in '\n', or NULL without memory. Release it with vgdl_free. */
VGDL_API char *vgdl_grid_text(const vgdl_grid *grid);

VGDL_API bool vgdl_grid_equals(const vgdl_grid *a, const vgdl_grid *b);

static inline size_t vgdl_grid_area(const vgdl_grid *grid) {
    return (size_t)grid->width * (size_t)grid->height;
}

static inline bool vgdl_grid_contains(const vgdl_grid *grid, int32_t x, int32_t y) {
    return x >= 0 && y >= 0 && x < grid->width && y < grid->height;
}

static inline uint32_t *vgdl_grid_at(const vgdl_grid *grid, int32_t x, int32_t y) {
    return &grid->cells[(size_t)y * (size_t)grid->width + (size_t)x];
}

/* ---- Tile maps, which may have several layers ---- */

enum {
    VGDL_MAX_TILE_KINDS = 128,
    VGDL_MAX_TILE_SIDE = 1 << 14,
    VGDL_MAX_TILE_VOLUME = 1 << 26
};

/* Columns, rows and layers. A flat map has one layer; layer 0 is lowest. */
typedef struct vgdl_extent {
    int32_t width, height, layers;
} vgdl_extent;

/* Whether each side is at least 1 and the box is within the limits above. */
VGDL_API bool vgdl_extent_allowed(vgdl_extent size);

/* vgdl_grid_text for each layer, with an empty line between layers. */
VGDL_API char *vgdl_layers_text(const vgdl_grid *layers, int32_t count);

#endif

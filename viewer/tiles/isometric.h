/* An isometric picture of a box of blocks. */
#ifndef VGDL_VIEWER_TILES_ISOMETRIC_H
#define VGDL_VIEWER_TILES_ISOMETRIC_H

#include <vgdl/render.h>

typedef struct vgdl_blocks {
    int32_t width, height, layers;
    const uint8_t *kinds;     /* by row, then layer from the lowest, then column; 0 is air */
    const vgdl_color *colors; /* by kind */
} vgdl_blocks;

/* Seen from above the last row and column. A block is `cell` pixels wide; 0 to suit the box. */
vgdl_status vgdl_draw_isometric(const vgdl_blocks *blocks, int32_t cell, vgdl_image *image,
                                vgdl_diagnostics *diagnostics);

#endif

/* Chooses a small palette for a GIF frame. Large flat areas keep their exact colour. */
#ifndef VGDL_VIEWER_QUANTIZE_H
#define VGDL_VIEWER_QUANTIZE_H

#include <vgdl/render.h>

typedef struct vgdl_color_table {
    vgdl_color colors[256]; /* the first stands for transparent pixels */
    int32_t count;
} vgdl_color_table;

/* Gives each pixel its place in the table: 0 if its alpha is 0. False without memory. */
bool vgdl_quantize(const vgdl_color *pixels, size_t count, vgdl_color_table *table,
                   uint8_t *places);

#endif

/* Neighbours and regions in a rectangle of cells that are numbered row by row from 0. */
#ifndef VGDL_SUPPORT_CELLS_H
#define VGDL_SUPPORT_CELLS_H

#include <vgdl/base.h>

/* The cell `dx` columns to the right and `dy` rows down, or -1 outside the rectangle. */
static inline int32_t vgdl_cell_offset(int32_t width, int32_t height, int32_t cell, int32_t dx,
                                       int32_t dy) {
    int32_t x = cell % width + dx;
    int32_t next = cell + dy * width + dx;
    return x >= 0 && x < width && next >= 0 && next < width * height ? next : -1;
}

/* In the order right, left, down, up, so that `i ^ 1` is the side opposite `i`; -1 past an edge. */
static inline void vgdl_cell_neighbours(int32_t width, int32_t height, int32_t cell,
                                        int32_t neighbours[4]) {
    int32_t x = cell % width;
    neighbours[0] = x + 1 < width ? cell + 1 : -1;
    neighbours[1] = x > 0 ? cell - 1 : -1;
    neighbours[2] = cell + width < width * height ? cell + width : -1;
    neighbours[3] = cell >= width ? cell - width : -1;
}

/* Lists `start` and the open cells that are joined to it, breadth first, and gives how many. It
 * closes them all, so that another call finds another region. `region` needs room for every
 * cell. */
int32_t vgdl_flood_fill(int32_t width, int32_t height, int32_t start, bool *open, int32_t *region);

#endif

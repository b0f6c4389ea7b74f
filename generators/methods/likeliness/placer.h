/* Turns a chromosome into a level. Each kind's likeliness for a cell is the product of four
 * matrices, and the next sprite goes where the best kind leads the second by the widest margin. */
#ifndef VGDL_GENERATORS_METHODS_LIKELINESS_PLACER_H
#define VGDL_GENERATORS_METHODS_LIKELINESS_PLACER_H

#include "generators/methods/likeliness/chromosome.h"

typedef enum vgdl_matrix {
    VGDL_MATRIX_PLACEABLE,  /* 1 where the mapping lets the kind join what the cell holds */
    VGDL_MATRIX_CLUSTER,    /* a slice of noise */
    VGDL_MATRIX_PATTERN,    /* 1 on a ConvChain texture, the pattern weight off it */
    VGDL_MATRIX_CONSTRAINT, /* room ahead of a sprite with a heading, and a free track */
    VGDL_MATRIX_LIKELINESS, /* their product */
    VGDL_MATRIX_COUNT
} vgdl_matrix;

/* Scratch space for one thread. It remembers the last chromosome's noise and textures. */
typedef struct vgdl_placer vgdl_placer;

/* NULL without memory. The species must outlive it. */
vgdl_placer *vgdl_placer_create(const vgdl_species *species);
void vgdl_placer_free(vgdl_placer *placer);

/* Makes `grid`. `noise` is the most by which chance lowers a likeliness, such as 0.1. */
vgdl_status vgdl_placer_build(vgdl_placer *placer, const double *genes, double noise,
                              vgdl_random *random, vgdl_stop stop, vgdl_grid *grid);

/* Makes `grid` and places only the avatars, so that the matrices can be looked at. */
vgdl_status vgdl_placer_begin(vgdl_placer *placer, const double *genes, double noise,
                              vgdl_random *random, vgdl_stop stop, vgdl_grid *grid);

/* From 0 to 1, for a cell of the level in hand; 0 on its frame. A kind of which the
 * chromosome places none has no cluster or pattern. */
double vgdl_placer_matrix(const vgdl_placer *placer, vgdl_matrix matrix, int32_t kind, int32_t x,
                          int32_t y);

#endif

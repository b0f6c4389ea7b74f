/* The genetic generator's operators. They leave the frame alone. */
#ifndef VGDL_GENERATORS_METHODS_GENETIC_OPERATORS_H
#define VGDL_GENERATORS_METHODS_GENETIC_OPERATORS_H

#include "generators/methods/common/canvas.h"

/* Exchanges the cells from `cut` on, in row-major order, between two canvases of one size. */
void vgdl_cross_levels(const vgdl_canvas *a, const vgdl_canvas *b, int32_t cut);

/* Adds a sprite with chance `add`, clears a cell with chance `clear`, else swaps two cells. */
void vgdl_mutate_level(const vgdl_canvas *canvas, double add, double clear, vgdl_random *random);

/* Adds or removes avatars at random until each player has exactly one. */
void vgdl_repair_avatars(const vgdl_canvas *canvas, vgdl_random *random);

#endif

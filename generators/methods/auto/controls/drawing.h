/* Building on the drawing of --keep. Without one, nothing here has any effect. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_CONTROLS_DRAWING_H
#define VGDL_GENERATORS_METHODS_AUTO_CONTROLS_DRAWING_H

#include "generators/methods/auto/controls/demands.h"

/* The gates and finishes that are drawn: the designer has said where those go. */
uint64_t vgdl_finished_kinds(const vgdl_game_model *model);

/* Prefers levels whose wins use the pieces that are drawn. */
void vgdl_need_what_is_drawn(const vgdl_game_model *model, vgdl_demands *demands);

/* In points of merit: for more of what is drawn, for spare keys to it, and for filling the open
 * cells up. */
double vgdl_cost_of_burying(const vgdl_game_model *model, const vgdl_grid *grid);

/* Writes a sentence if the drawn walls rule out every win, whatever fills the open cells. */
void vgdl_write_if_sealed(const vgdl_game_model *model, vgdl_buffer *text);

#endif

/* Small changes to a level's cells, most of them near where it is played. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_EDITS_H
#define VGDL_GENERATORS_METHODS_AUTO_EDITS_H

#include "generators/methods/auto/assessment.h"

/* The number of a sort of edit that suits a level. */
int32_t vgdl_pick_edit(const vgdl_game_model *model, const vgdl_assessment *assessment,
                       vgdl_random *random);

/* Changes the design's grid, whose assessment is given, and says whether it did. The frame, the
 * cells that the user drew and a size that they fixed stay as they are, and so does the number of
 * avatars. `failed` is set without memory. */
bool vgdl_apply_edit(const vgdl_game_model *model, int32_t edit, const vgdl_assessment *assessment,
                     vgdl_design *design, vgdl_random *random, bool *failed);

#endif

/* The walls of a level, or its lanes. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_LAYOUTS_H
#define VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_LAYOUTS_H

#include "generators/methods/auto/blueprints/draft.h"

/* Draws the blueprint's layout on an empty draft, and leaves it connected. */
void vgdl_lay_out(vgdl_level_draft *draft, const vgdl_blueprint_request *request,
                  const vgdl_blueprint *blueprint, vgdl_random *random);

/* Rivers and roads between a near and a far bank, with the pieces that belong in lanes. */
void vgdl_lay_lanes(vgdl_level_draft *draft, const vgdl_piece_kinds *kinds,
                    const vgdl_blueprint *blueprint, vgdl_random *random);

/* Walls made of patches of the examples, each chosen to continue its neighbours. */
void vgdl_lay_quilt(vgdl_level_draft *draft, const vgdl_level_wishes *wishes, vgdl_random *random);

#endif

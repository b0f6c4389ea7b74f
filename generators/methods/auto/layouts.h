/* The walls of a level, or its lanes. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_LAYOUTS_H
#define VGDL_GENERATORS_METHODS_AUTO_LAYOUTS_H

#include "generators/methods/auto/plot.h"

/* Draws the blueprint's layout on an empty plot, and leaves it connected. */
void vgdl_lay_out(vgdl_plot *plot, const vgdl_brief *brief, const vgdl_blueprint *blueprint,
                  vgdl_random *random);

/* Rivers and roads between a near and a far bank, with the pieces that belong in lanes. */
void vgdl_lay_lanes(vgdl_plot *plot, const vgdl_cast *cast, const vgdl_blueprint *blueprint,
                    vgdl_random *random);

/* Walls made of patches of the examples, each chosen to continue its neighbours. */
void vgdl_lay_collage(vgdl_plot *plot, const vgdl_level_wishes *wishes, vgdl_random *random);

#endif

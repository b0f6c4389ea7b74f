/* From a blueprint to a level. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_BUILD_H
#define VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_BUILD_H

#include "generators/methods/auto/blueprints/blueprint.h"

/* The same blueprint gives the same level. `shortfall` is 0 if all went as the blueprint says; it
 * grows with each piece that found no place and each step that the walk is too short. The grid is
 * left {0} if there was no room for the avatars. Only memory can fail. */
vgdl_status vgdl_build_level(const vgdl_blueprint_request *request, const vgdl_blueprint *blueprint,
                             vgdl_grid *grid, double *shortfall);

#endif

/* Shortest paths for path chasers. Obstacles never change, so one search from a cell gives its
 * first step to every other, and all the threads of a level share the answers.
 *
 * Invariant: a row of the table is written by the one thread that claimed it, and is published only
 * once it is complete. Two threads may search from one cell; their rows are equal. */
#ifndef VGDL_ENGINE_ROUTES_H
#define VGDL_ENGINE_ROUTES_H

#include "engine/state.h"

/* With no obstacles yet; NULL without memory. */
vgdl_routes *vgdl_routes_create(const vgdl_level *level);
void vgdl_routes_free(vgdl_routes *routes);

/* For setting a level up. */
void vgdl_routes_block(vgdl_routes *routes, int32_t cell);
void vgdl_routes_keep_to_rows(vgdl_routes *routes);

/* Bytes that a state needs to search. */
size_t vgdl_route_space_size(const vgdl_level *level);

/* The first step from a sprite toward a pixel, or NONE. */
vgdl_direction vgdl_route(vgdl_state *state, const vgdl_body *sprite, int32_t x, int32_t y);

#endif

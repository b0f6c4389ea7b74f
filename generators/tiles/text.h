/* Text grids from files, with located messages. */
#ifndef VGDL_GENERATORS_TILES_TEXT_H
#define VGDL_GENERATORS_TILES_TEXT_H

#include "generators/tiles/domain.h"

/* vgdl_read_tile_grid for a text that is decoded already. */
vgdl_status vgdl_parse_tile_grid(const char *file, const char *text, const vgdl_tile_domain *domain,
                                 vgdl_grid *grid, vgdl_diagnostics *diagnostics);

/* The same checks for a grid that a caller made. */
vgdl_status vgdl_check_tile_grid(const vgdl_tile_domain *domain, const vgdl_grid *grid,
                                 vgdl_diagnostics *diagnostics);

/* Reads any text grid as a flat map, adding its characters to the set. */
vgdl_status vgdl_read_tilemap(const char *path, vgdl_tileset *tileset, vgdl_tilemap *map,
                              vgdl_diagnostics *diagnostics);

/* The rows of each layer from the lowest, with a blank line between layers; NULL without memory. */
char *vgdl_tilemap_text(const vgdl_tilemap *map, const vgdl_tileset *tileset);

bool vgdl_tile_domain_has(const vgdl_tile_domain *domain, uint32_t character);

#endif

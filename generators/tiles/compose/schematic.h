/* Sponge schematics, version 2: the .schem files of WorldEdit and other Minecraft tools. */
#ifndef VGDL_GENERATORS_TILES_COMPOSE_SCHEMATIC_H
#define VGDL_GENERATORS_TILES_COMPOSE_SCHEMATIC_H

#include "generators/tiles/compose/composition.h"

/* Appends the file to `out`. Columns run east, rows south and layers up. */
void vgdl_write_schematic(const vgdl_tilemap *map, const vgdl_palette_entry *palette,
                          int32_t tile_count, vgdl_buffer *out);

#endif

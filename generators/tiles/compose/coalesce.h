/* Cutting a map into boxes of one tile, so that a run of house tiles becomes one large house. */
#ifndef VGDL_GENERATORS_TILES_COMPOSE_COALESCE_H
#define VGDL_GENERATORS_TILES_COMPOSE_COALESCE_H

#include "generators/tiles/tilemap.h"

typedef enum vgdl_coalescing {
    VGDL_COALESCE_DISJOINT,
    VGDL_COALESCE_OVERLAPPING, /* as published: a box may grow over earlier ones */
    VGDL_COALESCE_OFF          /* each cell is a box */
} vgdl_coalescing;

typedef struct vgdl_tile_box {
    vgdl_extent corner, size;
    uint8_t tile;
} vgdl_tile_box;

/* Starts as {0}; release `items` with vgdl_free. */
typedef struct vgdl_tile_boxes {
    vgdl_tile_box *items;
    size_t count, capacity;
} vgdl_tile_boxes;

/* Covers the map, taking the tiles in order of number. False without memory. */
bool vgdl_coalesce(const vgdl_tilemap *map, vgdl_coalescing mode, vgdl_tile_boxes *boxes);

/* Sets every cell of a box that lies within the map to the box's tile. */
void vgdl_fill_tile_box(vgdl_tilemap *map, vgdl_tile_box box);

#endif

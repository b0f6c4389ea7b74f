/* A box of tile numbers: what the tile generators make and the fitness functions judge. */
#ifndef VGDL_GENERATORS_TILES_TILEMAP_H
#define VGDL_GENERATORS_TILES_TILEMAP_H

#include <vgdl/grid.h>

/* Rows change slowest and columns fastest, which is also the order in which generators work. */
typedef struct vgdl_tilemap {
    vgdl_extent size;
    uint8_t *tiles;
} vgdl_tilemap;

/* The character that stands for each tile number. */
typedef struct vgdl_tileset {
    int32_t count;
    uint32_t characters[VGDL_MAX_TILE_KINDS];
} vgdl_tileset;

static inline int32_t vgdl_extent_volume(vgdl_extent size) {
    return size.width * size.height * size.layers;
}

static inline uint8_t *vgdl_tile_at(const vgdl_tilemap *map, int32_t x, int32_t y, int32_t layer) {
    return &map->tiles[(y * map->size.layers + layer) * map->size.width + x];
}

/* All tile 0. Leaves {0} on failure. */
vgdl_status vgdl_tilemap_create(vgdl_tilemap *map, vgdl_extent size);
void vgdl_tilemap_clear(vgdl_tilemap *map);

/* `count` maps in one block, which vgdl_free releases; NULL without memory. */
vgdl_tilemap *vgdl_tilemaps_create(int32_t count, vgdl_extent size);

/* The number of a character, or -1. */
int32_t vgdl_tileset_find(const vgdl_tileset *tileset, uint32_t character);

/* The same, but adds a new character; -1 if the set is full. */
int32_t vgdl_tileset_include(vgdl_tileset *tileset, uint32_t character);
vgdl_tileset vgdl_tileset_of(const char *ascii);

/* Makes a grid of one layer's characters. */
vgdl_status vgdl_tilemap_to_grid(const vgdl_tilemap *map, int32_t layer,
                                 const vgdl_tileset *tileset, vgdl_grid *grid);

/* A grid for each layer; NULL without memory. */
vgdl_grid *vgdl_tilemap_to_layers(const vgdl_tilemap *map, const vgdl_tileset *tileset);
void vgdl_layers_free(vgdl_grid *layers, int32_t count);

/* Makes a flat map, adding new characters to the set. VGDL_ERROR_LIMIT if they do not fit. */
vgdl_status vgdl_tilemap_from_grid(vgdl_tilemap *map, vgdl_tileset *tileset, const vgdl_grid *grid);

/* The number of places at which two arrays of tiles differ. */
int32_t vgdl_count_differences(const uint8_t *a, const uint8_t *b, int32_t count);

/* Working memory that one thread reuses from level to level. Starts as {0}. A function that finds
 * no memory in it sets `failed` and gives a harmless result, so callers check only at the end. */
typedef struct vgdl_tile_scratch {
    int32_t *words;
    size_t capacity;
    bool failed;
} vgdl_tile_scratch;

/* Room for `count` words with any content, good until the next call; NULL without memory. */
int32_t *vgdl_tile_scratch_words(vgdl_tile_scratch *scratch, size_t count);
void vgdl_tile_scratch_clear(vgdl_tile_scratch *scratch);

#endif

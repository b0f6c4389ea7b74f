#include "generators/tiles/tilemap.h"

#include "support/memory.h"

#include <string.h>

bool vgdl_extent_allowed(vgdl_extent size) {
    return size.width >= 1 && size.height >= 1 && size.layers >= 1 &&
           size.width <= VGDL_MAX_TILE_SIDE && size.height <= VGDL_MAX_TILE_SIDE &&
           size.layers <= VGDL_MAX_TILE_SIDE &&
           (int64_t)size.width * size.height * size.layers <= VGDL_MAX_TILE_VOLUME;
}

vgdl_status vgdl_tilemap_create(vgdl_tilemap *map, vgdl_extent size) {
    *map = (vgdl_tilemap){0};
    if (!vgdl_extent_allowed(size)) {
        return VGDL_ERROR_LIMIT;
    }
    map->tiles = vgdl_allocate((size_t)vgdl_extent_volume(size), 1);
    if (!map->tiles) {
        return VGDL_ERROR_MEMORY;
    }
    map->size = size;
    return VGDL_OK;
}

void vgdl_tilemap_clear(vgdl_tilemap *map) {
    vgdl_free(map->tiles);
    *map = (vgdl_tilemap){0};
}

vgdl_tilemap *vgdl_tilemaps_create(int32_t count, vgdl_extent size) {
    size_t volume = (size_t)vgdl_extent_volume(size);
    vgdl_tilemap *maps = vgdl_allocate((size_t)count, sizeof *maps + volume);
    for (int32_t i = 0; maps && i < count; i++) {
        maps[i] = (vgdl_tilemap){size, (uint8_t *)&maps[count] + (size_t)i * volume};
    }
    return maps;
}

int32_t vgdl_tileset_find(const vgdl_tileset *tileset, uint32_t character) {
    for (int32_t tile = 0; tile < tileset->count; tile++) {
        if (tileset->characters[tile] == character) {
            return tile;
        }
    }
    return -1;
}

int32_t vgdl_tileset_include(vgdl_tileset *tileset, uint32_t character) {
    int32_t tile = vgdl_tileset_find(tileset, character);
    if (tile < 0 && tileset->count < VGDL_MAX_TILE_KINDS) {
        tile = tileset->count++;
        tileset->characters[tile] = character;
    }
    return tile;
}

vgdl_tileset vgdl_tileset_of(const char *ascii) {
    vgdl_tileset tileset = {0};
    for (; *ascii; ascii++) {
        vgdl_tileset_include(&tileset, (uint32_t)*ascii);
    }
    return tileset;
}

vgdl_status vgdl_tilemap_to_grid(const vgdl_tilemap *map, int32_t layer,
                                 const vgdl_tileset *tileset, vgdl_grid *grid) {
    vgdl_status status = vgdl_grid_create(grid, map->size.width, map->size.height, 0);
    for (int32_t y = 0; y < grid->height; y++) {
        for (int32_t x = 0; x < grid->width; x++) {
            *vgdl_grid_at(grid, x, y) = tileset->characters[*vgdl_tile_at(map, x, y, layer)];
        }
    }
    return status;
}

vgdl_grid *vgdl_tilemap_to_layers(const vgdl_tilemap *map, const vgdl_tileset *tileset) {
    vgdl_grid *layers = vgdl_allocate((size_t)map->size.layers, sizeof *layers);
    for (int32_t layer = 0; layers && layer < map->size.layers; layer++) {
        if (vgdl_tilemap_to_grid(map, layer, tileset, &layers[layer]) != VGDL_OK) {
            vgdl_layers_free(layers, layer);
            return NULL;
        }
    }
    return layers;
}

void vgdl_layers_free(vgdl_grid *layers, int32_t count) {
    for (int32_t layer = 0; layers && layer < count; layer++) {
        vgdl_grid_clear(&layers[layer]);
    }
    vgdl_free(layers);
}

vgdl_status vgdl_tilemap_from_grid(vgdl_tilemap *map, vgdl_tileset *tileset,
                                   const vgdl_grid *grid) {
    vgdl_status status = vgdl_tilemap_create(map, (vgdl_extent){grid->width, grid->height, 1});
    for (size_t i = 0; status == VGDL_OK && i < vgdl_grid_area(grid); i++) {
        int32_t tile = vgdl_tileset_include(tileset, grid->cells[i]);
        if (tile < 0) {
            vgdl_tilemap_clear(map);
            return VGDL_ERROR_LIMIT;
        }
        map->tiles[i] = (uint8_t)tile;
    }
    return status;
}

int32_t vgdl_count_differences(const uint8_t *a, const uint8_t *b, int32_t count) {
    const uint64_t ones = UINT64_C(0x0101010101010101);
    int32_t total = 0;
    int32_t i = 0;
    while (i + 8 <= count) {
        /* Eight tiles at a time. Tiles are below 128, so adding 127 to a byte of their difference
         * sets its top bit if it is not 0. After 31 rounds the eight sums still total under 256. */
        uint64_t sums = 0;
        for (int32_t round = 0; round < 31 && i + 8 <= count; round++, i += 8) {
            uint64_t from_a = 0;
            uint64_t from_b = 0;
            memcpy(&from_a, a + i, 8);
            memcpy(&from_b, b + i, 8);
            sums += (((from_a ^ from_b) + 127 * ones) >> 7) & ones;
        }
        total += (int32_t)((sums * ones) >> 56);
    }
    for (; i < count; i++) {
        total += a[i] != b[i];
    }
    return total;
}

int32_t *vgdl_tile_scratch_words(vgdl_tile_scratch *scratch, size_t count) {
    if (!VGDL_RESERVE(scratch->words, scratch->capacity, count)) {
        scratch->failed = true;
        return NULL;
    }
    return scratch->words;
}

void vgdl_tile_scratch_clear(vgdl_tile_scratch *scratch) {
    vgdl_free(scratch->words);
    *scratch = (vgdl_tile_scratch){0};
}

#include "generators/tiles/compose/coalesce.h"

#include "support/memory.h"

#include <string.h>

enum {
    COVERED = 255 /* no tile has this number */
};

static uint8_t *line_of(const vgdl_tilemap *map, vgdl_tile_box box, int32_t line) {
    return vgdl_tile_at(map, box.corner.width, box.corner.height + line / box.size.layers,
                        box.corner.layers + line % box.size.layers);
}

void vgdl_fill_tile_box(vgdl_tilemap *map, vgdl_tile_box box) {
    for (int32_t line = 0; line < box.size.height * box.size.layers; line++) {
        memset(line_of(map, box, line), box.tile, (size_t)box.size.width);
    }
}

static int32_t *along(vgdl_extent *extent, int32_t axis) {
    return axis == 0 ? &extent->height : axis == 1 ? &extent->layers : &extent->width;
}

/* Lengthens a box by one if the cells beyond that face are all of its tile. */
static bool grow(const vgdl_tilemap *map, vgdl_tile_box *box, int32_t axis) {
    vgdl_extent limit = map->size;
    vgdl_tile_box face = *box;
    *along(&face.corner, axis) += *along(&face.size, axis);
    *along(&face.size, axis) = 1;
    bool fits = *along(&face.corner, axis) < *along(&limit, axis);
    for (int32_t line = 0; fits && line < face.size.height * face.size.layers; line++) {
        for (int32_t x = 0; x < face.size.width; x++) {
            fits &= line_of(map, face, line)[x] == box->tile;
        }
    }
    *along(&box->size, axis) += fits;
    return fits;
}

static vgdl_tile_box box_from(const vgdl_tilemap *map, int32_t cell, bool grows) {
    int32_t line = cell / map->size.width;
    vgdl_tile_box box = {{cell % map->size.width, line / map->size.layers, line % map->size.layers},
                         {1, 1, 1},
                         map->tiles[cell]};
    while (grows) {
        grows = false;
        for (int32_t axis = 0; axis < 3; axis++) {
            grows |= grow(map, &box, axis);
        }
    }
    return box;
}

bool vgdl_coalesce(const vgdl_tilemap *map, vgdl_coalescing mode, vgdl_tile_boxes *boxes) {
    size_t volume = (size_t)vgdl_extent_volume(map->size);
    vgdl_tilemap left;
    if (vgdl_tilemap_create(&left, map->size) != VGDL_OK) {
        return false;
    }
    memcpy(left.tiles, map->tiles, volume);
    bool ok = true;
    for (int32_t tile = 0; ok && tile < VGDL_MAX_TILE_KINDS; tile++) {
        for (const uint8_t *at = memchr(left.tiles, tile, volume); ok && at;
             at = memchr(at, tile, volume - (size_t)(at - left.tiles))) {
            vgdl_tile_box box = box_from(mode == VGDL_COALESCE_OVERLAPPING ? map : &left,
                                         (int32_t)(at - left.tiles), mode != VGDL_COALESCE_OFF);
            vgdl_fill_tile_box(&left, (vgdl_tile_box){box.corner, box.size, COVERED});
            ok = VGDL_RESERVE(boxes->items, boxes->capacity, boxes->count + 1);
            if (ok) {
                boxes->items[boxes->count++] = box;
            }
        }
    }
    vgdl_tilemap_clear(&left);
    return ok;
}

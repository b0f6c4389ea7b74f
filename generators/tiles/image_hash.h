/* Perceptual hashes of a map seen as a grey picture whose pixels are its tile numbers. They give
 * the bits of Python's ImageHash, which the PCGNN paper used. Each is 0 if the scratch fails. */
#ifndef VGDL_GENERATORS_TILES_IMAGE_HASH_H
#define VGDL_GENERATORS_TILES_IMAGE_HASH_H

#include "generators/tiles/tilemap.h"

uint64_t vgdl_hash_average(const vgdl_tilemap *map, vgdl_tile_scratch *scratch);
uint64_t vgdl_hash_perceptual(const vgdl_tilemap *map, vgdl_tile_scratch *scratch);
uint64_t vgdl_hash_perceptual_simple(const vgdl_tilemap *map, vgdl_tile_scratch *scratch);
uint64_t vgdl_hash_wavelet(const vgdl_tilemap *map, vgdl_tile_scratch *scratch);

#endif

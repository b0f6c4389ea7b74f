/* Mario levels as text: the characters of the Mario AI Framework and of the Video Game Level
 * Corpus, which agree wherever both have one. */
#ifndef VGDL_GENERATORS_TILES_MARIO_LEVEL_H
#define VGDL_GENERATORS_TILES_MARIO_LEVEL_H

#include "generators/tiles/mario/tiles.h"

#include <vgdl/tiles.h>

typedef enum vgdl_mario_trait {
    VGDL_MARIO_BLOCKS = 1 << 0,
    VGDL_MARIO_KNOCKS = 1 << 1,     /* a hit from below acts on the cell above */
    VGDL_MARIO_HAS_COIN = 1 << 2,   /* once */
    VGDL_MARIO_SPAWNS = 1 << 3,     /* a Goomba */
    VGDL_MARIO_SIMPLIFIED = 1 << 4, /* the framework does more with it than we do */
    VGDL_MARIO_ONE_WAY = 1 << 5     /* stops only what comes down on it */
} vgdl_mario_trait;

typedef struct vgdl_mario_symbol {
    const char *characters;
    vgdl_mario_tile tile;
    uint8_t traits;
} vgdl_mario_symbol;

/* NULL for a character that neither format has. */
const vgdl_mario_symbol *vgdl_mario_symbol_of(uint32_t character);

vgdl_status vgdl_mario_write(const vgdl_tilemap *tiles, vgdl_mario_format format, vgdl_grid *grid);

/* Makes the seven tiles of a level in any format, less the end columns that vgdl_mario_write adds,
 * and the grid to play. That is the level itself, but a bare one gets the end columns. On failure
 * both are {0}. */
vgdl_status vgdl_mario_read(const vgdl_grid *level, vgdl_tilemap *tiles, vgdl_grid *playable);

#endif

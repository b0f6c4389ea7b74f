/* Mario levels as the PCGNN paper's seven tiles: the training test, and measures of shape. */
#ifndef VGDL_GENERATORS_TILES_MARIO_TILES_H
#define VGDL_GENERATORS_TILES_MARIO_TILES_H

#include "generators/tiles/tilemap.h"

typedef enum vgdl_mario_tile {
    VGDL_MARIO_EMPTY,
    VGDL_MARIO_SOLID,
    VGDL_MARIO_ENEMY,
    VGDL_MARIO_BRICK,
    VGDL_MARIO_QUESTION,
    VGDL_MARIO_COIN,
    VGDL_MARIO_TUBE
} vgdl_mario_tile;

/* The Mario AI Framework's character for each. */
#define VGDL_MARIO_CHARACTERS "-Xg#Qot"

enum {
    VGDL_MARIO_END_COLUMNS = 3, /* added on each side, to start and finish on */
    VGDL_MARIO_MIN_HEIGHT = 4
};

/* Whether a player who moves a whole tile at a time can cross the level, both when enemies block
 * and when they do not. A hundred times cheaper than the physics, and nearly always agrees. */
bool vgdl_mario_steppable(const vgdl_tilemap *level, vgdl_tile_scratch *scratch);

/* From 0 to 1: how near the mix of tiles at each height is to that of a side-scrolling level. */
double vgdl_mario_terrain(const vgdl_tilemap *level, vgdl_tile_scratch *scratch);

/* Harmless jumps as a share of jumps, gaps and enemies. */
double vgdl_mario_leniency(const vgdl_tilemap *level);

/* Writes a letter for the shape of each column: the text that compression distance compares. */
void vgdl_mario_features(const vgdl_tilemap *level, char *letters);

#endif

/* What a level of a VGDL game must have, and a generator that sees only a few cells at a time
 * cannot count on: a wall round it, one avatar for each player, a key for the door. */
#ifndef VGDL_GENERATORS_TILES_GAME_RULES_H
#define VGDL_GENERATORS_TILES_GAME_RULES_H

#include "generators/tiles/tilemap.h"

#include <vgdl/analysis.h>

typedef struct vgdl_tile_quota {
    uint32_t character;
    int32_t min, max;
    bool low;        /* belongs as low as it can go, like a cannon that only moves sideways */
    int32_t percent; /* of the cells: a further limit, which `min` overrides; 0 for none */
} vgdl_tile_quota;

/* {0} asks for nothing. */
typedef struct vgdl_game_rules {
    uint32_t background;
    uint32_t border; /* or 0 */
    int32_t quota_count;
    vgdl_tile_quota quotas[VGDL_MAX_TILE_KINDS];
} vgdl_game_rules;

/* The rules of a game, and the tiles to build its levels from; tile 0 is the background. */
void vgdl_game_rules_derive(vgdl_game_rules *rules, vgdl_tileset *tileset,
                            const vgdl_analysis *analysis);

/* The same for levels in the manner of examples: they choose the avatar's character, the
 * background and the border, and what every one of them has exactly once stays so. */
void vgdl_game_rules_follow(vgdl_game_rules *rules, const vgdl_analysis *analysis,
                            const vgdl_grid *examples, int32_t count);

/* Changes as few cells as it can. The seed picks which. */
void vgdl_game_rules_apply(const vgdl_game_rules *rules, uint64_t seed, vgdl_grid *level);

#endif

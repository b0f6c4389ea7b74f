/* A VGDL game as a PCGNN domain. */
#ifndef VGDL_GENERATORS_TILES_PCGNN_GAME_H
#define VGDL_GENERATORS_TILES_PCGNN_GAME_H

#include "generators/tiles/domain.h"
#include "generators/tiles/game_rules.h"

#include <vgdl/evaluate.h>

typedef struct vgdl_game_scorer {
    const vgdl_evaluator *evaluator;
    const vgdl_tileset *tileset;
    const vgdl_game_rules *rules;
    vgdl_stop stop;
} vgdl_game_scorer;

/* The level that a map stands for. */
vgdl_status vgdl_game_level(const vgdl_tilemap *map, const vgdl_tileset *tileset,
                            const vgdl_game_rules *rules, uint64_t seed, vgdl_grid *level);

/* From 0 to 1. A win counts for over half, and for more if it takes a while. */
double vgdl_game_level_score(const vgdl_evaluation *evaluation, vgdl_extent size);

vgdl_tile_scorer vgdl_scorer_by_playing(const vgdl_game_scorer *game);

#endif

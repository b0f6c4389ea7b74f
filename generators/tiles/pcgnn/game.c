#include "generators/tiles/pcgnn/game.h"

#include <math.h>

vgdl_status vgdl_game_level(const vgdl_tilemap *map, const vgdl_tileset *tileset,
                            const vgdl_game_rules *rules, uint64_t seed, vgdl_grid *level) {
    vgdl_status status = vgdl_tilemap_to_grid(map, 0, tileset, level);
    if (status == VGDL_OK) {
        vgdl_game_rules_apply(rules, seed, level);
    }
    return status;
}

double vgdl_game_level_score(const vgdl_evaluation *evaluation, vgdl_extent size) {
    if (!evaluation->winnable) {
        return evaluation->playable ? 0.1 : 0;
    }
    double long_enough = 3.0 * (size.width + size.height);
    return 0.6 + 0.4 * fmin(1, evaluation->factors[VGDL_FACTOR_TICKS] / long_enough);
}

static double score_by_playing(const void *context, const vgdl_tilemap *map, uint64_t seed,
                               vgdl_tile_scratch *scratch) {
    const vgdl_game_scorer *game = context;
    vgdl_evaluation evaluation = {0};
    vgdl_grid level;
    vgdl_status status = vgdl_game_level(map, game->tileset, game->rules, seed, &level);
    if (status == VGDL_OK) {
        status = vgdl_evaluate_grid(game->evaluator, &level, seed, game->stop, &evaluation, NULL);
    }
    scratch->failed |= status == VGDL_ERROR_MEMORY;
    vgdl_grid_clear(&level);
    return vgdl_game_level_score(&evaluation, map->size);
}

vgdl_tile_scorer vgdl_scorer_by_playing(const vgdl_game_scorer *game) {
    return (vgdl_tile_scorer){score_by_playing, game};
}

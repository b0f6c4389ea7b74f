/* A bundled game with its cast, and ways to look at the levels built for it. */
#ifndef VGDL_TESTS_GENERATORS_AUTO_FIXTURE_H
#define VGDL_TESTS_GENERATORS_AUTO_FIXTURE_H

#include "generators/methods/auto/blueprints/build.h"

#include <criterion/criterion.h>

/* It points into itself, so it cannot be copied. */
typedef struct stage {
    vgdl_game *game;
    vgdl_analysis *analysis;
    vgdl_level_wishes wishes;
    vgdl_blueprint_request request;
} stage;

void stage_open(stage *self, const char *bundled_game);
void stage_close(stage *self);

const vgdl_piece_kind *stage_piece(const stage *self, uint32_t character);

/* The first level from this seed on that comes out as planned. */
vgdl_grid stage_build(const stage *self, uint64_t seed);

int32_t count_cells(const vgdl_grid *grid, const char *characters);

/* How many cells with one of `wanted` can be walked to from the avatar, round those of `walls`. */
int32_t count_reachable(const vgdl_grid *grid, const char *wanted, const char *walls);

#endif

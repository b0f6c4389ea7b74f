/* A bundled game with its kinds of piece, and ways to look at the levels built for it. */
#ifndef VGDL_TESTS_GENERATORS_AUTO_FIXTURE_H
#define VGDL_TESTS_GENERATORS_AUTO_FIXTURE_H

#include "generators/methods/auto/blueprints/build.h"

#include <criterion/criterion.h>

/* It points into itself, so it cannot be copied. */
typedef struct fixture {
    vgdl_game *game;
    vgdl_analysis *analysis;
    vgdl_level_wishes wishes;
    vgdl_blueprint_request request;
} fixture;

/* Games of these tests, by the path that `fixture_open` takes. */
#define TEST_GAME(name) "../tests/generators/auto/games/" name

void fixture_open(fixture *self, const char *bundled_game);
void fixture_close(fixture *self);

const vgdl_piece_kind *fixture_piece(const fixture *self, uint32_t character);

/* The first level from this seed on that comes out as planned. */
vgdl_grid fixture_build(const fixture *self, uint64_t seed);

int32_t count_cells(const vgdl_grid *grid, const char *characters);

/* How many cells with one of `wanted` can be walked to from the avatar, round those of `walls`. */
int32_t count_reachable(const vgdl_grid *grid, const char *wanted, const char *walls);

#endif

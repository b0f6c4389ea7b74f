#include "tests/generators/auto/fixture.h"

#include "support/memory.h"

#include <stdio.h>
#include <string.h>

void fixture_open(fixture *self, const char *bundled_game) {
    char path[1024];
    snprintf(path, sizeof path, "%s/games/%s.txt", VGDL_SOURCE_DIR, bundled_game);
    *self = (fixture){.wishes = {.count = 1}, .request = {.wishes = &self->wishes}};
    cr_assert_eq(vgdl_game_load(path, NULL, &self->game, NULL), VGDL_OK, "%s", path);
    self->analysis = vgdl_analyse(vgdl_game_description(self->game));
    cr_assert_not_null(self->analysis);
    vgdl_kinds_read(&self->request.kinds, self->analysis);
}

void fixture_close(fixture *self) {
    vgdl_analysis_free(self->analysis);
    vgdl_game_free(self->game);
}

const vgdl_piece_kind *fixture_piece(const fixture *self, uint32_t character) {
    const vgdl_piece_kinds *kinds = &self->request.kinds;
    int32_t at = 0;
    while (at < kinds->piece_count && kinds->pieces[at].character != character) {
        at += 1;
    }
    cr_assert_lt(at, kinds->piece_count, "no piece for %c", (int)character);
    return &kinds->pieces[at];
}

vgdl_grid fixture_build(const fixture *self, uint64_t seed) {
    vgdl_random random = vgdl_random_seeded(seed);
    vgdl_grid grid = {0};
    double shortfall = 1;
    for (int32_t tries = 0; shortfall > 0; ++tries) {
        cr_assert_lt(tries, 200, "no blueprint comes out as planned");
        vgdl_blueprint blueprint;
        vgdl_blueprint_draw(&blueprint, &self->request, 0.5, &random);
        vgdl_grid_clear(&grid);
        cr_assert_eq(vgdl_build_level(&self->request, &blueprint, &grid, &shortfall), VGDL_OK);
    }
    return grid;
}

int32_t count_cells(const vgdl_grid *grid, const char *characters) {
    int32_t count = 0;
    for (size_t cell = 0; cell < vgdl_grid_area(grid); ++cell) {
        count += strchr(characters, (int)grid->cells[cell]) != NULL;
    }
    return count;
}

static int32_t walk(vgdl_grid *grid, int32_t x, int32_t y, const char *wanted, const char *walls) {
    if (!vgdl_grid_contains(grid, x, y) || strchr(walls, (int)*vgdl_grid_at(grid, x, y))) {
        return 0;
    }
    int32_t count = strchr(wanted, (int)*vgdl_grid_at(grid, x, y)) != NULL;
    *vgdl_grid_at(grid, x, y) = (uint32_t)walls[0];
    for (vgdl_direction way = VGDL_DIRECTION_UP; way < VGDL_DIRECTION_NONE; ++way) {
        count += walk(grid, x + vgdl_direction_x(way), y + vgdl_direction_y(way), wanted, walls);
    }
    return count;
}

int32_t count_reachable(const vgdl_grid *grid, const char *wanted, const char *walls) {
    vgdl_grid trodden;
    cr_assert_eq(vgdl_grid_clone(&trodden, grid), VGDL_OK);
    int32_t start = 0;
    while (grid->cells[start] != 'A') {
        start += 1;
    }
    int32_t count = walk(&trodden, start % grid->width, start / grid->width, wanted, walls);
    vgdl_grid_clear(&trodden);
    return count;
}

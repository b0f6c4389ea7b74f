#include "tests/generators/auto/search_fixture.h"

#include "generators/run/config.h"

enum {
    AGENT_STEPS = 50,
    SEARCH_EFFORT = 25000
};

void search_fixture_open(search_fixture *self, const char *bundled_game, vgdl_level_wishes wishes) {
    *self = (search_fixture){0};
    fixture_open(&self->base, bundled_game);
    self->base.wishes = wishes;
    self->problem =
        (vgdl_problem){.game = self->base.game, .analysis = self->base.analysis, .wishes = wishes};
    cr_assert_eq(vgdl_game_model_create(&self->model, &self->problem), VGDL_OK);
    cr_assert_eq(vgdl_assessor_create(&self->assessor, &self->model, AGENT_STEPS, NULL), VGDL_OK);
    self->assessor.search_effort = SEARCH_EFFORT;
}

void search_fixture_close(search_fixture *self) {
    vgdl_assessor_clear(&self->assessor);
    vgdl_game_model_clear(&self->model);
    fixture_close(&self->base);
}

vgdl_grid grid_of(const char *rows) {
    vgdl_grid grid = {0};
    cr_assert_eq(vgdl_read_rows(&rows, &grid), VGDL_OK);
    return grid;
}

vgdl_design design_of(vgdl_grid grid) {
    return (vgdl_design){.grid = grid,
                         .blueprint = {.width = grid.width, .height = grid.height},
                         .max_threats = NO_LIMIT,
                         .max_steps = NO_LIMIT};
}

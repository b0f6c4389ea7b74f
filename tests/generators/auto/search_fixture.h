/* A bundled game as the search of auto sees it. */
#ifndef VGDL_TESTS_GENERATORS_AUTO_SEARCH_FIXTURE_H
#define VGDL_TESTS_GENERATORS_AUTO_SEARCH_FIXTURE_H

#include "generators/methods/auto/assessment.h"
#include "tests/generators/auto/fixture.h"

/* It points into itself, so it cannot be copied. */
typedef struct search_fixture {
    fixture base;
    vgdl_problem problem;
    vgdl_game_model model;
    vgdl_assessor assessor;
} search_fixture;

void search_fixture_open(search_fixture *self, const char *bundled_game, vgdl_level_wishes wishes);
void search_fixture_close(search_fixture *self);

vgdl_grid grid_of(const char *rows);

/* Without limits, and with a plain blueprint. It takes the grid over. */
vgdl_design design_of(vgdl_grid grid);

#endif

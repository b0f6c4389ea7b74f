#include "generators/methods/auto/population.h"

#include "tests/generators/auto/search_fixture.h"

static const uint64_t top_row = 0xFF;
static const uint64_t bottom_row = UINT64_C(0xFF) << 56;
static const uint64_t left_column = UINT64_C(0x0101010101010101);

/* `level` stands for the grid. */
static void receive(vgdl_population *population, int64_t number, uint32_t level, bool won,
                    double merit, uint64_t route) {
    vgdl_lineage lineage = {.number = number, .won = won, .merit = merit, .route_signature = route};
    cr_assert_eq(vgdl_grid_create(&lineage.design.grid, 1, 1, level), VGDL_OK);
    vgdl_candidate candidate = {.evaluation.winnable = won};
    cr_assert_eq(vgdl_grid_clone(&candidate.grid, &lineage.design.grid), VGDL_OK);
    cr_assert_eq(vgdl_population_receive(population, &lineage, &candidate), VGDL_OK);
    vgdl_candidate_clear(&candidate);
}

static void expect_choice(const vgdl_population *population, const char *levels) {
    const vgdl_member *chosen[VGDL_MAX_GENERATED];
    char actual[VGDL_MAX_GENERATED + 1] = "";
    for (int32_t i = vgdl_population_choose(population, chosen); i-- > 0;) {
        actual[i] = (char)chosen[i]->candidate.grid.cells[0];
    }
    cr_expect_str_eq(actual, levels);
}

Test(auto_population, prefers_a_level_that_is_played_differently) {
    vgdl_population population = {.wanted = 2};
    receive(&population, 0, 'a', true, 50, top_row);
    receive(&population, 1, 'b', true, 49.9, top_row);
    expect_choice(&population, "ab");
    receive(&population, 2, 'c', true, 49.8, bottom_row); /* a mirror image */
    expect_choice(&population, "ab");
    receive(&population, 3, 'd', true, 49, left_column);
    expect_choice(&population, "ad");
    vgdl_population_clear(&population);
}

Test(auto_population, never_has_fewer_winnable_levels) {
    vgdl_population population = {.wanted = 2};
    receive(&population, 0, 'a', true, -500, top_row);
    receive(&population, 1, 'b', true, -600, top_row);
    receive(&population, 1, 'a', true, 0, top_row);
    expect_choice(&population, "ab");
    receive(&population, 1, 'c', false, 0, top_row);
    expect_choice(&population, "ab");
    for (int32_t number = 2; number < 200; ++number) {
        receive(&population, number, 'z' + (uint32_t)number, false, -200, 0);
    }
    expect_choice(&population, "ab");
    cr_expect_lt(population.count, 100);
    vgdl_population_clear(&population);
}

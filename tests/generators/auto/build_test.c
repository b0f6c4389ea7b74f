#include "tests/generators/auto/fixture.h"

#include "support/memory.h"

enum {
    SEEDS = 12
};

static void for_each_level(const char *name, void (*check)(const vgdl_grid *grid)) {
    fixture game;
    fixture_open(&game, name);
    for (uint64_t seed = 0; seed < SEEDS; ++seed) {
        vgdl_grid grid = fixture_build(&game, seed);
        cr_expect_eq(count_cells(&grid, "A"), 1, "%s", name);
        check(&grid);
        vgdl_grid_clear(&grid);
    }
    fixture_close(&game);
}

static void check_quest(const vgdl_grid *grid) {
    cr_expect_eq(count_cells(grid, "k"), 1);
    cr_expect_eq(count_cells(grid, "G"), 1);
    cr_expect_eq(count_cells(grid, " "), 0);
    cr_expect_eq(count_reachable(grid, ".kbrs", "wG"), count_cells(grid, ".kbrs"));
}

Test(auto_build, a_quest_has_one_key_one_door_and_nothing_sealed_off) {
    for_each_level("zelda", check_quest);
}

static void check_gates(const vgdl_grid *grid) {
    cr_expect_eq(count_reachable(grid, "G", "wb"), 0);
    cr_expect_eq(count_reachable(grid, "G", "w"), 1);
    cr_expect_geq(count_reachable(grid, "m", "wb"), 1);
}

Test(auto_build, gates_bar_the_way_and_a_key_lies_before_them) {
    for_each_level("firecaster", check_gates);
}

static void check_portals(const vgdl_grid *grid) {
    cr_expect_eq(count_reachable(grid, "G", "w"), 0);
    cr_expect_eq(count_reachable(grid, "BO", "wx"), 1);
    cr_expect_eq(count_cells(grid, "B"), count_cells(grid, "b"));
    cr_expect_eq(count_cells(grid, "O"), count_cells(grid, "o"));
}

Test(auto_build, only_portals_lead_to_the_finish) {
    for_each_level("portals", check_portals);
}

static void check_lanes(const vgdl_grid *grid) {
    int32_t rivers = 0;
    for (int32_t y = 0; y < grid->height; ++y) {
        const vgdl_grid row = {grid->width, 1, vgdl_grid_at(grid, 0, y)};
        int32_t counts = (count_cells(&row, "a") > 0) + (count_cells(&row, "b") > 0) +
                         (count_cells(&row, "c") > 0) + (count_cells(&row, "d") > 0);
        int32_t wet = count_cells(&row, "~=Mm");
        cr_expect_leq(counts, 1);
        cr_expect(wet == 0 || (wet == grid->width && row.cells[grid->width - 1] == 'M'));
        rivers += wet > 0;
    }
    cr_expect_geq(rivers, 1);
}

Test(auto_build, traffic_keeps_to_lanes_and_each_river_has_a_source) {
    for_each_level("frogs", check_lanes);
}

static void check_gallery(const vgdl_grid *grid) {
    const vgdl_grid top = {grid->width, 1, grid->cells};
    const vgdl_grid bottom = {grid->width, 1, vgdl_grid_at(grid, 0, grid->height - 1)};
    cr_expect_eq(count_cells(&bottom, "A"), 1);
    cr_expect_geq(count_cells(&top, "hH"), 1);
    cr_expect_eq(count_cells(&top, "hH"), count_cells(grid, "hH"));
}

Test(auto_build, a_sliding_avatar_faces_what_it_shoots) {
    for_each_level("aliens", check_gallery);
}

static void check_mine(const vgdl_grid *grid) {
    cr_expect_geq(count_cells(grid, "g"), 9);
    cr_expect_gt(count_cells(grid, "."), count_cells(grid, "-"));
    for (int32_t cell = 0; cell + grid->width < grid->width * grid->height; ++cell) {
        cr_expect(grid->cells[cell] != 'O' || (grid->cells[cell + grid->width] != '-' &&
                                               grid->cells[cell + grid->width] != 'A'));
    }
}

Test(auto_build, a_mine_has_enough_gems_and_no_rock_in_mid_air) {
    for_each_level("boulderdash", check_mine);
}

static void check_duel(const vgdl_grid *grid) {
    int32_t area = grid->width * grid->height;
    bool turned = true;
    bool mirrored = true;
    for (int32_t cell = 0; cell < area; ++cell) {
        uint32_t here = grid->cells[cell];
        uint32_t image = here == 'A' ? 'B' : here == 'B' ? 'A' : here;
        turned &= grid->cells[area - 1 - cell] == image;
        mirrored &= grid->cells[cell + grid->width - 1 - 2 * (cell % grid->width)] == image;
    }
    cr_expect(turned || mirrored);
}

Test(auto_build, two_players_get_equal_halves) {
    for_each_level("harvest", check_duel);
}

Test(auto_build, any_size_and_any_variation_gives_a_level_of_that_size_or_none) {
    static const char *const games[] = {"frogs",   "camelRace", "eggomania", "digdug",    "pacman",
                                        "portals", "seaquest",  "harvest",   "thesnowman"};
    static const int32_t sizes[][2] = {{1, 1}, {2, 1}, {1, 7}, {3, 3}, {4, 4}, {12, 2}, {10, 8}};
    vgdl_random random = vgdl_random_seeded(1);
    for (size_t i = 0; i < VGDL_COUNT_OF(games) * VGDL_COUNT_OF(sizes); ++i) {
        fixture game;
        fixture_open(&game, games[i / VGDL_COUNT_OF(sizes)]);
        game.wishes.width = sizes[i % VGDL_COUNT_OF(sizes)][0];
        game.wishes.height = sizes[i % VGDL_COUNT_OF(sizes)][1];
        vgdl_blueprint blueprint;
        for (int32_t round = 0; round < 20; ++round) {
            if (round % 10 == 0) {
                vgdl_blueprint_draw(&blueprint, &game.request, 0.5, &random);
            } else if (round % 10 == 6) {
                vgdl_blueprint_improvise(&blueprint, &game.request, &random);
            } else {
                vgdl_blueprint_vary(&blueprint, &game.request, round % 3 - 1, &random);
            }
            vgdl_grid grid;
            double shortfall = 0;
            cr_assert_eq(vgdl_build_level(&game.request, &blueprint, &grid, &shortfall), VGDL_OK);
            cr_expect(!grid.cells ||
                      (grid.width == game.wishes.width && grid.height == game.wishes.height &&
                       count_cells(&grid, "A") == 1));
            vgdl_grid_clear(&grid);
        }
        fixture_close(&game);
    }
}

Test(auto_build, what_rides_on_rails_gets_a_closed_circuit) {
    fixture game;
    fixture_open(&game, TEST_GAME("tram"));
    for (uint64_t seed = 0; seed < 10; ++seed) {
        vgdl_grid grid = fixture_build(&game, seed);
        const int32_t right = grid.width - 2;
        const int32_t bottom = grid.height - 2;
        cr_expect_eq(*vgdl_grid_at(&grid, 1, 1), '3');
        cr_expect_eq(*vgdl_grid_at(&grid, 1, bottom), '4');
        cr_expect_eq(*vgdl_grid_at(&grid, right, bottom), '1');
        cr_expect_eq(*vgdl_grid_at(&grid, right, 1), '2');
        cr_expect_eq(count_cells(&grid, "=NWSE"), 2 * (right + bottom) - 8);
        vgdl_grid_clear(&grid);
    }
    fixture_close(&game);
}

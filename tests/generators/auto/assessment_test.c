#include "generators/methods/auto/edits.h"
#include "generators/methods/auto/lineage.h"
#include "support/memory.h"
#include "tests/generators/auto/search_fixture.h"

#include <math.h>

enum {
    EDITS = 40
};

static vgdl_assessment parent, whole, bounded;

static void assess_rows(search_fixture *game, const char *rows, vgdl_assessment *result) {
    vgdl_design design = design_of(grid_of(rows));
    vgdl_assess(&game->assessor, &design, NULL, -INFINITY, result);
    vgdl_grid_clear(&design.grid);
}

Test(auto_assessment, a_key_that_is_needed_beats_a_door_that_can_be_walked_round) {
    search_fixture game;
    search_fixture_open(&game, "../tests/cli/auto/switches", (vgdl_level_wishes){.count = 1});
    vgdl_assessment *needed = &whole;
    vgdl_assessment *avoidable = &bounded;
    assess_rows(&game,
                "wwwwwwwwwwwww\nwA....w.....w\nw.....R.....w\nw.....w.....w\nwr....w....Xw\n"
                "wwwwwwwwwwwww\n",
                needed);
    assess_rows(&game,
                "wwwwwwwwwwwww\nwA....w.....w\nw.....R.....w\nw...........w\nwr....w....Xw\n"
                "wwwwwwwwwwwww\n",
                avoidable);
    cr_assert(needed->won && needed->exact && avoidable->won);
    const int32_t key = game.model.models[vgdl_kind_of_character(&game.model, 'r')].group;
    cr_expect_gt(needed->kind_credits[key], 0);
    cr_expect_leq(avoidable->kind_credits[key], 0);
    cr_expect_gt(needed->merit, avoidable->merit + VGDL_KIND_WEIGHT);

    assess_rows(&game, "wwwwwww\nwA.R.Xw\nw..w.rw\nwwwwwww\n", &parent);
    cr_expect(parent.playable && !parent.won && parent.merit < avoidable->merit);
    search_fixture_close(&game);
}

Test(auto_assessment, a_threshold_never_changes_an_accepted_merit) {
    static const char *const games[] = {"zelda", "sokoban", "portals", "missilecommand"};
    for (size_t i = 0; i < VGDL_COUNT_OF(games); ++i) {
        search_fixture game;
        search_fixture_open(&game, games[i], (vgdl_level_wishes){.count = 1});
        vgdl_assessor *assessor = &game.assessor;
        vgdl_random random = vgdl_random_seeded(i);
        vgdl_design first = {0};
        vgdl_design design = {0};
        parent.won = false;
        for (uint64_t seed = 0; !parent.won; ++seed) {
            cr_assert_lt(seed, 50, "%s", games[i]);
            vgdl_grid_clear(&first.grid);
            first = design_of(fixture_build(&game.base, seed));
            vgdl_assess(assessor, &first, NULL, -INFINITY, &parent);
        }
        int32_t accepted = 0;
        for (int32_t edit = 0; edit < EDITS; ++edit) {
            cr_assert_eq(vgdl_design_copy(&design, &first), VGDL_OK);
            vgdl_apply_edit(&game.model, vgdl_pick_edit(&game.model, &parent, &random), &parent,
                            &design, &random, &assessor->memory.failed);
            vgdl_assess(assessor, &design, &parent, -INFINITY, &whole);
            cr_expect_not(vgdl_assess(assessor, &design, &parent, whole.merit + 0.01, &bounded));
            if (vgdl_assess(assessor, &design, &parent, whole.merit - 0.01, &bounded)) {
                cr_expect_eq(bounded.merit, whole.merit, "%s, edit %d", games[i], edit);
                accepted += 1;
            }
        }
        cr_expect_gt(accepted, 0, "%s", games[i]);
        vgdl_grid_clear(&design.grid);
        vgdl_grid_clear(&first.grid);
        search_fixture_close(&game);
    }
}

static double credit_of(const search_fixture *game, const vgdl_assessment *assessment,
                        uint32_t character) {
    return assessment
        ->kind_credits[game->model.models[vgdl_kind_of_character(&game->model, character)].group];
}

Test(auto_assessment, a_reward_off_the_route_earns_its_place_and_a_cannon_does_not) {
    search_fixture game;
    search_fixture_open(&game, TEST_GAME("vault"), (vgdl_level_wishes){.count = 1});
    assess_rows(&game, "wwwwwwwww\nw.v...v.w\nw....wwww\nwc......w\nwA.....Xw\nwwwwwwwww\n",
                &whole);
    cr_assert(whole.won);
    cr_expect_gt(credit_of(&game, &whole, 'c'), 0);
    cr_expect_eq(whole.shape.threats, 1);
    cr_expect(vgdl_is_idle_cell(&whole.shape, 9 + 6), "it fires into a wall");
    cr_expect_not(vgdl_is_idle_cell(&whole.shape, 9 + 2));
    cr_expect_not(vgdl_is_idle_cell(&whole.shape, 3 * 9 + 1));
    search_fixture_close(&game);
}

Test(auto_assessment, a_patrol_that_jams_against_a_wall_is_a_flaw) {
    search_fixture game;
    search_fixture_open(&game, TEST_GAME("tram"), (vgdl_level_wishes){.count = 1});
    static const char *const levels[] = {"wwwwwwwwwww\nw3=W=====2w\nw=.......=w\nw=.......=w\nw=..."
                                         "..A.=w\nw4=======1w\nwwwwwwwwwww\n",
                                         "wwwwwwwwwww\nw=w=W=====w\nw=.......=w\nw=.......=w\nw=..."
                                         "..A.=w\nw=========w\nwwwwwwwwwww\n"};
    for (size_t i = 0; i < VGDL_COUNT_OF(levels); ++i) {
        /* Pressure is measured along any play, so let it be one that lasts. */
        vgdl_design design = design_of(grid_of(levels[i]));
        vgdl_assess(&game.assessor, &design, NULL, -INFINITY, &whole);
        cr_assert(whole.won);
        vgdl_loaded_level loaded =
            vgdl_load_for_test(&game.assessor, game.base.game, &design.grid, 0);
        whole.replay = (vgdl_replay){.player_count = 1, .length = 100};
        whole.stalling = 0;
        vgdl_measure_pressure(&game.assessor, &design, loaded.state, &whole);
        cr_expect_eq(whole.stalling > 0.5, i == 1, "level %zu: %g", i, whole.stalling);
        vgdl_loaded_level_clear(&loaded);
        vgdl_grid_clear(&design.grid);
    }
    search_fixture_close(&game);
}

Test(auto_assessment, the_agents_win_is_tried_without_each_kind_too) {
    search_fixture game;
    search_fixture_open(&game, "../tests/cli/auto/switches", (vgdl_level_wishes){.count = 1});
    static const char *const levels[] = {"wwwwwwwwwwwww\nwA....w.....w\nw.....R.....w\nw.....w....."
                                         "w\nwr....w....Xw\nwwwwwwwwwwwww\n",
                                         "wwwwwwwwwwwww\nwA.........Xw\nw.....w.....w\nw.....R....."
                                         "w\nwr....w.....w\nwwwwwwwwwwwww\n"};
    for (size_t i = 0; i < VGDL_COUNT_OF(levels); ++i) {
        vgdl_design design = design_of(grid_of(levels[i]));
        design.needs_agent = true;
        vgdl_assess(&game.assessor, &design, NULL, -INFINITY, &whole);
        cr_assert(whole.won && !whole.exact);
        cr_expect_eq(credit_of(&game, &whole, 'r') > 0, i == 0, "level %zu", i);
        vgdl_grid_clear(&design.grid);
    }
    search_fixture_close(&game);
}

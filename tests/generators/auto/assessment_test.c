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
            vgdl_edit_design(&game.model, &parent, &design, &random, &assessor->memory.failed);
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

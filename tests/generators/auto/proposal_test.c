#include "generators/methods/auto/proposal.h"

#include "generators/methods/auto/lineage.h"
#include "support/memory.h"
#include "tests/generators/auto/search_fixture.h"

#include <math.h>
#include <string.h>

enum {
    PROPOSALS = 150,
    AREA = 11 * 7
};

static vgdl_assessment parent, child;

Test(auto_proposal, screening_gives_more_edits_that_are_worth_keeping) {
    search_fixture game;
    search_fixture_open(&game, TEST_GAME("vault"), (vgdl_level_wishes){.count = 1});
    vgdl_design first = design_of(grid_of("wwwwwwwwwww\nwA...w...bw\nw....w....w\nw.b.......w\n"
                                          "w....w..b.w\nwb...w...Xw\nwwwwwwwwwww\n"));
    vgdl_assess(&game.assessor, &first, NULL, -INFINITY, &parent);
    cr_assert(parent.won);
    uint8_t uses[AREA];
    memcpy(uses, game.assessor.uses, sizeof uses);
    static const int32_t rivals[] = {1, 12};
    int32_t kept[VGDL_COUNT_OF(rivals)] = {0};
    vgdl_design design = {0};
    for (size_t i = 0; i < VGDL_COUNT_OF(rivals); ++i) {
        vgdl_random random = vgdl_random_seeded(1);
        for (int32_t k = 0; k < PROPOSALS; ++k) {
            cr_assert(vgdl_propose_edit(&game.assessor, &first, &parent, uses, rivals[i], &random,
                                        &design));
            cr_assert_eq(count_cells(&design.grid, "A"), 1);
            kept[i] += vgdl_assess(&game.assessor, &design, &parent, parent.merit, &child);
        }
    }
    cr_expect_gt(kept[1], kept[0] * 5 / 4, "%d against %d", kept[1], kept[0]);
    vgdl_grid_clear(&design.grid);
    vgdl_grid_clear(&first.grid);
    search_fixture_close(&game);
}

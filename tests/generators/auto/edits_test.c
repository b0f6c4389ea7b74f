#include "generators/methods/auto/edits.h"

#include "generators/methods/auto/lineage.h"
#include "support/memory.h"
#include "tests/generators/auto/search_fixture.h"

#include <math.h>

enum {
    WALKS = 60,
    EDITS_TO_A_WALK = 25
};

typedef void edit_check(const search_fixture *game, const vgdl_grid *first, const vgdl_grid *now);

/* Edits the design at random, from its start again and again, and clears it. */
static void check_edits(search_fixture *game, vgdl_design first, edit_check *check) {
    static vgdl_assessment assessment;
    vgdl_random random = vgdl_random_seeded(1);
    vgdl_design design = {0};
    int32_t changes = 0;
    bool failed = false;
    vgdl_assess(&game->assessor, &first, NULL, -INFINITY, &assessment);
    for (int32_t walk = 0; walk < WALKS; ++walk) {
        cr_assert_eq(vgdl_design_copy(&design, &first), VGDL_OK);
        /* The assessment's cells are those of the first size. */
        for (int32_t i = 0;
             i < EDITS_TO_A_WALK && vgdl_grid_area(&design.grid) == vgdl_grid_area(&first.grid);
             ++i) {
            changes +=
                vgdl_apply_edit(&game->model, vgdl_pick_edit(&game->model, &assessment, &random),
                                &assessment, &design, &random, &failed);
            cr_assert_eq(count_cells(&design.grid, "A"), 1);
            check(game, &first.grid, &design.grid);
        }
    }
    cr_expect(!failed && changes > WALKS);
    vgdl_grid_clear(&design.grid);
    vgdl_grid_clear(&first.grid);
    search_fixture_close(game);
}

static void check_frame(const search_fixture *game, const vgdl_grid *first, const vgdl_grid *now) {
    (void)first;
    for (int32_t cell = 0; cell < now->width * now->height; ++cell) {
        int32_t x = cell % now->width;
        int32_t y = cell / now->width;
        if (x == 0 || y == 0 || x == now->width - 1 || y == now->height - 1) {
            cr_assert_eq(now->cells[cell], game->model.kinds->wall);
        }
    }
}

static void check_size(const search_fixture *game, const vgdl_grid *first, const vgdl_grid *now) {
    (void)game;
    cr_assert(now->width == first->width && now->height == first->height);
}

static void check_kept(const search_fixture *game, const vgdl_grid *first, const vgdl_grid *now) {
    const vgdl_grid *keep = game->problem.wishes.keep;
    check_size(game, first, now);
    for (size_t cell = 0; cell < vgdl_grid_area(keep); ++cell) {
        cr_assert(keep->cells[cell] == VGDL_OPEN_CELL || now->cells[cell] == keep->cells[cell]);
    }
}

static void check_mirror(const search_fixture *game, const vgdl_grid *first, const vgdl_grid *now) {
    check_size(game, first, now);
    for (int32_t y = 0; y < now->height; ++y) {
        for (int32_t x = 0; x < now->width; ++x) {
            uint32_t cell = *vgdl_grid_at(now, x, y);
            cr_assert_eq(*vgdl_grid_at(now, now->width - 1 - x, y), cell == 'A'   ? 'B'
                                                                    : cell == 'B' ? 'A'
                                                                                  : cell);
        }
    }
}

Test(auto_edits, keep_the_frame_and_the_avatar) {
    static const char *const games[] = {"zelda", "sokoban", "portals", "butterflies"};
    for (size_t i = 0; i < VGDL_COUNT_OF(games); ++i) {
        search_fixture game;
        search_fixture_open(&game, games[i], (vgdl_level_wishes){.count = 1});
        check_edits(&game, design_of(fixture_build(&game.base, 1)), check_frame);
    }
}

Test(auto_edits, keep_a_size_that_was_asked_for) {
    search_fixture game;
    search_fixture_open(&game, "sokoban", (vgdl_level_wishes){.count = 1, .width = 9, .height = 8});
    check_edits(&game, design_of(fixture_build(&game.base, 1)), check_size);
}

Test(auto_edits, keep_what_the_user_drew) {
    vgdl_grid keep = grid_of("wwwwwwwww\nwA??w???w\nw?.?????w\nw???r???w\nw??????Gw\nwwwwwwwww\n");
    search_fixture game;
    search_fixture_open(&game, "zelda", (vgdl_level_wishes){.count = 1, .keep = &keep});
    vgdl_grid level = grid_of("wwwwwwwww\nwA..w...w\nw.......w\nwk..r...w\nw......Gw\nwwwwwwwww\n");
    check_edits(&game, design_of(level), check_kept);
    vgdl_grid_clear(&keep);
}

Test(auto_edits, keep_the_halves_of_two_players_equal) {
    search_fixture game;
    search_fixture_open(&game, "harvest", (vgdl_level_wishes){.count = 1});
    vgdl_design design =
        design_of(grid_of("wwwwwwwww\nwA.....Bw\nw.a.M.a.w\nw..w.w..w\nw.a...a.w\nwwwwwwwww\n"));
    design.blueprint.symmetry = SYMMETRY_MIRROR;
    check_edits(&game, design, check_mirror);
}

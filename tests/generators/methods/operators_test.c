#include "generators/methods/common/selection.h"
#include "generators/methods/constructive/constructive.h"
#include "generators/methods/genetic/operators.h"
#include "tests/generators/methods/workbench.h"

#include <math.h>

TestSuite(operators, .fini = workbench_close);

Test(operators, universal_sampling_reads_evenly_spaced_pointers) {
    int32_t chosen[5];
    /* The weights end at 1, 1, 7 and 10; the pointers are at 0.5, 2.5, 4.5, 6.5 and 8.5. */
    vgdl_sample_universally((double[]){1, 0, 6, 3}, 4, 0.25, 5, chosen);
    cr_expect_arr_eq(chosen, ((int32_t[]){0, 2, 2, 2, 3}), sizeof chosen);
    vgdl_sample_universally((double[]){1, 0, 6, 3}, 4, 0.5, 5, chosen);
    cr_expect_arr_eq(chosen, ((int32_t[]){2, 2, 2, 3, 3}), sizeof chosen);
    vgdl_sample_universally((double[]){0, 0, 0, 0, 0}, 5, 0.5, 5, chosen);
    cr_expect_arr_eq(chosen, ((int32_t[]){0, 1, 2, 3, 4}), sizeof chosen);
}

Test(operators, weights_are_heights_above_the_floor_or_the_least) {
    double values[] = {0.5, -0.25};
    vgdl_shift_to_weights(values, 2, -1, 0.01);
    cr_expect_float_eq(values[0], 1.51, 1e-12);
    double lower[] = {100, -300};
    vgdl_shift_to_weights(lower, 2, 0, 0);
    cr_expect(lower[0] == 400 && lower[1] == 0);
}

Test(operators, the_upper_bound_favours_what_was_tried_least) {
    /* sqrt(2 * ln(100) / 4) = 1.51743 */
    cr_expect_float_eq(vgdl_upper_bound(0.3, sqrt(2), 4, 100), 1.81743, 1e-5);
    cr_expect_gt(vgdl_upper_bound(0, sqrt(2), 1, 100), vgdl_upper_bound(1, sqrt(2), 50, 100));
}

Test(operators, a_flood_stops_at_walls) {
    const vgdl_analysis *analysis = workbench_open(workbench_cave);
    vgdl_canvas canvas = vgdl_canvas_of(analysis, workbench_grid("c.w.\n.w..\n"), false);
    bool unreached[8];
    int32_t region[8];
    cr_expect_eq(vgdl_canvas_flood(&canvas, 0, 'w', unreached, region), 3);
    cr_expect(!unreached[4] && unreached[3]);
}

Test(operators, sides_follow_the_number_of_leaf_types) {
    const vgdl_analysis *analysis = workbench_open(workbench_cave); /* six, with the wall */
    vgdl_random random = vgdl_random_seeded(1);
    int32_t seen = 0;
    for (int32_t i = 0; i < 200; ++i) {
        seen |= 1 << vgdl_draw_side(analysis, 0.75, 1.5, 2, 0, &random);
    }
    cr_expect_eq(seen, 0x7C0, "4.5 to 9 rounds down to 4..8, and the frame adds 2");
    cr_expect_eq(vgdl_draw_side(analysis, 10, 10, 0, 0, &random), 18);
}

Test(operators, the_constructive_budget_follows_the_weights) {
    const vgdl_analysis *analysis = workbench_open(workbench_cave);
    vgdl_random random = vgdl_random_seeded(1);
    /* Wall, coin, spike and door weigh 2 * 2 each and the avatar 1 * 5; only the floor is needless.
     * The cover is 0.1 * 0.9 * 9 / 13 + 0.05, split as 4 / 21 + 0.05 twice and 8 / 21 + 0.05. */
    const double expected[VGDL_GROUP_COUNT] = {0.029616, 0.029616, 0.053075, 0};
    double means[VGDL_GROUP_COUNT] = {0};
    for (int32_t i = 0; i < 1000; ++i) {
        double shares[VGDL_GROUP_COUNT];
        vgdl_constructive_shares(analysis, VGDL_CONSTRUCTIVE_COVER, &random, shares);
        for (int32_t group = 0; group < VGDL_GROUP_COUNT; ++group) {
            means[group] += shares[group] / 1000;
        }
    }
    for (int32_t group = 0; group < VGDL_GROUP_COUNT; ++group) {
        cr_expect_float_eq(means[group], expected[group], 1e-4);
    }
}

Test(operators, constructed_levels_are_connected_and_have_their_goal) {
    const vgdl_analysis *analysis = workbench_open(workbench_cave);
    vgdl_random random = vgdl_random_seeded(1);
    for (int32_t i = 0; i < 100; ++i) {
        vgdl_canvas canvas;
        vgdl_grid *grid = workbench_grid(NULL);
        cr_assert_eq(vgdl_canvas_create(&canvas, analysis, grid, 10, 8, true), VGDL_OK);
        cr_assert_eq(vgdl_construct(&canvas, 1, &random, (vgdl_stop){0}), VGDL_OK);
        bool unreached[48];
        int32_t region[48];
        int32_t start = vgdl_canvas_random_free(&canvas, 0, 48, &random);
        int32_t walls = workbench_count(grid, 'w');
        cr_expect_gt(walls, 32);
        cr_expect_eq(vgdl_canvas_flood(&canvas, start, 'w', unreached, region), 80 - walls);
        cr_expect(workbench_count(grid, 'A') == 1 && workbench_count(grid, 'g') >= 1);
    }
}

Test(operators, a_constructed_avatar_that_fires_upward_stands_at_the_bottom) {
    const vgdl_analysis *analysis = workbench_open("BasicGame\n  SpriteSet\n"
                                                   "    shot > Missile orientation=UP\n"
                                                   "    avatar > FlakAvatar stype=shot\n");
    vgdl_random random = vgdl_random_seeded(1);
    for (int32_t i = 0; i < 20; ++i) {
        vgdl_canvas canvas;
        cr_assert_eq(vgdl_canvas_create(&canvas, analysis, workbench_grid(NULL), 1, 3, true),
                     VGDL_OK);
        cr_assert_eq(vgdl_construct(&canvas, 0, &random, (vgdl_stop){0}), VGDL_OK);
        cr_expect_str_eq(workbench_rows(canvas.grid), " \n \nA\n");
    }
}

Test(operators, crossover_exchanges_the_interiors_from_the_cut_on) {
    const vgdl_analysis *analysis = workbench_open(workbench_cave);
    vgdl_canvas a = vgdl_canvas_of(analysis, workbench_grid("wwwww\nwcccw\nwcccw\nwwwww\n"), true);
    vgdl_canvas b = vgdl_canvas_of(analysis, workbench_grid("wwwww\nwxxxw\nwxxxw\nwwwww\n"), true);
    vgdl_cross_levels(&a, &b, 2);
    cr_expect_str_eq(workbench_rows(a.grid), "wwwww\nwccxw\nwxxxw\nwwwww\n");
    cr_expect_str_eq(workbench_rows(b.grid), "wwwww\nwxxcw\nwcccw\nwwwww\n");
}

Test(operators, repair_leaves_exactly_one_avatar) {
    const vgdl_analysis *analysis = workbench_open(workbench_cave);
    vgdl_random random = vgdl_random_seeded(1);
    const char *const levels[] = {"A.AA\n", "c..g\n", "cxcg\n"};
    for (int32_t i = 0; i < 3; ++i) {
        vgdl_canvas canvas = vgdl_canvas_of(analysis, workbench_grid(levels[i]), false);
        vgdl_repair_avatars(&canvas, &random);
        cr_expect_eq(workbench_count(canvas.grid, 'A'), 1);
    }
}

Test(operators, mutations_add_clear_and_swap_in_the_intended_shares) {
    const vgdl_analysis *analysis = workbench_open(workbench_cave);
    vgdl_random random = vgdl_random_seeded(1);
    vgdl_canvas canvas = vgdl_canvas_of(analysis, workbench_grid("cc\n"), false);
    int32_t cleared = 0;
    int32_t unchanged = 0;
    for (int32_t i = 0; i < 4000; ++i) {
        canvas.grid->cells[0] = canvas.grid->cells[1] = 'c';
        vgdl_mutate_level(&canvas, 0.3, 0.3, &random);
        cleared += workbench_count(canvas.grid, '.');
        unchanged += workbench_count(canvas.grid, 'c') == 2;
    }
    cr_expect_float_eq(cleared / 4000.0, 0.3, 0.025);
    /* A swap changes nothing here, nor does adding a coin, one of four types. */
    cr_expect_float_eq(unchanged / 4000.0, 0.4 + 0.3 / 4, 0.025);
}

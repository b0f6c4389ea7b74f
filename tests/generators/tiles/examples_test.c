/* Tile patterns, and the generators that learn from examples. */
#include "tests/generators/tiles/maps.h"

#include "generators/tiles/generator.h"
#include "generators/tiles/patterns/cluster.h"
#include "generators/tiles/text.h"

#include <math.h>
#include <string.h>

static vgdl_grid meadow(void) {
    vgdl_grid grid;
    cr_assert_eq(
        vgdl_read_tile_grid(VGDL_SOURCE_DIR "/examples/tiles/meadow.txt", NULL, &grid, NULL),
        VGDL_OK);
    return grid;
}

/* Clears the grid. */
static vgdl_patterns patterns_of(vgdl_grid grid, vgdl_pattern_window window) {
    vgdl_patterns patterns = {.window = window};
    cr_assert_eq(vgdl_patterns_add(&patterns, &grid), VGDL_OK);
    vgdl_grid_clear(&grid);
    return patterns;
}

/* Clears the example. */
static vgdl_tile_generator *learn(const char *method, vgdl_grid example) {
    vgdl_tile_recipe recipe = {.method = method, .like = &example, .like_count = 1};
    vgdl_tile_generator *generator = NULL;
    cr_assert_eq(vgdl_tile_generator_create(&recipe, &generator, NULL), VGDL_OK);
    vgdl_grid_clear(&example);
    return generator;
}

Test(patterns, the_divergence_is_as_worked_out_on_paper) {
    vgdl_patterns p = patterns_of(grid_of_rows("aaab"), (vgdl_pattern_window){2, 1, false});
    vgdl_patterns q = patterns_of(grid_of_rows("aaa"), (vgdl_pattern_window){2, 1, false});
    cr_expect(p.total == 3 && p.distinct == 2);
    cr_expect_float_eq(vgdl_patterns_kl(&q, &p, 1e-5), log(1.5), 1e-4);
    cr_expect_float_eq(vgdl_patterns_kl(&p, &q, 1e-5), 2 * log(2.0 / 3) / 3 + log(2e5 / 3) / 3,
                       1e-3);
    expect_near(vgdl_patterns_divergence(&p, &q, 1, 1e-5), vgdl_patterns_kl(&p, &q, 1e-5));
    vgdl_patterns_clear(&p);
    vgdl_patterns_clear(&q);
}

Test(patterns, linkage_averages_over_all_members) {
    const double places[] = {0, 20, 1, 5};
    double distances[16];
    for (int i = 0; i < 16; i++) {
        distances[i] = fabs(places[i / 4] - places[i % 4]);
    }
    vgdl_merge merges[3];
    int32_t labels[8];
    cr_assert(vgdl_cluster_items(distances, 4, merges));
    expect_near(merges[1].height, 4.5);
    expect_near(merges[2].height, 18);
    vgdl_cut_clusters(merges, 4, 3, labels);
    cr_expect_arr_eq(labels, ((int32_t[]){0, 1, 0, 2}), 4 * sizeof *labels);
}

/* Checks the climber's running total against a fresh count of its level, and gives it. */
static double climb(const char *method) {
    vgdl_tile_generator *g = learn(method, meadow());
    const vgdl_etpkldiv_settings *settings = &g->settings.etpkldiv;
    vgdl_tilemap *map = vgdl_tilemaps_create(1, (vgdl_extent){20, 14, 1});
    vgdl_grid grid;
    double claimed = 0;
    cr_assert_eq(vgdl_etpkldiv(settings, &g->sample, &g->tileset, 1, (vgdl_stop){0}, map, &claimed),
                 VGDL_OK);
    cr_assert_eq(vgdl_tilemap_to_grid(map, 0, &g->tileset, &grid), VGDL_OK);
    vgdl_patterns made = patterns_of(grid, settings->window);
    expect_near(claimed,
                vgdl_patterns_divergence(&g->sample, &made, settings->weight, settings->epsilon));
    vgdl_patterns_clear(&made);
    vgdl_tile_generator_free(g);
    vgdl_free(map);
    return claimed;
}

Test(patterns, etpkldiv_keeps_exact_count_and_stamping_beats_flipping) {
    cr_expect_lt(climb("etpkldiv"), 2);
    cr_expect_gt(climb("etpkldiv:mutation=flip"), 10);
    cr_expect_lt(climb("etpkldiv:window=3,height=2,border=no,weight=0.8,epsilon=0.01"), 0.5);
}

Test(patterns, wfc_uses_only_patterns_of_the_example) {
    const char *methods[] = {"wfc:window=2", "wfc:window=3,height=2,border=no", "wfc:window=4"};
    for (size_t i = 0; i < 3; i++) {
        vgdl_tile_generator *generator = learn(methods[i], meadow());
        vgdl_grid level;
        cr_assert_eq(vgdl_generate_tiles(generator, 40, 14, 1, &level, 1, NULL), VGDL_OK);
        vgdl_patterns made = patterns_of(level, generator->sample.window);
        cr_expect_gt(made.distinct, 5);
        for (int32_t k = 0; k < made.distinct; k++) {
            cr_assert_geq(vgdl_patterns_find(&generator->sample, made.items[k].key), 0);
        }
        vgdl_patterns_clear(&made);
        vgdl_tile_generator_free(generator);
    }
}

Test(patterns, wfc_explains_a_size_that_its_patterns_cannot_fill) {
    vgdl_tile_generator *generator = learn("wfc", grid_of_rows("abab/abab"));
    vgdl_diagnostics messages = {0};
    vgdl_grid level;
    cr_expect_eq(vgdl_generate_tiles(generator, 5, 2, 1, &level, 1, &messages), VGDL_ERROR_INPUT);
    cr_expect_not_null(strstr(messages.items[0].message, "patterns cannot fill 5x2"));
    cr_assert_eq(vgdl_generate_tiles(generator, 6, 1, 1, &level, 1, NULL), VGDL_OK);
    char *text = vgdl_grid_text(&level);
    cr_expect_str_eq(text, "ababab\n");
    vgdl_free(text);
    vgdl_grid_clear(&level);
    vgdl_diagnostics_clear(&messages);
    vgdl_tile_generator_free(generator);
}

Test(patterns, a_games_rules_add_the_wall_and_keep_one_avatar) {
    vgdl_game_rules rules = {'.', 'w', 2, {{'A', 1, 1, true, 0}, {'k', 1, INT32_MAX, false, 3}}};
    vgdl_grid level = grid_of_rows("k.A../.AAA./.x.x./.....");
    vgdl_game_rules_apply(&rules, 1, &level);
    char *text = vgdl_grid_text(&level);
    cr_expect(strncmp(text, "wwwww\nw", 7) == 0 && strstr(text, "\nwxAxw\nwwwww\n"), "%s", text);
    cr_expect(strchr(text, 'A') == strrchr(text, 'A') && strchr(text, 'k'));
    vgdl_free(text);
    vgdl_grid_clear(&level);
}

#include "tests/viewer/api/helpers.h"

#include <vgdl/render_tiles.h>
#include <vgdl/tile_metrics.h>
#include <vgdl/training.h>

#include <math.h>

static const vgdl_tile_domain *maze(void) {
    return vgdl_find_tile_domain("maze", NULL);
}

static bool same_cells(const vgdl_grid *a, const vgdl_grid *b) {
    return a->width == b->width && a->height == b->height &&
           memcmp(a->cells, b->cells, vgdl_grid_area(a) * sizeof *a->cells) == 0;
}

Test(api_training, a_saved_model_makes_the_trainer_s_levels) {
    vgdl_trainer_options options = {.size = sizeof options,
                                    .domain = maze(),
                                    .settings = "population=10,levels=4,final-levels=0",
                                    .generations = 3,
                                    .seed = 1};
    const char *path = scratch_path("model.json");
    vgdl_trainer *trainer = NULL;
    OK(vgdl_trainer_create(&options, &trainer, NULL));
    REFUSED(vgdl_trainer_save(trainer, path, NULL, &messages), VGDL_ERROR_OPTION, "no model");
    OK(vgdl_trainer_run(trainer, NULL));
    cr_expect_eq(vgdl_trainer_progress(trainer)->generation, 3);
    OK(vgdl_trainer_save(trainer, path, NULL, NULL));

    vgdl_tile_generator *generators[2];
    vgdl_grid levels[2];
    OK(vgdl_trainer_generator(trainer, &generators[0], NULL));
    vgdl_trainer_free(trainer);
    OK(vgdl_tile_generator_create(&(vgdl_tile_recipe){.model = path}, &generators[1], NULL));
    for (int32_t i = 0; i < 2; i++) {
        cr_expect_eq(vgdl_tile_generator_domain(generators[i]), maze());
        OK(vgdl_generate_tiles(generators[i], 20, 9, 4, &levels[i], 1, NULL));
        vgdl_tile_generator_free(generators[i]);
    }
    cr_expect(same_cells(&levels[0], &levels[1]));
    vgdl_grid_clear(&levels[0]);
    vgdl_grid_clear(&levels[1]);
}

static vgdl_status train(const vgdl_trainer_options *options, vgdl_diagnostics *messages) {
    vgdl_trainer *trainer = NULL;
    vgdl_status status = vgdl_trainer_create(options, &trainer, messages);
    status = status == VGDL_OK ? vgdl_trainer_run(trainer, messages) : status;
    vgdl_trainer_free(trainer);
    return status;
}

Test(api_training, a_run_resumes_only_with_its_own_target) {
    vgdl_trainer_options options = {
        .size = sizeof options, .generations = 1, .folder = scratch_path("run"), .resume = true};
    REFUSED(train(&options, &messages), VGDL_ERROR_OPTION, "needs one of");
    options.target = scratch_file("a.txt", "ab\nba\n");
    OK(train(&options, NULL));
    options.generations = 2;
    OK(train(&options, NULL));
    options.target = scratch_file("b.txt", "ab\nab\n");
    vgdl_diagnostics messages = {0};
    cr_assert_neq(train(&options, &messages), VGDL_OK);
    cr_expect(strstr(messages.items[0].text, "subject"), "%s", messages.items[0].text);
    vgdl_diagnostics_clear(&messages);
}

Test(api_metrics, mazes_are_solved_and_summed_up) {
    vgdl_grid levels[] = {api_grid("..#\n#..\n##.\n"), api_grid(".#.\n##.\n...\n")};
    cr_expect_eq(vgdl_guess_tile_domain(levels, 2), maze());
    vgdl_tile_metrics *metrics = NULL;
    OK(vgdl_measure_tile_levels(maze(), levels, 2, NULL, &metrics, NULL));
    cr_expect_str_eq((const char *)vgdl_tile_metrics_at(metrics, 0)->actions, "RDRD");
    cr_expect(!vgdl_tile_metrics_at(metrics, 1)->solvable &&
              vgdl_tile_metrics_at(metrics, 1)->action_count == 0);
    cr_expect_null(vgdl_tile_metrics_at(metrics, 2));
    const vgdl_tile_summary *summary = vgdl_tile_metrics_summary(metrics);
    cr_expect(summary->solvable == 0.5 && summary->counted == 1 && isnan(summary->diversity));
    vgdl_tile_metrics_free(metrics);

    vgdl_tile_scene *scene = NULL;
    levels[1].cells[4] = 0x263A;
    REFUSED(vgdl_measure_tile_levels(maze(), levels, 2, NULL, &metrics, &messages),
            VGDL_ERROR_INPUT, "column 2, row 2");
    REFUSED(vgdl_tile_scene_create(maze(), &levels[1], true, &scene, &messages), VGDL_ERROR_INPUT,
            "not a maze tile");
    REFUSED(vgdl_measure_tile_levels(NULL, levels, 1, NULL, &metrics, &messages), VGDL_ERROR_OPTION,
            "maze or mario");
    REFUSED(vgdl_measure_tile_levels(maze(), &(vgdl_grid){0}, 1, NULL, &metrics, &messages),
            VGDL_ERROR_LIMIT, "0x0");
    vgdl_grid_clear(&levels[0]);
    vgdl_grid_clear(&levels[1]);
}

/* Solves and draws each level of a series, and counts those that are won. */
static vgdl_status draw_level(void *won, const vgdl_grid *layers, int32_t layer_count,
                              vgdl_diagnostics *messages) {
    (void)layer_count;
    vgdl_tile_scene *scene = NULL;
    vgdl_image image = {0};
    vgdl_status status = vgdl_tile_scene_create(maze(), layers, true, &scene, messages);
    status = status == VGDL_OK ? vgdl_render_tile_scene(scene, 3, &image, messages) : status;
    *(int32_t *)won +=
        status == VGDL_OK && vgdl_tile_scene_won(scene) && image.width == 3 * layers->width;
    vgdl_image_clear(&image);
    vgdl_tile_scene_free(scene);
    return status;
}

static vgdl_status series_task(const void *generator) {
    int32_t won = 0;
    vgdl_tile_series_options options = {.size = sizeof options,
                                        .extent = {3, 2},
                                        .count = 2,
                                        .only_solvable = true,
                                        .on_level = draw_level,
                                        .context = &won};
    return vgdl_generate_tile_series(generator, &options, NULL, NULL);
}

Test(api_tile_series, only_solvable_levels_are_kept) {
    vgdl_tile_generator *generator = NULL;
    OK(vgdl_tile_generator_create(&(vgdl_tile_recipe){.method = "random", .domain = "maze"},
                                  &generator, NULL));
    int32_t won = 0;
    vgdl_tile_series_options options = {.size = sizeof options,
                                        .extent = {3, 2},
                                        .count = 5,
                                        .threads = 2,
                                        .only_solvable = true,
                                        .on_level = draw_level,
                                        .context = &won};
    vgdl_tile_series_result result = {.size = sizeof result};
    OK(vgdl_generate_tile_series(generator, &options, &result, NULL));
    cr_expect(won == 5 && result.kept == 5 && result.made > 5);

    options.extent = (vgdl_extent){40, 40, 1};
    OK(vgdl_generate_tile_series(generator, &options, &result, NULL));
    cr_expect(result.kept == 0 && result.made == 50, "it gives up");
    options.format = VGDL_MARIO_VGLC;
    REFUSED(vgdl_generate_tile_series(generator, &options, NULL, &messages), VGDL_ERROR_OPTION,
            "for Mario");
    api_fail_allocations(series_task, generator);
    vgdl_tile_generator_free(generator);
}

Test(api_patterns, divergence_is_explained_and_clustered) {
    const char *const rows[] = {"aaab\n", "abbb\n", "aaaaaaab\n"};
    vgdl_patterns *tables[3];
    REFUSED(vgdl_patterns_create((vgdl_pattern_window){17, 1, false}, tables, &messages),
            VGDL_ERROR_OPTION, "17x1");
    for (int32_t i = 0; i < 3; i++) {
        vgdl_grid grid = api_grid(rows[i]);
        OK(vgdl_patterns_create((vgdl_pattern_window){1, 1, false}, &tables[i], NULL));
        OK(vgdl_patterns_count(tables[i], &grid, NULL, NULL));
        vgdl_grid_clear(&grid);
    }
    cr_expect(vgdl_patterns_total(tables[0]) == 4 && vgdl_patterns_distinct(tables[0]) == 2 &&
              vgdl_patterns_max_count(tables[0]) == 3);

    /* 3/4 log 3 from a, and 1/4 log 1/3 from b. */
    vgdl_pattern_term terms[2];
    cr_expect_float_eq(vgdl_patterns_kl(tables[0], tables[1], 1e-12), log(3) / 2, 1e-9);
    cr_assert_eq(vgdl_patterns_largest_terms(tables[0], tables[1], 1e-12, terms, 2), 1);
    cr_expect(terms->cells[0] == 'a' && terms->count == 3 && terms->other_count == 1);
    cr_expect_float_eq(terms->value, 0.75 * log(3), 1e-9);

    vgdl_dendrogram *tree = NULL;
    vgdl_image image;
    const vgdl_patterns *const *all = (const vgdl_patterns *const *)tables;
    REFUSED(vgdl_cluster_patterns(all, 3, 4, 1e-12, &tree, &messages), VGDL_ERROR_OPTION,
            "4 clusters");
    OK(vgdl_cluster_patterns(all, 3, 2, 1e-12, &tree, NULL));
    cr_expect(vgdl_dendrogram_group(tree, 0) == 0 && vgdl_dendrogram_group(tree, 1) == 1 &&
              vgdl_dendrogram_group(tree, 2) == 0);
    cr_expect_eq(vgdl_dendrogram_merge_at(tree, 0)->height, vgdl_dendrogram_distance(tree, 2, 0));
    cr_expect_null(vgdl_dendrogram_merge_at(tree, 2));
    OK(vgdl_render_dendrogram(tree, (const char *[]){"x", "y", "z"}, NULL, &image, NULL));
    vgdl_image_clear(&image);
    vgdl_dendrogram_free(tree);
    for (int32_t i = 0; i < 3; i++) {
        vgdl_patterns_free(tables[i]);
    }
}

Test(api_compose, a_map_has_its_layers_and_a_game_s_level_loads) {
    vgdl_composition *house = NULL;
    vgdl_composition *dungeon = NULL;
    OK(vgdl_composition_load(VGDL_SOURCE_DIR "/examples/compose/house.json", (vgdl_extent){6, 5, 2},
                             &house, NULL));
    OK(vgdl_composition_load(VGDL_SOURCE_DIR "/examples/compose/dungeon.json", (vgdl_extent){0},
                             &dungeon, NULL));
    vgdl_composed_map *map = NULL;
    vgdl_grid layers[2];
    OK(vgdl_compose(house, 1, &map, NULL));
    REFUSED(vgdl_composed_map_layer(map, 2, layers, &messages), VGDL_ERROR_OPTION, "no layer 2");
    OK(vgdl_composed_map_layer(map, 0, &layers[0], NULL));
    OK(vgdl_composed_map_layer(map, 1, &layers[1], NULL));
    char *text = vgdl_composed_map_text(map);
    cr_expect_eq(strlen(text), 2 * 5 * 7 + 1);
    cr_expect_eq((uint32_t)text[5 * 7 + 1], layers[1].cells[0]);
    vgdl_free(text);
    vgdl_grid_clear(&layers[0]);
    vgdl_grid_clear(&layers[1]);
    vgdl_composed_map_free(map);

    api_inputs zelda = api_load("zelda");
    vgdl_level *level = NULL;
    REFUSED(vgdl_compose_level(house, zelda.game, 1, 1, &map, &messages), VGDL_ERROR_OPTION,
            "one layer");
    OK(vgdl_compose_level(dungeon, zelda.game, 1, 50, &map, NULL));
    cr_assert_not_null(map);
    OK(vgdl_composed_map_layer(map, 0, layers, NULL));
    OK(vgdl_level_create(zelda.game, layers, &level, NULL));
    vgdl_level_free(level);
    vgdl_grid_clear(layers);
    vgdl_composed_map_free(map);
    api_unload(&zelda);
    vgdl_composition_free(house);
    vgdl_composition_free(dungeon);
}

#include "tests/viewer/api/helpers.h"

#include <vgdl/render.h>
#include <vgdl/runs.h>

/* Leaves a finished run in `folder`, and gives the text of its best level. */
static char *generate(const char *folder, int64_t seed) {
    api_inputs inputs = api_load("zelda");
    vgdl_generate_request request = {.seed = seed, .evaluations = 4, .folder = folder};
    vgdl_generation generation;
    OK(vgdl_generate_on(NULL, inputs.game, &request, &generation, NULL));
    cr_assert_eq(generation.level_count, 1);
    char *text = vgdl_grid_text(&generation.levels[0].grid);
    vgdl_generation_clear(&generation);
    api_unload(&inputs);
    return text;
}

Test(api_runs, a_run_reads_back_with_a_replay_that_wins) {
    const char *folder = scratch_path("run");
    cr_expect_not(vgdl_run_exists(folder));
    char *made = generate(folder, 5);
    cr_expect(vgdl_run_exists(folder));

    vgdl_saved_run *run = NULL;
    OK(vgdl_saved_runs_load(&folder, 1, &run, NULL));
    const vgdl_run_summary *summary = vgdl_saved_run_summary(run);
    cr_expect(summary->state == VGDL_RUN_FINISHED && summary->seed == 5 &&
              summary->evaluations == 4);
    cr_expect_str_eq(summary->name, "zelda");
    int64_t total = 0;
    int64_t count = 0;
    for (int32_t i = 0; vgdl_saved_run_verdict_at(run, i, &count); i++) {
        total += count;
    }
    cr_expect_eq(total, 4);
    cr_expect(vgdl_saved_run_found_at(run, VGDL_FOUND_SAMPLE, (int32_t)summary->winnable - 1));
    cr_expect_null(vgdl_saved_run_found_at(run, VGDL_FOUND_SAMPLE, (int32_t)summary->winnable));

    const vgdl_generated_level *best = vgdl_saved_run_level_at(run, 0);
    char *read = vgdl_grid_text(&best->grid);
    cr_expect_str_eq(read, made);
    cr_expect_null(vgdl_saved_run_level_at(run, 1));
    vgdl_game *game = NULL;
    vgdl_level *level = NULL;
    vgdl_outcome outcome;
    OK(vgdl_saved_run_game(run, &game, NULL));
    OK(vgdl_level_create(game, &best->grid, &level, NULL));
    OK(vgdl_replay_verify(&best->replay, NULL, level, &outcome, NULL));
    cr_expect(outcome.won[0]);
    vgdl_level_free(level);
    vgdl_game_free(game);
    vgdl_saved_run_free(run);
    vgdl_free(read);
    vgdl_free(made);
}

Test(api_runs, a_report_has_every_run) {
    const char *folders[] = {scratch_path("first"), scratch_path("second")};
    vgdl_saved_run *runs[2];
    vgdl_free(generate(folders[0], 1));
    REFUSED(vgdl_saved_runs_load(folders, 2, runs, &messages), VGDL_ERROR_INPUT, "no run here");
    cr_expect(!runs[0] && !runs[1]);
    vgdl_free(generate(folders[1], 2));
    OK(vgdl_saved_runs_load(folders, 2, runs, NULL));
    cr_expect(vgdl_saved_runs_share_game(runs[0], runs[1]));
    cr_expect_arr_eq(vgdl_saved_run_summary(runs[0])->scale->high,
                     vgdl_saved_run_summary(runs[1])->scale->high,
                     sizeof(double) * VGDL_FACTOR_COUNT);

    char *html = NULL;
    const vgdl_saved_run *const *both = (const vgdl_saved_run *const *)runs;
    REFUSED(vgdl_report_html(both, 0, NULL, &html, &messages), VGDL_ERROR_OPTION, "needs a run");
    OK(vgdl_report_html(both, 2, NULL, &html, NULL));
    cr_expect(strstr(html, "first/zelda_lvl0.txt") && strstr(html, "second/zelda_lvl0.txt"));
    vgdl_free(html);
    vgdl_saved_run_free(runs[0]);
    vgdl_saved_run_free(runs[1]);
}

Test(api_runs, a_report_opens_with_the_levels_and_shows_no_raw_name) {
    const char *folder = scratch_path("run");
    vgdl_free(generate(folder, 1));
    vgdl_saved_run *run = NULL;
    char *html = NULL;
    OK(vgdl_saved_runs_load(&folder, 1, &run, NULL));
    OK(vgdl_report_html((const vgdl_saved_run *[]){run}, 1, NULL, &html, NULL));
    const char *const in_order[] = {"</h1>\n<section><h2>The levels</h2>",
                                    "with its winning route\" src=\"data:image/png",
                                    "the winning route",
                                    "wall <small>",
                                    "Why it was chosen</h4>\n<ul>\n<li>",
                                    "<h2>How quality rose with time",
                                    "The rating is the generator",
                                    "<h2>Settings",
                                    "<h2>Memory and disk"};
    const char *at = html;
    for (size_t i = 0; i < sizeof in_order / sizeof *in_order; i++) {
        at = strstr(at, in_order[i]);
        cr_assert(at, "'%s' is missing or out of order", in_order[i]);
    }
    cr_expect_null(strstr(at + 1, "<h2>"));
    cr_expect_null(strstr(html, " merit"));
    const char *name = NULL, *value = NULL;
    for (int32_t i = 0; (name = vgdl_saved_run_setting_at(run, i, &value)); i++) {
        cr_expect(!strchr(name, '_') || !strstr(html, name), "%s", name);
    }
    for (vgdl_factor factor = 0; factor < VGDL_FACTOR_COUNT; factor++) {
        name = vgdl_factor_name(factor);
        cr_expect(!strchr(name, '_') || !strstr(html, name), "%s", name);
    }
    vgdl_free(html);
    vgdl_saved_run_free(run);
}

Test(api_runs, a_saved_picture_has_a_legend) {
    api_inputs inputs = api_load("zelda");
    void *saved = NULL, *expected = NULL;
    size_t saved_length = 0, expected_length = 0;
    vgdl_image image;
    OK(vgdl_render_grid_png(inputs.game, vgdl_level_grid(inputs.level), &saved, &saved_length,
                            NULL));
    OK(vgdl_render_level(inputs.level, &(vgdl_render_options){.legend = true}, &image, NULL));
    OK(vgdl_png_encode(&image, &expected, &expected_length, NULL));
    cr_expect(saved_length == expected_length && memcmp(saved, expected, saved_length) == 0);
    vgdl_image_clear(&image);
    vgdl_free(saved);
    vgdl_free(expected);
    api_unload(&inputs);
}

static vgdl_status load_task(const void *folder) {
    vgdl_saved_run *run = NULL;
    vgdl_status status = vgdl_saved_runs_load((const char *[]){folder}, 1, &run, NULL);
    vgdl_saved_run_free(run);
    return status;
}

Test(api_runs, any_allocation_may_fail) {
    vgdl_free(generate(scratch_path("run"), 1));
    api_fail_allocations(load_task, scratch_path("run"));
}

Test(api_runs, a_partial_level_is_checked) {
    api_inputs inputs = api_load("zelda");
    vgdl_grid grid;
    REFUSED(vgdl_partial_level_load(inputs.game, scratch_file("bad", "w?\nw%\n"), &grid, &messages),
            VGDL_ERROR_INPUT, "bad:2:2");
    OK(vgdl_partial_level_load(inputs.game, scratch_file("good", "w?w\nwAw\n"), &grid, NULL));
    cr_expect(grid.width == 3 && grid.height == 2 && grid.cells[1] == VGDL_OPEN_CELL);
    vgdl_grid_clear(&grid);
    api_unload(&inputs);
}

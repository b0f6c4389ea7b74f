#include "tests/viewer/api/helpers.h"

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

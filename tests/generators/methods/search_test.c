/* The published methods as searches. Most are driven here with made-up evaluations, so that what
 * they climb is known. */
#include "generators/candidate.h"
#include "generators/fitness/playtest.h"
#include "support/memory.h"
#include "support/settings.h"
#include "tests/generators/methods/workbench.h"

#include <string.h>

TestSuite(published, .fini = workbench_close);

enum {
    MAX_ROUNDS = 100
};

typedef struct course {
    int32_t rounds;
    int32_t sizes[MAX_ROUNDS];
    double coins[MAX_ROUNDS]; /* mean for a level */
    int32_t leaders[MAX_ROUNDS];
} course;

/* Under each of the three functions, more coins are fitter. */
static vgdl_evaluation pretend(int32_t coins) {
    vgdl_evaluation evaluation = {.playable = true, .winnable = true};
    vgdl_set_factor(&evaluation, VGDL_FACTOR_SCORE_LEAD, coins);
    vgdl_set_factor(&evaluation, VGDL_FACTOR_WEAK_TICKS, 0);
    vgdl_set_factor(&evaluation, VGDL_FACTOR_GOOD_SCORE, coins);
    vgdl_set_factor(&evaluation, VGDL_FACTOR_VARIETY, coins / 100.0);
    return evaluation;
}

/* Lost by running out of time, which the thesis puts below 0; or with few coins, unplayable. */
static vgdl_evaluation pretend_lost(int32_t coins) {
    vgdl_evaluation evaluation = {.playable = coins >= 5};
    if (evaluation.playable) {
        vgdl_set_factor(&evaluation, VGDL_FACTOR_WEAK_TICKS, 2000);
    }
    return evaluation;
}

static vgdl_evaluation (*judge)(int32_t coins) = pretend;

static course climb(const vgdl_method *method, const char *options, int32_t rounds) {
    void *settings = vgdl_allocate(1, method->settings_size);
    cr_assert_eq(vgdl_read_settings(method->entry.options, "", options, settings, NULL), VGDL_OK);
    vgdl_problem problem = {
        .analysis = workbench_open(workbench_cave),
        .fitness = vgdl_find_fitness(method->entry.fitness ? method->entry.fitness : "factors"),
        .settings = settings,
        .wishes = {.count = 1, .width = 8, .height = 8},
        .seed = 1};
    void *self = NULL;
    void *worker = NULL;
    cr_assert_eq(method->start(&problem, &self, NULL), VGDL_OK);
    cr_assert_eq(method->start(&problem, &worker, NULL), VGDL_OK);
    vgdl_search_stats stats = {0};
    course result = {0};
    for (int32_t round = 0; round < rounds; ++round) {
        vgdl_batch batch = {.seed = 1, .first = stats.received};
        cr_assert_eq(method->propose(self, &stats, &batch), VGDL_OK);
        for (size_t i = 0; i < batch.count; ++i) {
            vgdl_candidate *candidate = &batch.candidates[i];
            cr_assert_eq(method->build(worker, candidate, (vgdl_stop){0}), VGDL_OK);
            cr_assert_eq(workbench_count(&candidate->grid, 'A'), 1);
            candidate->evaluation = judge(workbench_count(&candidate->grid, 'c'));
            result.coins[round] += workbench_count(&candidate->grid, 'c') / (double)batch.count;
            vgdl_scale_add(&stats.scale, &candidate->evaluation);
            stats.received += 1;
            cr_assert_eq(method->receive(self, &stats, candidate), VGDL_OK);
        }
        result.sizes[round] = (int32_t)batch.count;
        result.leaders[round] = batch.count > 0 ? batch.candidates[0].tag : -1;
        result.rounds += batch.count > 0;
        vgdl_batch_clear(&batch);
    }
    method->finish(self);
    method->finish(worker);
    vgdl_free(settings);
    return result;
}

Test(published, genetic_climbs) {
    course run = climb(&vgdl_method_genetic, "mutation=0.5", 60);
    cr_expect_eq(run.sizes[59], 50);
    cr_expect_gt(run.coins[59], 3 * run.coins[0]);
}

Test(published, meta_climbs_in_rounds_of_a_leader_its_mates_and_their_children) {
    course run = climb(&vgdl_method_meta, "mates=4,levels=3,c=0,keep=10", 100);
    cr_expect_eq(run.sizes[0], 10);
    cr_expect_eq(run.sizes[1], 1 + 4 + 4 * 3);
    cr_expect_gt(run.coins[99], 3 * run.coins[0]);
}

Test(published, meta_lets_a_little_tried_set_lead) {
    course run = climb(&vgdl_method_meta, "sets=2,mates=1,levels=9,retest=false,c=100", 3);
    cr_expect_eq(run.leaders[1] + run.leaders[2], 1, "each of the first two sets leads once");
}

Test(published, likeliness_climbs_and_ends_after_its_generations) {
    course run = climb(&vgdl_method_likeliness, "population=20,generations=12,levels=2", 13);
    cr_expect_eq(run.rounds, 12);
    cr_expect_eq(run.sizes[11], 40);
    cr_expect_gt(run.coins[11], 2 * run.coins[0]);
}

Test(published, likeliness_prefers_lost_levels_to_unplayable_ones) {
    judge = pretend_lost;
    course run = climb(&vgdl_method_likeliness, "population=20,levels=1", 6);
    cr_expect_geq(run.coins[5], 5);
}

/* ---- Through the driver ---- */

Test(published, random_drawn_once_has_a_frame_and_every_character) {
    workbench_open(workbench_cave);
    const vgdl_generation *drawn = workbench_generate((vgdl_generate_request){
        .method = "random:mode=once,open=1", .wishes = {.count = 2, .width = 7, .height = 6}});
    cr_expect_eq(drawn->progress.evaluations, 2);
    const vgdl_grid *grid = workbench_grid(workbench_file(drawn, "drawn1.txt")->text);
    cr_expect_eq(workbench_count(grid, 'w'), 22 + 1);
    for (const char *character = "Acxg"; *character; ++character) {
        cr_expect_eq(workbench_count(grid, (uint32_t)*character), 1);
    }
}

Test(published, tuned_parameters_stream_levels_with_no_search) {
    workbench_open(workbench_cave);
    const vgdl_generation *tuned =
        workbench_generate((vgdl_generate_request){.method = "meta:max_side=6",
                                                   .evaluation.fitness = "factors:runs=1,every=100",
                                                   .evaluations = 60});
    char *params = vgdl_copy_text(workbench_file(tuned, "params.json")->text);
    const vgdl_generation *streamed =
        workbench_generate((vgdl_generate_request){.evaluation.fitness = "factors:runs=1,every=100",
                                                   .wishes = {.count = 3, .params = params},
                                                   .evaluations = 1000});
    cr_expect_str_eq(streamed->method->name, "pwg");
    cr_assert_eq(streamed->level_count, 3);
    cr_expect_lt(streamed->progress.evaluations, 1000);
    cr_expect_eq(streamed->levels[0].grid.width, streamed->levels[2].grid.width);
    vgdl_free(params);
}

Test(published, a_designers_chromosome_gives_levels_and_pictures) {
    workbench_open(workbench_cave);
    const vgdl_generation *made = workbench_generate((vgdl_generate_request){
        .method = "likeliness:pictures=true",
        .wishes.params =
            "{\"method\": \"likeliness\", \"version\": 1, \"width\": 7, \"height\": 5, "
            "\"sprites\": {\"door\": {\"quantity\": 1}, \"coin\": {\"quantity\": 4}}}",
        .batch = 2,
        .evaluations = 100});
    cr_assert_eq(made->level_count, 1);
    cr_expect_eq(workbench_count(&made->levels[0].grid, 'c'), 4);
    cr_expect_eq(made->file_count, 3 * 5);
    /* All of the interior is placeable but where the avatar stands. */
    cr_expect_eq(workbench_count(&workbench_file(made, "coin-placeable.png")->picture, 255), 14);
}

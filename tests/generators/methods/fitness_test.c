#include "generators/fitness/playtest.h"
#include "generators/methods/common/mean_fitness.h"
#include "tests/generators/methods/workbench.h"

TestSuite(fitness, .fini = workbench_close);

#define EXPECT_NEAR(actual, expected) cr_expect_float_eq((actual), (expected), 1e-4)

/* The avatar waits a tick, then flies right a cell a tick whatever is pressed, so every figure can
 * be counted off the level. */
static const char corridor[] = "BasicGame\n"
                               "  SpriteSet\n"
                               "    coin > Immovable\n"
                               "    spike > Immovable\n"
                               "    door > Door\n"
                               "    avatar > MissileAvatar\n"
                               "  LevelMapping\n"
                               "    c > coin\n"
                               "    x > spike\n"
                               "    g > door\n"
                               "  InteractionSet\n"
                               "    coin avatar > killSprite scoreChange=2\n"
                               "    avatar spike > killSprite\n"
                               "    door avatar > killSprite\n"
                               "  TerminationSet\n"
                               "    SpriteCounter stype=door win=True\n"
                               "    SpriteCounter stype=avatar win=False\n"
                               "    Timeout limit=30 win=False\n";

static vgdl_replay replay;

static vgdl_status evaluate_until(vgdl_evaluator_options options, const char *rows, vgdl_stop stop,
                                  vgdl_evaluation *evaluation) {
    vgdl_evaluator *evaluator = NULL;
    options.agent = options.agent ? options.agent : "doNothing";
    cr_assert_eq(vgdl_evaluator_create(workbench_game(), &options, &evaluator, NULL), VGDL_OK);
    vgdl_status status =
        vgdl_evaluate_grid(evaluator, workbench_grid(rows), 1, stop, evaluation, &replay);
    vgdl_evaluator_free(evaluator);
    return status;
}

static vgdl_evaluation evaluate(vgdl_evaluator_options options, const char *rows) {
    vgdl_evaluation evaluation;
    cr_assert_eq(evaluate_until(options, rows, (vgdl_stop){0}, &evaluation), VGDL_OK);
    return evaluation;
}

static vgdl_evaluation record(bool winnable, vgdl_factor first, const double *values,
                              int32_t count) {
    vgdl_evaluation evaluation = {.playable = true, .winnable = winnable};
    for (int32_t i = 0; i < count; ++i) {
        vgdl_set_factor(&evaluation, (vgdl_factor)((int32_t)first + i), values[i]);
    }
    return evaluation;
}

#define SEVEN(winnable, ...) record((winnable), VGDL_FACTOR_WIN_LEAD, (double[]){__VA_ARGS__}, 7)

Test(fitness, eight_factors_are_weighted_and_rescaled_as_bounds_move) {
    const vgdl_fitness *fitness = vgdl_find_fitness("factors");
    vgdl_evaluation low = SEVEN(false, 0, 0, 0, 0, 0, 3, 0);
    vgdl_evaluation middle = SEVEN(true, 1, 5, 0.1, 0.25, 2, 3, 50);
    vgdl_evaluation high = SEVEN(false, 1, 10, 0.4, 1, 8, 3, 100);
    vgdl_scale scale = {0};
    cr_expect(vgdl_scale_add(&scale, &low));
    cr_expect(vgdl_scale_add(&scale, &middle));
    EXPECT_NEAR(fitness->value(&middle, &scale), 10.0 / 11); /* a constant factor counts 0 */

    cr_expect(vgdl_scale_add(&scale, &high));
    cr_expect_not(vgdl_scale_add(&scale, &middle));
    EXPECT_NEAR(fitness->value(&middle, &scale), (3 + 1 + 0.5 + 0.25 + 0.25 + 0 + 0.5) / 11);
    EXPECT_NEAR(fitness->value(&high, &scale), 10.0 / 11 - 1);
    EXPECT_NEAR(fitness->value(&low, &scale), -1);
    EXPECT_NEAR(fitness->value(&(vgdl_evaluation){0}, &scale), -1);
}

Test(fitness, a_merit_is_the_mean_fitness_on_a_later_scale) {
    const vgdl_fitness *fitness = vgdl_find_fitness("factors");
    vgdl_evaluation records[] = {SEVEN(true, 1, 0, 0, 0, 0, 0, 0),
                                 SEVEN(true, 0, 4, 0, 0, 0, 0, 0),
                                 SEVEN(false, 0, 2, 0, 0, 0, 0, 0),
                                 {.playable = false}};
    vgdl_evaluation later = SEVEN(true, 0, 8, 0, 0, 0, 0, 0);
    vgdl_mean_fitness merit = {0};
    vgdl_scale scale = {0};
    for (int32_t i = 0; i < 4; ++i) {
        vgdl_mean_fitness_add(&merit, fitness, &records[i]);
        vgdl_scale_add(&scale, &records[i]);
    }
    vgdl_scale_add(&scale, &later);
    EXPECT_NEAR(vgdl_mean_fitness_value(&merit, fitness, &scale), ((3 + 1 + 0.5) / 11 - 1 - 1) / 4);
}

Test(fitness, a_won_level_is_measured_and_comes_with_its_replay) {
    workbench_open(corridor);
    vgdl_evaluation won = evaluate((vgdl_evaluator_options){0}, "A c c g\n");
    cr_expect(won.playable && won.winnable);
    cr_expect_eq(won.plays, 9);
    cr_expect_eq(won.measured, vgdl_find_fitness("factors")->factors);
    EXPECT_NEAR(won.factors[VGDL_FACTOR_SCORE], 4);
    EXPECT_NEAR(won.factors[VGDL_FACTOR_WIN_LEAD], 0);
    EXPECT_NEAR(won.factors[VGDL_FACTOR_DANGER], 0);
    EXPECT_NEAR(won.factors[VGDL_FACTOR_INTERACTIONS], 3);
    EXPECT_NEAR(won.factors[VGDL_FACTOR_UNIQUE_INTERACTIONS], 2);
    EXPECT_NEAR(won.factors[VGDL_FACTOR_SOLUTION_LENGTH], 7);
    cr_expect(replay.outcome.won[0]);
    cr_expect_eq(replay.length, 7);
}

Test(fitness, danger_is_sampled_along_the_way_and_a_lost_level_is_not_repeated) {
    workbench_open(corridor);
    /* Death comes at tick 14, within ten ticks of the samples at 5 and 10 but not of that at 0. */
    vgdl_evaluation lost = evaluate((vgdl_evaluator_options){0}, "A            xg\n");
    cr_expect_not(lost.winnable);
    cr_expect_eq(replay.length, 0);
    cr_expect_eq(lost.strong_plays, 1);
    EXPECT_NEAR(lost.factors[VGDL_FACTOR_DANGER], 2.0 / 3);
    EXPECT_NEAR(lost.factors[VGDL_FACTOR_DANGER_RATE], 2.0 / 3);
    EXPECT_NEAR(lost.factors[VGDL_FACTOR_SOLUTION_LENGTH], 0);
    cr_expect_eq(evaluate((vgdl_evaluator_options){.thorough = true}, "A xg\n").strong_plays, 3);
}

Test(fitness, running_out_of_time_is_no_danger) {
    workbench_open(corridor);
    EXPECT_NEAR(evaluate((vgdl_evaluator_options){0}, "gA\n").factors[VGDL_FACTOR_DANGER], 0);
}

Test(fitness, a_weak_agents_win_counts_as_winnable_and_against_the_lead) {
    workbench_open(workbench_cave);
    vgdl_evaluation easy = evaluate((vgdl_evaluator_options){0}, "wwww\nwAgw\nwwww\n");
    cr_expect(easy.winnable);
    EXPECT_NEAR(easy.factors[VGDL_FACTOR_WIN_LEAD], -1);
    EXPECT_NEAR(easy.factors[VGDL_FACTOR_SCORE_LEAD], -1); /* a winner has at least 1 */
}

Test(fitness, blocked_moves_are_no_interactions) {
    workbench_open(workbench_cave);
    vgdl_evaluation caged =
        evaluate((vgdl_evaluator_options){.agent = "random"}, "wwwg\nwAww\nwwww\n");
    cr_expect(caged.playable);
    EXPECT_NEAR(caged.factors[VGDL_FACTOR_INTERACTIONS], 0);
}

Test(fitness, a_level_that_is_over_at_once_or_has_no_avatar_is_not_winnable) {
    workbench_open(corridor);
    const char *const levels[] = {"A c\n", "c g\n"};
    for (int32_t i = 0; i < 2; ++i) {
        vgdl_evaluation none = evaluate((vgdl_evaluator_options){.fitness = "thesis"}, levels[i]);
        cr_expect(!none.playable && !none.winnable && none.plays == 0);
        EXPECT_NEAR(vgdl_find_fitness("thesis")->value(&none, NULL), 0);
    }
}

Test(fitness, a_choice_between_winning_and_dying_at_once_is_no_level) {
    workbench_open("BasicGame\n  SpriteSet\n    door > Door\n  InteractionSet\n"
                   "    avatar wall > killSprite\n  TerminationSet\n"
                   "    SpriteCounter stype=avatar\n    SpriteCounter stype=door win=True\n");
    cr_expect_not(evaluate((vgdl_evaluator_options){0}, "Aw\n").winnable);
}

static bool always(void *context) {
    return context == NULL;
}

Test(fitness, a_stop_interrupts) {
    workbench_open(workbench_cave);
    vgdl_evaluation cut;
    cr_expect_eq(evaluate_until((vgdl_evaluator_options){.agent = "mcts"}, "wwwg\nwAww\nwwww\n",
                                (vgdl_stop){always, NULL}, &cut),
                 VGDL_INTERRUPTED);
    cr_expect_eq(cut.plays, 0);
}

Test(fitness, the_centred_average_drops_both_extremes) {
    EXPECT_NEAR(vgdl_centred_average((double[]){2000, 10, 30, 0, 20}, 5), 20);
    EXPECT_NEAR(vgdl_centred_average((double[]){1, 4}, 2), 2.5);
}

Test(fitness, the_thesis_gives_a_proportional_bonus) {
    vgdl_evaluation some =
        record(true, VGDL_FACTOR_WEAK_WIN_RATE, (double[]){0.1, 1700, 50, 3, 1}, 5);
    vgdl_set_factor(&some, VGDL_FACTOR_WIN_RATE, 0.4);
    EXPECT_NEAR(vgdl_find_fitness("thesis")->value(&some, NULL), 800 - 100 + 260 - 10 + 2);
}

Test(fitness, the_thesis_measures_score_for_each_cell) {
    workbench_open(corridor);
    vgdl_evaluation won = evaluate((vgdl_evaluator_options){.fitness = "thesis"}, "A c c g \n");
    cr_expect_eq(won.plays, 15);
    EXPECT_NEAR(won.factors[VGDL_FACTOR_GOOD_SCORE], 0.5);
    EXPECT_NEAR(won.factors[VGDL_FACTOR_WEAK_TICKS], 7);
    EXPECT_NEAR(vgdl_find_fitness("thesis")->value(&won, NULL), 1000);
}

Test(fitness, fi2pop_scores_each_constraint) {
    workbench_open(corridor);
    vgdl_evaluation won = evaluate((vgdl_evaluator_options){.fitness = "fi2pop"}, "A c c g\n");
    const double expected[] = {7.0 / 200, 0.75 * 7 / 40, (3.0 / 7) / 0.7, 0.75, 1, 1, 1};
    for (int32_t i = 0; i < 7; ++i) {
        EXPECT_NEAR(won.factors[VGDL_FACTOR_LONG_ENOUGH + i], expected[i]);
    }
    EXPECT_NEAR(won.factors[VGDL_FACTOR_RULES], 0.761594); /* tanh(2 / 2) */
    cr_expect_not(vgdl_find_fitness("fi2pop")->feasible(&won));
    EXPECT_NEAR(vgdl_find_fitness("fi2pop")->value(&won, NULL), 4.528495 / 7 - 1);

    vgdl_evaluation faulty = evaluate((vgdl_evaluator_options){.fitness = "fi2pop"}, "A A\n");
    EXPECT_NEAR(faulty.factors[VGDL_FACTOR_GOALS_OPEN], 2.0 / 3); /* the Timeout is open */
    EXPECT_NEAR(faulty.factors[VGDL_FACTOR_ONE_AVATAR], 0);
}

Test(fitness, a_feasible_level_is_worth_its_two_objectives) {
    vgdl_evaluation good =
        record(true, VGDL_FACTOR_LONG_ENOUGH, (double[]){1, 1, 1, 1, 1, 1, 1, 0.2, 0.6}, 9);
    cr_expect(vgdl_find_fitness("fi2pop")->feasible(&good));
    EXPECT_NEAR(vgdl_find_fitness("fi2pop")->value(&good, NULL), 0.4);
}

Test(fitness, skill_is_the_lead_over_osla_in_score_units) {
    workbench_open(workbench_cave);
    /* The door is walled off. OSLA presses toward it, while a random walk finds the coin. */
    vgdl_evaluator_options options = {
        .fitness = "fi2pop:runs=1", .agent = "random", .thorough = true};
    vgdl_evaluation lost = evaluate(options, "wwwwwwww\nwc..Awgw\nwwwwwwww\n");
    EXPECT_NEAR(lost.factors[VGDL_FACTOR_SKILL], 0.148885); /* tanh(3 * 2 / (10 * 2) / 2) */
}

#include "tests/viewer/api/helpers.h"

#include <vgdl/bench.h>
#include <vgdl/evaluate.h>
#include <vgdl/files.h>
#include <vgdl/tournament.h>
#include <vgdl/trace.h>

Test(api_files, bundled_games_are_listed_and_found) {
    vgdl_game_list *games = NULL;
    OK(vgdl_list_games(NULL, &games, NULL));
    int32_t count = 0;
    for (const vgdl_game_file *game; (game = vgdl_game_list_at(games, count)); count++) {
        char *path = NULL;
        OK(vgdl_find_game(game->name, &path, NULL));
        cr_expect_str_eq(path, game->path);
        cr_expect_str_not_empty(game->summary);
        cr_expect_null(vgdl_numbered_level(path, game->level_count));
        vgdl_free(path);
    }
    cr_expect_geq(count, 24);
    cr_expect_null(vgdl_game_list_at(games, -1));
    vgdl_game_list_free(games);
}

Test(api_files, a_missing_file_is_explained) {
    api_inputs zelda = api_load("ZELDA");
    char *path = NULL;
    REFUSED(vgdl_find_game("zelad", &path, &messages), VGDL_ERROR_IO, "did you mean 'zelda'");
    REFUSED(vgdl_find_level(zelda.game_path, "99", &path, &messages), VGDL_ERROR_IO,
            "its levels are 0 to");
    REFUSED(vgdl_find_model("amaze", &path, &messages), VGDL_ERROR_IO, "no such model");
    cr_expect_null(path);
    api_unload(&zelda);
}

static vgdl_status hold_tournament(vgdl_tournament *tournament, const api_inputs *inputs,
                                   const vgdl_tournament_options *options) {
    vgdl_status status =
        tournament ? vgdl_tournament_add_agent(tournament, "random", NULL) : VGDL_ERROR_MEMORY;
    status = status != VGDL_OK ? status : vgdl_tournament_add_agent(tournament, "osla", NULL);
    status = status != VGDL_OK ? status : vgdl_tournament_add_game(tournament, inputs->game, NULL);
    status = status != VGDL_OK ? status
                               : vgdl_tournament_add_level(tournament, 0, inputs->level_path, NULL);
    return status != VGDL_OK ? status : vgdl_tournament_run(tournament, options, NULL);
}

static void keep_outcome(void *outcomes, int32_t index, const vgdl_play_result *result) {
    ((vgdl_outcome *)outcomes)[index] = result->replay.outcome;
}

Test(api_tournament, its_plays_are_those_of_a_series) {
    api_inputs inputs = api_load("aliens");
    vgdl_tournament *tournament = vgdl_tournament_create();
    vgdl_tournament_options options = {.size = sizeof options, .seed = 7, .runs = 3, .threads = 2};
    OK(hold_tournament(tournament, &inputs, &options));
    cr_assert_eq(vgdl_tournament_play_count(tournament), 6);

    vgdl_agent *agent = NULL;
    vgdl_outcome outcomes[3] = {0};
    vgdl_series_options series = {.size = sizeof series,
                                  .count = 3,
                                  .threads = 2,
                                  .on_result = keep_outcome,
                                  .context = outcomes};
    OK(vgdl_agent_load("osla", &agent, NULL));
    OK(vgdl_play_series(inputs.level, &(vgdl_play_options){.agents = {agent}, .seed = 7}, &series,
                        NULL));
    double ticks = 0;
    vgdl_tournament_play play = {.size = sizeof play};
    for (int32_t run = 0; run < 3; run++) {
        cr_assert(vgdl_tournament_play_at(tournament, 3 + run, &play));
        cr_expect(play.agent == 1 && play.seed == 7 + run && play.size == sizeof play);
        cr_expect_eq(play.outcome.ticks, outcomes[run].ticks);
        cr_expect_eq(play.outcome.scores[0], outcomes[run].scores[0]);
        ticks += outcomes[run].ticks;
    }
    cr_expect_not(vgdl_tournament_play_at(tournament, 6, &play));
    cr_expect_eq(vgdl_tournament_tally(tournament, 1, VGDL_ALL_GAMES).ticks, ticks);
    char *csv = vgdl_tournament_csv(tournament);
    cr_expect(strstr(csv, "\nosla,aliens,0,9,"), "%s", csv);

    OK(vgdl_tournament_add_level(tournament, 1, NULL, NULL));
    cr_expect_eq(vgdl_tournament_tally(tournament, 1, 0).plays, 0, "the results are discarded");
    vgdl_free(csv);
    vgdl_agent_free(agent);
    vgdl_tournament_free(tournament);
    api_unload(&inputs);
}

static bool stop_after_two(void *context, int64_t done, int64_t total) {
    (void)context, (void)total;
    return done < 2;
}

Test(api_tournament, an_interrupted_one_keeps_its_finished_plays) {
    api_inputs inputs = api_load("zelda");
    vgdl_tournament *tournament = vgdl_tournament_create();
    vgdl_tournament_options options = {
        .size = sizeof options, .runs = 50, .progress = {.report = stop_after_two}};
    cr_expect_eq(hold_tournament(tournament, &inputs, &options), VGDL_INTERRUPTED);
    int64_t plays = vgdl_tournament_tally(tournament, 0, 0).plays;
    cr_expect(plays >= 2 && plays < 50);
    cr_expect_not(vgdl_tournament_play_at(
        tournament, 99, &(vgdl_tournament_play){.size = sizeof(vgdl_tournament_play)}));
    vgdl_tournament_free(tournament);
    api_unload(&inputs);
}

Test(api_tournament, misuse_is_refused) {
    vgdl_tournament *tournament = vgdl_tournament_create();
    REFUSED(vgdl_tournament_add_level(tournament, 0, NULL, &messages), VGDL_ERROR_OPTION,
            "add a game");
    REFUSED(vgdl_tournament_run(tournament, NULL, &messages), VGDL_ERROR_OPTION, "0 agents");
    REFUSED(vgdl_tournament_run(tournament, &(vgdl_tournament_options){.runs = 1}, &messages),
            VGDL_ERROR_OPTION, "sizeof");
    cr_expect_null(vgdl_tournament_agent_label(tournament, 0));
    vgdl_tournament_free(tournament);
}

static vgdl_status tournament_task(const void *inputs) {
    vgdl_tournament *tournament = vgdl_tournament_create();
    vgdl_status status = hold_tournament(tournament, inputs, NULL);
    vgdl_tournament_free(tournament);
    return status;
}

Test(api_tournament, any_allocation_may_fail) {
    api_inputs inputs = api_load("zelda");
    api_fail_allocations(tournament_task, &inputs);
    api_unload(&inputs);
}

Test(api_sizes, older_and_newer_structs_work) {
    api_inputs inputs = api_load("zelda");
    struct {
        vgdl_bench_options known;
        int64_t unknown;
    } newer = {.known = {.size = sizeof newer, .seconds = 0.005}};
    vgdl_bench_result whole = {.size = sizeof whole};
    OK(vgdl_bench(inputs.level, &newer.known, &whole, NULL));
    cr_expect(whole.steps_per_second > 0 && whole.signature != 0 && whole.load_seconds == 0);
    newer.unknown = 1;
    REFUSED(vgdl_bench(inputs.level, &newer.known, &whole, &messages), VGDL_ERROR_OPTION,
            "newer library");

    /* Nothing past `size` is read or written. */
    vgdl_bench_options older = {.size = offsetof(vgdl_bench_options, game_path),
                                .seconds = 0.005,
                                .game_path = inputs.game_path,
                                .level_path = inputs.level_path};
    vgdl_bench_result shorter = {.size = offsetof(vgdl_bench_result, signature), .signature = 42};
    OK(vgdl_bench(inputs.level, &older, &shorter, NULL));
    cr_expect(shorter.state_bytes == whole.state_bytes && shorter.load_seconds == 0 &&
              shorter.signature == 42);
    older.size = sizeof older;
    OK(vgdl_bench(inputs.level, &older, &shorter, NULL));
    cr_expect_gt(shorter.load_seconds, 0);
    api_unload(&inputs);
}

/* Keeps the first word of each piece, and stops when its room is full. */
static bool keep_word(void *context, const char *text, size_t length) {
    char *words = context;
    cr_expect_eq(text[length - 1], '\n');
    strncat(words, text, strcspn(text, " \n") + 1);
    return strlen(words) < 30;
}

Test(api_trace, it_comes_tick_by_tick_and_can_be_stopped) {
    api_inputs inputs = api_load("sokoban");
    vgdl_action *actions = NULL;
    int32_t ticks = 0;
    REFUSED(vgdl_trace_actions_load(scratch_file("bad", "L\nX"), inputs.game, &actions, &ticks,
                                    &messages),
            VGDL_ERROR_INPUT, "bad:2:1");
    OK(vgdl_trace_actions_load(scratch_file("good", "L N\nN N N N N N"), inputs.game, &actions,
                               &ticks, NULL));
    cr_assert(ticks == 8 && actions[0] == VGDL_ACTION_LEFT);

    char words[64] = "";
    vgdl_state *state = vgdl_state_start(inputs.level, 1);
    OK(vgdl_trace(state, actions, 2, keep_word, words, NULL));
    cr_expect_str_eq(words, "start tick tick end ");
    REFUSED(vgdl_trace(state, actions, 2, keep_word, words, &messages), VGDL_ERROR_OPTION,
            "tick 0");
    vgdl_state_restart(state, 1);
    *words = '\0';
    cr_expect_eq(vgdl_trace(state, actions, ticks, keep_word, words, NULL), VGDL_INTERRUPTED);
    cr_expect_eq(vgdl_state_tick(state), 5);
    vgdl_state_free(state);
    vgdl_free(actions);
    api_unload(&inputs);
}

Test(api_evaluate, many_levels_get_the_records_of_each_alone) {
    api_inputs inputs = api_load("zelda");
    vgdl_evaluator *evaluator = NULL;
    OK(vgdl_evaluator_create(inputs.game, &(vgdl_evaluator_options){.agent = "osla"}, &evaluator,
                             NULL));
    vgdl_evaluation alone;
    vgdl_evaluation together[2];
    vgdl_evaluate_levels_options options = {.size = sizeof options, .seed = 3, .threads = 2};
    OK(vgdl_evaluate(evaluator, inputs.level, 3, (vgdl_stop){0}, &alone, NULL));
    OK(vgdl_evaluate_levels(evaluator, (const vgdl_level *[]){inputs.level, inputs.level}, 2,
                            &options, together, NULL));
    cr_expect(alone.steps > 0 && together[0].steps == alone.steps &&
              together[1].steps == alone.steps);
    vgdl_evaluator_free(evaluator);
    api_unload(&inputs);
}

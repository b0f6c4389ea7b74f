/* The loop of batches, with a worker that misbehaves on request. */
#include "generators/run/run.h"
#include "generators/run/worker.h"
#include "support/clock.h"

#include <criterion/criterion.h>
#include <string.h>
#include <unistd.h>

enum {
    FREAK = 40,
    ENOUGH = 70
};

static const char game_text[] = "BasicGame\n"
                                "  SpriteSet\n"
                                "    coin > Immovable\n"
                                "    avatar > MovingAvatar\n"
                                "  LevelMapping\n"
                                "    c > coin\n"
                                "  InteractionSet\n"
                                "    avatar wall EOS > stepBack\n"
                                "    coin avatar > killSprite scoreChange=1\n"
                                "  TerminationSet\n"
                                "    SpriteCounter stype=coin win=True\n"
                                "    Timeout limit=10 win=False\n";

static vgdl_game *load_game(void) {
    vgdl_game *game = NULL;
    cr_assert_eq(vgdl_game_parse("coins", game_text, strlen(game_text), NULL, &game, NULL),
                 VGDL_OK);
    return game;
}

static vgdl_status hang_on_the_freak(void *self, const void *input, size_t length,
                                     vgdl_buffer *output, vgdl_stop stop,
                                     vgdl_diagnostics *diagnostics) {
    int64_t number = 0;
    vgdl_bytes bytes = vgdl_bytes_reader(input, length);
    vgdl_bytes_long(&bytes, &number);
    while (number == FREAK && !vgdl_stop_wanted(stop)) {
        usleep(1000);
    }
    return number == FREAK
               ? VGDL_INTERRUPTED
               : vgdl_candidate_worker.run(self, input, length, output, stop, diagnostics);
}

static bool has_enough(void *run) {
    return ((const vgdl_run *)run)->results.stats.received >= ENOUGH;
}

Test(search, abandons_a_playtest_that_never_ends_and_goes_on, .timeout = 120) {
    vgdl_game *game = load_game();
    vgdl_generation generation = {0};
    vgdl_generate_request request = {.method = "random", .evaluation.agent = "osla"};
    vgdl_run run = {.request = &request,
                    .generation = &generation,
                    .limits.stall_seconds = 0.2,
                    .wall_origin = vgdl_wall_seconds()};
    request.stop = (vgdl_stop){has_enough, &run};
    cr_assert_eq(vgdl_config_make(&run.instance.config, game, &request, 1, NULL, NULL), VGDL_OK);
    cr_assert_eq(vgdl_instance_open(&run.instance, NULL), VGDL_OK);
    cr_assert_eq(vgdl_results_start(&run.results, &run.instance.problem), VGDL_OK);

    vgdl_buffer setup = {0};
    cr_assert(vgdl_write_worker_setup(&run.instance, &setup));
    vgdl_worker worker = vgdl_candidate_worker;
    worker.run = hang_on_the_freak;
    vgdl_pool_options options = {&worker, setup.data, setup.length, 1, NULL};
    cr_assert_eq(vgdl_pool_open(&options, &run.pool, NULL), VGDL_OK);

    cr_expect_eq(vgdl_run_conclude(&run, vgdl_run_search(&run)), VGDL_OK);
    cr_expect_geq(generation.progress.evaluations, ENOUGH);
    cr_expect(strstr(generation.account, "abandoned: far slower"), "%s", generation.account);

    vgdl_pool_close(run.pool);
    vgdl_buffer_clear(&setup);
    vgdl_trimmer_clear(&run.trimmer);
    vgdl_results_clear(&run.results);
    vgdl_instance_close(&run.instance);
    vgdl_generation_clear(&generation);
    vgdl_game_free(game);
}

static vgdl_status refuse_the_best(void *context, const vgdl_generation *so_far, bool final,
                                   vgdl_diagnostics *diagnostics) {
    (void) final, (void)diagnostics;
    *(int32_t *)context = so_far->level_count;
    return VGDL_ERROR_IO;
}

Test(search, a_failing_callback_ends_the_run_which_keeps_its_best) {
    vgdl_game *game = load_game();
    int32_t shown = 0;
    vgdl_generate_request request = {.method = "random",
                                     .evaluation.agent = "osla",
                                     .evaluations = 1000000,
                                     .on_best = refuse_the_best,
                                     .context = &shown};
    vgdl_generation generation;
    cr_expect_eq(vgdl_generate(game, &request, &generation, NULL), VGDL_ERROR_IO);
    cr_expect_eq(shown, 1);
    cr_assert_eq(generation.level_count, 1);
    cr_expect(generation.levels[0].replay.outcome.won[0]);
    cr_expect_lt(generation.progress.evaluations, request.evaluations);
    vgdl_generation_clear(&generation);

    request.wishes.count = -1;
    cr_expect_eq(vgdl_generate(game, &request, &generation, NULL), VGDL_ERROR_OPTION);
    vgdl_game_free(game);
}

Test(search, a_replay_counts_only_if_it_wins_when_played) {
    vgdl_method_instance instance = {.game = load_game()};
    vgdl_candidate candidate = {.replay = {.player_count = 1, .has_outcome = true, .length = 1}};
    const char *rows = "Ac\n";
    cr_assert_eq(vgdl_read_rows(&rows, &candidate.grid), VGDL_OK);
    candidate.replay.outcome = (vgdl_outcome){.won = {true}, .scores = {1}, .ticks = 1};
    candidate.replay.actions[0][0] = VGDL_ACTION_RIGHT;
    cr_expect_eq(vgdl_instance_verify(&instance, &candidate), VGDL_OK);
    candidate.replay.actions[0][0] = VGDL_ACTION_LEFT;
    cr_expect_eq(vgdl_instance_verify(&instance, &candidate), VGDL_ERROR_INPUT);
    candidate.replay.outcome = (vgdl_outcome){.ticks = 1}; /* true to the play, but no win */
    cr_expect_eq(vgdl_instance_verify(&instance, &candidate), VGDL_ERROR_INPUT);
    vgdl_candidate_clear(&candidate);
    vgdl_instance_close(&instance);
}

#include "tests/viewer/api/helpers.h"

#include <vgdl/callbacks.h>
#include <vgdl/runs.h>

#include <stdatomic.h>
#include <stdlib.h>

typedef struct program {
    atomic_int moves, ratings;
    int32_t moves_before_failing; /* 0 for never */
    bool failed;
} program;

static void *create(const vgdl_agent_setup *setup, vgdl_meter *startup) {
    (void)startup;
    return (void *)setup->settings;
}

static vgdl_action go_right(void *self, const vgdl_state *state, vgdl_meter *meter) {
    (void)state;
    (void)meter;
    program *owner = self;
    if (++owner->moves == owner->moves_before_failing) {
        __atomic_store_n(&owner->failed, true, __ATOMIC_RELAXED);
    }
    return VGDL_ACTION_RIGHT;
}

static double walls_of(const vgdl_grid *grid) {
    double walls = 0;
    for (size_t i = 0; i < vgdl_grid_area(grid); i++) {
        walls += grid->cells[i] == 'w';
    }
    return walls;
}

static vgdl_status count_walls(void *context, const vgdl_level *level,
                               const vgdl_evaluation *evaluation, const vgdl_replay *win,
                               double *value) {
    ((program *)context)->ratings += evaluation->winnable == (win != NULL);
    *value = -walls_of(vgdl_level_grid(level));
    return VGDL_OK;
}

static const vgdl_agent_type right = {VGDL_AGENT_VERSION, "right", .create = create,
                                      .act = go_right};
static const vgdl_agent_type *const agents[] = {&right};

static const char walk_game[] = "BasicGame\n"
                                "    SpriteSet\n"
                                "        wall > Immovable\n"
                                "        goal > Immovable\n"
                                "        avatar > MovingAvatar\n"
                                "    LevelMapping\n"
                                "        g > goal\n"
                                "    InteractionSet\n"
                                "        avatar wall EOS > stepBack\n"
                                "        goal avatar > killSprite\n"
                                "    TerminationSet\n"
                                "        SpriteCounter stype=goal win=True\n"
                                "        Timeout limit=40 win=False\n";

static program own;
static vgdl_callbacks callbacks;
static vgdl_game *game;

static void set_up(void) {
    callbacks = (vgdl_callbacks){sizeof callbacks,
                                 agents,
                                 1,
                                 "few-walls",
                                 count_walls,
                                 &own,
                                 vgdl_stop_on_flag(&own.failed)};
    OK(vgdl_game_parse("walk", walk_game, strlen(walk_game), NULL, &game, NULL));
}

static void tear_down(void) {
    vgdl_game_free(game);
}

TestSuite(api_callbacks, .init = set_up, .fini = tear_down);

static vgdl_status hold_tournament(int32_t threads, vgdl_tally *tally) {
    vgdl_tournament *tournament = NULL;
    OK(vgdl_tournament_create_with(&callbacks, &tournament, NULL));
    OK(vgdl_tournament_add_agent(tournament, "right", NULL));
    OK(vgdl_tournament_add_game(tournament, game, NULL));
    OK(vgdl_tournament_add_level_text(tournament, 0, "level", "A   g\n", NULL));
    vgdl_tournament_options options = {.size = sizeof options, .runs = 5, .threads = threads};
    vgdl_status status = vgdl_tournament_run(tournament, &options, NULL);
    *tally = vgdl_tournament_tally(tournament, 0, 0);
    vgdl_tournament_free(tournament);
    return status;
}

Test(api_callbacks, an_agent_plays_a_tournament) {
    vgdl_tally tally;
    OK(hold_tournament(2, &tally));
    cr_expect(tally.wins == 5 && own.moves == 20);
}

Test(api_callbacks, the_play_in_which_an_agent_fails_does_not_count) {
    vgdl_tally tally;
    own.moves_before_failing = 10;
    cr_expect_eq(hold_tournament(1, &tally), VGDL_INTERRUPTED);
    cr_expect_eq(tally.plays, 2);
}

Test(api_callbacks, names_are_checked) {
    vgdl_agent *agent = NULL;
    OK(vgdl_agent_load_with(&callbacks, "human-like+right", &agent, NULL));
    vgdl_agent_free(agent);
    vgdl_agent_type renamed = right;
    callbacks.agents = (const vgdl_agent_type *[]){&renamed};
    renamed.name = "MCTS";
    REFUSED(vgdl_agent_load_with(&callbacks, "mcts", &agent, &messages), VGDL_ERROR_OPTION,
            "two agents are named");
    renamed.name = "a:b";
    REFUSED(vgdl_agent_load_with(&callbacks, "a:b", &agent, &messages), VGDL_ERROR_OPTION,
            "not 'a:b'");
    renamed.act = NULL;
    REFUSED(vgdl_agent_load_with(&callbacks, "random", &agent, &messages), VGDL_ERROR_INPUT,
            "an act function");
}

Test(api_callbacks, a_batch_gives_fitnesses_and_replays) {
    const char *const rows[] = {"A g\nwww\n", "Awg\n"};
    vgdl_level *levels[3] = {NULL};
    for (int32_t i = 0; i < 2; i++) {
        OK(vgdl_level_parse(game, "level", rows[i], strlen(rows[i]), &levels[i], NULL));
    }
    vgdl_evaluator *evaluator = NULL;
    vgdl_evaluation records[3];
    vgdl_replay replays[3];
    OK(vgdl_evaluator_create_with(
        &callbacks, game,
        &(vgdl_evaluator_options){.fitness = "few-walls:runs=1", .agent = "right"}, &evaluator,
        NULL));
    vgdl_evaluate_levels_options options = {
        .size = sizeof options, .threads = 2, .replays = replays};
    OK(vgdl_evaluate_levels(evaluator, (const vgdl_level *const *)levels, 3, &options, records,
                            NULL));
    const double expected[] = {-3, -1, VGDL_LOWEST_FITNESS};
    for (int32_t i = 0; i < 3; i++) {
        cr_expect_eq(vgdl_evaluator_fitness(evaluator)->value(&records[i], NULL), expected[i]);
        cr_expect_eq(replays[i].length, i == 0 ? 2 : 0);
        vgdl_level_free(levels[i]);
    }
    cr_expect_eq(own.ratings, 2);
    vgdl_evaluator_free(evaluator);
}

static vgdl_generate_request request_for(const char *folder) {
    return (vgdl_generate_request){.method = "genetic:population=10",
                                   .evaluation = {.fitness = "few-walls:runs=1", .agent = "right"},
                                   .wishes.count = 3,
                                   .seed = 1,
                                   .evaluations = 60,
                                   .folder = folder};
}

Test(api_callbacks, a_run_ranks_by_the_fitness_and_can_be_read_without_it) {
    const char *folder = scratch_path("run");
    vgdl_generate_request request = request_for(folder);
    vgdl_generation result;
    vgdl_saved_run *run = NULL;
    OK(vgdl_generate_with(&callbacks, game, &request, &result, NULL));
    OK(vgdl_saved_runs_load(&folder, 1, &run, NULL));
    cr_assert(result.level_count == 3 && own.moves > 0);
    for (int32_t i = 0; i < 3; i++) {
        cr_expect_eq(result.levels[i].fitness, -walls_of(&result.levels[i].grid));
        cr_expect_leq(result.levels[i].fitness, result.levels[0].fitness);
        cr_expect_eq(vgdl_saved_run_level_at(run, i)->fitness, result.levels[i].fitness);
    }
    vgdl_saved_run_free(run);
    vgdl_generation_clear(&result);
    request.resume = true;
    REFUSED(vgdl_generate(game, &request, &result, &messages), VGDL_ERROR_OPTION,
            "unknown fitness 'few-walls");
    vgdl_generation_clear(&result);
}

Test(api_callbacks, a_run_resumed_after_a_failure_equals_an_unbroken_one) {
    vgdl_generate_request request = request_for(NULL);
    vgdl_generation whole, resumed;
    OK(vgdl_generate_with(&callbacks, game, &request, &whole, NULL));
    own.moves_before_failing = own.moves + own.moves / 2;
    request.folder = scratch_path("run");
    cr_assert_eq(vgdl_generate_with(&callbacks, game, &request, &resumed, NULL), VGDL_INTERRUPTED);
    cr_expect_lt(resumed.progress.evaluations, 60);
    vgdl_generation_clear(&resumed);
    own.failed = false;
    request.resume = true;
    request.threads = 2;
    OK(vgdl_generate_with(&callbacks, game, &request, &resumed, NULL));
    cr_assert_eq(resumed.level_count, whole.level_count);
    cr_expect_eq(resumed.progress.steps, whole.progress.steps);
    for (int32_t i = 0; i < whole.level_count; i++) {
        cr_expect(vgdl_grid_equals(&resumed.levels[i].grid, &whole.levels[i].grid));
    }
    vgdl_generation_clear(&whole);
    vgdl_generation_clear(&resumed);
}

Test(api_callbacks, a_clone_of_a_level_outlives_its_game_and_takes_its_states) {
    const char *text = "LevelMapping\n    P > avatar\n    x > goal\nLevelDescription\nP x\n";
    vgdl_game *twin = NULL;
    vgdl_level *level = NULL, *clone = NULL;
    api_inputs zelda = api_load("zelda");
    OK(vgdl_game_parse("twin", walk_game, strlen(walk_game), NULL, &twin, NULL));
    OK(vgdl_level_parse(twin, "level", text, strlen(text), &level, NULL));
    REFUSED(vgdl_level_clone(level, zelda.game, &clone, &messages), VGDL_ERROR_OPTION,
            "another game");
    OK(vgdl_level_clone(level, game, &clone, NULL));
    vgdl_state *state = vgdl_state_start(level, 0);
    vgdl_step(state, VGDL_ACTION_RIGHT);
    void *bytes = malloc(vgdl_state_size(state));
    vgdl_state_save(state, bytes);
    vgdl_state_free(state);
    vgdl_level_free(level);
    vgdl_game_free(twin);

    state = vgdl_state_start(clone, 0);
    vgdl_state_restore(state, bytes);
    vgdl_step(state, VGDL_ACTION_RIGHT);
    cr_expect(vgdl_state_won(state, 0));
    char *written = vgdl_level_text(clone);
    cr_expect(strstr(written, "    x > goal\n") && strstr(written, "LevelDescription\nP x\n"), "%s",
              written);
    vgdl_free(written);
    free(bytes);
    vgdl_state_free(state);
    vgdl_level_free(clone);
    api_unload(&zelda);
}

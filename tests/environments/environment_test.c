#include "tests/viewer/api/helpers.h"

#include <vgdl/environment.h>
#include <vgdl/files.h>

enum {
    COUNT = 5,
    MAX_OBSERVATION = 4096
};

typedef struct batch {
    vgdl_environments *environments;
    vgdl_environment_arrays arrays;
    int64_t actions[COUNT * 2];
    uint8_t observations[COUNT * 2 * MAX_OBSERVATION],
        final_observations[COUNT * 2 * MAX_OBSERVATION];
    double rewards[COUNT * 2];
    bool terminated[COUNT], truncated[COUNT];
    vgdl_episode episodes[COUNT], final_episodes[COUNT];
} batch;

static api_inputs zelda;
static vgdl_level *second;
static batch one, other;

static void load(void) {
    zelda = api_load("zelda");
    char *path = vgdl_numbered_level(zelda.game_path, 1);
    OK(vgdl_level_load(zelda.game, path, &second, NULL));
    vgdl_free(path);
}

static void unload(void) {
    vgdl_environments_free(one.environments);
    vgdl_environments_free(other.environments);
    vgdl_level_free(second);
    api_unload(&zelda);
}

TestSuite(environment, .init = load, .fini = unload);

static vgdl_status open_batch(batch *self, vgdl_environments_options options) {
    options.size = sizeof options;
    options.count = COUNT;
    self->arrays = (vgdl_environment_arrays){
        sizeof self->arrays, self->actions,   self->observations, self->rewards,
        self->terminated,    self->truncated, self->episodes,     self->final_observations,
        self->final_episodes};
    vgdl_status status = vgdl_environments_create((const vgdl_level *[]){zelda.level, second}, 2,
                                                  &options, &self->environments, NULL);
    for (int32_t i = 0; i < COUNT && status == VGDL_OK; i++) {
        status = vgdl_environments_reset(self->environments, i, -1, NULL, &self->arrays, NULL);
    }
    return status;
}

static vgdl_status step(batch *self, int32_t tick) {
    for (int32_t i = 0; i < COUNT; i++) {
        self->actions[i] = (int64_t)((uint32_t)(tick / 2 + i) * 2654435761U >> 20) % 6;
    }
    return vgdl_environments_step(self->environments, &self->arrays, NULL);
}

Test(environment, actions_are_in_gvgai_gyms_order_and_the_window_holds_every_level) {
    static const vgdl_action expected[] = {VGDL_ACTION_NIL,   VGDL_ACTION_USE,  VGDL_ACTION_LEFT,
                                           VGDL_ACTION_RIGHT, VGDL_ACTION_DOWN, VGDL_ACTION_UP};
    OK(open_batch(&one, (vgdl_environments_options){0}));
    int32_t count = 0;
    cr_expect_arr_eq(vgdl_environments_actions(one.environments, 0, &count), expected,
                     sizeof expected);
    cr_expect_eq(count, 6);
    cr_expect_eq(vgdl_environments_observation(one.environments)->width, 15);
    cr_expect_eq(vgdl_environments_observation(one.environments)->height, 9);
}

Test(environment, an_episode_is_the_engines_play_of_its_level_and_seed) {
    OK(open_batch(&one, (vgdl_environments_options){.autoreset = VGDL_AUTORESET_NEXT_STEP}));
    int32_t count = 0;
    const vgdl_action *meanings = vgdl_environments_actions(one.environments, 0, &count);
    int32_t episodes_of[2] = {0};
    for (int32_t tick = 0; episodes_of[0] < 4 || episodes_of[1] < 4;) {
        const vgdl_episode *episode = &one.episodes[0];
        vgdl_state *state = vgdl_state_start(episode->level ? second : zelda.level, episode->seed);
        episodes_of[episode->level]++;
        for (bool running = true; running;) {
            int64_t before = vgdl_state_score(state, 0);
            OK(step(&one, tick++));
            running = vgdl_step(state, meanings[one.actions[0]]);
            cr_assert_eq(vgdl_state_hash(state),
                         vgdl_state_hash(vgdl_environments_state(one.environments, 0)));
            cr_assert_eq(one.rewards[0], (double)(vgdl_state_score(state, 0) - before));
            cr_assert_eq(one.terminated[0], vgdl_state_ending(state) == VGDL_ENDING_TERMINATION);
            cr_assert_eq(one.truncated[0], vgdl_state_ending(state) == VGDL_ENDING_TICK_LIMIT);
        }
        cr_expect_eq(episode->winners[0],
                     vgdl_state_won(state, 0) ? VGDL_PLAYER_WINS : VGDL_PLAYER_LOSES);
        OK(step(&one, tick++));
        cr_expect(episode->ticks == 0 && one.rewards[0] == 0 && !one.terminated[0] &&
                  !one.truncated[0]);
        vgdl_state_free(state);
        cr_assert_lt(tick, 100000);
    }
}

Test(environment, threads_change_nothing) {
    vgdl_environments_options options = {.autoreset = VGDL_AUTORESET_SAME_STEP, .tick_limit = 30};
    OK(open_batch(&one, options));
    options.threads = 2;
    OK(open_batch(&other, options));
    for (int32_t tick = 0; tick < 70; tick++) {
        OK(step(&one, tick));
        OK(step(&other, tick));
        cr_assert_arr_eq(one.observations, other.observations, sizeof one.observations);
        cr_assert_arr_eq(one.episodes, other.episodes, sizeof one.episodes);
    }
}

Test(environment, a_reset_in_the_same_step_keeps_the_last_observation) {
    OK(open_batch(
        &one, (vgdl_environments_options){.autoreset = VGDL_AUTORESET_SAME_STEP, .tick_limit = 2}));
    OK(open_batch(&other, (vgdl_environments_options){.tick_limit = 2}));
    for (int32_t tick = 0; tick < 2; tick++) {
        OK(step(&one, tick));
        OK(step(&other, tick));
    }
    cr_expect(one.truncated[0] && !one.terminated[0]);
    cr_expect(one.episodes[0].ticks == 0 && one.final_episodes[0].ticks == 2);
    cr_expect_eq(one.final_episodes[0].winners[0], VGDL_NO_WINNER);
    cr_expect_arr_eq(one.final_observations, other.observations, sizeof one.observations);
    REFUSED(vgdl_environments_step(other.environments, &other.arrays, &messages), VGDL_ERROR_OPTION,
            "its episode has ended");
}

Test(environment, a_bad_action_changes_nothing) {
    OK(open_batch(&one, (vgdl_environments_options){0}));
    one.actions[COUNT - 1] = 6;
    REFUSED(vgdl_environments_step(one.environments, &one.arrays, &messages), VGDL_ERROR_OPTION,
            "from 0 to 5, not 6");
    cr_expect_eq(vgdl_state_tick(vgdl_environments_state(one.environments, 0)), 0);
    REFUSED(vgdl_environments_reset(one.environments, 0, 2, NULL, NULL, &messages),
            VGDL_ERROR_OPTION, "from 0 to 1, not 2");
}

Test(environment, saved_bytes_carry_the_episode_and_the_later_draws) {
    vgdl_environments_options options = {.autoreset = VGDL_AUTORESET_NEXT_STEP, .tick_limit = 9};
    OK(open_batch(&one, options));
    OK(open_batch(&other, options));
    for (int32_t tick = 0; tick < 60; tick++) {
        OK(step(&one, tick));
        if (tick > 24) {
            OK(step(&other, tick));
        }
        for (int32_t i = 0; tick == 24 && i < COUNT; i++) {
            char bytes[8192];
            cr_assert_leq(vgdl_environments_saved_size(one.environments, i), sizeof bytes);
            vgdl_environments_save(one.environments, i, bytes);
            OK(vgdl_environments_restore(other.environments, i, bytes, &other.arrays, NULL));
        }
        cr_assert_eq(memcmp(one.observations, other.observations, sizeof one.observations) == 0,
                     tick >= 24);
    }
}

static vgdl_status play_a_little(const void *kind) {
    vgdl_observation_options observation = {sizeof observation,
                                            *(const vgdl_observation_kind *)kind, 3, 3, .cell = 4};
    vgdl_status status =
        open_batch(&one, (vgdl_environments_options){.autoreset = VGDL_AUTORESET_SAME_STEP,
                                                     .tick_limit = 1,
                                                     .observation = &observation});
    status = status == VGDL_OK ? step(&one, 0) : status;
    vgdl_environments_free(one.environments);
    one.environments = NULL;
    return status;
}

Test(environment, any_allocation_may_fail) {
    for (vgdl_observation_kind kind = VGDL_OBSERVATION_PLANES; kind <= VGDL_OBSERVATION_TEXT;
         kind++) {
        api_fail_allocations(play_a_little, &kind);
    }
}

Test(environment, an_opponent_takes_the_second_players_place) {
    api_inputs harvest = api_load("harvest");
    vgdl_agent *agent = NULL;
    OK(vgdl_agent_load("champion", &agent, NULL));
    vgdl_environments_options options = {
        .size = sizeof options, .opponent = agent, .budget.steps = 100};
    vgdl_environment_arrays arrays = {sizeof arrays, one.actions, .rewards = one.rewards,
                                      .episodes = one.episodes};
    OK(vgdl_environments_create((const vgdl_level *[]){harvest.level}, 1, &options,
                                &other.environments, NULL));
    OK(vgdl_environments_reset(other.environments, 0, -1, NULL, &arrays, NULL));
    one.actions[1] = -1; /* not read */
    while (one.episodes[0].winners[0] == VGDL_NO_WINNER) {
        OK(vgdl_environments_step(other.environments, &arrays, NULL));
        cr_assert(one.rewards[0] == 0 && one.rewards[1] == 0);
    }
    cr_expect(one.episodes[0].winners[1] == VGDL_PLAYER_WINS && one.episodes[0].scores[1] > 0);
    vgdl_environments_free(other.environments);
    other.environments = NULL;
    vgdl_agent_free(agent);
    api_unload(&harvest);
}

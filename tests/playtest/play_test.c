#include "tests/agents/arena.h"

#include <vgdl/playtest.h>

static const char corridor[] = "wwwwwww\nwA c Gw\nwwwwwww\n";

Test(play, gives_a_replay_that_verifies) {
    const vgdl_level *level = arena_level(arena_dungeon, corridor);
    vgdl_play_result result;
    vgdl_play_options options = {.agents = {arena_agent("osla")}, .seed = -7};
    cr_assert_eq(vgdl_play(level, &options, &result, NULL), VGDL_OK);
    char *text = vgdl_replay_text(&result.replay);
    cr_expect_str_eq(text, "-7 1 1.0 3\nACTION_RIGHT\nACTION_RIGHT\nACTION_RIGHT\nACTION_RIGHT\n");
    vgdl_free(text);
    cr_expect_eq(vgdl_replay_verify(&result.replay, NULL, level, NULL, NULL), VGDL_OK);
    cr_expect_eq(result.efforts[0].steps, 16);
}

static bool watch_two_ticks(void *calls, const vgdl_state *state, const vgdl_action *actions) {
    cr_expect_eq(vgdl_state_tick(state), (*(int32_t *)calls)++);
    cr_expect_eq(actions == NULL, vgdl_state_tick(state) == 0);
    return vgdl_state_tick(state) < 2;
}

Test(play, an_observer_or_a_tick_limit_leaves_the_game_unfinished) {
    const vgdl_level *level = arena_level(arena_dungeon, corridor);
    int32_t calls = 0;
    vgdl_play_result result;
    vgdl_play_options options = {
        .agents = {arena_agent("osla")}, .observe = watch_two_ticks, .context = &calls};
    cr_assert_eq(vgdl_play(level, &options, &result, NULL), VGDL_OK);
    cr_expect(calls == 3 && result.replay.length == 2);

    options = (vgdl_play_options){.agents = {options.agents[0]}, .tick_limit = 3};
    cr_assert_eq(vgdl_play(level, &options, &result, NULL), VGDL_OK);
    cr_expect(result.replay.length == 3 && result.replay.outcome.ending == VGDL_ENDING_NONE);
}

static bool always(void *context) {
    return context == NULL;
}

Test(play, a_move_that_was_cut_short_is_not_played) {
    vgdl_play_result result;
    vgdl_play_options options = {.agents = {arena_agent("mcts")}, .stop = {always, NULL}};
    cr_expect_eq(vgdl_play(arena_level(arena_dungeon, corridor), &options, &result, NULL),
                 VGDL_INTERRUPTED);
    cr_expect_eq(result.replay.length, 0);
}

Test(play, each_side_has_its_own_agent) {
    const vgdl_level *level = arena_level(arena_duel, "wwwww\nwAcBw\nwwwww\n");
    vgdl_play_result result;
    vgdl_play_options options = {.agents = {arena_agent("doNothing"), arena_agent("osla")}};
    cr_assert_eq(vgdl_play(level, &options, &result, NULL), VGDL_OK);
    cr_expect(!result.replay.outcome.won[0] && result.replay.outcome.won[1]);
    cr_expect_eq(vgdl_replay_verify(&result.replay, NULL, level, NULL, NULL), VGDL_OK);
}

Test(play, chosen_seeds_fit_32_bits) {
    for (uint64_t index = 0; index < 1000; index++) {
        int64_t seed = vgdl_play_seed(UINT64_MAX, index);
        cr_assert(seed >= 0 && seed <= INT32_MAX && seed != vgdl_play_seed(UINT64_MAX, index + 1));
    }
}

Test(tally, wilson_interval) {
    vgdl_estimate rate = vgdl_tally_win_rate(&(vgdl_tally){.plays = 10, .wins = 8});
    cr_expect_float_eq(rate.low, 0.4902, 1e-4);
    cr_expect_float_eq(rate.high, 0.9433, 1e-4);
    rate = vgdl_tally_win_rate(&(vgdl_tally){.plays = 10});
    cr_expect_eq(rate.low, 0);
    cr_expect_float_eq(rate.high, 0.2775, 1e-4);
}

Test(tally, student_interval) {
    vgdl_tally tally = {0};
    for (int64_t score = 1; score <= 10; score++) {
        vgdl_tally_add(&tally, &(vgdl_outcome){.scores = {0, score}}, 1);
    }
    vgdl_estimate score = vgdl_tally_score(&tally);
    cr_expect_eq(score.value, 5.5);
    cr_expect_float_eq(score.high - score.value, 2.1659, 1e-3);
}

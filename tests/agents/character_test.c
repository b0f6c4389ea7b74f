/* What sets each agent apart. */
#include "tests/agents/arena.h"

#include <string.h>

static const char cell_with_no_exit[] = "wwwww\nw   w\nw A w\nw   w\nwwwww\n";

static const char exit_round_a_corner[] = "wwwww\n"
                                          "wAwGw\n"
                                          "w   w\n"
                                          "wwwww\n";

static const char long_corridor[] = "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww\n"
                                    "wA                                    Gw\n"
                                    "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww\n";

static const char long_push[] = "wwwwwwwwwwww\n"
                                "wA         w\n"
                                "w b  www   w\n"
                                "w      w   w\n"
                                "w          w\n"
                                "w  w      hw\n"
                                "wwwwwwwwwwww\n";

/* The caged monster keeps the world from standing still. */
static const char keys_and_teleporter[] = "wwwwwwwwwwwwwwwwwwwwww\n"
                                          "wA      L       wk  Dw\n"
                                          "wwwwww  L  w    w wwww\n"
                                          "wM   w     w   pw  kqw\n"
                                          "wwwwwwwwwwwwwwwwwwwwww\n";

static arena_record in_dungeon(const char *rows, const char *spec, int64_t steps) {
    return arena_play(arena_level(arena_dungeon, rows), spec, steps, 1);
}

static vgdl_thoughts first_thoughts(const char *rows, const char *spec, int64_t steps) {
    vgdl_state *state = arena_state(arena_level(arena_dungeon, rows), 1);
    vgdl_player *player = arena_player(spec, state, (vgdl_player_options){.budget = {steps, 0}});
    vgdl_player_act(player, state);
    vgdl_thoughts thoughts;
    vgdl_player_thoughts(player, &thoughts);
    return thoughts;
}

static int32_t count_of(const char *moves, char letter) {
    int32_t count = 0;
    for (; *moves; moves++) {
        count += *moves == letter;
    }
    return count;
}

Test(character, do_nothing_only_waits_and_random_never_does) {
    arena_record idle = in_dungeon(cell_with_no_exit, "doNothing", 10);
    cr_expect_eq(count_of(idle.moves, 'N'), idle.ticks);
    arena_record busy = in_dungeon(cell_with_no_exit, "random", 10);
    cr_expect_eq(count_of(busy.moves, 'N'), 0);
    for (const char *letter = "ULDR"; *letter; letter++) {
        cr_expect_gt(count_of(busy.moves, *letter), 20);
    }
}

Test(character, osla_walks_straight_to_an_exit_but_sticks_behind_a_wall) {
    cr_expect_eq(in_dungeon(long_corridor, "osla", 10).ticks, 37);
    cr_expect_eq(arena_wins(exit_round_a_corner, "osla", 10), 0);
}

Test(character, osla_hunts_only_when_told_to) {
    static const char rows[] = "wwwwwwwww\nw A  wMww\nwwwwwwwww\n";
    vgdl_thoughts plain = first_thoughts(rows, "osla", 10);
    cr_expect_eq(plain.values[VGDL_ACTION_LEFT], plain.values[VGDL_ACTION_RIGHT]);
    vgdl_thoughts hunting = first_thoughts(rows, "osla:hunt", 10);
    cr_expect_lt(hunting.values[VGDL_ACTION_LEFT], hunting.values[VGDL_ACTION_RIGHT]);
}

Test(character, mcts_sees_as_far_as_its_depth) {
    cr_expect_eq(arena_wins(exit_round_a_corner, "mcts", 500), 10);
    static const char coin_at_three[] = "wwwwww\nwA  cw\nwwwwww\n";
    cr_expect_gt(first_thoughts(coin_at_three, "mcts:depth=3", 2000).values[VGDL_ACTION_RIGHT], 0);
    cr_expect_eq(first_thoughts(coin_at_three, "mcts:depth=2", 2000).values[VGDL_ACTION_RIGHT], 0);
}

Test(character, new_ground_leads_pareto_mcts_and_olets_where_mcts_only_wanders) {
    cr_expect_leq(arena_wins(long_corridor, "mcts", 200), 1);
    cr_expect_geq(arena_wins(long_corridor, "pareto-mcts", 200), 9);
    cr_expect_leq(arena_wins(long_corridor, "pareto-mcts:exploration=0,c=1000", 200), 2);
    cr_expect_geq(arena_wins(long_corridor, "olets", 200), 9);
    cr_expect_leq(arena_wins(long_corridor, "olets:taboo=0", 200), 2);
}

Test(character, olets_dares_a_path_that_random_rollouts_make_look_deadly) {
    static const char ridge[] = "wwwwwwwww\nw  LLLLLw\nwA     Gw\nw  LLLLLw\nwwwwwwwww\n";
    cr_expect_geq(arena_wins(ridge, "olets", 500), 8);
    cr_expect_leq(arena_wins(ridge, "mcts", 500), 5);
}

Test(character, evolution_builds_a_longer_run_of_coins_than_sampling_finds) {
    static const char trail[] = "wwwwwwwwwwwww\nwAccccccccccw\nwwwwwwwwwwwww\n";
    vgdl_thoughts evolved = first_thoughts(trail, "rhea", 10000);
    vgdl_thoughts sampled = first_thoughts(trail, "random-search", 10000);
    cr_expect_geq(sampled.values[sampled.plan[0]], 5);
    cr_expect_gt(evolved.values[evolved.plan[0]], sampled.values[sampled.plan[0]]);
}

Test(character, a_shifted_population_needs_less_thought) {
    static const char trail[] = "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww\n"
                                "wAcccccccccccccccccccccccccccccGw\n"
                                "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww\n";
    const vgdl_level *level = arena_level(arena_dungeon, trail);
    int32_t saved = 0;
    for (int32_t seed = 0; seed < 10; seed++) {
        saved += arena_play(level, "rhea", 200, seed).ticks -
                 arena_play(level, "rhea:shift", 200, seed).ticks;
    }
    cr_expect_gt(saved, 30);
}

Test(character, human_like_holds_keys_and_pauses_but_not_into_lava) {
    arena_record slow = in_dungeon(long_corridor, "human-like+osla", 10);
    cr_expect(slow.won);
    cr_expect_gt(count_of(slow.moves, 'N'), 10);
    cr_expect_null(strstr(slow.moves, "NRN"));
    cr_expect_eq(in_dungeon(long_corridor, "human-like:delay=0+osla", 10).ticks, 37);

    static const char turn_before_lava[] = "wwwwww\nwA  Lw\nwwwGww\nwwwwww\n";
    cr_expect_eq(arena_wins(turn_before_lava, "human-like:hold=5+osla", 10), 10);
}

Test(character, yolobot_and_return42_plan_a_puzzle_that_is_too_long_for_mcts) {
    cr_expect_leq(arena_wins(long_push, "mcts", 200), 1);
    arena_record best_first = in_dungeon(long_push, "yolobot", 1000);
    cr_expect(best_first.won);
    cr_expect_eq(best_first.ticks, 16);
    cr_expect_str_eq(first_thoughts(long_push, "yolobot", 1000).mode, "following a plan");
    cr_expect(in_dungeon(long_push, "return42", 1000).won);
}

Test(character, return42s_estimate_saves_search) {
    arena_record guided = in_dungeon(long_push, "return42", 100);
    arena_record blind = in_dungeon(long_push, "yolobot", 100);
    cr_expect(guided.won && blind.won);
    cr_expect_lt(count_of(guided.moves, 'N'), count_of(blind.moves, 'N'));
}

Test(character, a_plan_is_made_anew_when_another_hand_spoils_it) {
    cr_expect_geq(arena_wins(exit_round_a_corner, "human-like+yolobot", 100), 10);
}

Test(character, yolobot_learns_its_way_to_distant_targets) {
    cr_expect_geq(arena_wins(keys_and_teleporter, "yolobot", 500), 8);
    cr_expect_eq(arena_wins(keys_and_teleporter, "mcts", 100), 0);
    cr_expect(first_thoughts(keys_and_teleporter, "yolobot", 500).has_target);
}

Test(character, return42_climbs_to_a_far_exit_and_fights_up_close) {
    static const char far_exit[] = "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww\n"
                                   "wA                                    Gw\n"
                                   "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww\n"
                                   "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwM ww\n"
                                   "wwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww\n";
    cr_expect_geq(arena_wins(far_exit, "return42", 300), 9);
    cr_expect_str_eq(first_thoughts("wwwww\nwA Mw\nw   w\nwwwww\n", "return42", 1000).mode,
                     "in close combat");
}

#include "support/memory.h"
#include "tests/agents/arena.h"
#include "tests/agents/solver/random_puzzle.h"

#include <vgdl/explain.h>

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The rules are lines 13 to 21, and the terminations 23 and 24. */
#define CAVE(pearls)                                                                               \
    "BasicGame square_size=10\n"                                                                   \
    "  SpriteSet\n"                                                                                \
    "    exit > Immovable\n"                                                                       \
    "    chest > Immovable\n"                                                                      \
    "    door > Immovable\n"                                                                       \
    "    lava > Immovable\n"                                                                       \
    "    key > Resource limit=1\n"                                                                 \
    "    pearl > Resource limit=5\n"                                                               \
    "    far > Immovable\n"                                                                        \
    "    portal > Portal stype=far\n"                                                              \
    "    bat > RandomNPC cooldown=4\n"                                                             \
    "  InteractionSet\n"                                                                           \
    "    door avatar > killIfOtherHasMore resource=key limit=1\n"                                  \
    "    avatar wall door > stepBack\n"                                                            \
    "    avatar lava bat > killSprite\n"                                                           \
    "    key avatar > collectResource\n"                                                           \
    "    pearl avatar > collectResource\n"                                                         \
    "    avatar portal > teleportToExit\n"                                                         \
    "    bat wall > stepBack\n"                                                                    \
    "    exit   avatar > killSprite  # the way out\n"                                              \
    "    chest avatar > killIfOtherHasMore resource=pearl limit=" pearls "\n"                      \
    "  TerminationSet\n"                                                                           \
    "    SpriteCounter stype=avatar win=False\n"                                                   \
    "    MultiSpriteCounter stype1=exit stype2=chest win=True\n"                                   \
    "  LevelMapping\n"                                                                             \
    "    E > exit\n    C > chest\n    D > door\n    L > lava\n    k > key\n    o > pearl\n"        \
    "    q > far\n    p > portal\n    M > bat\n"

static const char cave[] = CAVE("4");
static const char bats[] = "wwwwwwwww\nwA  M   w\nw  M M  w\nw  M M Ew\nwwwwwwwww";

static vgdl_explanation *kept[8];
static int32_t kept_count;

static void free_kept(void) {
    while (kept_count > 0) {
        vgdl_explanation_free(kept[--kept_count]);
    }
}

TestSuite(explain, .fini = free_kept);

/* Whatever win it gives must replay. */
static const vgdl_explanation *explain_level(const vgdl_level *level, double effort,
                                             int32_t threads) {
    const vgdl_explain_options options = {
        .size = sizeof options, .seed = 1, .effort = effort, .threads = threads};
    cr_assert_eq(vgdl_explain(level, &options, &kept[kept_count], NULL), VGDL_OK);
    const vgdl_explanation *result = kept[kept_count++];
    vgdl_state *state = vgdl_state_start(level, result->replay.seed);
    while (vgdl_replay_step(&result->replay, state)) {
    }
    if (result->verdict == VGDL_VERDICT_SOLVED) {
        cr_assert(vgdl_state_won(state, result->winner));
        cr_assert_eq(vgdl_state_tick(state), result->length);
    } else {
        cr_assert(result->obstacle && result->obstacle[0]);
        cr_assert(result->replay.player_count > 1 || !vgdl_state_won(state, 0));
    }
    vgdl_state_free(state);
    return result;
}

static const vgdl_explanation *explain(const char *game, const char *rows) {
    return explain_level(arena_level(game, rows), 0.2, 1);
}

static const vgdl_ablation *line(const vgdl_explanation *result, int32_t number) {
    for (int32_t i = 0; i < result->rule_count; i++) {
        if (result->rules[i].line == number) {
            return &result->rules[i];
        }
    }
    cr_assert_fail("no line %d", number);
    return NULL;
}

static const vgdl_ablation *piece(const vgdl_explanation *result, const char *name) {
    for (int32_t i = 0; i < result->piece_count; i++) {
        if (strcmp(result->pieces[i].name, name) == 0) {
            return &result->pieces[i];
        }
    }
    cr_assert_fail("no piece %s", name);
    return NULL;
}

static int32_t baseline_wins(const vgdl_explanation *result, const char *name) {
    for (int32_t i = 0; i < result->baseline_count; i++) {
        if (strcmp(result->baselines[i].name, name) == 0) {
            return result->baselines[i].wins;
        }
    }
    return -1;
}

static void expect_proved(const vgdl_ablation *ablation, vgdl_influence influence, int32_t length) {
    cr_expect(ablation->influence == influence && ablation->length == length && ablation->exact,
              "%s: %s, %s", ablation->name, vgdl_influence_name(ablation->influence),
              ablation->reason);
}

Test(explain, proves_each_verdict) {
    const vgdl_explanation *result =
        explain(cave, "wwwwwwwwww\nwAp   q Lw\nwo     LEw\nw        w\nwwwwwwwwww");
    cr_expect(result->exact && !result->by_agents && result->rung_count == 0);
    cr_expect_eq(result->length, 6);
    expect_proved(line(result, 20), VGDL_INFLUENCE_NEEDED, 0);
    expect_proved(line(result, 18), VGDL_INFLUENCE_HELPS, 10);
    expect_proved(line(result, 15), VGDL_INFLUENCE_HINDERS, 4);
    expect_proved(line(result, 17), VGDL_INFLUENCE_IDLE, 6);
    expect_proved(piece(result, "portal"), VGDL_INFLUENCE_HELPS, 10);
    expect_proved(piece(result, "lava"), VGDL_INFLUENCE_HINDERS, 4);
    expect_proved(piece(result, "pearl"), VGDL_INFLUENCE_IDLE, 6);
    cr_expect_str_eq(line(result, 20)->name, "exit avatar > killSprite");
    cr_expect_str_eq(line(result, 18)->reason, "won in 10 moves, not 6");
    cr_expect_eq(line(result, 18)->count, 1);
}

Test(explain, finds_idle_pieces_dead_space_and_thoughtless_wins) {
    const vgdl_explanation *result = explain(cave, "wwwwww\nwA  Ew\nw wwww\nw   ow\nwwwwww");
    cr_assert_eq(result->idle_piece_count, 1);
    cr_expect(result->idle_pieces[0].cell.x == 4 && result->idle_pieces[0].cell.y == 3);
    cr_expect_eq(result->open_cell_count, 9);
    cr_expect_eq(result->dead_cell_count, 4);
    /* The pearl is a detour, but loses nothing. */
    cr_expect(result->decisions == 1 && result->mistakes == 0);
    cr_expect_eq(result->route_length, 4);
    cr_expect_eq(baseline_wins(result, "holding RIGHT"), 1);
    cr_expect_eq(baseline_wins(result, "a greedy walk"), 1);
    cr_expect_eq(baseline_wins(result, "idling"), 0);
}

Test(explain, counts_a_choice_that_loses_the_win) {
    const vgdl_explanation *result = explain(
        "BasicGame\n  SpriteSet\n    pit > Immovable\n    box > Passive\n  InteractionSet\n"
        "    avatar wall > stepBack\n    box avatar > bounceForward\n    box wall > undoAll\n"
        "    box pit > killSprite\n  TerminationSet\n    SpriteCounter stype=box win=True\n"
        "  LevelMapping\n    b > box\n    h > pit\n",
        "wwwww\nw   w\nwAbhw\nw   w\nwwwww");
    /* Up, down and left each push it against a wall for good. */
    cr_expect(result->length == 1 && result->decisions == 1 && result->mistakes == 3);
}

#define GOAL "To win by line 24, the count of exit and chest must fall to 0. "

static const vgdl_explanation *expect_obstacle(const char *game, const char *rows,
                                               const char *sentences) {
    const vgdl_explanation *result = explain(game, rows);
    cr_expect(result->verdict == VGDL_VERDICT_UNSOLVABLE && result->exact);
    cr_expect_str_eq(result->obstacle, sentences, "%s", result->obstacle);
    return result;
}

Test(explain, says_that_the_exit_is_cut_off) {
    const vgdl_explanation *result =
        expect_obstacle(cave, "wwwwwww\nwA owEw\nwwwwwww",
                        GOAL "Line 20 needs exit and avatar to meet, and exit is cut off.");
    cr_expect_str_eq(
        result->nearest_miss,
        "After 2 moves the count of exit and chest is 1, with the avatar in column 4, row 2.");
    const int32_t unfired[] = {13, 15, 16, 18, 19, 20, 21};
    cr_assert_eq(result->unfired_line_count, VGDL_COUNT_OF(unfired));
    cr_expect_arr_eq(result->unfired_lines, unfired, sizeof unfired);
    expect_proved(piece(result, "wall"), VGDL_INFLUENCE_HINDERS, 4);
}

Test(explain, says_what_is_short) {
    expect_obstacle(cave, "wwwwwww\nwAoooCw\nwwwwwww",
                    GOAL "Line 21 asks for 4 pearl, and the level has only 3.");
    expect_obstacle(cave, "wwwwwwwww\nwAoooCwow\nwwwwwwwww",
                    GOAL "Line 21 asks for 4 pearl, and no play gets more than 3.");
    expect_obstacle(CAVE("6"), "wwwwwwwwww\nwAooooooCw\nwwwwwwwwww",
                    GOAL "Line 21 asks for 6 pearl, and its limit lets no one hold more than 5.");
}

#define LOCKED_OUT                                                                                 \
    GOAL "Line 20 needs exit and avatar to meet, and exit is cut off. The level can be won "       \
         "without door. Line 13 asks for 1 key, and "

Test(explain, follows_a_door_to_its_key) {
    expect_obstacle(cave, "wwwwww\nwA DEw\nwwwwww", LOCKED_OUT "the level has none.");
    expect_obstacle(cave, "wwwwww\nwADkEw\nwwwwww",
                    LOCKED_OUT "no play gets any. Line 16 needs key and avatar to meet, and key is "
                               "cut off.");
}

Test(explain, says_when_no_play_lasts) {
    const char *game = "BasicGame\n  SpriteSet\n    flag > Immovable\n    bomb > Missile "
                       "orientation=LEFT\n  InteractionSet\n    avatar wall > stepBack\n"
                       "    avatar bomb > killSprite\n  TerminationSet\n"
                       "    SpriteCounter stype=avatar win=False\n"
                       "    SpriteCounter stype=flag win=False\n    Timeout limit=9 win=True\n"
                       "  LevelMapping\n    F > flag\n    b > bomb\n";
    const vgdl_explanation *result = expect_obstacle(
        game, "wwwwwF\nwAw bw\nwwwwww",
        "To win by line 11, a play must last until tick 9, and no play wins that way.");
    cr_expect_str_eq(result->nearest_miss, "The longest play lasts 4 moves.");
    expect_obstacle(game, "www\nwAw\nwww", "Every first move loses the game, such as by line 10.");
}

Test(explain, estimates_by_agents_under_chance) {
    const vgdl_explanation *result = explain(cave, bats);
    cr_expect(result->by_agents && !result->exact && result->decisions == -1);
    cr_expect_geq(result->tally.plays, 6);
    expect_proved(line(result, 20), VGDL_INFLUENCE_NEEDED, 0);
    cr_expect(line(result, 15)->influence == VGDL_INFLUENCE_HINDERS && !line(result, 15)->exact);
    cr_expect_geq(line(result, 15)->tally.plays, 4);
    cr_expect_eq(line(result, 16)->influence, VGDL_INFLUENCE_IDLE);
    cr_assert_eq(result->rung_count, 4);
    cr_expect_str_eq(result->ladder[0].causes[0].name, "bat");
    cr_expect_gt(result->death_count, 0);
}

static void expect_same(const vgdl_ablation *a, const vgdl_ablation *b, int32_t count) {
    for (int32_t i = 0; i < count; i++) {
        cr_expect(a[i].influence == b[i].influence && a[i].exact == b[i].exact);
        cr_expect_str_eq(a[i].reason, b[i].reason);
    }
}

Test(explain, threads_change_nothing) {
    const char *levels[] = {bats, "wwwwwwww\nwAk D  w\nwoL w Ew\nwwwwwwww"};
    for (size_t i = 0; i < VGDL_COUNT_OF(levels); i++) {
        const vgdl_level *level = arena_level(cave, levels[i]);
        const vgdl_explanation *one = explain_level(level, 0.1, 1);
        const vgdl_explanation *three = explain_level(level, 0.1, 3);
        cr_expect(one->length == three->length && one->dead_cell_count == three->dead_cell_count);
        expect_same(one->rules, three->rules, one->rule_count);
        expect_same(one->pieces, three->pieces, one->piece_count);
    }
}

Test(explain, a_dead_heat_is_no_win) {
    /* One touch takes both flags, and so meets both players' terminations. */
    const char *game = "BasicGame no_players=2\n  SpriteSet\n    flag > Immovable\n      red >\n"
                       "      blue >\n    avatar > MovingAvatar\n      one >\n      two >\n"
                       "  InteractionSet\n    avatar wall > stepBack\n"
                       "    flag avatar > killSprite\n  TerminationSet\n"
                       "    SpriteCounter stype=red win=True,False\n"
                       "    SpriteCounter stype=blue win=False,True\n"
                       "  LevelMapping\n    A > one\n    B > two\n    r > red\n    b > blue\n"
                       "    x > red blue\n";
    const vgdl_explanation *race = explain(game, "wwwwwwww\nwr  ABbw\nwwwwwwww");
    cr_expect(race->winner == 1 && race->length == 1 && !race->exact);
    cr_expect_eq(line(race, 11)->influence, VGDL_INFLUENCE_NEEDED);
    cr_expect_eq(explain(game, "wwwww\nwAxBw\nwwwww")->verdict, VGDL_VERDICT_UNKNOWN);
    cr_expect_eq(explain(arena_duel, "wwwwww\nwAc Bw\nwwwwww")->verdict, VGDL_VERDICT_SOLVED);
}

Test(explain, handles_continuous_physics) {
    const char *game = "BasicGame square_size=20\n  SpriteSet\n    flag > Immovable\n"
                       "    avatar > PlatformerAvatar physicstype=CONT gravity=1 friction=0.1\n"
                       "    wall > Immovable solid=True\n"
                       "  InteractionSet\n    avatar wall > wallStop\n    avatar EOS > killSprite\n"
                       "    flag avatar > killSprite\n  TerminationSet\n"
                       "    SpriteCounter stype=avatar win=False\n"
                       "    SpriteCounter stype=flag win=True\n  LevelMapping\n    F > flag\n";
    const vgdl_explanation *result = explain(game, "w          w\nwA        Fw\nwwwwwwwwwwww");
    cr_expect_eq(result->verdict, VGDL_VERDICT_SOLVED);
    cr_expect_eq(line(result, 7)->influence, VGDL_INFLUENCE_NEEDED);
    cr_expect_eq(line(result, 8)->influence, VGDL_INFLUENCE_IDLE);
    cr_expect_eq(result->rung_count, 4);
}

Test(explain, keeps_a_levels_own_mapping) {
    const vgdl_explanation *result =
        explain(cave, "LevelMapping\n  1 > key\n  2 > door\n  E > exit\n  o > lava\n"
                      "LevelDescription\nwwwwwww\nw1A2oEw\nwww   w\nwwwwwww\n");
    cr_expect_eq(result->length, 8);
    expect_proved(line(result, 16), VGDL_INFLUENCE_NEEDED, 0);
    expect_proved(piece(result, "door"), VGDL_INFLUENCE_HINDERS, 5);
    expect_proved(piece(result, "lava"), VGDL_INFLUENCE_HINDERS, 6);
}

static bool stop_at_last(void *countdown) {
    return --*(int32_t *)countdown < 0;
}

Test(explain, stops_when_asked) {
    const vgdl_level *level = arena_level(cave, bats);
    for (int32_t asks = 0; asks < 2000; asks = 2 * asks + 1) {
        int32_t countdown = asks;
        vgdl_explain_options options = {.size = sizeof options, .stop = {stop_at_last, &countdown}};
        vgdl_explanation *result = NULL;
        cr_expect_eq(vgdl_explain(level, &options, &result, NULL), VGDL_INTERRUPTED, "%d", asks);
        cr_expect_null(result);
    }
}

Test(explain, refuses_bad_options) {
    const vgdl_level *level = arena_level(cave, "wAE");
    const size_t size = sizeof(vgdl_explain_options);
    const vgdl_explain_options bad[] = {
        {0}, {size, .effort = -1}, {size, .effort = NAN}, {size, .threads = -1}};
    for (size_t i = 0; i < VGDL_COUNT_OF(bad); i++) {
        cr_expect_eq(vgdl_explain(level, &bad[i], &kept[0], NULL), VGDL_ERROR_OPTION);
    }
    cr_expect_eq(vgdl_explain(level, NULL, &kept[kept_count++], NULL), VGDL_OK);
}

/* VGDL_PROPERTY_GAMES sets the number of games. */
Test(explain, answers_for_random_games) {
    const char *wanted = getenv("VGDL_PROPERTY_GAMES");
    const uint64_t count = wanted ? strtoull(wanted, NULL, 10) : 16;
    uint64_t won = 0;
    for (uint64_t seed = 0; seed < count; seed++) {
        random_game text = seed % 8 < 7 ? random_puzzle_make(seed) : random_game_with_goal(seed);
        vgdl_game *game = NULL;
        vgdl_level *level = NULL;
        if (strlen(text.rules) < 3000 &&
            vgdl_game_parse("game", text.rules, strlen(text.rules),
                            &(vgdl_load_options){.lenient = true}, &game, NULL) == VGDL_OK &&
            vgdl_level_parse(game, "level", text.level, strlen(text.level), &level, NULL) ==
                VGDL_OK) {
            won += explain_level(level, 0.01, 1)->verdict == VGDL_VERDICT_SOLVED;
            free_kept();
        }
        vgdl_level_free(level);
        vgdl_game_free(game);
        random_game_clear(&text);
    }
    cr_expect(won > count / 10 && won < count);
}

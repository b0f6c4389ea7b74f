/* What sets the champion apart. What every agent owes is in conduct_test.c. */
#include "agents/champion/hiding_search.h"
#include "tests/agents/arena.h"

#include <string.h>

/* The gate falls to a bolt, a bolt needs a charge, and charges come only to one who holds the
 * staff. */
static const char tower[] = "BasicGame square_size=10\n"
                            "  SpriteSet\n"
                            "    staff > Immovable\n"
                            "    gate > Immovable\n"
                            "    charge > Resource limit=1\n"
                            "    bolt > Missile\n"
                            "    moth > RandomNPC\n"
                            "    hero >\n"
                            "      novice > MovingAvatar\n"
                            "      mage > ShootAvatar stype=bolt ammo=charge\n"
                            "  InteractionSet\n"
                            "    hero wall gate > stepBack\n"
                            "    moth wall > stepBack\n"
                            "    bolt wall > killSprite\n"
                            "    novice staff > transformTo stype=mage killSecond=True\n"
                            "    charge mage > collectResource\n"
                            "    gate bolt > killBoth\n"
                            "  TerminationSet\n"
                            "    SpriteCounter stype=gate win=True\n"
                            "    Timeout limit=200 win=False\n"
                            "  LevelMapping\n"
                            "    A > novice\n    s > staff\n    c > charge\n    G > gate\n"
                            "    m > moth\n";

static const char tower_level[] = "wwwwwwwwwwwwwwwwwwww\n"
                                  "wc       w        sw\n"
                                  "w        w         w\n"
                                  "w   wwwwww  wwww   w\n"
                                  "w      m    w      w\n"
                                  "wG      A   w      w\n"
                                  "wwwwwwwwwwwwwwwwwwww";

static const char warehouse[] = "BasicGame square_size=10\n"
                                "  SpriteSet\n"
                                "    pit > Immovable\n"
                                "    crate > Passive\n"
                                "  InteractionSet\n"
                                "    avatar wall > stepBack\n"
                                "    crate avatar > bounceForward\n"
                                "    crate wall crate > undoAll\n"
                                "    crate pit > killBoth\n"
                                "  TerminationSet\n"
                                "    SpriteCounter stype=crate win=True\n"
                                "  LevelMapping\n"
                                "    b > crate\n    h > pit\n";

static const char warehouse_level[] = "wwwwwwwwwww\n"
                                      "wh   w   hw\n"
                                      "w  b   b  w\n"
                                      "w    w    w\n"
                                      "ww wwwww ww\n"
                                      "w   b b   w\n"
                                      "wh   A   hw\n"
                                      "wwwwwwwwwww";

/* Only time wins. The hound walks straight at the avatar, and does not go round walls. */
static const char kennel[] = "BasicGame square_size=10\n"
                             "  SpriteSet\n"
                             "    hound > Chaser stype=avatar cooldown=5\n"
                             "    rat > RandomNPC\n"
                             "  InteractionSet\n"
                             "    avatar wall > stepBack\n"
                             "    hound wall > stepBack\n"
                             "    rat wall > stepBack\n"
                             "    avatar hound rat > killSprite\n"
                             "  TerminationSet\n"
                             "    SpriteCounter stype=avatar win=False\n"
                             "    Timeout limit=200 win=True\n"
                             "  LevelMapping\n"
                             "    H > hound\n    r > rat\n";

static vgdl_estimate estimate_of(const char *game, const char *rows) {
    vgdl_state *state = arena_state(arena_level(game, rows), 0);
    vgdl_meter meter = vgdl_meter_start((vgdl_budget){.steps = 1000}, (vgdl_stop){0});
    vgdl_heuristic heuristic = {0};
    cr_assert(vgdl_heuristic_create(&heuristic, state, 0, 1000));
    vgdl_estimate estimate = vgdl_heuristic_estimate(&heuristic, state, &meter);
    vgdl_heuristic_clear(&heuristic);
    return estimate;
}

Test(champion, heads_for_the_first_link_of_a_chain_and_not_for_what_is_near) {
    cr_expect_eq(estimate_of(tower, tower_level).target, 20 + 18);
    cr_expect_eq(estimate_of(arena_dungeon, "DcA  k").target, 5);
}

Test(champion, sees_that_a_cornered_crate_is_lost) {
    float near_but_dead =
        estimate_of(warehouse, "wwwwwww\nwbA   w\nwh    w\nw     w\nwwwwwww").cost;
    float far = estimate_of(warehouse, "wwwwwww\nw A   w\nwh  b w\nw     w\nwwwwwww").cost;
    cr_expect_gt(near_but_dead, far + 20);
}

Test(champion, follows_a_chain_of_subgoals_on_a_small_budget) {
    const vgdl_level *level = arena_level(tower, tower_level);
    for (int32_t seed = 0; seed < 5; seed++) {
        arena_record record = arena_play(level, "champion", 200, seed);
        cr_expect(record.won && record.ticks < 80, "seed %d: %s", seed, record.moves);
    }
    cr_expect_not(arena_play(level, "mcts", 200, 0).won);
}

Test(champion, waits_while_it_solves_a_puzzle_and_then_plays_for_nothing) {
    const vgdl_level *level = arena_level(warehouse, warehouse_level);
    arena_record hurried = arena_play(level, "champion", 20, 1);
    size_t waited = strspn(hurried.moves, "N");
    cr_expect(hurried.won);
    cr_expect_gt(waited, 0);
    cr_expect_null(strchr(hurried.moves + waited, 'N'));

    arena_record ready = arena_play(level, "champion", 20000, 1);
    cr_expect(ready.won);
    cr_expect_eq(ready.effort.max_steps, 1);
}

Test(champion, spends_next_to_nothing_on_a_level_that_cannot_be_won) {
    arena_record record =
        arena_play(arena_level(warehouse, "wwwwww\nwb   w\nw A hw\nwwwwww"), "champion", 5000, 1);
    cr_expect_not(record.won);
    cr_expect_lt(record.effort.steps, 5 * record.ticks);
}

Test(champion, mends_a_plan_when_the_game_has_gone_another_way) {
    const vgdl_level *level = arena_level(arena_dungeon, "wwwwwww\nwL   Gw\nw  A  w\nwwwwwww");
    for (int32_t asked = 0; asked < 2; asked++) {
        vgdl_state *state = arena_state(level, 0);
        vgdl_player *player = arena_player("champion", state, (vgdl_player_options){0});
        if (asked) {
            vgdl_player_act(player, state);
        }
        vgdl_step(state, VGDL_ACTION_LEFT);
        while (vgdl_step(state, vgdl_player_act(player, state))) {
        }
        cr_expect(vgdl_state_won(state, 0));
        cr_expect_eq(vgdl_state_tick(state), 5);
    }
}

Test(champion, does_not_count_on_luck) {
    const vgdl_level *level = arena_level(kennel, "wwwwww\nwA   w\nw    w\nw    w\nw   rw\nwwwwww");
    for (int32_t seed = 0; seed < 5; seed++) {
        cr_expect(arena_play(level, "champion", 2000, seed).won, "seed %d", seed);
    }
}

Test(champion, finds_where_slow_chasers_cannot_come) {
    enum {
        WIDTH = 15
    };
    const vgdl_level *level = arena_level(kennel, "wwwwwwwwwwwwwww\n"
                                                  "wH            w\n"
                                                  "wH   A  wwwww w\n"
                                                  "wH      w     w\n"
                                                  "wH      w     w\n"
                                                  "wwwwwwwwwwwwwww");
    vgdl_state *state = arena_state(level, 0);
    vgdl_meter meter = vgdl_meter_start((vgdl_budget){.steps = 100000}, (vgdl_stop){0});
    vgdl_heuristic heuristic = {0};
    vgdl_hiding_search hiding;
    cr_assert(vgdl_heuristic_create(&heuristic, state, 0, 1000) &&
              vgdl_hiding_search_create(&hiding, state));
    for (uint64_t seed = 0; seed < 40; seed++) {
        vgdl_hiding_search_run(&hiding, &heuristic, state, (vgdl_determinization){.seed = seed},
                               &meter);
    }
    int32_t column = heuristic.hiding_cell % WIDTH;
    cr_expect(heuristic.hiding_cell / WIDTH >= 3 && column >= 9 && column <= 12, "%d",
              heuristic.hiding_cell);
    vgdl_hiding_search_clear(&hiding);
    vgdl_heuristic_clear(&heuristic);
    cr_expect(arena_play(level, "champion", 2000, 1).won);
}

Test(champion, still_wins_in_very_little_memory) {
    cr_expect(
        arena_play(arena_level(warehouse, warehouse_level), "champion:memory=1", 2000, 1).won);
}

Test(champion, crosses_a_level_too_large_to_map) {
    enum {
        SIDE = 64
    };
    char rows[SIDE * (SIDE + 1) + 1] = {0};
    memset(rows, ' ', sizeof(rows) - 1);
    for (int32_t row = 0; row < SIDE; row++) {
        rows[row * (SIDE + 1) + SIDE] = '\n';
    }
    rows[0] = 'A';
    rows[SIDE * (SIDE + 1) - 2] = 'G';
    arena_record record = arena_play(arena_level(arena_dungeon, rows), "champion", 200, 1);
    cr_expect(record.won);
    cr_expect_leq(record.effort.max_steps, 200);
}

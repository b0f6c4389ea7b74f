#include "agents/solver/push_bound.h"
#include "support/random.h"
#include "tests/agents/arena.h"

#include <vgdl/solve.h>

#include <stdio.h>
#include <string.h>

#define WAREHOUSE(rules, endings)                                                                  \
    "BasicGame square_size=10\n"                                                                   \
    "  SpriteSet\n"                                                                                \
    "    pit > Immovable\n"                                                                        \
    "    crate > Passive\n"                                                                        \
    "  InteractionSet\n"                                                                           \
    "    avatar wall > stepBack\n"                                                                 \
    "    crate avatar > bounceForward\n" rules "    crate wall crate > undoAll\n"                  \
    "    crate pit > killSprite\n"                                                                 \
    "  TerminationSet\n"                                                                           \
    "    SpriteCounter stype=crate win=True\n" endings "  LevelMapping\n"                          \
    "    b > crate\n    h > pit\n"

static const char warehouse[] = WAREHOUSE("", "");
static const char one_crate[] = "wwwwwww\nwA    w\nw b   w\nw     w\nw    hw\nwwwwwww";
static const char cornered[] = "wwwwww\nwb   w\nw A hw\nwwwwww";

/* Any solution that it gives must win, on its last move. */
static vgdl_solution solve(const char *game, const char *rows, vgdl_solve_options options) {
    vgdl_state *state = arena_state(arena_level(game, rows), 0);
    vgdl_solution solution;
    cr_assert_eq(vgdl_solve(state, &options, &solution, NULL), VGDL_OK);
    for (int32_t i = 0; solution.verdict == VGDL_VERDICT_SOLVED && i < solution.length; i++) {
        cr_assert_eq(vgdl_step(state, solution.actions[i]), i < solution.length - 1);
    }
    cr_expect_eq(vgdl_state_won(state, 0), solution.verdict == VGDL_VERDICT_SOLVED);
    return solution;
}

/* -1 if it proves that there is no win. */
static int32_t shortest(const char *game, const char *rows) {
    vgdl_solution solution = solve(game, rows, (vgdl_solve_options){0});
    cr_assert_neq(solution.verdict, VGDL_VERDICT_UNKNOWN);
    return solution.verdict == VGDL_VERDICT_SOLVED ? solution.length : -1;
}

Test(solve, finds_the_shortest_win) {
    cr_expect_eq(shortest(arena_dungeon, "wwwwww\nwAL Gw\nw    w\nwwwwww"), 5);
    cr_expect_eq(shortest(arena_dungeon, "wwwwwwwww\nwk A  kDw\nwwwwwwwww"), 8);
    cr_expect_eq(shortest(arena_dungeon, "wwwwwwwww\nwpA   qGw\nwwwwwwwww"), 2);
    cr_expect_eq(shortest(warehouse, one_crate), 8);
}

Test(solve, proves_that_there_is_none) {
    cr_expect_eq(shortest(arena_dungeon, "wwwww\nwALGw\nwwwww"), -1);
    cr_expect_eq(shortest(arena_dungeon, "wwwww\nwAkDw\nwwwww"), -1);
    cr_expect_eq(shortest(warehouse, cornered), -1);
}

Test(solve, minds_the_clock) {
    cr_expect_eq(shortest(WAREHOUSE("", "    Timeout limit=7 win=False\n"), one_crate), 8);
    cr_expect_eq(shortest(WAREHOUSE("", "    Timeout limit=6 win=False\n"), one_crate), -1);
    cr_expect_eq(shortest(WAREHOUSE("", "    Timeout limit=30 win=True\n"), cornered), 31);
}

static bool always(void *context) {
    (void)context;
    return true;
}

Test(solve, says_which_limit_left_it_unknown) {
    const struct {
        vgdl_solve_options options;
        vgdl_solve_limit limit;
    } cases[] = {
        {{.budget.steps = 40}, VGDL_SOLVE_LIMIT_STEPS},
        {{.budget.seconds = 1e-9}, VGDL_SOLVE_LIMIT_TIME},
        {{.max_bytes = 2000}, VGDL_SOLVE_LIMIT_MEMORY},
        {{.stop.wanted = always}, VGDL_SOLVE_LIMIT_STOP},
    };
    for (size_t i = 0; i < sizeof(cases) / sizeof(cases[0]); i++) {
        vgdl_solution solution = solve(warehouse, one_crate, cases[i].options);
        cr_expect_eq(solution.verdict, VGDL_VERDICT_UNKNOWN);
        cr_expect_eq(solution.limit, cases[i].limit);
        cr_expect(solution.length >= 1 && solution.length <= 8);
    }
    cr_expect_eq(solve(warehouse, one_crate, cases[0].options).steps, 40);
    cr_expect_eq(
        solve(arena_dungeon, "wwwwww\nwA  Gw\nw  M w\nwwwwww", (vgdl_solve_options){0}).limit,
        VGDL_SOLVE_LIMIT_CHANCE);
}

Test(solve, refuses_two_players) {
    vgdl_solution solution;
    vgdl_state *state = arena_state(arena_level(arena_duel, "AcB"), 0);
    cr_expect_eq(vgdl_solve(state, NULL, &solution, NULL), VGDL_ERROR_OPTION);
}

static bool is_dead_end(const char *game, const char *rows) {
    vgdl_state *state = arena_state(arena_level(game, rows), 0);
    vgdl_push_rules rules;
    vgdl_push_bound bound = {0};
    vgdl_push_rules_read(&rules, vgdl_game_description(vgdl_level_game(vgdl_state_level(state))));
    cr_assert(vgdl_push_bound_prepare(&bound, &rules, state));
    bool dead = vgdl_push_bound_of(&bound, state) == VGDL_DEAD_END;
    vgdl_push_bound_clear(&bound);
    return dead;
}

Test(solve, prunes_only_under_rules_that_it_understands) {
    const char *crushing = WAREHOUSE("    crate wall > killSprite\n", "");
    cr_expect(is_dead_end(warehouse, cornered));
    cr_expect_not(is_dead_end(warehouse, one_crate));
    cr_expect_not(is_dead_end(warehouse, "wwwwww\nwb    \nw A hw\nwwwwww"));
    cr_expect_not(is_dead_end(WAREHOUSE("    crate avatar > pullWithIt\n", ""), cornered));
    cr_expect_not(is_dead_end(WAREHOUSE("    avatar pit > killAll stype=crate\n", ""), cornered));
    cr_expect_eq(shortest(crushing, cornered), 2);
}

Test(solve, a_pusher_that_faces_one_way_can_free_a_cornered_crate) {
    const char *game = "BasicGame\n  SpriteSet\n    pit > Immovable\n    crate > Passive\n"
                       "    avatar > MovingAvatar orientation=DOWN\n  InteractionSet\n"
                       "    avatar wall > stepBack\n    crate avatar > bounceForward\n"
                       "    crate wall > undoAll\n    crate pit > killSprite\n  TerminationSet\n"
                       "    SpriteCounter stype=crate win=True\n  LevelMapping\n"
                       "    b > crate\n    h > pit\n";
    cr_expect_eq(shortest(game, "wwww\nwb w\nwhAw\nwwww"), 2);
}

/* A second way to win, which never holds, switches the pruning off. */
Test(solve, pruning_changes_no_answer) {
    const char *unpruned = WAREHOUSE("", "    SpriteCounter stype=wall win=True\n");
    vgdl_random random = vgdl_random_seeded(1);
    int32_t solved = 0;
    for (int32_t i = 0; i < 60; i++) {
        char inside[] = "Abbhhhw             ";
        char rows[64];
        vgdl_random_shuffle(&random, inside, 20, 1);
        snprintf(rows, sizeof(rows), "wwwwwww\nw%.5sw\nw%.5sw\nw%.5sw\nw%.5sw\nwwwwwww", inside,
                 inside + 5, inside + 10, inside + 15);
        int32_t length = shortest(warehouse, rows);
        cr_expect_eq(length, shortest(unpruned, rows), "%s", rows);
        solved += length > 0;
    }
    cr_expect(solved >= 5 && solved <= 55, "%d", solved);
}

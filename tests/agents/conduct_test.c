/* What every agent of the table must do. */
#include "tests/agents/arena.h"

#include "agents/types.h"
#include "support/buffer.h"
#include "support/memory.h"

#include <string.h>

#define FOR_EACH_AGENT(name)                                                                       \
    for (int32_t at_ = 0; vgdl_agent_type_at(at_) && ((name) = vgdl_agent_type_at(at_)->name);     \
         at_++)

static const char lair[] = "wwwwwwwww\n"
                           "wA c  M w\n"
                           "w  wL  kw\n"
                           "wk M  cDw\n"
                           "wwwwwwwww\n";

static const char puzzle[] = "wwwwwww\nwA    w\nw b  hw\nw     w\nwwwwwww\n";

Test(conduct, a_seed_and_a_budget_fix_the_play) {
    const vgdl_level *level = arena_level(arena_dungeon, lair);
    const char *name = NULL;
    FOR_EACH_AGENT(name) {
        arena_record first = arena_play(level, name, 200, 3);
        arena_record again = arena_play(level, name, 200, 3);
        cr_expect_str_eq(first.moves, again.moves, "%s", name);
    }
}

Test(conduct, no_move_exceeds_its_steps) {
    static const int64_t budgets[] = {1, 2, 7, 100};
    const vgdl_level *levels[] = {arena_level(arena_dungeon, lair),
                                  arena_level(arena_dungeon, puzzle)};
    const char *name = NULL;
    FOR_EACH_AGENT(name) {
        for (size_t i = 0; i < 2 * VGDL_COUNT_OF(budgets); i++) {
            arena_record record = arena_play(levels[i % 2], name, budgets[i / 2], 1);
            cr_expect_leq(record.effort.max_steps, budgets[i / 2], "%s", name);
        }
    }
}

static vgdl_state *kept_clone;

static vgdl_action ignore_the_meter(void *self, const vgdl_state *state, vgdl_meter *meter) {
    (void)self;
    vgdl_meter_spend(meter, 7);
    kept_clone = kept_clone ? kept_clone : vgdl_state_clone(state);
    for (int32_t i = 0; i < 1000; i++) {
        vgdl_state_copy(kept_clone, state);
        vgdl_step(kept_clone, VGDL_ACTION_NIL);
    }
    return VGDL_ACTION_NIL;
}

Test(conduct, real_steps_are_reported_and_a_clone_may_outlive_its_player) {
    const vgdl_agent agent = {.type = &(vgdl_agent_type){.name = "cheat", .act = ignore_the_meter}};
    const char *swarm = "BasicGame\n  SpriteSet\n    a > Immovable\n    b > SpawnPoint stype=a\n"
                        "  LevelMapping\n    b > b\n  InteractionSet\n    a a > reverseDirection\n";
    vgdl_state *state = arena_state(arena_level(swarm, "Ab\n"), 1);
    vgdl_player *player = NULL;
    cr_assert_eq(vgdl_player_create(&agent, state, &(vgdl_player_options){.budget = {.steps = 7}},
                                    &player, NULL),
                 VGDL_OK);
    vgdl_player_act(player, state);
    vgdl_player_act(player, state);
    cr_expect_eq(vgdl_player_effort(player).max_steps, 1000);
    cr_expect_eq(vgdl_player_effort(player).steps, 2000);

    /* From tick 32 on these steps draw on the allowance, which the sanitizer watches. */
    vgdl_player_free(player);
    for (int32_t i = 0; i < 40; i++) {
        cr_assert(vgdl_step(kept_clone, VGDL_ACTION_NIL));
    }
    vgdl_state_free(kept_clone);
}

/* Gives the names one another's meanings, without changing their order. */
static char *with_misleading_names(const char *game) {
    static const char *const swaps[][2] = {{"coin", "lava"},   {"lava", "coin"},
                                           {"monster", "key"}, {"key", "monster"},
                                           {"vault", "trap"},  {"crate", "goal"}};
    vgdl_buffer text = {0};
    while (*game) {
        size_t i = 0;
        while (i < VGDL_COUNT_OF(swaps) && strncmp(game, swaps[i][0], strlen(swaps[i][0])) != 0) {
            i++;
        }
        bool found = i < VGDL_COUNT_OF(swaps);
        vgdl_buffer_append(&text, found ? swaps[i][1] : game, found ? strlen(swaps[i][1]) : 1);
        game += found ? strlen(swaps[i][0]) : 1;
    }
    return vgdl_buffer_take(&text);
}

Test(conduct, names_make_no_difference) {
    char *renamed = with_misleading_names(arena_dungeon);
    cr_assert(strstr(renamed, "lava avatar > killSprite scoreChange=1"));
    const char *name = NULL;
    FOR_EACH_AGENT(name) {
        for (int32_t i = 0; i < 2; i++) {
            const char *rows = i == 0 ? lair : puzzle;
            arena_record plain = arena_play(arena_level(arena_dungeon, rows), name, 200, 5);
            arena_record misled = arena_play(arena_level(renamed, rows), name, 200, 5);
            cr_expect_str_eq(plain.moves, misled.moves, "%s", name);
        }
    }
    vgdl_free(renamed);
}

Test(conduct, the_real_rng_makes_no_difference_and_nor_does_asking) {
    const vgdl_level *level = arena_level(arena_dungeon, lair);
    vgdl_player_options options = {.seed = 9, .budget = {.steps = 200}};
    const char *name = NULL;
    FOR_EACH_AGENT(name) {
        vgdl_state *real = arena_state(level, 1);
        vgdl_state *twin = arena_state(level, 2);
        vgdl_player *player = arena_player(name, real, options);
        vgdl_player *rival = arena_player(name, twin, options);
        while (!vgdl_state_is_over(real)) {
            vgdl_state_copy(twin, real);
            vgdl_state_reseed(twin, 1000 + vgdl_state_tick(real));
            vgdl_action action = vgdl_player_act(player, real);
            cr_assert_eq(vgdl_player_act(rival, twin), action, "%s", name);
            vgdl_thoughts thoughts;
            vgdl_player_thoughts(rival, &thoughts);
            cr_assert(thoughts.plan_length == 0 || thoughts.plan[0] == action, "%s", name);
            vgdl_step(real, action);
        }
    }
}

static bool after_ten_looks(void *looks) {
    return ++*(int32_t *)looks > 10;
}

Test(conduct, a_stop_ends_even_endless_thinking) {
    vgdl_state *state = arena_state(arena_level(arena_dungeon, lair), 1);
    const char *name = NULL;
    FOR_EACH_AGENT(name) {
        int32_t looks = 0;
        vgdl_player *player =
            arena_player(name, state,
                         (vgdl_player_options){.budget = {.steps = INT64_MAX},
                                               .stop = {after_ten_looks, &looks}});
        vgdl_player_act(player, state);
        cr_expect_lt(vgdl_player_effort(player).steps, 20000, "%s", name);
    }
}

Test(conduct, searching_agents_play_either_side_of_a_duel) {
    static const char *const specs[] = {"osla", "mcts", "olets", "rhea", "pareto-mcts"};
    const vgdl_level *level = arena_level(arena_duel, "wwwwwww\nwcAwBcw\nwwwwwww\n");
    for (size_t i = 0; i < VGDL_COUNT_OF(specs); i++) {
        for (int32_t side = 0; side < 2; side++) {
            vgdl_state *state = arena_state(level, 1);
            vgdl_player *player = arena_player(
                specs[i], state, (vgdl_player_options){.player = side, .budget = {.steps = 500}});
            vgdl_action actions[VGDL_MAX_PLAYERS] = {VGDL_ACTION_NIL};
            do {
                actions[side] = vgdl_player_act(player, state);
            } while (vgdl_step_players(state, actions));
            cr_expect_eq(vgdl_state_score(state, side), 1, "%s as player %d", specs[i], side);
        }
    }
}

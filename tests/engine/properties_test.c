
#include "support/memory.h"
#include "support/random.h"
#include "tests/engine/random_game.h"
#include "tests/engine/validate.h"
#include "vgdl/analysis/liveness.h"

#include <vgdl/engine.h>

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_SPRITES = 1500 /* past this the plain path is too slow to be worth waiting for */
};

typedef struct subject {
    uint64_t seed;
    random_game text;
    vgdl_game *game;
    vgdl_level *level;
    vgdl_random random;
} subject;

/* VGDL_PROPERTY_GAMES=100000 makes a longer search of the same properties. */
static void for_random_games(uint64_t usual_count, void (*check)(subject *)) {
    const char *wanted = getenv("VGDL_PROPERTY_GAMES");
    uint64_t count = wanted ? strtoull(wanted, NULL, 10) : usual_count;
    uint64_t played = 0;
    /* That many of GVGAI, and then as many again of the other dialects. */
    for (uint64_t seed = 0; seed < 2 * count; seed++) {
        vgdl_dialect dialect =
            seed < count ? VGDL_DIALECT_GVGAI : VGDL_DIALECT_PY_VGDL_1 + seed % 3;
        subject test = {seed, random_game_make(seed, dialect), .random = vgdl_random_seeded(seed)};
        const vgdl_load_options lenient = {.lenient = true};
        if (vgdl_game_parse("game", test.text.rules, strlen(test.text.rules), &lenient, &test.game,
                            NULL) == VGDL_OK &&
            vgdl_level_parse(test.game, "level", test.text.level, strlen(test.text.level),
                             &test.level, NULL) == VGDL_OK) {
            check(&test);
            played++;
        }
        vgdl_level_free(test.level);
        vgdl_game_free(test.game);
        random_game_clear(&test.text);
    }
    cr_expect_geq(played, 2 * count * 9 / 10);
}

static bool worth_playing_on(const vgdl_state *state) {
    int32_t sprites = 0;
    for (int32_t type = 0; type < VGDL_MAX_TYPES; type++) {
        sprites += vgdl_state_count(state, type);
    }
    return !vgdl_state_is_over(state) && sprites < MAX_SPRITES;
}

static void draw_actions(subject *test, vgdl_action *actions) {
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        actions[player] = (vgdl_action)vgdl_random_below(&test->random, VGDL_ACTION_COUNT);
    }
}

static bool same_sprites(const vgdl_state *one, const vgdl_state *other, int32_t type,
                         int32_t type_count) {
    vgdl_sprite a;
    vgdl_sprite b;
    int32_t b_at = 0;
    for (int32_t at = 0; vgdl_state_next_sprite(one, type, &at, &a);) {
        if (!vgdl_state_next_sprite(other, type, &b_at, &b) || a.x != b.x || a.y != b.y ||
            a.width != b.width || a.height != b.height || a.dead != b.dead ||
            a.health != b.health || a.player != b.player) {
            return false;
        }
        for (int32_t resource = 0; resource < type_count && resource < 6; resource++) {
            if (vgdl_state_holding(one, &a, resource) != vgdl_state_holding(other, &b, resource)) {
                return false;
            }
        }
    }
    return !vgdl_state_next_sprite(other, type, &b_at, &b);
}

/* Compares all that a trace shows, without the cost of writing one. */
static bool look_alike(const subject *test, const vgdl_state *one, const vgdl_state *other) {
    int32_t type_count = vgdl_game_description(test->game)->type_count;
    bool same = vgdl_state_rng(one) == vgdl_state_rng(other) &&
                vgdl_state_ending(one) == vgdl_state_ending(other);
    for (int32_t i = 0; i < 2; i++) {
        same = same && vgdl_state_score(one, i) == vgdl_state_score(other, i) &&
               vgdl_state_counter(one, i) == vgdl_state_counter(other, i) &&
               vgdl_state_won(one, i) == vgdl_state_won(other, i);
    }
    for (int32_t type = 0; type < type_count; type++) {
        same = same && same_sprites(one, other, type, type_count);
    }
    return same;
}

static void validate(const subject *test, const vgdl_state *state) {
    const char *broken = broken_invariant(state);
    if (broken) {
        cr_assert_fail("game %d, before tick %d, breaks %s:\n%s%s", (int)test->seed,
                       vgdl_state_tick(state), broken, test->text.rules, test->text.level);
    }
}

static void play_side_by_side(subject *test, vgdl_state *one, vgdl_state *other) {
    validate(test, one);
    for (bool alike = true; alike && worth_playing_on(one);) {
        vgdl_action actions[VGDL_MAX_PLAYERS];
        draw_actions(test, actions);
        vgdl_step_players(one, actions);
        vgdl_step_players(other, actions);
        validate(test, one);
        validate(test, other);
        /* How much work a tick takes is the one thing that shortcuts change. */
        if (vgdl_state_ending(one) == VGDL_ENDING_RUNAWAY ||
            vgdl_state_ending(other) == VGDL_ENDING_RUNAWAY) {
            return;
        }
        alike = look_alike(test, one, other);
        if (!alike) {
            cr_assert_fail("game %d differs after tick %d:\n%s%s", (int)test->seed,
                           vgdl_state_tick(one) - 1, test->text.rules, test->text.level);
        }
    }
}

static void compare_with_plain(subject *test) {
    vgdl_level *plain = NULL;
    cr_assert_eq(vgdl_level_create_plain(test->level, &plain, NULL), VGDL_OK);
    vgdl_state *fast = vgdl_state_start(test->level, (int64_t)test->seed);
    vgdl_state *slow = vgdl_state_start(plain, (int64_t)test->seed);
    play_side_by_side(test, fast, slow);
    vgdl_state_free(fast);
    vgdl_state_free(slow);
    vgdl_level_free(plain);
}

Test(properties, the_fast_and_the_plain_path_play_alike) {
    for_random_games(400, compare_with_plain);
}

static void compare_with_copy(subject *test) {
    vgdl_state *original = vgdl_state_start(test->level, 1);
    vgdl_state *copy = vgdl_state_start(test->level, 2);
    /* The copy has a past of its own, none of which may show. */
    for (int32_t tick = 0; tick < 6 && worth_playing_on(original) && worth_playing_on(copy);
         tick++) {
        vgdl_step(original, VGDL_ACTION_USE);
        vgdl_step(copy, VGDL_ACTION_LEFT);
    }
    char *bytes = vgdl_allocate(vgdl_state_size(original) + 1, 1);
    vgdl_state_save(original, bytes + 1);
    vgdl_state_restore(copy, bytes + 1);
    vgdl_free(bytes);
    play_side_by_side(test, original, copy);
    cr_assert_eq(vgdl_state_hash(original), vgdl_state_hash(copy));
    vgdl_state_free(original);
    vgdl_state_free(copy);
}

Test(properties, a_copy_and_its_original_stay_equal) {
    for_random_games(150, compare_with_copy);
}

static void compare_reseeded_steps(subject *test) {
    vgdl_state *state = vgdl_state_start(test->level, 1);
    vgdl_state *other = vgdl_state_clone(state);
    for (int32_t tick = 0; tick < 10 && worth_playing_on(state); tick++) {
        vgdl_action actions[VGDL_MAX_PLAYERS];
        draw_actions(test, actions);
        vgdl_state_copy(other, state);
        vgdl_state_reseed(other, 1000 + tick);
        vgdl_step_players(state, actions);
        vgdl_step_players(other, actions);
        if (!vgdl_state_used_chance(state) && vgdl_state_hash(state) != vgdl_state_hash(other)) {
            cr_assert_fail("game %d hid a chance in tick %d", (int)test->seed, tick);
        }
    }
    vgdl_state_free(state);
    vgdl_state_free(other);
}

Test(properties, a_step_without_chance_is_the_same_with_any_seed) {
    for_random_games(150, compare_reseeded_steps);
}

static void count_dead_rules(subject *test) {
    const vgdl_description *game = vgdl_game_description(test->game);
    vgdl_liveness *liveness = vgdl_liveness_create(game);
    uint32_t counts[VGDL_MAX_RULES] = {0};
    vgdl_state *state = vgdl_state_start(test->level, 1);
    vgdl_state_count_rules(state, counts);
    while (worth_playing_on(state)) {
        vgdl_action actions[VGDL_MAX_PLAYERS];
        draw_actions(test, actions);
        vgdl_step_players(state, actions);
    }
    for (int32_t i = 0; i < game->rule_count; i++) {
        vgdl_dead_cause cause = vgdl_rule_fate_of(liveness, i).cause;
        cr_assert(counts[i] == 0 || cause == VGDL_RULE_LIVE,
                  "game %d: '%.*s' fired, though dead by cause %d:\n%s%s", (int)test->seed,
                  (int)game->rules[i].span.length, game->text + game->rules[i].span.offset, cause,
                  test->text.rules, test->text.level);
    }
    vgdl_state_free(state);
    vgdl_liveness_free(liveness);
}

Test(properties, a_rule_that_check_calls_dead_never_fires) {
    for_random_games(400, count_dead_rules);
}

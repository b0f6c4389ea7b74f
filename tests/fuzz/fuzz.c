#include "tests/fuzz/fuzz.h"

#include "support/buffer.h"
#include "support/file.h"
#include "support/random.h"
#include "tests/engine/validate.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    TICKS = 16,
    /* A tick can be quadratic in the sprites. Past these, a play or its plain twin stops. */
    MAX_SPRITES = 2000,
    MAX_PLAIN_SPRITES = 100,
    FAR_PIXELS = 1 << 29,
    MAX_GAMES = 64
};

void fuzz_fail(const char *file, int line, const char *condition) {
    fprintf(stderr, "%s:%d: expected %s\n", file, line, condition);
    abort();
}

void fuzz_expect_explained(vgdl_status status, vgdl_diagnostics *diagnostics) {
    FUZZ_EXPECT((status == VGDL_OK) == (diagnostics->errors == 0));
    vgdl_diagnostics_clear(diagnostics);
}

static const vgdl_description *game_of(const vgdl_state *state) {
    return vgdl_game_description(vgdl_level_game(vgdl_state_level(state)));
}

static void expect_same_sprites(const vgdl_state *a, const vgdl_state *b, int32_t type) {
    vgdl_sprite one;
    vgdl_sprite other;
    int32_t b_at = 0;
    for (int32_t a_at = 0; vgdl_state_next_sprite(a, type, &a_at, &one);) {
        FUZZ_EXPECT(vgdl_state_next_sprite(b, type, &b_at, &other));
        FUZZ_EXPECT(one.x == other.x && one.y == other.y);
        FUZZ_EXPECT(one.health == other.health && one.dead == other.dead);
    }
    FUZZ_EXPECT(!vgdl_state_next_sprite(b, type, &b_at, &other));
}

static void expect_same(const vgdl_state *a, const vgdl_state *b) {
    FUZZ_EXPECT(vgdl_state_ending(a) == vgdl_state_ending(b));
    FUZZ_EXPECT(vgdl_state_rng(a) == vgdl_state_rng(b));
    FUZZ_EXPECT(vgdl_state_score(a, 0) == vgdl_state_score(b, 0));
    for (int32_t type = 0; type < game_of(a)->type_count; type++) {
        expect_same_sprites(a, b, type);
    }
}

static int32_t population(const vgdl_state *state) {
    int32_t count = 0;
    for (int32_t type = 0; type < game_of(state)->type_count; type++) {
        count += vgdl_state_count(state, type);
    }
    return count;
}

/* Sprites stop at the end of the pixel range, where the two paths may differ. */
static bool has_far_sprite(const vgdl_state *state) {
    vgdl_sprite sprite;
    for (int32_t type = 0; type < game_of(state)->type_count; type++) {
        for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite);) {
            if (abs(sprite.x) > FAR_PIXELS || abs(sprite.y) > FAR_PIXELS) {
                return true;
            }
        }
    }
    return false;
}

void fuzz_play(const vgdl_level *level, uint32_t *rule_counts) {
    vgdl_level *plain_level = NULL;
    FUZZ_EXPECT(vgdl_level_create_plain(level, &plain_level, NULL) == VGDL_OK);
    vgdl_state *fast = vgdl_state_start(level, 1);
    vgdl_state *copy = vgdl_state_start(level, 2);
    vgdl_state *plain = vgdl_state_start(plain_level, 1);
    FUZZ_EXPECT(fast && copy && plain);
    vgdl_state_count_rules(plain, rule_counts);

    vgdl_random random = vgdl_random_seeded(vgdl_state_hash(fast));
    bool comparing = true;
    for (int32_t tick = 0; tick < TICKS && population(fast) <= MAX_SPRITES; tick++) {
        vgdl_action actions[VGDL_MAX_PLAYERS];
        for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
            actions[player] = (vgdl_action)vgdl_random_below(&random, VGDL_ACTION_COUNT);
        }
        vgdl_state_copy(copy, fast);
        bool running = vgdl_step_players(fast, actions);
        if (vgdl_state_ending(fast) == VGDL_ENDING_RUNAWAY) {
            break;
        }
        const char *broken = broken_invariant(fast);
        if (broken) {
            fuzz_fail(__FILE__, __LINE__, broken);
        }
        vgdl_step_players(copy, actions);
        FUZZ_EXPECT(vgdl_state_hash(copy) == vgdl_state_hash(fast));
        vgdl_state_types_at(fast, tick % 4, tick / 4);

        /* The plain path does more work, so it may also give up sooner. */
        comparing = comparing && population(fast) <= MAX_PLAIN_SPRITES;
        if (comparing) {
            vgdl_step_players(plain, actions);
            comparing = vgdl_state_ending(plain) != VGDL_ENDING_RUNAWAY && !has_far_sprite(plain);
        }
        if (comparing) {
            expect_same(fast, plain);
        }
        if (!running) {
            break;
        }
    }
    vgdl_state_free(plain);
    vgdl_state_free(copy);
    vgdl_state_free(fast);
    vgdl_level_free(plain_level);
}

static vgdl_level *load_first_level(const char *game_path) {
    char *name = vgdl_path_stem(game_path);
    char *level_path = vgdl_format(VGDL_SOURCE_DIR "/levels/%s_lvl0.txt", name);
    vgdl_game *game = NULL;
    vgdl_level *level = NULL;
    FUZZ_EXPECT(vgdl_game_load(game_path, NULL, &game, NULL) == VGDL_OK);
    FUZZ_EXPECT(vgdl_level_load(game, level_path, &level, NULL) == VGDL_OK);
    vgdl_free(level_path);
    vgdl_free(name);
    return level;
}

const vgdl_level *fuzz_bundled_level(size_t index) {
    static vgdl_level *levels[MAX_GAMES];
    static size_t count;
    if (count == 0) {
        glob_t games;
        FUZZ_EXPECT(glob(VGDL_SOURCE_DIR "/games/*.txt", 0, NULL, &games) == 0);
        for (; count < games.gl_pathc && count < MAX_GAMES; count++) {
            levels[count] = load_first_level(games.gl_pathv[count]);
        }
        globfree(&games);
    }
    FUZZ_EXPECT(count > 0);
    return levels[index % count];
}

/* Both searches against plain breadth-first search. VGDL_PROPERTY_GAMES sets the number of games,
 * and VGDL_PROPERTY_FIRST the first seed. */
#include "agents/solver/search.h"
#include "engine/experiments.h"
#include "support/memory.h"
#include "support/random.h"
#include "tests/agents/solver/random_puzzle.h"
#include "tests/common/heap.h"

#include <criterion/criterion.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_PLAIN_STATES = 4000,
    EFFORT = 60000
};

typedef struct truth {
    int32_t length; /* of the shortest win, or 0 */
    int32_t no_win_within;
    bool complete;
    bool push_dead_end, relaxed_dead_end; /* it met one */
} truth;

typedef struct coverage {
    int32_t games, wins, proofs, walked, bounded, bounded_wins, push_dead_ends, relaxed_dead_ends;
} coverage;

typedef struct trial {
    uint64_t seed;
    random_game text;
    vgdl_state *state;
    vgdl_search_rules rules;
    vgdl_search_memory *memory;
    truth plain;
} trial;

#define CHECK(self, condition)                                                                     \
    if (!(condition)) {                                                                            \
        cr_assert_fail("%s\nseed %d, tick %d, plain length %d\n%s%s", #condition,                  \
                       (int)(self)->seed, vgdl_state_tick((self)->state), (self)->plain.length,    \
                       (self)->text.rules, (self)->text.level);                                    \
    }

static uint64_t plain_key(const vgdl_state *state, bool timed) {
    uint64_t key = vgdl_derive_seed(vgdl_state_hash(state), vgdl_state_dice(state));
    key = vgdl_derive_seed(key, timed ? (uint64_t)vgdl_state_tick(state) : 0);
    key = vgdl_derive_seed(key, timed ? (uint64_t)vgdl_state_score(state, 1) : 0);
    return vgdl_derive_seed(key, timed ? (uint64_t)vgdl_state_score(state, 0) : 0);
}

/* Only for the count of what the games exercise. */
static void note_dead_ends(trial *self, vgdl_push_bound *bound, const vgdl_state *state) {
    const vgdl_relaxation *relaxation = &self->rules.relaxation;
    vgdl_closure closure = vgdl_relaxed_closure(relaxation, vgdl_present_types(state));
    self->plain.relaxed_dead_end |= !vgdl_relaxation_can_win(relaxation, &closure, state);
    self->plain.push_dead_end |= vgdl_push_bound_of(bound, state) == VGDL_DEAD_END;
}

static void search_plainly(trial *self) {
    static vgdl_state *queue[MAX_PLAIN_STATES + VGDL_ACTION_COUNT];
    const bool timed =
        strstr(self->text.rules, "Timeout") || strstr(self->text.rules, "count_score");
    const int32_t start = vgdl_state_tick(self->state);
    vgdl_hash_table seen = {0};
    vgdl_push_bound bound = {0};
    vgdl_push_bound_prepare(&bound, &self->rules.push, self->state);
    int32_t count = 1;
    int32_t at = 0;
    queue[0] = vgdl_state_clone(self->state);
    vgdl_state *next = vgdl_state_clone(self->state);
    int64_t effort = 0;
    for (; at < count && count < MAX_PLAIN_STATES && effort < EFFORT && self->plain.length == 0;
         at++) {
        self->plain.no_win_within = vgdl_state_tick(queue[at]) - start;
        if (at % 64 == 0) {
            note_dead_ends(self, &bound, queue[at]);
        }
        for (int32_t action = 0; action < VGDL_ACTION_COUNT; action++) {
            vgdl_state_copy(next, queue[at]);
            bool running = vgdl_step_as(next, self->rules.player, (vgdl_action)action);
            effort += vgdl_step_effort(next);
            if (vgdl_state_won_outright(next, self->rules.player)) {
                self->plain.length = vgdl_state_tick(next) - start;
            }
            if (running && (*vgdl_hash_table_at(&seen, plain_key(next, timed)))++ == 0) {
                queue[count++] = vgdl_state_clone(next);
            }
        }
    }
    self->plain.complete = at == count || self->plain.length > 0;
    while (count > 0) {
        vgdl_state_free(queue[--count]);
    }
    vgdl_state_free(next);
    vgdl_push_bound_clear(&bound);
    vgdl_hash_table_clear(&seen);
}

static void check_replay(const trial *self, const vgdl_solution *solution) {
    vgdl_state *state = vgdl_state_clone(self->state);
    for (int32_t i = 0; i < solution->length; i++) {
        CHECK(self, !vgdl_state_is_over(state));
        vgdl_step_as(state, self->rules.player, solution->actions[i]);
    }
    CHECK(self, vgdl_state_won_outright(state, self->rules.player));
    vgdl_state_free(state);
}

/* Checks what every search promises. */
static vgdl_solution run(trial *self, __typeof__(vgdl_search_shortest) *search,
                         int32_t max_length) {
    const vgdl_search_limits limits = {.effort = EFFORT, .max_length = max_length};
    const size_t size = vgdl_state_size(self->state);
    void *before = vgdl_allocate(size, 1);
    vgdl_state_save(self->state, before);
    vgdl_solution solution;
    search(self->memory, &self->rules, self->state, &limits, &solution);
    CHECK(self, vgdl_state_size(self->state) == size);
    CHECK(self, memcmp(vgdl_state_bytes(self->state), before, size) == 0);
    vgdl_free(before);

    const int32_t calls = heap.calls;
    vgdl_solution again;
    search(self->memory, &self->rules, self->state, &limits, &again);
    CHECK(self, heap.calls == calls);
    CHECK(self, again.verdict == solution.verdict && again.length == solution.length &&
                    again.steps == solution.steps);

    if (solution.verdict == VGDL_VERDICT_SOLVED) {
        check_replay(self, &solution);
        CHECK(self, max_length == 0 || solution.length <= max_length);
        CHECK(self, solution.length > self->plain.no_win_within);
        CHECK(self, self->plain.length > 0 || !self->plain.complete);
    } else if (solution.verdict == VGDL_VERDICT_UNSOLVABLE) {
        CHECK(self, self->plain.length == 0 || (max_length > 0 && self->plain.length > max_length));
    }
    return solution;
}

static void check_searches(trial *self, coverage *seen) {
    const truth *plain = &self->plain;
    vgdl_solution shortest = run(self, vgdl_search_shortest, 0);
    bool solved = shortest.verdict == VGDL_VERDICT_SOLVED;
    if (plain->length > 0) {
        CHECK(self, solved ? shortest.length == plain->length : shortest.length <= plain->length);
    }
    if (plain->complete && shortest.verdict != VGDL_VERDICT_UNKNOWN) {
        seen->wins += solved;
        seen->proofs += !solved;
        seen->walked += self->memory->walks.depth_count > 0;
        seen->bounded += self->memory->pushes.rules != NULL;
        seen->bounded_wins += solved && self->memory->pushes.rules;
        seen->push_dead_ends += plain->push_dead_end;
        seen->relaxed_dead_ends += plain->relaxed_dead_end;
    }
    vgdl_solution wide = run(self, vgdl_search_by_width, 0);
    CHECK(self, wide.verdict != VGDL_VERDICT_SOLVED || shortest.verdict != VGDL_VERDICT_UNSOLVABLE);
    CHECK(self, wide.verdict != VGDL_VERDICT_SOLVED || wide.length >= shortest.length);
    CHECK(self, wide.verdict != VGDL_VERDICT_UNSOLVABLE || !solved);
    if (solved && shortest.length > 1) {
        run(self, vgdl_search_by_width, shortest.length);
        run(self, vgdl_search_shortest, shortest.length);
        /* It must not claim that no longer play is left. */
        vgdl_solution cut = run(self, vgdl_search_shortest, shortest.length - 1);
        CHECK(self, cut.verdict != VGDL_VERDICT_SOLVED && cut.length > 0);
    }
}

static void try_game(trial *self, const vgdl_level *level, coverage *seen) {
    const vgdl_description *description = vgdl_game_description(vgdl_level_game(level));
    vgdl_random random = vgdl_random_seeded(~self->seed);
    vgdl_search_rules_read(&self->rules, description,
                           vgdl_random_below(&random, description->player_count));
    self->state = vgdl_state_start(level, 1);
    /* A search may start in the middle of a play. */
    for (int32_t left = vgdl_random_below(&random, 8) - 4; left > 0; left--) {
        vgdl_step(self->state, (vgdl_action)vgdl_random_below(&random, VGDL_ACTION_COUNT));
    }
    if (!vgdl_state_is_over(self->state)) {
        seen->games++;
        search_plainly(self);
        check_searches(self, seen);
    }
    vgdl_state_free(self->state);
    vgdl_search_rules_clear(&self->rules);
}

static uint64_t setting(const char *name, uint64_t usual) {
    return getenv(name) ? strtoull(getenv(name), NULL, 10) : usual;
}

static coverage try_games(random_game (*make)(uint64_t), uint64_t usual_count) {
    const uint64_t first = setting("VGDL_PROPERTY_FIRST", 0);
    const uint64_t end = first + setting("VGDL_PROPERTY_GAMES", usual_count);
    vgdl_search_memory memory = {0};
    coverage seen = {0};
    for (uint64_t seed = first; seed < end; seed++) {
        trial self = {.seed = seed, .text = make(seed), .memory = &memory};
        vgdl_game *game = NULL;
        vgdl_level *level = NULL;
        if (vgdl_game_parse("game", self.text.rules, strlen(self.text.rules),
                            &(vgdl_load_options){.lenient = true}, &game, NULL) == VGDL_OK &&
            vgdl_level_parse(game, "level", self.text.level, strlen(self.text.level), &level,
                             NULL) == VGDL_OK) {
            try_game(&self, level, &seen);
        }
        vgdl_level_free(level);
        vgdl_game_free(game);
        random_game_clear(&self.text);
    }
    vgdl_search_memory_clear(&memory);
    cr_log_info("%d games; decided by both: %d won, %d unsolvable, %d with walks, %d with the push "
                "bound (%d won), %d with its dead ends, %d with the relaxation's",
                seen.games, seen.wins, seen.proofs, seen.walked, seen.bounded, seen.bounded_wins,
                seen.push_dead_ends, seen.relaxed_dead_ends);
    return seen;
}

Test(solver_properties, puzzles_get_the_answers_of_plain_search) {
    coverage seen = try_games(random_puzzle_make, 400);
    cr_expect_gt(seen.wins, seen.games / 8);
    cr_expect_gt(seen.proofs, seen.games / 8);
    cr_expect_gt(seen.walked, seen.games / 5);
    cr_expect_gt(seen.bounded_wins, seen.games / 50);
    cr_expect_gt(seen.push_dead_ends, seen.games / 20);
    cr_expect_gt(seen.relaxed_dead_ends, seen.games / 20);
}

Test(solver_properties, games_of_every_class_and_effect_do_too) {
    coverage seen = try_games(random_game_with_goal, 120);
    cr_expect_gt(seen.wins, seen.games / 20);
    cr_expect_gt(seen.walked, seen.games / 50);
    cr_expect_gt(seen.proofs, seen.games / 10);
}

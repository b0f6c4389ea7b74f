/* The shortest win, by the strongest means that finishes: A*, the width search, the champion. */
#include "engine/experiments.h"
#include "playtest/explain/explainer.h"
#include "support/numbers.h"

enum {
    CHAMPION_STEPS = 60, /* a move; more buy little on a level of usual size */
    MAX_CHAMPION_STEPS = 600,
    MAX_GROWTH = 4, /* of a variant's state over the largest in the level's sensible plays */
    MIN_SEEDS = 6,
    USUAL_MAX_SEEDS = 24
};

void vgdl_note_sensible_play(vgdl_explainer *self, const vgdl_level *level,
                             const vgdl_replay *replay) {
    vgdl_state *state = vgdl_state_start(level, replay->seed);
    self->memory.failed |= !state;
    while (state && vgdl_replay_step(replay, state)) {
        vgdl_note_cell_use(&self->variants.whole.rules[0], state, self->cell_uses);
        size_t size = vgdl_state_size(state);
        self->largest_state = size > self->largest_state ? size : self->largest_state;
    }
    vgdl_state_free(state);
}

static bool stays_small(void *max_size, const vgdl_state *state, const vgdl_action *actions) {
    (void)actions;
    return vgdl_state_size(state) <= *(const size_t *)max_size;
}

int32_t vgdl_champion_play(const vgdl_explainer *self, vgdl_search_memory *memory,
                           const vgdl_level *level, int32_t seed_index, int32_t tick_limit,
                           vgdl_play_result *result, int32_t *winner) {
    size_t max_size = level == self->level ? SIZE_MAX : MAX_GROWTH * self->largest_state;
    const vgdl_play_options options = {
        .agents = {self->champion},
        .seed = vgdl_common_seed(self, seed_index),
        .budget.steps = (int64_t)vgdl_clamp_real(CHAMPION_STEPS * self->options.effort,
                                                 CHAMPION_STEPS, MAX_CHAMPION_STEPS),
        .observe = stays_small,
        .context = &max_size,
        .tick_limit = tick_limit,
        .stop = self->options.stop,
        .rule_counts = level == self->level ? self->play_counts : NULL,
    };
    memory->failed |= vgdl_play_counted(memory, level, &options, result) == VGDL_ERROR_MEMORY;
    const vgdl_replay *replay = &result->replay;
    int32_t player = replay->outcome.won[0] ? 0 : 1;
    bool won = replay->outcome.won[player];
    if (won && replay->player_count > 1) {
        vgdl_state *state = vgdl_state_start(level, replay->seed);
        memory->failed |= !state;
        while (state && vgdl_replay_step(replay, state)) {
        }
        won = state && vgdl_state_won_outright(state, player);
        vgdl_state_free(state);
    }
    if (winner) {
        *winner = player;
    }
    return won ? replay->length : 0;
}

void vgdl_offer_win(vgdl_explainer *self, const vgdl_replay *replay, int32_t winner) {
    vgdl_explanation *result = self->result;
    if (result->verdict != VGDL_VERDICT_SOLVED || replay->length < result->length) {
        result->verdict = VGDL_VERDICT_SOLVED;
        result->replay = *replay;
        result->length = replay->length;
        result->winner = winner;
    }
}

static void search(vgdl_explainer *self, int32_t player) {
    const int32_t players = self->variants.description->player_count;
    const int64_t seed = vgdl_common_seed(self, 0);
    const int64_t before = self->memory.effort;
    vgdl_win *win = &self->wins[player];
    vgdl_state_restart(self->state, seed);
    vgdl_sprite avatar;
    bool has_momentum =
        vgdl_state_avatar(self->state, player, &avatar) &&
        self->variants.description->types[avatar.type].physics == VGDL_PHYSICS_CONTINUOUS;
    /* Where things move by themselves, A* either finishes soon or not at all. */
    double seconds = vgdl_only_walker_acts(self->state, player) ? 1.5 : has_momentum ? 0.03 : 0.2;
    const vgdl_win_request request = {.exact_effort =
                                          vgdl_explainer_effort(self, seconds / players),
                                      .width_effort = vgdl_explainer_effort(self, 0.15 / players),
                                      .stop = self->options.stop};
    vgdl_find_win(&self->memory, &self->variants.whole.rules[player], self->state, &request, win);
    self->met_chance |= win->met_chance;
    if (vgdl_is_won(win)) {
        int64_t spent = self->memory.effort - before;
        spent -= win->exact || win->met_chance ? 0 : request.exact_effort;
        self->win_effort = spent > self->win_effort ? spent : self->win_effort;
        vgdl_replay replay;
        vgdl_record_solution(self->state, seed, player, &win->solution, &replay);
        vgdl_offer_win(self, &replay, player);
    }
}

/* As many seeds as leave time to play each of them again for every ablation. */
static void play_common_seeds(vgdl_explainer *self) {
    const int64_t before = self->memory.effort;
    const int64_t share = vgdl_explainer_effort(self, 1.0) / (self->variants.line_count + 4);
    const int32_t max_seeds = (int32_t)vgdl_clamp_real(USUAL_MAX_SEEDS * self->options.effort,
                                                       MIN_SEEDS, VGDL_MAX_COMMON_SEEDS);
    const bool keeps_win = self->variants.description->player_count > 1 &&
                           self->result->verdict == VGDL_VERDICT_SOLVED;
    while (self->seed_count < max_seeds && vgdl_explainer_goes_on(self) &&
           (self->seed_count < MIN_SEEDS || self->memory.effort - before < share)) {
        vgdl_play_result play;
        int32_t winner = 0;
        int32_t length = vgdl_champion_play(self, &self->memory, self->level, self->seed_count, 0,
                                            &play, &winner);
        self->play_lengths[self->seed_count++] = length;
        play.replay.outcome.won[winner] = length > 0;
        vgdl_tally_add(&self->result->tally, &play.replay.outcome, winner);
        if (length > 0) {
            /* Searches play against one who waits, so a contested win is no measure for them. */
            if (!keeps_win) {
                vgdl_offer_win(self, &play.replay, winner);
            }
            vgdl_note_sensible_play(self, self->level, &play.replay);
        }
    }
}

/* Later searches start from the win that stands. */
static void adopt_as_solution(vgdl_explainer *self) {
    const vgdl_explanation *result = self->result;
    vgdl_solution *solution = &self->wins[result->winner].solution;
    solution->verdict = VGDL_VERDICT_SOLVED;
    solution->length = result->length;
    for (int32_t i = 0; i < result->length; i++) {
        solution->actions[i] = (vgdl_action)result->replay.actions[i][result->winner];
    }
}

void vgdl_explain_search(vgdl_explainer *self) {
    vgdl_explanation *result = self->result;
    const int32_t players = self->variants.description->player_count;
    vgdl_replay_start(&result->replay, self->level, vgdl_common_seed(self, 0));
    for (int32_t player = 0; player < players; player++) {
        search(self, player);
    }
    result->exact = players == 1 && self->wins[0].exact;
    if (result->exact && !vgdl_is_won(&self->wins[0])) {
        result->verdict = VGDL_VERDICT_UNSOLVABLE;
        return;
    }
    bool found = result->verdict == VGDL_VERDICT_SOLVED;
    if (!found || (self->met_chance && !result->exact)) {
        play_common_seeds(self);
        /* Agents that never win cannot tell one variant from another; a search still may. */
        result->by_agents =
            2 * result->tally.wins >= result->tally.plays || (!found && result->tally.wins > 0);
    }
    if (!result->by_agents) {
        result->tally = (vgdl_tally){0};
    }
}

void vgdl_explain_win(vgdl_explainer *self) {
    vgdl_explanation *result = self->result;
    const int32_t players = self->variants.description->player_count;
    if (result->verdict != VGDL_VERDICT_SOLVED) {
        return;
    }
    vgdl_win *win = &self->wins[result->winner];
    if (!win->exact || !vgdl_is_won(win)) {
        result->exact =
            vgdl_shorten_win(&self->memory, &self->variants.whole.rules[result->winner],
                             self->level, vgdl_shortening_effort(vgdl_explainer_effort(self, 0.1)),
                             &result->replay) &&
            players == 1 && !self->met_chance;
        result->length = result->replay.length;
        win->exact = result->exact;
        adopt_as_solution(self);
    }
    vgdl_state_restart(self->state, result->replay.seed);
    vgdl_state_count_rules(self->state, self->win_counts);
    while (vgdl_replay_step(&result->replay, self->state)) {
    }
    vgdl_state_count_rules(self->state, NULL);
    vgdl_note_sensible_play(self, self->level, &result->replay);
}

/* The search plays one seed, and foresees its chance. Before a level can be chosen, agents that
 * cannot do so play it on fresh seeds, as do the baselines. */
#include "engine/experiments.h"
#include "generators/methods/auto/lineage.h"
#include "playtest/experiments/baselines.h"
#include "support/memory.h"

#include <math.h>
#include <stdio.h>

enum {
    AGENT_PLAYS = 3,
    BASELINE_SEEDS = 6
};

/* In points of merit. */
static const double cost_if_never_won = 25;
static const double cost_if_seldom_won = 4;
static const double cost_if_not_easy = 30;
static const double cost_if_not_hard = 5;
static const double cost_of_false_need = 1.5 * VGDL_KIND_WEIGHT;

static const double credit_of_a_need = 0.75;

typedef struct confirmation {
    vgdl_assessor *assessor;
    const vgdl_game_model *model;
    vgdl_assessment *assessment;
    vgdl_candidate *candidate;
    vgdl_loaded_level loaded;

    int32_t second_player_wins;
    vgdl_status status;
} confirmation;

static bool is_outright_win(confirmation *self, const vgdl_replay *replay, int32_t player) {
    vgdl_state_restart(self->loaded.state, replay->seed);
    while (replay->outcome.won[player] && vgdl_replay_step(replay, self->loaded.state)) {
    }
    return vgdl_state_won_outright(self->loaded.state, player);
}

/* Stops as soon as a majority is won or lost. */
static vgdl_tally play_agent(confirmation *self, const vgdl_agent *agent, int32_t plays) {
    vgdl_assessor *assessor = self->assessor;
    const vgdl_search_rules *rules = &self->model->variants.whole.rules[0];
    const vgdl_budget budget = assessor->expert_budget;
    vgdl_tally tally = {0};
    while (self->status == VGDL_OK && 2 * tally.wins <= plays &&
           2 * (tally.plays - tally.wins) <= plays) {
        const vgdl_play_options options = {
            .agents = {agent},
            .seed = vgdl_play_seed(self->candidate->seed, (uint64_t)tally.plays),
            .budget = budget,
            .startup = {budget.steps * STARTUP_MOVES, budget.seconds * STARTUP_MOVES},
            .tick_limit = rules->time_wins ? 0 : 6 * self->assessment->replay.length + 200,
            .stop = assessor->stop};
        vgdl_play_result play;
        self->status = vgdl_play_counted(&assessor->memory, self->loaded.level, &options, &play);
        vgdl_replay *replay = &play.replay;
        bool first_won = is_outright_win(self, replay, 0);
        bool second_won = replay->player_count > 1 && is_outright_win(self, replay, 1);
        /* A win by lasting, or against a rival who plays, is better shown by an agent's play. */
        if (first_won && agent == assessor->expert &&
            (rules->time_wins || replay->player_count > 1)) {
            self->candidate->replay = *replay;
        }
        self->second_player_wins += agent == assessor->expert && second_won && !first_won;
        /* Equal players on a fair level may well draw, and that is no sign of its being too hard.
         */
        replay->outcome.won[0] |= replay->outcome.won[1];
        vgdl_tally_add(&tally, &replay->outcome, 0);
        self->candidate->evaluation.plays++;
    }
    return tally;
}

/* A search that finds no win without a kind may have missed one. Gives how many such kinds the
 * strong agent wins as quickly without. */
static int32_t count_false_needs(confirmation *self, const vgdl_design *design) {
    vgdl_assessor *assessor = self->assessor;
    const vgdl_game_model *model = self->model;
    const vgdl_assessment *assessment = self->assessment;
    int32_t count = 0;
    for (int32_t group = 0; group < model->kinds->piece_count; group++) {
        const vgdl_piece_kind *piece = &model->kinds->pieces[group];
        const uint64_t kinds =
            vgdl_group_kinds(model, group) | (assessment->has_core ? model->wandering : 0);
        if (assessment->kind_credits[group] < credit_of_a_need || piece->min > 0 || piece->threat ||
            piece->obstructs || model->models[group].style == STYLE_ACTOR ||
            !vgdl_grid_without(assessor, &design->grid, kinds, &assessor->variant,
                               &assessor->variant_capacity)) {
            continue;
        }
        vgdl_loaded_level loaded =
            vgdl_load_for_test(assessor, model->problem->game, &assessor->variant, design->seed);
        count += loaded.state &&
                 vgdl_play_expert(assessor, design, &loaded, assessment->length * 6 / 5,
                                  &assessor->variant_replay) &&
                 assessor->variant_replay.length > 1;
        vgdl_loaded_level_clear(&loaded);
    }
    return count;
}

static void set_factors(vgdl_evaluation *evaluation, const vgdl_tally *expert) {
    const double plays = fmax((double)expert->plays, 1);
    evaluation->strong_plays = (int32_t)expert->plays;
    evaluation->factors[VGDL_FACTOR_WIN_RATE] = (double)expert->wins / plays;
    evaluation->factors[VGDL_FACTOR_SCORE] = expert->scores / plays;
    evaluation->factors[VGDL_FACTOR_TICKS] = expert->ticks / plays;
    evaluation->measured =
        1U << VGDL_FACTOR_WIN_RATE | 1U << VGDL_FACTOR_SCORE | 1U << VGDL_FACTOR_TICKS;
}

/* Writes those that won, and gives the gravest as a verdict; NULL if none did. */
static const char *write_baselines(const confirmation *self, int32_t seeds, vgdl_buffer *text) {
    const char *verdict = NULL;
    for (int32_t way = 0; way <= GREEDY_WALK; way++) {
        int32_t wins = (int32_t)lround(self->assessment->baseline_wins[way] * seeds);
        if (wins == 0) {
            continue;
        }
        vgdl_buffer_format(text, "%s%s", verdict ? "; " : "It is won by ", vgdl_baseline_name(way));
        if (seeds > 1) {
            vgdl_buffer_format(text, " in %d of %d plays", wins, seeds);
        }
        verdict = verdict                  ? verdict
                  : way == VGDL_ACTION_NIL ? "won by idling"
                  : way == GREEDY_WALK     ? "won by a greedy walk"
                                           : "won by holding one key";
    }
    vgdl_buffer_text(text, verdict ? ".\n"
                           : self->model->is_route_game
                               ? "It was not won by idling, a held key or a greedy walk.\n"
                               : "It was not won by idling or a held key.\n");
    return verdict;
}

static void write_plays(const confirmation *self, const vgdl_tally *expert, const vgdl_tally *human,
                        vgdl_buffer *text) {
    vgdl_buffer_format(text, "On fresh seeds, %s ", vgdl_agent_spec(self->assessor->expert));
    if (self->model->variants.description->player_count > 1) {
        vgdl_buffer_format(text,
                           "played itself %d times: %d ended in a win, %d of them for the second "
                           "player alone",
                           (int32_t)expert->plays, (int32_t)expert->wins, self->second_player_wins);
    } else {
        vgdl_buffer_format(text, "won %d of %d", (int32_t)expert->wins, (int32_t)expert->plays);
    }
    if (human->plays > 0) {
        vgdl_buffer_format(text, ", and human-like won %d of %d", (int32_t)human->wins,
                           (int32_t)human->plays);
    }
    vgdl_buffer_text(text, ".\n");
}

static void judge(confirmation *self, const vgdl_agent *human_like, vgdl_lineage *lineage,
                  bool *too_hard, vgdl_buffer *text) {
    const vgdl_problem *problem = self->model->problem;
    const vgdl_difficulty wish = problem->wishes.difficulty;
    vgdl_assessment *assessment = self->assessment;
    const bool is_proved = assessment->exact && !assessment->has_core;
    /* A proof needs no agent's word, unless the user named the agent that must win. */
    const bool needs_agent = !is_proved || problem->evaluation.agent;
    const int32_t seeds = !is_proved ? BASELINE_SEEDS : 1;
    vgdl_try_baselines(self->assessor, self->loaded.state, (int64_t)(self->candidate->seed >> 33),
                       seeds, assessment);
    const vgdl_tally expert =
        play_agent(self, self->assessor->expert, needs_agent ? AGENT_PLAYS : 1);
    const bool asks_human = wish == VGDL_DIFFICULTY_EASY ||
                            (wish == VGDL_DIFFICULTY_HARD && assessment->shape.threats > 0);
    const vgdl_tally human =
        asks_human ? play_agent(self, human_like, AGENT_PLAYS) : (vgdl_tally){0};
    set_factors(&self->candidate->evaluation, &expert);

    const bool never_won = needs_agent && expert.wins == 0;
    const bool seldom_won = needs_agent && 2 * expert.wins < expert.plays;
    const bool human_wins = 2 * human.wins > human.plays;
    const bool not_easy = wish == VGDL_DIFFICULTY_EASY && !human_wins;
    *too_hard = never_won || not_easy;
    lineage->merit = vgdl_merit_of(self->model, &lineage->design, assessment) +
                     vgdl_excess_over_limits(&lineage->design, assessment) -
                     (never_won ? cost_if_never_won : seldom_won * cost_if_seldom_won) -
                     not_easy * cost_if_not_easy -
                     (wish == VGDL_DIFFICULTY_HARD && human_wins) * cost_if_not_hard;

    if (self->model->is_route_game && !assessment->exact && !never_won) {
        lineage->merit -= cost_of_false_need * count_false_needs(self, &lineage->design);
    }
    vgdl_write_experiments(self->assessor, &lineage->design, assessment, text);
    write_plays(self, &expert, &human, text);
    const char *verdict = write_baselines(self, seeds, text);
    snprintf(lineage->flaw, sizeof lineage->flaw, "%s",
             never_won  ? "won by the search, but not by the strong agent"
             : not_easy ? "not won by the human-like agent"
             : verdict  ? verdict
                        : "sound");
}

vgdl_status vgdl_confirm(vgdl_assessor *assessor, const vgdl_agent *human,
                         vgdl_assessment *assessment, vgdl_lineage *lineage,
                         vgdl_candidate *candidate, bool *too_hard) {
    const vgdl_design *design = &lineage->design;
    confirmation self = {
        .assessor = assessor,
        .model = assessor->model,
        .assessment = assessment,
        .candidate = candidate,
        .loaded = vgdl_load_for_test(assessor, assessor->model->problem->game, &design->grid,
                                     design->seed),

    };
    vgdl_buffer text = {0};
    if (self.loaded.state) {
        judge(&self, human, lineage, too_hard, &text);
    }
    vgdl_loaded_level_clear(&self.loaded);
    vgdl_free(lineage->reasons);
    lineage->reasons = vgdl_buffer_take(&text);
    return assessor->memory.failed || !lineage->reasons ? VGDL_ERROR_MEMORY : self.status;
}

/* The 8-factor fitness of "Optimising Level Generators for General Video Game AI". The paper gives
 * the weights, and the factors in words; the formulas are ours. */
#include "generators/fitness/playtest.h"
#include "support/numbers.h"

#include <math.h>

#define SETTING(field) offsetof(vgdl_fitness_settings, field)

static const vgdl_option options[] = {
    {"runs", VGDL_OPTION_INT, SETTING(runs), "3", 1, VGDL_MAX_RUNS, NULL, "plays by each agent"},
    {"rollouts", VGDL_OPTION_INT, SETTING(rollouts), "10", 1, 1000, NULL,
     "random rollouts in a sample of danger"},
    {"length", VGDL_OPTION_INT, SETTING(rollout_length), "10", 1, 1000, NULL,
     "ticks in such a rollout"},
    {"every", VGDL_OPTION_INT, SETTING(danger_every), "5", 1, VGDL_MAX_TICKS, NULL,
     "ticks between samples of danger"},
    {0},
};

static const double weights[VGDL_FACTOR_COUNT] = {
    [VGDL_FACTOR_WIN_LEAD] = 3,        [VGDL_FACTOR_SCORE_LEAD] = 2,
    [VGDL_FACTOR_DANGER] = 2,          [VGDL_FACTOR_DANGER_RATE] = 1,
    [VGDL_FACTOR_INTERACTIONS] = 1,    [VGDL_FACTOR_UNIQUE_INTERACTIONS] = 1,
    [VGDL_FACTOR_SOLUTION_LENGTH] = 1,
};

static double value(const vgdl_evaluation *evaluation, const vgdl_scale *scale) {
    double sum = 0;
    double total_weight = 0;
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; ++factor) {
        double span = scale->high[factor] - scale->low[factor];
        if (span > 0 && vgdl_has_factor(evaluation, (vgdl_factor)factor)) {
            double scaled = (evaluation->factors[factor] - scale->low[factor]) / span;
            sum += weights[factor] * vgdl_clamp_real(scaled, 0, 1);
        }
        total_weight += weights[factor];
    }
    return sum / total_weight - (evaluation->winnable ? 0 : 1);
}

static void note_strong_plays(vgdl_evaluation *evaluation, const vgdl_play_record *plays,
                              int32_t runs) {
    vgdl_play_record sum = {0};
    int32_t wins = 0;
    for (int32_t run = 0; run < runs; ++run) {
        sum.danger += plays[run].danger;
        sum.danger_rate += plays[run].danger_rate;
        sum.interactions += plays[run].interactions;
        sum.unique_interactions += plays[run].unique_interactions;
        sum.ticks += plays[run].won ? plays[run].ticks : 0;
        wins += plays[run].won;
    }
    vgdl_set_factor(evaluation, VGDL_FACTOR_DANGER, sum.danger / runs);
    vgdl_set_factor(evaluation, VGDL_FACTOR_DANGER_RATE, sum.danger_rate / runs);
    vgdl_set_factor(evaluation, VGDL_FACTOR_INTERACTIONS, sum.interactions / runs);
    vgdl_set_factor(evaluation, VGDL_FACTOR_UNIQUE_INTERACTIONS, sum.unique_interactions / runs);
    vgdl_set_factor(evaluation, VGDL_FACTOR_SOLUTION_LENGTH, wins > 0 ? sum.ticks / wins : 0);
}

static vgdl_status measure_leads(vgdl_level_playtest *playtest, int32_t runs,
                                 vgdl_play_record *plays) {
    vgdl_evaluation *evaluation = playtest->evaluation;
    double best_rate = 0;
    double best_score = -INFINITY;
    for (vgdl_tester weak = VGDL_TESTER_OSLA; weak <= VGDL_TESTER_IDLE; ++weak) {
        vgdl_status status = vgdl_level_playtest_series(playtest, weak, 0, runs, plays);
        if (status != VGDL_OK) {
            return status;
        }
        double wins = 0;
        double scores = 0;
        for (int32_t run = 0; run < runs; ++run) {
            wins += plays[run].won;
            scores += plays[run].score;
        }
        best_rate = fmax(best_rate, wins / runs);
        best_score = fmax(best_score, scores / runs);
    }
    const double *factors = evaluation->factors;
    vgdl_set_factor(evaluation, VGDL_FACTOR_WIN_LEAD, factors[VGDL_FACTOR_WIN_RATE] - best_rate);
    vgdl_set_factor(evaluation, VGDL_FACTOR_SCORE_LEAD, factors[VGDL_FACTOR_SCORE] - best_score);
    return VGDL_OK;
}

/* A level that the strong agent loses at its first try gets no repeats. The weak agents still play
 * it once, at a hundredth of the cost: the lead in score is what guides a search to a first win. */
static vgdl_status measure(vgdl_level_playtest *playtest) {
    if (!playtest->evaluation->playable) {
        return VGDL_OK;
    }
    vgdl_play_record plays[VGDL_MAX_RUNS];
    vgdl_status status = vgdl_level_playtest_series(playtest, VGDL_TESTER_STRONG, 0, 1, plays);
    if (status != VGDL_OK) {
        return status;
    }
    const vgdl_evaluator *evaluator = playtest->evaluator;
    int32_t runs = plays[0].won || evaluator->thorough ? evaluator->settings.runs : 1;
    status = vgdl_level_playtest_series(playtest, VGDL_TESTER_STRONG, 1, runs, plays);
    note_strong_plays(playtest->evaluation, plays, playtest->evaluation->strong_plays);
    return status == VGDL_OK ? measure_leads(playtest, runs, plays) : status;
}

const vgdl_fitness_kind vgdl_fitness_factors = {
    .fitness = {.name = "factors",
                .meaning = "the Meta Generator's eight factors, scaled over the run; from -1 to 1",
                .options = options,
                .factors = VGDL_FACTORS(VGDL_FACTOR_WIN_LEAD, VGDL_FACTOR_SOLUTION_LENGTH),
                .scaled = true,
                .value = value,
                .feasible = vgdl_is_winnable},
    .measure = measure,
};

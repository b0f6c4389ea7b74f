/* The fitness of the thesis that introduced the Likeliness-Matrix GA: a level that the good agent
 * wins in about 1500 ticks, and that the weak ones lose quickly. */
#include "generators/fitness/playtest.h"

#include <math.h>

/* The thesis does not state its bonus; 2000 matches its landmarks. Ticks are divided by its five
 * runs however many are made, so that values stay comparable. */
static const double win_bonus = 2000;
static const double ideal_ticks = 1500;
static const double ticks_divisor = 5;

static const vgdl_option options[] = {
    {"runs", VGDL_OPTION_INT, offsetof(vgdl_fitness_settings, runs), "5", 1, VGDL_MAX_RUNS, NULL,
     "plays by each agent"},
    {0},
};

double vgdl_centred_average(const double *values, int32_t count) {
    double sum = 0;
    double low = INFINITY;
    double high = -INFINITY;
    for (int32_t i = 0; i < count; ++i) {
        sum += values[i];
        low = fmin(low, values[i]);
        high = fmax(high, values[i]);
    }
    return count < 3 ? sum / count : (sum - low - high) / (count - 2);
}

static double value(const vgdl_evaluation *evaluation, const vgdl_scale *scale) {
    (void)scale;
    const double *f = evaluation->factors;
    if (!vgdl_has_factor(evaluation, VGDL_FACTOR_WEAK_TICKS)) {
        return 0;
    }
    double timing = ideal_ticks - fabs(f[VGDL_FACTOR_GOOD_TICKS] - ideal_ticks);
    return win_bonus * (f[VGDL_FACTOR_WIN_RATE] - f[VGDL_FACTOR_WEAK_WIN_RATE] / 2) +
           (timing - f[VGDL_FACTOR_WEAK_TICKS]) / ticks_divisor + f[VGDL_FACTOR_GOOD_SCORE] -
           f[VGDL_FACTOR_WEAK_SCORE];
}

typedef struct summary {
    double win_rate, ticks, score;
} summary;

static vgdl_status summarise(vgdl_level_playtest *playtest, vgdl_tester tester, summary *result) {
    int32_t runs = playtest->evaluator->settings.runs;
    vgdl_play_record plays[VGDL_MAX_RUNS];
    vgdl_status status = vgdl_level_playtest_series(playtest, tester, 0, runs, plays);
    if (status != VGDL_OK) {
        return status;
    }
    double ticks[VGDL_MAX_RUNS];
    double scores[VGDL_MAX_RUNS];
    double wins = 0;
    for (int32_t run = 0; run < runs; ++run) {
        ticks[run] = plays[run].ticks;
        scores[run] = plays[run].score;
        wins += plays[run].won;
    }
    double area = (double)vgdl_grid_area(vgdl_level_grid(playtest->level));
    *result = (summary){wins / runs, vgdl_centred_average(ticks, runs),
                        vgdl_centred_average(scores, runs) / area};
    return VGDL_OK;
}

/* Every play is made: the proportional bonus is there to credit a level won once in five. */
static vgdl_status measure(vgdl_level_playtest *playtest) {
    vgdl_evaluation *evaluation = playtest->evaluation;
    if (!evaluation->playable) {
        return VGDL_OK;
    }
    static const vgdl_tester testers[] = {VGDL_TESTER_STRONG, VGDL_TESTER_OSLA, VGDL_TESTER_RANDOM};
    summary of[3];
    for (int32_t i = 0; i < 3; ++i) {
        vgdl_status status = summarise(playtest, testers[i], &of[i]);
        if (status != VGDL_OK) {
            return status;
        }
    }
    vgdl_set_factor(evaluation, VGDL_FACTOR_GOOD_TICKS, of[0].ticks);
    vgdl_set_factor(evaluation, VGDL_FACTOR_GOOD_SCORE, of[0].score);
    vgdl_set_factor(evaluation, VGDL_FACTOR_WEAK_WIN_RATE, (of[1].win_rate + of[2].win_rate) / 2);
    vgdl_set_factor(evaluation, VGDL_FACTOR_WEAK_TICKS, (of[1].ticks + of[2].ticks) / 2);
    vgdl_set_factor(evaluation, VGDL_FACTOR_WEAK_SCORE, (of[1].score + of[2].score) / 2);
    return VGDL_OK;
}

const vgdl_fitness_kind vgdl_fitness_thesis = {
    .fitness = {.name = "thesis",
                .meaning = "the Likeliness-Matrix thesis's; above 2000 is nearly always won",
                .options = options,
                .factors = VGDL_FACTORS(VGDL_FACTOR_WEAK_WIN_RATE, VGDL_FACTOR_WEAK_SCORE),
                .value = value,
                .feasible = vgdl_is_winnable},
    .measure = measure,
};

/* The constraints and objectives of the genetic generator in "General Video Game Level Generation".
 * A feasible level is worth the mean of its two objectives, any other the mean of its seven
 * constraints less 1. */
#include "generators/fitness/playtest.h"
#include "vgdl/analysis/sets.h"

#include <math.h>

#define SETTING(field) offsetof(vgdl_fitness_settings, field)

static const vgdl_option options[] = {
    {"runs", VGDL_OPTION_INT, SETTING(runs), "50", 1, VGDL_MAX_RUNS, NULL,
     "plays by each weak agent"},
    {"length", VGDL_OPTION_INT, SETTING(length), "200", 1, VGDL_MAX_TICKS, NULL,
     "minimum ticks of the strong agent's play"},
    {"survival", VGDL_OPTION_INT, SETTING(survival), "40", 1, VGDL_MAX_TICKS, NULL,
     "minimum ticks that an idle player survives"},
    {"min-cover", VGDL_OPTION_REAL, SETTING(min_cover), "0.05", 0, 1, NULL,
     "minimum share of occupied cells"},
    {"max-cover", VGDL_OPTION_REAL, SETTING(max_cover), "0.3", 0, 1, NULL,
     "maximum share of occupied cells"},
    {0},
};

static double mean_constraint(const vgdl_evaluation *evaluation) {
    double sum = 0;
    for (int32_t factor = VGDL_FACTOR_LONG_ENOUGH; factor <= VGDL_FACTOR_WON; ++factor) {
        sum += evaluation->factors[factor];
    }
    return sum / (VGDL_FACTOR_WON - VGDL_FACTOR_LONG_ENOUGH + 1);
}

static bool feasible(const vgdl_evaluation *evaluation) {
    return mean_constraint(evaluation) >= 1;
}

static double value(const vgdl_evaluation *evaluation, const vgdl_scale *scale) {
    (void)scale;
    const double *f = evaluation->factors;
    return feasible(evaluation) ? (f[VGDL_FACTOR_SKILL] + f[VGDL_FACTOR_RULES]) / 2
                                : mean_constraint(evaluation) - 1;
}

/* ---- What the first state shows ---- */

static double score_cover(const vgdl_level_playtest *playtest) {
    const vgdl_analysis *analysis = playtest->evaluator->analysis;
    const vgdl_fitness_settings *settings = &playtest->evaluator->settings;
    const vgdl_grid *grid = vgdl_level_grid(playtest->level);
    vgdl_type_set background = vgdl_types_with_role(analysis, VGDL_ROLE_BACKGROUND);
    int32_t frame = analysis->border ? 1 : 0;
    int32_t occupied = 0;
    for (int32_t y = frame; y < grid->height - frame; ++y) {
        for (int32_t x = frame; x < grid->width - frame; ++x) {
            vgdl_type_set here = vgdl_state_types_at(playtest->start, x, y);
            occupied += !vgdl_set_empty(vgdl_set_without(here, background));
        }
    }
    double cover = occupied / (double)vgdl_grid_area(grid);
    if (cover < settings->min_cover) {
        return cover / settings->min_cover;
    }
    return cover > settings->max_cover ? (1 - cover) / (1 - settings->max_cover) : 1;
}

/* The avatar's forms count as one type: a level cannot hold them all. */
static double score_variety(const vgdl_level_playtest *playtest) {
    const vgdl_analysis *analysis = playtest->evaluator->analysis;
    int32_t useful = 1;
    int32_t present = 1;
    for (int32_t type = 0; type < analysis->type_count; ++type) {
        if (analysis->types[type].need > 0 && !vgdl_has_role(analysis, type, VGDL_ROLE_AVATAR)) {
            useful += 1;
            present += vgdl_state_count(playtest->start, type) > 0;
        }
    }
    return (double)present / useful;
}

static bool is_open(const vgdl_goal *goal, const vgdl_state *state) {
    if (goal->kind == VGDL_GOAL_TIME || goal->kind == VGDL_GOAL_GATE) {
        return true;
    }
    int32_t count = 0;
    VGDL_EACH_TYPE(type, goal->counted) {
        count += vgdl_state_count(state, type);
    }
    if (goal->exact) {
        return count != goal->limit;
    }
    return goal->kind == VGDL_GOAL_VANISH ? count > goal->limit : count < goal->limit;
}

static double score_goals(const vgdl_level_playtest *playtest) {
    const vgdl_analysis *analysis = playtest->evaluator->analysis;
    int32_t open = 0;
    for (int32_t i = 0; i < analysis->goal_count; ++i) {
        open += is_open(&analysis->goals[i], playtest->start);
    }
    return analysis->goal_count > 0 ? (double)open / analysis->goal_count : 1;
}

/* A level with too few avatars does not load, and loading drops any surplus. */
static double score_avatars(const vgdl_level_playtest *playtest) {
    const vgdl_analysis *analysis = playtest->evaluator->analysis;
    const vgdl_grid *grid = vgdl_level_grid(playtest->level);
    int32_t avatars = 0;
    for (size_t i = 0; i < vgdl_grid_area(grid); ++i) {
        const vgdl_symbol *symbol = vgdl_find_symbol(analysis, grid->cells[i]);
        avatars += symbol ? symbol->avatars : 0;
    }
    return avatars <= analysis->description->player_count;
}

/* ---- What play shows ---- */

static double squash(double x) {
    return 2 / (1 + exp(-x)) - 1;
}

static vgdl_status measure_idling(vgdl_level_playtest *playtest, int32_t ticks) {
    const vgdl_fitness_settings *settings = &playtest->evaluator->settings;
    vgdl_play_record shortest = {.ticks = INFINITY};
    vgdl_play_record play = {.used_chance = true};
    for (int32_t run = 0; run < settings->runs && play.used_chance; ++run) {
        vgdl_status status =
            vgdl_level_playtest_play(playtest, VGDL_TESTER_IDLE, run, ticks, &play);
        if (status != VGDL_OK) {
            return status;
        }
        shortest = play.ticks < shortest.ticks ? play : shortest;
    }
    vgdl_set_factor(playtest->evaluation, VGDL_FACTOR_IDLING,
                    0.75 * fmin(1, shortest.ticks / settings->survival) +
                        (shortest.won ? 0 : 0.25));
    return VGDL_OK;
}

static vgdl_status measure_skill(vgdl_level_playtest *playtest, const vgdl_play_record *strong) {
    int32_t unit = playtest->evaluator->analysis->max_score;
    double best = -INFINITY;
    for (int32_t run = 0; run < playtest->evaluator->settings.runs && unit > 0; ++run) {
        vgdl_play_record play;
        vgdl_status status = vgdl_level_playtest_play(playtest, VGDL_TESTER_OSLA, run,
                                                      (int32_t)strong->ticks, &play);
        if (status != VGDL_OK) {
            return status;
        }
        best = fmax(best, play.score);
    }
    vgdl_set_factor(playtest->evaluation, VGDL_FACTOR_SKILL,
                    unit > 0 ? squash(3 * fmax(0, strong->score - best) / (10.0 * unit)) : 1);
    return VGDL_OK;
}

static vgdl_status measure(vgdl_level_playtest *playtest) {
    const vgdl_evaluator *evaluator = playtest->evaluator;
    vgdl_evaluation *evaluation = playtest->evaluation;
    vgdl_set_factor(evaluation, VGDL_FACTOR_COVER, score_cover(playtest));
    vgdl_set_factor(evaluation, VGDL_FACTOR_VARIETY, score_variety(playtest));
    vgdl_set_factor(evaluation, VGDL_FACTOR_GOALS_OPEN, score_goals(playtest));
    vgdl_set_factor(evaluation, VGDL_FACTOR_ONE_AVATAR, score_avatars(playtest));
    if (!evaluation->playable) {
        return VGDL_OK;
    }

    vgdl_play_record strong;
    vgdl_status status = vgdl_level_playtest_play(playtest, VGDL_TESTER_STRONG, 0, 0, &strong);
    if (status != VGDL_OK) {
        return status;
    }
    vgdl_set_factor(evaluation, VGDL_FACTOR_LONG_ENOUGH,
                    fmin(1, strong.ticks / evaluator->settings.length));
    vgdl_set_factor(evaluation, VGDL_FACTOR_WON, strong.won);
    vgdl_set_factor(evaluation, VGDL_FACTOR_RULES, squash(strong.unique_events));
    status = measure_idling(playtest, (int32_t)strong.ticks);
    if (status == VGDL_OK && (feasible(evaluation) || evaluator->thorough)) {
        status = measure_skill(playtest, &strong);
    }
    return status;
}

const vgdl_fitness_kind vgdl_fitness_fi2pop = {
    .fitness = {.name = "fi2pop",
                .meaning = "FI-2Pop's: below 0 until seven constraints hold, then skill and rules",
                .options = options,
                .factors = VGDL_FACTORS(VGDL_FACTOR_LONG_ENOUGH, VGDL_FACTOR_RULES),
                .value = value,
                .feasible = feasible},
    .measure = measure,
};

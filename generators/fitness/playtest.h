/* The playtest of one level, and how each fitness function measures it. */
#ifndef VGDL_GENERATORS_FITNESS_PLAYTEST_H
#define VGDL_GENERATORS_FITNESS_PLAYTEST_H

#include <vgdl/callbacks.h>

typedef enum vgdl_tester {
    VGDL_TESTER_STRONG,
    VGDL_TESTER_OSLA,
    VGDL_TESTER_IDLE,
    VGDL_TESTER_RANDOM,
    VGDL_TESTER_COUNT
} vgdl_tester;

enum {
    VGDL_MAX_RUNS = 100
};

/* The options of all three functions; each reads its own. */
typedef struct vgdl_fitness_settings {
    int32_t runs;
    int32_t rollouts, rollout_length, danger_every;
    int32_t length, survival;
    double min_cover, max_cover;
} vgdl_fitness_settings;

typedef struct vgdl_level_playtest vgdl_level_playtest;

typedef struct vgdl_fitness_kind {
    vgdl_fitness fitness;
    vgdl_status (*measure)(
        vgdl_level_playtest *playtest); /* also called if the level is not playable */
} vgdl_fitness_kind;

extern const vgdl_fitness_kind vgdl_fitness_factors;
extern const vgdl_fitness_kind vgdl_fitness_thesis;
extern const vgdl_fitness_kind vgdl_fitness_fi2pop;

/* A released record cannot grow, so a callback's value lies where its playtest measures nothing. */
#define VGDL_CALLBACK_VALUE VGDL_FACTOR_RULES

/* The name must outlive it. */
vgdl_fitness_kind vgdl_callback_fitness(const char *name);

/* NULL if the specification names none. */
const vgdl_fitness_kind *vgdl_find_fitness_kind(const char *spec);

/* The bits of the factors from `first` to `last`, and of those that every function measures. */
#define VGDL_FACTORS(first, last)                                                                  \
    (((2U << (last)) - (1U << (first))) | ((2U << VGDL_FACTOR_TICKS) - 1U))

struct vgdl_evaluator {
    const vgdl_fitness_kind *kind;
    vgdl_fitness_kind callback_kind; /* what `kind` points to, if that is the callbacks' */
    vgdl_callbacks callbacks;
    vgdl_fitness_settings settings;
    vgdl_analysis *analysis;
    const vgdl_game *game;
    vgdl_agent *agents[VGDL_TESTER_COUNT];
    vgdl_budget budget;
    bool thorough;
};

struct vgdl_level_playtest {
    const vgdl_evaluator *evaluator;
    const vgdl_level *level;
    const vgdl_state *start;
    vgdl_state *scratch;
    uint64_t seed;
    vgdl_stop stop;
    vgdl_evaluation *evaluation;
    vgdl_replay best;
    bool best_is_strong;
};

/* What one play came to, for player 0. */
typedef struct vgdl_play_record {
    bool won;
    bool used_chance; /* the game did; the agent may have anyway */
    double score, ticks;
    double interactions, unique_interactions; /* blocked moves left out */
    double unique_events;                     /* distinct pairs of types, blocked moves too */
    double danger, danger_rate;
} vgdl_play_record;

/* Plays game number `run`, whose seed is the same for every tester, and keeps the replay of the
 * best win. A `tick_limit` of 0 is none. The strong agent's plays update the common factors. */
vgdl_status vgdl_level_playtest_play(vgdl_level_playtest *playtest, vgdl_tester tester, int32_t run,
                                     int32_t tick_limit, vgdl_play_record *record);

/* Plays games `from` up to but not including `to`, into those places of `records`. */
vgdl_status vgdl_level_playtest_series(vgdl_level_playtest *playtest, vgdl_tester tester,
                                       int32_t from, int32_t to, vgdl_play_record *records);

static inline void vgdl_set_factor(vgdl_evaluation *evaluation, vgdl_factor factor, double value) {
    evaluation->factors[factor] = value;
    evaluation->measured |= 1U << factor;
}

bool vgdl_is_winnable(const vgdl_evaluation *evaluation);

/* The mean without the highest and the lowest; of fewer than three values, the plain mean. */
double vgdl_centred_average(const double *values, int32_t count);

#endif

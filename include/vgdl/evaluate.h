/* Playtesting one level into raw factors, and the fitness functions that rank such records.
 *
 * Measuring and ranking are apart because the 8-factor fitness scales each factor against all that
 * a run has seen: keep the records, and ask for a fitness again whenever the scale moves. */
#ifndef VGDL_EVALUATE_H
#define VGDL_EVALUATE_H

#include <vgdl/agent.h>
#include <vgdl/analysis.h>
#include <vgdl/parallel.h>
#include <vgdl/replay.h>

/* ---- Records ---- */

/* "Strong" is the agent that the caller chose. The weak ones are OSLA and doNothing, or OSLA and
 * random for the thesis. Stored records depend on this order. */
typedef enum vgdl_factor {
    /* Every fitness measures these, over the strong agent's plays. */
    VGDL_FACTOR_WIN_RATE,
    VGDL_FACTOR_SCORE,
    VGDL_FACTOR_TICKS,

    /* The 8-factor fitness; its eighth is `winnable`. */
    VGDL_FACTOR_WIN_LEAD,
    VGDL_FACTOR_SCORE_LEAD,
    VGDL_FACTOR_DANGER,
    VGDL_FACTOR_DANGER_RATE,
    VGDL_FACTOR_INTERACTIONS,
    VGDL_FACTOR_UNIQUE_INTERACTIONS,
    VGDL_FACTOR_SOLUTION_LENGTH,

    /* The thesis's. Ticks and scores are centred averages, and scores are for each cell. */
    VGDL_FACTOR_WEAK_WIN_RATE,
    VGDL_FACTOR_GOOD_TICKS,
    VGDL_FACTOR_WEAK_TICKS,
    VGDL_FACTOR_GOOD_SCORE,
    VGDL_FACTOR_WEAK_SCORE,

    /* FI-2Pop's seven constraints and two objectives, each from 0 to 1. */
    VGDL_FACTOR_LONG_ENOUGH,
    VGDL_FACTOR_IDLING,
    VGDL_FACTOR_COVER,
    VGDL_FACTOR_VARIETY,
    VGDL_FACTOR_GOALS_OPEN,
    VGDL_FACTOR_ONE_AVATAR,
    VGDL_FACTOR_WON,
    VGDL_FACTOR_SKILL,
    VGDL_FACTOR_RULES,

    VGDL_FACTOR_COUNT
} vgdl_factor;

/* Such as "win_lead", and a line that explains it. */
VGDL_API const char *vgdl_factor_name(vgdl_factor factor);
VGDL_API const char *vgdl_factor_meaning(vgdl_factor factor);

/* Plain data without pointers. {0} is a level that could not be loaded. */
typedef struct vgdl_evaluation {
    double factors[VGDL_FACTOR_COUNT]; /* finite; 0 where not measured */
    int64_t steps;                     /* of the forward model, the agents' searches included */
    uint32_t measured;                 /* bit f is set if factor f was */
    int32_t plays;                     /* whole games, by all agents */
    int32_t strong_plays;
    bool playable; /* it loads, and is not over at its first tick whatever the player does */
    bool winnable; /* some agent won it, and there is a replay of that */
} vgdl_evaluation;

static inline bool vgdl_has_factor(const vgdl_evaluation *evaluation, vgdl_factor factor) {
    return ((evaluation->measured >> factor) & 1U) != 0;
}

/* ---- Fitness ---- */

/* The bounds of each factor over some records. Plain data; starts as {0}. */
typedef struct vgdl_scale {
    double low[VGDL_FACTOR_COUNT], high[VGDL_FACTOR_COUNT];
    uint32_t seen; /* bit f is set if factor f has bounds */
} vgdl_scale;

/* Widens the scale to hold a record, and says whether it moved. The order of records is of no
 * account, so to compare runs, add all their records to one scale. */
VGDL_API bool vgdl_scale_add(vgdl_scale *scale, const vgdl_evaluation *evaluation);

/* A row of the table of fitness functions: "factors" (the default), "thesis" and "fi2pop". */
typedef struct vgdl_fitness {
    const char *name, *meaning;
    const vgdl_option *options; /* as in "factors:runs=5" */
    uint32_t factors;           /* a bit for each that it measures */
    bool scaled;                /* its values change when the scale moves */

    /* Higher is better. Only "factors" puts every winnable level above every other, so rank by
     * `winnable` first when choosing levels to keep. `scale` may be NULL unless `scaled`. */
    double (*value)(const vgdl_evaluation *evaluation, const vgdl_scale *scale);

    /* Whether the level meets the function's hard constraints: FI-2Pop's seven, else a win. */
    bool (*feasible)(const vgdl_evaluation *evaluation);
} vgdl_fitness;

/* NULL past the end of the table. */
VGDL_API const vgdl_fitness *vgdl_fitness_at(int32_t index);

/* The row that a specification names, or NULL. */
VGDL_API const vgdl_fitness *vgdl_find_fitness(const char *spec);

/* ---- Evaluating ---- */

/* Starts as {0}, which asks for the defaults. */
typedef struct vgdl_evaluator_options {
    const char *fitness; /* such as "thesis:runs=7"; NULL for "factors" */
    const char *agent;   /* the strong agent, such as "mcts:depth=10"; NULL for the default one */
    vgdl_budget budget;  /* for each of its moves; {0} for VGDL_EVALUATION_STEPS */
    bool thorough;       /* make every play even when the strong agent has lost its first */
} vgdl_evaluator_options;

enum {
    VGDL_EVALUATION_STEPS = 500
};

/* Read-only once made, so threads may share it. The game must outlive it. */
typedef struct vgdl_evaluator vgdl_evaluator;

/* Checks both specifications, and copies them. On failure *evaluator is NULL. */
VGDL_API vgdl_status vgdl_evaluator_create(const vgdl_game *game,
                                           const vgdl_evaluator_options *options,
                                           vgdl_evaluator **evaluator,
                                           vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_evaluator_free(vgdl_evaluator *evaluator);
VGDL_API const vgdl_fitness *vgdl_evaluator_fitness(const vgdl_evaluator *evaluator);
VGDL_API const vgdl_analysis *vgdl_evaluator_analysis(const vgdl_evaluator *evaluator);

/* Playtests a level on the calling thread. With a budget in steps, the seed fixes the result.
 *
 * `replay` may be NULL. If the level is winnable it receives the best win (the strong agent's if it
 * has one, then the highest score, then the fewest ticks); otherwise it is {0}. Once the stop is
 * wanted the call soon gives VGDL_INTERRUPTED, with a record and replay of the plays that it
 * finished: a win found so far is a true one, but some factors may be unmeasured. */
VGDL_API vgdl_status vgdl_evaluate(const vgdl_evaluator *evaluator, const vgdl_level *level,
                                   uint64_t seed, vgdl_stop stop, vgdl_evaluation *evaluation,
                                   vgdl_replay *replay);

/* The same for a generator's grid. One that does not load is no error: its record is {0}. */
VGDL_API vgdl_status vgdl_evaluate_grid(const vgdl_evaluator *evaluator, const vgdl_grid *grid,
                                        uint64_t seed, vgdl_stop stop, vgdl_evaluation *evaluation,
                                        vgdl_replay *replay);

typedef struct vgdl_evaluate_levels_options {
    size_t size;
    uint64_t seed;   /* the same for each level, so that its record does not depend on the others */
    int32_t threads; /* 0 for 1 */
    vgdl_progress progress;
    vgdl_replay *replays; /* or NULL; an item for each level, filled as by vgdl_evaluate */
} vgdl_evaluate_levels_options;

/* vgdl_evaluate for many levels, on threads. `evaluations` has an item for each level; after a
 * failure, those that were not finished are {0}. So is that of a NULL level, which may stand for a
 * generator's grid that did not load. */
VGDL_API vgdl_status vgdl_evaluate_levels(const vgdl_evaluator *evaluator,
                                          const vgdl_level *const *levels, int32_t count,
                                          const vgdl_evaluate_levels_options *options,
                                          vgdl_evaluation *evaluations,
                                          vgdl_diagnostics *diagnostics);

#endif

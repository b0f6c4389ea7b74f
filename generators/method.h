/* The one interface of every level generator. The driver (generators/run/) does the rest: threads,
 * MPI ranks, budgets, checkpoints, checking replays and writing files. It runs this loop:
 *
 *     self = start(problem)                      and transfer(self, reader) if the run is resumed
 *     while budget is left:
 *         transfer(self, writer)                 now and then
 *         propose(self, batch)                   an empty batch ends the run
 *         on the workers, in any order:  build(worker, candidate), evaluate(worker, candidate)
 *         receive(self, candidate)               for each, in the order proposed
 *     choose(self), files(self)                  also at any moment between two of the calls above
 *
 * For a seed to fix the result whatever the threads, kills and resumes:
 *  - Draw only from a vgdl_random seeded with problem->seed or candidate->seed. Read no clock.
 *  - `transfer` covers all that `propose` and `receive` change. It is called only between batches.
 *  - `worker` is a worker's own object, made by `start` and never given to `propose` or `receive`.
 *    Use it as scratch space, but let no result depend on an earlier candidate.
 *  - `choose` and `files` change nothing.
 * When a run ends, some candidates of the last batch may never be received. One that stalls a run
 * with a limit of time comes back as it was proposed, neither built nor playable.
 *
 * `start`, `propose`, `receive` and `choose` hold up every worker and every deadline: keep each to
 * milliseconds or watch problem->stop, and put slow work in `build`. Memory must stay level however
 * long the run. */
#ifndef VGDL_GENERATORS_METHOD_H
#define VGDL_GENERATORS_METHOD_H

#include "generators/bytes.h"

#include <vgdl/controls.h>

/* Read-only. It and all that it points to outlive the method's object. */
typedef struct vgdl_problem {
    const vgdl_game *game;
    const vgdl_analysis *analysis; /* its `obstacle` is NULL */
    const vgdl_evaluator *evaluator;
    const vgdl_fitness *fitness;
    vgdl_evaluator_options evaluation; /* as the user gave them: `agent` and `budget` may be 0 */
    const vgdl_callbacks *callbacks;   /* or NULL; `agent` may name one, so load it with them */
    const void *settings;              /* filled from the entry's `options` */
    vgdl_level_wishes wishes;          /* `count` is at least 1; the rest only if honoured */
    vgdl_level_controls controls;      /* only if honoured; with a series, `count` is its length */
    const char *params_name;           /* stands for `wishes.params` in messages */
    uint64_t seed;
    int32_t batch;  /* a good size for a batch, unless the method needs another */
    bool on_worker; /* the coordinator has made every check of `start` already */
    /* On the coordinator: the budget is spent, or the user has interrupted. `start` then skips any
     * slow check, and `propose` may give VGDL_INTERRUPTED. */
    vgdl_stop stop;
} vgdl_problem;

static inline bool vgdl_has_controls(const vgdl_level_controls *controls) {
    return controls->pieces || controls->need || controls->length || controls->series > 0;
}

enum {
    VGDL_VERDICT_SIZE = 64
};

/* A candidate level and, once evaluated, what came of it. Starts as {0}. */
typedef struct vgdl_candidate {
    int64_t number; /* in the whole run, from 0 */
    uint64_t seed;  /* derived from the run's seed and `number`, unless the method sets another */
    vgdl_grid grid; /* in the game's own mapping; it may be left {0} for `build` to make */
    int32_t tag;    /* the method's own, such as the member of a population */
    vgdl_buffer payload; /* the method's own bytes, to the worker and back; each may rewrite them */

    vgdl_evaluation evaluation;
    vgdl_replay replay; /* if `winnable`. The driver plays it again, and clears that if it loses */

    /* Only for a method with its own `evaluate`. The driver stores both, and counts the verdicts to
     * tell the user what was tried; so use a few fixed phrases, such as "won by idling". */
    double merit;
    char verdict[VGDL_VERDICT_SIZE];
} vgdl_candidate;

/* Releases the grid and the payload, and leaves {0}. */
void vgdl_candidate_clear(vgdl_candidate *candidate);

/* Replaces `candidate`, which is {0} or an earlier one. Without memory it is left as it was. */
vgdl_status vgdl_candidate_copy(vgdl_candidate *candidate, const vgdl_candidate *original);

/* For `transfer`. Reading releases what the candidate held. */
void vgdl_bytes_candidate(vgdl_bytes *bytes, vgdl_candidate *candidate);
void vgdl_bytes_evaluation(vgdl_bytes *bytes, vgdl_evaluation *evaluation);
void vgdl_bytes_replay(vgdl_bytes *bytes, vgdl_replay *replay);

typedef struct vgdl_batch vgdl_batch;

/* A new candidate with its number and seed, or NULL without memory. The batch owns what you put in
 * it. The pointer is good until the next call. */
vgdl_candidate *vgdl_batch_add(vgdl_batch *batch);

/* Where a run stands. The driver saves and restores it. */
typedef struct vgdl_search_stats {
    vgdl_scale scale; /* over every candidate received, the one in hand included */
    int64_t received;

    /* How much of the budget was gone when this batch began, from 0 to 1: for a method that wants
     * to end by confirming its finalists. Under a limit of evaluations it is repeatable. */
    double spent;
} vgdl_search_stats;

/* The fitness that the user chose, on the scale as it is now. */
static inline double vgdl_fitness_now(const vgdl_problem *problem, const vgdl_search_stats *stats,
                                      const vgdl_evaluation *evaluation) {
    return problem->fitness->value(evaluation, &stats->scale);
}

/* Starts as {0}. */
typedef struct vgdl_choice {
    const vgdl_candidate
        *candidate;      /* a winnable one that the method has kept; the driver copies it */
    vgdl_buffer reasons; /* a few plain lines, each ending in '\n' */
} vgdl_choice;

typedef struct vgdl_files vgdl_files;

/* Both copy. The name gets the game's in front, and any character but letters, digits and ._- is
 * replaced. A picture's cells are greys from 0 to 255, and its name ends in ".png". */
vgdl_status vgdl_files_add_text(vgdl_files *files, const char *name, const char *text);
vgdl_status vgdl_files_add_picture(vgdl_files *files, const char *name, const vgdl_grid *greys);

/* A function without `diagnostics` can fail only with VGDL_ERROR_MEMORY or VGDL_INTERRUPTED. */
typedef struct vgdl_method {
    vgdl_method_entry entry;
    size_t settings_size; /* of the struct that the options' offsets lie in */
    int32_t version;      /* of what `transfer` writes; for an older one, see `adopt` */

    /* The place to refuse bad parameters or wishes. After a failure `finish` is not called. */
    vgdl_status (*start)(const vgdl_problem *problem, void **self, vgdl_diagnostics *diagnostics);
    void (*finish)(void *self);
    vgdl_status (*propose)(void *self, const vgdl_search_stats *stats, vgdl_batch *batch);

    /* ---- Each of the rest may be NULL ---- */

    vgdl_status (*receive)(void *self, const vgdl_search_stats *stats,
                           const vgdl_candidate *candidate);

    /* Writes the state, or reads it into an object fresh from `start`. */
    void (*transfer)(void *self, vgdl_bytes *bytes);

    /* Takes the place of `transfer` for a run that an older version saved, which is otherwise not
     * resumed. It gets each level that the run had chosen, best first, with a merit on the old
     * scale. `choose` must give these, with these reasons, until it has measured them itself. */
    vgdl_status (*adopt)(void *self, const vgdl_candidate *level, const char *reasons);

    /* Makes the grid from the payload and the seed. A grid left {0} counts as unplayable. */
    vgdl_status (*build)(void *worker, vgdl_candidate *candidate, vgdl_stop stop);

    /* In place of vgdl_evaluate_grid: fills `evaluation` and `replay`, and may change the grid. If
     * the user names a fitness, the driver then adds its factors to each winnable level, and makes
     * the final choice by it. */
    vgdl_status (*evaluate)(void *worker, vgdl_candidate *candidate, vgdl_stop stop);

    /* In place of the fittest distinct winnable levels: fills up to `wishes.count` choices, best
     * first, and gives how many. If it gives 0, the driver falls back on its own choice. */
    int32_t (*choose)(const void *self, const vgdl_search_stats *stats, vgdl_choice *choices);

    /* NULL, or a sentence on why no level can meet the request. Nothing is then proposed. */
    const char *(*refusal)(const void *self);

    /* Adds lines to the account of a run that has ended. */
    void (*account)(const void *self, vgdl_buffer *text);

    /* By-products for the output folder. Called at most every few seconds, and at the end. */
    vgdl_status (*files)(const void *self, const vgdl_search_stats *stats, vgdl_files *files);

    /* Whether a parameter file is this method's, so that --params needs no --method. */
    bool (*claims)(const char *params);
} vgdl_method;

extern const vgdl_method vgdl_method_auto;
extern const vgdl_method vgdl_method_random;
extern const vgdl_method vgdl_method_constructive;
extern const vgdl_method vgdl_method_genetic;
extern const vgdl_method vgdl_method_pwg;
extern const vgdl_method vgdl_method_meta;
extern const vgdl_method vgdl_method_likeliness;
extern const vgdl_method vgdl_method_pcgnn;
extern const vgdl_method vgdl_method_etpkldiv;
extern const vgdl_method vgdl_method_wfc;

/* The table in turn, the default first; NULL after the last. */
const vgdl_method *vgdl_method_row(int32_t index);

#endif

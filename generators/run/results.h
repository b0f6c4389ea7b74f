/* What a run has found so far, whatever its method: totals, verdicts and the fittest levels. */
#ifndef VGDL_GENERATORS_RUN_RESULTS_H
#define VGDL_GENERATORS_RUN_RESULTS_H

#include "generators/run/instance.h"

enum {
    VGDL_MAX_VERDICTS = 40
};

/* A row of `settings`: the merits of levels before this number are on an older scale. */
#define VGDL_SETTING_UPGRADED_AT "upgraded_at"

typedef struct vgdl_verdict_count {
    char *verdict;
    int64_t count;
} vgdl_verdict_count;

/* Starts as {0}. */
typedef struct vgdl_run_results {
    vgdl_search_stats stats;
    int64_t playable, winnable, plays, steps;
    double first_win_seconds;
    vgdl_verdict_count verdicts[VGDL_MAX_VERDICTS];
    int32_t verdict_count;

    /* Distinct winnable levels in no order. It holds many more than were asked for, because the
     * order changes when the scale moves. */
    vgdl_candidate *shortlist;
    int32_t listed;

    /* A win from a playtest that was cut short, for a run that has nothing better. Never saved. */
    vgdl_candidate unfinished;
} vgdl_run_results;

vgdl_status vgdl_results_start(vgdl_run_results *results, const vgdl_problem *problem);
void vgdl_results_clear(vgdl_run_results *results);
void vgdl_bytes_results(vgdl_bytes *bytes, vgdl_run_results *results, const vgdl_problem *problem);

/* Counts a candidate that ended at `seconds`. `shortlisted` says whether it made the shortlist. */
vgdl_status vgdl_results_add(vgdl_run_results *results, const vgdl_problem *problem,
                             const vgdl_candidate *candidate, double seconds, bool *shortlisted);

/* Whether the first candidates show that the game's rules run away on nearly any level. */
bool vgdl_results_show_runaway(const vgdl_run_results *results);

/* Gives the levels to a generation that has none. */
vgdl_status vgdl_results_choose(const vgdl_run_results *results,
                                const vgdl_method_instance *instance, vgdl_generation *generation);

/* A new string for the generation's `account`, or NULL without memory. */
char *vgdl_results_account(const vgdl_run_results *results, const vgdl_method_instance *instance,
                           const vgdl_generation_progress *progress);

#endif

/* What a run has found so far, whatever its method: totals, verdicts and the fittest levels. */
#ifndef VGDL_GENERATORS_RUN_FINDINGS_H
#define VGDL_GENERATORS_RUN_FINDINGS_H

#include "generators/run/workshop.h"

enum {
    VGDL_MAX_VERDICTS = 40
};

typedef struct vgdl_verdict_count {
    char *verdict;
    int64_t count;
} vgdl_verdict_count;

/* Starts as {0}. */
typedef struct vgdl_findings {
    vgdl_standing standing;
    int64_t playable, winnable, plays, steps;
    double first_win_seconds;
    vgdl_verdict_count verdicts[VGDL_MAX_VERDICTS];
    int32_t verdict_count;

    /* Distinct winnable levels in no order. It holds many more than were asked for, because the
     * order changes when the scale moves. */
    vgdl_trial *shortlist;
    int32_t listed;

    /* A win from a playtest that was cut short, for a run that has nothing better. Never saved. */
    vgdl_trial unfinished;
} vgdl_findings;

vgdl_status vgdl_findings_start(vgdl_findings *findings, const vgdl_problem *problem);
void vgdl_findings_clear(vgdl_findings *findings);
void vgdl_bytes_findings(vgdl_bytes *bytes, vgdl_findings *findings, const vgdl_problem *problem);

/* Counts a trial that ended at `seconds`. `notable` says whether it made the shortlist. */
vgdl_status vgdl_findings_add(vgdl_findings *findings, const vgdl_problem *problem,
                              const vgdl_trial *trial, double seconds, bool *notable);

/* Whether the first trials show that the game's rules run away on nearly any level. */
bool vgdl_findings_show_runaway(const vgdl_findings *findings);

/* Gives the levels to a generation that has none. */
vgdl_status vgdl_findings_choose(const vgdl_findings *findings, const vgdl_workshop *workshop,
                                 vgdl_generation *generation);

/* A new string for the generation's `account`, or NULL without memory. */
char *vgdl_findings_account(const vgdl_findings *findings, const vgdl_workshop *workshop,
                            const vgdl_generation_progress *progress);

#endif

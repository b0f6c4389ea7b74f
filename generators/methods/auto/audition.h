/* Playing a candidate: the cheap tests first, so that few candidates cost a strong agent's time. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_AUDITION_H
#define VGDL_GENERATORS_METHODS_AUTO_AUDITION_H

#include "generators/method.h"
#include "generators/methods/auto/dossier.h"

/* A worker's agents. */
typedef struct vgdl_jury {
    const vgdl_problem *problem;
    const vgdl_brief *brief;
    vgdl_agent *agents[JUROR_COUNT]; /* NULL for those that do not think */
    int32_t steps;                   /* for a move of the expert, unless the user gave a budget */
} vgdl_jury;

/* Clear it after a failure too. */
vgdl_status vgdl_jury_start(vgdl_jury *jury, const vgdl_problem *problem, const vgdl_brief *brief,
                            int32_t steps, vgdl_diagnostics *diagnostics);
void vgdl_jury_clear(vgdl_jury *jury);

/* How a candidate is to be tested. */
typedef struct vgdl_hearing {
    int32_t effort; /* 0, or how many times to double the expert's budget and patience */
    bool lenient;   /* look for a win even if a cheap test has failed */
} vgdl_hearing;

/* Screens a new candidate, or plays one that has been won again on fresh seeds. Adds to the
 * dossier, and fills the candidate's evaluation and replay. */
vgdl_status vgdl_audition(const vgdl_jury *jury, vgdl_hearing hearing, vgdl_candidate *candidate,
                          vgdl_dossier *dossier, vgdl_stop stop);

#endif

/* Evaluating many levels of one game, on threads. */
#ifndef VGDL_GENERATORS_FITNESS_SURVEY_H
#define VGDL_GENERATORS_FITNESS_SURVEY_H

#include <vgdl/evaluate.h>

typedef struct vgdl_survey {
    const vgdl_evaluator *evaluator;
    vgdl_level **levels;
    int32_t count, threads;
    uint64_t seed; /* the same for each level, so that its record does not depend on the others */

    /* Called often on the caller's thread; false gives VGDL_INTERRUPTED. */
    bool (*carry_on)(void *context, int32_t finished);
    void *context;

    vgdl_evaluation *evaluations; /* the caller's, with an item for each level */
    int32_t finished;
} vgdl_survey;

vgdl_status vgdl_run_survey(vgdl_survey *survey, vgdl_diagnostics *diagnostics);

#endif

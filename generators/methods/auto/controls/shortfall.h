/* Measuring a won level against the model's demands. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_CONTROLS_SHORTFALL_H
#define VGDL_GENERATORS_METHODS_AUTO_CONTROLS_SHORTFALL_H

#include "generators/methods/auto/assessment.h"
#include "generators/methods/auto/controls/demands.h"

/* In points of merit: beyond what any level gains by ignoring the demands. */
#define VGDL_COST_OF_A_MISS 150.0

typedef enum vgdl_use {
    USE_AVOIDABLE,
    USE_LIKELY, /* a search found no win that does without it */
    USE_PROVED
} vgdl_use;

/* Whether every win uses one of the kinds: there is none if they are taken away, or, for what bars
 * the way, if they are walls. `rival_length` is that of a win which does without, or 0. */
vgdl_use vgdl_test_use(vgdl_assessor *assessor, const vgdl_design *design,
                       const vgdl_assessment *assessment, uint64_t kinds, bool thorough,
                       int32_t *rival_length);

/* These two add to the assessment's `shortfall` and `misses`. The first plays nothing. */
void vgdl_measure_plain_demands(const vgdl_game_model *model, const vgdl_design *design,
                                vgdl_assessment *assessment);
void vgdl_measure_needs(vgdl_assessor *assessor, const vgdl_design *design,
                        vgdl_assessment *assessment);

/* Measures all again, with longer searches. Writes a line for each firm demand that it fails in
 * `lacks`, and for what it achieves in `achievements`. */
void vgdl_review_demands(vgdl_assessor *assessor, const vgdl_design *design,
                         const vgdl_assessment *assessment, vgdl_buffer *lacks,
                         vgdl_buffer *achievements);

#endif

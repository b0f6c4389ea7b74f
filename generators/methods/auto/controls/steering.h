/* All that the user's controls, examples and drawing add to a run, as auto.c sees it. A *stage* is
 * a search with a population and demands of its own: each lesson of a series, or else the only one.
 */
#ifndef VGDL_GENERATORS_METHODS_AUTO_CONTROLS_STEERING_H
#define VGDL_GENERATORS_METHODS_AUTO_CONTROLS_STEERING_H

#include "generators/methods/auto/controls/look.h"
#include "generators/methods/auto/controls/series.h"
#include "generators/methods/auto/population.h"

/* Starts as {0}, and must not move. */
typedef struct vgdl_steering {
    bool is_active; /* otherwise the model never has demands */
    vgdl_demands common, current;
    vgdl_look look;
    vgdl_syllabus syllabus;
    vgdl_buffer refusal; /* empty unless the request cannot be met */

    bool has_solved_examples;
    uint64_t needed_groups; /* by the examples */
} vgdl_steering;

/* Clear it whatever the result. */
vgdl_status vgdl_steering_create(vgdl_steering *self, const vgdl_game_model *model,
                                 vgdl_diagnostics *diagnostics);
void vgdl_steering_clear(vgdl_steering *self);

/* Before a job: gives the assessor's model the demands of a stage. */
void vgdl_steering_enter(vgdl_steering *self, vgdl_game_model *model, vgdl_assessor *assessor,
                         int32_t stage);

/* After a job's level is rated. Makes a miss of it, or adds to its reasons. */
vgdl_status vgdl_steering_review(vgdl_assessor *assessor, const vgdl_assessment *assessment,
                                 vgdl_lineage *lineage);

/* For a stage that is short of levels: its best miss, if it has one, and what that lacks. */
void vgdl_write_nearest_miss(const vgdl_steering *self, int32_t stage,
                             const vgdl_population *population, vgdl_buffer *text);

#endif

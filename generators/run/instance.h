/* What a config describes, loaded: the game, the evaluator and the method's object. The coordinator
 * has one, and so has each worker. */
#ifndef VGDL_GENERATORS_RUN_INSTANCE_H
#define VGDL_GENERATORS_RUN_INSTANCE_H

#include "generators/run/config.h"

/* Starts as {0}, and must not move once open. */
typedef struct vgdl_method_instance {
    vgdl_run_config config;
    vgdl_callbacks callbacks; /* {0} for none */
    vgdl_game *game;
    vgdl_evaluator *evaluator;
    vgdl_grid *like, keep;
    void *settings;
    vgdl_problem problem;
    const vgdl_method *method;
    void *self;
    bool started; /* false if the analysis found an obstacle */
} vgdl_method_instance;

/* From its `config` and `callbacks`. Close it whatever the result. */
vgdl_status vgdl_instance_open(vgdl_method_instance *instance, vgdl_diagnostics *diagnostics);
void vgdl_instance_close(vgdl_method_instance *instance);

/* Whether the method's own merit and choice decide, as no fitness was named. */
static inline bool vgdl_ranks_by_merit(const vgdl_problem *problem) {
    return problem->evaluation.fitness == NULL;
}

/* The fitness, or NaN if none of its own factors was measured. */
double vgdl_measured_fitness(const vgdl_fitness *fitness, const vgdl_evaluation *evaluation,
                             const vgdl_scale *scale);

/* Plays the candidate's replay on its grid. VGDL_ERROR_INPUT unless that wins just as it states. */
vgdl_status vgdl_instance_verify(const vgdl_method_instance *instance,
                                 const vgdl_candidate *candidate);

#endif

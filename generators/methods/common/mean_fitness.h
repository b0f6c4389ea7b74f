/* The mean fitness of any number of levels, in fixed space, on a scale that may still move.
 *
 * A scaled fitness is linear in the factors among winnable levels, and among the others, so the
 * mean of their fitnesses follows from the mean record of each kind. */
#ifndef VGDL_GENERATORS_METHODS_COMMON_MEAN_FITNESS_H
#define VGDL_GENERATORS_METHODS_COMMON_MEAN_FITNESS_H

#include "generators/method.h"

/* Starts as {0}. */
typedef struct vgdl_mean_fitness {
    int64_t levels, unplayable;
    double settled;          /* the sum of the fitnesses that no scale can change */
    vgdl_evaluation sums[2]; /* of the other records, by `winnable` */
    int64_t counts[2];
} vgdl_mean_fitness;

void vgdl_mean_fitness_add(vgdl_mean_fitness *self, const vgdl_fitness *fitness,
                           const vgdl_evaluation *evaluation);

/* With no levels, that of an unplayable one. */
double vgdl_mean_fitness_value(const vgdl_mean_fitness *self, const vgdl_fitness *fitness,
                               const vgdl_scale *scale);

void vgdl_bytes_mean_fitness(vgdl_bytes *bytes, vgdl_mean_fitness *self);

#endif

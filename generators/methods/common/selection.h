/* Choosing parents by fitness. */
#ifndef VGDL_GENERATORS_METHODS_COMMON_SELECTION_H
#define VGDL_GENERATORS_METHODS_COMMON_SELECTION_H

#include "support/random.h"

/* Turns fitnesses into weights: each becomes its height above `floor`, or above the lowest of them
 * if that is lower, plus `margin`. */
void vgdl_shift_to_weights(double *values, int32_t count, double floor, double margin);

/* Stochastic universal sampling: lays the weights end to end and reads off `wanted` evenly spaced
 * pointers, the first at `offset` (from 0 to 1) of a space. Equal chances if all weights are 0. */
void vgdl_sample_universally(const double *weights, int32_t count, double offset, int32_t wanted,
                             int32_t *chosen);

/* A bandit's upper confidence bound for an arm tried `tries` times out of `total`. */
double vgdl_upper_bound(double value, double exploration, int64_t tries, int64_t total);

/* The index of the first maximum. */
int32_t vgdl_argmax(const double *values, int32_t count);

#endif

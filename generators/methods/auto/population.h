/* The lineages of a run: which to work on next, and which to hand to the user. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_POPULATION_H
#define VGDL_GENERATORS_METHODS_AUTO_POPULATION_H

#include "generators/methods/auto/lineage.h"

typedef struct vgdl_member {
    vgdl_lineage lineage;
    vgdl_candidate candidate; /* its level as the driver knows it, with a win if it has one */
} vgdl_member;

/* Starts as {.wanted = the number of levels asked for}. */
typedef struct vgdl_population {
    int32_t wanted;
    vgdl_member **members; /* best first */
    size_t capacity;
    int32_t count;
} vgdl_population;

void vgdl_population_clear(vgdl_population *population);
void vgdl_bytes_population(vgdl_bytes *bytes, vgdl_population *population);

/* Takes over the lineage that a job has brought back. The candidate is its level unless the job
 * left that as it was. The number of distinct winnable levels never falls. Only memory can fail. */
vgdl_status vgdl_population_receive(vgdl_population *population, vgdl_lineage *lineage,
                                    const vgdl_candidate *candidate);

/* The merit of the last level that would be chosen, or -INFINITY if there are too few. */
double vgdl_population_bar(const vgdl_population *population);

/* The most promising member whose place is not among the first `taken_count` of `taken`, or -1. */
int32_t vgdl_population_select(const vgdl_population *population, const int32_t *taken,
                               int32_t taken_count);

/* Up to `wanted` winnable members that are good and unlike each other, best first. */
int32_t vgdl_population_choose(const vgdl_population *population, const vgdl_member **chosen);

#endif

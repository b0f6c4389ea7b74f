/* The insides of what method.h leaves opaque, for the driver and for tests of methods. */
#ifndef VGDL_GENERATORS_CANDIDATE_H
#define VGDL_GENERATORS_CANDIDATE_H

#include "generators/method.h"

/* Starts as {.seed = the run's}. */
struct vgdl_batch {
    uint64_t seed;
    int64_t first; /* the number of its first candidate */
    vgdl_candidate *candidates;
    size_t count, capacity;
};

/* The first keeps the array for the next batch; the second leaves {0}. */
void vgdl_batch_empty(vgdl_batch *batch);
void vgdl_batch_clear(vgdl_batch *batch);

/* Starts as {0}. */
struct vgdl_files {
    vgdl_generated_file *items;
    size_t count, capacity;
};

void vgdl_files_clear(vgdl_files *files);

#endif

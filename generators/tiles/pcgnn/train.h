/* Training a PCGNN model from start to end, with checkpoints. */
#ifndef VGDL_GENERATORS_TILES_PCGNN_TRAIN_H
#define VGDL_GENERATORS_TILES_PCGNN_TRAIN_H

#include "generators/tiles/pcgnn/model.h"

#include <vgdl/training.h>

/* Starts as {0}; what is left so takes the domain's default. */
typedef struct vgdl_training {
    const vgdl_tile_domain *domain;
    const char *options, *fitness;
    vgdl_extent size;
    int32_t generations;

    const vgdl_tilemap *target; /* for that domain, with its tiles */
    const vgdl_tileset *target_tiles;
    const vgdl_evaluator *evaluator; /* for a game */
    const char *subject;             /* tells one game or target from another, on resuming */

    int64_t seed;
    bool seed_is_fallback; /* a resumed run keeps its own */
    int32_t threads;
    vgdl_stop stop; /* asked on every thread */

    const char *folder; /* for run.db, or NULL */
    bool resume;

    void (*on_generation)(void *context, const vgdl_training_progress *progress); /* or NULL */
    void *context;
} vgdl_training;

/* After VGDL_INTERRUPTED the model is the best so far, if a generation was finished; otherwise its
 * genome has no nodes. Always clear it. */
vgdl_status vgdl_pcgnn_train(const vgdl_training *training, vgdl_pcgnn_model *model,
                             vgdl_training_progress *progress, vgdl_diagnostics *diagnostics);

#endif

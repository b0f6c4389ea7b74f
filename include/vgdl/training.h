/* Training PCGNN models: networks, evolved by NEAT, that make levels of any size.
 * The seed fixes the model, for any number of threads and however often training is resumed. */
#ifndef VGDL_TRAINING_H
#define VGDL_TRAINING_H

#include <vgdl/evaluate.h>
#include <vgdl/tiles.h>

typedef struct vgdl_training_progress {
    int32_t generation, generations; /* done, and wanted */
    int32_t species;
    double top_fitness;          /* in the last generation */
    double fitness, level_score; /* of the best network */
    double seconds, cpu_seconds; /* resumptions included */
    int64_t seed;
} vgdl_training_progress;

/* What is left 0 or NULL takes the domain's default. */
typedef struct vgdl_trainer_options {
    size_t size;

    /* What to learn. A game or a target implies its domain. */
    const vgdl_tile_domain *domain;
    const vgdl_game *game; /* levels of this game, judged by playing them */
    const char *target; /* the path of a text grid to reproduce; it sets the size and the fitness */

    const char *fitness;  /* terms, as "solvable=2,misleading"; for a game, as "thesis:runs=1" */
    const char *settings; /* as "population=100,novelty=published"; see vgdl_training_settings */
    const char *agent;    /* who plays a game's levels, */
    vgdl_budget budget;   /* and with what for each move */
    vgdl_extent extent;   /* of the training levels */
    int32_t generations;  /* in all; a resumed run may be given more */

    int64_t seed;
    bool seed_is_fallback; /* a resumed run keeps its own seed, whatever this one is */
    int32_t threads;       /* 0 for 1 */
    vgdl_stop stop;        /* asked on every thread */

    const char *folder; /* for checkpoints in run.db, or NULL */
    bool resume; /* go on with the run there, if there is one; the options must be the same */

    /* Tells one game or target from another on resuming. NULL for a hash of its content, the agent
     * and the budget. */
    const char *subject;

    /* Or NULL. Called on the calling thread. */
    void (*on_generation)(void *context, const vgdl_training_progress *progress);
    void *context;
} vgdl_trainer_options;

/* Belongs to one thread at a time. All that its options point to must outlive it. */
typedef struct vgdl_trainer vgdl_trainer;

/* Reads the target, or checks the game's agent and fitness. On failure *trainer is NULL. */
VGDL_API vgdl_status vgdl_trainer_create(const vgdl_trainer_options *options,
                                         vgdl_trainer **trainer, vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_trainer_free(vgdl_trainer *trainer);

/* Checks the other options, and trains. After VGDL_INTERRUPTED the model is the best so far, if a
 * generation was finished. */
VGDL_API vgdl_status vgdl_trainer_run(vgdl_trainer *trainer, vgdl_diagnostics *diagnostics);

/* As the last run left it. Good while the trainer lives. */
VGDL_API const vgdl_training_progress *vgdl_trainer_progress(const vgdl_trainer *trainer);

/* The two functions after this one fail unless it is true. */
VGDL_API bool vgdl_trainer_has_model(const vgdl_trainer *trainer);

/* Writes the model file. `origin` is a line on how it was made, or NULL. */
VGDL_API vgdl_status vgdl_trainer_save(const vgdl_trainer *trainer, const char *path,
                                       const char *origin, vgdl_diagnostics *diagnostics);

/* A generator that runs the model, and needs the trainer no more. On failure *generator is NULL. */
VGDL_API vgdl_status vgdl_trainer_generator(const vgdl_trainer *trainer,
                                            vgdl_tile_generator **generator,
                                            vgdl_diagnostics *diagnostics);

/* ---- Tables, for help texts. All that they give is constant. ---- */

VGDL_API const vgdl_option *vgdl_training_settings(void);

/* A domain's defaults: its fitness terms, the settings in which it differs, and its generations. */
VGDL_API const char *vgdl_tile_domain_fitness(const vgdl_tile_domain *domain);
VGDL_API const char *vgdl_tile_domain_settings(const vgdl_tile_domain *domain);
VGDL_API int32_t vgdl_tile_domain_generations(const vgdl_tile_domain *domain);

VGDL_API vgdl_tile_entry vgdl_tile_term_at(const vgdl_tile_domain *domain, int32_t index);

/* The distances that novelty can use. `mazes_only` may be NULL. */
VGDL_API vgdl_tile_entry vgdl_tile_distance_at(int32_t index, bool *mazes_only);

#endif

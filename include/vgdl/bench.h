/* The forward model's speed at what a search agent does: copy a state, reseed the copy, and play
 * ten random actions. The states come from the first hundred ticks of a random play. */
#ifndef VGDL_BENCH_H
#define VGDL_BENCH_H

#include <vgdl/engine.h>

typedef struct vgdl_bench_options {
    size_t size;
    double seconds; /* of CPU time for the rollouts, 0 for 1; the rest takes a quarter more */
    int64_t seed;

    /* To time loading too: the level's two files, and how to load the game (or NULL). */
    const char *game_path, *level_path;
    const vgdl_load_options *load;
} vgdl_bench_options;

typedef struct vgdl_bench_result {
    size_t size;
    double rollout_steps_per_second; /* copying included */
    double steps_per_second, copies_per_second;
    double load_seconds;  /* of both files; 0 if they are not given or cannot be read again */
    double start_seconds; /* from a grid to a first state; 0 for a level with its own mapping */
    size_t state_bytes;   /* on average */
    uint64_t signature;   /* of the first 50 rollouts: only a change of behaviour changes it */
} vgdl_bench_result;

/* Measures on the calling thread, by its CPU time. */
VGDL_API vgdl_status vgdl_bench(const vgdl_level *level, const vgdl_bench_options *options,
                                vgdl_bench_result *result, vgdl_diagnostics *diagnostics);

#endif

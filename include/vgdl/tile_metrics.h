/* The PCGNN paper's measures of Maze and Mario levels. docs/tiles.md defines them. */
#ifndef VGDL_TILE_METRICS_H
#define VGDL_TILE_METRICS_H

#include <vgdl/parallel.h>
#include <vgdl/tiles.h>

/* Read-only once made. Whatever its functions point to is good while it lives. */
typedef struct vgdl_tile_metrics vgdl_tile_metrics;

typedef struct vgdl_tile_metrics_options {
    size_t size;
    int32_t threads;        /* 0 for 1 */
    bool count_unsolvable;  /* in the means */
    bool skip_pairs;        /* leave out the two measures that compare every pair of levels */
    vgdl_progress progress; /* of the levels, not of the pairs */
} vgdl_tile_metrics_options;

/* The domain must be playable, and the levels have only its tiles. `options` may be NULL. On
 * failure *metrics is NULL. */
VGDL_API vgdl_status vgdl_measure_tile_levels(const vgdl_tile_domain *domain,
                                              const vgdl_grid *levels, int32_t count,
                                              const vgdl_tile_metrics_options *options,
                                              vgdl_tile_metrics **metrics,
                                              vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_tile_metrics_free(vgdl_tile_metrics *metrics);

typedef struct vgdl_tile_level_metrics {
    bool solvable;           /* by the A* player */
    bool tile_step_solvable; /* Mario: by the simple model that training uses */
    double leniency, difficulty;
    int64_t nodes; /* that A* expanded */

    /* For a maze, a string of R, L, D and U, empty if there is no path. For Mario, the buttons of
     * each frame, won or not: 1 left, 2 right, 4 down, 8 run, 16 jump. */
    const uint8_t *actions;
    int32_t action_count;
} vgdl_tile_level_metrics;

/* NULL past the last level. */
VGDL_API const vgdl_tile_level_metrics *vgdl_tile_metrics_at(const vgdl_tile_metrics *metrics,
                                                             int32_t index);

/* Means over the levels counted, and over each pair of them; NAN if there are none. */
typedef struct vgdl_tile_summary {
    int32_t counted;
    double solvable; /* the share of all levels */
    double compression_distance, diversity, leniency, difficulty;
} vgdl_tile_summary;

VGDL_API const vgdl_tile_summary *vgdl_tile_metrics_summary(const vgdl_tile_metrics *metrics);

#endif

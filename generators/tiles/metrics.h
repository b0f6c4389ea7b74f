/* The PCGNN paper's measures of Maze and Mario levels. */
#ifndef VGDL_GENERATORS_TILES_METRICS_H
#define VGDL_GENERATORS_TILES_METRICS_H

#include "generators/tiles/domain.h"

#include <vgdl/tile_metrics.h>

/* Starts as {0}. */
typedef struct vgdl_measured_level {
    bool solvable;
    bool steppable; /* Mario: the tile-step model's verdict */
    double leniency, difficulty;
    int64_t nodes;      /* that the A* player took */
    char *text;         /* what compression distance compares */
    int32_t compressed; /* its gzip size, which is slow to find: left 0 until pairs are compared */
    uint8_t *actions;   /* the player's: a letter of RLDU for a maze, buttons for Mario */
    int32_t action_count;
} vgdl_measured_level;

/* The domain is Maze or Mario, and the level has only its characters. Only memory can fail. */
vgdl_status vgdl_measure_level(const vgdl_tile_domain *domain, const vgdl_grid *level,
                               vgdl_measured_level *measured);

/* The same without a maze's leniency, whose cost grows with the cube of the side. */
vgdl_status vgdl_solve_tile_level(const vgdl_tile_domain *domain, const vgdl_grid *level,
                                  vgdl_measured_level *measured);

void vgdl_measured_level_clear(vgdl_measured_level *measured);

/* The size of two texts, one after the other, as gzip -9 writes them; -1 without memory. */
int32_t vgdl_gzip_size(const char *first, const char *second);

/* These are negative without memory. */
double vgdl_compression_distance(const vgdl_measured_level *a, const vgdl_measured_level *b);
double vgdl_action_diversity(const vgdl_measured_level *a, const vgdl_measured_level *b);

/* Counts only the solvable levels, unless `all`, and compares them only if `pairs`. Only memory can
 * fail. */
vgdl_status vgdl_summarise_levels(vgdl_measured_level *levels, int32_t count, bool all, bool pairs,
                                  int32_t threads, vgdl_tile_summary *summary);

#endif

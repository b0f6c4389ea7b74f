/* Comparing and clustering any grids by the KL divergence of their tile patterns (Lucas and Volz,
 * 2019). */
#ifndef VGDL_PATTERNS_H
#define VGDL_PATTERNS_H

#include <vgdl/diagnostics.h>
#include <vgdl/grid.h>

#define VGDL_PATTERN_EPSILON 1e-5 /* the usual count of a pattern that is absent */

enum {
    VGDL_PATTERN_BORDER = 0x110000, /* the tile of the border ring; no character has this value */
    VGDL_MAX_PATTERN_SIDE = 16
};

typedef struct vgdl_pattern_window {
    int32_t width, height;
    bool border; /* frame each grid with a ring first, so that patterns know floor and ceiling */
} vgdl_pattern_window;

/* How often each pattern occurs in some grids. Threads may share one that nobody is adding to. */
typedef struct vgdl_patterns vgdl_patterns;

/* An empty table. On failure *patterns is NULL. */
VGDL_API vgdl_status vgdl_patterns_create(vgdl_pattern_window window, vgdl_patterns **patterns,
                                          vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_patterns_free(vgdl_patterns *patterns);

/* Counts every window of a grid, and refuses one too small to have any. `name` stands for the grid
 * in messages, and may be NULL. */
VGDL_API vgdl_status vgdl_patterns_count(vgdl_patterns *patterns, const vgdl_grid *grid,
                                         const char *name, vgdl_diagnostics *diagnostics);

/* How many windows were counted, how many different patterns they had, and how many had the
 * commonest. */
VGDL_API int64_t vgdl_patterns_total(const vgdl_patterns *patterns);
VGDL_API int32_t vgdl_patterns_distinct(const vgdl_patterns *patterns);
VGDL_API int64_t vgdl_patterns_max_count(const vgdl_patterns *patterns);

/* ---- Comparing ---- */

/* KL(p || q) in nats, over the patterns of p. Both tables have the same window. */
VGDL_API double vgdl_patterns_kl(const vgdl_patterns *p, const vgdl_patterns *q, double epsilon);

/* weight * KL(sample || candidate) + (1 - weight) * KL(candidate || sample). A weight of 0 punishes
 * only invented patterns and 1 only missing ones. Equal tables give 0, unrelated ones about 14. */
VGDL_API double vgdl_patterns_divergence(const vgdl_patterns *sample,
                                         const vgdl_patterns *candidate, double weight,
                                         double epsilon);

/* What a pattern of p adds to KL(p || q). */
typedef struct vgdl_pattern_term {
    const uint32_t *cells; /* row by row; good until p is added to or released */
    double value;
    int64_t count, other_count; /* in p, and in q */
} vgdl_pattern_term;

/* Writes the largest positive terms in order, at most `capacity`, and gives how many it wrote; -1
 * without memory. */
VGDL_API int32_t vgdl_patterns_largest_terms(const vgdl_patterns *p, const vgdl_patterns *q,
                                             double epsilon, vgdl_pattern_term *terms,
                                             int32_t capacity);

/* ---- Clustering ---- */

enum {
    VGDL_MAX_DENDROGRAM_LEAVES = 2000
};

/* Tables merged by average linkage, at a divergence of weight 0.5. Read-only; it keeps no table. */
typedef struct vgdl_dendrogram vgdl_dendrogram;

/* Cuts the tree into `groups` clusters, from 1 to `count`. On failure *dendrogram is NULL. */
VGDL_API vgdl_status vgdl_cluster_patterns(const vgdl_patterns *const *tables, int32_t count,
                                           int32_t groups, double epsilon,
                                           vgdl_dendrogram **dendrogram,
                                           vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_dendrogram_free(vgdl_dendrogram *dendrogram);

VGDL_API int32_t vgdl_dendrogram_leaf_count(const vgdl_dendrogram *dendrogram);

/* A table's cluster, numbered from 0 in order of appearance; -1 for an index out of range. */
VGDL_API int32_t vgdl_dendrogram_group(const vgdl_dendrogram *dendrogram, int32_t leaf);

/* Between two tables; NaN for an index out of range. */
VGDL_API double vgdl_dendrogram_distance(const vgdl_dendrogram *dendrogram, int32_t a, int32_t b);

/* Of n items, numbers below n are the items, and n + i is what merge i made. */
typedef struct vgdl_merge {
    int32_t left, right;
    double height;
} vgdl_merge;

/* The n - 1 merges, the nearest first; NULL after the last. Good while the dendrogram lives. */
VGDL_API const vgdl_merge *vgdl_dendrogram_merge_at(const vgdl_dendrogram *dendrogram,
                                                    int32_t index);

#endif

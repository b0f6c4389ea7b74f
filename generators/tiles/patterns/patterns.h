/* Tile patterns and their KL divergence (Lucas and Volz, 2019).
 *
 *     vgdl_patterns sample = {.window = {3, 3}}, candidate = {.window = {3, 3}};
 *     vgdl_patterns_add(&sample, &example);      once for each example
 *     vgdl_patterns_add(&candidate, &level);
 *     vgdl_patterns_divergence(&sample, &candidate, 0.5, VGDL_PATTERN_EPSILON);
 *
 * Threads may share a table that nobody is changing. */
#ifndef VGDL_GENERATORS_TILES_PATTERNS_PATTERNS_H
#define VGDL_GENERATORS_TILES_PATTERNS_PATTERNS_H

#include "support/hash_table.h"
#include "support/random.h"

#include <vgdl/patterns.h>

typedef struct vgdl_pattern {
    uint64_t key;
    int64_t count;
} vgdl_pattern;

/* Counts of the distinct patterns, in order of first appearance. Starts as {.window = ...}. */
struct vgdl_patterns {
    vgdl_pattern_window window;
    int64_t total; /* windows counted */
    int32_t distinct;
    vgdl_pattern *items;
    uint32_t *cells;
    vgdl_hash_table indexes; /* into `items`, by key */
    size_t item_capacity, cell_capacity;
};

/* Counts every window of a grid; one smaller than the window adds nothing. Only memory can fail. */
vgdl_status vgdl_patterns_add(vgdl_patterns *patterns, const vgdl_grid *grid);

/* Forgets the counts but keeps the memory, for measuring one level after another. */
void vgdl_patterns_reset(vgdl_patterns *patterns);
void vgdl_patterns_clear(vgdl_patterns *patterns);

/* The index of the pattern with this key, or -1. */
int32_t vgdl_patterns_find(const vgdl_patterns *patterns, uint64_t key);

/* The tiles of pattern `index`, row by row. */
static inline const uint32_t *vgdl_pattern_cells(const vgdl_patterns *patterns, int32_t index) {
    return &patterns
                ->cells[(size_t)index * (size_t)(patterns->window.width * patterns->window.height)];
}

/* A pattern's key is the exclusive or of this over its cells, so one changed cell updates it. */
static inline uint64_t vgdl_pattern_cell_key(uint32_t tile, int32_t place) {
    return vgdl_mix((((uint64_t)tile << 32) | (uint32_t)place) + UINT64_C(0x9E3779B97F4A7C15));
}

/* The smoothed share of a pattern seen `count` times among `total` windows. */
static inline double vgdl_pattern_share(int64_t count, int64_t total, double epsilon) {
    return ((double)count + epsilon) / (((double)total + epsilon) * (1 + epsilon));
}

/* What pattern `index` of p adds to KL(p || q). */
double vgdl_patterns_term(const vgdl_patterns *p, int32_t index, const vgdl_patterns *q,
                          double epsilon);

/* The even-weighted divergence D as a distance from 0 to 1: D / (1 + D). */
double vgdl_patterns_distance(const vgdl_patterns *a, const vgdl_patterns *b);

#endif

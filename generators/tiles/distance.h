/* Distances from 0 to 1 between two maps of one size, and novelty, which is built on them.
 * A map is first reduced to a sketch, once, so that comparing every pair is cheap. */
#ifndef VGDL_GENERATORS_TILES_DISTANCE_H
#define VGDL_GENERATORS_TILES_DISTANCE_H

#include "generators/tiles/patterns/patterns.h"
#include "generators/tiles/tilemap.h"

enum {
    VGDL_SKETCH_SAMPLES = 30
};

/* Starts as {0}, and can be drawn again and again for maps of one size. */
typedef struct vgdl_sketch {
    const vgdl_tilemap *map;
    int32_t tile_count;
    uint8_t *mask; /* 1 on the region of the start */
    int32_t mask_count;
    bool sampled;
    int32_t samples[VGDL_SKETCH_SAMPLES]; /* cells, or 3 x 3 windows as nine bits */
    uint64_t hash;
    vgdl_patterns patterns;
} vgdl_sketch;

typedef struct vgdl_tile_distance {
    const char *name, *meaning;
    bool mazes_only;
    void (*draw)(vgdl_sketch *sketch, vgdl_tile_scratch *scratch); /* or NULL */
    double (*between)(const vgdl_sketch *a, const vgdl_sketch *b);
} vgdl_tile_distance;

/* Ends with a row whose name is NULL. */
extern const vgdl_tile_distance vgdl_tile_distances[];

/* The names in the table's order, for a VGDL_OPTION_CHOICE. */
#define VGDL_TILE_DISTANCE_NAMES                                                                   \
    "hamming|euclidean|hash-average|hash-perceptual|hash-simple|hash-wavelet|kl|reachable|js|"     \
    "path|window|window2"

/* The map must outlive the sketch's use. A lack of memory shows in the scratch. */
void vgdl_sketch_draw(vgdl_sketch *sketch, const vgdl_tile_distance *distance,
                      const vgdl_tilemap *map, int32_t tile_count, vgdl_tile_scratch *scratch);
void vgdl_sketch_clear(vgdl_sketch *sketch);

typedef enum vgdl_novelty_kind {
    VGDL_NOVELTY_INTENDED,
    VGDL_NOVELTY_PUBLISHED /* the papers' programs left the distance to earlier items at 0 */
} vgdl_novelty_kind;

#define VGDL_NOVELTY_NAMES "intended|published"

/* The mean distance from item `self` to its k nearest among `count` items. `row` holds the
 * distance to each, and is left in disorder. */
double vgdl_novelty(double *row, int32_t count, int32_t self, int32_t k, vgdl_novelty_kind kind);

#endif

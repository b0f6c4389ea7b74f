#include "generators/tiles/distance.h"

#include "generators/tiles/image_hash.h"
#include "generators/tiles/maze/maze.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static int32_t volume_of(const vgdl_sketch *sketch) {
    return vgdl_extent_volume(sketch->map->size);
}

static double hamming(const vgdl_sketch *a, const vgdl_sketch *b) {
    return (double)vgdl_count_differences(a->map->tiles, b->map->tiles, volume_of(a)) /
           volume_of(a);
}

static double euclidean(const vgdl_sketch *a, const vgdl_sketch *b) {
    int32_t volume = volume_of(a);
    int64_t sum = 0;
#pragma omp simd reduction(+ : sum)
    for (int32_t i = 0; i < volume; i++) {
        int32_t difference = a->map->tiles[i] - b->map->tiles[i];
        sum += difference * difference;
    }
    return sqrt((double)sum) / ceil(sqrt(volume) * vgdl_max(1, a->tile_count - 1));
}

static void draw_average(vgdl_sketch *sketch, vgdl_tile_scratch *scratch) {
    sketch->hash = vgdl_hash_average(sketch->map, scratch);
}

static void draw_perceptual(vgdl_sketch *sketch, vgdl_tile_scratch *scratch) {
    sketch->hash = vgdl_hash_perceptual(sketch->map, scratch);
}

static void draw_simple(vgdl_sketch *sketch, vgdl_tile_scratch *scratch) {
    sketch->hash = vgdl_hash_perceptual_simple(sketch->map, scratch);
}

static void draw_wavelet(vgdl_sketch *sketch, vgdl_tile_scratch *scratch) {
    sketch->hash = vgdl_hash_wavelet(sketch->map, scratch);
}

static double hashes(const vgdl_sketch *a, const vgdl_sketch *b) {
    return __builtin_popcountll(a->hash ^ b->hash) / 64.0;
}

/* Layers count as further rows. */
static void draw_patterns(vgdl_sketch *sketch, vgdl_tile_scratch *scratch) {
    vgdl_extent size = sketch->map->size;
    vgdl_grid grid = {size.width, size.height * size.layers,
                      (uint32_t *)vgdl_tile_scratch_words(scratch, (size_t)volume_of(sketch))};
    sketch->patterns.window = (vgdl_pattern_window){.width = 2, .height = 2};
    vgdl_patterns_reset(&sketch->patterns);
    if (grid.cells) {
        for (int32_t i = 0; i < volume_of(sketch); i++) {
            grid.cells[i] = sketch->map->tiles[i];
        }
        scratch->failed |= vgdl_patterns_add(&sketch->patterns, &grid) != VGDL_OK;
    }
}

static double patterns(const vgdl_sketch *a, const vgdl_sketch *b) {
    return vgdl_patterns_distance(&a->patterns, &b->patterns);
}

static void draw_mask(vgdl_sketch *sketch, vgdl_tile_scratch *scratch) {
    sketch->mask = sketch->mask ? sketch->mask : vgdl_allocate((size_t)volume_of(sketch), 1);
    if (!sketch->mask) {
        scratch->failed = true;
        return;
    }
    vgdl_maze_cells region = vgdl_maze_region(sketch->map, scratch);
    memset(sketch->mask, 0, (size_t)volume_of(sketch));
    for (int32_t i = 0; i < region.count; i++) {
        sketch->mask[region.cells[i]] = 1;
    }
    sketch->mask_count = region.count;
}

static double reachable(const vgdl_sketch *a, const vgdl_sketch *b) {
    return (double)vgdl_count_differences(a->mask, b->mask, volume_of(a)) / volume_of(a);
}

/* Between two uniform distributions only the sizes of the masks and of their overlap matter. */
static double jensen_shannon(const vgdl_sketch *a, const vgdl_sketch *b) {
    int32_t differing = vgdl_count_differences(a->mask, b->mask, volume_of(a));
    double both = (a->mask_count + b->mask_count - differing) / 2.0;
    double p = 1.0 / a->mask_count;
    double q = 1.0 / b->mask_count;
    double shared = both * (p * log2(2 * p / (p + q)) + q * log2(2 * q / (p + q)));
    return sqrt(fmax(0, (shared + (a->mask_count - both) * p + (b->mask_count - both) * q) / 2));
}

static void sample(vgdl_sketch *sketch, vgdl_maze_cells list) {
    sketch->sampled = list.count > 0;
    for (int32_t i = 0; sketch->sampled && i < VGDL_SKETCH_SAMPLES; i++) {
        sketch->samples[i] = list.cells[(int32_t)(i * (1.0 / VGDL_SKETCH_SAMPLES) * list.count)];
    }
}

static void draw_path(vgdl_sketch *sketch, vgdl_tile_scratch *scratch) {
    sample(sketch, vgdl_maze_path(sketch->map, scratch));
}

static double paths(const vgdl_sketch *a, const vgdl_sketch *b) {
    int32_t width = a->map->size.width;
    int32_t sum = 0;
    for (int32_t i = 0; a->sampled && b->sampled && i < VGDL_SKETCH_SAMPLES; i++) {
        sum += abs(a->samples[i] % width - b->samples[i] % width) +
               abs(a->samples[i] / width - b->samples[i] / width);
    }
    return (double)sum / VGDL_SKETCH_SAMPLES / (width + a->map->size.height);
}

/* Replaces each sampled cell by the 3 x 3 window of `cells` around it, or around its mirror image
 * in the diagonal. */
static void take_windows(vgdl_sketch *sketch, const uint8_t *cells, bool mirrored) {
    vgdl_extent size = sketch->map->size;
    for (int32_t i = 0; sketch->sampled && i < VGDL_SKETCH_SAMPLES; i++) {
        int32_t place[2] = {sketch->samples[i] % size.width, sketch->samples[i] / size.width};
        int32_t bits = 0;
        for (int32_t k = 0; k < 9; k++) {
            int32_t x = place[mirrored] + k % 3 - 1;
            int32_t y = place[!mirrored] + k / 3 - 1;
            bool inside = x >= 0 && y >= 0 && x < size.width && y < size.height;
            bits = bits << 1 | (inside && cells[y * size.width + x]);
        }
        sketch->samples[i] = bits;
    }
}

static void draw_mask_windows(vgdl_sketch *sketch, vgdl_tile_scratch *scratch) {
    draw_mask(sketch, scratch);
    int32_t *cells = vgdl_tile_scratch_words(scratch, (size_t)volume_of(sketch));
    int32_t count = 0;
    for (int32_t cell = 0; !scratch->failed && cell < volume_of(sketch); cell++) {
        cells[count] = cell;
        count += sketch->mask[cell];
    }
    sample(sketch, (vgdl_maze_cells){cells, count});
    take_windows(sketch, sketch->mask, true); /* mirrored, as in the authors' program */
}

static void draw_path_windows(vgdl_sketch *sketch, vgdl_tile_scratch *scratch) {
    draw_path(sketch, scratch);
    take_windows(sketch, sketch->map->tiles, false);
}

static double windows(const vgdl_sketch *a, const vgdl_sketch *b) {
    int32_t sum = 0;
    for (int32_t i = 0; a->sampled && b->sampled && i < VGDL_SKETCH_SAMPLES; i++) {
        sum += __builtin_popcount((uint32_t)(a->samples[i] ^ b->samples[i]));
    }
    return sum / (9.0 * VGDL_SKETCH_SAMPLES);
}

const vgdl_tile_distance vgdl_tile_distances[] = {
    {"hamming", "share of cells that differ (Visual Diversity)", false, NULL, hamming},
    {"euclidean", "distance between the tile numbers", false, NULL, euclidean},
    {"hash-average", "differing bits of the average hash", false, draw_average, hashes},
    {"hash-perceptual", "the same for the perceptual hash", false, draw_perceptual, hashes},
    {"hash-simple", "the same for the simple perceptual hash", false, draw_simple, hashes},
    {"hash-wavelet", "the same for the wavelet hash", false, draw_wavelet, hashes},
    {"kl", "KL divergence D of 2x2 patterns, as D / (1 + D)", false, draw_patterns, patterns},
    {"reachable", "hamming between the regions of the start", true, draw_mask, reachable},
    {"js", "Jensen-Shannon distance between those regions", true, draw_mask, jensen_shannon},
    {"path", "distance between points of the two solutions", true, draw_path, paths},
    {"window", "hamming between 3x3 windows of the regions", true, draw_mask_windows, windows},
    {"window2", "hamming between 3x3 windows on the solutions", true, draw_path_windows, windows},
    {0},
};

void vgdl_sketch_draw(vgdl_sketch *sketch, const vgdl_tile_distance *distance,
                      const vgdl_tilemap *map, int32_t tile_count, vgdl_tile_scratch *scratch) {
    sketch->map = map;
    sketch->tile_count = tile_count;
    if (distance->draw) {
        distance->draw(sketch, scratch);
    }
}

void vgdl_sketch_clear(vgdl_sketch *sketch) {
    vgdl_free(sketch->mask);
    vgdl_patterns_clear(&sketch->patterns);
    *sketch = (vgdl_sketch){0};
}

double vgdl_novelty(double *row, int32_t count, int32_t self, int32_t k, vgdl_novelty_kind kind) {
    k = vgdl_min(k, count - 1);
    if (k <= 0) {
        return 0;
    }
    /* The front of the row holds the nearest so far, in rising order. */
    int32_t kept = 0;
    for (int32_t i = 0; i < count; i++) {
        double distance = kind == VGDL_NOVELTY_PUBLISHED && i < self ? 0 : row[i];
        if (i == self || (kept == k && distance >= row[k - 1])) {
            continue;
        }
        int32_t at = kept < k ? kept++ : k - 1;
        for (; at > 0 && row[at - 1] > distance; at--) {
            row[at] = row[at - 1];
        }
        row[at] = distance;
    }
    double sum = 0;
    for (int32_t i = 0; i < k; i++) {
        sum += row[i];
    }
    return sum / k;
}

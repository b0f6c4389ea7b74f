#include "generators/tiles/image_hash.h"

#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    SIDE = 8,
    BITS = SIDE * SIDE,
    LARGE = 32, /* the side of the picture that the cosine transforms start from */
    WEIGHT_BITS = 22
};

/* sinc(t) sinc(t / 3), by way of sin 3a = sin a (3 - 4 sin^2 a). */
static double lanczos(double t) {
    if (t == 0 || fabs(t) >= 3) {
        return t == 0;
    }
    double third = sin(M_PI * t / 3);
    return third * third * (3 - 4 * third * third) * 3 / (M_PI * t * M_PI * t);
}

/* Resizes each of `lines` rows from `from` to `to` pixels, and writes them as columns. `weights`
 * is room for `from` words. */
static void resize_and_turn(const uint8_t *in, int32_t lines, int32_t from, int32_t to,
                            uint8_t *out, int32_t *weights) {
    double ratio = (double)from / to;
    double stretch = fmax(1, ratio);
    for (int32_t i = 0; i < to; i++) {
        double centre = (i + 0.5) * ratio;
        int32_t first = vgdl_max(0, (int32_t)(centre - 3 * stretch + 0.5));
        int32_t end = vgdl_min(from, (int32_t)(centre + 3 * stretch + 0.5));
        double total = 0;
        for (int32_t j = first; j < end; j++) {
            total += lanczos((j + 0.5 - centre) / stretch);
        }
        for (int32_t j = first; j < end; j++) {
            double weight = lanczos((j + 0.5 - centre) / stretch) / total;
            weights[j] = (int32_t)lround(weight * (1 << WEIGHT_BITS));
        }
        for (int32_t line = 0; line < lines; line++) {
            int32_t sum = 1 << (WEIGHT_BITS - 1);
            for (int32_t j = first; j < end; j++) {
                sum += weights[j] * in[line * from + j];
            }
            out[i * lines + line] = (uint8_t)vgdl_min(vgdl_max(sum, 0) >> WEIGHT_BITS, 255);
        }
    }
}

/* Layers count as further rows. */
static void shrink(const vgdl_tilemap *map, int32_t side, uint8_t *pixels,
                   vgdl_tile_scratch *scratch) {
    int32_t rows = map->size.height * map->size.layers;
    size_t longest = (size_t)vgdl_max(map->size.width, rows);
    int32_t *weights = vgdl_tile_scratch_words(scratch, longest + (size_t)(rows * side) / 4);
    if (!weights) {
        memset(pixels, 0, (size_t)side * (size_t)side);
        return;
    }
    uint8_t *narrow = (uint8_t *)(weights + longest);
    resize_and_turn(map->tiles, rows, map->size.width, side, narrow, weights);
    resize_and_turn(narrow, side, rows, side, pixels, weights);
}

static uint64_t bits_above(const double values[BITS], double threshold) {
    uint64_t bits = 0;
    for (int32_t i = 0; i < BITS; i++) {
        bits = bits << 1 | (values[i] > threshold);
    }
    return bits;
}

static uint64_t bits_above_mean(const double values[BITS]) {
    double sum = 0;
    for (int32_t i = 0; i < BITS; i++) {
        sum += values[i];
    }
    return bits_above(values, sum / BITS);
}

static int compare_reals(const void *a, const void *b) {
    return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

static uint64_t bits_above_median(const double values[BITS]) {
    double sorted[BITS];
    memcpy(sorted, values, sizeof sorted);
    qsort(sorted, BITS, sizeof *sorted, compare_reals);
    return bits_above(values, (sorted[BITS / 2 - 1] + sorted[BITS / 2]) / 2);
}

uint64_t vgdl_hash_average(const vgdl_tilemap *map, vgdl_tile_scratch *scratch) {
    uint8_t pixels[BITS];
    double values[BITS];
    shrink(map, SIDE, pixels, scratch);
    for (int32_t i = 0; i < BITS; i++) {
        values[i] = pixels[i];
    }
    return bits_above_mean(values);
}

/* Coefficients `first` to `first` + 7 of the DCT-II of each row, written as columns. */
static void transform_and_turn(const double *in, int32_t lines, int32_t first, double *out) {
    for (int32_t k = 0; k < SIDE; k++) {
        double wave[LARGE];
        for (int32_t n = 0; n < LARGE; n++) {
            wave[n] = 2 * cos(M_PI * (first + k) * (2 * n + 1) / (2 * LARGE));
        }
        for (int32_t line = 0; line < lines; line++) {
            double sum = 0;
            for (int32_t n = 0; n < LARGE; n++) {
                sum += wave[n] * in[line * LARGE + n];
            }
            /* Rounding error must not decide the bits of a flat level. */
            out[k * lines + line] = fabs(sum) < 1e-9 ? 0 : sum;
        }
    }
}

static void large_picture(const vgdl_tilemap *map, double *picture, vgdl_tile_scratch *scratch) {
    uint8_t pixels[LARGE * LARGE];
    shrink(map, LARGE, pixels, scratch);
    for (int32_t i = 0; i < LARGE * LARGE; i++) {
        picture[i] = pixels[i];
    }
}

uint64_t vgdl_hash_perceptual(const vgdl_tilemap *map, vgdl_tile_scratch *scratch) {
    double picture[LARGE * LARGE];
    double rows[SIDE * LARGE];
    double values[BITS];
    large_picture(map, picture, scratch);
    transform_and_turn(picture, LARGE, 0, rows);
    transform_and_turn(rows, SIDE, 0, values);
    return bits_above_median(values);
}

uint64_t vgdl_hash_perceptual_simple(const vgdl_tilemap *map, vgdl_tile_scratch *scratch) {
    double picture[LARGE * LARGE];
    double values[BITS];
    large_picture(map, picture, scratch);
    transform_and_turn(picture, SIDE, 1, values);
    return bits_above_mean(values);
}

/* A Haar step in place, which is its own inverse. It pairs values `gap` apart along an axis whose
 * neighbours are `stride` apart, among those whose row and column are multiples of `gap`. */
static void haar_step(double values[BITS], int32_t gap, int32_t stride) {
    const double c = 0.7071067811865476;
    for (int32_t across = 0; across < SIDE; across += gap) {
        for (int32_t along = 0; along < SIDE; along += 2 * gap) {
            double *a = &values[along * stride + across * (SIDE / stride)];
            double *b = a + gap * stride;
            double sum = c * *a + c * *b;
            *b = c * *a - c * *b;
            *a = sum;
        }
    }
}

/* Most pixels tie with the median, so the order of these operations decides the bits. */
uint64_t vgdl_hash_wavelet(const vgdl_tilemap *map, vgdl_tile_scratch *scratch) {
    uint8_t pixels[BITS];
    double values[BITS];
    shrink(map, SIDE, pixels, scratch);
    for (int32_t i = 0; i < BITS; i++) {
        values[i] = pixels[i] / 255.0;
    }
    for (int32_t gap = 1; gap < SIDE; gap *= 2) {
        haar_step(values, gap, SIDE);
        haar_step(values, gap, 1);
    }
    values[0] = 0;
    for (int32_t gap = SIDE / 2; gap >= 1; gap /= 2) {
        haar_step(values, gap, 1);
        haar_step(values, gap, SIDE);
    }
    return bits_above_median(values);
}

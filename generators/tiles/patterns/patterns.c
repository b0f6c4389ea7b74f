/* Invariant: the patterns' counts sum to `total`. They are told apart by their 64-bit keys alone.
 */
#include "generators/tiles/patterns/patterns.h"

#include "support/memory.h"

#include <math.h>
#include <string.h>

int32_t vgdl_patterns_find(const vgdl_patterns *patterns, uint64_t key) {
    const int32_t *index = vgdl_hash_table_find(&patterns->indexes, key);
    return index ? *index : -1;
}

/* Gives the place for the new pattern's index, or NULL without memory. */
static int32_t *make_room(vgdl_patterns *patterns, uint64_t key, size_t area) {
    size_t needed = (size_t)patterns->distinct + 1;
    return VGDL_RESERVE(patterns->items, patterns->item_capacity, needed) &&
                   VGDL_RESERVE(patterns->cells, patterns->cell_capacity, needed * area)
               ? vgdl_hash_table_at(&patterns->indexes, key)
               : NULL;
}

static bool count_window(vgdl_patterns *patterns, const vgdl_grid *grid, int32_t left,
                         int32_t top) {
    uint32_t cells[VGDL_MAX_PATTERN_SIDE * VGDL_MAX_PATTERN_SIDE];
    uint64_t key = 0;
    int32_t area = 0;
    for (int32_t y = top; y < top + patterns->window.height; y++) {
        for (int32_t x = left; x < left + patterns->window.width; x++, area++) {
            cells[area] =
                vgdl_grid_contains(grid, x, y) ? *vgdl_grid_at(grid, x, y) : VGDL_PATTERN_BORDER;
            key ^= vgdl_pattern_cell_key(cells[area], area);
        }
    }
    int32_t index = vgdl_patterns_find(patterns, key);
    if (index < 0) {
        int32_t *place = make_room(patterns, key, (size_t)area);
        if (!place) {
            return false;
        }
        index = *place = patterns->distinct++;
        patterns->items[index] = (vgdl_pattern){.key = key};
        memcpy(&patterns->cells[(size_t)index * (size_t)area], cells, (size_t)area * sizeof *cells);
    }
    patterns->items[index].count++;
    patterns->total++;
    return true;
}

vgdl_status vgdl_patterns_add(vgdl_patterns *patterns, const vgdl_grid *grid) {
    int32_t ring = patterns->window.border ? 1 : 0;
    for (int32_t y = -ring; y + patterns->window.height <= grid->height + ring; y++) {
        for (int32_t x = -ring; x + patterns->window.width <= grid->width + ring; x++) {
            if (!count_window(patterns, grid, x, y)) {
                return VGDL_ERROR_MEMORY;
            }
        }
    }
    return VGDL_OK;
}

void vgdl_patterns_reset(vgdl_patterns *patterns) {
    patterns->total = 0;
    patterns->distinct = 0;
    vgdl_hash_table_reset(&patterns->indexes);
}

void vgdl_patterns_clear(vgdl_patterns *patterns) {
    vgdl_free(patterns->items);
    vgdl_free(patterns->cells);
    vgdl_hash_table_clear(&patterns->indexes);
    *patterns = (vgdl_patterns){.window = patterns->window};
}

double vgdl_patterns_term(const vgdl_patterns *p, int32_t index, const vgdl_patterns *q,
                          double epsilon) {
    int32_t twin = vgdl_patterns_find(q, p->items[index].key);
    double in_p = vgdl_pattern_share(p->items[index].count, p->total, epsilon);
    /* A table of no windows lacks every pattern, rather than holding them all. */
    double in_q = vgdl_pattern_share(twin < 0 ? 0 : q->items[twin].count,
                                     q->total > 0 ? q->total : p->total, epsilon);
    return in_p * log(in_p / in_q);
}

double vgdl_patterns_kl(const vgdl_patterns *p, const vgdl_patterns *q, double epsilon) {
    double sum = 0;
    for (int32_t i = 0; i < p->distinct; i++) {
        sum += vgdl_patterns_term(p, i, q, epsilon);
    }
    return sum;
}

double vgdl_patterns_divergence(const vgdl_patterns *sample, const vgdl_patterns *candidate,
                                double weight, double epsilon) {
    return weight * vgdl_patterns_kl(sample, candidate, epsilon) +
           (1 - weight) * vgdl_patterns_kl(candidate, sample, epsilon);
}

double vgdl_patterns_distance(const vgdl_patterns *a, const vgdl_patterns *b) {
    double divergence = fmax(0, vgdl_patterns_divergence(a, b, 0.5, VGDL_PATTERN_EPSILON));
    return divergence / (1 + divergence);
}

/* Invariant: `slots` has a power of two of items and is at most half full, so a probe ends; and the
 * patterns' counts sum to `total`. Patterns are told apart by their 64-bit keys alone. */
#include "generators/tiles/patterns/patterns.h"

#include "support/memory.h"

#include <assert.h>
#include <math.h>
#include <string.h>

/* The slot that holds `key`, or the free one where it belongs. */
static size_t slot_of(const vgdl_patterns *patterns, uint64_t key) {
    size_t mask = patterns->slot_count - 1;
    assert((patterns->slot_count & mask) == 0 &&
           2 * (size_t)patterns->distinct <= patterns->slot_count);
    size_t slot = (size_t)key & mask;
    while (patterns->slots[slot] != 0 && patterns->items[patterns->slots[slot] - 1].key != key) {
        slot = (slot + 1) & mask;
    }
    return slot;
}

int32_t vgdl_patterns_find(const vgdl_patterns *patterns, uint64_t key) {
    return patterns->slot_count == 0 ? -1 : patterns->slots[slot_of(patterns, key)] - 1;
}

static bool make_room(vgdl_patterns *patterns, size_t area) {
    size_t needed = (size_t)patterns->distinct + 1;
    if (!VGDL_RESERVE(patterns->items, patterns->item_capacity, needed) ||
        !VGDL_RESERVE(patterns->cells, patterns->cell_capacity, needed * area)) {
        return false;
    }
    if (needed * 2 <= patterns->slot_count) {
        return true;
    }
    size_t slot_count = patterns->slot_count == 0 ? 64 : patterns->slot_count * 2;
    int32_t *slots = vgdl_allocate(slot_count, sizeof *slots);
    if (!slots) {
        return false;
    }
    vgdl_free(patterns->slots);
    patterns->slots = slots;
    patterns->slot_count = slot_count;
    for (int32_t i = 0; i < patterns->distinct; i++) {
        slots[slot_of(patterns, patterns->items[i].key)] = i + 1;
    }
    return true;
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
        if (!make_room(patterns, (size_t)area)) {
            return false;
        }
        index = patterns->distinct++;
        patterns->slots[slot_of(patterns, key)] = index + 1;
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
    if (patterns->slots) {
        memset(patterns->slots, 0, patterns->slot_count * sizeof *patterns->slots);
    }
}

void vgdl_patterns_clear(vgdl_patterns *patterns) {
    vgdl_free(patterns->items);
    vgdl_free(patterns->cells);
    vgdl_free(patterns->slots);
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

/* The public face of pattern tables: checked input, and what explains a divergence. */
#include "generators/tiles/patterns/patterns.h"
#include "support/memory.h"
#include "support/report.h"

#include <stdlib.h>

vgdl_status vgdl_patterns_create(vgdl_pattern_window window, vgdl_patterns **patterns,
                                 vgdl_diagnostics *diagnostics) {
    *patterns = NULL;
    if (window.width < 1 || window.height < 1 || window.width > VGDL_MAX_PATTERN_SIDE ||
        window.height > VGDL_MAX_PATTERN_SIDE) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "a window has sides from 1 to %d, not %dx%d", VGDL_MAX_PATTERN_SIDE,
                         window.width, window.height);
    }
    *patterns = vgdl_allocate(1, sizeof **patterns);
    if (!*patterns) {
        return vgdl_out_of_memory(diagnostics);
    }
    (*patterns)->window = window;
    return VGDL_OK;
}

void vgdl_patterns_free(vgdl_patterns *patterns) {
    if (patterns) {
        vgdl_patterns_clear(patterns);
        vgdl_free(patterns);
    }
}

vgdl_status vgdl_patterns_count(vgdl_patterns *patterns, const vgdl_grid *grid, const char *name,
                                vgdl_diagnostics *diagnostics) {
    int64_t before = patterns->total;
    if (vgdl_patterns_add(patterns, grid) != VGDL_OK) {
        return vgdl_out_of_memory(diagnostics);
    }
    if (patterns->total == before) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, name,
                         "this level is %dx%d, too small for a window of %dx%d", grid->width,
                         grid->height, patterns->window.width, patterns->window.height);
    }
    return VGDL_OK;
}

int64_t vgdl_patterns_total(const vgdl_patterns *patterns) {
    return patterns->total;
}

int32_t vgdl_patterns_distinct(const vgdl_patterns *patterns) {
    return patterns->distinct;
}

int64_t vgdl_patterns_max_count(const vgdl_patterns *patterns) {
    int64_t max = 0;
    for (int32_t i = 0; i < patterns->distinct; i++) {
        max = patterns->items[i].count > max ? patterns->items[i].count : max;
    }
    return max;
}

/* Equal terms go by first appearance, which is the order of their cells in memory. */
static int largest_first(const void *left, const void *right) {
    const vgdl_pattern_term *a = left;
    const vgdl_pattern_term *b = right;
    if (a->value != b->value) {
        return a->value < b->value ? 1 : -1;
    }
    return (a->cells > b->cells) - (a->cells < b->cells);
}

int32_t vgdl_patterns_largest_terms(const vgdl_patterns *p, const vgdl_patterns *q, double epsilon,
                                    vgdl_pattern_term *terms, int32_t capacity) {
    vgdl_pattern_term *all = vgdl_allocate((size_t)p->distinct, sizeof *all);
    if (!all) {
        return -1;
    }
    for (int32_t i = 0; i < p->distinct; i++) {
        int32_t in_q = vgdl_patterns_find(q, p->items[i].key);
        all[i] = (vgdl_pattern_term){vgdl_pattern_cells(p, i), vgdl_patterns_term(p, i, q, epsilon),
                                     p->items[i].count, in_q < 0 ? 0 : q->items[in_q].count};
    }
    qsort(all, (size_t)p->distinct, sizeof *all, largest_first);
    int32_t count = 0;
    for (; count < capacity && count < p->distinct && all[count].value > 0; count++) {
        terms[count] = all[count];
    }
    vgdl_free(all);
    return count;
}

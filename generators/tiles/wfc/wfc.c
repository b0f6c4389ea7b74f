/* Each position of the window holds the set of patterns still allowed there. Two patterns fit side
 * by side if the parts that overlap are equal; each such part has a number, its seam.
 *
 * Invariant: a position is on the stack, once, exactly while it is `waiting`. */
#include "generators/tiles/wfc/wfc.h"

#include "generators/tiles/priority_queue.h"
#include "support/cells.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#define AT(field) offsetof(vgdl_wfc_settings, field)

const vgdl_option vgdl_wfc_options[] = {
    {"window", VGDL_OPTION_INT, AT(window.width), "0", 0, VGDL_MAX_PATTERN_SIDE, NULL,
     "side of a pattern; 0 for 3, or 2 with under 1,000 cells of examples"},
    {"height", VGDL_OPTION_INT, AT(window.height), "0", 0, VGDL_MAX_PATTERN_SIDE, NULL,
     "of a pattern that is not square"},
    {"border", VGDL_OPTION_BOOL, AT(window.border), "true", 0, 0, NULL,
     "keep what lies along the examples' edges on the edges"},
    {"attempts", VGDL_OPTION_INT, AT(attempts), "50", 1, 100000, NULL,
     "fresh starts after a contradiction"},
    {0},
};

enum {
    MAX_WAVE_WORDS = 1 << 25
};

typedef enum outcome {
    SETTLED,
    CONTRADICTION,
    NO_MEMORY,
    STOPPED
} outcome;

typedef struct position {
    double entropy; /* as last queued */
    bool waiting;   /* to pass its changes on */
} position;

typedef struct wave {
    const vgdl_patterns *sample;
    vgdl_extent places; /* of the window */
    int32_t count, words;
    vgdl_random random;
    int32_t *seams; /* by pattern and by direction, in the order of vgdl_cell_neighbours */
    bool *offered;  /* by seam */
    double *count_logs;
    uint64_t *allowed, *at_start;
    position *positions;
    int32_t *stack;
    int32_t stack_count;
    vgdl_priority_queue undecided; /* with stale entries, which `entropy` gives away */
} wave;

#define EACH_PATTERN(pattern, w, place)                                                            \
    for (int32_t(pattern) = next_allowed((w), (place), 0); (pattern) >= 0;                         \
         (pattern) = next_allowed((w), (place), (pattern) + 1))

static uint64_t *word_of(const wave *w, int32_t place, int32_t pattern) {
    return &w->allowed[place * w->words + pattern / 64];
}

/* The first from `pattern` on, or -1. */
static inline int32_t next_allowed(const wave *w, int32_t place, int32_t pattern) {
    for (; pattern < w->sample->distinct; pattern = (pattern | 63) + 1) {
        uint64_t rest = *word_of(w, place, pattern) >> (pattern & 63);
        if (rest != 0) {
            return pattern + __builtin_ctzll(rest);
        }
    }
    return -1;
}

static void forbid(wave *w, int32_t place, int32_t pattern) {
    *word_of(w, place, pattern) &= ~(UINT64_C(1) << (pattern & 63));
    if (!w->positions[place].waiting) {
        w->positions[place].waiting = true;
        assert(w->stack_count < w->count);
        w->stack[w->stack_count++] = place;
    }
}

/* Queues a position by its entropy, with a little noise to break ties. */
static outcome reconsider(wave *w, int32_t place) {
    int32_t choices = 0;
    double total = 0;
    double logs = 0;
    EACH_PATTERN(pattern, w, place) {
        choices++;
        total += (double)w->sample->items[pattern].count;
        logs += w->count_logs[pattern];
    }
    w->positions[place].entropy = -1;
    if (choices <= 1) {
        return choices == 1 ? SETTLED : CONTRADICTION;
    }
    w->positions[place].entropy = log(total) - logs / total + 1e-9 * vgdl_random_unit(&w->random);
    return vgdl_priority_queue_push(&w->undecided, w->positions[place].entropy, place) ? SETTLED
                                                                                       : NO_MEMORY;
}

static void constrain(wave *w, int32_t from, int32_t direction, int32_t to) {
    EACH_PATTERN(pattern, w, from) {
        w->offered[w->seams[4 * pattern + direction]] = true;
    }
    EACH_PATTERN(pattern, w, to) {
        if (!w->offered[w->seams[4 * pattern + (direction ^ 1)]]) {
            forbid(w, to, pattern);
        }
    }
    memset(w->offered, false, 2 * (size_t)w->sample->distinct);
}

static outcome propagate(wave *w, vgdl_stop stop) {
    outcome result = SETTLED;
    for (int32_t done = 0; result == SETTLED && w->stack_count > 0; done++) {
        int32_t place = w->stack[--w->stack_count];
        int32_t next[4];
        w->positions[place].waiting = false;
        vgdl_cell_neighbours(w->places.width, w->places.height, place, next);
        for (int32_t direction = 0; direction < 4; direction++) {
            if (next[direction] >= 0) {
                constrain(w, place, direction, next[direction]);
            }
        }
        result = done % 256 == 0 && vgdl_stop_wanted(stop) ? STOPPED : reconsider(w, place);
    }
    return result;
}

static void collapse(wave *w, int32_t place) {
    int32_t chosen = -1;
    double total = 0;
    EACH_PATTERN(pattern, w, place) {
        double count = (double)w->sample->items[pattern].count;
        total += count;
        chosen = vgdl_random_unit(&w->random) * total < count ? pattern : chosen;
    }
    EACH_PATTERN(pattern, w, place) {
        if (pattern != chosen) {
            forbid(w, place, pattern);
        }
    }
}

static outcome attempt(wave *w, vgdl_stop stop) {
    memcpy(w->allowed, w->at_start, (size_t)(w->count * w->words) * sizeof *w->allowed);
    w->stack_count = 0;
    w->undecided.count = 0;
    outcome result = SETTLED;
    for (int32_t place = 0; result == SETTLED && place < w->count; place++) {
        w->positions[place].waiting = false;
        result = place % 256 == 255 && vgdl_stop_wanted(stop) ? STOPPED : reconsider(w, place);
    }
    while (result == SETTLED && w->undecided.count > 0) {
        vgdl_queue_item min = vgdl_priority_queue_pop(&w->undecided);
        if (w->positions[min.order].entropy == min.cost) {
            collapse(w, (int32_t)min.order);
            result = propagate(w, stop);
        }
    }
    return result;
}

/* Numbers the seams along one axis: the pattern table of a smaller window does that. */
static bool number_seams(wave *w, bool vertical) {
    vgdl_pattern_window size = w->sample->window;
    vgdl_patterns parts = {.window = {size.width - !vertical, size.height - vertical, false}};
    uint32_t cells[VGDL_MAX_PATTERN_SIDE * VGDL_MAX_PATTERN_SIDE];
    vgdl_grid part = {parts.window.width, parts.window.height, cells};
    bool ok = true;
    for (int32_t i = 0; ok && i < 2 * w->sample->distinct; i++) {
        int32_t shift = i % 2 == 0 ? (vertical ? size.width : 1) : 0;
        const uint32_t *pattern = vgdl_pattern_cells(w->sample, i / 2) + shift;
        uint64_t key = 0;
        for (int32_t place = 0; place < part.width * part.height; place++) {
            cells[place] = pattern[place / part.width * size.width + place % part.width];
            key ^= vgdl_pattern_cell_key(cells[place], place);
        }
        ok = vgdl_patterns_add(&parts, &part) == VGDL_OK;
        w->seams[4 * (i / 2) + 2 * vertical + i % 2] = vgdl_patterns_find(&parts, key);
    }
    vgdl_patterns_clear(&parts);
    return ok;
}

/* A bit for each edge of the level that a position, or a pattern of a bordered sample, lies on. */
static uint32_t edges_of_place(const wave *w, int32_t place) {
    int32_t next[4];
    vgdl_cell_neighbours(w->places.width, w->places.height, place, next);
    return (uint32_t)((next[0] < 0) | (next[1] < 0) << 1 | (next[2] < 0) << 2 | (next[3] < 0) << 3);
}

static uint32_t edges_of_pattern(const vgdl_patterns *sample, int32_t pattern) {
    vgdl_pattern_window size = sample->window;
    const uint32_t *cells = vgdl_pattern_cells(sample, pattern);
    uint32_t edges = 15;
    for (int32_t place = 0; place < size.width * size.height; place++) {
        int32_t x = place % size.width;
        int32_t y = place / size.width;
        if (cells[place] != VGDL_PATTERN_BORDER) {
            edges &= ~(uint32_t)((x == size.width - 1) | (x == 0) << 1 |
                                 (y == size.height - 1) << 2 | (y == 0) << 3);
        }
    }
    return edges;
}

static outcome prepare(wave *w, vgdl_stop stop) {
    size_t distinct = (size_t)w->sample->distinct;
    size_t words = (size_t)w->count * (size_t)w->words;
    w->seams = vgdl_allocate(4 * distinct, sizeof *w->seams);
    w->offered = vgdl_allocate(2 * distinct, sizeof *w->offered);
    w->count_logs = vgdl_allocate(distinct, sizeof *w->count_logs);
    w->allowed = vgdl_allocate(2 * words, sizeof *w->allowed);
    w->positions = vgdl_allocate((size_t)w->count, sizeof *w->positions);
    w->stack = vgdl_allocate((size_t)w->count, sizeof *w->stack);
    if (!w->seams || !w->offered || !w->count_logs || !w->allowed || !w->positions || !w->stack ||
        !number_seams(w, false) || !number_seams(w, true)) {
        return NO_MEMORY;
    }
    w->at_start = w->allowed + words;
    for (int32_t pattern = 0; pattern < w->sample->distinct; pattern++) {
        if (vgdl_stop_wanted(stop)) {
            return STOPPED;
        }
        double count = (double)w->sample->items[pattern].count;
        uint32_t edges = edges_of_pattern(w->sample, pattern);
        w->count_logs[pattern] = count * log(count);
        for (int32_t place = 0; place < w->count; place++) {
            bool fits = !w->sample->window.border || edges == edges_of_place(w, place);
            *word_of(w, place, pattern) |= (uint64_t)fits << (pattern & 63);
        }
    }
    for (; w->stack_count < w->count; w->stack_count++) {
        w->stack[w->stack_count] = w->stack_count;
        w->positions[w->stack_count].waiting = true;
    }
    outcome result = propagate(w, stop);
    memcpy(w->at_start, w->allowed, words * sizeof *w->allowed);
    return result;
}

static void read_result(const wave *w, const vgdl_tileset *tileset, vgdl_tilemap *map) {
    vgdl_pattern_window size = w->sample->window;
    for (int32_t i = 0; i < vgdl_extent_volume(map->size); i++) {
        int32_t x = i % map->size.width + size.border;
        int32_t y = i / map->size.width + size.border;
        int32_t left = vgdl_min(x, w->places.width - 1);
        int32_t top = vgdl_min(y, w->places.height - 1);
        const uint32_t *cells =
            vgdl_pattern_cells(w->sample, next_allowed(w, top * w->places.width + left, 0));
        map->tiles[i] =
            (uint8_t)vgdl_tileset_find(tileset, cells[(y - top) * size.width + x - left]);
    }
}

static vgdl_status explain(outcome result, int32_t attempts, vgdl_extent size,
                           vgdl_diagnostics *diagnostics) {
    if (result != CONTRADICTION) {
        return result == SETTLED   ? VGDL_OK
               : result == STOPPED ? VGDL_INTERRUPTED
                                   : vgdl_out_of_memory(diagnostics);
    }
    if (attempts == 0) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, NULL,
                         "contradiction: the examples' patterns cannot fill %dx%d; try the "
                         "examples' size, smaller patterns, or border=no",
                         size.width, size.height);
    }
    return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, NULL,
                     "contradiction in each of %d attempts at %dx%d; try more attempts, smaller "
                     "patterns, a smaller level, or more examples",
                     attempts, size.width, size.height);
}

vgdl_status vgdl_wfc(const vgdl_wfc_settings *settings, const vgdl_patterns *sample,
                     const vgdl_tileset *tileset, uint64_t seed, vgdl_stop stop, vgdl_tilemap *map,
                     vgdl_diagnostics *diagnostics) {
    vgdl_pattern_window size = settings->window;
    wave w = {.sample = sample,
              .places = {map->size.width + 2 * size.border - size.width + 1,
                         map->size.height + 2 * size.border - size.height + 1, 1},
              .words = (sample->distinct + 63) / 64,
              .random = vgdl_random_seeded(seed)};
    w.count = vgdl_extent_volume(w.places);
    if (size.width < 2 || size.height < 2) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "patterns must be at least 2x2 to overlap");
    }
    if ((int64_t)w.count * w.words > MAX_WAVE_WORDS) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_LIMIT, NULL,
                         "%dx%d is too large for WFC with %d patterns", map->size.width,
                         map->size.height, sample->distinct);
    }
    int32_t attempts = 0;
    outcome result = prepare(&w, stop);
    for (bool again = result == SETTLED; again;) {
        result = attempt(&w, stop);
        again = ++attempts < settings->attempts && result == CONTRADICTION;
    }
    if (result == SETTLED) {
        read_result(&w, tileset, map);
    }
    vgdl_free(w.seams);
    vgdl_free(w.offered);
    vgdl_free(w.count_logs);
    vgdl_free(w.allowed);
    vgdl_free(w.positions);
    vgdl_free(w.stack);
    vgdl_free(w.undecided.items);
    return explain(result, attempts, map->size, diagnostics);
}

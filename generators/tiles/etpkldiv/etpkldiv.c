/* The divergence is a sum with a term for each pattern, which depends only on the pattern's count.
 * So a mutation is scored by moving the windows that it touches from one tally to another. */
#include "generators/tiles/etpkldiv/etpkldiv.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <assert.h>
#include <math.h>
#include <string.h>

#define AT(field) offsetof(vgdl_etpkldiv_settings, field)

const vgdl_option vgdl_etpkldiv_options[] = {
    {"window", VGDL_OPTION_INT, AT(window.width), "0", 0, VGDL_MAX_PATTERN_SIDE, NULL,
     "side of a pattern; 0 for 4, or 2 with under 1,000 cells of examples"},
    {"height", VGDL_OPTION_INT, AT(window.height), "0", 0, VGDL_MAX_PATTERN_SIDE, NULL,
     "of a pattern that is not square"},
    {"border", VGDL_OPTION_BOOL, AT(window.border), "true", 0, 0, NULL,
     "let patterns see the edges of a level"},
    {"mutation", VGDL_OPTION_CHOICE, AT(mutation), "convolutional", 0, 0, "convolutional|flip",
     "stamp a pattern, or change single cells"},
    {"evaluations", VGDL_OPTION_INT, AT(evaluations), "0", 0, 1e9, NULL,
     "mutations to try; 0 for 25 a cell"},
    {"weight", VGDL_OPTION_REAL, AT(weight), "0.5", 0, 1, NULL,
     "0 punishes invented patterns, 1 missing ones"},
    {"epsilon", VGDL_OPTION_REAL, AT(epsilon), "1e-5", 1e-100, 1, NULL,
     "the count of a pattern that is absent"},
    {0},
};

enum {
    MAX_FLIPS = 32,
    MAX_EDITS = VGDL_MAX_PATTERN_SIDE * VGDL_MAX_PATTERN_SIDE
};

/* A share and its logarithm. */
typedef struct share {
    double value, log;
} share;

typedef struct tally {
    uint64_t key;   /* 0 marks a free slot */
    int32_t count;  /* in the level */
    int32_t sample; /* its index there plus 1, or 0 */
} tally;

typedef struct window {
    uint64_t change; /* to its key, by the mutation in hand */
    tally *now, *before;
    int32_t touched_in; /* the last evaluation that did */
    bool took_slot;     /* `now` was a free slot until then */
} window;

typedef struct edit {
    int32_t x, y;
    uint8_t tile;
} edit;

typedef struct climber {
    const vgdl_etpkldiv_settings *settings;
    const vgdl_patterns *sample;
    vgdl_tilemap *map;
    int32_t tile_count;    /* which is also the number of the border's tile */
    int32_t ring, area;    /* 1 with a border; cells in a window */
    int32_t columns, rows; /* of windows */
    vgdl_random random;
    uint64_t *cell_keys; /* by tile and place */
    uint8_t *stamps;     /* the sample's patterns as tiles */
    share *in_sample;    /* by a tally's `sample` */
    share *by_count;
    tally *tallies;
    size_t slot_count, used_slots;
    window *windows;
    int32_t *touched;
    int32_t touched_count, edit_count;
    edit edits[MAX_EDITS];
} climber;

static inline double term(const climber *c, const tally *pattern) {
    share p = c->in_sample[pattern->sample];
    share q = c->by_count[pattern->count];
    return (p.value - q.value) * (p.log - q.log);
}

/* Changes a count and gives the change in the divergence. */
static inline double recount(const climber *c, tally *pattern, int32_t change) {
    double before = term(c, pattern);
    pattern->count += change;
    assert(pattern->count >= 0);
    return term(c, pattern) - before;
}

/* Open addressing, apart from support/hash_table.h: windows keep pointers to their tallies, which
 * so must not move, and this is the inner loop. Key 0 marks a free slot. */
static inline tally *tally_of(climber *c, uint64_t key) {
    assert(c->used_slots < c->slot_count);
    size_t slot = (size_t)key & (c->slot_count - 1);
    /* One branch, seldom taken, since finding the key and finding none are about as likely. */
    while ((c->tallies[slot].key != key) & (c->tallies[slot].key != 0)) {
        slot = (slot + 1) & (c->slot_count - 1);
    }
    c->used_slots += c->tallies[slot].key == 0;
    c->tallies[slot].key = key;
    return &c->tallies[slot];
}

/* Counts every window anew from the keys in `change`, which forgets the patterns that have gone. */
static void count_windows(climber *c) {
    memset(c->tallies, 0, c->slot_count * sizeof *c->tallies);
    c->used_slots = 0;
    for (int32_t i = 0; i < c->sample->distinct; i++) {
        tally_of(c, c->sample->items[i].key)->sample = i + 1;
    }
    for (window *w = c->windows; w < c->windows + c->columns * c->rows; w++) {
        w->now = tally_of(c, w->change);
        w->now->count++;
        w->change = 0;
    }
}

static void propose_edit(climber *c, int32_t x, int32_t y, uint8_t tile) {
    bool inside = x >= 0 && y >= 0 && x < c->map->size.width && y < c->map->size.height;
    if (inside && tile != c->tile_count && tile != *vgdl_tile_at(c->map, x, y, 0)) {
        c->edits[c->edit_count++] = (edit){x, y, tile};
    }
}

static void propose_stamp(climber *c) {
    const uint8_t *stamp = &c->stamps[vgdl_random_below(&c->random, c->sample->distinct) * c->area];
    int32_t left = vgdl_random_below(&c->random, c->columns) - c->ring;
    int32_t top = vgdl_random_below(&c->random, c->rows) - c->ring;
    for (int32_t y = top; y < top + c->settings->window.height; y++) {
        for (int32_t x = left; x < left + c->settings->window.width; x++) {
            propose_edit(c, x, y, *stamp++);
        }
    }
}

/* One cell, and each other with a chance of 2 in their number: a Poisson count of mean 2. */
static void propose_flips(climber *c) {
    double chance = 1;
    for (int32_t flips = 0; flips < MAX_FLIPS && chance > exp(-2.0); flips++) {
        int32_t x = vgdl_random_below(&c->random, c->map->size.width);
        int32_t y = vgdl_random_below(&c->random, c->map->size.height);
        int32_t step = 1 + vgdl_random_below(&c->random, vgdl_max(1, c->tile_count - 1));
        bool fresh = true;
        for (int32_t i = 0; i < c->edit_count; i++) {
            fresh &= c->edits[i].x != x || c->edits[i].y != y;
        }
        if (fresh) {
            propose_edit(c, x, y,
                         (uint8_t)((*vgdl_tile_at(c->map, x, y, 0) + step) % c->tile_count));
        }
        chance *= vgdl_random_unit(&c->random);
    }
}

static void touch_windows(climber *c, edit cell, int32_t evaluation) {
    vgdl_pattern_window size = c->settings->window;
    const uint64_t *from = &c->cell_keys[*vgdl_tile_at(c->map, cell.x, cell.y, 0) * c->area];
    const uint64_t *to = &c->cell_keys[cell.tile * c->area];
    int32_t x = cell.x + c->ring;
    int32_t y = cell.y + c->ring;
    int32_t first = vgdl_max(0, x - size.width + 1);
    int32_t last = vgdl_min(x, c->columns - 1);
    int32_t count = c->touched_count;
    for (int32_t top = vgdl_max(0, y - size.height + 1); top <= vgdl_min(y, c->rows - 1); top++) {
        for (int32_t left = first; left <= last; left++) {
            int32_t place = (y - top) * size.width + x - left;
            window *w = &c->windows[top * c->columns + left];
            w->change ^= from[place] ^ to[place];
            c->touched[count] = top * c->columns + left;
            count += w->touched_in != evaluation;
            w->touched_in = evaluation;
        }
    }
    c->touched_count = count;
}

static void try_mutation(climber *c, int32_t evaluation) {
    c->edit_count = c->touched_count = 0;
    (c->settings->mutation == VGDL_MUTATION_FLIP ? propose_flips : propose_stamp)(c);
    for (int32_t i = 0; i < c->edit_count; i++) {
        touch_windows(c, c->edits[i], evaluation);
    }
    double rise = 0;
    for (int32_t i = 0; i < c->touched_count; i++) {
        window *w = &c->windows[c->touched[i]];
        size_t used = c->used_slots;
        w->before = w->now;
        w->now = tally_of(c, w->before->key ^ w->change);
        w->took_slot = c->used_slots > used;
        w->change = 0;
        rise += recount(c, w->before, -1);
        rise += recount(c, w->now, 1);
    }
    bool kept = rise <= 1e-12; /* a tie, but for rounding, is kept */
    for (int32_t i = 0; kept && i < c->edit_count; i++) {
        *vgdl_tile_at(c->map, c->edits[i].x, c->edits[i].y, 0) = c->edits[i].tile;
    }
    /* Undoing in reverse frees slots without breaking any chain, and keeps the table sparse. */
    for (int32_t i = c->touched_count - 1; !kept && i >= 0; i--) {
        window *w = &c->windows[c->touched[i]];
        w->now->count--;
        w->now->key &= (uint64_t)w->took_slot - 1;
        c->used_slots -= w->took_slot;
        w->now = w->before;
        w->now->count++;
    }
    if (c->used_slots * 4 > c->slot_count) {
        for (window *w = c->windows; w < c->windows + c->columns * c->rows; w++) {
            w->change = w->now->key;
        }
        count_windows(c);
    }
}

static bool allocate(climber *c) {
    size_t windows = (size_t)c->columns * (size_t)c->rows;
    size_t distinct = (size_t)c->sample->distinct;
    for (c->slot_count = 64; c->slot_count < 6 * (windows + distinct);) {
        c->slot_count *= 2;
    }
    c->cell_keys = vgdl_allocate((size_t)(c->tile_count + 1) * (size_t)c->area, sizeof(uint64_t));
    c->stamps = vgdl_allocate(distinct, (size_t)c->area);
    c->in_sample = vgdl_allocate(distinct + 1, sizeof(share));
    c->by_count = vgdl_allocate(windows + 1, sizeof(share));
    c->tallies = vgdl_allocate(c->slot_count, sizeof(tally));
    c->windows = vgdl_allocate(windows, sizeof(window));
    c->touched = vgdl_allocate(windows + 1, sizeof(int32_t));
    return c->cell_keys && c->stamps && c->in_sample && c->by_count && c->tallies && c->windows &&
           c->touched;
}

/* A direction of the divergence sums only over the patterns of its own level, so the value of an
 * absent one is 0. The others carry their direction's weight. */
static share weighted_share(int64_t count, int64_t total, double weight, double epsilon) {
    double value = vgdl_pattern_share(count, total, epsilon);
    return (share){count > 0 ? weight * value : 0, log(value)};
}

static void fill_tables(climber *c, const vgdl_tileset *tileset) {
    const vgdl_etpkldiv_settings *settings = c->settings;
    for (int32_t i = 0; i < (c->tile_count + 1) * c->area; i++) {
        int32_t tile = i / c->area;
        c->cell_keys[i] = vgdl_pattern_cell_key(
            tile < c->tile_count ? tileset->characters[tile] : VGDL_PATTERN_BORDER, i % c->area);
    }
    for (int32_t i = 0; i < c->sample->distinct * c->area; i++) {
        int32_t tile = vgdl_tileset_find(tileset, c->sample->cells[i]);
        c->stamps[i] = (uint8_t)(tile < 0 ? c->tile_count : tile);
    }
    for (int32_t i = 0; i <= c->sample->distinct; i++) {
        c->in_sample[i] = weighted_share(i > 0 ? c->sample->items[i - 1].count : 0,
                                         c->sample->total, settings->weight, settings->epsilon);
    }
    for (int32_t count = 0; count <= c->columns * c->rows; count++) {
        c->by_count[count] =
            weighted_share(count, c->columns * c->rows, 1 - settings->weight, settings->epsilon);
    }
}

static void start_randomly(climber *c) {
    vgdl_extent size = c->map->size;
    int32_t width = c->settings->window.width;
    for (int32_t i = 0; i < vgdl_extent_volume(size); i++) {
        c->map->tiles[i] = (uint8_t)vgdl_random_below(&c->random, c->tile_count);
    }
    for (int32_t i = 0; i < c->columns * c->rows; i++) {
        for (int32_t place = 0; place < c->area; place++) {
            int32_t x = i % c->columns + place % width - c->ring;
            int32_t y = i / c->columns + place / width - c->ring;
            bool inside = x >= 0 && y >= 0 && x < size.width && y < size.height;
            int32_t tile = inside ? *vgdl_tile_at(c->map, x, y, 0) : c->tile_count;
            c->windows[i].change ^= c->cell_keys[tile * c->area + place];
        }
    }
    count_windows(c);
}

static vgdl_status climb(climber *c, vgdl_stop stop, double *divergence) {
    int32_t evaluations = c->settings->evaluations > 0 ? c->settings->evaluations
                                                       : 25 * vgdl_extent_volume(c->map->size);
    start_randomly(c);
    for (int32_t i = 1; i <= evaluations; i++) {
        if (i % 1024 == 0 && vgdl_stop_wanted(stop)) {
            return VGDL_INTERRUPTED;
        }
        try_mutation(c, i);
    }
    for (size_t slot = 0; slot < c->slot_count; slot++) {
        *divergence += term(c, &c->tallies[slot]);
    }
    return VGDL_OK;
}

vgdl_status vgdl_etpkldiv(const vgdl_etpkldiv_settings *settings, const vgdl_patterns *sample,
                          const vgdl_tileset *tileset, uint64_t seed, vgdl_stop stop,
                          vgdl_tilemap *map, double *divergence) {
    vgdl_pattern_window size = settings->window;
    climber c = {.settings = settings,
                 .sample = sample,
                 .map = map,
                 .tile_count = tileset->count,
                 .ring = size.border,
                 .area = size.width * size.height,
                 .columns = map->size.width + 2 * size.border - size.width + 1,
                 .rows = map->size.height + 2 * size.border - size.height + 1,
                 .random = vgdl_random_seeded(seed)};
    vgdl_status status = VGDL_ERROR_MEMORY;
    *divergence = 0;
    if (allocate(&c)) {
        fill_tables(&c, tileset);
        status = climb(&c, stop, divergence);
    }
    vgdl_free(c.cell_keys);
    vgdl_free(c.stamps);
    vgdl_free(c.in_sample);
    vgdl_free(c.by_count);
    vgdl_free(c.tallies);
    vgdl_free(c.windows);
    vgdl_free(c.touched);
    return status;
}

/* The palette grows greedily by the colour with the largest summed error.
 *
 * Invariant: each shade's `place` is the nearest colour of the table so far, and `error` the
 * distance to it. The histogram's slots are at most half full, so a probe always ends. */
#include "viewer/quantize.h"

#include "support/memory.h"

#include <assert.h>

enum {
    SLOT_BITS = 15,
    SLOT_COUNT = 1 << SLOT_BITS,
    MAX_SHADES = SLOT_COUNT / 2,
    UNSEEN_ERROR = 600 /* a summed squared error too small to be worth another colour */
};

typedef struct shade {
    vgdl_color color;
    uint32_t pixels;
    int32_t error; /* squared distance to the nearest colour of the table */
    uint8_t place;
} shade;

typedef struct histogram {
    uint16_t slots[SLOT_COUNT]; /* 1 + a place in `shades`, or 0 */
    shade shades[MAX_SHADES];
    int32_t count;
    uint32_t mask; /* the bits that tell shades apart; fewer for a picture with very many */
} histogram;

static uint32_t key_of(const histogram *seen, vgdl_color color) {
    return ((uint32_t)color.r << 16 | (uint32_t)color.g << 8 | color.b) & seen->mask;
}

/* Adds the shade if it is new; NULL if there is no room for it. */
static shade *find_shade(histogram *seen, vgdl_color color) {
    uint32_t key = key_of(seen, color);
    /* Fibonacci hashing: 2^32 over the golden ratio spreads near colours over the top bits. */
    uint32_t slot = (key * UINT32_C(0x9E3779B1)) >> (32 - SLOT_BITS);
    for (; seen->slots[slot]; slot = (slot + 1) % SLOT_COUNT) {
        shade *known = &seen->shades[seen->slots[slot] - 1];
        if (key_of(seen, known->color) == key) {
            return known;
        }
    }
    if (seen->count == MAX_SHADES) {
        return NULL;
    }
    seen->shades[seen->count] =
        (shade){.color = color, .error = 1 << 20}; /* beyond any real distance */
    seen->slots[slot] = (uint16_t)++seen->count;
    return &seen->shades[seen->count - 1];
}

static bool count_shades(histogram *seen, const vgdl_color *pixels, size_t count, uint32_t mask) {
    for (int32_t slot = 0; slot < SLOT_COUNT; slot++) {
        seen->slots[slot] = 0;
    }
    seen->count = 0;
    seen->mask = mask;
    for (size_t i = 0; i < count; i++) {
        if (pixels[i].a == 0) {
            continue;
        }
        shade *found = find_shade(seen, pixels[i]);
        if (!found) {
            return false;
        }
        found->pixels++;
    }
    return true;
}

static const shade *largest_error(const histogram *seen) {
    const shade *worst = NULL;
    int64_t max = UNSEEN_ERROR;
    for (int32_t i = 0; i < seen->count; i++) {
        int64_t error = (int64_t)seen->shades[i].error * seen->shades[i].pixels;
        if (error > max) {
            max = error;
            worst = &seen->shades[i];
        }
    }
    return worst;
}

static void add_color(histogram *seen, vgdl_color color, vgdl_color_table *table) {
    for (int32_t i = 0; i < seen->count; i++) {
        shade *other = &seen->shades[i];
        int32_t r = other->color.r - color.r;
        int32_t g = other->color.g - color.g;
        int32_t b = other->color.b - color.b;
        int32_t error = r * r + 2 * g * g + b * b; /* the eye is most sensitive to green */
        if (error < other->error) {
            other->error = error;
            other->place = (uint8_t)table->count;
        }
    }
    table->colors[table->count++] = color;
}

bool vgdl_quantize(const vgdl_color *pixels, size_t count, vgdl_color_table *table,
                   uint8_t *places) {
    histogram *seen = vgdl_reallocate(NULL, 1, sizeof *seen);
    if (!seen) {
        return false;
    }
    if (!count_shades(seen, pixels, count, 0xFFFFFF)) {
        count_shades(seen, pixels, count, 0xF8F8F0); /* 14 bits always fit */
    }
    *table = (vgdl_color_table){.count = 1};
    for (const shade *next; table->count < 256 && (next = largest_error(seen));) {
        add_color(seen, next->color, table);
    }
    for (size_t i = 0; i < count; i++) {
        const shade *found = pixels[i].a == 0 ? NULL : find_shade(seen, pixels[i]);
        assert(pixels[i].a == 0 || (found && found->place < table->count));
        places[i] = found ? found->place : 0;
    }
    vgdl_free(seen);
    return true;
}

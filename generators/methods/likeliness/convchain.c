#include "generators/methods/likeliness/convchain.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <math.h>

enum {
    TRIES_PER_CELL = 10,
    SYMMETRIES = 8
};

static const float unseen_weight = 0.1F;
static const double min_temperature = 0.05;

static uint32_t sample_window(const vgdl_texture_sample *sample, int32_t receptor, int32_t left,
                              int32_t top, int32_t symmetry) {
    uint32_t window = 0;
    for (int32_t y = 0; y < receptor; ++y) {
        for (int32_t x = 0; x < receptor; ++x) {
            int32_t u = symmetry & 1 ? receptor - 1 - x : x;
            int32_t v = symmetry & 2 ? receptor - 1 - y : y;
            int32_t column = (left + (symmetry & 4 ? v : u)) % VGDL_SAMPLE_SIDE;
            int32_t row = (top + (symmetry & 4 ? u : v)) % VGDL_SAMPLE_SIDE;
            window |= (uint32_t)(sample->rows[row][column] == '#') << (y * receptor + x);
        }
    }
    return window;
}

void vgdl_weigh_windows(const vgdl_texture_sample *sample, int32_t receptor, float *weights) {
    for (int32_t window = 0; window < 1 << (receptor * receptor); ++window) {
        weights[window] = unseen_weight;
    }
    for (int32_t cell = 0; cell < VGDL_SAMPLE_SIDE * VGDL_SAMPLE_SIDE; ++cell) {
        for (int32_t symmetry = 0; symmetry < SYMMETRIES; ++symmetry) {
            float *weight = &weights[sample_window(sample, receptor, cell % VGDL_SAMPLE_SIDE,
                                                   cell / VGDL_SAMPLE_SIDE, symmetry)];
            *weight = *weight < 1 ? 1 : *weight + 1;
        }
    }
}

/* The field is kept as the number of the window whose corner is at each cell, so that weighing a
 * flip reads no cells. It is at least a receptor wide and high: no window holds a cell twice. */
typedef struct field {
    int32_t receptor, width, height;
    uint16_t *windows;
    const float *weights;
} field;

/* The windows that hold a cell; the cell is bit i of the i-th. */
static int32_t windows_over(const field *self, int32_t x, int32_t y, uint16_t **windows) {
    int32_t count = 0;
    for (int32_t down = 0; down < self->receptor; ++down) {
        uint16_t *row = self->windows + (y - down + (y < down ? self->height : 0)) * self->width;
        for (int32_t across = 0; across < self->receptor; ++across) {
            windows[count++] = row + x - across + (x < across ? self->width : 0);
        }
    }
    return count;
}

static void flip(uint16_t *const *windows, int32_t count) {
    for (int32_t i = 0; i < count; ++i) {
        *windows[i] ^= (uint16_t)(1U << i);
    }
}

/* Sixteen weights between 0.1 and 1152 cannot overflow a product, so it needs no logarithms. */
static void try_flip(const field *self, double temperature, vgdl_random *random) {
    uint16_t *windows[VGDL_MAX_RECEPTOR * VGDL_MAX_RECEPTOR];
    int32_t x = vgdl_random_below(random, self->width);
    int32_t count = windows_over(self, x, vgdl_random_below(random, self->height), windows);
    double before = 1;
    double after = 1;
    for (int32_t i = 0; i < count; ++i) {
        before *= self->weights[*windows[i]];
        after *= self->weights[*windows[i] ^ (1U << i)];
    }
    double draw = vgdl_random_unit(random);
    if (after >= before || draw < pow(after / before, 1 / temperature)) {
        flip(windows, count);
    }
}

static void anneal(const field *self, double temperature, vgdl_random *random, vgdl_stop stop) {
    for (int32_t cell = 0; cell < self->width * self->height; ++cell) {
        uint16_t *windows[VGDL_MAX_RECEPTOR * VGDL_MAX_RECEPTOR];
        if (vgdl_random_chance(random, 0.5)) {
            flip(windows, windows_over(self, cell % self->width, cell / self->width, windows));
        }
    }
    for (int32_t row = 0; row < self->height && !vgdl_stop_wanted(stop); ++row) {
        for (int32_t i = 0; i < self->width * TRIES_PER_CELL; ++i) {
            try_flip(self, temperature, random);
        }
    }
}

vgdl_status vgdl_grow_texture(const vgdl_texture_sample *sample, int32_t receptor,
                              double temperature, int32_t width, int32_t height,
                              vgdl_random *random, vgdl_stop stop, bool *cells) {
    field self = {receptor, vgdl_max(width, receptor), vgdl_max(height, receptor), NULL, NULL};
    float *weights = vgdl_allocate((size_t)1 << (receptor * receptor), sizeof *weights);
    self.windows = vgdl_allocate((size_t)self.width * (size_t)self.height, sizeof *self.windows);
    self.weights = weights;
    vgdl_status status = VGDL_ERROR_MEMORY;
    if (weights && self.windows) {
        vgdl_weigh_windows(sample, receptor, weights);
        anneal(&self, fmax(temperature, min_temperature), random, stop);
        for (int32_t cell = 0; cell < width * height; ++cell) {
            cells[cell] = self.windows[cell / width * self.width + cell % width] & 1;
        }
        status = vgdl_stop_wanted(stop) ? VGDL_INTERRUPTED : VGDL_OK;
    }
    vgdl_free(weights);
    vgdl_free(self.windows);
    return status;
}

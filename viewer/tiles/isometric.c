#include "viewer/tiles/isometric.h"

#include "support/numbers.h"
#include "viewer/draw.h"

#include <stdlib.h>

enum {
    MARGIN = 12,
    DEFAULT_WIDTH = 2000
};

static uint8_t kind_at(const vgdl_blocks *blocks, int32_t x, int32_t y, int32_t layer) {
    bool inside =
        x >= 0 && y >= 0 && x < blocks->width && y < blocks->height && layer < blocks->layers;
    return inside ? blocks->kinds[(y * blocks->layers + layer) * blocks->width + x] : 0;
}

/* A hexagon of three faces in a square of four units. Whole pixels let neighbours meet exactly. */
static void stamp(vgdl_image *image, int32_t left, int32_t top, int32_t unit, vgdl_color color,
                  bool shadowed) {
    vgdl_color roof = vgdl_shade(color, shadowed ? -0.16 : 0.04);
    vgdl_color sides[2] = {vgdl_shade(color, -0.2), vgdl_shade(color, -0.42)};
    for (int32_t x = 0; x < 4 * unit; x++) {
        int32_t inset = (abs(2 * x + 1 - 4 * unit) + 2) / 4;
        for (int32_t y = inset; y < 4 * unit - inset; y++) {
            *vgdl_pixel(image, left + x, top + y) =
                y < 2 * unit - inset ? roof : sides[x >= 2 * unit];
        }
    }
}

/* The light comes from beyond the first column, and from high up. */
static bool in_shadow(const vgdl_blocks *blocks, int32_t x, int32_t y, int32_t layer) {
    for (int32_t up = 1; up <= 8; up++) {
        if (kind_at(blocks, x - (up + 1) / 2, y, layer + up) != 0) {
            return true;
        }
    }
    return false;
}

vgdl_status vgdl_draw_isometric(const vgdl_blocks *blocks, int32_t cell, vgdl_image *image,
                                vgdl_diagnostics *diagnostics) {
    int32_t across = blocks->width + blocks->height;
    int32_t unit = cell > 0 ? (cell + 3) / 4 : vgdl_clamp(DEFAULT_WIDTH / (2 * across), 1, 8);
    vgdl_status status = vgdl_image_create(image, 2 * (across * unit + MARGIN),
                                           (across + 2 * blocks->layers) * unit + 2 * MARGIN,
                                           vgdl_rgb(VGDL_THEME_PAGE), diagnostics);
    for (int32_t y = 0; status == VGDL_OK && y < blocks->height; y++) {
        for (int32_t layer = 0; layer < blocks->layers; layer++) {
            for (int32_t x = 0; x < blocks->width; x++) {
                uint8_t kind = kind_at(blocks, x, y, layer);
                if (kind != 0 && kind_at(blocks, x + 1, y + 1, layer + 1) == 0) {
                    stamp(image, MARGIN + 2 * unit * (x - y + blocks->height - 1),
                          MARGIN + unit * (x + y + 2 * (blocks->layers - 1 - layer)), unit,
                          blocks->colors[kind], in_shadow(blocks, x, y, layer));
                }
            }
        }
    }
    return status;
}

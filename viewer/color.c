#include "viewer/draw.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <string.h>

static uint8_t between(uint8_t from, uint8_t to, double share) {
    return (uint8_t)(from + (to - from) * vgdl_clamp_real(share, 0, 1) + 0.5);
}

vgdl_color vgdl_fade(vgdl_color color, double opacity) {
    color.a = between(0, color.a, opacity);
    return color;
}

vgdl_color vgdl_blend(vgdl_color from, vgdl_color to, double share) {
    return (vgdl_color){between(from.r, to.r, share), between(from.g, to.g, share),
                        between(from.b, to.b, share), between(from.a, to.a, share)};
}

vgdl_color vgdl_shade(vgdl_color color, double amount) {
    return amount > 0 ? vgdl_blend(color, (vgdl_color){255, 255, 255, color.a}, amount)
                      : vgdl_blend(color, (vgdl_color){0, 0, 0, color.a}, -amount);
}

/* Doubles what is filled, as copying blocks is several times faster than storing pixels. */
void vgdl_fill_pixels(vgdl_color *pixels, size_t count, vgdl_color color) {
    if (count > 0) {
        pixels[0] = color;
    }
    for (size_t done = 1; done < count; done *= 2) {
        memcpy(pixels + done, pixels, (done < count - done ? done : count - done) * sizeof color);
    }
}

vgdl_color vgdl_palette(int32_t index) {
    static const uint32_t colors[] = {0x4CC2FF, 0xFB923C, 0x4ADE80, 0xF472B6, 0xFACC15, 0xA78BFA,
                                      0xF75F5F, 0x2DD4BF, 0xC89B6D, 0xBEF264, 0x6384FF, 0xD8DEE9};
    return vgdl_rgb(colors[(uint32_t)index % VGDL_COUNT_OF(colors)]);
}

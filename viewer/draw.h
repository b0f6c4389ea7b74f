/* Anti-aliased drawing. Coordinates are in pixels, y grows downward, and pixel (0, 0) covers the
 * square from (0, 0) to (1, 1). Everything is clipped to the image, blends by its colour's alpha,
 * and never allocates. */
#ifndef VGDL_VIEWER_DRAW_H
#define VGDL_VIEWER_DRAW_H

#include <vgdl/render.h>

typedef struct vgdl_xy {
    double x, y;
} vgdl_xy;

typedef struct vgdl_box {
    double x, y, width, height;
} vgdl_box;

/* ---- Colours ---- */

/* The theme that all pictures share, as 0xRRGGBB. */
enum {
    VGDL_THEME_PAGE = 0x12151C,
    VGDL_THEME_PANEL = 0x1B202B,
    VGDL_THEME_RULE = 0x323A4B,
    VGDL_THEME_FAINT = 0x8F9AAF,
    VGDL_THEME_TEXT = 0xE9EDF5,
    VGDL_THEME_ACCENT = 0x4CC2FF,
    VGDL_THEME_GOOD = 0x4ADE80,
    VGDL_THEME_WARN = 0xFACC15,
    VGDL_THEME_BAD = 0xF75F5F
};

static inline vgdl_color vgdl_rgb(uint32_t rgb) {
    return (vgdl_color){(uint8_t)(rgb >> 16), (uint8_t)(rgb >> 8), (uint8_t)rgb, 255};
}

/* The colour with its alpha scaled by `opacity`, from 0 to 1. */
vgdl_color vgdl_fade(vgdl_color color, double opacity);

/* `from` at 0, `to` at 1. */
vgdl_color vgdl_blend(vgdl_color from, vgdl_color to, double share);

/* Towards white for an amount up to 1, towards black for one down to -1. */
vgdl_color vgdl_shade(vgdl_color color, double amount);

/* Bright colours that are easy to tell apart; they repeat after a dozen. */
vgdl_color vgdl_palette(int32_t index);

static inline vgdl_color *vgdl_pixel(const vgdl_image *image, int32_t x, int32_t y) {
    return &image->pixels[(size_t)y * (size_t)image->width + (size_t)x];
}

/* Sets a run of pixels, without blending. */
void vgdl_fill_pixels(vgdl_color *pixels, size_t count, vgdl_color color);

/* ---- Shapes ---- */

/* `radius` rounds the corners, and may be 0. An outline lies inside the shape. */
void vgdl_fill_box(vgdl_image *image, vgdl_box box, double radius, vgdl_color color);
void vgdl_outline_box(vgdl_image *image, vgdl_box box, double radius, double thickness,
                      vgdl_color color);

void vgdl_fill_circle(vgdl_image *image, vgdl_xy centre, double radius, vgdl_color color);
void vgdl_outline_circle(vgdl_image *image, vgdl_xy centre, double radius, double thickness,
                         vgdl_color color);

/* Ends and joints are round. A point of NaNs lifts the pen between two parts of a path. */
void vgdl_draw_line(vgdl_image *image, vgdl_xy from, vgdl_xy to, double thickness,
                    vgdl_color color);
void vgdl_draw_path(vgdl_image *image, const vgdl_xy *points, int32_t count, double thickness,
                    vgdl_color color);

/* Any polygon, or several with NaNs between. It is grown by `margin` with round corners: 0.5 closes
 * the seams between neighbours, and a larger polygon under a smaller one makes an outline. */
void vgdl_fill_polygon(vgdl_image *image, const vgdl_xy *corners, int32_t count, double margin,
                       vgdl_color color);

/* Stretches `picture` over the box, by averaging: pixel art stays crisp at any scale. */
void vgdl_draw_image(vgdl_image *image, const vgdl_image *picture, vgdl_box box);

/* ---- Text ---- */

typedef enum vgdl_align {
    VGDL_ALIGN_LEFT,
    VGDL_ALIGN_CENTRE,
    VGDL_ALIGN_RIGHT
} vgdl_align;

typedef struct vgdl_text_style {
    double size; /* as a font size: capitals are 0.7 of it high. Legible from 11 */
    vgdl_color color;
    vgdl_align align; /* which part of the text lies at `at.x` */
    bool bold;
    bool monospaced;
    double max_width; /* longer text is cut short with dots; 0 for no limit */
} vgdl_text_style;

/* One line of UTF-8, with the middle of its capitals at `at.y`. Gives its width. The font has
 * ASCII; other characters are drawn as small boxes. */
double vgdl_draw_text(vgdl_image *image, vgdl_xy at, vgdl_text_style style, const char *text);
double vgdl_text_width(vgdl_text_style style, const char *text);

#endif

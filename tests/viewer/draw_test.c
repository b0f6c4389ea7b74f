#include "tests/viewer/fixture.h"

#include <math.h>

static const vgdl_color white = {255, 255, 255, 255};

/* The area painted white on black; blackens the image again. */
static double take_ink(vgdl_image *image) {
    double ink = 0;
    for (int32_t i = 0; i < image->width * image->height; i++) {
        ink += image->pixels[i].r / 255.0;
        image->pixels[i] = vgdl_rgb(0);
    }
    return ink;
}

Test(draw, shapes_cover_their_true_area) {
    vgdl_image image = blank_image(700, 64, 0);
    vgdl_fill_box(&image, (vgdl_box){3.25, 4.5, 20.5, 10.25}, 0, white);
    cr_expect_float_eq(take_ink(&image), 20.5 * 10.25, 0.3);
    vgdl_fill_circle(&image, (vgdl_xy){30.3, 30.6}, 20, white);
    cr_expect_float_eq(take_ink(&image), M_PI * 400, 2);
    vgdl_outline_circle(&image, (vgdl_xy){30, 30}, 20, 4, white);
    cr_expect_float_eq(take_ink(&image), M_PI * (400 - 256), 2);
    vgdl_draw_line(&image, (vgdl_xy){10, 10}, (vgdl_xy){40, 50}, 4, white);
    cr_expect_float_eq(take_ink(&image), 50 * 4 + M_PI * 4, 2);
    vgdl_fill_polygon(&image, (vgdl_xy[]){{5, 5}, {685, 20}, {5, 55}}, 3, 0, white);
    cr_expect_float_eq(take_ink(&image), 680 * 50 / 2.0, 10);
    vgdl_image_clear(&image);
}

Test(draw, a_path_is_painted_once_where_it_crosses_itself) {
    vgdl_image image = blank_image(20, 20, 0);
    vgdl_xy cross[] = {{0, 10}, {20, 10}, {NAN, NAN}, {10, 0}, {10, 20}};
    vgdl_draw_path(&image, cross, 5, 4, vgdl_fade(white, 0.5));
    cr_expect_eq(rgb_at(&image, 10, 10), 0x808080);
    cr_expect_eq(rgb_at(&image, 3, 10), 0x808080);
    cr_expect_eq(rgb_at(&image, 15, 5), 0, "the pen is lifted between the parts");
    vgdl_image_clear(&image);
}

Test(draw, everything_is_clipped) {
    vgdl_image image = blank_image(8, 8, 0), picture = blank_image(2, 2, 0xFFFFFF);
    const double far[] = {-1e300, -40, 40, 3e9, INFINITY, NAN};
    for (size_t i = 0; i < sizeof far / sizeof *far; i++) {
        vgdl_xy at = {far[i], far[i]};
        vgdl_fill_circle(&image, at, 5, white);
        vgdl_outline_box(&image, (vgdl_box){at.x, at.y, 5, 5}, 1, 1, white);
        vgdl_fill_polygon(&image, (vgdl_xy[]){at, {at.x + 1, at.y}, {at.x, at.y + 1}}, 3, 1, white);
        vgdl_draw_image(&image, &picture, (vgdl_box){at.x, at.y, 2, 2});
        vgdl_draw_text(&image, at, (vgdl_text_style){.size = 12, .color = white}, "far");
        cr_expect_eq(take_ink(&image), 0);
    }
    vgdl_fill_polygon(&image, (vgdl_xy[]){{-1e6, -1e6}, {1e6, -1e6}, {0, 1e6}}, 3, 0, white);
    cr_expect_eq(take_ink(&image), 64);
    vgdl_image_clear(&image);
    vgdl_image_clear(&picture);
}

Test(draw, scaling_keeps_edges_sharp_and_ignores_transparent_colour) {
    vgdl_image picture = blank_image(2, 1, 0xFF0000), image = blank_image(8, 1, 0);
    picture.pixels[1] = (vgdl_color){0, 255, 0, 0};
    vgdl_draw_image(&image, &picture, (vgdl_box){0, 0, 6, 1});
    cr_expect_eq(rgb_at(&image, 2, 0), 0xFF0000);
    cr_expect_eq(rgb_at(&image, 3, 0), 0);
    vgdl_draw_image(&image, &picture, (vgdl_box){7, 0, 1, 1});
    cr_expect_eq(rgb_at(&image, 7, 0), 0x800000);
    vgdl_image_clear(&picture);
    vgdl_image_clear(&image);
}

Test(text, every_character_has_its_own_shape) {
    vgdl_image drawn[128];
    for (int32_t c = ' '; c < 128; c++) {
        drawn[c] = blank_image(24, 24, 0);
        vgdl_draw_text(&drawn[c], (vgdl_xy){2, 10}, (vgdl_text_style){.size = 16, .color = white},
                       (char[]){(char)c, '\0'});
        for (int32_t other = ' '; other < c; other++) {
            cr_assert(!same_image(&drawn[c], &drawn[other]), "%c looks like %c", c, other);
        }
    }
    for (int32_t c = ' '; c < 128; c++) {
        vgdl_image_clear(&drawn[c]);
    }
}

Test(text, is_measured_by_characters_and_cut_to_fit) {
    vgdl_text_style fixed = {.size = 20, .monospaced = true};
    cr_expect_eq(vgdl_text_width(fixed, "i\u00E9\u4E16W"), 4 * 12);

    vgdl_image image = blank_image(200, 20, 0);
    vgdl_text_style style = {14, white, VGDL_ALIGN_RIGHT, .max_width = 60};
    double width =
        vgdl_draw_text(&image, (vgdl_xy){150, 10}, style, "a caption that is far too long");
    cr_expect(width > 45 && width <= 60);
    vgdl_fill_box(&image, (vgdl_box){90, 0, 60, 20}, 0, vgdl_rgb(0));
    cr_expect_eq(take_ink(&image), 0);
    vgdl_image_clear(&image);
}

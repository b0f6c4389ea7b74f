/* Floors, walls, soil and pools. Neighbours merge into one mass with rounded outer corners. */
#include "viewer/board/style.h"

#include "support/memory.h"

#include <math.h>

/* The cell, running off the bitmap on each side that has a neighbour. */
static vgdl_box mass_of(const vgdl_pose *pose) {
    double w = pose->width, h = pose->height;
    double left = pose->joins & VGDL_JOINS_LEFT ? -w : 0;
    double top = pose->joins & VGDL_JOINS_UP ? -h : 0;
    return (vgdl_box){left, top, (pose->joins & VGDL_JOINS_RIGHT ? 2 * w : w) - left,
                      (pose->joins & VGDL_JOINS_DOWN ? 2 * h : h) - top};
}

/* A top face above a darker front, which shows where nothing stands below. */
static void draw_block(vgdl_image *bitmap, vgdl_color color, const vgdl_pose *pose, double depth) {
    vgdl_box mass = mass_of(pose);
    double radius = fmin(pose->width, pose->height) * 0.16;
    double rim = fmax(1, round(pose->height / 28.0));
    vgdl_fill_box(bitmap, mass, radius, vgdl_shade(color, -0.38));
    mass.height -= round(pose->height * depth);
    vgdl_fill_box(bitmap, mass, radius, vgdl_shade(color, 0.2));
    mass.y += rim;
    mass.height -= rim;
    vgdl_fill_box(bitmap, mass, radius, color);
}

static void draw_bricks(vgdl_image *bitmap, vgdl_color color, const vgdl_pose *pose) {
    static const vgdl_box bricks[] = {{0.14, 0.18, 0.4, 0.17}, {0.44, 0.46, 0.4, 0.17}};
    for (size_t i = 0; i < VGDL_COUNT_OF(bricks); i++) {
        vgdl_box brick = {round(bricks[i].x * pose->width), round(bricks[i].y * pose->height),
                          round(bricks[i].width * pose->width),
                          round(bricks[i].height * pose->height)};
        vgdl_fill_box(bitmap, brick, brick.height * 0.25, vgdl_shade(color, i ? -0.08 : 0.06));
    }
}

static void draw_grit(vgdl_image *bitmap, vgdl_color color, const vgdl_pose *pose) {
    static const vgdl_xy grains[] = {
        {0.24, 0.26}, {0.7, 0.2}, {0.52, 0.5}, {0.2, 0.68}, {0.8, 0.66}};
    for (size_t i = 0; i < VGDL_COUNT_OF(grains); i++) {
        double x = pose->variant ? 1 - grains[i].x : grains[i].x;
        vgdl_fill_circle(bitmap, (vgdl_xy){x * pose->width, grains[i].y * pose->height},
                         pose->width * (i % 2 ? 0.04 : 0.055),
                         vgdl_shade(color, i % 2 ? 0.14 : -0.22));
    }
}

static void draw_pool(vgdl_image *bitmap, vgdl_color color, const vgdl_pose *pose) {
    vgdl_fill_box(bitmap, mass_of(pose), fmin(pose->width, pose->height) * 0.22, color);
    if (pose->pointer) {
        return; /* a current has a chevron in place of a wave */
    }
    vgdl_xy wave[13];
    for (size_t i = 0; i < VGDL_COUNT_OF(wave); i++) {
        double along = (double)i / 12;
        wave[i] = (vgdl_xy){(0.22 + 0.56 * along) * pose->width,
                            ((pose->variant ? 0.36 : 0.62) + 0.045 * sin(along * 3 * M_PI)) *
                                pose->height};
    }
    vgdl_draw_path(bitmap, wave, VGDL_COUNT_OF(wave), pose->height * 0.055,
                   vgdl_shade(color, 0.25));
}

void vgdl_draw_terrain(vgdl_image *bitmap, const vgdl_sprite_style *style, const vgdl_pose *pose) {
    if (style->shape == VGDL_SHAPE_WALL) {
        draw_block(bitmap, style->color, pose, 0.2);
        draw_bricks(bitmap, style->color, pose);
    } else if (style->shape == VGDL_SHAPE_SOIL) {
        draw_block(bitmap, style->color, pose, 0.1);
        draw_grit(bitmap, style->color, pose);
    } else if (style->shape == VGDL_SHAPE_POOL) {
        draw_pool(bitmap, style->color, pose);
    } else {
        vgdl_fill_box(bitmap, (vgdl_box){0, 0, pose->width, pose->height}, 0,
                      vgdl_shade(style->color, 0.022 * pose->variant));
    }
}

/* A pixel's coverage comes from the distance between its centre and the shape's edge. */
#include "viewer/draw.h"

#include "support/numbers.h"

#include <math.h>
#include <string.h>

enum {
    STRIP = 512 /* pixels of a row that a path is measured over at once */
};

/* Pixels from `first` up to, but not including, `end`. */
typedef struct range {
    int32_t first, end;
} range;

/* The pixels within `limits` that the interval touches. NaN touches none. */
static range touched(double low, double high, range limits) {
    if (!(low < limits.end && high > limits.first)) {
        return (range){0, 0};
    }
    return (range){low > limits.first ? (int32_t)low : limits.first,
                   high < limits.end - 1 ? (int32_t)high + 1 : limits.end};
}

static range columns_of(const vgdl_image *image, double left, double right) {
    return touched(left, right, (range){0, image->width});
}

static range rows_of(const vgdl_image *image, double top, double bottom) {
    return touched(top, bottom, (range){0, image->height});
}

static double larger(double a, double b) {
    return a > b ? a : b;
}

static double smaller(double a, double b) {
    return a < b ? a : b;
}

static inline void paint(vgdl_color *pixel, vgdl_color color, double coverage) {
    if (!(coverage > 0)) {
        return;
    }
    int32_t over = coverage >= 1 ? color.a : (int32_t)(color.a * coverage + 0.5);
    if (over == 255) {
        *pixel = color;
    } else if (pixel->a == 255) {
        pixel->r = (uint8_t)((color.r * over + pixel->r * (255 - over) + 127) / 255);
        pixel->g = (uint8_t)((color.g * over + pixel->g * (255 - over) + 127) / 255);
        pixel->b = (uint8_t)((color.b * over + pixel->b * (255 - over) + 127) / 255);
    } else if (over > 0) {
        int32_t under = pixel->a * (255 - over) / 255;
        int32_t both = over + under;
        *pixel = (vgdl_color){(uint8_t)((color.r * over + pixel->r * under) / both),
                              (uint8_t)((color.g * over + pixel->g * under) / both),
                              (uint8_t)((color.b * over + pixel->b * under) / both), (uint8_t)both};
    }
}

static void paint_run(vgdl_color *pixels, int32_t count, vgdl_color color) {
    if (color.a == 255) {
        vgdl_fill_pixels(pixels, (size_t)count, color);
        return;
    }
    for (int32_t i = 0; i < count; i++) {
        paint(&pixels[i], color, 1);
    }
}

/* ---- Boxes and circles ---- */

/* How much of the pixel that starts at `at` lies between `low` and `high`. */
static double overlap(int32_t at, double low, double high) {
    return larger(0, smaller(at + 1, high) - larger(at, low));
}

static inline double box_coverage(const vgdl_box *box, double radius, int32_t x, int32_t y) {
    double across = fabs(x + 0.5 - box->x - box->width / 2) - box->width / 2 + radius;
    double down = fabs(y + 0.5 - box->y - box->height / 2) - box->height / 2 + radius;
    if (radius >= 0.5 && across > 0 && down > 0) {
        return vgdl_clamp_real(radius + 0.5 - sqrt(across * across + down * down), 0, 1);
    }
    return overlap(x, box->x, box->x + box->width) * overlap(y, box->y, box->y + box->height);
}

void vgdl_fill_box(vgdl_image *image, vgdl_box box, double radius, vgdl_color color) {
    radius = smaller(radius, smaller(box.width, box.height) / 2);
    range rows = rows_of(image, box.y, box.y + box.height);
    range columns = columns_of(image, box.x, box.x + box.width);
    for (int32_t y = rows.first; y < rows.end; y++) {
        /* Between the corners, a row has one coverage. */
        double inset = y < box.y + radius || y + 1 > box.y + box.height - radius ? radius + 1 : 1;
        range middle = touched(box.x + inset, box.x + box.width - inset - 1, columns);
        double coverage = overlap(y, box.y, box.y + box.height);
        vgdl_color *row = vgdl_pixel(image, 0, y);
        for (int32_t x = columns.first; x < columns.end; x++) {
            if (x == middle.first && middle.end > x) {
                paint_run(&row[x], middle.end - x, vgdl_fade(color, coverage));
                x = middle.end - 1;
            } else {
                paint(&row[x], color, box_coverage(&box, radius, x, y));
            }
        }
    }
}

void vgdl_outline_box(vgdl_image *image, vgdl_box box, double radius, double thickness,
                      vgdl_color color) {
    radius = smaller(radius, smaller(box.width, box.height) / 2);
    vgdl_box hole = {box.x + thickness, box.y + thickness, larger(0, box.width - 2 * thickness),
                     larger(0, box.height - 2 * thickness)};
    double hole_radius = larger(0, radius - thickness);
    range rows = rows_of(image, box.y, box.y + box.height);
    range columns = columns_of(image, box.x, box.x + box.width);
    for (int32_t y = rows.first; y < rows.end; y++) {
        for (int32_t x = columns.first; x < columns.end; x++) {
            paint(vgdl_pixel(image, x, y), color,
                  box_coverage(&box, radius, x, y) - box_coverage(&hole, hole_radius, x, y));
        }
    }
}

static vgdl_box box_of_circle(vgdl_xy centre, double radius) {
    return (vgdl_box){centre.x - radius, centre.y - radius, 2 * radius, 2 * radius};
}

void vgdl_fill_circle(vgdl_image *image, vgdl_xy centre, double radius, vgdl_color color) {
    vgdl_fill_box(image, box_of_circle(centre, radius), radius, color);
}

void vgdl_outline_circle(vgdl_image *image, vgdl_xy centre, double radius, double thickness,
                         vgdl_color color) {
    vgdl_outline_box(image, box_of_circle(centre, radius), radius, thickness, color);
}

/* ---- Paths and polygons ---- */

typedef struct figure {
    const vgdl_xy *points;
    int32_t count;
    bool filled;
    double margin; /* how far the paint reaches beyond the segments */
} figure;

typedef struct strip {
    range columns;
    double y;              /* of the pixels' centres */
    double nearest[STRIP]; /* the squared distance to a segment */
    bool crossed[STRIP];   /* an odd number of edges lies between this pixel and the one before */
} strip;

static void measure_segment(strip *row, vgdl_xy from, vgdl_xy to, double reach) {
    if (!(row->y > smaller(from.y, to.y) - reach && row->y < larger(from.y, to.y) + reach)) {
        return;
    }
    double dx = to.x - from.x, dy = to.y - from.y;
    double enters = 0, leaves = 1;
    if (fabs(dy) > 1e-9) {
        enters = vgdl_clamp_real((row->y - reach - from.y) / dy, 0, 1);
        leaves = vgdl_clamp_real((row->y + reach - from.y) / dy, 0, 1);
    }
    range near = touched(from.x + smaller(enters * dx, leaves * dx) - reach,
                         from.x + larger(enters * dx, leaves * dx) + reach, row->columns);
    double scale = 1 / larger(dx * dx + dy * dy, 1e-12);
    for (int32_t x = near.first; x < near.end; x++) {
        double across = x + 0.5 - from.x, down = row->y - from.y;
        double along = vgdl_clamp_real((across * dx + down * dy) * scale, 0, 1);
        across -= along * dx;
        down -= along * dy;
        double *nearest = &row->nearest[x - row->columns.first];
        *nearest = smaller(across * across + down * down, *nearest);
    }
}

static void cross_segment(strip *row, vgdl_xy from, vgdl_xy to) {
    if ((from.y > row->y) == (to.y > row->y)) {
        return;
    }
    double x = from.x + (row->y - from.y) / (to.y - from.y) * (to.x - from.x) + 0.5;
    if (x < row->columns.end) {
        row->crossed[(int32_t)larger(x - row->columns.first, 0)] ^= true;
    }
}

static void paint_strip(vgdl_image *image, const figure *shape, range columns, int32_t y,
                        vgdl_color color) {
    double reach = fabs(shape->margin) + 0.5;
    int32_t width = columns.end - columns.first;
    strip row;
    row.columns = columns;
    row.y = y + 0.5;
    for (int32_t i = 0; i < width; i++) {
        row.nearest[i] = INFINITY;
        row.crossed[i] = false;
    }
    for (int32_t i = 0, part = 0; i < shape->count; i++) {
        bool last = i + 1 == shape->count || isnan(shape->points[i + 1].x);
        vgdl_xy from = shape->points[i], to = shape->points[last ? part : i + 1];
        part = isnan(from.x) ? i + 1 : part;
        if (isnan(from.x) || (last && !shape->filled)) {
            continue;
        }
        measure_segment(&row, from, to, reach);
        if (shape->filled) {
            cross_segment(&row, from, to);
        }
    }
    bool inside = false;
    vgdl_color *pixels = vgdl_pixel(image, columns.first, y);
    for (int32_t i = 0; i < width; i++) {
        inside ^= row.crossed[i];
        double distance = sqrt(row.nearest[i]);
        paint(&pixels[i], color, shape->margin + 0.5 + (inside ? distance : -distance));
    }
}

static void paint_figure(vgdl_image *image, const figure *shape, vgdl_color color) {
    vgdl_xy low = {INFINITY, INFINITY}, high = {-INFINITY, -INFINITY};
    for (int32_t i = 0; i < shape->count; i++) {
        low = (vgdl_xy){smaller(shape->points[i].x, low.x), smaller(shape->points[i].y, low.y)};
        high = (vgdl_xy){larger(shape->points[i].x, high.x), larger(shape->points[i].y, high.y)};
    }
    range rows = rows_of(image, low.y - shape->margin, high.y + shape->margin);
    range columns = columns_of(image, low.x - shape->margin, high.x + shape->margin);
    for (int32_t y = rows.first; y < rows.end; y++) {
        for (int32_t x = columns.first; x < columns.end; x += STRIP) {
            paint_strip(image, shape, (range){x, vgdl_min(x + STRIP, columns.end)}, y, color);
        }
    }
}

void vgdl_draw_path(vgdl_image *image, const vgdl_xy *points, int32_t count, double thickness,
                    vgdl_color color) {
    paint_figure(image, &(figure){points, count, false, larger(thickness, 1) / 2},
                 vgdl_fade(color, thickness));
}

void vgdl_draw_line(vgdl_image *image, vgdl_xy from, vgdl_xy to, double thickness,
                    vgdl_color color) {
    vgdl_draw_path(image, (vgdl_xy[]){from, to}, 2, thickness, color);
}

void vgdl_fill_polygon(vgdl_image *image, const vgdl_xy *corners, int32_t count, double margin,
                       vgdl_color color) {
    paint_figure(image, &(figure){corners, count, true, margin}, color);
}

/* ---- Pictures ---- */

/* The mean of a part of the picture, in which what lies outside it counts as transparent. */
static vgdl_color average(const vgdl_image *picture, vgdl_box part) {
    range rows = rows_of(picture, part.y, part.y + part.height);
    range columns = columns_of(picture, part.x, part.x + part.width);
    double r = 0, g = 0, b = 0, a = 0;
    for (int32_t y = rows.first; y < rows.end; y++) {
        double height = overlap(y, part.y, part.y + part.height);
        for (int32_t x = columns.first; x < columns.end; x++) {
            vgdl_color color = *vgdl_pixel(picture, x, y);
            double weight = height * overlap(x, part.x, part.x + part.width) * color.a;
            r += weight * color.r;
            g += weight * color.g;
            b += weight * color.b;
            a += weight;
        }
    }
    if (!(a > 0)) {
        return (vgdl_color){0};
    }
    return (vgdl_color){(uint8_t)(r / a + 0.5), (uint8_t)(g / a + 0.5), (uint8_t)(b / a + 0.5),
                        (uint8_t)(a / (part.width * part.height) + 0.5)};
}

/* The common case of a stamp or a whole board, at its own size and on whole pixels. */
static void lay_over(vgdl_image *image, const vgdl_image *picture, vgdl_box box, range rows,
                     range columns) {
    for (int32_t y = rows.first; columns.end > columns.first && y < rows.end; y++) {
        const vgdl_color *from =
            vgdl_pixel(picture, columns.first - (int32_t)box.x, y - (int32_t)box.y);
        vgdl_color *to = vgdl_pixel(image, columns.first, y);
        for (int32_t i = 0; i < columns.end - columns.first; i++) {
            if (from[i].a == 255) {
                memcpy(&to[i], &from[i], sizeof *to);
            } else if (from[i].a > 0) {
                paint(&to[i], from[i], 1);
            }
        }
    }
}

void vgdl_draw_image(vgdl_image *image, const vgdl_image *picture, vgdl_box box) {
    range rows = rows_of(image, box.y, box.y + box.height - 1e-6);
    range columns = columns_of(image, box.x, box.x + box.width - 1e-6);
    double across = picture->width / box.width, down = picture->height / box.height;
    if (across == 1 && down == 1 && box.x == floor(box.x) && box.y == floor(box.y)) {
        lay_over(image, picture, box, rows, columns);
        return;
    }
    for (int32_t y = rows.first; y < rows.end; y++) {
        for (int32_t x = columns.first; x < columns.end; x++) {
            vgdl_box part = {(x - box.x) * across, (y - box.y) * down, across, down};
            paint(vgdl_pixel(image, x, y), average(picture, part), 1);
        }
    }
}

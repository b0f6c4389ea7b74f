#include "viewer/outline.h"

#include <assert.h>
#include <math.h>
#include <stdlib.h>

enum {
    CURVE_STEPS = 6
};

static void add_point(vgdl_outline *outline, vgdl_xy point) {
    assert(outline->count < VGDL_OUTLINE_POINTS);
    outline->points[outline->count++] = point;
}

static vgdl_xy read_point(const char **cursor) {
    char *end;
    double x = (double)strtol(*cursor, &end, 10);
    double y = (double)strtol(end, &end, 10);
    *cursor = end;
    return (vgdl_xy){x, y};
}

/* A rational Bezier curve: a weight of 1 gives a parabola, and the root of 1/2 an ellipse. */
static void add_curve(vgdl_outline *outline, vgdl_xy from, vgdl_xy toward, double weight,
                      vgdl_xy to) {
    for (int32_t step = 1; step <= CURVE_STEPS; step++) {
        double t = (double)step / CURVE_STEPS;
        double a = (1 - t) * (1 - t), b = 2 * t * (1 - t) * weight, c = t * t;
        add_point(outline, (vgdl_xy){(a * from.x + b * toward.x + c * to.x) / (a + b + c),
                                     (a * from.y + b * toward.y + c * to.y) / (a + b + c)});
    }
}

/* Takes the place of the last point, which is its centre. */
static void add_ellipse(vgdl_outline *outline, vgdl_xy centre, vgdl_xy radii) {
    outline->count--;
    for (int32_t step = 0; step <= 4 * CURVE_STEPS; step++) {
        double angle = step * M_PI_2 / CURVE_STEPS;
        add_point(outline,
                  (vgdl_xy){centre.x + radii.x * cos(angle), centre.y + radii.y * sin(angle)});
    }
}

void vgdl_trace_outline(const char *commands, vgdl_outline *outline) {
    outline->count = 0;
    vgdl_xy pen = {0, 0};
    for (const char *cursor = commands; *cursor;) {
        cursor += *cursor == ' ';
        int command = *cursor >= 'A' ? *cursor++ : 'L';
        vgdl_xy to = read_point(&cursor);
        if (command == 'Q') {
            vgdl_xy toward = to;
            to = read_point(&cursor);
            add_curve(outline, pen, toward, 1, to);
        } else if (command == 'O' && outline->count > 0) {
            add_ellipse(outline, pen, to);
        } else if (command == 'H' || command == 'V') {
            vgdl_xy corner = command == 'H' ? (vgdl_xy){to.x, pen.y} : (vgdl_xy){pen.x, to.y};
            add_curve(outline, pen, corner, M_SQRT1_2, to);
        } else {
            if (command == 'M' && outline->count > 0) {
                add_point(outline, (vgdl_xy){NAN, NAN});
            }
            add_point(outline, to);
        }
        pen = to;
    }
}

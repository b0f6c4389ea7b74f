#include "viewer/tiles/dendrogram.h"

#include "viewer/draw.h"

#include <math.h>
#include <stdio.h>

enum {
    ROW = 24,
    MARGIN = 20,
    TOP = 56,
    SPAN = 520, /* of the tree */
    LONGEST_NAME = 320,
    MIXED = -1
};

typedef struct chart {
    const vgdl_branch *branches;
    int32_t leaves, rows_drawn;
    double left, scale;
    vgdl_image *image;
} chart;

typedef struct tip {
    vgdl_xy at;
    int32_t group; /* of all its leaves, or MIXED */
} tip;

static vgdl_text_style label_style(vgdl_align align, uint32_t ink) {
    return (vgdl_text_style){14, vgdl_rgb(ink), align, .max_width = LONGEST_NAME};
}

static vgdl_color color_of(int32_t group) {
    return group == MIXED ? vgdl_rgb(VGDL_THEME_FAINT) : vgdl_palette(group);
}

static tip draw_branch(chart *c, int32_t index) {
    const vgdl_branch *branch = &c->branches[index];
    if (index < c->leaves) {
        vgdl_xy at = {c->left, TOP + ROW * (c->rows_drawn++ + 0.5)};
        vgdl_draw_text(c->image, (vgdl_xy){at.x - 10, at.y},
                       label_style(VGDL_ALIGN_RIGHT, VGDL_THEME_TEXT), branch->name);
        return (tip){at, branch->group};
    }
    tip upper = draw_branch(c, branch->left);
    tip lower = draw_branch(c, branch->right);
    double x = c->left + fmax(0, branch->height) * c->scale;
    tip joint = {{x, (upper.at.y + lower.at.y) / 2},
                 upper.group == lower.group ? upper.group : MIXED};
    vgdl_draw_line(c->image, upper.at, (vgdl_xy){x, upper.at.y}, 2, color_of(upper.group));
    vgdl_draw_line(c->image, lower.at, (vgdl_xy){x, lower.at.y}, 2, color_of(lower.group));
    vgdl_draw_line(c->image, (vgdl_xy){x, upper.at.y}, (vgdl_xy){x, lower.at.y}, 2,
                   color_of(joint.group));
    return joint;
}

static void draw_axis(const chart *c, double highest) {
    double step = pow(10, floor(log10(highest / 2)));
    step *= highest / step > 10 ? 5 : 1;
    double bottom = TOP + ROW * c->leaves;
    for (int32_t i = 0; i * step <= highest; i++) {
        double x = c->left + i * step * c->scale;
        char text[32];
        snprintf(text, sizeof text, "%g", i * step);
        vgdl_draw_line(c->image, (vgdl_xy){x, TOP}, (vgdl_xy){x, bottom}, 1,
                       vgdl_rgb(VGDL_THEME_RULE));
        vgdl_draw_text(c->image, (vgdl_xy){x, bottom + 14},
                       label_style(VGDL_ALIGN_CENTRE, VGDL_THEME_FAINT), text);
    }
}

vgdl_status vgdl_draw_dendrogram(const vgdl_branch *branches, int32_t leaves, const char *title,
                                 vgdl_image *image, vgdl_diagnostics *diagnostics) {
    int32_t root = 2 * leaves - 2;
    double highest = fmax(0.01, branches[root].height);
    double widest = 0;
    for (int32_t i = 0; i < leaves; i++) {
        widest = fmax(widest, vgdl_text_width(label_style(VGDL_ALIGN_RIGHT, 0), branches[i].name));
    }
    chart c = {branches,       leaves, 0, MARGIN + 10 + ceil(fmin(widest, LONGEST_NAME)),
               SPAN / highest, image};
    vgdl_status status =
        vgdl_image_create(image, (int32_t)c.left + SPAN + MARGIN, TOP + ROW * leaves + 2 * MARGIN,
                          vgdl_rgb(VGDL_THEME_PAGE), diagnostics);
    if (status == VGDL_OK) {
        vgdl_text_style heading = {17, vgdl_rgb(VGDL_THEME_TEXT), .bold = true};
        vgdl_draw_text(image, (vgdl_xy){MARGIN, TOP / 2.0}, heading, title);
        draw_axis(&c, highest);
        draw_branch(&c, root);
    }
    return status;
}

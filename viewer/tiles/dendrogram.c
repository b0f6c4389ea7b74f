/* A picture of a hierarchical clustering. */
#include <vgdl/render_tiles.h>

#include "support/memory.h"
#include "support/report.h"
#include "viewer/draw.h"

#include <math.h>
#include <stdio.h>

/* The leaves come first, and each fork after its two branches; the last is the root. */
typedef struct tree_node {
    const char *name;    /* of a leaf */
    int32_t group;       /* of a leaf, which gives its colour */
    int32_t left, right; /* of a fork */
    double height;
} tree_node;

enum {
    ROW = 24,
    MARGIN = 20,
    TOP = 56,
    SPAN = 520, /* of the tree */
    LONGEST_NAME = 320,
    MIXED = -1
};

typedef struct chart {
    const tree_node *branches;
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
    const tree_node *branch = &c->branches[index];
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

static vgdl_status draw_branches(const tree_node *branches, int32_t leaves, const char *title,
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

vgdl_status vgdl_render_dendrogram(const vgdl_dendrogram *dendrogram, const char *const *names,
                                   const char *title, vgdl_image *image,
                                   vgdl_diagnostics *diagnostics) {
    *image = (vgdl_image){0};
    int32_t leaves = vgdl_dendrogram_leaf_count(dendrogram);
    tree_node *branches = vgdl_allocate(2 * (size_t)leaves, sizeof *branches);
    if (!branches) {
        return vgdl_out_of_memory(diagnostics);
    }
    for (int32_t i = 0; i < leaves; i++) {
        const vgdl_merge *merge = vgdl_dendrogram_merge_at(dendrogram, i);
        branches[i] = (tree_node){.name = names[i], .group = vgdl_dendrogram_group(dendrogram, i)};
        if (merge) {
            branches[leaves + i] = (tree_node){.left = merge->left, merge->right, merge->height};
        }
    }
    vgdl_status status = draw_branches(branches, leaves, title ? title : "", image, diagnostics);
    vgdl_free(branches);
    return status;
}

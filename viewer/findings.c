#include "viewer/findings.h"

#include "support/memory.h"

#include <math.h>

enum {
    MAX_STRIDE = 2 /* cells; a longer move is a jump through a portal or round an edge */
};

static void draw_dead_cell(vgdl_image *image, vgdl_box box) {
    vgdl_color hatch = vgdl_fade(vgdl_rgb(VGDL_THEME_FAINT), 0.7);
    vgdl_xy corner = {box.x + box.width, box.y + box.height};
    vgdl_xy middle = {box.x + box.width / 2, box.y + box.height / 2};
    double thickness = fmax(1, box.width / 48);
    vgdl_fill_box(image, box, 0, vgdl_fade(vgdl_rgb(0), 0.55));
    vgdl_draw_line(image, (vgdl_xy){box.x, corner.y}, (vgdl_xy){corner.x, box.y}, thickness, hatch);
    vgdl_draw_line(image, (vgdl_xy){box.x, middle.y}, (vgdl_xy){middle.x, box.y}, thickness, hatch);
    vgdl_draw_line(image, (vgdl_xy){middle.x, corner.y}, (vgdl_xy){corner.x, middle.y}, thickness,
                   hatch);
}

static void draw_idle_mark(vgdl_image *image, vgdl_box box) {
    vgdl_outline_box(image, box, box.width / 5, fmax(1.5, box.width / 12),
                     vgdl_rgb(VGDL_THEME_WARN));
}

static void draw_death(vgdl_image *image, vgdl_box box) {
    double inset = box.width / 3;
    vgdl_xy low = {box.x + inset, box.y + inset};
    vgdl_xy high = {box.x + box.width - inset, box.y + box.height - inset};
    double thickness = fmax(1.5, box.width / 11);
    vgdl_color color = vgdl_fade(vgdl_rgb(VGDL_THEME_BAD), 0.85);
    vgdl_draw_line(image, low, high, thickness, color);
    vgdl_draw_line(image, (vgdl_xy){low.x, high.y}, (vgdl_xy){high.x, low.y}, thickness, color);
}

vgdl_color vgdl_route_color(double share) {
    return vgdl_blend(vgdl_rgb(VGDL_THEME_ACCENT), vgdl_rgb(VGDL_THEME_GOOD), share);
}

static void draw_route_sample(vgdl_image *image, vgdl_box box) {
    double y = box.y + box.height / 2, thickness = box.height / 6;
    vgdl_xy middle = {box.x + box.width / 2, y};
    vgdl_draw_line(image, (vgdl_xy){box.x, y}, middle, thickness, vgdl_route_color(0));
    vgdl_draw_line(image, middle, (vgdl_xy){box.x + box.width, y}, thickness, vgdl_route_color(1));
}

/* The line drifts across its cells as time passes, so that a way walked twice shows twice. */
static vgdl_xy route_point(vgdl_point point, double share, double cell, double block) {
    double drift = (share - 0.5) * cell * 0.45;
    return (vgdl_xy){point.x * cell / block + drift, point.y * cell / block + drift};
}

void vgdl_draw_route(vgdl_image *board, const vgdl_point *route, int32_t length, double cell,
                     double block) {
    const double thickness = fmax(1.5, cell / 13);
    for (int32_t at = 1; at < length; at++) {
        double share = (double)at / length;
        vgdl_xy from = route_point(route[at - 1], (at - 1.0) / length, cell, block);
        vgdl_xy to = route_point(route[at], share, cell, block);
        bool jumps = hypot(to.x - from.x, to.y - from.y) > (MAX_STRIDE + 0.5) * cell;
        vgdl_draw_line(board, from, to, jumps ? fmax(1, thickness / 3) : thickness,
                       vgdl_route_color(share));
        if (at + 1 == length) {
            vgdl_fill_circle(board, to, cell / 7, vgdl_route_color(share));
        }
    }
}

void vgdl_draw_findings(vgdl_image *board, const vgdl_explanation *explanation, double cell,
                        double block) {
    for (int32_t i = 0; i < explanation->dead_cell_count; i++) {
        vgdl_point at = explanation->dead_cells[i];
        draw_dead_cell(board, (vgdl_box){at.x * cell, at.y * cell, cell, cell});
    }
    for (int32_t i = 0; i < explanation->idle_piece_count; i++) {
        vgdl_point at = explanation->idle_pieces[i].cell;
        draw_idle_mark(board, (vgdl_box){at.x * cell, at.y * cell, cell, cell});
    }
    vgdl_draw_route(board, explanation->route, explanation->route_length, cell, block);
    for (int32_t i = 0; i < explanation->death_count; i++) {
        vgdl_point at = explanation->deaths[i];
        draw_death(board, (vgdl_box){(at.x / block - 0.5) * cell, (at.y / block - 0.5) * cell, cell,
                                     cell});
    }
}

double vgdl_draw_findings_key(vgdl_image *image, const vgdl_explanation *explanation, vgdl_xy at,
                              double scale) {
    const struct {
        void (*draw)(vgdl_image *, vgdl_box);
        const char *name;
        bool shown;
    } entries[] = {
        {draw_route_sample,
         explanation->verdict != VGDL_VERDICT_SOLVED ? "nearest miss"
         : explanation->exact                        ? "shortest win"
                                                     : "shortest win found",
         explanation->route_length > 1},
        {draw_dead_cell, "unused", explanation->dead_cell_count > 0},
        {draw_idle_mark, "idle piece", explanation->idle_piece_count > 0},
        {draw_death, "agents lost", explanation->death_count > 0},
    };
    const double side = 18 * scale, space = 6 * scale, gap = 14 * scale;
    const double middle = at.y + VGDL_FINDINGS_KEY_HEIGHT * scale / 2;
    const vgdl_text_style style = {.size = 13 * scale, .color = vgdl_rgb(VGDL_THEME_TEXT)};
    double x = at.x;
    for (size_t i = 0; i < VGDL_COUNT_OF(entries); i++) {
        if (entries[i].shown && image) {
            entries[i].draw(image, (vgdl_box){x, middle - side / 2, side, side});
            vgdl_draw_text(image, (vgdl_xy){x + side + space, middle}, style, entries[i].name);
        }
        x += entries[i].shown ? side + space + vgdl_text_width(style, entries[i].name) + gap : 0;
    }
    return fmax(0, x - at.x - gap);
}

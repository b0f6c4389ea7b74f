/* The legend: an icon, a name and a role for each type, flowing in centred rows. */
#include "viewer/board/painter.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

/* In pixels at a scale of 1. */
enum {
    ICON = 22,
    ROW = 28,
    SPACE = 6,
    GAP = 16,
    REMAINDER = 70 /* room for "+12 more" */
};

static vgdl_text_style name_style(double scale) {
    return (vgdl_text_style){13 * scale, vgdl_rgb(VGDL_THEME_TEXT), .max_width = 140 * scale};
}

static vgdl_text_style role_style(double scale) {
    return (vgdl_text_style){12 * scale, vgdl_rgb(VGDL_THEME_FAINT), .max_width = 140 * scale};
}

const char *vgdl_legend_role(const vgdl_painter *painter, int32_t type) {
    const char *role = vgdl_type_set_has(&painter->shut_at_first, type)
                           ? "shut at first"
                           : painter->styles[type].role;
    return strstr(painter->description->types[type].name, role) ? "" : role;
}

static double entry_width(const vgdl_painter *painter, int32_t type, double scale) {
    const char *role = vgdl_legend_role(painter, type);
    return (ICON + SPACE) * scale +
           vgdl_text_width(name_style(scale), painter->description->types[type].name) +
           (*role ? SPACE * scale + vgdl_text_width(role_style(scale), role) : 0);
}

typedef struct row {
    int32_t end;
    double width;
} row;

static row fill_row(const vgdl_painter *painter, int32_t first, double room, double scale) {
    row filled = {first, -GAP * scale};
    while (filled.end < painter->legend_count) {
        double wider = filled.width + GAP * scale +
                       entry_width(painter, painter->legend_types[filled.end], scale);
        if (wider > room && filled.end > first) {
            break;
        }
        filled = (row){filled.end + 1, wider};
    }
    return filled;
}

static int32_t row_height(double scale) {
    return (int32_t)lround(ROW * scale);
}

int32_t vgdl_legend_height(const vgdl_painter *painter, int32_t width, int32_t max_rows,
                           double scale) {
    int32_t rows = 0;
    for (int32_t first = 0; first < painter->legend_count && rows < max_rows; rows++) {
        first = fill_row(painter, first, width, scale).end;
    }
    return rows * row_height(scale);
}

static bool paint_entry(vgdl_painter *painter, vgdl_image *image, int32_t type, vgdl_xy at,
                        double scale) {
    int32_t side = (int32_t)lround(ICON * scale);
    const vgdl_image *icon = vgdl_paint_icon(painter, type, side);
    if (!icon) {
        return false;
    }
    vgdl_draw_image(image, icon, (vgdl_box){floor(at.x), floor(at.y - side / 2.0), side, side});
    at.x += (ICON + SPACE) * scale;
    at.x += vgdl_draw_text(image, at, name_style(scale), painter->description->types[type].name) +
            SPACE * scale;
    vgdl_draw_text(image, at, role_style(scale), vgdl_legend_role(painter, type));
    return true;
}

vgdl_status vgdl_paint_legend(vgdl_painter *painter, vgdl_image *image, vgdl_box box,
                              double scale) {
    int32_t rows = (int32_t)box.height / row_height(scale), next = 0;
    for (int32_t line = 0; line < rows; line++) {
        row filled = fill_row(painter, next, box.width, scale);
        bool overflows = line == rows - 1 && filled.end < painter->legend_count;
        if (overflows) {
            filled = fill_row(painter, next, box.width - REMAINDER * scale, scale);
            filled.width += REMAINDER * scale;
        }
        vgdl_xy at = {box.x + (box.width - filled.width) / 2,
                      box.y + (line + 0.5) * row_height(scale)};
        for (; next < filled.end; next++) {
            if (!paint_entry(painter, image, painter->legend_types[next], at, scale)) {
                return VGDL_ERROR_MEMORY;
            }
            at.x += entry_width(painter, painter->legend_types[next], scale) + GAP * scale;
        }
        if (overflows) {
            char remainder[32];
            snprintf(remainder, sizeof remainder, "+%d more", painter->legend_count - next);
            vgdl_draw_text(image, at, role_style(scale), remainder);
        }
    }
    return VGDL_OK;
}

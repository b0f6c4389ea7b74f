/* The legend: an icon, a name and a role for each type, flowing in centred rows. */
#include "viewer/board/painter.h"

#include <stdio.h>
#include <string.h>

enum {
    ICON = 22,
    ROW = 28,
    SPACE = 6,
    GAP = 16,
    REMAINDER = 70 /* room for "+12 more" */
};

static vgdl_text_style name_style(void) {
    return (vgdl_text_style){13, vgdl_rgb(VGDL_THEME_TEXT), .max_width = 140};
}

static vgdl_text_style role_style(void) {
    return (vgdl_text_style){12, vgdl_rgb(VGDL_THEME_FAINT), .max_width = 140};
}

/* "" if the name says it already. */
static const char *role_of(const vgdl_painter *painter, int32_t type) {
    const char *role = painter->styles[type].role;
    return strstr(painter->description->types[type].name, role) ? "" : role;
}

static double entry_width(const vgdl_painter *painter, int32_t type) {
    const char *role = role_of(painter, type);
    return ICON + SPACE + vgdl_text_width(name_style(), painter->description->types[type].name) +
           (*role ? SPACE + vgdl_text_width(role_style(), role) : 0);
}

typedef struct row {
    int32_t end;
    double width;
} row;

static row fill_row(const vgdl_painter *painter, int32_t first, double room) {
    row filled = {first, -GAP};
    while (filled.end < painter->legend_count) {
        double wider = filled.width + GAP + entry_width(painter, painter->legend_types[filled.end]);
        if (wider > room && filled.end > first) {
            break;
        }
        filled = (row){filled.end + 1, wider};
    }
    return filled;
}

int32_t vgdl_legend_height(const vgdl_painter *painter, int32_t width, int32_t max_rows) {
    int32_t rows = 0;
    for (int32_t first = 0; first < painter->legend_count && rows < max_rows; rows++) {
        first = fill_row(painter, first, width).end;
    }
    return rows * ROW;
}

static bool paint_entry(vgdl_painter *painter, vgdl_image *image, int32_t type, vgdl_xy at) {
    const vgdl_image *icon = vgdl_paint_icon(painter, type, ICON);
    if (!icon) {
        return false;
    }
    vgdl_draw_image(image, icon,
                    (vgdl_box){(int32_t)at.x, (int32_t)(at.y - ICON / 2.0), ICON, ICON});
    at.x += ICON + SPACE;
    at.x += vgdl_draw_text(image, at, name_style(), painter->description->types[type].name) + SPACE;
    vgdl_draw_text(image, at, role_style(), role_of(painter, type));
    return true;
}

vgdl_status vgdl_paint_legend(vgdl_painter *painter, vgdl_image *image, vgdl_box box) {
    int32_t rows = (int32_t)(box.height / ROW), next = 0;
    for (int32_t line = 0; line < rows; line++) {
        row filled = fill_row(painter, next, box.width);
        bool overflows = line == rows - 1 && filled.end < painter->legend_count;
        if (overflows) {
            filled = fill_row(painter, next, box.width - REMAINDER);
            filled.width += REMAINDER;
        }
        vgdl_xy at = {box.x + (box.width - filled.width) / 2, box.y + (line + 0.5) * ROW};
        for (; next < filled.end; next++) {
            if (!paint_entry(painter, image, painter->legend_types[next], at)) {
                return VGDL_ERROR_MEMORY;
            }
            at.x += entry_width(painter, painter->legend_types[next]) + GAP;
        }
        if (overflows) {
            char remainder[32];
            snprintf(remainder, sizeof remainder, "+%d more", painter->legend_count - next);
            vgdl_draw_text(image, at, role_style(), remainder);
        }
    }
    return VGDL_OK;
}

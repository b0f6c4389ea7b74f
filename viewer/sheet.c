/* Contact sheets. A column is as wide as its widest picture and a row as high as its highest. */
#include "support/numbers.h"
#include "support/report.h"
#include "viewer/draw.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    GAP = 20,
    TITLE_HEIGHT = 40,
    LINE_HEIGHT = 20,
    NARROWEST_COLUMN = 140
};

typedef struct layout {
    const vgdl_sheet_item *items;
    int32_t count, columns;
} layout;

static int32_t column_width(const layout *plan, int32_t column) {
    int32_t width = 0;
    for (int32_t i = column; i < plan->count; i += plan->columns) {
        width = vgdl_max(width, plan->items[i].image.width);
        width = vgdl_max(width, plan->items[i].caption ? NARROWEST_COLUMN : 0);
    }
    return width;
}

typedef struct row_size {
    int32_t pictures, captions;
} row_size;

static row_size measure_row(const layout *plan, int32_t first) {
    row_size size = {0, 0};
    for (int32_t i = first; i < vgdl_min(first + plan->columns, plan->count); i++) {
        const char *caption = plan->items[i].caption;
        int32_t lines = !caption ? 0 : strchr(caption, '\n') ? 2 : 1;
        size.pictures = vgdl_max(size.pictures, plan->items[i].image.height);
        size.captions = vgdl_max(size.captions, lines * LINE_HEIGHT);
    }
    return size;
}

static vgdl_xy measure(const layout *plan) {
    vgdl_xy size = {GAP, GAP};
    for (int32_t column = 0; column < plan->columns; column++) {
        size.x += column_width(plan, column) + GAP;
    }
    for (int32_t first = 0; first < plan->count; first += plan->columns) {
        row_size row = measure_row(plan, first);
        size.y += row.pictures + row.captions + GAP;
    }
    return size;
}

/* Near 16:10, with few empty places. */
static int32_t choose_columns(layout plan) {
    int32_t best = 1;
    double min = INFINITY;
    for (plan.columns = 1; plan.columns <= vgdl_min(plan.count, 128); plan.columns++) {
        vgdl_xy size = measure(&plan);
        int32_t empty = (plan.columns - plan.count % plan.columns) % plan.columns;
        double fault = fabs(log(size.x / size.y / 1.6)) + 2.0 * empty / plan.count;
        if (fault < min) {
            min = fault;
            best = plan.columns;
        }
    }
    return best;
}

static void draw_item(vgdl_image *sheet, const vgdl_sheet_item *item, vgdl_box place) {
    const vgdl_image *image = &item->image;
    vgdl_draw_image(sheet, image,
                    (vgdl_box){place.x + floor((place.width - image->width) / 2),
                               place.y + place.height - image->height, image->width,
                               image->height});
    if (!item->caption) {
        return;
    }
    char first[256];
    size_t length = strcspn(item->caption, "\n");
    snprintf(first, sizeof first, "%.*s", (int)length, item->caption);
    vgdl_text_style style = {14, vgdl_rgb(VGDL_THEME_TEXT), VGDL_ALIGN_CENTRE,
                             .max_width = place.width + GAP / 2.0};
    vgdl_xy at = {place.x + place.width / 2, place.y + place.height + LINE_HEIGHT * 0.75};
    vgdl_draw_text(sheet, at, style, first);
    if (item->caption[length]) {
        style.size = 13;
        style.color = vgdl_rgb(VGDL_THEME_FAINT);
        vgdl_draw_text(sheet, (vgdl_xy){at.x, at.y + LINE_HEIGHT}, style,
                       item->caption + length + 1);
    }
}

static void draw_column(vgdl_image *sheet, const layout *plan, int32_t column, vgdl_box place) {
    for (int32_t first = 0; first + column < plan->count; first += plan->columns) {
        row_size row = measure_row(plan, first);
        place.height = row.pictures;
        draw_item(sheet, &plan->items[first + column], place);
        place.y += row.pictures + row.captions + GAP;
    }
}

vgdl_status vgdl_render_sheet(const vgdl_sheet_item *items, int32_t count, int32_t columns,
                              const char *title, vgdl_image *sheet, vgdl_diagnostics *diagnostics) {
    *sheet = (vgdl_image){0};
    if (count < 1) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, NULL, "a sheet needs a picture");
    }
    layout plan = {items, count, 0};
    plan.columns = columns > 0 ? vgdl_min(columns, count) : choose_columns(plan);
    vgdl_xy size = measure(&plan);
    double top = title ? TITLE_HEIGHT : 0;
    vgdl_status status = vgdl_image_create(sheet, (int32_t)fmin(size.x, INT32_MAX),
                                           (int32_t)fmin(size.y + top, INT32_MAX),
                                           vgdl_rgb(VGDL_THEME_PAGE), diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    if (title) {
        vgdl_text_style style = {22, vgdl_rgb(VGDL_THEME_TEXT), .bold = true,
                                 .max_width = size.x - 2 * GAP};
        vgdl_draw_text(sheet, (vgdl_xy){GAP, (GAP + TITLE_HEIGHT) / 2.0}, style, title);
    }
    vgdl_box place = {.x = GAP, .y = GAP + top};
    for (int32_t column = 0; column < plan.columns; column++) {
        place.width = column_width(&plan, column);
        draw_column(sheet, &plan, column, place);
        place.x += place.width + GAP;
    }
    return VGDL_OK;
}

/* Builds one HTML page that needs no script and no other file. Every string is taken as text, never
 * as markup. As with any buffer, check `failed` at the end. */
#ifndef VGDL_VIEWER_REPORT_PAGE_H
#define VGDL_VIEWER_REPORT_PAGE_H

#include "support/buffer.h"

void vgdl_page_begin(vgdl_buffer *page, const char *title);
void vgdl_page_end(vgdl_buffer *page);

/* Appends text with the characters of markup escaped. */
void vgdl_page_text(vgdl_buffer *page, const char *text);

/* `note` may be NULL. What follows, up to vgdl_page_end_section, is laid out in columns. */
void vgdl_page_begin_section(vgdl_buffer *page, const char *heading, const char *note);
void vgdl_page_end_section(vgdl_buffer *page);

/* A panel in a section. Each run has a colour, by its number from 0; -1 is none. */
void vgdl_page_begin_panel(vgdl_buffer *page, const char *heading, int32_t run);
void vgdl_page_end_panel(vgdl_buffer *page);

/* A panel as wide as the page, with a <figure> on the left. What follows vgdl_page_begin_text
 * stands on its right. `place` is shown faintly after the heading. */
void vgdl_page_begin_card(vgdl_buffer *page, const char *heading, const char *place, int32_t run);
void vgdl_page_begin_text(vgdl_buffer *page, const char *heading);
void vgdl_page_end_card(vgdl_buffer *page);

/* What follows is folded away under a label. */
void vgdl_page_begin_fold(vgdl_buffer *page, const char *label);
void vgdl_page_end_fold(vgdl_buffer *page);

/* An item for each line. */
void vgdl_page_list(vgdl_buffer *page, const char *lines);

/* A faint paragraph. */
void vgdl_page_note(vgdl_buffer *page, const char *text);

/* A paragraph for each line. */
void vgdl_page_lines(vgdl_buffer *page, const char *lines);

/* Text as it is, folded away under a label. */
void vgdl_page_listing(vgdl_buffer *page, const char *label, const char *text);

void vgdl_page_gif(vgdl_buffer *page, const void *bytes, size_t length, const char *description);

/* `width` is in the page's pixels. */
void vgdl_page_png(vgdl_buffer *page, const void *bytes, size_t length, int32_t width,
                   const char *description);

/* `cells` go row by row. The first row names the runs and the first column the facts. */
void vgdl_page_table(vgdl_buffer *page, const char *const *cells, int32_t rows, int32_t columns);

typedef struct vgdl_bar {
    const char *label;
    const char *meaning; /* shown on hovering, or NULL */
    double value;
    double share; /* of the bar that is filled, from 0 to 1 */
} vgdl_bar;

void vgdl_page_bars(vgdl_buffer *page, const vgdl_bar *bars, int32_t count);

/* ---- chart.c ---- */

typedef enum vgdl_chart_kind {
    VGDL_CHART_STEPS, /* each value holds until the next x */
    VGDL_CHART_DOTS,
    VGDL_CHART_HISTOGRAM /* of the x values, as shares of each series */
} vgdl_chart_kind;

typedef struct vgdl_chart_point {
    double x, y;
} vgdl_chart_point;

typedef struct vgdl_chart_series {
    const char *label;
    vgdl_chart_point *points; /* those that are not finite are left out */
    size_t count;
} vgdl_chart_series;

typedef struct vgdl_chart {
    vgdl_chart_kind kind;
    const char *title, *x_label, *y_label;
    bool log_x;
    bool from_zero;                  /* the y axis includes 0 */
    const vgdl_chart_series *series; /* one for each run */
    int32_t series_count;
    const char *note; /* says what is measured; or NULL */
} vgdl_chart;

/* A whole panel; nothing if there is no point to show. */
void vgdl_page_chart(vgdl_buffer *page, const vgdl_chart *chart);

/* The style class that colours a run. */
int32_t vgdl_page_colour(int32_t run);

#endif

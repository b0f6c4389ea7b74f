/* Charts as inline SVG. */
#include "viewer/report/page.h"

#include <math.h>

enum {
    WIDTH = 400,
    HEIGHT = 250,
    LEFT = 56,
    RIGHT = WIDTH - 16,
    TOP = 8,
    BOTTOM = HEIGHT - 38,
    BINS = 20,
    MAX_TICKS = 8
};

/* On a logarithmic axis, all but `log` are powers of ten. */
typedef struct axis {
    double low, high, step;
    bool log;
} axis;

typedef struct frame {
    axis x, y;
} frame;

static const double min_logged = 0.001;
static const double largest_shown = 1e100;

static double along(const axis *line, double value) {
    return line->log ? log10(fmax(value, min_logged)) : value;
}

static bool is_shown(vgdl_chart_point point) {
    return fabs(point.x) < largest_shown && fabs(point.y) < largest_shown;
}

static void include(axis *line, double value) {
    line->low = fmin(line->low, along(line, value));
    line->high = fmax(line->high, along(line, value));
}

/* Widens the axis to round numbers, with a step of 1, 2 or 5 times a power of ten. */
static void round_out(axis *line) {
    if (line->high - line->low <= 1e-9 * fmax(1, fabs(line->high))) {
        double margin = line->low == 0 ? 1 : fabs(line->low) / 10;
        line->high += margin;
        line->low -= line->low == 0 ? 0 : margin;
    }
    double rough = (line->high - line->low) / 5;
    double power = pow(10, floor(log10(rough)));
    line->step = power * (rough > 5 * power ? 10 : rough > 2 * power ? 5 : rough > power ? 2 : 1);
    line->step = line->log ? ceil(line->step) : line->step;
    line->low = floor(line->low / line->step) * line->step;
    line->high = ceil(line->high / line->step) * line->step;
}

static double place(const axis *line, double position, double from, double to) {
    return from + (position - line->low) / (line->high - line->low) * (to - from);
}

static double across(const frame *plot, double x) {
    return place(&plot->x, along(&plot->x, x), LEFT, RIGHT);
}

static double up(const frame *plot, double y) {
    return place(&plot->y, y, BOTTOM, TOP);
}

/* Per cent of the series in each bin. */
static void count_bins(const axis *x, const vgdl_chart_series *series, double shares[BINS]) {
    for (size_t i = 0; i < series->count; i++) {
        if (is_shown(series->points[i])) {
            int bin = (int)place(x, along(x, series->points[i].x), 0, BINS);
            shares[bin < 0 ? 0 : bin < BINS ? bin : BINS - 1] += 100.0 / (double)series->count;
        }
    }
}

/* False if there is nothing to show. */
static bool fit(const vgdl_chart *chart, frame *plot) {
    *plot = (frame){{INFINITY, -INFINITY, 0, chart->log_x}, {INFINITY, -INFINITY, 0, false}};
    for (int32_t run = 0; run < chart->series_count; run++) {
        for (size_t i = 0; i < chart->series[run].count; i++) {
            vgdl_chart_point point = chart->series[run].points[i];
            if (is_shown(point)) {
                include(&plot->x, point.x);
                include(&plot->y, chart->kind == VGDL_CHART_HISTOGRAM ? 0 : point.y);
            }
        }
    }
    if (plot->x.low > plot->x.high) {
        return false;
    }
    round_out(&plot->x);
    for (int32_t run = 0; run < chart->series_count && chart->kind == VGDL_CHART_HISTOGRAM; run++) {
        double shares[BINS] = {0};
        count_bins(&plot->x, &chart->series[run], shares);
        for (int32_t bin = 0; bin < BINS; bin++) {
            include(&plot->y, shares[bin]);
        }
    }
    if (chart->from_zero) {
        include(&plot->y, 0);
    }
    round_out(&plot->y);
    return true;
}

static void add_tick_label(vgdl_buffer *page, const axis *line, double position) {
    double value = line->log ? pow(10, position) : fabs(position) < line->step / 2 ? 0 : position;
    if (fabs(value) >= 1e6) {
        vgdl_buffer_format(page, "%gM</text>", value / 1e6);
    } else if (fabs(value) >= 1e4) {
        vgdl_buffer_format(page, "%gk</text>", value / 1e3);
    } else {
        vgdl_buffer_format(page, "%g</text>", value);
    }
}

static int32_t count_steps(const axis *line) {
    return (int32_t)fmin(MAX_TICKS, round((line->high - line->low) / line->step));
}

static void draw_axes(vgdl_buffer *page, const vgdl_chart *chart, const frame *plot) {
    for (int32_t i = 0; i <= count_steps(&plot->x); i++) {
        double position = plot->x.low + i * plot->x.step;
        double x = place(&plot->x, position, LEFT, RIGHT);
        vgdl_buffer_format(page,
                           "<line x1=\"%.1f\" x2=\"%.1f\" y1=\"%d\" y2=\"%d\"/>"
                           "<text x=\"%.1f\" y=\"%d\" text-anchor=\"middle\">",
                           x, x, TOP, BOTTOM, x, BOTTOM + 15);
        add_tick_label(page, &plot->x, position);
    }
    for (int32_t i = 0; i <= count_steps(&plot->y); i++) {
        double position = plot->y.low + i * plot->y.step;
        double y = up(plot, position);
        vgdl_buffer_format(page,
                           "<line x1=\"%d\" x2=\"%d\" y1=\"%.1f\" y2=\"%.1f\"/>"
                           "<text x=\"%d\" y=\"%.1f\" text-anchor=\"end\">",
                           LEFT, RIGHT, y, y, LEFT - 6, y + 4);
        add_tick_label(page, &plot->y, position);
    }
    vgdl_buffer_format(page, "\n<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">",
                       (LEFT + RIGHT) / 2, HEIGHT - 5);
    vgdl_page_text(page, chart->x_label);
    vgdl_buffer_format(
        page, "</text><text transform=\"translate(11 %d) rotate(-90)\" text-anchor=\"middle\">",
        (TOP + BOTTOM) / 2);
    vgdl_page_text(page, chart->y_label);
    vgdl_buffer_text(page, "</text>\n");
}

static void trace_points(vgdl_buffer *page, vgdl_chart_kind kind, const vgdl_chart_series *series,
                         const frame *plot) {
    bool begun = false;
    for (size_t i = 0; i < series->count; i++) {
        vgdl_chart_point point = series->points[i];
        if (is_shown(point)) {
            bool joined = begun && kind == VGDL_CHART_STEPS;
            vgdl_buffer_format(page, joined ? "H%.1fV%.1f" : "M%.1f %.1fh0", across(plot, point.x),
                               up(plot, point.y));
            begun = true;
        }
    }
}

static void trace_bins(vgdl_buffer *page, const vgdl_chart_series *series, const frame *plot) {
    double shares[BINS] = {0};
    count_bins(&plot->x, series, shares);
    vgdl_buffer_format(page, "M%d %d", LEFT, BOTTOM);
    for (int32_t bin = 0; bin < BINS; bin++) {
        vgdl_buffer_format(page, "V%.1fH%.1f", up(plot, shares[bin]),
                           LEFT + (bin + 1.0) * (RIGHT - LEFT) / BINS);
    }
    vgdl_buffer_format(page, "V%d", BOTTOM);
}

static bool has_points(const vgdl_chart_series *series) {
    size_t at = 0;
    while (at < series->count && !is_shown(series->points[at])) {
        at++;
    }
    return at < series->count;
}

static void add_legend(vgdl_buffer *page, const vgdl_chart *chart) {
    vgdl_buffer_text(page, "<p class=\"legend\">");
    for (int32_t run = 0; run < chart->series_count; run++) {
        if (has_points(&chart->series[run])) {
            vgdl_buffer_format(page, "<span><span class=\"key c%d\"></span>",
                               vgdl_page_colour(run));
            vgdl_page_text(page, chart->series[run].label);
            vgdl_buffer_text(page, "</span> ");
        }
    }
    vgdl_buffer_text(page, "</p>\n");
}

void vgdl_page_chart(vgdl_buffer *page, const vgdl_chart *chart) {
    static const char *const styles[] = {
        [VGDL_CHART_STEPS] = "steps", [VGDL_CHART_DOTS] = "dots", [VGDL_CHART_HISTOGRAM] = "area"};

    frame plot;
    if (!fit(chart, &plot)) {
        return;
    }
    vgdl_page_begin_panel(page, chart->title, -1);
    vgdl_buffer_format(page, "<svg role=\"img\" viewBox=\"0 0 %d %d\" aria-label=\"", WIDTH,
                       HEIGHT);
    vgdl_page_text(page, chart->title);
    vgdl_buffer_text(page, "\">\n");
    draw_axes(page, chart, &plot);
    for (int32_t run = 0; run < chart->series_count; run++) {
        const vgdl_chart_series *series = &chart->series[run];
        vgdl_buffer_format(page, "<path class=\"%s c%d\" d=\"", styles[chart->kind],
                           vgdl_page_colour(run));
        if (chart->kind != VGDL_CHART_HISTOGRAM) {
            trace_points(page, chart->kind, series, &plot);
        } else if (has_points(series)) {
            trace_bins(page, series, &plot);
        }
        vgdl_buffer_text(page, "\"/>\n");
    }
    vgdl_buffer_text(page, "</svg>\n");
    if (chart->series_count > 1) {
        add_legend(page, chart);
    }
    if (chart->note) {
        vgdl_page_note(page, chart->note);
    }
    vgdl_page_end_panel(page);
}

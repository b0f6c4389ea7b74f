/* The sections that are charts. Each has a series for every run. */
#include "cli/report/sections.h"
#include "support/memory.h"

#include <math.h>

/* Gives point `at` of a run's series, or false past the last. */
typedef bool point_source(const vgdl_record *record, size_t at, vgdl_chart_point *point);

static void add_chart(cli_report *report, vgdl_chart chart, point_source *source) {
    vgdl_chart_series *series = vgdl_allocate((size_t)report->run_count, sizeof *series);
    if (!series) {
        report->page.failed = true;
        return;
    }
    for (int32_t run = 0; run < report->run_count; run++) {
        vgdl_chart_series *line = &series[run];
        line->label = report->runs[run].folder;
        size_t capacity = 0;
        vgdl_chart_point point;
        while (!report->page.failed && source(&report->runs[run].record, line->count, &point)) {
            if (VGDL_RESERVE(line->points, capacity, line->count + 1)) {
                line->points[line->count++] = point;
            } else {
                report->page.failed = true;
            }
        }
    }
    chart.series = series;
    chart.series_count = report->run_count;
    vgdl_page_chart(&report->page, &chart);
    for (int32_t run = 0; run < report->run_count; run++) {
        vgdl_free(series[run].points);
    }
    vgdl_free(series);
}

/* ---- Progress ---- */

/* A last point carries the record on to the end of the run. */
static bool record_at(const vgdl_record *record, const vgdl_sightings *list, bool by_merit,
                      size_t at, vgdl_chart_point *point) {
    if (list->count == 0 || at > list->count) {
        return false;
    }
    const vgdl_sighting *seen = &list->items[at < list->count ? at : at - 1];
    /* Levels are in the order proposed, which is not quite the order in which they finished. */
    double seconds = at < list->count ? seen->seconds : record->spent.seconds;
    *point = (vgdl_chart_point){at > 0 ? fmax(seconds, point->x) : seconds,
                                by_merit ? seen->merit : seen->fitness};
    return true;
}

static bool best_fitness(const vgdl_record *record, size_t at, vgdl_chart_point *point) {
    return record_at(record, &record->fitter, false, at, point);
}

static bool best_merit(const vgdl_record *record, size_t at, vgdl_chart_point *point) {
    return record_at(record, &record->worthier, true, at, point);
}

static bool winnable_so_far(const vgdl_record *record, size_t at, vgdl_chart_point *point) {
    if (at < record->moment_count) {
        *point =
            (vgdl_chart_point){record->history[at].seconds, (double)record->history[at].winnable};
    }
    return at < record->moment_count;
}

void cli_report_progress(cli_report *report) {
    vgdl_page_begin_section(&report->page, "Progress",
                            "Fitness is worked out anew on the final scale, which runs of the same "
                            "game share. Only winnable levels count.");
    vgdl_chart chart = {.kind = VGDL_CHART_STEPS, .x_label = "seconds", .log_x = true};
    chart.title = "Highest fitness so far";
    chart.y_label = "fitness";
    add_chart(report, chart, best_fitness);
    chart.title = "Highest merit so far, by the method's own measure";
    chart.y_label = "merit";
    add_chart(report, chart, best_merit);
    chart.title = "Winnable levels so far";
    chart.y_label = "levels";
    chart.log_x = false;
    chart.from_zero = true;
    add_chart(report, chart, winnable_so_far);
    vgdl_page_end_section(&report->page);
}

/* ---- Spread ---- */

static bool sampled_fitness(const vgdl_record *record, size_t at, vgdl_chart_point *point) {
    if (at < record->sample.count) {
        *point = (vgdl_chart_point){record->sample.items[at].fitness, 0};
    }
    return at < record->sample.count;
}

static bool sampled_merit(const vgdl_record *record, size_t at, vgdl_chart_point *point) {
    if (at < record->sample.count) {
        *point = (vgdl_chart_point){record->sample.items[at].merit, 0};
    }
    return at < record->sample.count && record->worthier.count > 0;
}

static double factor_of(const vgdl_sighting *seen, vgdl_factor factor) {
    return vgdl_has_factor(&seen->evaluation, factor) ? seen->evaluation.factors[factor] : NAN;
}

static bool size_and_length(const vgdl_record *record, size_t at, vgdl_chart_point *point) {
    if (at < record->sample.count) {
        const vgdl_sighting *seen = &record->sample.items[at];
        double length = factor_of(seen, VGDL_FACTOR_SOLUTION_LENGTH);
        *point = (vgdl_chart_point){seen->area,
                                    length > 0 ? length : factor_of(seen, VGDL_FACTOR_TICKS)};
    }
    return at < record->sample.count;
}

static bool danger_and_score(const vgdl_record *record, size_t at, vgdl_chart_point *point) {
    if (at < record->sample.count) {
        const vgdl_sighting *seen = &record->sample.items[at];
        *point = (vgdl_chart_point){factor_of(seen, VGDL_FACTOR_DANGER),
                                    factor_of(seen, VGDL_FACTOR_SCORE)};
    }
    return at < record->sample.count;
}

static void add_verdicts(cli_report *report, int32_t run) {
    const vgdl_record *record = &report->runs[run].record;
    vgdl_bar bars[VGDL_MAX_VERDICTS];
    for (int32_t i = 0; i < record->verdict_count; i++) {
        double count = (double)record->verdicts[i].count;
        bars[i] = (vgdl_bar){record->verdicts[i].verdict, NULL, count,
                             count / fmax(1, (double)record->spent.evaluations)};
    }
    vgdl_page_begin_panel(&report->page, report->runs[run].folder, run);
    vgdl_page_bars(&report->page, bars, record->verdict_count);
    vgdl_page_end_panel(&report->page);
}

void cli_report_spread(cli_report *report) {
    vgdl_page_begin_section(&report->page, "The spread of what was found",
                            "From a random sample of up to 1,000 winnable levels of each run.");
    add_chart(report,
              (vgdl_chart){.kind = VGDL_CHART_HISTOGRAM,
                           .title = "Fitness",
                           .x_label = "fitness",
                           .y_label = "% of winnable levels"},
              sampled_fitness);
    add_chart(report,
              (vgdl_chart){.kind = VGDL_CHART_HISTOGRAM,
                           .title = "Merit, by the method's own measure",
                           .x_label = "merit",
                           .y_label = "% of winnable levels"},
              sampled_merit);
    add_chart(report,
              (vgdl_chart){.kind = VGDL_CHART_DOTS,
                           .title = "Size and length of play",
                           .x_label = "cells",
                           .y_label = "ticks",
                           .from_zero = true},
              size_and_length);
    add_chart(report,
              (vgdl_chart){.kind = VGDL_CHART_DOTS,
                           .title = "Danger and score",
                           .x_label = "share of random rollouts that die",
                           .y_label = "score"},
              danger_and_score);
    vgdl_page_end_section(&report->page);

    vgdl_page_begin_section(&report->page, "What became of the levels tried", NULL);
    for (int32_t run = 0; run < report->run_count; run++) {
        add_verdicts(report, run);
    }
    vgdl_page_end_section(&report->page);
}

/* ---- Costs ---- */

static bool megabytes_at(const vgdl_record *record, bool of_memory, size_t at,
                         vgdl_chart_point *point) {
    if (at < record->moment_count) {
        const vgdl_run_moment *moment = &record->history[at];
        int64_t bytes = of_memory ? moment->peak_memory_bytes : moment->database_bytes;
        *point = (vgdl_chart_point){moment->seconds, (double)bytes / 1e6};
    }
    return at < record->moment_count;
}

static bool memory(const vgdl_record *record, size_t at, vgdl_chart_point *point) {
    return megabytes_at(record, true, at, point);
}

static bool database(const vgdl_record *record, size_t at, vgdl_chart_point *point) {
    return megabytes_at(record, false, at, point);
}

void cli_report_costs(cli_report *report) {
    vgdl_page_begin_section(&report->page, "Memory and disk", NULL);
    vgdl_chart chart = {
        .kind = VGDL_CHART_STEPS, .x_label = "seconds", .y_label = "MB", .from_zero = true};
    chart.title = "Peak memory of the process";
    add_chart(report, chart, memory);
    chart.title = "Size of run.db";
    add_chart(report, chart, database);
    vgdl_page_end_section(&report->page);
}

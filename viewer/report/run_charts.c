/* The sections that are charts. Each has a series for every run. */
#include "support/memory.h"
#include "viewer/report/sections.h"

#include <math.h>

/* Gives point `at` of a run's series, or false past the last. */
typedef bool point_source(const vgdl_saved_run *run, int32_t at, vgdl_chart_point *point);

static void add_chart(vgdl_run_report *report, vgdl_chart chart, point_source *source) {
    vgdl_chart_series *series = vgdl_allocate((size_t)report->run_count, sizeof *series);
    if (!series) {
        report->page.failed = true;
        return;
    }
    for (int32_t run = 0; run < report->run_count; run++) {
        vgdl_chart_series *line = &series[run];
        line->label = vgdl_report_label(report, run);
        size_t capacity = 0;
        vgdl_chart_point point;
        while (!report->page.failed && source(report->runs[run], (int32_t)line->count, &point)) {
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

/* A last point carries the best value on to the end of the run. */
static bool best_at(const vgdl_saved_run *run, vgdl_found_list list, int32_t at,
                    vgdl_chart_point *point) {
    const vgdl_found_level *found = vgdl_saved_run_found_at(run, list, at);
    const vgdl_found_level *level = found ? found : vgdl_saved_run_found_at(run, list, at - 1);
    if (!level) {
        return false;
    }
    /* Levels are in the order proposed, which is not quite the order in which they finished. */
    double seconds = found ? found->seconds : vgdl_saved_run_summary(run)->seconds;
    *point = (vgdl_chart_point){at > 0 ? fmax(seconds, point->x) : seconds,
                                list == VGDL_FOUND_BEST_MERIT ? level->merit : level->fitness};
    return true;
}

static bool best_fitness(const vgdl_saved_run *run, int32_t at, vgdl_chart_point *point) {
    return best_at(run, VGDL_FOUND_BEST_FITNESS, at, point);
}

static bool best_merit(const vgdl_saved_run *run, int32_t at, vgdl_chart_point *point) {
    return best_at(run, VGDL_FOUND_BEST_MERIT, at, point);
}

static bool winnable_so_far(const vgdl_saved_run *run, int32_t at, vgdl_chart_point *point) {
    const vgdl_run_snapshot *snapshot = vgdl_saved_run_history_at(run, at);
    if (snapshot) {
        *point = (vgdl_chart_point){snapshot->seconds, (double)snapshot->winnable};
    }
    return snapshot != NULL;
}

void vgdl_report_progress_charts(vgdl_run_report *report) {
    vgdl_page_begin_section(&report->page, "How quality rose with time",
                            "Only levels that can be won count.");
    vgdl_chart chart = {.kind = VGDL_CHART_STEPS, .x_label = "seconds", .log_x = true};
    chart.title = "Highest rating so far";
    chart.y_label = "rating, in points";
    chart.note = "The rating is the generator's own. A level gains points for each rule and kind "
                 "of piece that matters to its win, for threats and for rooms. It loses them for "
                 "idle pieces, unused floor and a win that takes no thought.";
    add_chart(report, chart, best_merit);
    chart.title = "Highest fitness so far";
    chart.y_label = "fitness";
    chart.note = "Fitness grades a level by how agents play it, such as by how much better a "
                 "strong one does than weak ones. It is worked out anew on the final scale, which "
                 "runs of the same game share.";
    add_chart(report, chart, best_fitness);
    chart.note = NULL;
    chart.title = "Winnable levels so far";
    chart.y_label = "levels";
    chart.log_x = false;
    chart.from_zero = true;
    add_chart(report, chart, winnable_so_far);
    vgdl_page_end_section(&report->page);
}

/* ---- Spread ---- */

static bool sampled_fitness(const vgdl_saved_run *run, int32_t at, vgdl_chart_point *point) {
    const vgdl_found_level *level = vgdl_saved_run_found_at(run, VGDL_FOUND_SAMPLE, at);
    if (level) {
        *point = (vgdl_chart_point){level->fitness, 0};
    }
    return level != NULL;
}

static bool sampled_merit(const vgdl_saved_run *run, int32_t at, vgdl_chart_point *point) {
    const vgdl_found_level *level = vgdl_saved_run_found_at(run, VGDL_FOUND_SAMPLE, at);
    if (level) {
        *point = (vgdl_chart_point){level->merit, 0};
    }
    return level && vgdl_saved_run_found_at(run, VGDL_FOUND_BEST_MERIT, 0);
}

static double factor_of(const vgdl_found_level *level, vgdl_factor factor) {
    return vgdl_has_factor(&level->evaluation, factor) ? level->evaluation.factors[factor] : NAN;
}

static bool size_and_length(const vgdl_saved_run *run, int32_t at, vgdl_chart_point *point) {
    const vgdl_found_level *level = vgdl_saved_run_found_at(run, VGDL_FOUND_SAMPLE, at);
    if (level) {
        double length = factor_of(level, VGDL_FACTOR_SOLUTION_LENGTH);
        *point = (vgdl_chart_point){level->area,
                                    length > 0 ? length : factor_of(level, VGDL_FACTOR_TICKS)};
    }
    return level != NULL;
}

static bool danger_and_score(const vgdl_saved_run *run, int32_t at, vgdl_chart_point *point) {
    const vgdl_found_level *level = vgdl_saved_run_found_at(run, VGDL_FOUND_SAMPLE, at);
    if (level) {
        *point = (vgdl_chart_point){factor_of(level, VGDL_FACTOR_DANGER),
                                    factor_of(level, VGDL_FACTOR_SCORE)};
    }
    return level != NULL;
}

static void add_verdicts(vgdl_run_report *report, int32_t at) {
    const vgdl_saved_run *run = report->runs[at];
    double tried = fmax(1, (double)vgdl_saved_run_summary(run)->evaluations);
    vgdl_bar *bars = NULL;
    size_t capacity = 0;
    int32_t count = 0;
    int64_t levels = 0;
    for (const char *verdict; (verdict = vgdl_saved_run_verdict_at(run, count, &levels)); count++) {
        if (!VGDL_RESERVE(bars, capacity, (size_t)count + 1)) {
            report->page.failed = true;
            break;
        }
        bars[count] = (vgdl_bar){verdict, NULL, (double)levels, (double)levels / tried};
    }
    vgdl_page_begin_panel(&report->page, vgdl_report_label(report, at), at);
    vgdl_page_bars(&report->page, bars, count);
    vgdl_page_end_panel(&report->page);
    vgdl_free(bars);
}

void vgdl_report_spread(vgdl_run_report *report) {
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
                           .title = "Rating",
                           .x_label = "rating, in points",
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
                           .x_label = "chance that random moves kill",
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

static bool megabytes_at(const vgdl_saved_run *run, bool of_memory, int32_t at,
                         vgdl_chart_point *point) {
    const vgdl_run_snapshot *snapshot = vgdl_saved_run_history_at(run, at);
    if (snapshot) {
        int64_t bytes = of_memory ? snapshot->peak_memory_bytes : snapshot->database_bytes;
        *point = (vgdl_chart_point){snapshot->seconds, (double)bytes / 1e6};
    }
    return snapshot != NULL;
}

static bool memory(const vgdl_saved_run *run, int32_t at, vgdl_chart_point *point) {
    return megabytes_at(run, true, at, point);
}

static bool database(const vgdl_saved_run *run, int32_t at, vgdl_chart_point *point) {
    return megabytes_at(run, false, at, point);
}

void vgdl_report_costs(vgdl_run_report *report) {
    vgdl_page_begin_section(&report->page, "Memory and disk", NULL);
    vgdl_chart chart = {
        .kind = VGDL_CHART_STEPS, .x_label = "seconds", .y_label = "MB", .from_zero = true};
    chart.title = "Most memory in use";
    add_chart(report, chart, memory);
    chart.title = "Size of the run's database";
    add_chart(report, chart, database);
    vgdl_page_end_section(&report->page);
}

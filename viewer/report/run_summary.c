/* The table of facts, and each run's settings. */
#include "support/memory.h"
#include "viewer/report/sections.h"

#include <inttypes.h>
#include <string.h>

static const char *const facts[] = {
    "",     "Game",     "Method",       "Fitness",  "Seed",           "State",
    "Time", "CPU time", "Levels tried", "Winnable", "First winnable", "Highest fitness",
};

static char *duration(double seconds) {
    return seconds < 120    ? vgdl_format("%.3g s", seconds)
           : seconds < 7200 ? vgdl_format("%.1f min", seconds / 60)
                            : vgdl_format("%.2f h", seconds / 3600);
}

static char *state(const vgdl_run_summary *run) {
    static const char *const names[] = {[VGDL_RUN_RUNNING] = "running when last saved",
                                        [VGDL_RUN_FINISHED] = "finished",
                                        [VGDL_RUN_INTERRUPTED] = "interrupted; can be resumed",
                                        [VGDL_RUN_CUT_OFF] = "cut off; can be resumed"};
    return run->starts > 1
               ? vgdl_format("%s (started %" PRId64 " times)", names[run->state], run->starts)
               : vgdl_copy_text(names[run->state]);
}

/* A new string for each of the facts. */
static void describe(const vgdl_saved_run *saved, char *column[VGDL_COUNT_OF(facts)]) {
    const vgdl_run_summary *run = vgdl_saved_run_summary(saved);
    const vgdl_found_level *fittest = NULL;
    for (int32_t i = 0; vgdl_saved_run_found_at(saved, VGDL_FOUND_BEST_FITNESS, i); i++) {
        fittest = vgdl_saved_run_found_at(saved, VGDL_FOUND_BEST_FITNESS, i);
    }
    char **cell = column;
    *cell++ = vgdl_copy_text(run->folder);
    *cell++ = vgdl_copy_text(run->name);
    *cell++ = vgdl_copy_text(run->method);
    *cell++ = vgdl_copy_text(run->fitness ? run->fitness : "the method's own merit");
    *cell++ = vgdl_format("%" PRId64, run->seed);
    *cell++ = state(run);
    *cell++ = duration(run->seconds);
    *cell++ = duration(run->cpu_seconds);
    *cell++ = vgdl_format("%" PRId64 " (%.1f a second)", run->evaluations,
                          run->seconds > 0 ? (double)run->evaluations / run->seconds : 0);
    *cell++ = vgdl_format(
        "%" PRId64 " (%.1f%%)", run->winnable,
        run->evaluations > 0 ? 100 * (double)run->winnable / (double)run->evaluations : 0);
    *cell++ =
        run->first_win_seconds >= 0 ? duration(run->first_win_seconds) : vgdl_copy_text("none");
    *cell = fittest ? vgdl_format("%.3f", fittest->fitness) : vgdl_copy_text("not measured");
}

void vgdl_report_summary(vgdl_run_report *report) {
    size_t rows = VGDL_COUNT_OF(facts);
    size_t columns = (size_t)report->run_count + 1;
    char **cells = (char **)vgdl_allocate(rows * columns, sizeof *cells);
    if (!cells) {
        report->page.failed = true;
        return;
    }
    for (size_t at = 0; at < columns; at++) {
        char *column[VGDL_COUNT_OF(facts)] = {0};
        if (at > 0) {
            describe(report->runs[at - 1], column);
        }
        for (size_t row = 0; row < rows; row++) {
            cells[row * columns + at] = at > 0 ? column[row] : vgdl_copy_text(facts[row]);
            report->page.failed |= !cells[row * columns + at];
        }
    }
    if (!report->page.failed) {
        vgdl_page_table(&report->page, (const char *const *)cells, (int32_t)rows, (int32_t)columns);
    }
    for (size_t i = 0; i < rows * columns; i++) {
        vgdl_free(cells[i]);
    }
    vgdl_free((void *)cells);
}

static void add_settings(vgdl_buffer *page, const vgdl_saved_run *run) {
    vgdl_buffer lines = {0};
    const char *name = NULL;
    const char *text = NULL;
    for (int32_t i = 0; (name = vgdl_saved_run_setting_at(run, i, &text)); i++) {
        if (strchr(text, '\n')) {
            vgdl_page_listing(page, name, text);
        } else if (*text && strcmp(text, "0") != 0) {
            vgdl_buffer_format(&lines, "%s: %s\n", name, text);
        }
    }
    page->failed |= lines.failed;
    vgdl_page_listing(page, "options", lines.data ? lines.data : "");
    vgdl_buffer_clear(&lines);
}

void vgdl_report_settings(vgdl_run_report *report) {
    vgdl_page_begin_section(&report->page, "Settings", NULL);
    for (int32_t run = 0; run < report->run_count; run++) {
        vgdl_page_begin_panel(&report->page, vgdl_report_label(report, run), run);
        add_settings(&report->page, report->runs[run]);
        vgdl_page_end_panel(&report->page);
    }
    vgdl_page_end_section(&report->page);
}

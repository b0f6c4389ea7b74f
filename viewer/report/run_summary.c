/* The table of facts, and each run's settings. */
#include "support/memory.h"
#include "viewer/report/labels.h"
#include "viewer/report/sections.h"

#include <inttypes.h>
#include <string.h>

static const char *const facts[] = {
    "",     "Game",     "Method",       "Ranked by", "Seed",           "State",
    "Time", "CPU time", "Levels tried", "Winnable",  "First winnable", "Highest fitness",
};

static char *duration(double seconds) {
    vgdl_buffer text = {0};
    vgdl_write_duration(&text, seconds);
    return vgdl_buffer_take(&text);
}

static char *ranking(const vgdl_run_summary *run) {
    const vgdl_fitness *fitness = run->fitness ? vgdl_find_fitness(run->fitness) : NULL;
    return fitness ? vgdl_format("fitness: %s", fitness->meaning)
                   : vgdl_copy_text("the generator's own rating");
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
    *cell++ = ranking(run);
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
        vgdl_page_begin_section(&report->page, columns > 2 ? "The runs" : "The run", NULL);
        vgdl_page_table(&report->page, (const char *const *)cells, (int32_t)rows, (int32_t)columns);
        vgdl_page_end_section(&report->page);
    }
    for (size_t i = 0; i < rows * columns; i++) {
        vgdl_free(cells[i]);
    }
    vgdl_free((void *)cells);
}

/* The rules get their line numbers, by which the reasons for a level name them. */
static void add_listing(vgdl_buffer *page, const char *name, const char *text) {
    vgdl_buffer label = {0}, numbered = {0};
    vgdl_write_setting_label(&label, name);
    const char *rest = strcmp(name, "game") == 0 ? text : "";
    for (int32_t line = 1; *rest; line++) {
        size_t length = strcspn(rest, "\n");
        vgdl_buffer_format(&numbered, "%3d  %.*s\n", line, (int)length, rest);
        rest += length + (rest[length] == '\n');
    }
    page->failed |= label.failed || numbered.failed;
    vgdl_page_listing(page, label.data ? label.data : "", numbered.data ? numbered.data : text);
    vgdl_buffer_clear(&numbered);
    vgdl_buffer_clear(&label);
}

static void add_settings(vgdl_buffer *page, const vgdl_saved_run *run) {
    vgdl_buffer lines = {0};
    const char *name = NULL;
    const char *text = NULL;
    bool has_parameters = false;
    for (int32_t i = 0; (name = vgdl_saved_run_setting_at(run, i, &text)); i++) {
        has_parameters |= strcmp(name, "params") == 0 && *text;
        bool applies = has_parameters || strcmp(name, "params_name") != 0;
        if (strchr(text, '\n')) {
            add_listing(page, name, text);
        } else if (*text && strcmp(text, "0") != 0 && applies) {
            vgdl_write_setting_label(&lines, name);
            vgdl_buffer_text(&lines, ": ");
            vgdl_write_setting_value(&lines, name, text);
            vgdl_buffer_text(&lines, "\n");
        }
    }
    page->failed |= lines.failed;
    vgdl_page_begin_fold(page, "Options");
    vgdl_page_list(page, lines.data ? lines.data : "");
    vgdl_page_end_fold(page);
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

/* The table of facts, and each run's settings. */
#include "cli/report/sections.h"
#include "support/memory.h"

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

static char *state(const vgdl_record *record) {
    static const char *const names[] = {[VGDL_RUN_GOING] = "running when last saved",
                                        [VGDL_RUN_FINISHED] = "finished",
                                        [VGDL_RUN_INTERRUPTED] = "interrupted; can be resumed",
                                        [VGDL_RUN_CUT_OFF] = "cut off; can be resumed"};
    return record->sittings > 1
               ? vgdl_format("%s (%" PRId64 " sittings)", names[record->state], record->sittings)
               : vgdl_copy_text(names[record->state]);
}

/* A new string for each of the facts. */
static void describe(const cli_reported_run *run, char *column[VGDL_COUNT_OF(facts)]) {
    const vgdl_record *record = &run->record;
    const vgdl_spent *spent = &record->spent;
    const vgdl_sightings *fitter = &record->fitter;
    int64_t winnable =
        record->moment_count > 0 ? record->history[record->moment_count - 1].winnable : 0;
    const char *fitness = vgdl_config_text(&record->config, VGDL_CONFIG_FITNESS);
    char **cell = column;
    *cell++ = vgdl_copy_text(run->folder);
    *cell++ = vgdl_copy_text(record->config.texts[VGDL_CONFIG_NAME]);
    *cell++ = vgdl_copy_text(record->config.texts[VGDL_CONFIG_METHOD]);
    *cell++ = vgdl_copy_text(fitness ? fitness : "the method's own merit");
    *cell++ = vgdl_copy_text(record->config.texts[VGDL_CONFIG_SEED]);
    *cell++ = state(record);
    *cell++ = duration(spent->seconds);
    *cell++ = duration(spent->cpu_seconds);
    *cell++ = vgdl_format("%" PRId64 " (%.1f a second)", spent->evaluations,
                          spent->seconds > 0 ? (double)spent->evaluations / spent->seconds : 0);
    *cell++ = vgdl_format(
        "%" PRId64 " (%.1f%%)", winnable,
        spent->evaluations > 0 ? 100 * (double)winnable / (double)spent->evaluations : 0);
    *cell++ =
        record->sample.count > 0 ? duration(record->first_win_seconds) : vgdl_copy_text("none");
    *cell = fitter->count > 0 ? vgdl_format("%.3f", fitter->items[fitter->count - 1].fitness)
                              : vgdl_copy_text("not measured");
}

void cli_report_summary(cli_report *report) {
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
            describe(&report->runs[at - 1], column);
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

static void add_settings(vgdl_buffer *page, const vgdl_run_config *config) {
    vgdl_buffer lines = {0};
    for (int32_t i = 0; i < VGDL_CONFIG_KEY_COUNT; i++) {
        const char *name = vgdl_config_key_name((vgdl_config_key)i);
        const char *text = config->texts[i];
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

void cli_report_settings(cli_report *report) {
    vgdl_page_begin_section(&report->page, "Settings", NULL);
    for (int32_t run = 0; run < report->run_count; run++) {
        vgdl_page_begin_panel(&report->page, report->runs[run].folder, run);
        add_settings(&report->page, &report->runs[run].record.config);
        vgdl_page_end_panel(&report->page);
    }
    vgdl_page_end_section(&report->page);
}

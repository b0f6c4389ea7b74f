#include "support/report.h"

#include "support/sized.h"
#include "viewer/report/sections.h"

enum {
    DEFAULT_LEVELS = 6
};

static void begin_page(vgdl_run_report *report) {
    bool one_game = true;
    for (int32_t i = 1; i < report->run_count; i++) {
        one_game = one_game && vgdl_saved_runs_share_game(report->runs[0], report->runs[i]);
    }
    char *title =
        vgdl_format("Levels generated for %s",
                    one_game ? vgdl_saved_run_summary(report->runs[0])->name : "several games");
    report->page.failed |= !title;
    vgdl_page_begin(&report->page, title ? title : "");
    vgdl_free(title);
}

vgdl_status vgdl_report_html(const vgdl_saved_run *const *runs, int32_t count,
                             const vgdl_report_options *options, char **html,
                             vgdl_diagnostics *diagnostics) {
    *html = NULL;
    vgdl_report_options wanted;
    vgdl_status status = VGDL_READ_SIZED(&wanted, options, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    if (count < 1 || wanted.levels < 0 || wanted.levels > VGDL_MAX_GENERATED) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "a report needs a run, and shows up to %d levels of each",
                         VGDL_MAX_GENERATED);
    }
    vgdl_run_report report = {.runs = runs,
                              .run_count = count,
                              .max_levels = wanted.levels > 0 ? wanted.levels : DEFAULT_LEVELS};
    begin_page(&report);
    status = vgdl_report_levels(&report, diagnostics);
    vgdl_report_progress_charts(&report);
    vgdl_report_summary(&report);
    vgdl_report_spread(&report);
    vgdl_report_settings(&report);
    vgdl_report_costs(&report);
    vgdl_page_end(&report.page);
    if (status != VGDL_OK) {
        vgdl_buffer_clear(&report.page);
        return status;
    }
    *html = vgdl_buffer_take(&report.page);
    return *html ? VGDL_OK : vgdl_out_of_memory(diagnostics);
}

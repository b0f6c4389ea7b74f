/* The sections of a report: saved runs, turned into what a page takes. */
#ifndef VGDL_VIEWER_REPORT_SECTIONS_H
#define VGDL_VIEWER_REPORT_SECTIONS_H

#include "viewer/report/page.h"

#include <vgdl/runs.h>

typedef struct vgdl_run_report {
    vgdl_buffer page;
    const vgdl_saved_run *const *runs;
    int32_t run_count;
    int32_t max_levels; /* to show of each run */
} vgdl_run_report;

static inline const char *vgdl_report_label(const vgdl_run_report *report, int32_t run) {
    return vgdl_saved_run_summary(report->runs[run])->folder;
}

/* The board with the route of the replay, which wins, and its legend. */
vgdl_status vgdl_report_level_picture(vgdl_buffer *page, const vgdl_level *level,
                                      const vgdl_replay *replay, vgdl_diagnostics *diagnostics);

void vgdl_report_summary(vgdl_run_report *report);
vgdl_status vgdl_report_levels(vgdl_run_report *report, vgdl_diagnostics *diagnostics);
void vgdl_report_progress_charts(vgdl_run_report *report);
void vgdl_report_spread(vgdl_run_report *report);
void vgdl_report_costs(vgdl_run_report *report);
void vgdl_report_settings(vgdl_run_report *report);

#endif

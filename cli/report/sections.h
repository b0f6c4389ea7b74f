/* The parts of a report: what runs recorded, turned into what a page takes. */
#ifndef VGDL_CLI_REPORT_SECTIONS_H
#define VGDL_CLI_REPORT_SECTIONS_H

#include "generators/run/record.h"
#include "viewer/report/page.h"

typedef struct cli_reported_run {
    const char *folder;
    vgdl_record record;
    vgdl_scale scale; /* pooled over the runs of the same game */
} cli_reported_run;

typedef struct cli_report {
    vgdl_buffer page;
    cli_reported_run *runs;
    int32_t run_count;
    int32_t max_levels; /* to show of each run */
} cli_report;

void cli_report_summary(cli_report *report);
vgdl_status cli_report_levels(cli_report *report, vgdl_diagnostics *diagnostics);
void cli_report_progress(cli_report *report);
void cli_report_spread(cli_report *report);
void cli_report_costs(cli_report *report);
void cli_report_settings(cli_report *report);

#endif

#include "cli/arguments.h"
#include "cli/output.h"
#include "cli/report/sections.h"
#include "support/file.h"
#include "support/memory.h"

#include <string.h>

enum {
    DEFAULT_LEVELS = 6
};

static bool same_game(const vgdl_record *a, const vgdl_record *b) {
    char *const *these = a->config.texts;
    char *const *those = b->config.texts;
    return strcmp(these[VGDL_CONFIG_GAME], those[VGDL_CONFIG_GAME]) == 0 &&
           strcmp(these[VGDL_CONFIG_GAME_PARAMETERS], those[VGDL_CONFIG_GAME_PARAMETERS]) == 0;
}

static void widen(vgdl_scale *scale, const vgdl_scale *other) {
    vgdl_evaluation corner = {.measured = other->seen};
    memcpy(corner.factors, other->low, sizeof corner.factors);
    vgdl_scale_add(scale, &corner);
    memcpy(corner.factors, other->high, sizeof corner.factors);
    vgdl_scale_add(scale, &corner);
}

static vgdl_status read_runs(cli_report *report, vgdl_diagnostics *diagnostics) {
    vgdl_status status = VGDL_OK;
    for (int32_t i = 0; i < report->run_count && status == VGDL_OK; i++) {
        status = vgdl_record_open(&report->runs[i].record, report->runs[i].folder, diagnostics);
    }
    for (int32_t i = 0; i < report->run_count && status == VGDL_OK; i++) {
        cli_reported_run *run = &report->runs[i];
        for (int32_t j = 0; j < report->run_count; j++) {
            if (same_game(&run->record, &report->runs[j].record)) {
                widen(&run->scale, &report->runs[j].record.scale);
            }
        }
        status = vgdl_record_survey(&run->record, &run->scale, diagnostics);
    }
    return status;
}

static vgdl_status compose(cli_report *report, vgdl_diagnostics *diagnostics) {
    const vgdl_record *first = &report->runs[0].record;
    bool one_game = true;
    for (int32_t i = 1; i < report->run_count; i++) {
        one_game = one_game && same_game(first, &report->runs[i].record);
    }
    char *title = vgdl_format("Levels generated for %s",
                              one_game ? first->config.texts[VGDL_CONFIG_NAME] : "several games");
    vgdl_page_begin(&report->page, title ? title : "Generated levels");
    vgdl_free(title);

    cli_report_summary(report);
    vgdl_status status = cli_report_levels(report, diagnostics);
    cli_report_progress(report);
    cli_report_spread(report);
    cli_report_costs(report);
    cli_report_settings(report);
    vgdl_page_end(&report->page);
    return status;
}

static cli_exit write_report(cli_report *report, const char *path) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = read_runs(report, &diagnostics);
    if (status == VGDL_OK) {
        status = compose(report, &diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_write_buffer(path, &report->page, &diagnostics);
    }
    if (status == VGDL_OK && strcmp(path, "/dev/stdout") != 0) {
        puts(path);
    }
    return cli_conclude(status, &diagnostics);
}

static cli_exit run(const cli_call *call) {
    cli_report report = {.run_count = call->operand_count, .max_levels = DEFAULT_LEVELS};
    if (!cli_int(call, "--levels", 1, VGDL_MAX_GENERATED, &report.max_levels)) {
        return CLI_EXIT_BAD_USAGE;
    }
    char *usual_path = vgdl_format("%s/report.html", call->operands[0]);
    report.runs = vgdl_allocate((size_t)report.run_count, sizeof *report.runs);
    if (!report.runs || !usual_path) {
        vgdl_free(report.runs);
        vgdl_free(usual_path);
        return cli_out_of_memory();
    }
    for (int32_t i = 0; i < report.run_count; i++) {
        report.runs[i].folder = call->operands[i];
    }
    cli_exit result = write_report(&report, cli_text(call, "--out", usual_path));
    for (int32_t i = 0; i < report.run_count; i++) {
        vgdl_record_close(&report.runs[i].record);
    }
    vgdl_buffer_clear(&report.page);
    vgdl_free(report.runs);
    vgdl_free(usual_path);
    return result;
}

static const cli_flag flags[] = {
    {"--out", "FILE", "where to write the page (default: report.html in the first DIR)"},
    {"--levels", "N", "how many of each run's best levels to show (default: 6)"},
    {0},
};

const cli_command cli_report_command = {
    .name = "report",
    .summary = "Explain runs of generate in one HTML page",
    .operands = "DIR...",
    .min_operands = 1,
    .max_operands = CLI_MANY,
    .flags = flags,
    .details =
        "The page has the best levels with their winning plays and factors, fitness over time and\n"
        "the spread of what was found. It needs no other file and no network. Several runs stand\n"
        "side by side, and those of one game share a fitness scale. A run may still be going.\n",
    .examples = "vgdl report long\n"
                "vgdl report by_auto by_meta --out comparison.html\n",
    .run = run,
};

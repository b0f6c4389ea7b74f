#include "cli/arguments.h"
#include "cli/guard.h"
#include "cli/output.h"
#include "support/file.h"
#include "support/memory.h"

#include <vgdl/runs.h>

#include <string.h>

/* A page that the user did not name is replaced only if it begins as a report does. */
static bool may_replace(const char *path, const char *html) {
    const char *title = strstr(html, "<title>");
    vgdl_buffer old = {0};
    bool ours = !vgdl_path_exists(path) ||
                (title && vgdl_read_file(path, SIZE_MAX / 2, &old, NULL) == VGDL_OK && old.data &&
                 strncmp(old.data, html, (size_t)(title - html)) == 0);
    vgdl_buffer_clear(&old);
    if (!ours) {
        fprintf(stderr, "%s: error: this file is not a report; name the page with --out\n", path);
    }
    return ours;
}

static cli_exit write_report(const cli_call *call, const vgdl_report_options *options,
                             vgdl_saved_run **runs, const char *path) {
    int32_t count = call->operand_count;
    vgdl_diagnostics diagnostics = {0};
    char *html = NULL;
    vgdl_status status = vgdl_saved_runs_load(call->operands, count, runs, &diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_report_html((const vgdl_saved_run *const *)runs, count, options, &html,
                                  &diagnostics);
    }
    for (int32_t i = 0; i < count; i++) {
        vgdl_saved_run_free(runs[i]);
    }
    cli_exit result = cli_conclude(status, &diagnostics);
    if (status == VGDL_OK && !cli_has(call, "--out") && !may_replace(path, html)) {
        vgdl_free(html);
        return CLI_EXIT_BAD_INPUT;
    }
    result = result == CLI_EXIT_DONE ? cli_write_text(html, path) : result;
    if (result == CLI_EXIT_DONE && strcmp(path, "/dev/stdout") != 0) {
        puts(path);
    }
    return result;
}

static cli_exit run(const cli_call *call) {
    vgdl_report_options options = {.size = sizeof options};
    if (!cli_int(call, "--levels", 1, VGDL_MAX_GENERATED, &options.levels)) {
        return CLI_EXIT_BAD_USAGE;
    }
    for (int32_t i = 0; i < call->operand_count; i++) {
        if (!cli_protect_run(call->operands[i])) {
            return CLI_EXIT_BAD_INPUT;
        }
    }
    char *default_path = vgdl_format("%s/report.html", call->operands[0]);
    vgdl_saved_run **runs =
        (vgdl_saved_run **)vgdl_allocate((size_t)call->operand_count, sizeof(vgdl_saved_run *));
    cli_exit result = runs && default_path ? write_report(call, &options, runs,
                                                          cli_text(call, "--out", default_path))
                                           : cli_out_of_memory();
    vgdl_free((void *)runs);
    vgdl_free(default_path);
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
        "The page opens with the best levels, each with its legend, its winning route and the\n"
        "reasons for it. Then come how quality rose with time, and the spread of what was found.\n"
        "It needs no other file and no network. Several runs share a page, and those of one game\n"
        "a fitness scale. A run may still be going.\n",
    .examples = "vgdl report long\n"
                "vgdl report by_auto by_meta --out comparison.html\n",
    .run = run,
};

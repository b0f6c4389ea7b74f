/* What a release wrote still opens, and gives what that release got from it. */
#include "support/memory.h"
#include "tests/cli/generate/fixtures.h"

#include <criterion/parameterized.h>
#include <stdio.h>

enum {
    FURTHER_EVALUATIONS = 40 /* as in record.py */
};

static const char *const methods[] = {"auto", "constructive", "random", "genetic",  "pwg",
                                      "meta", "likeliness",   "pcgnn",  "etpkldiv", "wfc"};
static const char *const states[] = {"finished", "killed"};

static void copy_files(void) {
    cr_assert_eq(shell("cp -r '%s'/. .", VGDL_RELEASE_FILES).status, 0);
}

TestSuite(release, .init = copy_files);

/* The first `count` levels tried. Their `steps` are left out: that is a cost, not a result. */
static const char *levels_tried(const char *run, int32_t count) {
    char query[200];
    snprintf(query, sizeof query,
             "SELECT number, level, winnable, fitness, merit, plays, score FROM levels "
             "WHERE number < %d ORDER BY number",
             count);
    const char *rows = query_run(run, query);
    cr_assert_str_neq(rows, "", "%s has no levels", run);
    return rows;
}

static void expect_as_the_release_resumed(const char *run) {
    char expected[80];
    snprintf(expected, sizeof expected, "resumed/%s", run);
    cr_expect(strcmp(levels_tried(run, INT32_MAX), levels_tried(expected, INT32_MAX)) == 0,
              "%s went on with other levels", run);
    /* A replay may have been trimmed since, which keeps its seed. */
    shell_result files = shell("for old in %s/*.replay; do new=${old#resumed/}; "
                               "diff ${old%%.replay}.txt ${new%%.replay}.txt && "
                               "read -r seed rest <$old && grep -q \"^$seed \" $new && "
                               "test $(wc -l <$new) -le $(wc -l <$old) || exit; done",
                               expected);
    cr_expect_eq(files.status, 0, "%s: %s%s", run, files.out, files.err);
}

static void report_and_resume(const char *run, bool repeats_the_release) {
    /* The run is read in copies, so that reporting and resuming each find it as it was left. */
    cr_assert_eq(shell("rm -rf old shown && cp -r %s old && cp -r %s shown", run, run).status, 0);
    int32_t tried = (int32_t)query_number("old", "SELECT evaluations FROM spent");
    shell_result report = shell("vgdl report shown && grep -q '<img' shown/report.html");
    cr_expect_eq(report.status, 0, "%s: %s", run, report.err);

    shell_result resumed = shell("vgdl generate coins.txt --resume --evaluations %d --out %s",
                                 tried + FURTHER_EVALUATIONS, run);
    cr_assert_eq(resumed.status, 0, "%s: %s", run, resumed.err);
    cr_expect_eq(query_number(run, "SELECT evaluations FROM spent"), tried + FURTHER_EVALUATIONS);
    cr_expect_gt(query_number(run, "SELECT seconds FROM spent"),
                 query_number("old", "SELECT seconds FROM spent"));
    cr_expect_gt(query_number(run, "SELECT cpu_seconds FROM spent"),
                 query_number("old", "SELECT cpu_seconds FROM spent"));
    cr_expect(strcmp(levels_tried(run, tried), levels_tried("old", tried)) == 0,
              "%s lost levels that it had", run);
    expect_won(run);
    if (repeats_the_release) {
        expect_as_the_release_resumed(run);
    }
}

ParameterizedTestParameters(release, runs_report_and_resume) {
    static size_t rows[VGDL_COUNT_OF(methods)];
    for (size_t i = 0; i < VGDL_COUNT_OF(rows); i++) {
        rows[i] = i;
    }
    return cr_make_param_array(size_t, rows, VGDL_COUNT_OF(rows));
}

ParameterizedTest(const size_t *row, release, runs_report_and_resume) {
    for (size_t i = 0; i < VGDL_COUNT_OF(states); i++) {
        char run[64];
        snprintf(run, sizeof run, "%s/%s", states[i], methods[*row]);
        /* The default method is free to make better levels than it did. */
        report_and_resume(run, strcmp(methods[*row], "auto") != 0);
    }
}

Test(release, training_resumes_to_the_same_model) {
    for (size_t i = 0; i < VGDL_COUNT_OF(states); i++) {
        char run[64];
        snprintf(run, sizeof run, "%s/training", states[i]);
        cr_assert_eq(shell("rm -rf old && cp -r %s old", run).status, 0);
        int32_t generations = (int32_t)query_number("old", "SELECT evaluations FROM spent");
        shell_result result =
            shell("vgdl tiles train --domain maze --size 6x6 --seed 1 --options "
                  "population=8,levels=3,audition=0,neighbours=3,intra-neighbours=2 "
                  "--generations %d --run %s --resume --out model.json",
                  generations + 3, run);
        cr_assert_eq(result.status, 0, "%s", result.err);
        cr_expect_eq(query_number(run, "SELECT sittings FROM spent"),
                     query_number("old", "SELECT sittings FROM spent") + 1, "it started afresh");
        const char *levels = "vgdl tiles generate --seed 1 --count 20 --size 20x20";
        const char *expected = shell("%s resumed/%s.json", levels, run).out;
        cr_assert_str_neq(expected, "");
        cr_expect_str_eq(shell("%s model.json", levels).out, expected);
    }
}

Test(release, replays_parameters_models_and_a_plugin_give_the_same_output) {
    cr_assert_eq(shell("cp '%s' plugin.so", VGDL_RELEASE_PLUGIN).status, 0);
    const char *rows = scratch_read(VGDL_SOURCE_DIR "/tests/release/commands.txt");
    cr_assert_str_neq(rows, "");
    for (size_t length = 0; *rows; rows += length + 1) {
        length = strcspn(rows, "\n");
        int name = (int)strcspn(rows, " ");
        shell_result result = shell("vgdl %.*s >output && diff outputs/%.*s output",
                                    (int)length - name, rows + name, name, rows);
        cr_expect_eq(result.status, 0, "%.*s:\n%s%s", (int)length, rows, result.out, result.err);
    }
}

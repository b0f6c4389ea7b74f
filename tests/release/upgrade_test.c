/* A run of auto that the release began keeps its levels, and goes on under the new search. */
#include "support/memory.h"
#include "tests/cli/generate/fixtures.h"

#include <criterion/parameterized.h>

#define LEVELS "SELECT rank, number, level, reasons FROM best ORDER BY rank"
#define RESUME "vgdl generate coins.txt --resume --threads 1 "

static const struct {
    const char *folder;
    bool by_fitness;
} runs[] = {{"finished/set", false}, {"killed/set", false},      {"finished/kept", false},
            {"killed/kept", false},  {"finished/fitness", true}, {"killed/fitness", true}};

static struct criterion_test_params each_run(void) {
    static size_t rows[VGDL_COUNT_OF(runs)];
    for (size_t i = 0; i < VGDL_COUNT_OF(rows); i++) {
        rows[i] = i;
    }
    return cr_make_param_array(size_t, rows, VGDL_COUNT_OF(rows));
}

/* Copies it to `old` and `run`. */
static void copy_run(const char *folder) {
    cr_assert_eq(shell("from='%s/auto'; cp \"$from/coins.txt\" . && cp -r \"$from/%s\" old && "
                       "cp -r old run",
                       VGDL_RELEASE_FILES, folder)
                     .status,
                 0);
    cr_assert_geq(query_number("old", "SELECT count(*) FROM best"), 2);
}

static int32_t evaluations(const char *folder) {
    return (int32_t)query_number(folder, "SELECT evaluations FROM spent");
}

static void resume_to(const char *folder, int32_t limit) {
    shell_result result = shell(RESUME "--evaluations %d --out %s", limit, folder);
    cr_assert_eq(result.status, 0, "%s", result.err);
}

ParameterizedTestParameters(upgrade, without_budget_nothing_changes) {
    return each_run();
}

ParameterizedTest(const size_t *row, upgrade, without_budget_nothing_changes) {
    copy_run(runs[*row].folder);
    const bool killed = strncmp(runs[*row].folder, "killed", 6) == 0;
    for (int32_t again = 0; again < 2; again++) {
        shell_result result = shell(RESUME "--out run %s", killed ? "--cpu-time 0.1s" : "");
        cr_assert_eq(result.status, 0, "%s", result.err);
        cr_expect_str_eq(query_run("run", LEVELS), query_run("old", LEVELS));
        cr_expect_eq(query_number("run", "SELECT count(*) FROM levels"),
                     query_number("old", "SELECT count(*) FROM levels"));
        cr_expect_geq(query_number("run", "SELECT cpu_seconds FROM spent"),
                      query_number("old", "SELECT cpu_seconds FROM spent"));
    }
    expect_won("run");
}

ParameterizedTestParameters(upgrade, levels_are_measured_before_they_are_replaced) {
    return each_run();
}

ParameterizedTest(const size_t *row, upgrade, levels_are_measured_before_they_are_replaced) {
    copy_run(runs[*row].folder);
    const int32_t count = (int32_t)query_number("old", "SELECT count(*) FROM best");
    resume_to("run", 1);
    const int32_t first = evaluations("run");
    for (int32_t jobs = 1; jobs <= count; jobs++) {
        resume_to("run", first + jobs);
        const char *grids = "SELECT level FROM best ORDER BY level";
        cr_expect(runs[*row].by_fitness ||
                  strcmp(query_run("run", grids), query_run("old", grids)) == 0);
    }
    cr_expect_str_eq(query_run("run", "SELECT level FROM levels WHERE number >= (SELECT value + 0 "
                                      "FROM settings WHERE name = 'upgraded_at') ORDER BY number"),
                     query_run("old", "SELECT level FROM best ORDER BY rank"));
    const char *top = "SELECT merit FROM best JOIN levels USING (number) WHERE rank = 0";
    const double measured = query_number("run", top);

    resume_to("run", first + count + 3);
    cr_expect_eq(query_number("run", "SELECT count(DISTINCT level) FROM best"), count);
    if (!runs[*row].by_fitness) {
        cr_expect_geq(query_number("run", "SELECT min(number) FROM best"), first);
        cr_expect_geq(query_number("run", top), measured);
    }
    expect_won("run");
    cr_expect_eq(shell("vgdl report run").status, 0);
}

Test(upgrade, a_kill_afterwards_changes_nothing) {
    copy_run("killed/set");
    shell("rm run/*lvl0.*; " RESUME
          "--out run & " AWAIT_LEVEL("run") "sleep 0.2; kill -9 $!; wait");
    cr_assert_str_eq(query_run("run", "SELECT value FROM settings WHERE name = 'state'"),
                     "running\n");
    cr_expect_eq(query_number("run", "SELECT count(*) FROM best"), 3);
    const int32_t limit = evaluations("run") + 5;
    resume_to("run", limit);
    resume_to("old", limit);
    expect_same_run("run", "old");
}

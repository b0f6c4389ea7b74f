#include "support/clock.h"
#include "support/random.h"
#include "tests/cli/generate/fixtures.h"

#include <vgdl/generate.h>

#include <criterion/parameterized.h>
#include <stdio.h>

enum {
    EVALUATIONS = 200,
    AUTO_EVALUATIONS = 20, /* each is a whole job of annealing */
    MAX_METHODS = 32,
    MAX_ATTEMPTS = 20
};

TestSuite(generate_resume, .init = write_coin_game);

ParameterizedTestParameters(generate_resume, a_killed_run_ends_like_an_unbroken_one) {
    static int32_t rows[MAX_METHODS];
    int32_t count = 0;
    for (; vgdl_method_at(count); count++) {
        rows[count] = count;
    }
    return cr_make_param_array(int32_t, rows, (size_t)count);
}

/* Kills the run at random moments until it ends. Gives how many kills fell in mid-search. */
static int32_t run_with_kills(const char *command, int32_t evaluations, double seconds,
                              vgdl_random *random) {
    int32_t telling_kills = 0;
    for (int status = 137; status == 137; seconds *= 1.2) {
        shell_result invocation = shell("timeout --foreground --preserve-status -s KILL %.3f "
                                        "%s --out killed --resume --threads %d",
                                        0.001 + seconds * vgdl_random_unit(random) / 2, command,
                                        vgdl_random_between(random, 1, 3));
        status = invocation.status;
        cr_assert(status == 0 || status == 137 || status == 3, "%s", invocation.err);
        double saved = query_number("killed", "SELECT evaluations FROM spent");
        telling_kills += saved > 0 && saved < evaluations;
    }
    return telling_kills;
}

ParameterizedTest(const int32_t *row, generate_resume, a_killed_run_ends_like_an_unbroken_one) {
    const vgdl_method_entry *method = vgdl_method_at(*row);
    int32_t evaluations = strcmp(method->name, "auto") == 0 ? AUTO_EVALUATIONS : EVALUATIONS;
    vgdl_random random = vgdl_random_seeded((uint64_t)(vgdl_wall_seconds() * 1e6));
    int32_t telling_kills = 0;
    /* A search may end before any kill finds it under way, so each attempt is longer. */
    for (int32_t attempt = 0; attempt < MAX_ATTEMPTS && telling_kills == 0; attempt++) {
        char command[200];
        snprintf(command, sizeof command,
                 "vgdl generate " QUICK "--method %s --evaluations %d --batch 8 --count 2 %s",
                 method->name, evaluations, method->needs & VGDL_WISH_LIKE ? "--like 0" : "");
        shell("rm -rf killed %s", method->name);
        double began = vgdl_wall_seconds();
        shell_result whole = shell("%s --out %s --threads 1", command, method->name);
        double seconds = vgdl_wall_seconds() - began;
        cr_assert_eq(whole.status, 0, "%s", whole.err);
        telling_kills = run_with_kills(command, evaluations, seconds, &random);
        expect_same_run(method->name, "killed");
        evaluations += evaluations / 3;
    }
    cr_expect_gt(telling_kills, 0, "no kill fell within the search of %s", method->name);
}

Test(generate_resume, signals_end_a_run_cleanly_and_its_time_counts) {
    const char *const signals[] = {"INT", "TERM"};
    for (int i = 0; i < 2; i++) {
        shell_result stopped =
            shell("rm -rf run; vgdl generate " QUICK
                  "--time 1h --threads 1 --out run & " AWAIT_LEVEL("run") "kill -%s $!; wait $!",
                  signals[i]);
        cr_expect_eq(stopped.status, 130);
        expect_contains(stopped.err, "Add --resume to go on");
        cr_expect_str_eq(stopped.out, scratch_read(scratch_path("run/coins_lvl0.txt")));
        expect_won("run");
    }
    /* The new limit is already used up, so the invocation adds nothing. */
    double tried = query_number("run", "SELECT evaluations FROM spent");
    shell_result resumed = shell("vgdl generate coins.txt --out run --resume --time 1ms");
    cr_expect_eq(resumed.status, 0, "%s", resumed.err);
    cr_expect_gt(tried, 0);
    cr_expect_eq(query_number("run", "SELECT evaluations FROM spent"), tried);
}

Test(generate_resume, a_finished_run_can_be_extended_without_its_options) {
    const char *options = QUICK "--method meta --count 2 --format competition";
    cr_assert_eq(shell("vgdl generate %s --evaluations 50 --out whole", options).status, 0);
    cr_assert_eq(shell("vgdl generate %s --evaluations 23 --out parts", options).status, 0);
    shell_result rest = shell("vgdl generate coins.txt --evaluations 50 --out parts --resume");
    expect_contains(rest.err, "Resuming seed 5");
    expect_same_run("whole", "parts");
}

Test(generate_resume, a_lock_that_is_about_to_go_is_waited_for) {
    shell_result result = shell("mkdir run && exec 9>run/run.lock && flock 9 && { sleep 0.2 & } && "
                                "exec 9>&- && vgdl generate " QUICK "--evaluations 20 --out run");
    cr_expect_eq(result.status, 0, "%s", result.err);
}

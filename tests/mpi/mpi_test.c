/* The command on several ranks of Open MPI. */
#include "tests/cli/generate/fixtures.h"

/* Open MPI leaves memory of its own behind, which is not for the sanitizer to report. */
#define OPTIONS " --allow-run-as-root --oversubscribe --bind-to none"
#define MPIRUN "ASAN_OPTIONS=detect_leaks=0 " VGDL_MPIRUN OPTIONS

#define TOURNAMENT                                                                                 \
    "vgdl tournament --games coins.txt harvest --agents mcts osla random --runs 3 --budget "       \
    "30steps --seed 4"

TestSuite(mpi, .init = write_coin_game);

Test(mpi, ranks_agree_with_threads_and_a_lost_one_costs_a_resume) {
    const char *command = "vgdl generate " QUICK "--method genetic --evaluations 400";
    shell_result threads = shell("%s --out threads --threads 2", command);
    cr_assert_eq(threads.status, 0, "%s", threads.err);

    /* Rank 2 dies once the first level is on disk. The limit is far off so that it dies in time. */
    scratch_file("rank.sh", "if [ \"$OMPI_COMM_WORLD_RANK\" = 2 ]; then\n"
                            "  (" AWAIT_LEVEL("ranks") "kill -KILL $$) &\n"
                                                       "fi\n"
                                                       "exec \"$@\"\n");
    shell_result lost =
        shell(MPIRUN " -n 3 sh rank.sh %s --evaluations 1000000 --out ranks", command);
    cr_expect_neq(lost.status, 0);
    double saved = query_number("ranks", "SELECT evaluations FROM spent");
    cr_expect_gt(saved, 0, "%s", lost.err);

    int total = (int)saved + 400;
    shell_result resumed =
        shell(MPIRUN " -n 3 %s --evaluations %d --out ranks --resume", command, total);
    threads = shell("%s --evaluations %d --out threads --resume", command, total);
    cr_assert_eq(resumed.status, 0, "%s", resumed.err);
    cr_expect_str_eq(resumed.out, threads.out);
    expect_same_run("threads", "ranks");
}

Test(mpi, auto_is_the_same_on_ranks) {
    const char *command = "vgdl generate " QUICK "--evaluations 12 --count 2";
    shell_result ranks = shell(MPIRUN " -n 3 %s --out ranks", command);
    cr_assert_eq(ranks.status, 0, "%s", ranks.err);
    cr_assert_eq(shell("%s --threads 1 --out threads", command).status, 0);
    expect_same_run("threads", "ranks");
}

Test(mpi, a_tournament_is_the_same_on_ranks) {
    shell_result ranks = shell(MPIRUN " -n 3 " TOURNAMENT " --json");
    cr_expect_eq(ranks.status, 0, "%s", ranks.err);
    cr_expect_str_eq(ranks.out, shell(TOURNAMENT " --json").out);
}

Test(mpi, a_mistake_is_reported_once) {
    shell_result result = shell(MPIRUN " -n 2 vgdl tournament --agents mtcs 2>&1 | grep -c mtcs");
    cr_expect_str_eq(result.out, "1\n");
}

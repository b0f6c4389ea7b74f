/* Nothing is dropped or guessed without a word. */
#include "tests/cli/generate/fixtures.h"

static void write_files(void) {
    write_coin_game();
    cr_assert_eq(shell("cp '%s' bad.so", VGDL_FAULTY_AGENT).status, 0);
}

TestSuite(silence, .init = write_files);

#define TOURNAMENT "vgdl tournament --games coins.txt --seed 4 --threads 1 --agents random "

Test(silence, a_crash_is_named_and_finished_rows_are_kept) {
    shell_result crashed = shell("ulimit -c 0; " TOURNAMENT "./bad.so --runs 2 --csv t; cat t");
    expect_contains(crashed.err,
                    "agent ./bad.so, playing coins.txt, level coins_lvl0.txt, seed 4: it crashed");
    expect_contains(crashed.out, "\nrandom,coins,0,5,");
    shell_result left = shell(TOURNAMENT "human-like+./bad.so:fault=exit");
    cr_expect_eq(left.status, 1);
    expect_contains(left.err, "it called exit\nThe plays that had finished:\nagent,game");
}

Test(silence, faults_of_a_plugin_are_told_once_by_every_command) {
    static const char *const commands[] = {"play coins.txt 0 --runs 2", "evaluate coins.txt 0",
                                           "generate coins.txt --method random --evaluations 20"};
    static const char *const faults[][2] = {{"range", "action 6, which does not exist"},
                                            {"lacked", "action 5, which its avatar lacks"},
                                            {"start", "it could not start"}};
    for (int32_t i = 0; i < 9; i++) {
        const char *err =
            shell("vgdl %s --agent ./bad.so:fault=%s", commands[i / 3], faults[i % 3][0]).err;
        const char *told = strstr(err, faults[i % 3][1]);
        cr_expect(told && !strstr(told + 1, faults[i % 3][1]) && !strstr(err, "memory"), "%s: %s",
                  commands[i / 3], err);
    }
}

Test(silence, a_run_resumes_from_another_folder_or_with_a_moved_plugin) {
    shell("vgdl generate coins.txt --method random --agent ./bad.so:fault=range --evaluations 4 "
          "--out run; mkdir other");
    shell("cd other; vgdl generate ../coins.txt --out ../run --resume --evaluations 6");
    cr_expect_eq(query_number("run", "SELECT evaluations FROM spent"), 6);
    const char *resume = "vgdl generate coins.txt --out run --resume --evaluations 8 --agent";
    shell("mv bad.so other; %s other/bad.so:fault=range", resume);
    cr_expect_eq(query_number("run", "SELECT evaluations FROM spent"), 8);
    expect_contains(shell("%s other/bad.so:fault=lacked", resume).err, "holds another run");
}

Test(silence, levels_are_found_past_gaps_and_in_any_spelling) {
    shell("mv coins_lvl0.txt coins_lvl1.txt; for name in coins_lvl3.TXT Coins_lvl07.txt "
          "coins_lvl20.vgdl coins_lvl4.png coins_lvl5.md; do cp coins_lvl1.txt $name; done");
    const char *numbers = "--agents random --csv t >&2; cut -d, -f3 t | xargs";
    cr_expect_str_eq(shell("vgdl tournament --games coins.txt %s", numbers).out,
                     "level 1 3 7 20\n");
    cr_expect_str_eq(shell("vgdl tournament --games . %s", numbers).out, "level 1 3 7 20\n");
    cr_expect_eq(shell("vgdl render coins.txt --out a.png && vgdl render coins.txt 1 3 7 20 --out "
                       "b.png && cmp a.png b.png")
                     .status,
                 0);
    expect_contains(shell("vgdl check coins.txt 0").err, "its levels are 1, 3, 7, 20");
    expect_contains(shell("vgdl check coins.txt 5").err, "did you mean 'coins_lvl5.md'?");
    expect_contains(shell("vgdl check COINS.vgdl").err, "did you mean 'coins.txt'?");
}

Test(silence, ranks_that_never_joined_are_reported) {
    expect_contains(shell("SLURM_STEP_NUM_TASKS=3 SLURM_PROCID=0 " TOURNAMENT).err,
                    "the launcher has 3 ranks, but this one works alone");
    expect_contains(shell("SLURM_NTASKS=2 SLURM_PROCID=1 vgdl tiles generate maze --out m").err,
                    "'vgdl tiles generate' does not share work among ranks");
    cr_expect(!strstr(shell("SLURM_NTASKS=1 SLURM_PROCID=0 " TOURNAMENT).err, "warning"));
}

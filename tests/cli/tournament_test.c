#include "tests/cli/shell.h"

#include "tests/agents/arena.h"

#define TOURNAMENT                                                                                 \
    "vgdl tournament --games dungeon.txt duel.txt --agents mcts:depth=4,c=2,random --runs 3 "      \
    "--budget 30steps --seed 5"

static void write_games(void) {
    scratch_file("dungeon.txt", arena_dungeon);
    scratch_file("dungeon_lvl0.txt", "wwwwwww\nwA c Gw\nwwwwwww\n");
    scratch_file("dungeon_lvl1.txt", "wwwwwww\nwA M Gw\nw c   w\nwwwwwww\n");
    scratch_file("duel.txt", arena_duel);
    scratch_file("duel_lvl0.txt", "wwwwwww\nwA c Bw\nwwwwwww\n");
}

TestSuite(tournament, .init = write_games, .timeout = 120);

Test(tournament, prints_a_table_and_writes_a_row_a_play) {
    shell_result result = shell("vgdl tournament --games dungeon.txt --levels 0 --agents osla "
                                "doNothing --runs 2 --seed 8 --csv out.csv");
    cr_expect_str_eq(
        result.out,
        "game       agent            won    rate  95% interval     score           ticks\n"
        "dungeon    osla             2/2  100.0%       34-100%       1.0 +-0.0         4\n"
        "dungeon    doNothing        0/2    0.0%         0-66%       0.0 +-0.0       151\n");
    cr_expect_str_eq(scratch_read(scratch_path("out.csv")),
                     "agent,game,level,seed,win,score,ticks\n"
                     "osla,dungeon,0,8,1,1,4\n"
                     "osla,dungeon,0,9,1,1,4\n"
                     "doNothing,dungeon,0,8,0,0,151\n"
                     "doNothing,dungeon,0,9,0,0,151\n");
}

Test(tournament, is_the_same_on_any_number_of_threads) {
    shell_result one = shell(TOURNAMENT " --threads 1 --csv a.csv && cat a.csv");
    expect_contains(one.out, "\n\"mcts:depth=4,c=2\",dungeon,1,7,");
    cr_expect_str_eq(shell(TOURNAMENT " --threads 6 --csv b.csv && cat b.csv").out, one.out);
}

Test(tournament, play_repeats_a_row) {
    shell_result row = shell("vgdl tournament --games dungeon.txt --levels 1 --agents random "
                             "--runs 4 --seed 1 --csv a.csv >/dev/null && tail -1 a.csv | "
                             "awk -F, '{print \"score \" $6 \", \" $7 \" ticks\"}'");
    expect_contains(row.out, "score");
    expect_contains(shell("vgdl play dungeon.txt 1 --agent random --seed 4").out, row.out);
}

Test(tournament, takes_folders_patterns_and_awkward_names) {
    shell("mkdir more && cp dungeon.txt 'more/=a,\"b.txt' && "
          "cp dungeon_lvl0.txt 'more/=a,\"b_lvl0.txt'");
    shell_result result =
        shell("vgdl tournament --games more dung*.txt --levels 0 --agents osla --seed 1 "
              "--csv a.csv >/dev/null && tail -n +2 a.csv");
    cr_expect_str_eq(result.out, "osla,\"'=a,\"\"b\",0,1,1,1,4\nosla,dungeon,0,1,1,1,4\n");
}

Test(tournament, an_interrupt_keeps_the_finished_plays) {
    shell_result result =
        shell("timeout --foreground --preserve-status -s INT 2 vgdl tournament --games "
              "dungeon.txt --levels 0 --agents osla mcts --budget 1000s "
              "--threads 1 --seed 1 --csv a.csv");
    cr_expect_eq(result.status, 130);
    expect_contains(result.err, "stopped after 1 of 2 plays");
    expect_contains(scratch_read(scratch_path("a.csv")), "\nosla,dungeon,0,1,1,1,4\n");
}

Test(tournament, mistakes_are_found_before_any_play) {
    static const struct {
        const char *words, *message;
        int status;
    } cases[] = {
        {"--games dungeon.txt", "name the agents", 2},
        {"--games dungeon.txt --agents osla --levels 1-0", "--levels needs numbers", 2},
        {"--games dungeon.txt --agents osla --levels 0-2", "no level 2", 1},
        {"--games duel.txt --agents osla yolobot", "yolobot cannot play a two-player game", 2},
        {"--games duel.txt --agents osla --opponent nobody", "unknown agent 'nobody'", 2},
        {"--games dungeon.txt --agents osla --csv no/a.csv", "cannot write", 1},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        shell_result result = shell("vgdl tournament %s", cases[i].words);
        cr_expect_eq(result.status, cases[i].status, "%s", cases[i].words);
        cr_expect_str_empty(result.out);
        expect_contains(result.err, cases[i].message);
    }
}

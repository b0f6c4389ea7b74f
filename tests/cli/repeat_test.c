/* What is printed or stored is enough to repeat a play, also in a GameSpace. */
#include "tests/cli/generate/fixtures.h"

static void write_space(void) {
    scratch_file("space.txt", "GameSpace\n"
                              "  ParameterSet\n"
                              "    PRIZE > values=1:1:100000\n"
                              "  SpriteSet\n"
                              "    cup > Immovable\n"
                              "    avatar > MovingAvatar\n"
                              "  LevelMapping\n"
                              "    c > cup\n"
                              "  InteractionSet\n"
                              "    avatar wall > stepBack\n"
                              "    cup avatar > killSprite scoreChange=PRIZE\n"
                              "  TerminationSet\n"
                              "    SpriteCounter stype=cup win=True\n"
                              "    Timeout limit=40 win=False\n");
    scratch_file("space_lvl0.txt", "wwww\nwAcw\nwwww\n");
}

TestSuite(repeat, .init = write_space);

#define PLAY "vgdl play space.txt 0 --agent osla "

static void expect_success(const char *line) {
    shell_result result = shell("set -e; %s", line);
    cr_expect_eq(result.status, 0, "%s\n%s%s", line, result.out, result.err);
}

Test(repeat, a_printed_seed_repeats_the_run) {
    static const char *const commands[] = {
        "play space.txt 0 --agent osla", "tournament --games space.txt --agents osla --json",
        "evaluate space.txt 0 --agent osla --json",
        "generate space.txt --method random --agent osla --evaluations 20"};
    for (size_t i = 0; i < sizeof commands / sizeof *commands; i++) {
        shell_result result =
            shell("vgdl %s >a 2>log; vgdl %s --$(grep ^seed log) >b 2>again; cmp a b && "
                  "grep -h ^parameters log again | uniq -d",
                  commands[i], commands[i]);
        cr_expect(strstr(result.out, "PRIZE="), "%s: %s", commands[i], result.out);
    }
}

Test(repeat, the_seed_of_a_row_repeats_its_play) {
    expect_success(PLAY
                   "--seed 5 --runs 3 >runs; " PLAY "--seed 7 >one; grep -qxFf one runs; "
                   "vgdl tournament --games space.txt --agents osla --seed 5 --runs 3 --csv t; "
                   "grep -q \"score $(grep ,0,7, t | cut -d, -f6),\" one; "
                   "test $(cut -d, -f6 t | sort -u | wc -l) = 4");
    expect_contains(shell(PLAY "--seed 5 --runs 2 --set PRIZE=9").out, "seed 6: won, score 9,");
}

Test(repeat, a_replay_holds_its_parameters) {
    expect_success(PLAY "--runs 4 --record r; vgdl replay space.txt 0 r");
    expect_success(PLAY "--set PRIZE=7 --record r; vgdl render space.txt 0 --replay r --out r.png");
    expect_success("vgdl solve space.txt 0 --seed 3 --record r; cat r | vgdl replay space.txt 0 "
                   "/dev/stdin");
    expect_success("vgdl explain space.txt 0 --effort 0.01 --record r; vgdl replay space.txt 0 r");
}

Test(repeat, a_replay_without_parameters_is_tried_with_its_seed) {
    expect_success(PLAY "--seed 5 --record r; sed -i 's/ PRIZE.*//' r; vgdl replay space.txt 0 r");
    expect_contains(
        shell(PLAY "--set PRIZE=7 --record r; sed -i 's/ PRIZE.*//' r; vgdl replay space.txt 0 r")
            .err,
        "the same --seed and --set?");
}

Test(repeat, runs_resume_in_the_game_that_they_drew) {
    expect_success("vgdl generate space.txt --method random --agent osla --evaluations 40 --out g; "
                   "vgdl generate space.txt --out g --resume --evaluations 50; "
                   "vgdl replay space.txt g/space_lvl0.txt g/space_lvl0.replay");
    expect_success(
        "for n in 1 2; do vgdl tiles train --game space.txt --agent osla --size 5x5 "
        "--options population=4,levels=2,neighbours=2,intra-neighbours=1 --run t --resume "
        "--generations $n --out m.json 2>>log; done; grep ^param log | uniq -d | grep .");
}

Test(repeat, a_result_names_its_termination) {
    shell_result lost = shell("vgdl play space.txt 0 --agent doNothing --runs 2 --record r");
    expect_contains(lost.err, "2 ended by line 14: Timeout limit=40 win=False\n");
    expect_contains(shell("vgdl replay space.txt 0 r --json").out, "\"line\": 14");
    expect_contains(shell(PLAY "--json").out, "\"text\": \"SpriteCounter stype=cup win=True\"");
    expect_contains(shell("vgdl tournament --games space.txt --agents osla --json").out,
                    "\"line\": 13");
}

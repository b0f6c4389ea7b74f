#include "tests/cli/generate/fixtures.h"

#include <jansson.h>

static void write_game(void) {
    scratch_file("vault.txt", "GameSpace\n"
                              "  ParameterSet\n"
                              "    PRICE > values=0:1:2 value=1\n"
                              "  SpriteSet\n"
                              "    vault > Immovable\n"
                              "    coin > Resource\n"
                              "    fly > RandomNPC\n"
                              "  InteractionSet\n"
                              "    avatar wall EOS > stepBack\n"
                              "    coin avatar > collectResource\n"
                              "    vault avatar > killIfOtherHasMore resource=coin limit=PRICE\n"
                              "  TerminationSet\n"
                              "    SpriteCounter stype=vault win=True\n"
                              "  LevelMapping\n"
                              "    V > vault\n    c > coin\n    f > fly\n");
    scratch_file("vault_lvl0.txt", "cAwV    \n        \n        \n");
}

TestSuite(explain, .init = write_game);

Test(explain, prints_verdicts_and_records_the_win) {
    shell_result result =
        shell("vgdl explain vault.txt 0 --record best && vgdl replay vault.txt 0 best");
    cr_expect_eq(result.status, 0, "%s", result.err);
    expect_contains(result.out, "The shortest win takes 6 moves (proved)");
    expect_contains(result.out, "hinders  proved     won in 4 moves, not 6\n");
    expect_contains(result.out, "It is won by a greedy walk.\n");
    expect_contains(result.out, "won, score 1, 6 ticks");
}

static void expect_json(int price, const char *verdict, int length, const char *of_line_10) {
    json_t *all =
        json_loads(shell("vgdl explain vault.txt 0 --json --set PRICE=%d", price).out, 0, NULL);
    const char *whole = NULL;
    const char *rule = NULL;
    json_t *moves = NULL;
    int exact = 0;
    int line = 0;
    cr_assert_eq(json_unpack(all, "{ss so sb s[{} {si ss}]}", "verdict", &whole, "length", &moves,
                             "exact", &exact, "rules", "line", &line, "verdict", &rule),
                 0);
    cr_expect_str_eq(whole, verdict);
    cr_expect(exact && line == 10 && json_integer_value(moves) == length);
    cr_expect_str_eq(rule, of_line_10);
    json_decref(all);
}

Test(explain, variants_keep_the_values_of_a_game_space) {
    expect_json(0, "solved", 4, "idle");
    expect_json(1, "solved", 6, "needed");
    expect_json(2, "unsolvable", 0, "idle");
}

Test(explain, no_win_is_an_answer) {
    shell_result result = shell("vgdl explain vault.txt 0 --set PRICE=2");
    cr_expect_eq(result.status, 0);
    expect_contains(result.out, "The level cannot be won (proved).\n");
    expect_contains(result.out, "Line 11 asks for 2 coin, and the level has only 1.\n");
    expect_contains(result.out, "Lines that never fired: 11.\n");
}

Test(explain, the_picture_shows_the_findings) {
    shell_result result = shell("vgdl explain vault.txt 0 --out 1.png >/dev/null && "
                                "vgdl explain vault.txt 0 --out again.png >/dev/null && "
                                "vgdl explain vault.txt 0 --out 0.png --set PRICE=0 >/dev/null && "
                                "cmp 1.png again.png && ! cmp -s 1.png 0.png && head -c 4 1.png");
    cr_expect_eq(result.status, 0, "%s", result.err);
    expect_contains(result.out, "PNG");
}

Test(explain, an_interrupt_ends_it) {
    /* A walled-in vault among flies: the search would go on for hours. */
    scratch_file("hard.txt", "cAwV\nffww\nffff\n");
    shell_result result = shell("timeout --preserve-status -k 20 -s INT 1 "
                                "vgdl explain vault.txt hard.txt --effort 100000");
    cr_expect_eq(result.status, 130, "%s", result.err);
    cr_expect_str_empty(result.out);
}

Test(explain, bad_options_and_files_are_refused) {
    cr_expect_eq(shell("vgdl explain vault.txt 0 --effort 0").status, 2);
    cr_expect_eq(shell("vgdl explain vault.txt").status, 2);
    cr_expect_eq(shell("vgdl explain vault.txt 0 --out no/such/folder.png").status, 1);
}

Test(explain, generate_saves_wins_without_wandering) {
    scratch_file("coins.txt",
                 "BasicGame\n  SpriteSet\n    coin > Immovable\n  InteractionSet\n"
                 "    avatar wall EOS > stepBack\n    coin avatar > killSprite\n  TerminationSet\n"
                 "    SpriteCounter stype=coin win=True\n  LevelMapping\n    c > coin\n");
    for (int seed = 1; seed <= 3; seed++) {
        shell_result result =
            shell("rm -rf run && vgdl generate coins.txt --method random --agent random --size 6x6 "
                  "--evaluations 40 --seed %d --out run >/dev/null && "
                  "vgdl solve coins.txt run/coins_lvl0.txt --record best >/dev/null && "
                  "test $(wc -l <best) = $(wc -l <run/coins_lvl0.replay)",
                  seed);
        cr_expect_eq(result.status, 0, "seed %d: %s", seed, result.err);
        expect_won("run");
    }
}

/* Files as people save them give the clean result, or one message that names the cause. */
#include "tests/cli/generate/fixtures.h"

TestSuite(saved_files, .init = write_coin_game);

/* Each filter makes `file` from `clean`. */
static void expect_clean_results(const char *command) {
    static const char *const filters[] = {"sed '1i My first try'", "sed '1i # A note\\n'",
                                          "sed '$a \\ \\ '",       "sed '2s/$/ \\t/'",
                                          "sed '1i \\ '",          "sed '$a // by Anna'"};
    const char *expected = shell("cp clean file; vgdl %s", command).out;
    cr_assert_str_neq(expected, "");
    for (size_t i = 0; i < sizeof filters / sizeof *filters; i++) {
        shell_result result = shell("%s clean >file; vgdl %s", filters[i], command);
        cr_expect_str_eq(result.out, expected, "%s: %s", filters[i], result.err);
    }
}

Test(saved_files, a_drawing) {
    scratch_file("clean", "wwwwww\nwA???w\nw????w\nwwwwww\n");
    expect_clean_results("generate coins.txt --keep file --evaluations 4 --seed 1 --threads 1");
}

Test(saved_files, a_maze_and_any_other_grid) {
    shell("vgdl tiles generate maze --size 6x6 --seed 1 >clean");
    expect_clean_results("tiles metrics file");
    scratch_file("clean", "+~~~~+\n~=++=~\n~~==~~\n+~~~~+\n");
    expect_clean_results("tiles generate --like file --seed 1");
}

Test(saved_files, parameters_that_no_method_claims) {
    static const char *const cases[][2] = {{"{\"method\": \"pwg\",}", "remove the comma before it"},
                                           {"// mine\n{}", "JSON has no comments"},
                                           {"```json\n{}\n```", "remove the Markdown fence"},
                                           {"Mine\n{}", "not even a title"},
                                           {"{\"method\": \"PWG\"}", "'version' is missing"},
                                           {"{}", "expected \"method\": \"pwg\" or"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        scratch_file("p.json", cases[i][0]);
        shell_result result = shell("vgdl generate coins.txt --params p.json");
        cr_expect_eq(result.status, 1);
        expect_contains(result.err, cases[i][1]);
    }
}

Test(saved_files, control_characters_in_a_file_name_never_reach_the_terminal) {
    shell("mkdir d; cp coins.txt 'd/a\033[31m.txt'; cp coins_lvl0.txt 'd/a\033[31m_lvl0.txt'");
    static const char *const commands[] = {"describe d/a*m.txt",
                                           "tournament --agents random --games d"};
    for (size_t i = 0; i < 2; i++) {
        shell_result result = shell("vgdl %s 2>&1", commands[i]);
        expect_contains(result.out, "has a control character");
        cr_expect_null(strchr(result.out, '\033'));
    }
}

Test(saved_files, mario_has_one_way_platforms_and_warns_of_simpler_tiles) {
    const char *level = "--------------\n--------------\n--------------\n--------X-----\n"
                        "--------X-----\n--------X-----\n%%%%%%%%X-----\n--------X-----\n"
                        "--------X-----\n-M------X---F-\nXXXXXXXXXXXXXX\n";
    scratch_file("up", level);
    shell_result through = shell("vgdl tiles metrics up --json");
    expect_contains(through.out, "\"solvable\": true");
    cr_expect_str_empty(through.err);
    expect_contains(shell("tr %% X <up >roof; vgdl tiles metrics roof --json").out,
                    "\"solvable\": false");
    expect_contains(shell("sed 1s/--/yk/ up >y; vgdl tiles render y --solve --out y.png").err,
                    "y: warning: each of 'yk' is simplified");
}

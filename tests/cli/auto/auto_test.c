/* The default generator, as a user meets it. */
#include "tests/cli/generate/fixtures.h"

#include <stdlib.h>

#define QUICKLY "--seed 1 --threads 1 --evaluations 12"

Test(auto_method, says_why_it_chose_a_level) {
    shell_result result = shell("vgdl generate zelda " QUICKLY);
    cr_assert_eq(result.status, 0, "%s", result.err);
    expect_contains(result.err, "The win that it was judged by uses line");
    expect_contains(result.err, "On fresh seeds, champion won ");
    expect_contains(result.err, "There is no win without: key.");
    expect_contains(result.err, "a greedy walk");
    cr_expect(!strstr(result.err, "It is won by idling"), "%s", result.err);
}

Test(auto_method, makes_a_set_of_different_levels_of_the_size_asked_for) {
    shell_result result = shell("vgdl generate zelda " QUICKLY " --count 3 --size 14x8 --out set "
                                ">/dev/null && cksum set/zelda_lvl?.txt | cut -d ' ' -f 1,2 | "
                                "sort -u | cut -d ' ' -f 2");
    cr_expect_str_eq(result.out, "120\n120\n120\n", "%s", result.err);
}

Test(auto_method, completes_a_drawing_without_changing_it) {
    scratch_file("drawing.txt", "wwwwwwwwwwwwwww\n"
                                "wA??w?????????w\n"
                                "w???w?????????w\n"
                                "w?????????????w\n"
                                "w???????www???w\n"
                                "w???????wG????w\n"
                                "wwwwwwwwwwwwwww\n");
    shell_result result = shell("vgdl generate zelda --keep drawing.txt " QUICKLY);
    cr_assert_eq(result.status, 0, "%s", result.err);
    const char *drawing = scratch_read(scratch_path("drawing.txt"));
    cr_assert_eq(strlen(result.out), strlen(drawing));
    for (size_t i = 0; drawing[i]; ++i) {
        cr_expect(drawing[i] == '?' ? !strchr("?AG", result.out[i]) : result.out[i] == drawing[i]);
    }
    expect_contains(result.out, "k");
}

static double divergence_from_example(const char *options) {
    shell_result result =
        shell("vgdl generate zelda %s " QUICKLY " >made.txt && vgdl tiles compare made.txt "
              "example.txt --window 2x2 --json | sed -n 's/.*\"kl_ab\": *//p'",
              options);
    cr_assert_neq(result.out[0], '\0', "%s", result.err);
    return strtod(result.out, NULL);
}

Test(auto_method, follows_the_look_of_an_example) {
    scratch_file("example.txt", "wwwwwwwwwwwwwww\n"
                                "wA...........kw\n"
                                "w.w.w.w.w.w.w.w\n"
                                "w...r.....r...w\n"
                                "w.w.w.w.w.w.w.w\n"
                                "w.............w\n"
                                "w.w.w.w.w.w.w.w\n"
                                "wG............w\n"
                                "wwwwwwwwwwwwwww\n");
    cr_expect_lt(divergence_from_example("--like example.txt"), divergence_from_example(""));
}

Test(auto_method, reports_how_each_of_two_players_fared) {
    shell_result result = shell("vgdl generate harvest " QUICKLY);
    cr_assert_eq(result.status, 0, "%s", result.err);
    expect_contains(result.out, "B");
    expect_contains(result.err, "for the second player alone");
}

Test(auto_method, makes_the_same_levels_on_any_number_of_threads) {
    const char *const games[] = {"zelda", "sokoban", "missilecommand"};
    for (int32_t i = 0; i < 3; i++) {
        shell_result result =
            shell("rm -rf one three; vgdl generate %s " QUICKLY " --count 2 --out one && "
                  "vgdl generate %s " QUICKLY " --count 2 --threads 3 --out three",
                  games[i], games[i]);
        cr_assert_eq(result.status, 0, "%s", result.err);
        expect_same_run("one", "three");
    }
}

Test(auto_method, plays_with_the_agents_that_the_request_calls_for) {
    shell_result result = shell("vgdl generate zelda --agent mcts --difficulty easy " QUICKLY);
    cr_assert_eq(result.status, 0, "%s", result.err);
    expect_contains(result.err, "On fresh seeds, mcts won ");
    expect_contains(result.err, "human-like won ");
}

Test(auto_method, ranks_by_a_fitness_if_one_is_named) {
    write_coin_game();
    shell_result result =
        shell("vgdl generate " QUICK "--evaluations 6 --count 2 --fitness thesis --out run");
    cr_assert_eq(result.status, 0, "%s", result.err);
    expect_contains(result.err, "Ranked 2 of ");
    cr_expect_geq(query_number("run", "SELECT fitness FROM best WHERE rank = 0"),
                  query_number("run", "SELECT fitness FROM best WHERE rank = 1"));
}

Test(auto_method, needs_no_wall) {
    write_coin_game();
    shell_result result = shell("grep -v wall coins.txt >open.txt && mv open.txt coins.txt && "
                                "vgdl generate coins.txt " QUICKLY " --out run");
    cr_assert_eq(result.status, 0, "%s", result.err);
    expect_won("run");
}

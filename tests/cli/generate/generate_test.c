#include "tests/cli/generate/fixtures.h"

#include <jansson.h>

TestSuite(generate, .init = write_coin_game);

static double json_figure(const char *text, const char *key) {
    json_t *document = json_loads(text, 0, NULL);
    cr_assert(json_is_number(json_object_get(document, key)), "%s", text);
    double figure = json_number_value(json_object_get(document, key));
    json_decref(document);
    return figure;
}

Test(generate, prints_only_the_level_and_saves_it_with_a_winning_replay) {
    shell_result made = shell("vgdl generate " QUICK "--evaluations 20 --out 'a b'");
    cr_assert_eq(made.status, 0, "%s", made.err);
    cr_expect_str_eq(made.out, scratch_read(scratch_path("a b/coins_lvl0.txt")));
    cr_expect_str_eq(shell("ls 'a b'").out,
                     "coins_lvl0.png\ncoins_lvl0.replay\ncoins_lvl0.txt\nrun.db\n");
    cr_expect_eq(query_number("a b", "SELECT count(*) FROM levels"), 20);
    cr_expect_str_eq(query_run("a b", "PRAGMA journal_mode"), "wal\n");
    expect_won("a b");
}

Test(generate, keeps_the_fittest_distinct_levels_best_first) {
    shell("vgdl generate " QUICK "--method random --fitness thesis --evaluations 40 --count 3 "
          "--out run");
    const char *best = query_run("run", "SELECT level FROM best ORDER BY rank");
    cr_expect_str_eq(best, query_run("run", "SELECT level FROM levels WHERE winnable "
                                            "ORDER BY fitness DESC, number LIMIT 3"));
    cr_expect_str_eq(best, shell("for n in 0 1 2; do cat run/coins_lvl$n.txt; echo; done").out);
}

Test(generate, a_named_fitness_ranks_the_levels_of_a_method_with_its_own_merit) {
    const char *command = "vgdl generate " QUICK "--method auto --evaluations 12 --json";
    expect_contains(shell("%s", command).out, "\"fitness\": null");
    shell("%s --fitness thesis --out run", command);
    cr_expect_str_neq(query_run("run", "SELECT max(fitness) FROM levels"), "\n");
    cr_expect_str_eq(query_run("run", "SELECT fitness FROM best"),
                     query_run("run", "SELECT max(fitness) FROM levels"));
}

Test(generate, writes_the_competition_format) {
    shell_result made =
        shell("vgdl generate " QUICK "--evaluations 20 --format competition --out run");
    cr_expect_eq(strncmp(made.out, "LevelMapping\n", 13), 0);
    expect_contains(made.out, "    A > floor avatar\n");
    expect_contains(made.out, "\n\nLevelDescription\n");
    expect_won("run");
}

Test(generate, says_what_it_tried_when_nothing_is_won) {
    shell_result lost =
        shell("sed -i 's/coin avatar > killSprite/coin avatar > killIfFast limspeed=99/' coins.txt;"
              "vgdl generate " QUICK "--method constructive --evaluations 6 --out run");
    cr_expect_eq(lost.status, 3);
    cr_expect_str_empty(lost.out);
    expect_contains(lost.err, "no winnable level was found for coins");
    expect_contains(lost.err, "tried 6 levels");
    expect_contains(lost.err, "not won by any agent");
    cr_expect_str_eq(shell("ls run").out, "run.db\n");
}

Test(generate, refuses_at_once_a_game_that_cannot_be_won) {
    shell_result lost =
        shell("sed -i /win=True/d coins.txt; vgdl generate coins.txt --time 1h --out run");
    cr_expect_eq(lost.status, 3);
    expect_contains(lost.err, "Nothing was tried: ");
    cr_expect_neq(shell("ls run").status, 0);
}

Test(generate, gives_up_on_rules_that_run_away) {
    shell_result lost =
        shell("sed -i 's/^  InteractionSet/&\\n    floor floor > cloneSprite repeat=99"
              "\\n    floor floor > stepBack/; s/> floor/& floor/' coins.txt;"
              "timeout 60 vgdl generate " QUICK "--method random --time 1h");
    cr_expect_eq(lost.status, 3, "%s", lost.err);
    expect_contains(lost.err, "the game's rules run away");
    lost = shell("timeout 60 vgdl generate " QUICK "--method auto --time 1h");
    cr_expect_eq(lost.status, 3, "%s", lost.err);
    expect_contains(lost.err, "the game's rules run away");
}

Test(generate, keeps_its_budget_though_one_move_would_take_an_hour) {
    const char *slow = "timeout 60 vgdl generate zelda --method constructive --agent mcts "
                       "--budget 3600s --json";
    shell_result by_cpu = shell("%s --cpu-time 100ms", slow);
    cr_expect_eq(by_cpu.status, 3);
    cr_expect_float_eq(json_figure(by_cpu.out, "cpu_seconds"), 0.6, 0.5);
    shell_result by_wall = shell("%s --time 100ms --threads 1", slow);
    cr_expect_eq(by_wall.status, 3);
    cr_expect_geq(json_figure(by_wall.out, "seconds"), 0.1);
    cr_expect_lt(json_figure(by_wall.out, "cpu_seconds"), 1.1);
    expect_contains(by_wall.err, "No playtest ended in that time");
}

Test(generate, stores_only_a_sample_once_the_database_is_nearly_full) {
    shell("vgdl generate " QUICK "--method random --evaluations 300 --out run");
    double bytes = query_number("run", "SELECT max(database_bytes) FROM history");
    shell("vgdl generate coins.txt --out run --resume --evaluations 600 --database-limit %f",
          bytes * 1.02 / 1e6);
    cr_expect_eq(query_number("run", "SELECT evaluations FROM spent"), 600);
    cr_expect_eq(query_number("run", "SELECT count(*) FROM levels WHERE number < 300"), 300);
    cr_expect_lt(query_number("run", "SELECT count(*) FROM levels WHERE number >= 300"), 250);
    cr_expect_eq(query_number("run", "SELECT count(*) FROM best JOIN levels USING (number)"), 1);
}

Test(generate, names_the_fault_in_its_options_and_makes_no_folder) {
    scratch_file("ragged.txt", "w??\nw?\n");
    scratch_file("strange.txt", "w??\nw?Z\n");
    scratch_file("drawn.txt", "w??\nw??");
    static const struct {
        const char *words, *message;
        int status;
    } cases[] = {
        {"--method mtea", "unknown method 'mtea'; did you mean 'meta'?", 2},
        {"--method meta:colour=3", "meta has no option 'colour'", 2},
        {"--fitness beauty", "beauty", 2},
        {"--agent nobody", "nobody", 2},
        {"--difficulty evil", "--difficulty needs easy, medium or hard, not 'evil'", 2},
        {"--method random --difficulty hard", "method random cannot honour --difficulty", 2},
        {"--keep ragged.txt", "ragged.txt:2:1: error: this row has 2 tiles, but the first has 3",
         1},
        {"--keep strange.txt", "strange.txt:2:3: error: the game does not map this", 1},
        {"--keep drawn.txt --size 9x9", "the drawing of --keep is 3x2", 2},
        {"--params none.json", "none.json: error: cannot read", 1},
    };
    for (size_t i = 0; i < sizeof cases / sizeof cases[0]; i++) {
        shell_result refused = shell("vgdl generate coins.txt --out run %s", cases[i].words);
        cr_expect_eq(refused.status, cases[i].status, "%s", cases[i].words);
        expect_contains(refused.err, cases[i].message);
    }
    cr_expect_neq(shell("ls run").status, 0);
    expect_contains(shell("vgdl generate coins.txt --resume").err,
                    "--resume needs the run's folder");
}

Test(generate, tuned_parameters_make_levels_without_naming_a_method) {
    shell("vgdl generate " QUICK "--method meta --evaluations 40 --out run");
    shell_result streamed = shell("vgdl generate " QUICK "--params run/*.json --evaluations 40");
    cr_expect_eq(streamed.status, 0, "%s", streamed.err);
    expect_contains(streamed.err, "Method pwg");
}

Test(generate, a_report_shows_runs_side_by_side_and_names_as_text) {
    shell_result made = shell("cp coins.txt \"<b>'x.txt\"; echo '# <script>' >> \"<b>'x.txt\"; "
                              "for m in random pwg; do vgdl generate '<b>'* --agent osla --seed 5 "
                              "--method $m --evaluations 30 --out \"<i>$m\"; done >/dev/null; "
                              "vgdl report '<i>'* --out page.html");
    cr_assert_eq(made.status, 0, "%s", made.err);
    const char *page = scratch_read(scratch_path("page.html"));
    expect_contains(page, "<h1>Levels generated for &#60;b&#62;&#39;x</h1>");
    expect_contains(page, "<th>Method</th><td>pwg</td><td>random</td>");
    expect_contains(page, "<th>State</th><td>finished</td><td>finished</td>");
    expect_contains(page, "src=\"data:image/gif;base64,R0lGOD");
    expect_contains(page, "Highest fitness so far");
    expect_contains(page, "<li>Of the levels tried, it is near the top in: ");
    expect_contains(page, "<th>Length of a win, in ticks</th>");
    cr_expect(!strstr(page, "<b>") && !strstr(page, "<i>") && !strstr(page, "<script"));
    cr_expect_null(strstr(page, "http://"));
    expect_contains(shell("vgdl report .").err, "there is no run here");
}

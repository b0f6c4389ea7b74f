/* A dialect reaches every command, and stays with runs and replays. */
#include "tests/cli/shell.h"

/* Valid GVGAI too. There its avatar must turn before it moves, which costs a tick. */
static void write_game(void) {
    scratch_file("dash.txt", "BasicGame\n  SpriteSet\n    goal > Immovable\n    wall > Immovable\n"
                             "    avatar > OrientedAvatar\n  LevelMapping\n    g > goal\n"
                             "  InteractionSet\n    avatar wall > stepBack\n"
                             "    goal avatar > killSprite\n"
                             "    avatar goal > changeResource resource=goal\n  TerminationSet\n"
                             "    SpriteCounter stype=goal win=True\n");
    scratch_file("dash_lvl0.txt", "www\nwAw\nwgw\nwww\n");
}

TestSuite(dialects, .init = write_game);

Test(dialects, the_option_chooses_the_rules_also_on_other_threads) {
    expect_contains(shell("vgdl play dash.txt 0 --seed 1").out, "2 ticks");
    expect_contains(shell("vgdl play dash.txt 0 --seed 1 --dialect py-vgdl").out, "1 tick");
    expect_contains(
        shell(
            "vgdl play dash.txt 0 --seed 1 --runs 2 --threads 2 --dialect empa --json | grep ticks")
            .out,
        "\"ticks\": 1");
    shell_result wrong = shell("vgdl play dash.txt 0 --dialect java");
    cr_expect_eq(wrong.status, 2);
    expect_contains(wrong.err, "--dialect takes gvgai, py-vgdl");
}

Test(dialects, detection_is_told_in_one_line_and_is_no_warning) {
    shell_result result = shell("sed '/changeResource/d; 1s/$/ block_size=4/' dash.txt >py.txt; "
                                "vgdl check --strict py.txt");
    cr_expect_eq(result.status, 0);
    cr_expect_str_eq(result.err, "note: the game is read as py-vgdl-2, since line 1 has "
                                 "'block_size'; --dialect chooses otherwise\n");
}

Test(dialects, a_replay_needs_no_option) {
    cr_assert_eq(shell("vgdl play dash.txt 0 --seed 1 --dialect empa --record r").status, 0);
    cr_expect_eq(shell("vgdl replay dash.txt 0 r").status, 0);
    cr_expect_eq(shell("vgdl replay dash.txt 0 r --dialect gvgai").status, 1);
}

Test(dialects, a_replay_without_a_dialect_may_be_gvgai_s) {
    shell_result result = shell("vgdl play dash.txt 0 --seed 1 --record r >/dev/null; "
                                "sed -i '1s/$/ block_size=4/' dash.txt; vgdl replay dash.txt 0 r");
    cr_expect_eq(result.status, 0);
    expect_contains(result.err, "does with --dialect gvgai");
}

static void expect_resumed_as(const char *first, const char *start) {
    const char *generate = "vgdl generate dash.txt --seed 1 --threads 1 --out run";
    cr_assert_eq(shell("%s --evaluations 4 %s", generate, first).status, 0);
    shell_result resumed = shell("%s --evaluations 8 --resume", generate);
    cr_expect_eq(resumed.status, 0, "%s", resumed.err);
    expect_contains(shell("head -1 run/dash_lvl0.replay").out, start);
    cr_expect_eq(shell("vgdl report run").status, 0);
    cr_expect_neq(shell("%s --evaluations 9 --resume --dialect py-vgdl", generate).status, 0);
}

Test(dialects, a_run_remembers_its_dialect) {
    expect_resumed_as("--dialect empa", "dialect=empa");
}

Test(dialects, a_run_of_gvgai_stays_one_whatever_its_game_looks_like) {
    shell("sed -i '1s/$/ block_size=4/' dash.txt");
    expect_resumed_as("--dialect gvgai", "dialect=gvgai");
}

Test(dialects, explain_can_leave_out_the_only_line_that_names_a_resource) {
    shell_result result = shell("sed -i s/resource=goal/resource=luck/ dash.txt; "
                                "vgdl explain dash.txt 0 --dialect py-vgdl --seed 1");
    cr_expect_eq(result.status, 0, "%s", result.err);
    expect_contains(result.out, "takes 1 move");
}

Test(dialects, a_python_file_is_a_game_with_a_level_0) {
    shell_result result = shell("{ echo 'level = \"\"\"'; cat dash_lvl0.txt; echo '\"\"\"'; "
                                "echo 'game = \"\"\"'; cat dash.txt; echo '\"\"\"'; } >both.py; "
                                "vgdl play both.py 0 --seed 1 --runs 2 --threads 2 --json");
    expect_contains(result.out, "\"ticks\": 1");
}

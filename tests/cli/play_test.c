/* play, replay and plug-in agents. */
#include "tests/cli/shell.h"

#include "tests/agents/arena.h"

#include <stdlib.h>

static void write_games(void) {
    scratch_file("dungeon.txt", arena_dungeon);
    scratch_file("dungeon_lvl0.txt", "wwwwwww\nwA c Gw\nwwwwwww\n");
    scratch_file("dungeon_lvl1.txt", "wwwwwww\nwA M Gw\nw c   w\nwwwwwww\n");
    scratch_file("duel.txt", arena_duel);
    scratch_file("duel_lvl0.txt", "wwwww\nwAcBw\nwwwww\n");
}

TestSuite(play, .init = write_games);
TestSuite(plugin, .init = write_games);

static void expect_failure(const char *line, int status, const char *message) {
    shell_result result = shell("%s", line);
    cr_expect_eq(result.status, status, "%s", line);
    expect_contains(result.err, message);
}

Test(play, a_recording_replays) {
    shell_result played = shell("vgdl play dungeon.txt 0 --agent osla --seed 4 --record r");
    cr_expect_str_eq(played.out, "seed 4: won, score 1, 4 ticks\n");
    shell_result replayed = shell("vgdl replay dungeon.txt 0 r");
    cr_expect_eq(replayed.status, 0);
    cr_expect_str_eq(replayed.out, played.out);
    expect_contains(shell("vgdl replay dungeon.txt 0 r --json | tr -d ' \\n'").out,
                    "{\"runs\":[{\"seed\":4,\"win\":true,\"score\":1,\"ticks\":4,");
}

Test(play, a_false_replay_fails_and_shows_the_truth) {
    scratch_file("r", "4 1 9 1\nACTION_LEFT\n");
    shell_result result = shell("vgdl replay dungeon.txt 0 r");
    cr_expect_eq(result.status, 1);
    cr_expect_str_eq(result.out, "seed 4: unfinished, score 0, 1 tick\n");
    expect_contains(result.err, "the replay states a win with score 9");
}

Test(play, runs_are_the_same_on_any_number_of_threads) {
    static const char line[] = "vgdl play dungeon.txt 1 --agent mcts --budget 30steps --runs 12 "
                               "--seed 1 --threads %d --record r && cat r";
    shell_result one = shell(line, 1);
    expect_contains(one.out, "\nseed 12: ");
    expect_contains(one.out, " of 12: ");
    cr_expect_str_eq(shell(line, 5).out, one.out);
}

Test(play, two_players) {
    shell_result result = shell("vgdl play duel.txt 0 --agent doNothing --agent osla --seed 1 "
                                "--record r && vgdl replay duel.txt 0 r >/dev/null && cat r");
    cr_expect_str_eq(result.out, "seed 1: player 1 lost, score 0; player 2 won, score 1; 1 tick\n"
                                 "1 0\n0.0 1.0\n0 1\nACTION_NIL ACTION_LEFT\n");
    cr_expect_eq(shell("vgdl play duel.txt 0 --budget 100steps").status, 0);
}

Test(play, says_why_a_runaway_game_ended) {
    scratch_file("g.txt", "BasicGame\n SpriteSet\n  germ > Passive\n  avatar > MovingAvatar\n"
                          " InteractionSet\n  germ germ > cloneSprite repeat=1000\n"
                          " LevelMapping\n  g > germ germ\n");
    scratch_file("l.txt", "Ag\n");
    shell_result result = shell("vgdl play g.txt l.txt --agent doNothing");
    cr_expect_eq(result.status, 0);
    expect_contains(result.out, vgdl_ending_text(VGDL_ENDING_RUNAWAY));
}

Test(play, mistakes_are_explained) {
    expect_failure("vgdl play dungeon.txt 0 --budget 40", 2, "such as 5000steps or 40ms");
    expect_failure("vgdl play dungeon.txt 0 --budget 0ms", 2, "--budget needs");
    expect_failure("vgdl play dungeon.txt 0 --agent mtcs", 2, "did you mean 'mcts'?");
    expect_failure("vgdl play dungeon.txt 0 --agent osla --agent osla", 2, "has one player");
    expect_failure("vgdl play duel.txt 0 --agent yolobot", 2, "cannot play a two-player game");
    expect_failure("vgdl play dungeon.txt 0 --record no/r", 1, "no/r: error: cannot write");
    expect_failure("vgdl replay dungeon.txt 0 dungeon_lvl0.txt", 1, "dungeon_lvl0.txt:1:1: error");
}

static void build_plugin(const char *source, const char *library) {
    shell_result result =
        shell("cc -shared -fPIC -I'%s/include' '%s' -o %s", VGDL_SOURCE_DIR, source, library);
    cr_assert_eq(result.status, 0, "%s", result.err);
}

Test(plugin, the_example_plays_wherever_an_agent_does) {
    build_plugin(VGDL_SOURCE_DIR "/examples/agent.c", "flat.so");
    expect_contains(shell("vgdl play dungeon.txt 0 --agent flat.so").out, "won");
    expect_contains(shell("vgdl play dungeon.txt 0 --agent human-like+./flat.so:depth=5").out,
                    "won");
    expect_contains(
        shell("vgdl tournament --games dungeon.txt --levels 0 --agents ./flat.so --runs 3").out,
        "3/3");
    expect_failure("vgdl play dungeon.txt 0 --agent ./flat.so:deep=5", 2, "flat has no option");
}

Test(plugin, a_file_that_is_no_agent_is_explained) {
    build_plugin(scratch_file("other.c", "int other(void) { return 1; }\n"), "other.so");
    build_plugin(scratch_file("new.c", "const int *vgdl_agent_plugin(void) {\n"
                                       "    static const int version = 99;\n"
                                       "    return &version;\n}\n"),
                 "new.so");
    expect_failure("vgdl play dungeon.txt 0 --agent ./none.so", 1, "no such agent file");
    expect_failure("vgdl play dungeon.txt 0 --agent ./other.c", 1, "cannot load it as an agent");
    expect_failure("vgdl play dungeon.txt 0 --agent ./other.so", 1,
                   "no function vgdl_agent_plugin");
    expect_failure("vgdl play dungeon.txt 0 --agent ./new.so", 1, "is for version 99");
}

Test(play, dear_steps_use_up_a_budget_sooner) {
    scratch_file("g.txt",
                 "BasicGame\n  SpriteSet\n    a > Immovable\n    b > SpawnPoint stype=a\n"
                 "  LevelMapping\n    b > b\n  InteractionSet\n    a a > reverseDirection\n"
                 "  TerminationSet\n    Timeout limit=12 win=True\n");
    scratch_file("g_lvl0.txt", "Abbbbbbbbb\n");
    const char *agents[] = {"mcts", "pareto-mcts", "rhea", "random-search"};
    for (size_t i = 0; i < 4; i++) {
        const char *out = shell("timeout -s KILL 60 vgdl play g.txt 0 --agent %s --budget "
                                "1000steps --seed 1 --json",
                                agents[i])
                              .out;
        const char *mean = strstr(out, "\"mean_steps_per_move\": ");
        cr_assert(mean, "%s", agents[i]);
        cr_expect_lt(strtod(strchr(mean, ':') + 1, NULL), 500, "%s", out);
    }
}

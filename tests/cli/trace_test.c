#include "tests/cli/shell.h"

static void write_game(void) {
    scratch_file("g.txt", "BasicGame square_size=10\n"
                          "  SpriteSet\n"
                          "    gem > Resource\n"
                          "    avatar > MovingAvatar healthPoints=2\n"
                          "  LevelMapping\n"
                          "    g > gem\n"
                          "  InteractionSet\n"
                          "    gem avatar > collectResource scoreChange=3\n"
                          "  TerminationSet\n"
                          "    SpriteCounter stype=gem win=True\n");
    scratch_file("g_lvl0.txt", "Ag\n");
}

Test(trace, shows_what_each_tick_changed_and_stops_at_the_end) {
    write_game();
    shell_result result = shell("echo N R L >a && vgdl trace g.txt 0 --seed 0 --actions a");
    cr_expect_str_eq(result.out, "start block 10 score 0 rng 0005deece66d\n"
                                 "  avatar 0,0,hp=2\n"
                                 "  gem 10,0\n"
                                 "tick 0 N score 0 rng 0005deece66d\n"
                                 "tick 1 R score 3 rng 0005deece66d\n"
                                 "  avatar 10,0,hp=2,gem:1\n"
                                 "  gem\n"
                                 "end win\n");
}

Test(trace, a_bad_action_is_located_before_anything_is_printed) {
    write_game();
    shell_result result = shell("echo N X >a && vgdl trace g.txt 0 --seed 0 --actions a");
    cr_expect_eq(result.status, 1);
    cr_expect_str_empty(result.out);
    expect_contains(result.err, "a:1:3: error: a tick needs one letter");
}

Test(bench, reports_every_figure) {
    const char *out = shell("vgdl bench zelda 0 --seconds 10ms --json").out;
    expect_contains(out, "\"rollout_steps_per_second\": ");
    expect_contains(out, "\"copies_per_second\": ");
    expect_contains(out, "\"state_bytes\": ");
}

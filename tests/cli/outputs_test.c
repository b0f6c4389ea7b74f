/* No command destroys what it reads, or what the user did not name. */
#include "support/memory.h"
#include "tests/cli/generate/fixtures.h"

TestSuite(outputs, .init = write_coin_game);

Test(outputs, no_input_is_replaced) {
    static const char *const commands[] = {
        "play coins.txt 0 --record coins_lvl0.txt",
        "play coins 0 --record ./coins.txt",
        "play coins.txt 0 --record soft",
        "play coins.txt 0 --record hard",
        "play coins.txt 0 --agent human-like+./agent.so:depth=1 --record agent.so",
        "solve coins.txt 0 --record coins_lvl0.txt",
        "explain coins.txt 0 --record coins_lvl0.txt",
        "watch coins.txt --record coins_lvl0.txt",
        "render coins.txt level.png --out level.png",
        "tournament --games . --agents random --csv coins_lvl0.txt",
        "tiles train --target plan.txt --generations 1 --out plan.txt",
        "tiles train --game coins --generations 1 --out coins.txt",
        "tiles generate --like tiles_lvl0.txt --out .",
        "tiles compose map.json --out plan.txt",
    };
    scratch_file("plan.txt", "ab\nba\n");
    scratch_file("map.json", "{\"format\": \"cvgdl-composition\", \"version\": 1, \"size\": [2, 2],"
                             "\"root\": \"a\", \"nodes\": {\"a\": {\"piece\": \"plan.txt\"}}}");
    shell("ln -s coins.txt soft; ln coins.txt hard; cp plan.txt agent.so; "
          "cp coins_lvl0.txt level.png; cp plan.txt tiles_lvl0.txt");
    const char *before = shell("cksum *").out;
    for (size_t i = 0; i < VGDL_COUNT_OF(commands); i++) {
        shell_result result = shell("vgdl %s", commands[i]);
        cr_expect(result.status == 1 && strstr(result.err, "would replace this input"), "%s: %s",
                  commands[i], result.err);
        cr_assert_str_eq(shell("cksum *").out, before, "%s", commands[i]);
    }
}

Test(outputs, two_outputs_cannot_share_a_file) {
    expect_contains(shell("vgdl explain coins.txt 0 --out a.png --record ./a.png").err,
                    "--out and --record would both write this file");
    expect_contains(shell("vgdl tiles train --domain maze --run new --out new/run.db").err,
                    "would replace this input");
}

Test(outputs, a_replaced_file_keeps_its_mode) {
    cr_expect_str_eq(shell("touch r; chmod 600 r; vgdl play coins.txt 0 --agent random --record r "
                           ">&2; test -s r && stat -c %%a r")
                         .out,
                     "600\n");
}

Test(outputs, tile_levels_replace_only_unedited_ones) {
    const char *command = "vgdl tiles generate maze --count 2 --out mazes --seed";
    cr_expect_eq(shell("%s 1 && %s 2", command, command).status, 0);
    shell_result refused = shell("echo mine >mazes/maze_lvl1.txt; %s 3", command);
    cr_expect_eq(refused.status, 1);
    expect_contains(refused.err, "maze_lvl1.txt: error: a new level would overwrite this file");
    cr_expect_str_eq(shell("cat mazes/maze_lvl1.txt").out, "mine\n");
}

Test(outputs, a_quota_is_an_error_and_leaves_no_draft) {
    shell_result result = shell("ulimit -f 1; vgdl render zelda 0 --out z.png");
    cr_expect_eq(result.status, 1);
    expect_contains(result.err, "File too large");
    cr_expect_str_empty(shell("ls z.png*").out);
}

Test(outputs, a_closed_pipe_ends_the_plays_and_keeps_the_best) {
    shell("vgdl play coins.txt 0 --agent random --runs 1000000 --threads 1 --record r | head -1");
    cr_expect_eq(shell("vgdl replay coins.txt 0 r").status, 0);
}

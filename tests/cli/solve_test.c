#include "tests/cli/shell.h"

static void write_game(void) {
    scratch_file("walk.txt", "BasicGame\n"
                             "  SpriteSet\n"
                             "    flag > Immovable\n"
                             "    fly > RandomNPC\n"
                             "  InteractionSet\n"
                             "    avatar wall EOS > stepBack\n"
                             "    flag avatar > killSprite scoreChange=3\n"
                             "  TerminationSet\n"
                             "    SpriteCounter stype=flag win=True\n"
                             "  LevelMapping\n"
                             "    F > flag\n    f > fly\n");
    scratch_file("walk_lvl0.txt", "AwF\n   \n");
    scratch_file("walk_lvl1.txt", "AwF\n w \n");
    scratch_file("walk_lvl2.txt", "A F\n f \n");
}

TestSuite(solve, .init = write_game);

Test(solve, a_solution_replays) {
    shell_result result =
        shell("vgdl solve walk.txt 0 --record best.replay && vgdl replay walk.txt 0 best.replay");
    cr_expect_eq(result.status, 0);
    expect_contains(result.out, "solved: the shortest win takes 4 moves and scores 3\nDRRU\n");
    expect_contains(result.out, "won, score 3, 4 ticks");
    expect_contains(shell("vgdl solve walk.txt 0 --json").out, "\"actions\": \"DRRU\"");
}

Test(solve, no_solution_is_an_answer_and_writes_no_replay) {
    shell_result result = shell("vgdl solve walk.txt 1 --record none && test ! -e none");
    cr_expect_eq(result.status, 0);
    expect_contains(result.out, "unsolvable: no sequence of moves wins");
}

Test(solve, unknown_says_why) {
    expect_contains(shell("vgdl solve walk.txt 0 --steps 8").out,
                    "unknown: the --steps bound was reached; a win needs at least 1 move\n");
    expect_contains(shell("vgdl solve walk.txt 2 --json").out, "\"limit\": \"chance\"");
}

Test(solve, bad_bounds_and_files_are_refused) {
    cr_expect_eq(shell("vgdl solve walk.txt 0 --memory 0").status, 2);
    cr_expect_eq(shell("vgdl solve walk.txt 0 --time soon").status, 2);
    cr_expect_eq(shell("vgdl solve walk.txt 0 --record no/such/folder").status, 1);
}

/* describe and evaluate. */
#include "tests/cli/shell.h"

static void write_game(void) {
    scratch_file("dash.txt", "BasicGame\n"
                             "  SpriteSet\n"
                             "    coin > Immovable\n"
                             "    door > Door\n"
                             "    avatar > MissileAvatar\n"
                             "  LevelMapping\n"
                             "    c > coin\n"
                             "    g > door\n"
                             "  InteractionSet\n"
                             "    coin avatar > killSprite scoreChange=2\n"
                             "    door avatar > killSprite\n"
                             "  TerminationSet\n"
                             "    SpriteCounter stype=door win=True\n");
    scratch_file("dash_lvl0.txt", "A g\n");
    scratch_file("dash_lvl1.txt", "Accg\n");
}

Test(describe, shows_endings_roles_contacts_and_characters) {
    write_game();
    shell_result result = shell("vgdl describe dash.txt");
    cr_expect_eq(result.status, 0);
    expect_contains(result.out, "win   with none of door; by touching avatar\n");
    expect_contains(result.out,
                    "portal      2        1  placeable, collectable, goal; a level needs 1\n");
    expect_contains(result.out, "coin    with avatar: killed, score +2\n");
    expect_contains(result.out, "A  avatar  (player 1)\n");
}

Test(describe, gives_json) {
    write_game();
    shell_result result = shell("vgdl describe dash.txt --json | tr -d ' \\n'");
    expect_contains(result.out, "\"obstacle\":null");
    expect_contains(result.out, "\"subject\":\"coin\",\"partner\":\"avatar\",\"may\":[\"killed\"]");
}

Test(describe, says_when_there_is_nothing_to_generate) {
    write_game();
    shell_result result = shell("sed s/True/False/ dash.txt >lost.txt && vgdl describe lost.txt");
    expect_contains(result.out, "No level can be generated: there is no way to win");
}

Test(evaluate, scales_the_fitness_over_the_levels_given) {
    write_game();
    shell_result result = shell("vgdl evaluate dash.txt 0 1 --agent random --seed 1");
    cr_expect_eq(result.status, 0);
    expect_contains(result.out, "dash_lvl0.txt: 3x1, winnable, fitness 0.000\n");
    /* It leads in three factors of weight 1: interactions, their kinds, and length. */
    expect_contains(result.out, "dash_lvl1.txt: 4x1, winnable, fitness 0.273\n");
    expect_contains(result.out, "solution_length         4.000");
    expect_contains(shell("vgdl evaluate dash.txt 0 --agent random --json").out,
                    "\"fitness\": null");
}

Test(evaluate, takes_another_fitness_and_refuses_an_unknown_one) {
    write_game();
    expect_contains(shell("vgdl evaluate dash.txt 1 --agent random --fitness thesis").out,
                    "fitness 1000.000");
    shell_result result = shell("vgdl evaluate dash.txt 1 --fitness best");
    cr_expect_eq(result.status, 2);
    cr_expect_str_eq(result.err,
                     "error: unknown fitness 'best'; there are: factors, thesis, fi2pop\n");
    cr_expect_eq(shell("vgdl evaluate dash.txt 0 missing.txt").status, 1);
}

/* Drives the real window with real key presses. Its title bar tells the game's state. */
#include "tests/cli/shell.h"

#include <vgdl/render.h>

static shell_result drive(const char *script) {
#ifndef VGDL_HAS_WINDOW
    cr_skip_test("this build has no SDL2");
#endif
    if (shell("command -v Xvfb && command -v xdotool").status != 0) {
        cr_skip_test("Xvfb or xdotool is not installed");
    }
    shell_result result =
        shell("cp '%s'/tests/cli/watch/* . && . ./window.sh\n%s", VGDL_SOURCE_DIR, script);
    cr_assert_eq(result.status, 0, "%s", result.err);
    return result;
}

Test(window, a_person_plays_rewinds_and_wins) {
    shell_result result =
        drive("launch watch corridor.txt 0 --human --paused --seed 3 --record r\n"
              "press 'Right Right' 'tick 2, score 5, paused'\n"
              "press comma 'tick 1, score 0'\n"
              "press 'Up Right Right Right' 'tick 5, score 5, Won'\n"
              "xdotool windowsize $window 640 400\n"
              "shot() { rm -f vgdl-001.png; xdotool key c; await test -e vgdl-001.png;"
              " od -An -tx1 -j16 -N4 vgdl-001.png | grep -q '02 80'; }\n"
              "await shot\n"
              "quit\n");
    cr_expect_str_eq(result.out, "seed 3: won, score 5, 5 ticks\n");
    cr_expect_str_eq(
        scratch_read(scratch_path("r")),
        "3 1 5.0 4\nACTION_RIGHT\nACTION_UP\nACTION_RIGHT\nACTION_RIGHT\nACTION_RIGHT\n");
    vgdl_image screenshot;
    cr_assert_eq(vgdl_png_read(scratch_path("vgdl-001.png"), &screenshot, NULL), VGDL_OK);
    cr_expect(screenshot.width == 640 && screenshot.height == 400);
    vgdl_image_clear(&screenshot);
}

Test(window, control_changes_hands_and_saved_files_are_reloaded) {
    shell_result result = drive("launch watch corridor.txt 0 --paused --seed 3 --budget 500steps\n"
                                "press 't Left Left' 'tick 2, score 0'\n"
                                "press 't p' 'score 5, Won'\n"
                                "press 'Home n' 'corridor_lvl1 - tick 0'\n"
                                "cp corridor.txt good\n"
                                "sed s/stepBack/stepBak/ good >corridor.txt\n"
                                "await title_has error\n"
                                "sed s/=5/=8/ good >corridor.txt\n"
                                "await title_has paused\n"
                                "press 't Right' 'tick 1, score 8'\n"
                                "echo Accg >corridor_lvl1.txt\n"
                                "await title_has 'tick 0'\n"
                                "press 'Right Right Right' 'score 16, Won'\n"
                                "quit\n");
    cr_expect_str_eq(result.out, "seed 3: won, score 16, 3 ticks\n");
}

Test(window, a_puzzle_waits_undoes_and_says_how_it_ended) {
    shell_result result = drive("launch watch corridor.txt 0 --human --seed 3\n"
                                "press 'Right Right Up' 'tick 3, score 5, your move'\n"
                                "press 'u BackSpace' 'tick 1, score 0, your move'\n"
                                "press 'Right Right Right' 'Won: reached exit'\n"
                                "quit\n");
    cr_expect_str_eq(result.out, "seed 3: won, score 5, 4 ticks\n");
}

Test(window, the_explanation_is_renewed_when_a_file_is_saved) {
    drive("launch watch corridor.txt 0 --human --seed 3\n"
          "press e 'The shortest win takes 4 moves'\n"
          "echo Acg >corridor_lvl0.txt\n"
          "await title_has 'The shortest win takes 2 moves'\n"
          "printf 'wwww\\nwAwg\\nwwww\\n' >corridor_lvl0.txt\n"
          "await title_has 'It cannot be won'\n"
          "press e 'your move - vgdl'\n"
          "quit\n");
}

/* The timeline's far left end is at (54, 22 from the bottom) times the scale. At a smaller scale
 * the clicks would miss it. */
Test(window, is_enlarged_as_the_desktop_or_the_flag_says) {
    drive("click() { xdotool mousemove --window $window $1 $2 click 1; title_has 'tick 0'; }\n"
          "export GDK_SCALE=2\n"
          "launch watch corridor.txt 0 --human --seed 3\n"
          "press 'Right Right' 'tick 2'\n"
          "await click 108 520\n"
          "quit\n"
          "launch watch corridor.txt 0 --human --seed 3 --scale 3\n"
          "press 'Right Right' 'tick 2'\n"
          "await click 162 480\n"
          "quit\n");
}

Test(window, two_people_share_the_keyboard) {
    drive("launch watch race.txt 0 --human --paused --seed 3\n"
          "press 'space d' 'tick 2, P1 score 1, P2 score 0'\n"
          "press Shift_L 'P2 score 7, Player 2 won'\n"
          "quit\n");
}

Test(window, answers_while_an_agent_thinks_for_an_hour) {
    shell_result result = drive("launch watch zelda 0 --agent mcts --budget 3600s --seed 3\n"
                                "await title_has thinking\n"
                                "press p 'tick 0, score 0, paused'\n"
                                "quit\n");
    expect_contains(result.out, "0 ticks");
}

Test(window, generate_shows_its_best_level_and_goes_on_when_closed) {
    shell_result result =
        drive("launch generate zelda --watch --time 1h --threads 1 --seed 3 2>log\n"
              "xdotool key comma\n"
              "await title_has 'zelda - tick'\n"
              "xdotool key q\n"
              "await grep -q 'the search goes on' log\n"
              "kill $program\n"
              "wait $program || echo status $?\n"
              "program=''\n");
    expect_contains(result.out, "A");
    expect_contains(result.out, "status 130");
}

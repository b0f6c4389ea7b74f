/* What a designer asks for is checked on the levels themselves, by counting and by `solve`. */
#include "tests/cli/generate/fixtures.h"

#include <stdlib.h>

#define QUICKLY " --seed 1 --threads 1 --evaluations 24"

enum {
    NO_WIN = -1,
    NO_LEVEL = 3 /* the exit code */
};

static void use_game(const char *name) {
    cr_assert_eq(shell("cp '%s/tests/cli/auto/%s.txt' game.txt", VGDL_SOURCE_DIR, name).status, 0);
}

static shell_result generate(const char *options) {
    shell_result result = shell("vgdl generate game.txt %s" QUICKLY " >level.txt", options);
    cr_assert_eq(result.status, 0, "%s", result.err);
    result.out = scratch_read(scratch_path("level.txt"));
    return result;
}

static int32_t count_of(const char *level, char mark) {
    int32_t count = 0;
    for (; *level; level++) {
        count += *level == mark;
    }
    return count;
}

/* Of the level after a sed script. */
static int32_t shortest_win(const char *file, const char *script) {
    shell_result solved = shell("sed '%s' %s >changed.txt && vgdl solve game.txt changed.txt "
                                "--steps 1000000 --json",
                                script, file);
    if (strstr(solved.out, "\"unsolvable\"")) {
        return NO_WIN;
    }
    const char *length = strstr(solved.out, "\"length\":");
    cr_assert(length && strstr(solved.out, "\"solved\""), "%s%s", solved.out, solved.err);
    return (int32_t)strtol(length + strlen("\"length\":"), NULL, 10);
}

Test(controls, counts_pieces_by_type_and_by_parent) {
    use_game("keys");
    const char *level = generate("--pieces brass=3,iron=0 --pieces door=4..5").out;
    const int32_t doors = count_of(level, 'B') + count_of(level, 'I');
    cr_expect(count_of(level, 'b') == 3 && count_of(level, 'i') == 0, "%s", level);
    cr_expect(doors == 4 || doors == 5, "%s", level);
}

Test(controls, leaves_no_win_that_avoids_what_is_needed) {
    use_game("raft");
    expect_contains(generate("--need block water").err, "Every win uses: block, water.");
    cr_expect_gt(shortest_win("level.txt", ""), 0);
    cr_expect_eq(shortest_win("level.txt", "s/b/./g"), NO_WIN);
    cr_expect_eq(shortest_win("level.txt", "s/~/w/g"), NO_WIN);
}

Test(controls, gives_the_shortest_win_the_length_asked_for) {
    use_game("switches");
    generate("--length 14..15");
    const int32_t length = shortest_win("level.txt", "");
    cr_expect(length == 14 || length == 15, "%d", length);
}

Test(controls, shows_the_nearest_miss_and_gives_no_level) {
    use_game("keys");
    const char *const rankings[] = {"", "--fitness factors --agent osla"};
    for (int32_t i = 0; i < 2; i++) {
        shell_result result = shell("vgdl generate game.txt --size 6x5 --length 300..400 %s "
                                    "--seed 1 --threads 1 --evaluations 6",
                                    rankings[i]);
        cr_expect_eq(result.status, NO_LEVEL);
        cr_expect_str_empty(result.out);
        expect_contains(result.err, "not what was asked for:\nwwwwww\n");
        expect_contains(result.err, " moves, not 300 to 400.");
    }
}

Test(controls, refuses_at_once_what_cannot_be_met) {
    static const char *const cases[][2] = {
        {"game.txt --need iron --pieces iron=0", "a win cannot use iron"},
        {"game.txt --pieces exit=0", "the rules need at least 1 of exit"},
        {"game.txt --pieces door=1,irondoor=2",
         "asks for 2 of irondoor, but allows only 1 of door"},
        {"game.txt --pieces iron=9 --size 5x5", "fit in the 8 free cells"},
        {"game.txt --length 600..", "the game ends at tick 500"},
        {"game.txt --series 4", "brass and iron can fill only 3"},
        {"game.txt --keep sealed.txt", "part the avatar from the exit in row 3, column 7"},
        {"game.txt --keep sealed.txt --pieces door=0", "the drawing already has 1 of door"},
        {"aliens --length 10..20", "won by reflexes"},
    };
    use_game("keys");
    scratch_file("sealed.txt", "wwwwwwww\nwA??w??w\nw?B?w?Xw\nwwwwwwww\n");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        shell_result result = shell("vgdl generate %s" QUICKLY, cases[i][0]);
        cr_expect_eq(result.status, NO_LEVEL, "%s", cases[i][0]);
        expect_contains(result.err, "Nothing was tried: ");
        expect_contains(result.err, cases[i][1]);
        cr_expect(!strstr(result.err, "--time"), "%s", result.err);
    }
}

Test(controls, searches_a_walled_drawing_if_the_rules_have_a_way_through) {
    use_game("keys");
    scratch_file("sealed.txt", "wwwwwwww\nwA??w??w\nw???w?Xw\nwwwwwwww\n");
    shell("sed 's/avatar wall > stepBack/avatar EOS > stepBack\\n        wall avatar > "
          "killIfOtherHasMore resource=iron limit=1\\n        avatar wall > stepBack/' game.txt "
          ">digging.txt");
    shell_result result = shell("vgdl generate digging.txt --keep sealed.txt" QUICKLY);
    cr_expect_eq(result.status, 0, "%s", result.err);
}

Test(controls, says_what_is_wrong_with_a_request) {
    static const char *const cases[][2] = {
        {"--need irn", "did you mean 'iron'?"},
        {"--need floor", "not a piece that the generator places; the pieces are "},
        {"--pieces iron", "needs TYPE=COUNT"},
        {"--pieces iron=3..1", "a rising range"},
        {"--length ..", "a rising range"},
        {"--length 0", "at least one move"},
        {"--series 2 --count 3", "leave out --count"},
        {"--series 2 --fitness factors", "--fitness cannot choose"},
        {"--need iron --method random", "cannot honour --need; these can: auto"},
    };
    use_game("keys");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        shell_result result = shell("vgdl generate game.txt %s" QUICKLY, cases[i][0]);
        cr_expect_eq(result.status, 2, "%s", cases[i][0]);
        expect_contains(result.err, cases[i][1]);
    }
}

Test(controls, teaches_each_mechanic_and_then_both) {
    use_game("keys");
    const char *said = generate("--series 3 --need iron brass --out run").err;
    expect_contains(said, "Lesson 1 of 3 teaches iron.");
    expect_contains(said, "Lesson 2 of 3 teaches brass.");
    expect_contains(said, "Lesson 3 of 3 teaches how to combine iron and brass.");
    cr_expect_null(strpbrk(scratch_read(scratch_path("run/game_lvl0.txt")), "bB"));
    cr_expect_null(strpbrk(scratch_read(scratch_path("run/game_lvl1.txt")), "iI"));
    cr_expect_eq(shortest_win("run/game_lvl0.txt", "s/i/./g"), NO_WIN);
    cr_expect_eq(shortest_win("run/game_lvl1.txt", "s/b/./g"), NO_WIN);
    cr_expect_eq(shortest_win("run/game_lvl2.txt", "s/i/./g"), NO_WIN);
    cr_expect_eq(shortest_win("run/game_lvl2.txt", "s/b/./g"), NO_WIN);

    shell("vgdl report run --out page.html");
    const char *page = scratch_read(scratch_path("page.html"));
    expect_contains(page, "Lesson 2 of 3 teaches brass.");
    expect_contains(page, "Lessons in the series");
}

Test(controls, resumes_as_it_was_asked_on_any_number_of_threads) {
    use_game("keys");
    scratch_file("example.txt", "wwwwwwwww\nwA.bw...w\nw...B...w\nw...w..Xw\nwwwwwwwww\n");
    const char *const requests[] = {"--series 2 --length 20..24 --pieces exit=1",
                                    "--like example.txt"};
    for (int32_t i = 0; i < 2; i++) {
        shell_result result =
            shell("rm -rf whole parts; vgdl generate game.txt %s --out whole" QUICKLY " && "
                  "{ vgdl generate game.txt %s --out parts --seed 1 --evaluations 10; "
                  "vgdl generate game.txt --out parts --resume --threads 3 --evaluations 24; }",
                  requests[i], requests[i]);
        cr_assert_eq(result.status, 0, "%s", result.err);
        expect_same_run("whole", "parts");
    }
    expect_contains(shell("vgdl generate game.txt --out parts --resume --need iron").err,
                    "its need is 'unset', not 'iron'");
}

Test(controls, takes_the_size_and_the_mechanics_of_an_example) {
    use_game("keys");
    const char *example = "wwwwwwwwwwww\nwA..w......w\nw...I......w\nw...w......w\n"
                          "w.i.w.....Xw\nwwwwwwwwwwww\n";
    scratch_file("game_lvl0.txt", example);
    expect_contains(generate("").err, "to follow it, add --like 0");
    shell_result result = generate("--like 0");
    cr_expect(!strstr(result.err, "add --like"));
    cr_expect_eq(strlen(result.out), strlen(example));
    cr_expect_eq(count_of(result.out, '\n'), 6);
    cr_expect_str_neq(result.out, example);
    cr_expect_null(strpbrk(result.out, "bB"), "%s", result.out);
    cr_expect_eq(shortest_win("level.txt", "s/i/./g"), NO_WIN);
}

Test(controls, keeps_things_in_the_bands_of_an_example) {
    scratch_file("example.txt", "wwwwwwwwwwwwwww\n"
                                "w......L......w\n"
                                "..aa...aa...a..\n"
                                "c...c....cc....\n"
                                "w.............w\n"
                                "~~====~~====~~M\n"
                                "w......A......w\n"
                                "wwwwwwwwwwwwwww\n");
    shell_result result = shell("vgdl generate frogs --like example.txt" QUICKLY
                                " >level.txt && grep -n '[~=]' level.txt | cut -c 1 && "
                                "grep -n '[ac]' level.txt | cut -c 1");
    cr_expect_str_eq(result.out, "6\n3\n4\n", "%s", result.err);
}

Test(controls, puts_keys_to_drawn_doors_and_adds_none) {
    use_game("keys");
    scratch_file("doors.txt", "wwwwwwwwwwwww\nwA??w???w???w\nw???B???I???w\nw???w???w???w\n"
                              "w???w???w??Xw\nwwwwwwwwwwwww\n");
    const char *level = generate("--keep doors.txt").out;
    for (const char *mark = "bBiIX"; *mark; mark++) {
        cr_expect_eq(count_of(level, *mark), 1, "%c in\n%s", *mark, level);
    }
}

Test(controls, every_level_of_the_recipes_is_won_by_its_replay) {
    shell_result result =
        shell("for replay in '%s'/examples/recipes/*.replay; do "
              "vgdl replay \"${replay%%_lvl*}.txt\" \"${replay%%.replay}.txt\" \"$replay\" --json; "
              "done | grep -c '\"win\": *true'",
              VGDL_SOURCE_DIR);
    cr_expect_str_eq(result.out, "23\n", "%s", result.err);
}

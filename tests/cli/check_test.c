#include "tests/cli/shell.h"

#include <stdio.h>

static const char sound_game[] = "BasicGame\n"
                                 "  SpriteSet\n"
                                 "    gem > Immovable\n"
                                 "  LevelMapping\n"
                                 "    \xC3\xA9 > gem\n"
                                 "  InteractionSet\n"
                                 "    gem avatar > killSprite scoreChange=2\n"
                                 "  TerminationSet\n"
                                 "    SpriteCounter stype=gem win=True\n";

static void write_files(void) {
    scratch_file("game.txt", sound_game);
    scratch_file("game_lvl0.txt", "wwww\nwA\xC3\xA9w\n");
    scratch_file("moves", "R\n");
}

TestSuite(check, .init = write_files);

static void expect_result(shell_result result, int status, const char *out, const char *err) {
    cr_expect_eq(result.status, status);
    cr_expect_str_eq(result.out, out);
    cr_expect_str_eq(result.err, err);
}

Test(check, a_sound_game_passes) {
    expect_result(shell("vgdl check --strict game.txt 0"), 0, "game.txt and 1 level: no problems\n",
                  "");
}

Test(check, warnings_fail_only_when_strict) {
    const char *warning = "odd.txt:3:21: warning: 'colour' is ignored: Immovable has no such key; "
                          "did you mean 'color'?\n"
                          "    gem > Immovable colour=RED\n"
                          "                    ^~~~~~\n";
    expect_result(shell("sed 's/Immovable/& colour=RED/' game.txt >odd.txt; vgdl check odd.txt"), 0,
                  "odd.txt: 0 errors, 1 warning\n", warning);
    expect_result(shell("vgdl check --strict odd.txt"), 1, "odd.txt: 0 errors, 1 warning\n",
                  warning);
}

Test(check, levels_are_checked_even_when_the_game_has_errors) {
    scratch_file("empty.txt", "ww\n");
    expect_result(
        shell("sed s/killSprite/kill/ game.txt >bad.txt; vgdl check bad.txt empty.txt gone.txt"), 1,
        "bad.txt and 2 levels: 3 errors, 0 warnings\n",
        "bad.txt:7:18: error: unknown effect 'kill'\n"
        "    gem avatar > kill scoreChange=2\n"
        "                 ^~~~\n"
        "empty.txt:1:1: error: the level has no avatar; 'A' places one\n"
        "ww\n"
        "^~\n"
        "gone.txt: error: there is no such level file\n");
}

Test(check, json_carries_the_messages) {
    scratch_file("odd.txt", "A?\xC3\xA9\n");
    expect_result(shell("vgdl check --json game.txt odd.txt | tr -s ' \\n' ' '"), 0,
                  "{ \"passed\": true, \"errors\": 0, \"warnings\": 1, \"messages\": [ { "
                  "\"severity\": \"warning\", "
                  "\"file\": \"odd.txt\", \"line\": 1, \"column\": 2, "
                  "\"message\": \"'?' is not in the LevelMapping, so it places nothing\" } ] } ",
                  "");
}

Test(check, every_bundled_game_passes_strictly) {
    shell_result result =
        shell("for game in '%s'/games/*.txt; do "
              "vgdl check --strict \"$(basename \"$game\" .txt)\" 0 1 2 || exit; done",
              VGDL_SOURCE_DIR);
    cr_expect_eq(result.status, 0, "%s", result.err);
}

/* ---- GAME and LEVEL, as every command reads them ---- */

TestSuite(inputs, .init = write_files);

static shell_result trace(const char *arguments) {
    return shell("vgdl trace %s --seed 1 --actions moves", arguments);
}

Test(inputs, missing_empty_and_binary_files_get_one_message) {
    shell("mkdir folder; : >empty.txt; printf 'PK\\3\\4\\0\\0\\0\\0x' >binary.txt");
    expect_result(trace("gone.txt 0"), 1, "", "gone.txt: error: there is no such game file\n");
    expect_result(trace("folder 0"), 1, "", "folder: error: this is a folder, not a game file\n");
    expect_result(trace("empty.txt 0"), 1, "", "empty.txt: error: the file is empty\n");
    expect_result(trace("binary.txt 0"), 1, "",
                  "binary.txt: error: this is binary data, not text\n");
    expect_result(trace("game.txt empty.txt"), 1, "", "empty.txt: error: the file is empty\n");
    expect_result(trace("game.txt 1"), 1, "",
                  "error: the game has no level 1: there is no file game_lvl1.txt\n");
}

Test(inputs, bundled_names_forgive_letter_case) {
    expect_result(shell("vgdl check ZELDA 0"), 0, "ZELDA and 1 level: no problems\n", "");
    expect_result(trace("zleda 0"), 1, "",
                  "error: 'zleda' is neither a file nor a bundled game; did you mean 'zelda'?\n");
    expect_contains(trace("zelda 99").err, "error: the game has no level 99; its levels are 0 to ");
}

Test(inputs, swapped_arguments_are_named) {
    const char *message =
        "error: GAME and LEVEL are swapped: 'game.txt' is the game, and comes first\n";
    expect_result(trace("game_lvl0.txt game.txt"), 1, "", message);
    expect_result(trace("0 game.txt"), 1, "", message);
    expect_result(shell("vgdl check game_lvl0.txt game.txt"), 1, "", message);
}

Test(inputs, a_faulty_line_is_skipped_on_request_and_warnings_take_one_line) {
    scratch_file("odd.txt", "A?\n");
    shell("{ cat game.txt; echo '    Never'; } >bad.txt");
    cr_expect_eq(trace("bad.txt odd.txt").status, 1);
    shell_result result = trace("--lenient bad.txt odd.txt");
    cr_expect_eq(result.status, 0);
    cr_expect_str_eq(result.err, "2 warnings; see `vgdl check bad.txt odd.txt`\n");
}

Test(inputs, set_fixes_a_parameter) {
    shell("{ sed 's/BasicGame/GameSpace/; s/=2/=PRIZE/' game.txt; "
          "printf '  ParameterSet\\n    PRIZE > values=1:1:99\\n'; } >space.txt");
    shell_result result = trace("space.txt game_lvl0.txt --set PRIZE=42");
    expect_contains(result.out, "tick 0 R score 42 ");
    cr_expect_str_eq(result.err, "parameters: PRIZE=42\n");
    expect_result(trace("space.txt game_lvl0.txt --set PRICE=1"), 2, "",
                  "space.txt: error: cannot set PRICE=1: the game has no such parameter; did you "
                  "mean 'PRIZE'?\n");
}

Test(inputs, files_as_people_save_them_play_the_same) {
    static const char *const savings[] = {
        "sed 's/$/\\r/'",
        "tr '\\n' '\\r'",
        "sed '1s/^/\\xEF\\xBB\\xBF/'",
        "head -c -1",
        "sed '2,$s/$/  /'",
        "sed '1s/^/\\n/; $s/$/\\n/'",
        "sed 's/ /\\xC2\\xA0/g'",
        "sed 's/=/ = /g; s/ > />/'",
        "iconv -f UTF-8 -t UTF-16",
        "iconv -f UTF-8 -t UTF-16BE",
        "iconv -f UTF-8 -t LATIN1",
    };
    shell_result clean = trace("game.txt 0");
    expect_contains(clean.out, "end win\n");
    for (size_t i = 0; i < sizeof savings / sizeof savings[0]; i++) {
        shell("%s <game.txt >'my game.txt'; %s <game_lvl0.txt >'my game_lvl0.txt'", savings[i],
              savings[i]);
        expect_result(trace("'my game.txt' 0"), 0, clean.out, "");
    }
}

static void write_toll_game(const char *toll, const char *ending) {
    char game[512];
    snprintf(game, sizeof game,
             "BasicGame\n SpriteSet\n  coin > Resource limit=2\n  gate > Door\n  ufo > Passive\n"
             " LevelMapping\n  c > coin\n  g > gate\n"
             " InteractionSet\n  coin avatar > collectResource\n"
             "  gate avatar > killIfOtherHasMore resource=coin limit=%s\n"
             " TerminationSet\n  SpriteCounter stype=gate win=True\n  %s\n",
             toll, ending);
    scratch_file("toll.txt", game);
}

Test(check, describe_and_generate_know_of_a_rule_that_never_fires) {
    write_toll_game("3", "");
    const char *reason =
        "Line 11 never fires: it asks for 3 'coin', but line 3 lets only 2 be held";
    shell_result generated = shell("vgdl generate toll.txt --time 1h");
    cr_expect_eq(generated.status, 3);
    expect_contains(generated.err, reason);
    shell_result described = shell("vgdl describe toll.txt | tr -s ' '");
    expect_contains(described.out, reason);
    expect_contains(described.out, "\n wall static 0 0 (implicit)\n");
    cr_expect(!strstr(described.out, "gate with avatar"), "%s", described.out);
}

Test(check, terminations_that_always_hold_or_never_decide) {
    static const char *const cases[][2] = {
        {"SpriteCounter stype=ufo win=False",
         "always true, so the game ends at once: what it counts"},
        {"SpriteCounter stype=avatar limit=1 win=False", "never more avatars than its limit"},
        {"SpriteCounterMore stype=coin win=False", "its limit is not above 0"},
        {"SpriteCounter stype=gate win=False", "line 13 holds whenever it does, and comes first"},
        {"", "toll.txt:13:3: warning: this ends bare.txt on its first tick"}};
    scratch_file("bare.txt", "Ac\n");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        write_toll_game("2", cases[i][0]);
        expect_contains(shell("vgdl check toll.txt bare.txt").err, cases[i][1]);
    }
}

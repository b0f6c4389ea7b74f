#include "tests/vgdl/reading.h"

#include <stdio.h>

static const reading *level(const char *text) {
    return read_level(
        READ_GAME(.sprites = "gem > Passive\n", .mapping = "g > gem\n\xC3\xA9 > gem\n"), text);
}

static void expect_rows(const reading *read, const char *rows) {
    cr_assert_eq(read->status, VGDL_OK, "%s", read->messages);
    char *text = vgdl_grid_text(&read->layout.grid);
    cr_expect_str_eq(text, rows);
    vgdl_free(text);
}

Test(level, the_first_row_gives_the_width) {
    const reading *read = level("w\xC3\xA9w\nA\nwgwgg\n");
    expect_rows(read, "w\xC3\xA9w\nA  \nwgw\n");
    expect_messages(read, VGDL_OK,
                    "3:4: warning: this is cut off: the first row makes the level 3 cells wide\n");
}

Test(level, empty_lines_round_it_are_dropped_but_a_row_of_blanks_is_a_row) {
    expect_rows(level("\n\nwA\n\nww\n\n\n"), "wA\n  \nww\n");
    expect_rows(level("   \nwA\n \n"), "   \nwA \n   \n");
}

Test(level, trailing_blanks_count_unless_the_rest_is_a_full_rectangle) {
    expect_rows(level("ww  \nwA \t\nww"), "ww\nwA\nww\n");
    expect_rows(level("www \nw A \nwww "), "www \nw A \nwww \n");
    expect_rows(level("ww \nA  \n"), "ww \nA  \n");
}

Test(level, each_unmapped_character_is_reported_once) {
    expect_messages(level("A?#\n?\t?\n"), VGDL_OK,
                    "1:2: warning: '?' is not in the LevelMapping, so it places nothing\n"
                    "1:3: warning: '#' is not in the LevelMapping, so it places nothing\n"
                    "2:2: warning: a tab is one empty cell\n");
}

Test(level, avatars_are_counted) {
    expect_messages(level("\nwgw\n"), VGDL_ERROR_INPUT,
                    "2:1: error: the level has no avatar; 'A' places one\n");
    expect_messages(
        level("AwAA\n"), VGDL_OK,
        "1:3: warning: too many avatars for one player: this one and any after it are removed\n");
    expect_messages(read_level(READ_GAME(.header = "BasicGame no_players=2"), "wA\n"),
                    VGDL_ERROR_INPUT, "1:1: error: the level has one avatar for two players\n");
    expect_messages(read_level(READ_GAME(.sprites = "avatar > MovngAvatar\n"), "A\n"),
                    VGDL_ERROR_INPUT,
                    "1:1: error: the level has no avatar: it places 'avatar', whose class "
                    "'MovngAvatar' is unknown; did you mean 'MovingAvatar'?\n");
}

Test(level, a_competition_level_brings_its_own_mapping) {
    const reading *read =
        level("LevelMapping\n    a > gem wall\nb > avatar \n\nLevelDescription\n   \nabg\n");
    expect_rows(read, "   \nabg\n");
    expect_messages(read, VGDL_OK,
                    "7:3: warning: 'g' is not in the LevelMapping, so it places nothing\n");
    cr_assert_eq(read->layout.mapping_count, 4);
    cr_expect(read->layout.mappings[2].character == 'a' &&
              read->layout.mappings[2].types.count == 2);
    cr_expect_null(level("A")->layout.mappings);
}

Test(level, half_a_competition_level_is_an_error) {
    expect_messages(level("LevelMapping\n a > avatar\na\n"), VGDL_ERROR_INPUT,
                    "1:1: error: a level with a LevelMapping needs the line LevelDescription "
                    "before its rows\n");
    expect_messages(level("LevelMapping\n a > avatar\nLevelDescription"), VGDL_ERROR_INPUT,
                    "0:0: error: the level has no rows after LevelDescription\n");
}

Test(level, a_game_is_no_level) {
    expect_messages(level(game_text((game_parts){0})), VGDL_ERROR_INPUT,
                    "2:1: error: this is a game, where a level is expected\n");
}

Test(level, a_title_or_a_comment_is_skipped_with_one_warning) {
    static const char *const captions[] = {"Cave\n", "# A walk in the dark\n",
                                           "Level 1\n=======\n\n", "// x\n", "Title\n"};
    for (size_t i = 0; i < sizeof captions / sizeof *captions; i++) {
        char text[96];
        snprintf(text, sizeof text, "%swwwww\nwAggw\nwwwww\n", captions[i]);
        expect_rows(level(text), "wwwww\nwAggw\nwwwww\n");
        expect_messages(
            level(text), VGDL_OK,
            "1:1: warning: this looks like a title or a comment, so it is not read as a row\n");
    }
    expect_rows(level("www\nwAw\nwww\n\nby Anna\n"), "www\nwAw\nwww\n");
    expect_rows(level("~~~\nwAw\nwww\n"), "~~~\nwAw\nwww\n");
    expect_messages(level("gg\nwwww\nwAgw\nwwww\n"), VGDL_OK,
                    "1:1: warning: this first row cuts every other from 4 cells to 2; if it is a "
                    "title, remove it\n");
}

Test(level, a_blank_last_column_stays_unless_walls_shut_it_out) {
    expect_rows(level("gA \ngg \n"), "gA \ngg \n");
    expect_rows(level("ww \nAw \n"), "ww\nAw\n");
    expect_messages(level("ww \nAw \n"), VGDL_OK,
                    "1:1: warning: the blanks after the last wall of every row are cut off\n");
    expect_rows(level(" \nwAgw\nwwww\n  \n"), "wAgw\nwwww\n");
    expect_rows(level("gAw  \n     \n"), "gAw  \n     \n");
    expect_rows(level("gAw\n \n"), "gAw\n   \n");
}

Test(level, control_characters_are_refused) {
    expect_messages(level("wwwwwwwwwwww\nwA\033wwwwwwwww\n"), VGDL_ERROR_INPUT,
                    "2:3: error: this is a control character, U+001B; remove it\n");
    cr_expect_eq(READ_GAME(.sprites = "g\xC2\x9Bm > Passive\n")->status, VGDL_ERROR_INPUT);
    cr_expect_eq(READ_GAME(.sprites = "gem > Passive # \033\n")->status, VGDL_OK);
}

#include "support/buffer.h"
#include "tests/vgdl/reading.h"

#include <string.h>

Test(limits, types) {
    cr_expect_eq(game_of(READ_GAME(.sprites = repeated("t", " >\n", 254, true)))->type_count, 256);
    expect_messages(READ_GAME(.sprites = repeated("t", " >\n", 255, true)), VGDL_ERROR_LIMIT,
                    "257:3: error: the game has more sprite types than the limit of 256\n");
}

static const reading *nested(int32_t depth) {
    vgdl_buffer lines = {0};
    for (int32_t i = 0; i < depth; i++) {
        vgdl_buffer_format(&lines, "%*st%d > mass=1\n", i, "", i);
    }
    const reading *read = READ_GAME(.sprites = lines.data);
    vgdl_buffer_clear(&lines);
    return read;
}

Test(limits, nesting) {
    cr_expect_eq(type_named(nested(32), "t31")->ancestors.count, 31);
    expect_messages(nested(33), VGDL_ERROR_LIMIT,
                    "35:35: error: sprites nest deeper than the limit of 32\n");
}

Test(limits, rules_and_terminations) {
    cr_expect_eq(game_of(READ_GAME(.rules = repeated("wall wall wall > spawn stype=wall\n", "",
                                                     2048, false)))
                     ->rule_count,
                 4096);
    expect_messages(READ_GAME(.rules = repeated("wall wall > stepBack\n", "", 4097, false)),
                    VGDL_ERROR_LIMIT,
                    "4100:3: error: the game has more rules than the limit of 4096\n");
    expect_messages(READ_GAME(.terminations = repeated("Timeout\n", "", 257, false)),
                    VGDL_ERROR_LIMIT,
                    "260:3: error: the game has more terminations than the limit of 256\n");
}

Test(limits, lists_and_mappings) {
    char *header = vgdl_format("BasicGame obs=%s", repeated("wall,", "", 33, false));
    expect_messages(READ_GAME(.header = header), VGDL_ERROR_LIMIT,
                    "1:15: error: the list has more items than the limit of 32\n");
    vgdl_free(header);

    vgdl_buffer lines = {0};
    for (uint32_t i = 0; i < 1023; i++) {
        vgdl_buffer_character(&lines, 0x4E00 + i);
        vgdl_buffer_text(&lines, " > wall\n");
    }
    expect_messages(READ_GAME(.mapping = lines.data), VGDL_ERROR_LIMIT,
                    "1026:3: error: more characters are mapped than the limit of 1024\n");
    vgdl_buffer_clear(&lines);
}

Test(limits, the_header_s_numbers) {
    expect_messages(READ_GAME(.header = "BasicGame no_players=3"), VGDL_ERROR_LIMIT,
                    "1:22: error: no_players must be from 1 to 2\n");
    expect_messages(READ_GAME(.header = "BasicGame no_counters=9"), VGDL_ERROR_LIMIT,
                    "1:23: error: no_counters must be from 0 to 8\n");
    expect_messages(READ_GAME(.header = "BasicGame square_size=0"), VGDL_ERROR_INPUT,
                    "1:23: error: square_size must be from 1 to 4096\n");
}

Test(limits, game_text) {
    expect_messages(read_text(repeated("x", "", 4097, false)), VGDL_ERROR_LIMIT,
                    "1:1: error: this word is longer than the limit of 4096 bytes\n");
    expect_messages(read_text(repeated("# comment\n", "", 104858, false)), VGDL_ERROR_LIMIT,
                    "0:0: error: the file is larger than the limit of 1048576 bytes\n");
}

Test(limits, level_sides) {
    const reading *game = READ_GAME(.mapping = "A > wall\n. > avatar\n");
    char *row = vgdl_format("%s\n", repeated("w", "", 512, false));
    char *largest = vgdl_format("%s.", repeated(row, "", 511, false));
    const reading *read = read_level(game, largest);
    cr_expect(read->layout.grid.width == 512 && read->layout.grid.height == 512);
    vgdl_free(largest);
    vgdl_free(row);
    expect_messages(read_level(game, repeated("w", "", 513, false)), VGDL_ERROR_LIMIT,
                    "1:1: error: the level is 513 cells wide, more than the limit of 512\n");
    expect_messages(read_level(game, repeated("w\n", "", 513, false)), VGDL_ERROR_LIMIT,
                    "513:1: error: the level has more rows than the limit of 512\n");
}

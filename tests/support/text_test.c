#include "support/text.h"

#include <criterion/criterion.h>

#define BYTES(literal) (literal), sizeof(literal) - 1

static void expect_decoded(const char *bytes, size_t length, const char *expected) {
    vgdl_buffer text = {0};
    cr_assert_eq(vgdl_decode_text("f", bytes, length, &text, NULL), VGDL_OK);
    cr_expect_str_eq(text.data, expected);
    vgdl_buffer_clear(&text);
}

static void expect_refused(const char *bytes, size_t length, const char *message) {
    vgdl_buffer text = {0};
    vgdl_diagnostics diagnostics = {0};
    cr_expect_eq(vgdl_decode_text("f", bytes, length, &text, &diagnostics), VGDL_ERROR_INPUT);
    cr_expect_null(text.data);
    cr_assert_eq(diagnostics.count, 1);
    cr_expect_str_eq(diagnostics.items[0].text, message);
    vgdl_diagnostics_clear(&diagnostics);
}

Test(text, line_ends_become_one_kind) {
    expect_decoded(BYTES("a\r\nb\rc\n\r\nd\x1A"), "a\nb\nc\n\nd");
}

Test(text, marks_go_and_no_break_spaces_become_blanks) {
    expect_decoded(BYTES("\xEF\xBB\xBFx\xC2\xA0y\xE2\x80\x8Bz"), "x yz");
}

Test(text, utf16_with_or_without_a_mark) {
    expect_decoded(BYTES("\xFF\xFEx\0\r\0\n\0\x3D\xD8\x00\xDE"), "x\n\xF0\x9F\x98\x80");
    expect_decoded(BYTES("\xFE\xFF\0x\x26\x05"), "x\xE2\x98\x85");
    expect_decoded(BYTES("x\0y\0\xE9\0"), "xy\xC3\xA9");
    expect_decoded(BYTES("\0x\0y"), "xy");
}

Test(text, what_is_not_utf8_is_latin1) {
    expect_decoded(BYTES("\xE9t\xE9\xA0\x80"), "\xC3\xA9t\xC3\xA9 \xE2\x82\xAC");
    expect_decoded(BYTES("\xC0\xAF"), "\xC3\x80\xC2\xAF"); /* an overlong '/' */
}

Test(text, empty_and_binary_files_are_refused) {
    expect_refused(BYTES("a line of text\r\nand then\0 another"),
                   "f: error: line 2 has a zero byte: the file is binary or damaged\n");
    expect_refused(NULL, 0, "f: error: the file is empty\n");
    expect_refused(BYTES("\xEF\xBB\xBF \r\n\t"), "f: error: the file is empty\n");
    expect_refused(BYTES("\x89PNG\r\n\x1A\n\0\0\0\rIHDR"),
                   "f: error: this is binary data, not text\n");
    expect_refused(BYTES("\x01\x02zz"), "f: error: this is binary data, not text\n");
}

Test(text, characters_are_read_one_at_a_time) {
    const char *cursor = "x\xC3\xA9\xF0\x9F\x98\x80";
    cr_expect_eq(vgdl_next_character(&cursor), 'x');
    cr_expect_eq(vgdl_next_character(&cursor), 0xE9);
    cr_expect_eq(vgdl_next_character(&cursor), 0x1F600);
    cr_expect_eq(*cursor, '\0');
}

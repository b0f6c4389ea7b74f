#include "tests/agents/arena.h"

#include "support/buffer.h"

#include <vgdl/replay.h>

#include <string.h>

static vgdl_replay parsed(const char *text) {
    vgdl_replay replay;
    cr_assert_eq(vgdl_replay_parse("r", text, strlen(text), &replay, NULL), VGDL_OK, "%s", text);
    return replay;
}

static void expect_rewritten(const char *text, const char *expected) {
    vgdl_replay replay = parsed(text);
    char *written = vgdl_replay_text(&replay);
    cr_expect_str_eq(written, expected);
    vgdl_free(written);
}

static void expect_error(const char *text, int32_t line, int32_t column, const char *message) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_replay replay;
    cr_expect_eq(vgdl_replay_parse("r", text, strlen(text), &replay, &diagnostics),
                 VGDL_ERROR_INPUT);
    cr_assert_eq(diagnostics.count, 1);
    const vgdl_diagnostic *error = diagnostics.items;
    cr_expect(error->line == line && error->column == column && strstr(error->message, message),
              "%s", error->text);
    vgdl_diagnostics_clear(&diagnostics);
}

Test(replay, text_is_read_as_people_and_gvgai_write_it) {
    expect_rewritten("7 1 -3 1\r\n\r\n  ACTION_USE ", "7 1 -3.0 0\nACTION_USE\n");
    expect_rewritten("7\nACTION_UP\n", "7\nACTION_UP\n");
    expect_rewritten("7\nACTION_UP,ACTION_NIL\n", "7\nACTION_UP,ACTION_NIL\n");
    expect_rewritten("7 0 0.0 0\n", "7 0 0.0 0\n");
    expect_rewritten("7 1 3.0 1 N=2\nACTION_UP\nACTION_UP\n", "7 1 3.0 1\nACTION_UP\nACTION_UP\n");
    cr_expect_eq(parsed("7 1 3.0 1\nACTION_UP\nACTION_UP\n").outcome.ticks, 2);
}

Test(replay, two_players_are_written_in_the_form_of_gvgai) {
    const char *written = "7 1\n3.0 2.0\n1 0\nACTION_UP ACTION_USE\nACTION_UP ACTION_NIL\n";
    expect_rewritten("7 1,0 3,2 2\nACTION_UP,ACTION_USE\nACTION_UP,ACTION_NIL\n", written);
    expect_rewritten("7 1\n3.0 2.0 \n1 0 \nACTION_UP ACTION_USE \nACTION_UP \n", written);
    cr_expect_eq(parsed(written).outcome.ticks, 2);
    expect_error("7 1\n3.0\n", 2, 1, "the two players' scores");
}

Test(replay, errors_are_located) {
    expect_error("ACTION_UP\n", 1, 1, "starts with a line SEED WON SCORE TICKS");
    expect_error("7 1 3\n", 1, 1, "starts with a line");
    expect_error("7 yes 3 1\n", 1, 3, "WON must be 1 or 0");
    expect_error("7 1 3.5 1\n", 1, 5, "whole number");
    expect_error("7 1 3 -1\n", 1, 7, "from 0 to 2001");
    expect_error("7 1 3 2\nACTION_UP\nACTION_LFET\n", 3, 1, "did you mean 'ACTION_LEFT'?");
    expect_error("7 1 3 2\nACTION_UP ACTION_UP\n", 2, 11, "one word on a line");
    expect_error("7 1 3 1\nACTION_UP,ACTION_UP\n", 2, 1, "for one player");
    expect_error("7 1,0 3,2 1\nACTION_UP,\n", 2, 11, "unknown action ''");
}

Test(replay, no_more_ticks_than_a_game_has) {
    vgdl_buffer text = {0};
    vgdl_buffer_text(&text, "7\n");
    for (int32_t tick = 0; tick <= VGDL_MAX_TICKS; tick++) {
        vgdl_buffer_text(&text, "ACTION_NIL\n");
    }
    cr_expect_eq(parsed(text.data).length, VGDL_MAX_TICKS + 1);
    vgdl_buffer_text(&text, "ACTION_NIL\n");
    expect_error(text.data, VGDL_MAX_TICKS + 3, 1, "no game lasts more than 2001 ticks");
    vgdl_buffer_clear(&text);
}

Test(replay, only_the_true_outcome_verifies) {
    static const struct {
        const char *text;
        vgdl_status status;
    } cases[] = {
        {"1 1 1 2\nACTION_RIGHT\nACTION_RIGHT\n", VGDL_OK},
        {"1\nACTION_LEFT\n", VGDL_OK},
        {"1 0 1 2\nACTION_RIGHT\nACTION_RIGHT\n", VGDL_ERROR_INPUT},
        {"1 1 2 2\nACTION_RIGHT\nACTION_RIGHT\n", VGDL_ERROR_INPUT},
        {"1 1 1 1\nACTION_RIGHT\nACTION_RIGHT\n", VGDL_ERROR_INPUT},
        {"1 1 1 2\nACTION_RIGHT\n", VGDL_ERROR_INPUT},
        {"1\nACTION_RIGHT,ACTION_NIL\n", VGDL_ERROR_INPUT},
    };
    const vgdl_level *level = arena_level(arena_dungeon, "wA Gw\n");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        vgdl_replay replay = parsed(cases[i].text);
        cr_expect_eq(vgdl_replay_verify(&replay, "r", level, NULL, NULL), cases[i].status, "%s",
                     cases[i].text);
    }
}

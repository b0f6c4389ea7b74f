#include "tests/engine/arena.h"

#include "support/buffer.h"

#include <string.h>

static void append_section(vgdl_buffer *text, const char *name, const char *lines) {
    vgdl_buffer_format(text, "  %s\n    ", name);
    for (; *lines; lines++) {
        vgdl_buffer_append(text, lines, 1);
        vgdl_buffer_text(text, *lines == '\n' ? "    " : "");
    }
    vgdl_buffer_text(text, "\n");
}

arena arena_open(const char *sprites, const char *rules, const char *rows) {
    vgdl_buffer text = {0};
    vgdl_buffer_text(&text, "BasicGame square_size=10 obs=wall\n");
    append_section(&text, "SpriteSet", sprites);
    append_section(&text, "InteractionSet", rules);
    append_section(&text, "LevelMapping", "a > a\nb > b\nc > c");
    arena test = {0};
    vgdl_diagnostics messages = {0};
    bool loaded =
        vgdl_game_parse("game", text.data, text.length, NULL, &test.game, &messages) == VGDL_OK &&
        vgdl_level_parse(test.game, "level", rows, strlen(rows), &test.level, &messages) == VGDL_OK;
    cr_assert(loaded, "%s", loaded ? "" : messages.items[messages.count - 1].text);
    vgdl_diagnostics_clear(&messages);
    vgdl_buffer_clear(&text);
    test.state = vgdl_state_start(test.level, 1);
    cr_assert(test.state);
    return test;
}

void arena_close(arena *test) {
    vgdl_state_free(test->state);
    vgdl_level_free(test->level);
    vgdl_game_free(test->game);
}

void arena_play(vgdl_state *state, const char *letters) {
    for (; *letters; letters++) {
        vgdl_step(state, vgdl_action_of_letter(*letters));
    }
}

int32_t arena_type(const arena *test, const char *name) {
    return vgdl_find_type(vgdl_game_description(test->game), name);
}

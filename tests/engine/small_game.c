#include "tests/engine/small_game.h"

#include "support/buffer.h"

#include <string.h>

static void append_section(vgdl_buffer *text, const char *name, const char *lines) {
    vgdl_buffer_format(text, " %s\n", name);
    for (size_t length = 0; lines && *lines; lines += length + (lines[length] == '\n')) {
        length = strcspn(lines, "\n");
        vgdl_buffer_format(text, "  %.*s\n", (int)length, lines);
    }
}

char *small_game_text(small_game_parts parts) {
    vgdl_buffer text = {0};
    vgdl_buffer_format(&text, "BasicGame square_size=10 %s\n", parts.header ? parts.header : "");
    append_section(&text, "SpriteSet", parts.sprites);
    append_section(&text, "LevelMapping", parts.mapping);
    append_section(&text, "InteractionSet", parts.rules);
    append_section(&text, "TerminationSet", parts.terminations);
    return vgdl_buffer_take(&text);
}

small_game small_game_load(const char *name, const char *text, const char *rows,
                           vgdl_diagnostics *messages) {
    small_game test = {0};
    bool loaded =
        vgdl_game_parse(name, text, strlen(text), NULL, &test.game, messages) == VGDL_OK &&
        vgdl_level_parse(test.game, name, rows, strlen(rows), &test.level, messages) == VGDL_OK;
    cr_assert(loaded, "%s", loaded ? "" : messages->items[messages->count - 1].text);
    test.state = vgdl_state_start(test.level, 1);
    cr_assert(test.state);
    return test;
}

small_game small_game_open(const char *sprites, const char *rules, const char *rows) {
    char *text = small_game_text((small_game_parts){.header = "obs=wall",
                                                    .sprites = sprites,
                                                    .mapping = "a > a\nb > b\nc > c",
                                                    .rules = rules});
    vgdl_diagnostics messages = {0};
    small_game test = small_game_load("game", text, rows, &messages);
    vgdl_diagnostics_clear(&messages);
    vgdl_free(text);
    return test;
}

void small_game_close(small_game *test) {
    vgdl_state_free(test->state);
    vgdl_level_free(test->level);
    vgdl_game_free(test->game);
}

void play_letters(vgdl_state *state, const char *letters) {
    for (; *letters; letters++) {
        vgdl_step(state, vgdl_action_of_letter(*letters));
    }
}

int32_t small_game_type(const small_game *test, const char *name) {
    return vgdl_find_type(vgdl_game_description(test->game), name);
}

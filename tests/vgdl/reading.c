#include "tests/vgdl/reading.h"

#include "support/buffer.h"
#include "support/memory.h"

#include <vgdl/check.h>

#include <stdlib.h>
#include <string.h>

static reading *newest;

static void release_all(void) {
    while (newest) {
        reading *earlier = newest->earlier;
        vgdl_parsed_level_clear(&newest->layout);
        vgdl_description_free(newest->game);
        vgdl_diagnostics_clear(&newest->diagnostics);
        vgdl_free(newest->messages);
        vgdl_free(newest);
        newest = earlier;
    }
}

static reading *new_reading(void) {
    if (!newest) {
        cr_assert_eq(atexit(release_all), 0);
    }
    reading *read = vgdl_allocate(1, sizeof *read);
    if (!read) {
        abort();
    }
    read->earlier = newest;
    newest = read;
    return read;
}

static const char *keep(reading *read, vgdl_buffer *text) {
    vgdl_buffer_text(text, "");
    read->messages = vgdl_buffer_take(text);
    cr_assert(read->messages);
    return read->messages;
}

static const reading *finish(reading *read) {
    vgdl_buffer text = {0};
    for (size_t i = 0; i < read->diagnostics.count; i++) {
        const vgdl_diagnostic *item = &read->diagnostics.items[i];
        vgdl_buffer_format(&text, "%d:%d: %s: %s\n", item->line, item->column,
                           item->severity == VGDL_ERROR ? "error" : "warning", item->message);
    }
    keep(read, &text);
    return read;
}

static void add_section(vgdl_buffer *text, const char *name, const char *lines) {
    if (lines) {
        vgdl_buffer_format(text, " %s\n", name);
    }
    for (size_t length = 0; lines && *lines; lines += length + 1) {
        length = strcspn(lines, "\n");
        vgdl_buffer_format(text, "  %.*s\n", (int)length, lines);
    }
}

const char *game_text(game_parts parts) {
    vgdl_buffer text = {0};
    vgdl_buffer_format(&text, "%s\n", parts.header ? parts.header : "BasicGame");
    add_section(&text, "SpriteSet", parts.sprites ? parts.sprites : "");
    add_section(&text, "InteractionSet", parts.rules);
    add_section(&text, "TerminationSet", parts.terminations);
    add_section(&text, "LevelMapping", parts.mapping);
    add_section(&text, "ParameterSet", parts.parameters);
    return keep(new_reading(), &text);
}

const reading *read_bytes(const char *bytes, size_t length, vgdl_load_options options) {
    reading *read = new_reading();
    read->status = vgdl_description_parse("game.txt", bytes, length, &options, &read->game,
                                          &read->diagnostics);
    return finish(read);
}

const reading *read_text(const char *text) {
    return read_bytes(text, strlen(text), (vgdl_load_options){0});
}

const reading *check_game(const reading *loaded) {
    reading *read = new_reading();
    read->status = vgdl_check_game(game_of(loaded), &read->diagnostics);
    return finish(read);
}

const reading *read_level(const reading *loaded, const char *text) {
    reading *read = new_reading();
    read->status = vgdl_parsed_level_read(game_of(loaded), "level.txt", text, strlen(text),
                                          &read->layout, &read->diagnostics);
    return finish(read);
}

const vgdl_description *game_of(const reading *loaded) {
    cr_assert_eq(loaded->status, VGDL_OK, "%s", loaded->messages);
    return loaded->game;
}

const vgdl_type *type_named(const reading *loaded, const char *name) {
    int32_t type = vgdl_find_type(game_of(loaded), name);
    cr_assert_geq(type, 0, "there is no type %s", name);
    return &loaded->game->types[type];
}

const char *names_of(const reading *loaded, vgdl_list types) {
    vgdl_buffer text = {0};
    for (int32_t i = 0; i < types.count; i++) {
        vgdl_buffer_format(&text, "%s%s", i > 0 ? " " : "",
                           types.items[i] < 0 ? "?" : game_of(loaded)->types[types.items[i]].name);
    }
    return keep(new_reading(), &text);
}

const char *repeated(const char *before, const char *after, int32_t count, bool numbered) {
    vgdl_buffer text = {0};
    for (int32_t i = 0; i < count; i++) {
        vgdl_buffer_text(&text, before);
        if (numbered) {
            vgdl_buffer_format(&text, "%d", i);
        }
        vgdl_buffer_text(&text, after);
    }
    return keep(new_reading(), &text);
}

void expect_messages(const reading *read, vgdl_status status, const char *messages) {
    cr_expect_eq(read->status, status, "status %d with:\n%s", read->status, read->messages);
    cr_expect(strcmp(read->messages, messages) == 0, "expected:\n%sbut got:\n%s", messages,
              read->messages);
}

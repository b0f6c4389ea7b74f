#include "tests/engine/scene.h"

#include "support/buffer.h"
#include "tests/engine/small_game.h"

#include <inttypes.h>
#include <string.h>

static bool declares(const char *sprites, char name) {
    for (const char *at = sprites; at && (at = strchr(at, name)); at++) {
        if ((at == sprites || strchr(" \n", at[-1])) && strncmp(at + 1, " >", 2) == 0) {
            return true;
        }
    }
    return false;
}

static char *game_file(const scene *shown) {
    vgdl_buffer sprites = {0};
    vgdl_buffer_text(&sprites, shown->sprites ? shown->sprites : "");
    for (const char *name = "abc"; *name; name++) {
        if (!declares(shown->sprites, *name)) {
            vgdl_buffer_format(&sprites, "\n%c > Passive", *name);
        }
    }
    const char *mapping = ". >\na > a\nb > b\nc > c\nX > a b\nY > a avatar";
    char *text = small_game_text((small_game_parts){shown->header, sprites.data, mapping,
                                                    shown->rules, shown->terminations});
    vgdl_buffer_clear(&sprites);
    return text;
}

static void show_type(vgdl_buffer *out, const vgdl_description *game, const vgdl_state *state,
                      int32_t type) {
    const char *gap = "";
    vgdl_sprite sprite;
    for (int32_t at = 0; vgdl_state_next_sprite(state, type, &at, &sprite); gap = " ") {
        vgdl_buffer_format(out, "%s%d,%d%s", gap, sprite.x, sprite.y, sprite.dead ? ",dead" : "");
        if (sprite.health != 0) {
            vgdl_buffer_format(out, ",hp=%d", sprite.health);
        }
        for (int32_t resource = 0; resource < game->type_count; resource++) {
            int32_t held = vgdl_state_holding(state, &sprite, resource);
            if (held != 0) {
                vgdl_buffer_format(out, ",%s:%d", game->types[resource].name, held);
            }
        }
    }
    vgdl_buffer_text(out, *gap ? "" : "-");
}

static void show_tick(vgdl_buffer *out, const vgdl_description *game, const vgdl_state *state,
                      const char *watch) {
    for (size_t length = 0; *watch; watch += length + (watch[length] == ' ')) {
        length = strcspn(watch, " ");
        char *name = vgdl_format("%.*s", (int)length, watch);
        int32_t type = vgdl_find_type(game, name);
        vgdl_free(name);
        cr_assert_geq(type, 0);
        show_type(out, game, state, type);
        vgdl_buffer_text(out, watch[length] ? "; " : "");
    }
    if (vgdl_state_score(state, 0) != 0) {
        vgdl_buffer_format(out, "; score %" PRId64, vgdl_state_score(state, 0));
    }
    for (int32_t player = 0; vgdl_state_is_over(state) && player < game->player_count; player++) {
        vgdl_buffer_text(out, vgdl_state_won(state, player) ? "; win" : "; lose");
    }
}

static void expect_play(const scene *shown, const vgdl_level *level, const char *path) {
    const vgdl_description *game = vgdl_game_description(vgdl_level_game(level));
    vgdl_state *state = vgdl_state_start(level, 1);
    vgdl_buffer seen = {0};
    for (const char *letter = shown->actions; *letter; letter++) {
        vgdl_step(state, vgdl_action_of_letter(*letter));
        show_tick(&seen, game, state, shown->watch);
        vgdl_buffer_text(&seen, letter[1] ? " | " : "");
    }
    cr_expect(seen.data && strcmp(seen.data, shown->expect) == 0,
              "%s on the %s path:\nexpected %s\n but got %s", shown->subject, path, shown->expect,
              seen.data);
    vgdl_buffer_clear(&seen);
    vgdl_state_free(state);
}

static void expect_scene(const scene *shown) {
    char *text = game_file(shown);
    vgdl_diagnostics messages = {0};
    small_game test = small_game_load(shown->subject, text, shown->level, &messages);
    vgdl_level *plain = NULL;
    cr_assert_eq(vgdl_level_create_plain(test.level, &plain, &messages), VGDL_OK);
    expect_play(shown, test.level, "fast");
    expect_play(shown, plain, "plain");
    for (size_t i = 0; i < messages.count; i++) {
        cr_expect_fail("%s", messages.items[i].text);
    }
    vgdl_diagnostics_clear(&messages);
    vgdl_level_free(plain);
    small_game_close(&test);
    vgdl_free(text);
}

void expect_scenes(const scene *scenes, size_t count) {
    for (size_t i = 0; i < count; i++) {
        expect_scene(&scenes[i]);
    }
}

void expect_scene_about(const char *subject, const scene *scenes, size_t count) {
    bool found = false;
    for (size_t i = 0; i < count && !found; i++) {
        if (strcmp(scenes[i].subject, subject) == 0) {
            char *text = game_file(&scenes[i]);
            found = strstr(text, subject) != NULL;
            vgdl_free(text);
        }
    }
    cr_expect(found, "no scene shows %s", subject);
}

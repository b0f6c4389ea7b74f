#include "tests/viewer/api/helpers.h"

#include <vgdl/files.h>
#include <vgdl/observation.h>
#include <vgdl/render.h>

#include <stdlib.h>

static const char coin_game[] = "BasicGame\n"
                                "    SpriteSet\n"
                                "        floor > Immovable hidden=True\n"
                                "        wall > Immovable\n"
                                "        coin > Resource limit=9\n"
                                "        avatar > OrientedAvatar healthPoints=3\n"
                                "    LevelMapping\n"
                                "        . > floor\n"
                                "        c > floor coin\n"
                                "    InteractionSet\n"
                                "        avatar wall > stepBack\n"
                                "        coin avatar > collectResource scoreChange=2\n"
                                "        coin avatar > killSprite\n"
                                "    TerminationSet\n"
                                "        SpriteCounter stype=coin win=True\n";

static vgdl_game *game;
static vgdl_level *level;
static vgdl_state *state;

static void take_a_coin(void) {
    const char *rows = "wwww\nAc.c\n";
    OK(vgdl_game_parse("coins", coin_game, strlen(coin_game), NULL, &game, NULL));
    OK(vgdl_level_parse(game, "level", rows, strlen(rows), &level, NULL));
    state = vgdl_state_start(level, 0);
    vgdl_step(state, VGDL_ACTION_RIGHT);
}

static void release(void) {
    vgdl_state_free(state);
    vgdl_level_free(level);
    vgdl_game_free(game);
}

TestSuite(observation, .init = take_a_coin, .fini = release);

static uint8_t *observe(const vgdl_state *seen, vgdl_observation_options options,
                        vgdl_observer **observer) {
    options.size = sizeof options;
    OK(vgdl_observer_create(vgdl_level_game(vgdl_state_level(seen)), &options, observer, NULL));
    uint8_t *bytes = malloc(vgdl_observer_size(*observer));
    memset(bytes, 99, vgdl_observer_size(*observer));
    OK(vgdl_observe(*observer, seen, 0, bytes, NULL));
    return bytes;
}

Test(observation, centred_planes_show_the_board_and_the_avatar) {
    static const struct {
        const char *name, *cells;
    } expected[] = {
        {"wall", "011110000000000"},         {"avatar", "000000010000000"},
        {"coin", "000000000100000"},         {"self", "000000010000000"},
        {"outside", "100001000011111"},      {"facing:up", "000000000000000"},
        {"facing:left", "000000000000000"},  {"facing:down", "000000000000000"},
        {"facing:right", "111111111111111"}, {"health", "333333333333333"},
        {"holding:coin", "111111111111111"},
    };
    vgdl_observer *observer = NULL;
    uint8_t *planes = observe(
        state,
        (vgdl_observation_options){.width = 5, .height = 3, .centred = true, .features = true},
        &observer);
    cr_assert_eq(vgdl_observer_size(observer), 11 * 15);
    for (int32_t i = 0; i < 11; i++) {
        char cells[16] = "";
        for (int32_t cell = 0; cell < 15; cell++) {
            cells[cell] = (char)('0' + planes[i * 15 + cell]);
        }
        cr_expect_str_eq(vgdl_observer_plane_at(observer, i, NULL), expected[i].name);
        cr_expect_str_eq(cells, expected[i].cells, "%s: %s", expected[i].name, cells);
    }
    cr_expect_null(vgdl_observer_plane_at(observer, 11, NULL));
    free(planes);
    vgdl_observer_free(observer);
}

Test(observation, text_has_the_board_its_legend_and_the_status) {
    vgdl_observer *observer = NULL;
    uint8_t *text = observe(
        state, (vgdl_observation_options){.kind = VGDL_OBSERVATION_TEXT, .width = 5, .height = 2},
        &observer);
    cr_expect_str_eq((char *)text,
                     "wwww \n.A.c \n"
                     "Legend: . empty, w wall, A avatar, c coin.\n"
                     "You are avatar at column 1, row 1, facing right. Health 3. Holding 1 coin.\n"
                     "Tick 1, score 2.\n");
    free(text);
    vgdl_observer_free(observer);
}

Test(observation, pixels_are_the_renderers_within_the_window) {
    vgdl_observer *observer = NULL;
    vgdl_image board;
    uint8_t *rgb = observe(
        state,
        (vgdl_observation_options){
            .kind = VGDL_OBSERVATION_PIXELS, .width = 5, .height = 1, .centred = true, .cell = 8},
        &observer);
    OK(vgdl_render_state(state, &(vgdl_render_options){.cell = 8}, &board, NULL));
    for (int32_t y = 0; y < 8; y++) {
        for (int32_t x = 0; x < 40; x++) {
            vgdl_color color = x < 8 ? (vgdl_color){0} : board.pixels[(y + 8) * 32 + x - 8];
            cr_assert_arr_eq(&rgb[(y * 40 + x) * 3], &color, 3, "at %d, %d", x, y);
        }
    }
    vgdl_image_clear(&board);
    free(rgb);
    vgdl_observer_free(observer);
}

/* Against the slow way, in a window that cuts the level on some sides and pads it on others. */
static void expect_planes_of(const vgdl_state *seen, bool centred) {
    const vgdl_description *description = vgdl_state_description(seen);
    int32_t block = vgdl_level_block(vgdl_state_level(seen));
    vgdl_sprite avatar;
    if (!vgdl_state_avatar(seen, 0, &avatar) || avatar.x < 0 || avatar.y < 0) {
        return;
    }
    int32_t left = centred ? (avatar.x + avatar.width / 2) / block - 8 : 0;
    int32_t top = centred ? (avatar.y + avatar.height / 2) / block - 5 : 0;
    vgdl_observer *observer = NULL;
    uint8_t *planes = observe(
        seen, (vgdl_observation_options){.width = 17, .height = 10, .centred = centred}, &observer);
    int32_t wrong = 0;
    for (int32_t cell = 0; cell < 170; cell++) {
        vgdl_type_set here = vgdl_state_types_at(seen, left + cell % 17, top + cell / 17);
        const char *name = NULL;
        for (int32_t i = 0; (name = vgdl_observer_plane_at(observer, i, NULL)); i++) {
            int32_t type = vgdl_find_type(description, name);
            bool shown =
                vgdl_type_set_has(&here, type) && !description->types[type].appearance.hidden[0];
            wrong += planes[i * 170 + cell] != shown;
        }
    }
    cr_expect_eq(wrong, 0, "%s at tick %d", description->file, vgdl_state_tick(seen));
    free(planes);
    vgdl_observer_free(observer);
}

Test(observation, planes_agree_with_the_engine_in_every_bundled_game) {
    vgdl_game_list *games = NULL;
    OK(vgdl_list_games(NULL, &games, NULL));
    cr_assert(vgdl_game_list_at(games, 0));
    for (int32_t i = 0; vgdl_game_list_at(games, i); i++) {
        api_inputs inputs = api_load(vgdl_game_list_at(games, i)->name);
        vgdl_state *played = vgdl_state_start(inputs.level, i);
        for (int32_t tick = 0; tick < 40; tick++) {
            expect_planes_of(played, tick % 2 == 0);
            vgdl_step(played, (vgdl_action)(tick / 3 * 7 % VGDL_ACTION_COUNT));
        }
        vgdl_state_free(played);
        api_unload(&inputs);
    }
    vgdl_game_list_free(games);
}

Test(observation, bad_options_are_refused) {
    vgdl_observer *observer = NULL;
    vgdl_observation_options options = {.size = sizeof options, .width = 3};
    REFUSED(vgdl_observer_create(game, &options, &observer, &messages), VGDL_ERROR_OPTION,
            "not 3x0");
    options =
        (vgdl_observation_options){sizeof options, VGDL_OBSERVATION_PIXELS, 3, 3, .cell = 9000};
    REFUSED(vgdl_observer_create(game, &options, &observer, &messages), VGDL_ERROR_OPTION,
            "not 9000");
    cr_expect_null(observer);
}

Test(observation, a_renderer_draws_any_level_as_a_fresh_one_would) {
    api_inputs zelda = api_load("zelda");
    vgdl_renderer *renderer = NULL;
    OK(vgdl_renderer_create(zelda.level, 9, NULL, &renderer, NULL));
    for (int32_t number = 2; number >= 0; number--) {
        char *path = vgdl_numbered_level(zelda.game_path, number);
        vgdl_level *other = NULL;
        OK(vgdl_level_load(zelda.game, path, &other, NULL));
        vgdl_state *played = vgdl_state_start(other, number);
        for (int32_t tick = 0; tick < 12; tick++) {
            vgdl_image kept, fresh;
            OK(vgdl_renderer_draw(renderer, played, &kept, NULL));
            OK(vgdl_render_state(played, &(vgdl_render_options){.cell = 9}, &fresh, NULL));
            cr_assert(kept.width == fresh.width && kept.height == fresh.height);
            cr_assert_arr_eq(kept.pixels, fresh.pixels,
                             sizeof *kept.pixels * kept.width * kept.height);
            vgdl_image_clear(&kept);
            vgdl_image_clear(&fresh);
            vgdl_step(played, (vgdl_action)(tick % VGDL_ACTION_COUNT));
        }
        vgdl_state_free(played);
        vgdl_level_free(other);
        vgdl_free(path);
    }
    vgdl_renderer_free(renderer);
    api_unload(&zelda);
}

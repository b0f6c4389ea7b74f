/* Ladders, gates, ordered pickups, shut exits, headings and shapes by name. */
#include "tests/viewer/fixture.h"

#include "support/file.h"
#include "viewer/board/painter.h"
#include "viewer/board/prerequisites.h"

#include <stdio.h>

static fixture loaded;
static vgdl_painter painter;

static void unload(void) {
    vgdl_painter_clear(&painter);
    fixture_clear(&loaded);
}

TestSuite(marks, .fini = unload);

/* The things are called a to d, so that no name gives a hint. */
static void load(const char *sprites, const char *rules, const char *level) {
    char game[2048];
    snprintf(game, sizeof game,
             "BasicGame\n SpriteSet\n  floor > Immovable\n  exit > Door\n%s LevelMapping\n"
             "  . > floor\n  A > floor hero\n  x > floor exit\n  a > floor a\n  b > floor b\n"
             "  c > floor c\n  d > floor d\n InteractionSet\n%s TerminationSet\n"
             "  SpriteCounter stype=exit win=True\n",
             sprites, rules);
    unload();
    loaded = fixture_load(game, level);
    cr_assert_eq(vgdl_painter_start(&painter, loaded.level, NULL, NULL), VGDL_OK);
}

#define THINGS(kind) "  a > " kind "\n  b > " kind "\n  c > " kind "\n  d > " kind "\n"
#define HERO "  hero > MovingAvatar\n"
#define LEAVES "  exit hero > killSprite\n"

static const vgdl_sprite_style *style_of(const char *name) {
    return &painter.styles[vgdl_find_type(painter.description, name)];
}

/* A digit for each of a to d. */
static void expect_places(const char *places) {
    for (int32_t i = 0; i < 4; i++) {
        cr_expect_eq(style_of((char[]){(char)('a' + i), '\0'})->place, places[i] - '0',
                     "thing %d of %s", i, places);
    }
}

static vgdl_image picture(void) {
    vgdl_image image;
    cr_assert_eq(vgdl_render_level(loaded.level, NULL, &image, NULL), VGDL_OK);
    return image;
}

Test(marks, a_gate_is_shut_or_open_and_has_a_switch) {
    load(THINGS("Immovable") HERO,
         "  hero a d > stepBack\n  c hero > transformToAll stype=a stypeTo=b\n" LEAVES, "Acadx.\n");
    cr_expect_eq(style_of("a")->shape, VGDL_SHAPE_GATE);
    cr_expect_eq(style_of("b")->shape, VGDL_SHAPE_OPEN_GATE);
    cr_expect_eq(style_of("c")->shape, VGDL_SHAPE_SWITCH);
    cr_expect_eq(style_of("d")->shape, VGDL_SHAPE_WALL);
}

Test(marks, a_ladder_is_what_stops_a_fall) {
    load(THINGS("Immovable") "  hero > PlatformerAvatar physicstype=CONT gravity=1\n"
                             "  other > MovingAvatar\n",
         "  hero a > transformTo stype=other\n" LEAVES, "Aabx.\n");
    cr_expect_eq(style_of("a")->shape, VGDL_SHAPE_LADDER);
    cr_expect_neq(style_of("b")->shape, VGDL_SHAPE_LADDER);
}

Test(marks, pickups_are_numbered_in_the_order_that_the_rules_demand) {
    load(THINGS("Resource") HERO,
         "  c hero > collectResource\n  a hero > collectResourceIfHeld heldResource=c\n"
         "  b hero > collectResourceIfHeld heldResource=a\n  d hero > collectResource\n" LEAVES,
         "Aabcdx.\n");
    expect_places("2310");
    load(THINGS("Immovable") HERO "  h1 > MovingAvatar\n  h2 > MovingAvatar\n",
         "  hero a > transformTo stype=h1 killSecond=True\n"
         "  h1 b > transformTo stype=h2 killSecond=True\n  c h2 > killSprite\n"
         "  hero b c > stepBack\n  h1 c > stepBack\n" LEAVES,
         "Aabcdx.\n");
    expect_places("1230");
    cr_expect_eq(style_of("c")->shape, VGDL_SHAPE_GEM);
    load(THINGS("Immovable") HERO,
         "  a hero > killSprite\n  b hero > transformIfCount stypeCount=a leq=0 "
         "stype=floor\n" LEAVES,
         "Aabcdx.\n");
    expect_places("1200");
}

Test(marks, a_key_and_its_door_are_not_numbered_nor_is_a_cycle) {
    load(THINGS("Resource") HERO,
         "  a hero > collectResource\n  b hero > killIfOtherHasMore resource=a limit=1\n"
         "  hero b > stepBack\n  c hero > collectResourceIfHeld heldResource=d\n"
         "  d hero > collectResourceIfHeld heldResource=c\n" LEAVES,
         "Aabcdx.\n");
    expect_places("0000");
}

Test(marks, an_exit_has_a_padlock_until_it_can_be_taken) {
    load(THINGS("Resource") HERO,
         "  a hero > collectResource\n  exit hero > killIfOtherHasMore resource=a limit=2\n",
         "Aaa.x\n");
    const int32_t exit = vgdl_find_type(painter.description, "exit");
    cr_expect_str_eq(vgdl_legend_role(&painter, exit), "shut at first");
    vgdl_state *state = vgdl_state_start(loaded.level, 0);
    for (int32_t held = 0; held <= 2; held++) {
        cr_expect_eq(vgdl_is_shut(painter.analysis, state, exit), held < 2);
        vgdl_image board;
        cr_assert_eq(vgdl_paint_board(&painter, state, 100, 1, &board, NULL), VGDL_OK);
        cr_expect_eq(rgb_at(&board, 413, 85) == 0xFFFFFF, held < 2, "the padlock's body");
        vgdl_image_clear(&board);
        vgdl_step(state, VGDL_ACTION_RIGHT);
    }
    vgdl_state_free(state);
}

Test(marks, every_shape_shows_each_of_the_four_headings) {
    static const char *const ways[] = {"UP", "DOWN", "LEFT", "RIGHT"};
    for (vgdl_shape shape = 0; shape < VGDL_SHAPE_COUNT; shape++) {
        vgdl_image images[4];
        for (int32_t way = 0; way < 4; way++) {
            char sprites[256];
            snprintf(sprites, sizeof sprites,
                     "  a > Immovable orientation=%s img=%s\n  b > Immovable\n  c > Immovable\n"
                     "  d > Immovable\n" HERO,
                     ways[way], vgdl_shape_name(shape));
            load(sprites, LEAVES, "Aax\n");
            cr_assert_eq(style_of("a")->shape, shape);
            images[way] = picture();
            for (int32_t other = 0; other < way; other++) {
                cr_expect(!same_image(&images[way], &images[other]), "%s", vgdl_shape_name(shape));
            }
        }
        for (int32_t way = 0; way < 4; way++) {
            vgdl_image_clear(&images[way]);
        }
    }
}

Test(marks, img_overrides_the_shape_but_not_the_role) {
    load("  a > Immovable img=Heart\n  b > Immovable img=set/ladder\n  c > Immovable\n"
         "  d > Immovable\n" HERO,
         "  hero a b > killSprite\n" LEAVES, "Aabx.\n");
    cr_expect_eq(style_of("a")->shape, VGDL_SHAPE_HEART);
    cr_expect_str_eq(style_of("a")->role, "hazard");
    cr_expect_eq(style_of("b")->shape, VGDL_SHAPE_SPIKES);
}

Test(marks, a_floor_that_uses_up_fuel_is_still_a_floor) {
    load(THINGS("Resource") HERO, "  hero floor > killIfHasLess resource=a\n" LEAVES, "Aax.\n");
    cr_expect_eq(style_of("floor")->shape, VGDL_SHAPE_FLOOR);
}

Test(marks, the_manual_names_every_shape) {
    vgdl_buffer manual = {0};
    cr_assert_eq(vgdl_read_file(VGDL_SOURCE_DIR "/docs/viewer.md", 1 << 20, &manual, NULL),
                 VGDL_OK);
    for (vgdl_shape shape = 0; shape < VGDL_SHAPE_COUNT; shape++) {
        char quoted[32];
        snprintf(quoted, sizeof quoted, "`%s`", vgdl_shape_name(shape));
        cr_expect(strstr(manual.data, quoted), "docs/viewer.md lacks %s", quoted);
    }
    vgdl_buffer_clear(&manual);
}

Test(marks, a_shared_legend_has_the_pieces_of_every_level) {
    load(THINGS("Immovable") HERO, LEAVES, "Ax.\n");
    vgdl_level *other = NULL;
    cr_assert_eq(vgdl_level_parse(loaded.game, "other", "Axabcd\n", 7, &other, NULL), VGDL_OK);
    vgdl_image alone = blank_image(10, 10, 0), both = blank_image(10, 10, 0);
    const vgdl_level *levels[] = {loaded.level, other};
    cr_expect_eq(vgdl_image_add_legend(&alone, levels, 0, NULL, NULL), VGDL_ERROR_INPUT);
    cr_expect_eq(alone.height, 10);
    cr_assert_eq(vgdl_image_add_legend(&alone, levels, 1, NULL, NULL), VGDL_OK);
    cr_assert_eq(vgdl_image_add_legend(&both, levels, 2, NULL, NULL), VGDL_OK);
    cr_expect(alone.height > 10 && both.height > alone.height);
    vgdl_image_clear(&alone);
    vgdl_image_clear(&both);
    vgdl_level_free(other);
}

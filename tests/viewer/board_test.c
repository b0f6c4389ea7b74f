#include "tests/viewer/fixture.h"

#include "support/file.h"
#include "viewer/board/painter.h"

#include <stdio.h>
#include <unistd.h>

enum {
    CELL = 8,
    RED = 0xFF0000,
    BLUE = 0x0000FF
};

Test(styles, follow_from_the_rules_when_names_say_nothing) {
    fixture loaded =
        fixture_load("BasicGame\n"
                     " SpriteSet\n"
                     "  t0 > Immovable\n  t1 > Immovable\n  t2 > MovingAvatar\n"
                     "  t3 > RandomNPC\n  t4 > Missile orientation=LEFT\n"
                     "  t5 > Immovable\n  t6 > Door\n  t7 > Passive\n"
                     "  t8 > Immovable\n  t9 > RandomNPC\n"
                     " LevelMapping\n"
                     "  0 > t0\n  1 > t1\n  2 > t0 t2\n  3 > t0 t3\n  4 > t0 t4\n"
                     "  5 > t0 t5\n  6 > t0 t6\n  7 > t0 t7\n  8 > t0 t8\n  9 > t0 t9\n"
                     " InteractionSet\n"
                     "  t2 t1 > stepBack\n  t2 t3 t4 t8 > killSprite\n"
                     "  t5 t2 > killSprite scoreChange=1\n  t6 t2 > killSprite\n"
                     "  t7 t2 > bounceForward\n"
                     " TerminationSet\n"
                     "  SpriteCounter stype=t6 win=True\n"
                     "  SpriteCounter stype=t2 win=False\n",
                     "0123456789\n");
    const vgdl_shape shapes[] = {VGDL_SHAPE_FLOOR,  VGDL_SHAPE_WALL,  VGDL_SHAPE_AVATAR,
                                 VGDL_SHAPE_IMP,    VGDL_SHAPE_DART,  VGDL_SHAPE_GEM,
                                 VGDL_SHAPE_FLAG,   VGDL_SHAPE_CRATE, VGDL_SHAPE_SPIKES,
                                 VGDL_SHAPE_CRITTER};
    vgdl_painter painter;
    cr_assert_eq(vgdl_painter_start(&painter, loaded.level, NULL, NULL), VGDL_OK);
    for (int i = 0; i < 10; i++) {
        int32_t type = vgdl_find_type(painter.description, (char[]){'t', (char)('0' + i), '\0'});
        cr_expect_eq(painter.styles[type].shape, shapes[i], "t%d has form %d", i,
                     painter.styles[type].shape);
    }
    cr_expect_eq(painter.legend_count, 10);
    vgdl_painter_clear(&painter);
    fixture_clear(&loaded);
}

Test(styles, no_two_shapes_are_alike) {
    vgdl_image bitmaps[VGDL_SHAPE_COUNT];
    for (vgdl_shape shape = 0; shape < VGDL_SHAPE_COUNT; shape++) {
        bitmaps[shape] = blank_image(16, 16, 0);
        vgdl_sprite_style style = {shape, vgdl_rgb(0x808080), "", .initial = 'A'};
        (vgdl_shape_is_terrain(shape) ? vgdl_draw_terrain : vgdl_draw_shape)(
            &bitmaps[shape], &style, &(vgdl_pose){.width = 16, .height = 16});
        for (vgdl_shape other = 0; other < shape; other++) {
            cr_assert(!same_image(&bitmaps[shape], &bitmaps[other]), "%d and %d", shape, other);
        }
    }
    for (vgdl_shape shape = 0; shape < VGDL_SHAPE_COUNT; shape++) {
        vgdl_image_clear(&bitmaps[shape]);
    }
}

/* ---- Games of two things, `a` and `b`, and an avatar that are given by their lines ---- */

/* The board after the moves, which are spelt as in traces. */
static vgdl_image draw_game(const char *sprite_lines, const char *level, const char *moves) {
    char game[1024];
    snprintf(game, sizeof game,
             "BasicGame\n SpriteSet\n%s LevelMapping\n  a > a\n  b > b\n  c > a b\n"
             " InteractionSet\n  avatar EOS > stepBack\n TerminationSet\n  Timeout limit=99\n",
             sprite_lines);
    fixture loaded = fixture_load(game, level);
    vgdl_state *state = vgdl_state_start(loaded.level, 0);
    for (; *moves; moves++) {
        vgdl_step(state, vgdl_action_of_letter(*moves));
    }
    cr_assert_eq(vgdl_make_folder(scratch_path("art/set"), NULL), VGDL_OK);
    vgdl_render_options options = {.cell = CELL, .sprites = scratch_path("art")};
    vgdl_image image;
    cr_assert_eq(vgdl_render_state(state, &options, &image, NULL), VGDL_OK);
    vgdl_state_free(state);
    fixture_clear(&loaded);
    return image;
}

/* A pixel of the first cell of "aA", where `a` has these keys. */
static uint32_t pixel_of_thing(const char *keys, const char *moves, int32_t x, int32_t y) {
    char lines[512];
    snprintf(lines, sizeof lines, "  a > Immovable %s\n  b > Immovable\n  avatar > MovingAvatar\n",
             keys);
    vgdl_image image = draw_game(lines, "aA\n", moves);
    uint32_t rgb = rgb_at(&image, x, y);
    vgdl_image_clear(&image);
    return rgb;
}

/* Two pixels side by side. */
static void save_picture(const char *name, uint32_t left, uint32_t right) {
    vgdl_image image = blank_image(2, 1, left);
    image.pixels[1] = vgdl_rgb(right);
    cr_assert_eq(vgdl_make_folder(scratch_path("art/set"), NULL), VGDL_OK);
    cr_assert_eq(vgdl_png_write(&image, scratch_path(name), NULL), VGDL_OK);
    vgdl_image_clear(&image);
}

Test(board, shapes_keep_the_hue_of_color) {
    vgdl_color red = vgdl_rgb(pixel_of_thing("color=RED", "", 2, 2));
    vgdl_color blue = vgdl_rgb(pixel_of_thing("color=BLUE", "", 2, 2));
    cr_expect(red.r > red.b && blue.b > blue.r);
}

Test(board, the_avatar_shows_its_facing) {
    const char *lines = "  a > Immovable\n  b > Immovable\n  avatar > OrientedAvatar\n";
    vgdl_image right = draw_game(lines, "aAa\n", "N"), left = draw_game(lines, "aAa\n", "L");
    cr_expect(!same_image(&right, &left));
    vgdl_image_clear(&right);
    vgdl_image_clear(&left);
}

Test(sprites, forgive_letter_case_and_the_extension) {
    save_picture("art/set/Red.PNG", RED, RED);
    cr_expect_eq(pixel_of_thing("img=SET/red", "", 4, 4), RED);
    cr_expect_eq(pixel_of_thing("img=set/red.png", "", 4, 4), RED);
}

Test(sprites, honour_invisible_and_shrinkfactor) {
    save_picture("art/red.png", RED, RED);
    cr_expect_eq(pixel_of_thing("img=red invisible=True", "", 4, 4), VGDL_THEME_PANEL);
    cr_expect_eq(pixel_of_thing("img=red shrinkfactor=0.5", "", 2, 2), RED);
    cr_expect_eq(pixel_of_thing("img=red shrinkfactor=0.5", "", 1, 1), VGDL_THEME_PANEL);
}

Test(sprites, later_types_are_drawn_on_top) {
    save_picture("art/red.png", RED, RED);
    save_picture("art/blue.png", BLUE, BLUE);
    vgdl_image image = draw_game(
        "  b > Immovable img=blue\n  a > Immovable img=red\n  avatar > MovingAvatar\n", "cA\n", "");
    cr_expect_eq(rgb_at(&image, 4, 4), RED);
    vgdl_image_clear(&image);
}

Test(sprites, fall_back_to_shapes_and_never_leave_their_folder) {
    save_picture("secret.png", RED, RED);
    scratch_file("art/broken.png", "not a picture");
    cr_assert_eq(symlink("../secret.png", scratch_path("art/link.png")), 0);
    cr_assert_eq(symlink("..", scratch_path("art/up")), 0);
    char absolute[512];
    snprintf(absolute, sizeof absolute, "img=%s", scratch_path("secret"));
    const char *keys[] = {"img=missing",    "img=broken", "img=../secret", "img=set/../../secret",
                          "img=..\\secret", "img=link",   "img=up/secret", absolute};
    uint32_t shape = pixel_of_thing("", "", 4, 4);
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        cr_expect_eq(pixel_of_thing(keys[i], "", 4, 4), shape, "%s", keys[i]);
    }
}

Test(sprites, animate_at_their_frame_rate) {
    save_picture("art/walk_0.png", RED, RED);
    save_picture("art/walk_1.png", BLUE, BLUE);
    cr_expect_eq(pixel_of_thing("img=walk frameRate=2", "N", 4, 4), RED);
    cr_expect_eq(pixel_of_thing("img=walk frameRate=2", "NN", 4, 4), BLUE);
    cr_expect_eq(pixel_of_thing("img=walk frameRate=2", "NNNN", 4, 4), RED);
    cr_expect_eq(pixel_of_thing("img=walk", "NN", 4, 4), RED);
}

Test(sprites, autotile_by_their_neighbours) {
    for (uint32_t joins = 0; joins < 16; joins++) {
        char name[32];
        snprintf(name, sizeof name, "art/tile_%u.png", joins);
        save_picture(name, joins, joins);
    }
    vgdl_image image = draw_game(
        "  a > Immovable img=tile autotiling=True\n  b > Immovable\n  avatar > MovingAvatar\n",
        "baA\naaa\nbab\n", "");
    cr_expect_eq(rgb_at(&image, 12, 12), 15);
    cr_expect_eq(rgb_at(&image, 20, 12), 1);
    cr_expect_eq(rgb_at(&image, 4, 12), 2);
    cr_expect_eq(rgb_at(&image, 12, 20), 4);
    cr_expect_eq(rgb_at(&image, 12, 4), 8);
    vgdl_image_clear(&image);
}

static uint32_t top_left_of_avatar(const char *keys, const char *moves) {
    char lines[256];
    snprintf(lines, sizeof lines,
             "  a > Immovable\n  b > Immovable\n  avatar > OrientedAvatar %s\n", keys);
    vgdl_image image = draw_game(lines, "Aa\n", moves);
    uint32_t rgb = rgb_at(&image, 0, 0);
    vgdl_image_clear(&image);
    return rgb;
}

Test(sprites, face_the_way_that_they_go) {
    save_picture("art/hero.png", RED, BLUE);
    cr_expect_eq(top_left_of_avatar("img=hero", ""), RED);
    cr_expect_eq(top_left_of_avatar("img=hero", "L"), BLUE);

    const char *names[] = {"art/car_R.png", "art/car_D.png", "art/car_L.png", "art/car_U.png"};
    for (uint32_t i = 0; i < 4; i++) {
        save_picture(names[i], i, 99);
    }
    cr_expect_eq(top_left_of_avatar("orientedImg=car", "L"), 2);
    cr_expect_eq(top_left_of_avatar("orientedImg=car", "U"), 3);
}

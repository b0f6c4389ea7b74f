#include "tests/viewer/fixture.h"

fixture fixture_load(const char *game, const char *level) {
    fixture loaded = {0};
    vgdl_diagnostics diagnostics = {0};
    bool good =
        vgdl_game_parse("game", game, strlen(game), NULL, &loaded.game, &diagnostics) == VGDL_OK &&
        vgdl_level_parse(loaded.game, "level", level, strlen(level), &loaded.level, &diagnostics) ==
            VGDL_OK;
    cr_assert(good, "%s", diagnostics.count > 0 ? diagnostics.items[0].text : "");
    vgdl_diagnostics_clear(&diagnostics);
    return loaded;
}

void fixture_clear(fixture *loaded) {
    vgdl_level_free(loaded->level);
    vgdl_game_free(loaded->game);
}

fixture fixture_corridor(void) {
    return fixture_load("BasicGame\n"
                        " SpriteSet\n"
                        "  wall > Immovable\n"
                        "  coin > Resource limit=4\n"
                        "  exit > Door\n"
                        "  avatar > MovingAvatar healthPoints=3\n"
                        " LevelMapping\n"
                        "  c > coin\n"
                        "  g > exit\n"
                        " InteractionSet\n"
                        "  avatar wall > stepBack\n"
                        "  coin avatar > collectResource scoreChange=5\n"
                        "  exit avatar > killSprite\n"
                        " TerminationSet\n"
                        "  SpriteCounter   stype=exit  win=True\n",
                        "wwwwwww\nwA c gw\nwwwwwww\n");
}

vgdl_image blank_image(int32_t width, int32_t height, uint32_t rgb) {
    vgdl_image image;
    cr_assert_eq(vgdl_image_create(&image, width, height, vgdl_rgb(rgb), NULL), VGDL_OK);
    return image;
}

uint32_t rgb_at(const vgdl_image *image, int32_t x, int32_t y) {
    vgdl_color color = *vgdl_pixel(image, x, y);
    return (uint32_t)color.r << 16 | (uint32_t)color.g << 8 | color.b;
}

bool same_image(const vgdl_image *a, const vgdl_image *b) {
    return a->width == b->width && a->height == b->height &&
           memcmp(a->pixels, b->pixels, (size_t)a->width * (size_t)a->height * sizeof *a->pixels) ==
               0;
}

/* Small games and pictures for the viewer's tests. */
#ifndef VGDL_TESTS_VIEWER_FIXTURE_H
#define VGDL_TESTS_VIEWER_FIXTURE_H

#include "tests/common/scratch.h"
#include "viewer/draw.h"

#include <criterion/criterion.h>
#include <string.h>

typedef struct fixture {
    vgdl_game *game;
    vgdl_level *level;
} fixture;

fixture fixture_load(const char *game, const char *level);
void fixture_clear(fixture *loaded);

/* Walk right, over a coin, to the exit: "wA.c.gw" between two walls. */
fixture fixture_corridor(void);

vgdl_image blank_image(int32_t width, int32_t height, uint32_t rgb);

/* As 0xRRGGBB. */
uint32_t rgb_at(const vgdl_image *image, int32_t x, int32_t y);

bool same_image(const vgdl_image *a, const vgdl_image *b);

#endif

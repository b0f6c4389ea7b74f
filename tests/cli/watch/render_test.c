#include "tests/cli/shell.h"

#include <vgdl/render.h>

static void copy_games(void) {
    cr_assert_eq(shell("cp '%s'/tests/cli/watch/*.txt .", VGDL_SOURCE_DIR).status, 0);
}

TestSuite(render, .init = copy_games);

/* The size of the PNG that the arguments make. */
static vgdl_point size_of(const char *arguments) {
    shell_result result = shell("vgdl render %s --out a.png", arguments);
    cr_assert_eq(result.status, 0, "%s", result.err);
    vgdl_image image;
    cr_assert_eq(vgdl_png_read(scratch_path("a.png"), &image, NULL), VGDL_OK);
    vgdl_point size = {image.width, image.height};
    vgdl_image_clear(&image);
    return size;
}

Test(render, draws_a_level_with_or_without_a_legend) {
    vgdl_point plain = size_of("corridor.txt 0 --plain --cell 10");
    cr_expect(plain.x == 70 && plain.y == 30);
    cr_expect_gt(size_of("corridor.txt 0 --cell 10").y, 60);
}

Test(render, puts_several_games_on_a_sheet) {
    int32_t one = size_of("--games corridor.txt --columns 1 --plain").y;
    int32_t two = size_of("corridor.txt --columns 1 --plain").y;
    int32_t four = size_of("corridor.txt 1 0 + race.txt 0 + corridor.txt 1 --columns 1 --plain").y;
    cr_expect_eq(four, one + 3 * (two - one) + 32, "the race is a row higher than the corridors");
}

Test(render, a_sheet_of_one_game_has_one_legend) {
    int32_t plain = size_of("corridor.txt 0 0 0 --columns 1 --plain").y;
    int32_t shared = size_of("corridor.txt 0 0 0 --columns 1").y;
    int32_t each = size_of("corridor.txt 0 0 0 --columns 1 --legend").y;
    cr_expect(shared > plain && each - plain > 2 * (shared - plain));
    cr_expect_eq(size_of("corridor.txt 0 0 + corridor.txt 0 --columns 1").y, each);
}

Test(render, a_replay_gives_the_same_gif_as_the_agent) {
    shell_result result =
        shell("vgdl play corridor.txt 0 --seed 1 --record r &&"
              "vgdl render corridor.txt 0 --replay r --out a.gif &&"
              "vgdl render corridor.txt 0 --seed 1 --out b.GIF && cmp a.gif b.GIF");
    cr_expect_eq(result.status, 0, "%s%s", result.out, result.err);
    cr_expect(strncmp(scratch_read(scratch_path("a.gif")), "GIF89a", 6) == 0);
}

Test(render, finds_the_sprites_of_a_checkout) {
    shell_result result =
        shell("mkdir -p examples/grid sprites && cp corridor_lvl0.txt examples/grid &&"
              "sed 's/Door/Door img=door/' corridor.txt >examples/grid/corridor.txt &&"
              "vgdl render race.txt 0 --plain --out sprites/door.png && cd examples/grid &&"
              "vgdl render corridor.txt 0 --out found.png &&"
              "vgdl render corridor.txt 0 --sprites ../../sprites --out given.png &&"
              "vgdl render corridor.txt 0 --shapes --out shapes.png &&"
              "cmp found.png given.png && ! cmp found.png shapes.png");
    cr_expect_eq(result.status, 0, "%s%s", result.out, result.err);
}

Test(render, explains_what_it_cannot_do) {
    const struct {
        const char *arguments, *message;
        int status;
    } cases[] = {{"corridor.txt 0", "ends in .png or .gif", 2},
                 {"--out a.png", "name a GAME", 2},
                 {"corridor.txt 0 1 --out a.gif", "one GAME and one LEVEL", 2},
                 {"corridor.txt 0 + --out a.png", "between two games", 2},
                 {"corridor.txt 0 7 --out a.png", "no level 7", 1},
                 {"corridor.txt 0 --out nowhere/a.png", "nowhere/a.png", 1},
                 {"corridor.txt wide --cell 512 --out a.png", "a side must be from 1 to 16384", 1}};
    scratch_file("wide", "Agwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwwww\n");
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        shell_result result = shell("vgdl render %s", cases[i].arguments);
        cr_expect_eq(result.status, cases[i].status, "%s", cases[i].arguments);
        expect_contains(result.err, cases[i].message);
    }
    cr_expect_neq(shell("test -e a.png").status, 0);
}

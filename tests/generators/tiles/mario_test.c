#include "tests/generators/tiles/maps.h"

#include "generators/tiles/directga/directga.h"
#include "generators/tiles/mario/player.h"

#include <math.h>
#include <string.h>

/* Level ground of 30 columns, with a gap or a wall from column 14 on. */
static vgdl_tilemap course(int32_t gap, int32_t wall) {
    vgdl_tilemap level;
    cr_assert_eq(vgdl_tilemap_create(&level, (vgdl_extent){30, 14, 1}), VGDL_OK);
    for (int32_t x = 0; x < 30; x++) {
        *vgdl_tile_at(&level, x, 13, 0) = x < 14 || x >= 14 + gap;
    }
    for (int32_t y = 13 - wall; y < 13; y++) {
        *vgdl_tile_at(&level, 14, y, 0) = VGDL_MARIO_SOLID;
    }
    return level;
}

static vgdl_mario_world world_of(vgdl_grid grid) {
    vgdl_mario_world world;
    cr_assert_eq(vgdl_mario_world_create(&world, &grid, 20), VGDL_OK);
    vgdl_grid_clear(&grid);
    return world;
}

static bool player_wins(int32_t gap, int32_t wall) {
    vgdl_tilemap level = course(gap, wall);
    vgdl_grid grid;
    vgdl_mario_run run;
    cr_assert_eq(vgdl_mario_write(&level, VGDL_MARIO_FRAMEWORK, &grid), VGDL_OK);
    vgdl_mario_world world = world_of(grid);
    cr_assert_eq(vgdl_mario_play(&world, &run), VGDL_OK);
    vgdl_mario_state *state = vgdl_mario_start(&world);
    for (int32_t i = 0; i < run.frames; i++) {
        vgdl_mario_step(&world, state, run.buttons[i]);
    }
    cr_expect_eq(state->status == VGDL_MARIO_WIN, run.won);
    vgdl_free(state);
    vgdl_free(run.buttons);
    vgdl_mario_world_clear(&world);
    vgdl_tilemap_clear(&level);
    return run.won;
}

Test(mario, the_player_clears_what_can_be_jumped_and_no_more) {
    cr_expect(player_wins(10, 0));
    cr_expect_not(player_wins(12, 0));
    cr_expect(player_wins(0, 4));
    cr_expect_not(player_wins(0, 5));
}

Test(mario, the_tile_step_model_climbs_four_tiles) {
    const int32_t cases[][3] = {{0, 4, true}, {0, 5, false}, {6, 0, true}, {12, 0, false}};
    vgdl_tile_scratch scratch = {0};
    for (size_t i = 0; i < 4; i++) {
        vgdl_tilemap level = course(cases[i][0], cases[i][1]);
        cr_expect_eq(vgdl_mario_steppable(&level, &scratch), cases[i][2], "case %zu", i);
        vgdl_tilemap_clear(&level);
    }
    vgdl_tile_scratch_clear(&scratch);
}

Test(mario, holding_jump_longer_goes_higher) {
    const float heights[][2] = {{1, 26.1F}, {2, 39.4F}, {4, 53.9F}, {8, 66.5F}};
    vgdl_mario_world world = world_of(grid_of_rows("----/----/XXXX"));
    for (size_t i = 0; i < 4; i++) {
        vgdl_mario_state *state = vgdl_mario_start(&world);
        float top = state->mario.y;
        for (int frame = -2; frame < 20; frame++) {
            bool held = frame >= 0 && (float)frame < heights[i][0];
            vgdl_mario_step(&world, state, held ? VGDL_MARIO_JUMP : 0);
            top = fminf(top, state->mario.y);
        }
        cr_expect_float_eq(state->mario.y - top, heights[i][1], 0.06);
        vgdl_free(state);
    }
    vgdl_mario_world_clear(&world);
}

Test(mario, walking_on_takes_the_coins_and_meets_the_goomba) {
    vgdl_mario_world world = world_of(grid_of_rows("------------/M-oo-----g--/XXXXXXXXXXXX"));
    vgdl_mario_state *state = vgdl_mario_start(&world);
    while (state->status == VGDL_MARIO_RUNNING) {
        vgdl_mario_step(&world, state, VGDL_MARIO_RIGHT);
    }
    cr_expect_eq(state->status, VGDL_MARIO_LOSE);
    cr_expect_eq(state->coins, 2);
    vgdl_free(state);
    vgdl_mario_world_clear(&world);
}

Test(mario, every_format_reads_back_as_the_same_tiles) {
    vgdl_tilemap level = map_of_rows(VGDL_MARIO_CHARACTERS, "--o#Q--/-tt----/-tt-g--/XXXXX-X");
    for (vgdl_mario_format format = VGDL_MARIO_BARE; format <= VGDL_MARIO_VGLC; format++) {
        vgdl_grid written;
        vgdl_grid playable;
        vgdl_tilemap back;
        cr_assert_eq(vgdl_mario_write(&level, format, &written), VGDL_OK);
        cr_assert_eq(vgdl_mario_read(&written, &back, &playable), VGDL_OK);
        cr_expect(back.size.width == 7 && memcmp(back.tiles, level.tiles, 28) == 0);
        char *text = vgdl_grid_text(&playable);
        cr_expect_str_eq(text,
                         format == VGDL_MARIO_VGLC
                             ? "-----oSQ-----\n----<>-------\nXXX-[]-E---X-\nXXXXXXXX-XXXX\n"
                             : "-----o#Q-----\n-M--tt-----F-\nXXX-tt-g---X-\nXXXXXXXX-XXXX\n");
        vgdl_free(text);
        vgdl_grid_clear(&written);
        vgdl_grid_clear(&playable);
        vgdl_tilemap_clear(&back);
    }
    expect_near(vgdl_mario_leniency(&level), 0);
    vgdl_tilemap_clear(&level);
}

Test(mario, directga_keeps_flat_ground_when_it_wants_no_entropy) {
    vgdl_directga_settings settings = {.variant = VGDL_DIRECTGA_PLAIN};
    vgdl_tilemap level = course(5, 5);
    cr_assert(vgdl_directga_mario(&settings, 1, &level));
    for (int32_t x = 0; x < 30; x++) {
        cr_expect_eq(*vgdl_tile_at(&level, x, 13, 0), VGDL_MARIO_SOLID);
    }
    cr_expect_not_null(memchr(level.tiles, VGDL_MARIO_COIN, 30 * 14));
    vgdl_tilemap_clear(&level);
}

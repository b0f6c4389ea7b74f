#include "support/buffer.h"
#include "tests/engine/small_game.h"

static void play_out(vgdl_state *state) {
    while (vgdl_step(state, VGDL_ACTION_NIL)) {
    }
}

Test(limits, every_game_is_over_after_tick_2000) {
    small_game test = small_game_open("a > Immovable", "", "A\n");
    play_out(test.state);
    cr_expect_eq(vgdl_state_tick(test.state), 2001);
    cr_expect_eq(vgdl_state_ending(test.state), VGDL_ENDING_TICK_LIMIT);
    cr_expect_not(vgdl_state_won(test.state, 0));
    small_game_close(&test);
}

Test(limits, no_speed_brings_a_sprite_round_again) {
    const char *speeds[] = {"speed=32", "speed=33", "speed=1e9", "speed=1e300 physicstype=CONT"};
    for (size_t i = 0; i < 4; i++) {
        char *sprites = vgdl_format("a > Missile orientation=RIGHT %s", speeds[i]);
        small_game test = small_game_open(sprites, "avatar a > killSprite", "Aa\n");
        vgdl_point corner = {0};
        for (int32_t before = 0; vgdl_step(test.state, VGDL_ACTION_NIL); before = corner.x) {
            vgdl_state_positions(test.state, small_game_type(&test, "a"), &corner, 1);
            cr_assert_geq(corner.x, before);
        }
        cr_expect_geq(corner.x, 600000);
        small_game_close(&test);
        vgdl_free(sprites);
    }
}

Test(limits, creation_fails_past_ten_thousand_sprites) {
    small_game test = small_game_open("a > SpawnPoint stype=b\nb > Immovable", "", "Aaaaaaaaaa\n");
    play_out(test.state);
    cr_expect_eq(vgdl_state_count(test.state, small_game_type(&test, "b")),
                 VGDL_MAX_SPRITES + 1 - 10);
    small_game_close(&test);
}

Test(limits, rules_that_multiply_sprites_end_the_game) {
    small_game test =
        small_game_open("a > Immovable\nb > SpawnPoint stype=a", "a a > cloneSprite", "Ab\n");
    play_out(test.state);
    cr_expect_eq(vgdl_state_ending(test.state), VGDL_ENDING_RUNAWAY);
    cr_expect_lt(vgdl_state_tick(test.state), 10);
    small_game_close(&test);
}

Test(limits, the_largest_level_plays_and_its_sprites_can_still_be_created) {
    vgdl_buffer rows = {0};
    for (int32_t cell = 0; cell < VGDL_MAX_LEVEL_SIDE * VGDL_MAX_LEVEL_SIDE; cell++) {
        vgdl_buffer_text(&rows, cell == 0 ? "A" : cell == 300 ? "b" : cell == 301 ? "w" : "a");
        vgdl_buffer_text(&rows, (cell + 1) % VGDL_MAX_LEVEL_SIDE == 0 ? "\n" : "");
    }
    small_game test = small_game_open("a > Immovable\nb > PathChaser stype=avatar\nc > Immovable",
                                      "a avatar > transformTo stype=c", rows.data);
    play_letters(test.state, "DDD");
    cr_expect_eq(vgdl_state_count(test.state, small_game_type(&test, "c")), 3);
    vgdl_point chaser = {0};
    vgdl_state_positions(test.state, small_game_type(&test, "b"), &chaser, 1);
    cr_expect_eq((3000 - chaser.x) + chaser.y, 30, "three steps nearer, not at %d,%d", chaser.x,
                 chaser.y);
    small_game_close(&test);
    vgdl_buffer_clear(&rows);
}

Test(limits, only_a_tick_far_costlier_than_the_first_draws_on_the_allowance) {
    small_game test =
        small_game_open("a > Immovable\nb > SpawnPoint stype=a", "a a > reverseDirection", "Ab\n");
    int64_t allowance = 0;
    vgdl_state_charge_excess(test.state, &allowance);
    vgdl_state *clone = vgdl_state_clone(test.state);
    while (allowance == 0 && vgdl_step(clone, VGDL_ACTION_NIL)) {
    }
    /* 32 sprites meet 32 * 31 times and make 34 with the rest: 22 more than 1,000 + 2 * 2. */
    cr_expect_eq(vgdl_state_tick(clone), 32);
    cr_expect_eq(allowance, -22);
    vgdl_state_free(clone);
    small_game_close(&test);
}

#include "tests/engine/small_game.h"

static const char pushing[] =
    "avatar wall > stepBack\na avatar > bounceForward\na wall a > undoAll";

static uint64_t hash_after(const small_game *test, const char *letters,
                           const vgdl_type_set *types) {
    vgdl_state_restart(test->state, 1);
    play_letters(test->state, letters);
    return types ? vgdl_state_hash_types(test->state, types) : vgdl_state_hash(test->state);
}

Test(hash, ignores_how_a_position_was_reached) {
    small_game test = small_game_open("a > Passive", pushing, "     \n Aa  \n     \n");
    cr_expect_eq(hash_after(&test, "", NULL), hash_after(&test, "NNUD", NULL));
    /* The box is pushed right and back, and so ends up facing left. */
    cr_expect_eq(hash_after(&test, "", NULL), hash_after(&test, "RURRDLULLD", NULL));
    cr_expect_neq(hash_after(&test, "", NULL), hash_after(&test, "RL", NULL));
    small_game_close(&test);
}

Test(hash, by_types_sees_only_those) {
    small_game test = small_game_open("a > Passive", pushing, " Aa  \n");
    vgdl_type_set boxes = {0};
    vgdl_type_set_add(&boxes, small_game_type(&test, "a"));
    cr_expect_eq(hash_after(&test, "", &boxes), hash_after(&test, "L", &boxes));
    cr_expect_neq(hash_after(&test, "", &boxes), hash_after(&test, "R", &boxes));
    small_game_close(&test);
}

Test(hash, sees_eaten_terrain_and_timers) {
    small_game test = small_game_open(
        "a > Immovable\nb > Immovable",
        "a avatar > killSprite\navatar b > addTimer timer=9 ftype=undoAll", "bAa\n");
    cr_expect_neq(hash_after(&test, "", NULL), hash_after(&test, "RL", NULL));
    cr_expect_neq(hash_after(&test, "LR", NULL), hash_after(&test, "LRN", NULL));
    small_game_close(&test);
}

Test(chance, is_used_only_by_a_draw_that_could_go_another_way) {
    small_game test = small_game_open(
        "a > SpawnPoint stype=c prob=0.5 cooldown=2\nb > SpawnPoint stype=c\nc > Flicker", "",
        "Aab\n");
    play_letters(test.state, "N");
    cr_expect(vgdl_state_used_chance(test.state));
    play_letters(test.state, "N");
    cr_expect_not(vgdl_state_used_chance(test.state));
    small_game_close(&test);
}

Test(chance, a_reseeded_copy_goes_its_own_way_and_leaves_the_original) {
    small_game test = small_game_open("a > RandomNPC", "", "Aaaaa\n");
    uint64_t before = vgdl_state_hash(test.state);
    vgdl_state *copy = vgdl_state_clone(test.state);
    vgdl_state_reseed(copy, 2);
    play_letters(copy, "NNN");
    cr_expect_eq(vgdl_state_hash(test.state), before);
    play_letters(test.state, "NNN");
    cr_expect_neq(vgdl_state_hash(test.state), vgdl_state_hash(copy));
    vgdl_state_free(copy);
    small_game_close(&test);
}

Test(events, name_the_rule_the_types_and_the_place) {
    small_game test = small_game_open("a > Passive", pushing, "wAa  \n");
    uint32_t counts[4] = {0};
    vgdl_state_count_rules(test.state, counts);
    int32_t count = 0;
    play_letters(test.state, "L");
    const vgdl_event *event = vgdl_state_events(test.state, &count);
    cr_assert_eq(count, 1);
    cr_expect(event->rule == 0 && event->first == VGDL_TYPE_AVATAR &&
              event->second == VGDL_TYPE_WALL && event->x == 0);
    play_letters(test.state, "R");
    event = vgdl_state_events(test.state, &count);
    cr_assert_eq(count, 1);
    cr_expect(event->rule == 1 && event->first == small_game_type(&test, "a") && event->x == 20);
    play_letters(test.state, "N");
    vgdl_state_events(test.state, &count);
    cr_expect_eq(count, 0);
    cr_expect_arr_eq(counts, ((uint32_t[]){1, 1, 0, 0}), sizeof counts);
    small_game_close(&test);
}

Test(observe, gives_a_plane_a_type_and_leaves_the_hidden_out) {
    small_game test = small_game_open("a > Immovable hidden=True", "", "wA\na \n");
    uint8_t planes[3 * 2 * 2];
    play_letters(test.state, "D");
    vgdl_state_observe(test.state, 0, planes);
    cr_expect_arr_eq(planes, ((uint8_t[]){1, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0}), sizeof planes);
    vgdl_state_observe(test.state, -1, planes);
    cr_expect_eq(planes[2 * 4 + 2], 1);
    vgdl_type_set here = vgdl_state_types_at(test.state, 1, 1);
    cr_expect_eq(here.words[0], 1 << VGDL_TYPE_AVATAR);
    small_game_close(&test);
}

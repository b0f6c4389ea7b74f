#include "tests/vgdl/reading.h"

#include <string.h>

static const reading *read_space(uint64_t seed, const char *setting) {
    const char *text =
        game_text((game_parts){.header = "GameSpace no_players=2",
                               .sprites = "a > Missile speed=SPEED cooldown=WAIT solid=HARD\n",
                               .rules = "a wall > stepBack scoreChange=3,WAIT\n",
                               .parameters = "SPEED > values=0.1:0.1:0.3 string=Speed\nWAIT > "
                                             "values=2:2:9 value=6\nHARD > values=True:False\n"});
    vgdl_load_options options = {
        .seed = seed, .settings = &setting, .setting_count = setting != NULL};
    return read_bytes(text, strlen(text), options);
}

Test(parameters, stand_for_values_and_list_items) {
    const reading *read = read_space(0, NULL);
    expect_messages(read, VGDL_OK, "");
    cr_expect_eq(type_named(read, "a")->cooldown, 6);
    cr_expect_eq(read->game->rules[0].score_change[1], 6);
    cr_assert_eq(read->game->parameter_count, 3);
    cr_expect_str_eq(read->game->parameters[1].value, "6");
}

Test(parameters, draws_reach_every_value_and_follow_the_seed) {
    int32_t seen[3] = {0};
    int32_t solid = 0;
    for (uint64_t seed = 0; seed < 40; seed++) {
        const vgdl_type *a = type_named(read_space(seed, NULL), "a");
        cr_assert(a->speed == 0.1 || a->speed == 0.2 || a->speed == 0.3);
        cr_expect_eq(type_named(read_space(seed, "HARD=True"), "a")->speed, a->speed);
        seen[(a->speed > 0.1) + (a->speed > 0.2)]++;
        solid += a->solid;
    }
    cr_expect(seen[0] > 0 && seen[1] > 0 && seen[2] > 0 && solid > 0 && solid < 40);
}

Test(parameters, the_user_s_choice_comes_first) {
    cr_expect_eq(type_named(read_space(0, "WAIT=4"), "a")->cooldown, 4);
    expect_messages(read_space(0, "WAIT=40"), VGDL_OK,
                    "8:3: warning: WAIT=40 is outside the parameter's values\n");
}

Test(parameters, a_wrong_choice_is_a_wrong_option) {
    expect_messages(
        read_space(0, "SPED=1"), VGDL_ERROR_OPTION,
        "0:0: error: cannot set SPED=1: the game has no such parameter; did you mean 'SPEED'?\n");
    expect_messages(read_space(0, "HARD=3"), VGDL_ERROR_OPTION,
                    "9:3: error: cannot set HARD=3: it takes True or False\n");
    expect_messages(read_space(0, "HARD"), VGDL_ERROR_OPTION,
                    "0:0: error: cannot set HARD: write NAME=VALUE\n");
}

Test(parameters, need_a_range_and_a_game_space) {
    expect_messages(
        READ_GAME(.header = "GameSpace", .parameters = "P > values=5:1:2\n"), VGDL_ERROR_INPUT,
        "4:14: error: a parameter needs values=MIN:STEP:MAX, rising, or values=True:False\n");
    expect_messages(READ_GAME(.parameters = "P > values=1:1:2\n"), VGDL_OK,
                    "3:2: warning: ParameterSet is ignored: it needs GameSpace, not BasicGame\n");
}

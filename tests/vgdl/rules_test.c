#include "tests/vgdl/reading.h"

Test(rules, a_line_makes_a_rule_for_each_second_name) {
    const reading *read =
        READ_GAME(.rules = "avatar wall EOS > stepBack\nEOS wall avatar > killSprite\n"
                           "time avatar > killSprite timer=5\n");
    expect_messages(read, VGDL_OK, "");
    const struct {
        vgdl_trigger trigger;
        int32_t first, second, line;
    } expected[] = {{VGDL_TRIGGER_COLLISION, 1, 0, 0},
                    {VGDL_TRIGGER_EDGE, 1, -1, 0},
                    {VGDL_TRIGGER_EDGE, 0, -1, 1},
                    {VGDL_TRIGGER_EDGE, 1, -1, 1},
                    {VGDL_TRIGGER_TIME, 1, -1, 2}};
    cr_assert_eq(game_of(read)->rule_count, 5);
    for (int32_t i = 0; i < 5; i++) {
        const vgdl_rule *rule = &read->game->rules[i];
        cr_expect(rule->trigger == expected[i].trigger && rule->first == expected[i].first &&
                      rule->second == expected[i].second && rule->line == expected[i].line,
                  "rule %d", i);
    }
}

Test(rules, a_type_may_be_called_time) {
    const reading *read =
        READ_GAME(.sprites = "time > Passive\n", .rules = "avatar time > stepBack\n");
    cr_expect_eq(game_of(read)->rules[0].trigger, VGDL_TRIGGER_COLLISION);
}

Test(rules, defaults) {
    const vgdl_rule *rule = game_of(READ_GAME(.rules = "wall avatar > collectResource\n"))->rules;
    cr_expect(rule->prob == 1 && rule->repeat == 1 && rule->timer == -1 &&
              rule->next_execution == -1);
    cr_expect(rule->enabled && rule->apply_score && rule->count && rule->count_else &&
              rule->kill_resource);
    cr_expect(rule->stype == VGDL_NO_TYPE && rule->held_resource == VGDL_NO_TYPE &&
              rule->ftype == VGDL_EFFECT_NONE);
}

Test(rules, lists_by_player_and_by_counter) {
    const reading *read =
        READ_GAME(.header = "BasicGame no_players=2 no_counters=3",
                  .rules = "avatar wall > stepBack scoreChange=4 counter=5,6 counterElse=7\n"
                           "avatar wall > stepBack scoreChange=1.5,2 counterElse=7,\n",
                  .terminations = "Timeout win=True\nTimeout win=Flase,true limits=1,2\n");
    expect_messages(read, VGDL_OK,
                    "4:64: warning: counterElse=7 is ignored: it takes a list, and one number is a "
                    "list only with a comma after it\n"
                    "5:38: warning: '1.5' counts as 0: scoreChange takes integers\n"
                    "8:15: warning: 'Flase' counts as False: win takes True or False\n");
    const vgdl_rule *rules = game_of(read)->rules;
    cr_expect_arr_eq(rules[0].score_change, ((int32_t[]){4, 4}), 2 * sizeof(int32_t));
    cr_expect_arr_eq(rules[0].counter, ((int32_t[]){5, 6, 5}), 3 * sizeof(int32_t));
    cr_expect_arr_eq(rules[1].score_change, ((int32_t[]){0, 2}), 2 * sizeof(int32_t));
    cr_expect(rules[0].counter_else[0] == 0 && rules[1].counter_else[2] == 7);
    const vgdl_termination *ends = read->game->terminations;
    cr_expect(ends[0].win[0] && !ends[0].win[1] && !ends[1].win[0] && ends[1].win[1]);
    cr_expect(ends[1].limits.count == 2 && ends[1].limits.items[1] == 2);
}

Test(rules, value_is_real_only_for_the_speed_effects) {
    const reading *read =
        READ_GAME(.rules =
                      "avatar wall > addTimer timer=2 ftype=setSpeedForAll stype=wall value=0.5\n"
                      "avatar wall > addHealthPoints value=0.5\n");
    expect_messages(read, VGDL_OK, "5:39: warning: value=0.5 is ignored: it takes an integer\n");
    const vgdl_rule *rules = game_of(read)->rules;
    cr_expect(rules[0].ftype == VGDL_EFFECT_SET_SPEED_FOR_ALL && rules[0].speed_value == 0.5 &&
              rules[0].stype == 0 && rules[0].timer == 2);
    cr_expect_eq(rules[1].value, 1);
}

Test(rules, an_unknown_name_is_forgiven_only_where_gvgai_does) {
    const reading *read = READ_GAME(
            .rules =
                "avatar wall > spawnAbove stype=ghost\navatar wall > removeScore stype=ghost\n");
    expect_messages(
        read, VGDL_OK,
        "4:34: warning: unknown sprite type 'ghost'\n5:35: warning: unknown sprite type 'ghost'\n");
    cr_expect_eq(game_of(read)->rules[0].stype, VGDL_UNKNOWN_TYPE);
    cr_expect_eq(read->game->rules[1].stype, VGDL_NO_TYPE);
    expect_messages(READ_GAME(.rules = "avatar wall > spawn stype=ghost\n"), VGDL_ERROR_INPUT,
                    "4:29: error: unknown sprite type 'ghost'\n");
}

Test(rules, keys_that_are_missing_or_do_nothing) {
    const reading *read =
        READ_GAME(.rules =
                      "avatar wall > transformTo prob=0.5 timer=3 scorechange=1\n"
                      "avatar TIME > killSprite repeating=True timer=0\navatar > killSprite\n");
    expect_messages(
        read, VGDL_OK,
        "4:17: warning: transformTo needs the key stype\n"
        "4:29: warning: 'prob' has no effect: this effect does not depend on chance\n"
        "4:38: warning: 'timer' has no effect: only TIME rules and addTimer have a timer\n"
        "4:46: warning: 'scorechange' is ignored: transformTo has no such key; did you mean "
        "'scoreChange'?\n"
        "5:28: warning: 'repeating' has no effect: it needs a timer of at least 1\n"
        "6:3: warning: this line is ignored: a rule needs two names before '>'\n");
    cr_expect_not(game_of(read)->rules[1].repeating);
}

Test(rules, faults) {
    expect_messages(READ_GAME(.rules = "avatar wall >\nEOS TIME > killSprite\navatar wall > "
                                       "stepBack scoreChange=1, 2\n"
                                       "avatar wall > addTimer ftype=kilAll\n",
                              .terminations = "SpriteCounter limit=0\nTimout\n"),
                    VGDL_ERROR_INPUT,
                    "4:3: error: the rule names no effect after '>'\n"
                    "5:7: error: a rule needs a sprite type beside EOS or TIME\n"
                    "6:41: error: unknown effect '2': the effect is the last word after '>' that "
                    "has no '=', and a value has no blanks\n"
                    "7:32: error: unknown effect 'kilAll'; did you mean 'killAll'?\n"
                    "9:3: error: SpriteCounter needs the key stype\n"
                    "10:3: error: unknown condition 'Timout'; did you mean 'Timeout'?\n");
}

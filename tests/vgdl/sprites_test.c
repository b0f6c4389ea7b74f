#include "tests/vgdl/reading.h"

Test(sprites, wall_and_avatar_always_exist) {
    const reading *read = READ_GAME(.sprites = "gem > Passive\n");
    const vgdl_type *types = game_of(read)->types;
    cr_expect(types[0].sprite_class == VGDL_CLASS_IMMOVABLE && types[0].solid &&
              types[0].is_static);
    cr_expect(types[1].sprite_class == VGDL_CLASS_MOVING_AVATAR && types[1].speed == 1);
    cr_expect_eq(vgdl_find_type(read->game, "gem"), 2);
    cr_expect_not(type_named(READ_GAME(.sprites = "wall > Immovable\n"), "wall")->solid);
}

Test(sprites, the_order_has_the_leaves_and_ends_with_avatar) {
    const reading *read =
        READ_GAME(.sprites = "avatar > MovingAvatar\n hero >\nb >\n c >\nwall >\nd >\n");
    cr_expect_str_eq(names_of(read, game_of(read)->order), "hero c wall d avatar");
}

Test(sprites, keys_are_inherited_but_singleton_is_not) {
    const reading *read =
        READ_GAME(.sprites = "a > Missile speed=2 mass=3 singleton=True\n b > speed=4\n");
    const vgdl_type *b = type_named(read, "b");
    cr_expect(b->speed == 4 && b->mass == 3 && !b->singleton && b->is_leaf);
    cr_expect(type_named(read, "a")->singleton && !type_named(read, "a")->is_leaf);
}

Test(sprites, the_nearest_ancestor_s_class_overrides_a_child_s) {
    const reading *read = READ_GAME(.sprites = "a > Missile\n b > Passive\n  c > Passive\n");
    expect_messages(
        read, VGDL_OK,
        "4:8: warning: 'b' has the class Missile of its ancestor 'a', which overrides its own "
        "(but not with --dialect py-vgdl)\n");
    cr_expect_eq(type_named(read, "b")->sprite_class, VGDL_CLASS_MISSILE);
    cr_expect_eq(type_named(read, "c")->sprite_class, VGDL_CLASS_PASSIVE);
}

Test(sprites, an_unknown_class_is_no_class) {
    const reading *read = READ_GAME(.sprites = "a > Imovable stype=a\n");
    expect_messages(read, VGDL_OK,
                    "3:7: warning: unknown class 'Imovable', so no such sprite is ever created; "
                    "did you mean 'Immovable'?\n");
    cr_expect_eq(type_named(read, "a")->sprite_class, VGDL_CLASS_NONE);
}

Test(sprites, a_name_declared_twice_keeps_its_number_and_its_earlier_ancestors_keep_it) {
    const reading *read = READ_GAME(.sprites = "a > Missile\n x >\nb > Passive\nx > Flicker\n");
    expect_messages(read, VGDL_OK,
                    "6:3: warning: 'x' is declared again; this line replaces the earlier one\n");
    cr_expect_eq(vgdl_find_type(read->game, "x"), 3);
    cr_expect_eq(type_named(read, "x")->sprite_class, VGDL_CLASS_FLICKER);
    cr_expect_str_eq(names_of(read, type_named(read, "x")->family), "x");
    cr_expect_str_eq(names_of(read, type_named(read, "a")->family), "a x");
    cr_expect_str_eq(names_of(read, read->game->order), "wall b x avatar");
}

Test(sprites, a_value_of_the_wrong_type_leaves_the_default_not_the_parent_s) {
    const reading *read =
        READ_GAME(.sprites = "a > Missile cooldown=4 orientation=up\n b > cooldown=2.5\n"
                             " c > speed=0,5 solid=yes img=7 timeToLive=4294967296\n");
    expect_messages(
        read, VGDL_OK,
        "3:38: warning: orientation=up is ignored: it takes UP, LEFT, DOWN, RIGHT, NONE or NIL; "
        "did you mean 'UP'?\n"
        "4:17: warning: cooldown=2.5 is ignored: it takes an integer\n"
        "5:14: warning: speed=0,5 is ignored: it takes a number, with a decimal point\n"
        "5:24: warning: solid=yes is ignored: it takes True or False\n"
        "5:32: warning: img=7 is ignored: it takes a name, not a number\n"
        "5:45: warning: timeToLive=4294967296 is ignored: it takes an integer of 32 bits\n");
    cr_expect_eq(type_named(read, "b")->cooldown, 1);
    cr_expect_eq(type_named(read, "c")->speed, 1);
}

Test(sprites, a_key_is_unknown_only_if_no_descendant_takes_it) {
    expect_messages(READ_GAME(.sprites = "a > stype=b sped=1\n b > Chaser\n c > Passive limit=2\n"),
                    VGDL_OK,
                    "3:15: warning: 'sped' is ignored: a type without a class has no such key; did "
                    "you mean 'speed'?\n"
                    "5:16: warning: 'limit' is ignored: Passive has no such key\n");
}

Test(sprites, the_last_value_and_the_last_word_hold) {
    const reading *read = READ_GAME(.sprites = "a > speed=1 Passive Missile speed=2\n");
    expect_messages(read, VGDL_OK,
                    "3:7: warning: speed=1 is ignored: the key is given again on this line\n"
                    "3:15: warning: 'Passive' is ignored: the class is the last word after '>'\n");
    cr_expect(type_named(read, "a")->speed == 2 &&
              type_named(read, "a")->sprite_class == VGDL_CLASS_MISSILE);
}

Test(sprites, values_that_follow_from_others) {
    const reading *read = READ_GAME(
            .sprites =
                "a > Passive cooldown=-3 healthPoints=9 maxHealthPoints=4 orientation=DLEFT\n"
                "b > Passive healthPoints=9 hidden=TRUE invisible=False,True physicstype=1\n");
    const vgdl_type *a = type_named(read, "a");
    const vgdl_type *b = type_named(read, "b");
    cr_expect(a->cooldown == 1 && a->health_points == 4 && a->is_oriented &&
              a->orientation == VGDL_DIRECTION_LEFT);
    cr_expect(b->max_health_points == 9 && !b->is_oriented &&
              b->physics == VGDL_PHYSICS_CONTINUOUS);
    cr_expect(b->appearance.hidden[0] && b->appearance.hidden[1]);
    cr_expect(!b->appearance.invisible[0] && b->appearance.invisible[1]);
    cr_expect(b->stype == VGDL_NO_TYPE && b->resource == VGDL_NO_TYPE && b->appearance.color == -1);
}

Test(sprites, only_a_resource_sets_a_limit_and_the_last_holds) {
    const reading *read =
        READ_GAME(.sprites = "gold > Resource limit=3\nbar > Resource resource_name=gold limit=7\n"
                             "bag > ResourcePack resource_name=gold limit=9\n");
    cr_expect_eq(type_named(read, "gold")->resource_limit, 7);
    cr_expect_eq(type_named(read, "bar")->resource_limit, 0);
    cr_expect_eq(type_named(read, "gold")->resource, 2);
}

Test(sprites, products_and_unknown_names) {
    const reading *read =
        READ_GAME(.sprites = "gun > ShootAvatar stype=ghost,mould\nmould > Spreader stype=ghost\n"
                             "snake > OngoingTurningAvatar spawnBehind=mould\n");
    expect_messages(read, VGDL_OK,
                    "3:27: warning: unknown sprite type 'ghost'\n"
                    "4:26: warning: unknown sprite type 'ghost'\n");
    cr_expect_str_eq(names_of(read, type_named(read, "gun")->stypes), "? mould");
    cr_expect_str_eq(names_of(read, type_named(read, "gun")->products), "mould");
    cr_expect_str_eq(names_of(read, type_named(read, "mould")->products), "mould");
    cr_expect_str_eq(names_of(read, type_named(read, "snake")->products), "mould wall");
}

Test(sprites, the_last_line_for_a_character_holds) {
    const reading *read =
        READ_GAME(.sprites = "a > Passive\n",
                  .mapping = "w > a\n> > a a\n= > wall\n=> a ghost\n\xE2\x98\x85x > avatar\n");
    expect_messages(
        read, VGDL_OK,
        "8:3: warning: this character is mapped again; this line replaces the earlier one\n"
        "8:8: warning: unknown sprite type 'ghost'\n"
        "9:3: warning: only the first character, '\xE2\x98\x85', is mapped\n");
    const uint32_t characters[] = {'w', 'A', '>', '=', 0x2605};
    const char *const placed[] = {"a", "avatar", "a a", "a", "avatar"};
    cr_assert_eq(game_of(read)->mapping_count, 5);
    for (int32_t i = 0; i < 5; i++) {
        cr_expect_eq(read->game->mappings[i].character, characters[i]);
        cr_expect_str_eq(names_of(read, read->game->mappings[i].types), placed[i]);
    }
}

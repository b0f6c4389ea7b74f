#include "tests/vgdl/reading.h"

#include <string.h>

Test(syntax, an_error_shows_its_place_and_the_nearest_name) {
    const reading *read = READ_GAME(.rules = "avatar wall > stepBak\n");
    cr_assert_eq(read->diagnostics.count, 1);
    cr_expect_str_eq(read->diagnostics.items[0].text,
                     "game.txt:4:17: error: unknown effect 'stepBak'; did you mean 'stepBack'?\n"
                     "  avatar wall > stepBak\n"
                     "                ^~~~~~~\n");
}

Test(syntax, blanks_round_equals_and_arrow_are_optional) {
    const reading *read = READ_GAME(.sprites = "a>Missile speed = 2 cooldown= 3 mass =4#five\n");
    expect_messages(read, VGDL_OK, "");
    const vgdl_type *a = type_named(read, "a");
    cr_expect(a->sprite_class == VGDL_CLASS_MISSILE && a->speed == 2 && a->cooldown == 3 &&
              a->mass == 4);
}

Test(syntax, a_key_without_a_value_does_not_swallow_the_next) {
    const reading *read = READ_GAME(.sprites = "a > Missile speed= cooldown=3 mass=\n");
    expect_messages(read, VGDL_OK,
                    "3:15: warning: 'speed' is ignored: it has no value\n"
                    "3:33: warning: 'mass' is ignored: it has no value\n");
    cr_expect_eq(type_named(read, "a")->cooldown, 3);
}

Test(syntax, the_parent_is_the_nearest_earlier_line_indented_less) {
    const reading *read = READ_GAME(.sprites = "a >\n      b >\n\n# note\n   c >\n    d >\ne >\n");
    cr_expect_str_eq(names_of(read, type_named(read, "a")->family), "a b c d");
    cr_expect_str_eq(names_of(read, type_named(read, "d")->ancestors), "a c");
    cr_expect_eq(type_named(read, "e")->ancestors.count, 0);
}

Test(syntax, a_tab_is_one_column_and_a_doubtful_one_is_reported) {
    const reading *read = read_text("BasicGame\n SpriteSet\n   a >\n \t\tb >\n");
    expect_messages(read, VGDL_OK,
                    "4:4: warning: nesting depends on the tab width: a tab counts as one column, "
                    "but with tabs of 4 this line seems to have another parent\n");
    cr_expect_eq(type_named(read, "b")->ancestors.count, 0);
    expect_messages(read_text("BasicGame\n\tSpriteSet\n\t\ta >\n\t\t\tb >"), VGDL_OK, "");
}

Test(syntax, sprites_beside_their_section_are_an_error) {
    expect_messages(
        read_text("BasicGame\n    SpriteSet\n    a > Missile\n"), VGDL_ERROR_INPUT,
        "3:5: error: the SpriteSet is empty: this line is not indented deeper than it\n");
}

Test(syntax, sections_come_in_any_order_and_may_repeat) {
    const reading *read =
        read_text("BasicGame\n InteractionSet\n  a wall > stepBack\n"
                  " SpriteSet\n  a > Missile\n InteractionSet\n  a a > killSprite");
    expect_messages(read, VGDL_OK, "");
    cr_assert_eq(game_of(read)->rule_count, 2);
    cr_expect_eq(read->game->rules[1].line, 1);
    expect_messages(read_text("BasicGame\n SpriteSet\n SpriteSet\n"), VGDL_ERROR_INPUT,
                    "3:2: error: a game has only one SpriteSet\n");
}

Test(syntax, stray_lines_are_ignored_with_a_warning) {
    const reading *read =
        read_text("BasicGame\n SpriteSet\n InteractionSet\n  avatar wall > stepBack\n"
                  "   avatar wall > killSprite\n TerminatonSet\n  Timeout\nThe end\n");
    expect_messages(
        read, VGDL_OK,
        "5:4: warning: this line is ignored: it is indented under another, and only sprites nest\n"
        "6:2: warning: unknown section 'TerminatonSet' is ignored; did you mean 'TerminationSet'?\n"
        "8:1: warning: this line is ignored: it is not indented under BasicGame\n");
    cr_expect(game_of(read)->rule_count == 1 && read->game->termination_count == 0);
}

Test(syntax, misplaced_sections_are_named) {
    expect_messages(read_text("BasicGame\nSpriteSet\n"), VGDL_ERROR_INPUT,
                    "1:1: error: the game has no SpriteSet indented under it\n"
                    "2:1: error: SpriteSet must be indented under BasicGame\n");
    expect_messages(
        READ_GAME(.sprites = "LevelMapping\n"), VGDL_ERROR_INPUT,
        "3:3: error: LevelMapping stands inside another section; indent all sections alike\n");
}

Test(syntax, other_text_is_no_game) {
    expect_messages(
        read_text("www\nwAw\n"), VGDL_ERROR_INPUT,
        "1:1: error: this is not a VGDL game: it must start with BasicGame or GameSpace\n");
    expect_messages(read_text("# only a comment"), VGDL_ERROR_INPUT,
                    "0:0: error: this is not a VGDL game: it has no BasicGame line\n");
}

Test(syntax, wrong_letter_case_is_read_with_a_warning) {
    const reading *read =
        read_text("BasicGame\n spriteset\n  a > missile\n"
                  " InteractionSet\n  a eos > StepBack\n TerminationSet\n  TimeOut\n");
    expect_messages(read, VGDL_OK,
                    "2:2: warning: 'spriteset' is read as 'SpriteSet', as GVGAI needs it written\n"
                    "3:7: warning: 'missile' is read as 'Missile', as GVGAI needs it written\n"
                    "5:11: warning: 'StepBack' is read as 'stepBack', as GVGAI needs it written\n"
                    "7:3: warning: 'TimeOut' is read as 'Timeout', as GVGAI needs it written\n");
    cr_expect_eq(type_named(read, "a")->sprite_class, VGDL_CLASS_MISSILE);
    cr_expect_eq(read->game->rules[0].effect, VGDL_EFFECT_STEP_BACK);
}

static const game_parts faulty = {
    .sprites = "gem > Passive\nrock Passive\n",
    .rules = "gme avatar > killSprite\navatar wall > stepBack\ngem wall > Missile\n",
    .terminations = "SpriteCounter stype=gems\ngem avatar > killSprite\nTimeout limit=9\n",
};

Test(syntax, every_error_is_reported_in_one_pass) {
    expect_messages(read_text(game_text(faulty)), VGDL_ERROR_INPUT,
                    "4:3: error: expected a line such as 'name > Class key=value'\n"
                    "6:3: error: unknown sprite type 'gme'; did you mean 'gem'?\n"
                    "8:14: error: unknown effect 'Missile'; that is a sprite class\n"
                    "10:23: error: unknown sprite type 'gems'; did you mean 'gem'?\n"
                    "11:3: error: this looks like a rule, but stands in the TerminationSet\n");
}

Test(syntax, a_lenient_load_skips_faulty_lines) {
    const char *text = game_text(faulty);
    const reading *read = read_bytes(text, strlen(text), (vgdl_load_options){.lenient = true});
    const vgdl_description *game = game_of(read);
    cr_expect(game->type_count == 3 && game->rule_count == 1 && game->termination_count == 1);
    cr_assert_eq(read->diagnostics.warnings, 5);
    cr_expect_str_eq(read->diagnostics.items[1].message,
                     "line skipped: unknown sprite type 'gme'; did you mean 'gem'?");
}

Test(syntax, python_words_are_translated_or_named) {
    const reading *read =
        READ_GAME(.header = "BasicGame block_size=5 # dialect: gvgai",
                  .sprites =
                      "a > Immutable physicstype=ContinuousPhysics color=LIGHTRED strength=2\n"
                      "b > MarioAvatar\n");
    expect_messages(
        read, VGDL_OK,
        "3:7: warning: 'Immutable' is read as 'Immovable', as GVGAI needs it written\n"
        "3:62: warning: 'strength' is ignored: this key of Immovable belongs to py-vgdl\n"
        "4:7: warning: unknown class 'MarioAvatar', so no such sprite is ever created; it belongs "
        "to py-vgdl, but the game is read as gvgai (see --dialect)\n");
    cr_expect_eq(game_of(read)->square_size, 5);
    cr_expect_eq(type_named(read, "a")->physics, VGDL_PHYSICS_CONTINUOUS);
    expect_messages(
        READ_GAME(.header = "BasicGame no_players=2", .rules = "avatar wall > windGust\n"),
        VGDL_ERROR_INPUT,
        "4:17: error: unknown effect 'windGust'; it belongs to py-vgdl, but the game is "
        "read as gvgai (see --dialect)\n");
}

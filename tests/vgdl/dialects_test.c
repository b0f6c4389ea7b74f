#include "tests/vgdl/reading.h"
#include "vgdl/dialects/dialects.h"

#include <string.h>

#define DECLARED "avatar > MovingAvatar\nwall > Immovable\n"

static void expect_dialect(const reading *read, vgdl_dialect dialect, const char *evidence) {
    const char *given = vgdl_dialect_evidence(game_of(read));
    cr_expect_eq(vgdl_dialect_of(read->game), dialect, "%s", read->game->text);
    cr_expect_str_eq(given ? given : "", evidence);
}

static const reading *read_as(const char *name, const char *text) {
    const char *setting = vgdl_dialect_setting(name);
    return read_bytes(text, strlen(text),
                      (vgdl_load_options){.settings = &setting, .setting_count = 1});
}

Test(dialects, a_word_that_gvgai_lacks_decides) {
    expect_dialect(READ_GAME(.rules = "avatar wall > stepBack\n"), VGDL_DIALECT_GVGAI, "");
    expect_dialect(READ_GAME(.rules = "avatar wall > nothing\n"), VGDL_DIALECT_EMPA,
                   "line 4 has 'nothing'");
    expect_dialect(READ_GAME(.terminations = "Timeout limit=9 bonus=1\n"), VGDL_DIALECT_EMPA,
                   "line 4 has 'bonus'");
    expect_dialect(READ_GAME(.header = "BasicGame block_size=4"), VGDL_DIALECT_PY_VGDL_2,
                   "line 1 has 'block_size'");
    expect_dialect(READ_GAME(.sprites = "avatar > RotatingAvatar\n"), VGDL_DIALECT_PY_VGDL_1,
                   "line 3 has 'RotatingAvatar'");
    expect_dialect(READ_GAME(.header = "BasicGame frame_rate=9",
                             .rules = "avatar wall > changeScore value=1\n"),
                   VGDL_DIALECT_EMPA, "line 4 has 'changeScore'");
}

Test(dialects, what_gvgai_has_or_had_stays_its_own) {
    expect_dialect(READ_GAME(.sprites = "a > Passive physicstype=GridPhysics\n"),
                   VGDL_DIALECT_GVGAI, "");
    expect_dialect(READ_GAME(.header = "BasicGame frame_rate=9", .sprites = "a > Door\n"),
                   VGDL_DIALECT_GVGAI, "");
}

Test(dialects, a_setting_overrides_a_comment_and_that_the_words) {
    const char *text = game_text(
        (game_parts){.header = "BasicGame block_size=4 # Dialect: EMPA", .sprites = DECLARED});
    expect_dialect(read_text(text), VGDL_DIALECT_EMPA, "");
    expect_dialect(read_as("gvgai", text), VGDL_DIALECT_GVGAI, "");
    expect_messages(READ_GAME(.header = "BasicGame # dialect: java"), VGDL_OK,
                    "1:22: warning: this comment is ignored: the dialects are gvgai, py-vgdl and "
                    "empa\n");
    cr_expect_null(vgdl_dialect_setting("java"));
}

Test(dialects, py_vgdl_is_the_version_that_the_game_needs) {
    const char *rules = "avatar wall > stepBack\n";
    expect_dialect(read_as("py-vgdl", game_text((game_parts){.sprites = DECLARED, .rules = rules})),
                   VGDL_DIALECT_PY_VGDL_2, "");
    expect_dialect(read_as("py-vgdl", game_text((game_parts){.rules = rules})),
                   VGDL_DIALECT_PY_VGDL_1, "");
}

Test(dialects, tabs_that_need_eight_columns_lose_no_section) {
    const reading *read = read_text("BasicGame\n    SpriteSet\n        a > Passive\n"
                                    "    InteractionSet\n\tavatar a > killSprite\n"
                                    "    TerminationSet\n        Timeout limit=5\n");
    expect_dialect(read, VGDL_DIALECT_PY_VGDL_1, "line 5 is in place only if a tab is 8 columns");
    expect_messages(read, VGDL_OK, "");
    cr_expect_eq(read->game->rule_count, 1);
    cr_expect_eq(read->game->termination_count, 1);
}

Test(dialects, python_passes_over_what_stands_for_no_sprite) {
    const reading *read = READ_GAME(.rules = "EOS EOS > nothing\navatar ghost > killSprite\n"
                                             "avatar wall stepBack\n"
                                             "avatar wall > changeResource resource=luck\n");
    expect_messages(read, VGDL_OK,
                    "5:10: warning: unknown sprite type 'ghost'\n"
                    "6:3: warning: this line is ignored: it is not one such as 'first second... > "
                    "effect key=value'\n");
    cr_assert_eq(read->game->rule_count, 1);
    cr_expect_str_eq(read->game->types[read->game->rules[0].resource].name, "luck");
}

Test(dialects, a_character_that_python_cannot_place_is_not_mapped) {
    const vgdl_description *game =
        game_of(READ_GAME(.header = "BasicGame block_size=2", .sprites = "avatar > MovingAvatar\n",
                          .mapping = "x > avatar ghost\n"));
    cr_assert_eq(game->mapping_count, 1);
    cr_expect_eq(game->mappings[0].character, 'A');
}

Test(dialects, a_child_s_own_class_holds) {
    const reading *read = READ_GAME(.header = "BasicGame # dialect: py-vgdl",
                                    .sprites = "a > Immovable\n b > Missile\n c >\n");
    expect_messages(read, VGDL_OK, "");
    cr_expect_eq(type_named(read, "a")->sprite_class, VGDL_CLASS_NONE);
    cr_expect_eq(type_named(read, "b")->sprite_class, VGDL_CLASS_MISSILE);
    cr_expect_eq(type_named(read, "c")->sprite_class, VGDL_CLASS_IMMOVABLE);
}

Test(dialects, a_word_of_gvgai_is_named_as_that) {
    expect_messages(read_as("empa", game_text((game_parts){.sprites = "a > Door\n"})),
                    VGDL_ERROR_INPUT,
                    "3:7: error: unknown class 'Door'; it belongs to gvgai, but the game is read "
                    "as empa (see --dialect)\n");
}

Test(dialects, early_gvgai_s_words_load) {
    const reading *read =
        READ_GAME(.rules = "avatar wall > spawnIfHasMore resource=null stype=wall\n",
                  .terminations = "MultiSpriteCounter stype1=wall stype2=null\n"
                                  "TimeoutScoreCount limit=9\n");
    expect_messages(read, VGDL_OK, "");
    expect_dialect(read, VGDL_DIALECT_GVGAI, "");
    cr_expect_eq(read->game->rules[0].resource, VGDL_UNKNOWN_TYPE);
    cr_expect(read->game->terminations[1].count_score);
    cr_expect_eq(read->game->terminations[1].condition, VGDL_CONDITION_TIMEOUT);
}

static const char python_file[] = "'''A \"\"\" in the notes'''\n"
                                  "small = \"\"\"\nwA\nww\n\"\"\"\n"
                                  "large = \"\"\"\\\nwAw\nwww\n\"\"\"\n"
                                  "start = \"\"\"\nBasicGame\n  SpriteSet\n    a > Passive\n"
                                  "  InteractionSet\"\"\"\n"
                                  "hard = start + \"\"\"\n    avatar a > killSprite\n\"\"\"\n"
                                  "odd = start + '''\n    avatar a > tickle\n'''\n"
                                  "def tickle(sprite, partner, game): pass\n";

Test(dialects, a_python_file_gives_what_it_plays) {
    const char *text =
        repeated(python_file, "# playGame(odd, small)\nplayGame(hard, large)\n", 1, false);
    const reading *read = read_text(text);
    expect_dialect(read, VGDL_DIALECT_PY_VGDL_1, "it stands in a Python file");
    expect_messages(read, VGDL_OK, "");
    cr_assert_eq(read->game->rule_count, 1);
    cr_expect_eq(vgdl_line_number(read->game, read->game->rules[0].span), 16);
    cr_expect_eq(read_level(read, text)->layout.grid.width, 3);
    cr_expect_eq(read_level(read, python_file)->layout.grid.width, 2);
    expect_messages(read_level(read, strstr(python_file, "start =")), VGDL_ERROR_INPUT,
                    "0:0: error: this Python file assigns no level to a name as a triple-quoted "
                    "string; one that its code makes must be saved apart\n");
}

Test(dialects, what_is_written_in_python_is_named_as_that) {
    expect_messages(read_text(python_file), VGDL_ERROR_INPUT,
                    "19:16: error: unknown effect 'tickle'; it is written in Python in this file, "
                    "and no Python is run\n");
}

Test(dialects, every_row_that_gvgai_lacks_has_a_python_word) {
    const int32_t ends[][2] = {[VGDL_WORD_CLASS] = {VGDL_CLASS_NONE, VGDL_CLASS_COUNT},
                               [VGDL_WORD_EFFECT] = {VGDL_EFFECT_NONE, VGDL_EFFECT_COUNT},
                               [VGDL_WORD_CONDITION] = {VGDL_CONDITION_NONE, VGDL_CONDITION_COUNT}};
    for (vgdl_word_kind kind = VGDL_WORD_CLASS; kind <= VGDL_WORD_CONDITION; kind++) {
        for (int32_t value = ends[kind][0] + 1; value <= ends[kind][1]; value++) {
            const vgdl_python_word *word = vgdl_python_word_at(0);
            for (int32_t i = 1; word && (word->kind != kind || word->value != value); i++) {
                word = vgdl_python_word_at(i);
            }
            cr_expect(word && !(word->dialects & VGDL_IN_GVGAI), "row %d of table %d", value, kind);
        }
    }
}

#include "support/memory.h"
#include "tests/generators/auto/search_fixture.h"

static const vgdl_kind_model *model_of(const search_fixture *game, uint32_t character) {
    int32_t kind = vgdl_kind_of_character(&game->model, character);
    cr_assert_neq(kind, NO_PIECE, "%c", (int)character);
    return &game->model.models[kind];
}

Test(auto_model, reads_styles_and_the_sort_of_game_from_the_rules) {
    static const struct {
        const char *game;
        uint32_t character;
        vgdl_piece_style style;
        bool is_route_game;
    } cases[] = {
        {"zelda", 'G', STYLE_FINISH, true},
        {"zelda", 'k', STYLE_ITEM, true},
        {"sokoban", 'c', STYLE_PUSHABLE, true},
        {"frogs", '=', STYLE_ACTOR, false},
    };
    for (size_t i = 0; i < VGDL_COUNT_OF(cases); ++i) {
        search_fixture game;
        search_fixture_open(&game, cases[i].game, (vgdl_level_wishes){.count = 1});
        cr_expect_eq(model_of(&game, cases[i].character)->style, cases[i].style, "case %zu", i);
        cr_expect_eq(game.model.is_route_game, cases[i].is_route_game, "case %zu", i);
        search_fixture_close(&game);
    }
}

Test(auto_model, relates_a_key_to_its_door_and_counts_no_wall_as_a_mechanic) {
    search_fixture game;
    search_fixture_open(&game, "zelda", (vgdl_level_wishes){.count = 1});
    const vgdl_game_model *model = &game.model;
    cr_expect(vgdl_has_bit(model_of(&game, 'k')->related, vgdl_kind_of_character(model, 'G')));
    cr_expect(model_of(&game, 'b')->wanders);
    cr_expect_not(model_of(&game, 'k')->wanders);
    cr_expect(vgdl_is_avatar_character(model, 'A'));
    cr_expect_eq(vgdl_kind_of_character(model, 'w'), NO_PIECE);
    cr_expect_gt(model->mechanic_count, 0);
    for (int32_t i = 0; i < model->mechanic_count; ++i) {
        cr_expect_neq(
            model->variants.description->rules[model->mechanics[i].line->first_rule].effect,
            VGDL_EFFECT_STEP_BACK);
    }
    search_fixture_close(&game);
}

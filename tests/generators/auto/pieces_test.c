#include "tests/generators/auto/fixture.h"

#include "support/memory.h"

Test(auto_kinds, reads_the_genre_from_the_rules) {
    static const struct {
        const char *game;
        vgdl_genre genre;
    } cases[] = {
        {"frogs", GENRE_CROSSING},       {"freeway", GENRE_CROSSING},
        {"camelRace", GENRE_RACE},       {"aliens", GENRE_GALLERY},
        {"eggomania", GENRE_GALLERY},    {"boulderdash", GENRE_MINE},
        {"digdug", GENRE_MINE},          {"pacman", GENRE_HUNT},
        {"missilecommand", GENRE_SIEGE}, {"firecaster", GENRE_DUNGEON},
        {"portals", GENRE_DUNGEON},      {"sokoban", GENRE_PUZZLE},
        {"zelda", GENRE_QUEST},          {"seaquest", GENRE_RANGE},
        {"butterflies", GENRE_ARENA},
    };
    for (size_t i = 0; i < VGDL_COUNT_OF(cases); ++i) {
        fixture game;
        fixture_open(&game, cases[i].game);
        cr_expect_eq(game.request.kinds.genre, cases[i].genre, "%s", cases[i].game);
        fixture_close(&game);
    }
}

Test(auto_kinds, pairs_what_belongs_together) {
    static const struct {
        const char *game;
        uint32_t piece, partner;
        vgdl_piece_function function;
        int32_t price;
    } cases[] = {
        {"zelda", 'k', 'G', FUNCTION_KEY, 1},      {"boulderdash", 'g', 'L', FUNCTION_KEY, 9},
        {"firecaster", 'm', 'b', FUNCTION_KEY, 1}, {"thesnowman", 'k', 'G', FUNCTION_KEY, 1},
        {"portals", 'O', 'o', FUNCTION_ENTRY, 1},  {"frogs", '=', 'M', FUNCTION_CARRIER, 1},
    };
    for (size_t i = 0; i < VGDL_COUNT_OF(cases); ++i) {
        fixture game;
        fixture_open(&game, cases[i].game);
        const vgdl_piece_kind *piece = fixture_piece(&game, cases[i].piece);
        cr_expect_eq(piece->function, cases[i].function, "%s", cases[i].game);
        cr_assert_neq(piece->partner, NO_PIECE, "%s", cases[i].game);
        cr_expect_eq(game.request.kinds.pieces[piece->partner].character, cases[i].partner);
        cr_expect_eq(piece->price, cases[i].price, "%s", cases[i].game);
        fixture_close(&game);
    }
}

Test(auto_kinds, knows_a_key_that_lasts_from_one_that_is_spent) {
    fixture game;
    fixture_open(&game, "thesnowman");
    cr_expect(fixture_piece(&game, 'k')->reusable);
    fixture_close(&game);
    fixture_open(&game, "firecaster");
    cr_expect_not(fixture_piece(&game, 'm')->reusable);
    fixture_close(&game);
}

static bool has_piece(const fixture *game, uint32_t character) {
    bool any = false;
    for (int32_t i = 0; i < game->request.kinds.piece_count; ++i) {
        any |= game->request.kinds.pieces[i].character == character;
    }
    return any;
}

Test(auto_kinds, a_shooter_belongs_on_the_side_that_it_fires_from) {
    fixture game;
    fixture_open(&game, TEST_GAME("tram"));
    const vgdl_piece_kind *westbound = fixture_piece(&game, 'W');
    cr_expect_eq(westbound->heading, VGDL_DIRECTION_LEFT);
    cr_expect_eq(westbound->side, VGDL_DIRECTION_UP);
    cr_expect_eq(westbound->track, '=');
    cr_expect_eq(fixture_piece(&game, '3')->function, FUNCTION_GUIDE);
    cr_expect_eq(game.request.kinds.floor, '.');
    cr_expect_not(has_piece(&game, '0'), "a second character for the floor");
    fixture_close(&game);
}

Test(auto_kinds, what_spoils_with_time_must_be_protected) {
    fixture game;
    fixture_open(&game, TEST_GAME("bakery"));
    cr_expect_eq(fixture_piece(&game, 'l')->function, FUNCTION_PROTECTED);
    cr_expect_not(has_piece(&game, 'm'), "it would leave a hole in the floor");
    fixture_close(&game);
}

Test(auto_kinds, what_is_won_from_afar_is_a_target_and_no_finish) {
    fixture game;
    fixture_open(&game, TEST_GAME("archery"));
    cr_expect_eq(fixture_piece(&game, 'b')->function, FUNCTION_TARGET);
    fixture_close(&game);
}

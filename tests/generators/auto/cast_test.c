#include "tests/generators/auto/fixture.h"

#include "support/memory.h"

Test(auto_cast, reads_the_scene_from_the_rules) {
    static const struct {
        const char *game;
        vgdl_scene scene;
    } cases[] = {
        {"frogs", SCENE_CROSSING},       {"freeway", SCENE_CROSSING},
        {"camelRace", SCENE_RACE},       {"aliens", SCENE_GALLERY},
        {"eggomania", SCENE_GALLERY},    {"boulderdash", SCENE_MINE},
        {"digdug", SCENE_MINE},          {"pacman", SCENE_HUNT},
        {"missilecommand", SCENE_SIEGE}, {"firecaster", SCENE_DUNGEON},
        {"portals", SCENE_DUNGEON},      {"sokoban", SCENE_PUZZLE},
        {"zelda", SCENE_QUEST},          {"seaquest", SCENE_RANGE},
        {"butterflies", SCENE_ARENA},
    };
    for (size_t i = 0; i < VGDL_COUNT_OF(cases); ++i) {
        stage game;
        stage_open(&game, cases[i].game);
        cr_expect_eq(game.brief.cast.scene, cases[i].scene, "%s", cases[i].game);
        stage_close(&game);
    }
}

Test(auto_cast, pairs_what_belongs_together) {
    static const struct {
        const char *game;
        uint32_t piece, partner;
        vgdl_part part;
        int32_t price;
    } cases[] = {
        {"zelda", 'k', 'G', PART_KEY, 1},      {"boulderdash", 'g', 'L', PART_KEY, 9},
        {"firecaster", 'm', 'b', PART_KEY, 1}, {"thesnowman", 'k', 'G', PART_KEY, 1},
        {"portals", 'O', 'o', PART_ENTRY, 1},  {"frogs", '=', 'M', PART_FERRY, 1},
    };
    for (size_t i = 0; i < VGDL_COUNT_OF(cases); ++i) {
        stage game;
        stage_open(&game, cases[i].game);
        const vgdl_piece *piece = stage_piece(&game, cases[i].piece);
        cr_expect_eq(piece->part, cases[i].part, "%s", cases[i].game);
        cr_assert_neq(piece->partner, NO_PIECE, "%s", cases[i].game);
        cr_expect_eq(game.brief.cast.pieces[piece->partner].character, cases[i].partner);
        cr_expect_eq(piece->price, cases[i].price, "%s", cases[i].game);
        stage_close(&game);
    }
}

Test(auto_cast, knows_a_key_that_lasts_from_one_that_is_spent) {
    stage game;
    stage_open(&game, "thesnowman");
    cr_expect(stage_piece(&game, 'k')->reusable);
    stage_close(&game);
    stage_open(&game, "firecaster");
    cr_expect_not(stage_piece(&game, 'm')->reusable);
    stage_close(&game);
}

#include "tests/generators/auto/fixture.h"

#include "generators/methods/auto/dossier.h"

/* A level that has passed everything once. */
static vgdl_dossier sound_dossier(const stage *game) {
    vgdl_dossier dossier = {.fastest = 100, .used = UINT64_MAX >> (64 - MOST_PIECES)};
    vgdl_random random = vgdl_random_seeded(1);
    vgdl_blueprint_draw(&dossier.blueprint, &game->brief, 0.5, &random);
    dossier.records[JUROR_IDLE] = (vgdl_scorecard){.plays = 1};
    dossier.records[JUROR_RANDOM] = (vgdl_scorecard){.plays = 8};
    dossier.records[JUROR_EXPERT] = (vgdl_scorecard){.plays = 1, .wins = 1, .score = 20};
    return dossier;
}

static void expect_flaw(const stage *game, const vgdl_dossier *dossier, vgdl_flaw flaw) {
    vgdl_dossier sound = sound_dossier(game);
    cr_expect_eq(vgdl_dossier_flaw(dossier, &game->brief), flaw, "%s", vgdl_flaw_text(flaw));
    cr_expect_lt(vgdl_dossier_merit(dossier, &game->brief),
                 vgdl_dossier_merit(&sound, &game->brief));
}

Test(auto_dossier, each_flaw_is_named_and_costs_merit) {
    stage game;
    stage_open(&game, "zelda");
    const vgdl_dossier sound = sound_dossier(&game);
    cr_expect_eq(vgdl_dossier_flaw(&sound, &game.brief), FLAW_NONE);

    vgdl_dossier flawed[FLAW_NONE] = {sound, sound, sound, sound, sound, sound, sound};
    flawed[FLAW_UNWON].fastest = 0;
    flawed[FLAW_IDLING].records[JUROR_IDLE].wins = 1;
    flawed[FLAW_RANDOM].records[JUROR_RANDOM].wins = 1;
    flawed[FLAW_SMALL].blueprint.width = 7;
    flawed[FLAW_SHORT].fastest = 29;
    flawed[FLAW_POINTLESS].used &=
        ~(UINT64_C(1) << (stage_piece(&game, 'k') - game.brief.cast.pieces));
    flawed[FLAW_LUCKY].records[JUROR_EXPERT].plays = 3;
    for (vgdl_flaw flaw = FLAW_UNWON; flaw < FLAW_NONE; ++flaw) {
        expect_flaw(&game, &flawed[flaw], flaw);
    }
    stage_close(&game);
}

Test(auto_dossier, where_lasting_wins_idling_has_only_to_score_far_less) {
    stage game;
    stage_open(&game, "survivezombies");
    vgdl_dossier dossier = sound_dossier(&game);
    dossier.records[JUROR_IDLE] = (vgdl_scorecard){.plays = 1, .wins = 1, .score = 2};
    expect_flaw(&game, &dossier, FLAW_NONE);
    dossier.records[JUROR_IDLE].score = 15;
    expect_flaw(&game, &dossier, FLAW_IDLING);
    stage_close(&game);
}

Test(auto_dossier, difficulty_follows_the_ladder) {
    stage game;
    stage_open(&game, "zelda");
    vgdl_dossier gentle = sound_dossier(&game);
    vgdl_dossier harsh = gentle;
    gentle.records[JUROR_HUMAN] = (vgdl_scorecard){.plays = 2, .wins = 2};
    harsh.records[JUROR_HUMAN] = (vgdl_scorecard){.plays = 2};
    game.wishes.difficulty = VGDL_DIFFICULTY_EASY;
    cr_expect_gt(vgdl_dossier_merit(&gentle, &game.brief), vgdl_dossier_merit(&harsh, &game.brief));
    game.wishes.difficulty = VGDL_DIFFICULTY_HARD;
    cr_expect_lt(vgdl_dossier_merit(&gentle, &game.brief), vgdl_dossier_merit(&harsh, &game.brief));
    stage_close(&game);
}

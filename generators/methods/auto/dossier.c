#include "generators/methods/auto/dossier.h"

#include "generators/methods/auto/customs.h"
#include "support/numbers.h"

#include <math.h>
#include <stdlib.h>

enum {
    LEAST_TICKS = 40, /* of a win; a better player than the expert may need fewer */
    LEAST_WIDTH = 8,
    LEAST_HEIGHT = 6,
    AMPLE_TICKS = 150,
    RANDOM_PLAYS_FOR_A_WIN = 40
};

static double mean_score(const vgdl_scorecard *record) {
    return record->plays > 0 ? record->score / record->plays : 0;
}

/* With one win and one loss imagined, so that few plays say little. */
static double likely_win_rate(const vgdl_scorecard *record) {
    return (record->wins + 1.0) / (record->plays + 2.0);
}

static bool is_duel(const vgdl_brief *brief) {
    return brief->cast.analysis->description->player_count > 1;
}

/* ---- Tests ---- */

/* Where lasting is enough to win, a player without skill must at least score far less. */
static bool is_outscored(const vgdl_dossier *dossier, const vgdl_brief *brief, vgdl_juror juror) {
    double expert = mean_score(&dossier->records[JUROR_EXPERT]);
    return brief->cast.survival && expert > 1 &&
           mean_score(&dossier->records[juror]) < 0.35 * expert;
}

static bool yields_to(const vgdl_dossier *dossier, const vgdl_brief *brief, vgdl_juror juror) {
    const vgdl_scorecard *record = &dossier->records[juror];
    if (juror == JUROR_RANDOM && is_duel(brief)) {
        return false; /* of two random players, one may well win */
    }
    int32_t allowed = juror == JUROR_RANDOM ? record->plays / RANDOM_PLAYS_FOR_A_WIN : 0;
    return record->wins > allowed && !is_outscored(dossier, brief, juror);
}

static bool is_small(const vgdl_blueprint *blueprint, const vgdl_level_wishes *wishes) {
    return !wishes->keep && wishes->width == 0 && wishes->like_count == 0 &&
           (blueprint->width < LEAST_WIDTH || blueprint->height < LEAST_HEIGHT);
}

/* The share of the game's parts with these habits that the winning play uses. */
static double share_used(const vgdl_dossier *dossier, const vgdl_cast *cast, uint32_t habits) {
    int32_t parts = 0;
    int32_t used = 0;
    for (int32_t i = 0; i < cast->piece_count; i += cast->kinds[cast->pieces[i].part]) {
        vgdl_part part = cast->pieces[i].part;
        if ((vgdl_part_custom_of(part)->habits & habits) == habits) {
            parts += 1;
            used += (dossier->used >> i & ((UINT64_C(1) << cast->kinds[part]) - 1)) != 0;
        }
    }
    return parts > 0 ? (double)used / parts : 1;
}

/* With two players, a play that either wins counts as won. */
static vgdl_scorecard decided_plays(const vgdl_dossier *dossier) {
    vgdl_scorecard expert = dossier->records[JUROR_EXPERT];
    expert.wins = vgdl_min(expert.wins + dossier->rival_wins, expert.plays);
    return expert;
}

vgdl_flaw vgdl_dossier_flaw(const vgdl_dossier *dossier, const vgdl_brief *brief) {
    vgdl_scorecard expert = decided_plays(dossier);
    if (dossier->fastest == 0) {
        return FLAW_UNWON;
    }
    if (yields_to(dossier, brief, JUROR_IDLE)) {
        return FLAW_IDLING;
    }
    if (yields_to(dossier, brief, JUROR_RANDOM)) {
        return FLAW_RANDOM;
    }
    if (is_small(&dossier->blueprint, brief->wishes)) {
        return FLAW_SMALL;
    }
    if (dossier->fastest < LEAST_TICKS) {
        return FLAW_SHORT;
    }
    if (share_used(dossier, &brief->cast, HABIT_MAIN) < 1) {
        return FLAW_POINTLESS;
    }
    return 2 * expert.wins <= expert.plays ? FLAW_LUCKY : FLAW_NONE;
}

const char *vgdl_flaw_text(vgdl_flaw flaw) {
    static const char *const texts[] = {
        [FLAW_UNWON] = "not won",
        [FLAW_IDLING] = "won by idling",
        [FLAW_RANDOM] = "won by random play",
        [FLAW_SMALL] = "very small",
        [FLAW_SHORT] = "won too quickly",
        [FLAW_POINTLESS] = "won without one of the game's main rules",
        [FLAW_LUCKY] = "seldom won",
        [FLAW_NONE] = "passed every test",
    };
    return texts[flaw];
}

/* ---- Merit ---- */

static double length_of(const vgdl_dossier *dossier) {
    return vgdl_clamp_real(
        log((dossier->fastest + 1.0) / LEAST_TICKS) / log((double)AMPLE_TICKS / LEAST_TICKS), 0, 1);
}

double vgdl_dossier_challenge(const vgdl_dossier *dossier, const vgdl_brief *brief) {
    static const double weights[JUROR_COUNT] = {
        [JUROR_NOVICE] = 0.3, [JUROR_HUMAN] = 0.15, [JUROR_HASTY] = 0.3};
    double losses = 0;
    for (int32_t juror = JUROR_NOVICE; juror < JUROR_EXPERT; ++juror) {
        const vgdl_scorecard *record = &dossier->records[juror];
        losses += weights[juror] * (1 - (record->wins + 0.25) / (record->plays + 0.5));
    }
    return losses + 0.1 * length_of(dossier) +
           0.15 * vgdl_blueprint_pressure(&dossier->blueprint, brief);
}

static double tests_passed(const vgdl_dossier *dossier, const vgdl_brief *brief) {
    const vgdl_scorecard *records = dossier->records;
    double random_wins = records[JUROR_RANDOM].wins / fmax(records[JUROR_RANDOM].plays, 1);
    double merit = yields_to(dossier, brief, JUROR_IDLE) ? 0
                   : records[JUROR_IDLE].wins > 0        ? 8
                                                         : 10;
    merit +=
        yields_to(dossier, brief, JUROR_RANDOM) ? 1 - random_wins : 3 - fmin(10 * random_wins, 0.5);
    merit += is_small(&dossier->blueprint, brief->wishes) ? 0 : 2;
    merit += dossier->fastest < LEAST_TICKS ? (double)dossier->fastest / LEAST_TICKS : 2.5;
    return merit + 3 * share_used(dossier, &brief->cast, HABIT_MAIN);
}

static double suitability(const vgdl_dossier *dossier, const vgdl_brief *brief) {
    double challenge = vgdl_dossier_challenge(dossier, brief);
    switch (brief->wishes->difficulty) {
    case VGDL_DIFFICULTY_EASY:
        return 7 * (1 - challenge);
    case VGDL_DIFFICULTY_MEDIUM:
        return 7 * (1 - fabs(challenge - 0.5));
    case VGDL_DIFFICULTY_HARD:
        return 7 * challenge;
    default:
        /* Something to do, and a person could do it. */
        return 0.4 * length_of(dossier) + 0.5 * likely_win_rate(&dossier->records[JUROR_HUMAN]) +
               0.5 * fmin(vgdl_blueprint_pressure(&dossier->blueprint, brief), 0.55);
    }
}

static double merit_with(const vgdl_dossier *dossier, const vgdl_brief *brief, int32_t more_wins) {
    vgdl_scorecard expert = decided_plays(dossier);
    double unfairness =
        is_duel(brief)
            ? abs(dossier->records[JUROR_EXPERT].wins - dossier->rival_wins) / (expert.plays + 2.0)
            : 0;
    bool confirmed = dossier->confirmations > 0 || more_wins > 0;
    expert.plays += more_wins;
    expert.wins += more_wins;
    return tests_passed(dossier, brief) + 4 * likely_win_rate(&expert) +
           3 * vgdl_blueprint_polish(&dossier->blueprint, brief) +
           0.5 * share_used(dossier, &brief->cast, 0) + 0.5 * dossier->roaming +
           suitability(dossier, brief) - 0.1 * fmin(dossier->shortfall, 10) - dossier->divergence -
           2 * unfairness + (confirmed ? 0.7 : 0);
}

double vgdl_dossier_merit(const vgdl_dossier *dossier, const vgdl_brief *brief) {
    return dossier->fastest > 0 ? merit_with(dossier, brief, 0) : 0;
}

double vgdl_dossier_promise(const vgdl_dossier *dossier, const vgdl_brief *brief) {
    return merit_with(dossier, brief, 3);
}

/* ---- Explaining ---- */

static void explain_build(const vgdl_dossier *dossier, const vgdl_brief *brief, vgdl_buffer *out) {
    static const char *const layouts[LAYOUT_COUNT] = {"An open field",
                                                      "A field of obstacles",
                                                      "Rooms",
                                                      "A maze",
                                                      "Switchbacks",
                                                      "A cave",
                                                      "Lanes",
                                                      "Ledges",
                                                      "Patches of the examples"};
    static const char *const symmetries[SYMMETRY_COUNT] = {"", ", mirrored", ", with a half turn",
                                                           ", mirrored both ways"};
    const vgdl_blueprint *blueprint = &dossier->blueprint;
    bool plain = blueprint->layout == LAYOUT_SWITCHBACKS || blueprint->layout == LAYOUT_LANES;
    vgdl_buffer_format(out, "%s, %dx%d%s.", layouts[blueprint->layout], blueprint->width,
                       blueprint->height, plain ? "" : symmetries[blueprint->symmetry]);
    const vgdl_cast *cast = &brief->cast;
    int32_t left = __builtin_popcountll(dossier->used);
    for (int32_t i = 0, named = 0; i < cast->piece_count; ++i) {
        if (dossier->used >> i & 1) {
            left -= 1;
            vgdl_buffer_format(out, "%s%s%s",
                               named++ == 0 ? " The winning play involves "
                               : left       ? ", "
                                            : " and ",
                               cast->analysis->description->types[cast->pieces[i].type].name,
                               left ? "" : ".");
        }
    }
    vgdl_buffer_text(out, "\n");
}

static void explain_plays(const vgdl_dossier *dossier, const vgdl_brief *brief, const char *expert,
                          vgdl_buffer *out) {
    static const char *const names[JUROR_COUNT] = {"idling", "random play", "mcts", "human-like",
                                                   "in haste"};
    const char *before = "Wins: ";
    for (int32_t juror = JUROR_COUNT; juror-- > 0;) {
        const vgdl_scorecard *record = &dossier->records[juror];
        if (record->plays > 0) {
            vgdl_buffer_format(out, "%s%s %d of %d", before, names[juror] ? names[juror] : expert,
                               record->wins, record->plays);
            before = ", ";
        }
    }
    vgdl_buffer_format(out, ". The quickest took %d ticks.\n", dossier->fastest);
    const vgdl_scorecard *records = dossier->records;
    if (is_duel(brief)) {
        vgdl_buffer_format(out,
                           "Against itself, %s won %d as the first player and %d as the second.\n",
                           expert, records[JUROR_EXPERT].wins, dossier->rival_wins);
    } else if (brief->cast.survival && records[JUROR_EXPERT].plays > 0) {
        vgdl_buffer_format(
            out, "Lasting wins this game. Mean scores: %s %.1f, random play %.1f, idling %.1f.\n",
            expert, mean_score(&records[JUROR_EXPERT]), mean_score(&records[JUROR_RANDOM]),
            mean_score(&records[JUROR_IDLE]));
    }
}

void vgdl_dossier_explain(const vgdl_dossier *dossier, const vgdl_brief *brief, const char *expert,
                          vgdl_buffer *out) {
    explain_build(dossier, brief, out);
    explain_plays(dossier, brief, expert, out);
    if (brief->wishes->difficulty != VGDL_DIFFICULTY_ANY) {
        vgdl_buffer_format(out, "Its challenge is %.2f, on a scale from 0 to 1.\n",
                           vgdl_dossier_challenge(dossier, brief));
    }
    if (brief->wishes->like_count > 0) {
        vgdl_buffer_format(out, "Its tile patterns diverge from the examples' by %.2f.\n",
                           dossier->divergence);
    }
    vgdl_flaw flaw = vgdl_dossier_flaw(dossier, brief);
    if (flaw != FLAW_NONE) {
        vgdl_buffer_format(out, "It has a flaw: it is %s. More time may find a better one.\n",
                           vgdl_flaw_text(flaw));
    } else if (dossier->confirmations == 0) {
        vgdl_buffer_text(out, "There was no time to confirm it on fresh seeds.\n");
    }
}

void vgdl_bytes_dossier(vgdl_bytes *bytes, vgdl_dossier *dossier) {
    vgdl_bytes_blueprint(bytes, &dossier->blueprint);
    vgdl_bytes_real(bytes, &dossier->shortfall);
    vgdl_bytes_real(bytes, &dossier->divergence);
    for (int32_t juror = 0; juror < JUROR_COUNT; ++juror) {
        vgdl_scorecard *record = &dossier->records[juror];
        vgdl_bytes_int(bytes, &record->plays, 0, INT16_MAX);
        vgdl_bytes_int(bytes, &record->wins, 0, record->plays);
        vgdl_bytes_real(bytes, &record->score);
        vgdl_bytes_real(bytes, &record->ticks);
    }
    vgdl_bytes_int(bytes, &dossier->rival_wins, 0, INT16_MAX);
    vgdl_bytes_int(bytes, &dossier->fastest, 0, VGDL_MAX_TICKS + 1);
    vgdl_bytes_int(bytes, &dossier->confirmations, 0, INT16_MAX);
    vgdl_bytes_word(bytes, &dossier->used);
    vgdl_bytes_real(bytes, &dossier->roaming);
}

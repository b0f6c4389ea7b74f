#include <vgdl/playtest.h>

#include "support/memory.h"

#include <math.h>

/* The normal quantile that leaves 2.5% on each side. */
static const double z = 1.959963984540054;

void vgdl_tally_add(vgdl_tally *tally, const vgdl_outcome *outcome, int32_t player) {
    double score = (double)outcome->scores[player];
    tally->plays++;
    tally->wins += outcome->won[player];
    tally->scores += score;
    tally->squared_scores += score * score;
    tally->ticks += outcome->ticks;
}

vgdl_estimate vgdl_tally_win_rate(const vgdl_tally *tally) {
    if (tally->plays == 0) {
        return (vgdl_estimate){0, 0, 1};
    }
    double plays = (double)tally->plays;
    double rate = (double)tally->wins / plays;
    double prior = z * z / plays;
    double centre = (rate + prior / 2) / (1 + prior);
    double margin = z * sqrt((rate * (1 - rate) + prior / 4) / plays) / (1 + prior);
    return (vgdl_estimate){rate, tally->wins == 0 ? 0 : centre - margin,
                           tally->wins == tally->plays ? 1 : centre + margin};
}

/* Student's quantile to match z: exact for few degrees of freedom, then Fisher's expansion. */
static double student_quantile(int64_t freedom) {
    static const double few[] = {12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469, 2.3646, 2.3060};
    if (freedom <= (int64_t)VGDL_COUNT_OF(few)) {
        return few[freedom - 1];
    }
    double n = (double)freedom;
    double square = z * z;
    return z * (1 + (square + 1) / (4 * n) + ((5 * square + 16) * square + 3) / (96 * n * n) +
                (((3 * square + 19) * square + 17) * square - 15) / (384 * n * n * n));
}

vgdl_estimate vgdl_tally_score(const vgdl_tally *tally) {
    double plays = (double)tally->plays;
    double mean = tally->plays > 0 ? tally->scores / plays : 0;
    if (tally->plays < 2) {
        return (vgdl_estimate){mean, mean, mean};
    }
    double variance = fmax(0, (tally->squared_scores - plays * mean * mean) / (plays - 1));
    double margin = student_quantile(tally->plays - 1) * sqrt(variance / plays);
    return (vgdl_estimate){mean, mean - margin, mean + margin};
}

/* The tables of factors and of fitness functions, and the moving scale. */
#include "generators/fitness/playtest.h"
#include "support/memory.h"
#include "support/settings.h"

_Static_assert(VGDL_FACTOR_COUNT <= 32, "a record has one bit for each factor");

static const struct {
    const char *name, *meaning;
} factors[VGDL_FACTOR_COUNT] = {
    [VGDL_FACTOR_WIN_RATE] = {"win_rate", "share of its plays that the strong agent won"},
    [VGDL_FACTOR_SCORE] = {"score", "its mean score"},
    [VGDL_FACTOR_TICKS] = {"ticks", "the mean length of its plays"},
    [VGDL_FACTOR_WIN_LEAD] = {"win_lead", "its win rate less the better weak agent's"},
    [VGDL_FACTOR_SCORE_LEAD] = {"score_lead", "its mean score less the better weak agent's"},
    [VGDL_FACTOR_DANGER] = {"danger", "share of short random rollouts along its way that die"},
    [VGDL_FACTOR_DANGER_RATE] = {"danger_rate", "share of moments at which some rollout dies"},
    [VGDL_FACTOR_INTERACTIONS] = {"interactions", "collisions of the avatar and its weapons"},
    [VGDL_FACTOR_UNIQUE_INTERACTIONS] = {"unique_interactions", "distinct pairs of types in those"},
    [VGDL_FACTOR_SOLUTION_LENGTH] = {"solution_length", "mean ticks of its wins; 0 if none"},
    [VGDL_FACTOR_WEAK_WIN_RATE] = {"weak_win_rate", "mean win rate of OSLA and random"},
    [VGDL_FACTOR_GOOD_TICKS] = {"good_ticks", "the strong agent's centred average of ticks"},
    [VGDL_FACTOR_WEAK_TICKS] = {"weak_ticks", "the same for the weak agents"},
    [VGDL_FACTOR_GOOD_SCORE] = {"good_score", "its centred average score for each cell"},
    [VGDL_FACTOR_WEAK_SCORE] = {"weak_score", "the same for the weak agents"},
    [VGDL_FACTOR_LONG_ENOUGH] = {"long_enough", "constraint: its play lasts long enough"},
    [VGDL_FACTOR_IDLING] = {"idling", "constraint: idling neither dies at once nor wins"},
    [VGDL_FACTOR_COVER] = {"cover", "constraint: neither empty nor crowded"},
    [VGDL_FACTOR_VARIETY] = {"variety", "constraint: every useful type is present"},
    [VGDL_FACTOR_GOALS_OPEN] = {"goals_open", "constraint: no termination is met at the start"},
    [VGDL_FACTOR_ONE_AVATAR] = {"one_avatar", "constraint: one avatar for each player"},
    [VGDL_FACTOR_WON] = {"won", "constraint: the strong agent wins"},
    [VGDL_FACTOR_SKILL] = {"skill", "objective: its lead over OSLA's best score, squashed"},
    [VGDL_FACTOR_RULES] = {"rules", "objective: distinct pairs of types that it meets, squashed"},
};

static const vgdl_fitness_kind *const kinds[] = {
    &vgdl_fitness_factors,
    &vgdl_fitness_thesis,
    &vgdl_fitness_fi2pop,
};

const char *vgdl_factor_name(vgdl_factor factor) {
    return (size_t)factor < VGDL_COUNT_OF(factors) ? factors[factor].name : "";
}

const char *vgdl_factor_meaning(vgdl_factor factor) {
    return (size_t)factor < VGDL_COUNT_OF(factors) ? factors[factor].meaning : "";
}

const vgdl_fitness *vgdl_fitness_at(int32_t index) {
    return index >= 0 && (size_t)index < VGDL_COUNT_OF(kinds) ? &kinds[index]->fitness : NULL;
}

const vgdl_fitness_kind *vgdl_find_fitness_kind(const char *spec) {
    for (size_t i = 0; i < VGDL_COUNT_OF(kinds); ++i) {
        if (vgdl_spec_names(spec, kinds[i]->fitness.name)) {
            return kinds[i];
        }
    }
    return NULL;
}

const vgdl_fitness *vgdl_find_fitness(const char *spec) {
    const vgdl_fitness_kind *kind = vgdl_find_fitness_kind(spec);
    return kind ? &kind->fitness : NULL;
}

bool vgdl_is_winnable(const vgdl_evaluation *evaluation) {
    return evaluation->winnable;
}

bool vgdl_scale_add(vgdl_scale *scale, const vgdl_evaluation *evaluation) {
    bool moved = false;
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; ++factor) {
        if (!vgdl_has_factor(evaluation, (vgdl_factor)factor)) {
            continue;
        }
        double value = evaluation->factors[factor];
        bool first = !(scale->seen & (1U << factor));
        if (first || value < scale->low[factor]) {
            scale->low[factor] = value;
            moved = true;
        }
        if (first || value > scale->high[factor]) {
            scale->high[factor] = value;
            moved = true;
        }
    }
    scale->seen |= evaluation->measured;
    return moved;
}

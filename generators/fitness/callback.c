/* A fitness function of the calling program's, on top of the 8-factor playtest. */
#include "generators/fitness/playtest.h"
#include "support/numbers.h"

#include <math.h>

static double value(const vgdl_evaluation *evaluation, const vgdl_scale *scale) {
    (void)scale;
    return evaluation->playable ? evaluation->factors[VGDL_CALLBACK_VALUE] : VGDL_LOWEST_FITNESS;
}

static vgdl_status measure(vgdl_level_playtest *playtest) {
    const vgdl_callbacks *callbacks = &playtest->evaluator->callbacks;
    vgdl_evaluation *evaluation = playtest->evaluation;
    double given = VGDL_LOWEST_FITNESS;
    vgdl_status status = vgdl_fitness_factors.measure(playtest);
    if (status == VGDL_OK && evaluation->playable) {
        status = callbacks->fitness(callbacks->context, playtest->level, evaluation,
                                    evaluation->winnable ? &playtest->best : NULL, &given);
    }
    if (status != VGDL_OK) {
        /* Without the factors of this function, its value counts as not measured. */
        evaluation->measured &= VGDL_FACTORS(VGDL_FACTOR_WIN_RATE, VGDL_FACTOR_TICKS);
        return status == VGDL_ERROR_MEMORY ? status : VGDL_INTERRUPTED;
    }
    evaluation->factors[VGDL_CALLBACK_VALUE] =
        isnan(given) ? VGDL_LOWEST_FITNESS
                     : vgdl_clamp_real(given, VGDL_LOWEST_FITNESS, -VGDL_LOWEST_FITNESS);
    return VGDL_OK;
}

vgdl_fitness_kind vgdl_callback_fitness(const char *name) {
    return (vgdl_fitness_kind){.fitness = {.name = name,
                                           .meaning = "the calling program's own",
                                           .options = vgdl_fitness_factors.fitness.options,
                                           .factors = vgdl_fitness_factors.fitness.factors,
                                           .value = value,
                                           .feasible = vgdl_is_winnable},
                               .measure = measure};
}

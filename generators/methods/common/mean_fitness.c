#include "generators/methods/common/mean_fitness.h"

void vgdl_mean_fitness_add(vgdl_mean_fitness *merit, const vgdl_fitness *fitness,
                           const vgdl_evaluation *evaluation) {
    merit->levels += 1;
    merit->unplayable += !evaluation->playable;
    if (!fitness->scaled || !evaluation->playable) {
        merit->settled += fitness->value(evaluation, &(vgdl_scale){0});
        return;
    }
    vgdl_evaluation *sum = &merit->sums[evaluation->winnable];
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; ++factor) {
        sum->factors[factor] += evaluation->factors[factor];
    }
    sum->measured |= evaluation->measured;
    sum->playable = true;
    sum->winnable = evaluation->winnable;
    merit->counts[evaluation->winnable] += 1;
}

double vgdl_mean_fitness_value(const vgdl_mean_fitness *merit, const vgdl_fitness *fitness,
                               const vgdl_scale *scale) {
    if (merit->levels <= 0) {
        return fitness->value(&(vgdl_evaluation){0}, scale);
    }
    double total = merit->settled;
    for (int32_t kind = 0; kind < 2; ++kind) {
        double count = (double)merit->counts[kind];
        if (count > 0) {
            vgdl_evaluation mean = merit->sums[kind];
            for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; ++factor) {
                mean.factors[factor] /= count;
            }
            total += count * fitness->value(&mean, scale);
        }
    }
    return total / (double)merit->levels;
}

void vgdl_bytes_mean_fitness(vgdl_bytes *bytes, vgdl_mean_fitness *merit) {
    vgdl_bytes_long(bytes, &merit->levels);
    vgdl_bytes_long(bytes, &merit->unplayable);
    vgdl_bytes_real(bytes, &merit->settled);
    for (int32_t kind = 0; kind < 2; ++kind) {
        vgdl_bytes_evaluation(bytes, &merit->sums[kind]);
        vgdl_bytes_long(bytes, &merit->counts[kind]);
    }
}

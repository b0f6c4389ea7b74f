#include "generators/methods/common/mean_fitness.h"

void vgdl_mean_fitness_add(vgdl_mean_fitness *self, const vgdl_fitness *fitness,
                           const vgdl_evaluation *evaluation) {
    self->levels += 1;
    self->unplayable += !evaluation->playable;
    if (!fitness->scaled || !evaluation->playable) {
        self->settled += fitness->value(evaluation, &(vgdl_scale){0});
        return;
    }
    vgdl_evaluation *sum = &self->sums[evaluation->winnable];
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; ++factor) {
        sum->factors[factor] += evaluation->factors[factor];
    }
    sum->measured |= evaluation->measured;
    sum->playable = true;
    sum->winnable = evaluation->winnable;
    self->counts[evaluation->winnable] += 1;
}

double vgdl_mean_fitness_value(const vgdl_mean_fitness *self, const vgdl_fitness *fitness,
                               const vgdl_scale *scale) {
    if (self->levels <= 0) {
        return fitness->value(&(vgdl_evaluation){0}, scale);
    }
    double total = self->settled;
    for (int32_t kind = 0; kind < 2; ++kind) {
        double count = (double)self->counts[kind];
        if (count > 0) {
            vgdl_evaluation mean = self->sums[kind];
            for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; ++factor) {
                mean.factors[factor] /= count;
            }
            total += count * fitness->value(&mean, scale);
        }
    }
    return total / (double)self->levels;
}

void vgdl_bytes_mean_fitness(vgdl_bytes *bytes, vgdl_mean_fitness *self) {
    vgdl_bytes_long(bytes, &self->levels);
    vgdl_bytes_long(bytes, &self->unplayable);
    vgdl_bytes_real(bytes, &self->settled);
    for (int32_t kind = 0; kind < 2; ++kind) {
        vgdl_bytes_evaluation(bytes, &self->sums[kind]);
        vgdl_bytes_long(bytes, &self->counts[kind]);
    }
}

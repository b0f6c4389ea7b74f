#include "generators/methods/common/selection.h"

#include <math.h>

void vgdl_shift_to_weights(double *values, int32_t count, double floor, double margin) {
    for (int32_t i = 0; i < count; ++i) {
        floor = fmin(floor, values[i]);
    }
    for (int32_t i = 0; i < count; ++i) {
        values[i] = values[i] - floor + margin;
    }
}

void vgdl_sample_universally(const double *weights, int32_t count, double offset, int32_t wanted,
                             int32_t *chosen) {
    double total = 0;
    for (int32_t i = 0; i < count; ++i) {
        total += weights[i];
    }
    int32_t at = 0;
    double passed = 0;
    for (int32_t i = 0; i < wanted; ++i) {
        double share = (offset + i) / wanted;
        while (at < count - 1 && passed + weights[at] <= share * total) {
            passed += weights[at++];
        }
        chosen[i] = total > 0 ? at : (int32_t)fmin(share * count, count - 1);
    }
}

double vgdl_upper_bound(double value, double exploration, int64_t tries, int64_t total) {
    return tries > 0 ? value + exploration * sqrt(log((double)total) / (double)tries) : INFINITY;
}

int32_t vgdl_argmax(const double *values, int32_t count) {
    int32_t best = 0;
    for (int32_t i = 1; i < count; ++i) {
        best = values[i] > values[best] ? i : best;
    }
    return best;
}

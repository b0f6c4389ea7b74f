#include "support/random.h"

#include <math.h>

double vgdl_random_gaussian(vgdl_random *random) {
    double radius = sqrt(-2.0 * log(1.0 - vgdl_random_unit(random)));
    return radius * cos(2.0 * M_PI * vgdl_random_unit(random));
}

int32_t vgdl_random_weighted(vgdl_random *random, const double *weights, int32_t count) {
    double total = 0;
    for (int32_t i = 0; i < count; i++) {
        total += weights[i];
    }
    if (total <= 0) {
        return vgdl_random_below(random, count);
    }
    double left = vgdl_random_unit(random) * total;
    int32_t chosen = 0;
    for (int32_t i = 0; i < count && left >= 0; i++) {
        if (weights[i] > 0) {
            chosen = i;
            left -= weights[i];
        }
    }
    return chosen;
}

void vgdl_random_shuffle(vgdl_random *random, void *items, int32_t count, size_t size) {
    unsigned char *bytes = items;
    for (int32_t i = count - 1; i > 0; i--) {
        unsigned char *a = bytes + (size_t)i * size;
        unsigned char *b = bytes + (size_t)vgdl_random_below(random, i + 1) * size;
        for (size_t k = 0; k < size; k++) {
            unsigned char kept = a[k];
            a[k] = b[k];
            b[k] = kept;
        }
    }
}

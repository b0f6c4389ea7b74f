#include "generators/methods/likeliness/noise.h"

#include "support/random.h"

#include <math.h>

/* One of the 24 gradients that permute (+-11, +-4, +-4), dotted with the offset. */
static double slope(const int32_t point[3], const double offset[3]) {
    uint64_t hash = 0;
    for (int32_t axis = 0; axis < 3; ++axis) {
        hash = vgdl_derive_seed(hash, (uint64_t)(int64_t)point[axis]);
    }
    int32_t steep = (int32_t)((hash >> 3) % 3);
    double sum = 0;
    for (int32_t axis = 0; axis < 3; ++axis) {
        sum += (axis == steep ? 11 : 4) * ((hash >> axis) & 1 ? -offset[axis] : offset[axis]);
    }
    return sum;
}

/* Lattice point p stands at p + (sum of p) / 3 and reaches a distance of sqrt(2). Only the 4 x 4 x
 * 4 points round the cell of the lattice that holds the place can be that near. */
double vgdl_open_simplex(double x, double y, double z) {
    double stretch = (x + y + z) / -6;
    int32_t base[3] = {(int32_t)floor(x + stretch), (int32_t)floor(y + stretch),
                       (int32_t)floor(z + stretch)};
    double sum = 0;
    for (int32_t i = 0; i < 64; ++i) {
        int32_t point[3] = {base[0] + (i & 3) - 1, base[1] + (i >> 2 & 3) - 1,
                            base[2] + (i >> 4) - 1};
        double squish = (point[0] + point[1] + point[2]) * (1.0 / 3);
        double d[3] = {x - point[0] - squish, y - point[1] - squish, z - point[2] - squish};
        double reach = 2 - d[0] * d[0] - d[1] * d[1] - d[2] * d[2];
        if (reach > 0) {
            sum += reach * reach * reach * reach * slope(point, d);
        }
    }
    return sum / 103;
}

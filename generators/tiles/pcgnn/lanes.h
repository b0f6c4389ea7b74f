/* Arithmetic on eight numbers at once. It is built from exactly rounded operations alone, so every
 * instruction set gives the same bits. */
#ifndef VGDL_GENERATORS_TILES_PCGNN_LANES_H
#define VGDL_GENERATORS_TILES_PCGNN_LANES_H

#include <vgdl/base.h>

/* These functions are always inlined, so how a call would pass a vector does not matter. */
#pragma GCC diagnostic ignored "-Wpsabi"
#define LANES_INLINE static inline __attribute__((always_inline))

typedef float lanes __attribute__((vector_size(32), may_alias));
typedef int32_t int_lanes __attribute__((vector_size(32)));
typedef uint32_t bit_lanes __attribute__((vector_size(32)));

/* Macros, since GCC notes every function that takes such a vector by value. */
#define LANES_OF(value) ((lanes){0} + (value))
#define LANES_SELECT(mask, yes, no)                                                                \
    ((lanes)(((mask) & (int_lanes)(yes)) | (~(mask) & (int_lanes)(no))))

LANES_INLINE void lanes_clamp(lanes *x, float limit) {
    *x = LANES_SELECT(*x > limit, LANES_OF(limit), *x);
    *x = LANES_SELECT(*x < -limit, LANES_OF(-limit), *x);
}

/* Adding this leaves the nearest whole number in the low bits of a float. */
#define LANES_ROUNDER 0x1.8p23F

/* For |x| <= 80, to about seven digits. exp(x) = 2^n exp(r) for n = round(x / ln 2). ln 2 is split
 * in two so that n times the first part is exact, exp(r) is its Taylor series, and shifting n left
 * by 23 adds it to the exponent field. */
LANES_INLINE void lanes_exp(lanes *x) {
    lanes shifted = *x * 1.44269504F + LANES_ROUNDER;
    lanes power = shifted - LANES_ROUNDER;
    lanes r = *x - power * 0.693359375F + power * 2.12194440e-4F;
    lanes r2 = r * r;
    lanes tail = (0.5F + r * (1.0F / 6)) + r2 * (1.0F / 24 + r * (1.0F / 120) + r2 * (1.0F / 720));
    *x = (lanes)((bit_lanes)(1.0F + r + r2 * tail) + ((bit_lanes)shifted << 23));
}

/* For |x| <= 80, to about six places. sin(x) = (-1)^n sin(r) for n = round(x / pi), with pi split
 * in the same way. sin(r) is an odd polynomial, and shifting n left by 31 puts its parity in the
 * sign bit. */
LANES_INLINE void lanes_sin(lanes *x) {
    lanes shifted = *x * 0.318309886F + LANES_ROUNDER;
    lanes half_turns = shifted - LANES_ROUNDER;
    lanes r = *x - half_turns * 3.140625F - half_turns * 9.67653590e-4F;
    lanes r2 = r * r;
    lanes tail =
        (-0.166666571F + r2 * 8.33301729e-3F) + r2 * r2 * (-1.98066152e-4F + r2 * 2.60005477e-6F);
    *x = (lanes)((bit_lanes)(r + r * r2 * tail) ^ ((bit_lanes)shifted << 31));
}

/* Adds bell-shaped noise: the centred sum of the four bytes of a hashed counter. */
LANES_INLINE void lanes_add_noise(lanes *x, bit_lanes *counter, float deviation) {
    const float deviation_of_four_bytes = 147.800541F; /* sqrt(4 * (256^2 - 1) / 12) */
    *counter += 0x9E3779B9U;
    bit_lanes bits = (*counter ^ *counter >> 16) * 0x7FEB352DU;
    bits = (bits ^ bits >> 15) * 0x846CA68BU;
    bits ^= bits >> 16;
    bits = (bits & 0x00FF00FFU) + (bits >> 8 & 0x00FF00FFU);
    int_lanes sum = (int_lanes)((bits & 0xFFFFU) + (bits >> 16)) - 510; /* 4 * 127.5 */
    *x += __builtin_convertvector(sum, lanes) * (deviation / deviation_of_four_bytes);
}

#endif

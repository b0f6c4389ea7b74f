/* Small arithmetic helpers, and numbers read from text whatever the host's locale. */
#ifndef VGDL_SUPPORT_NUMBERS_H
#define VGDL_SUPPORT_NUMBERS_H

#include <vgdl/base.h>

static inline int32_t vgdl_min(int32_t a, int32_t b) {
    return a < b ? a : b;
}

static inline int32_t vgdl_max(int32_t a, int32_t b) {
    return a > b ? a : b;
}

static inline int32_t vgdl_clamp(int32_t value, int32_t low, int32_t high) {
    return vgdl_min(vgdl_max(value, low), high);
}

static inline double vgdl_clamp_real(double value, double low, double high) {
    return value < low ? low : value > high ? high : value;
}

/* Each wants the whole text to be one finite decimal number. */
bool vgdl_parse_integer(const char *text, int64_t *value);
bool vgdl_parse_real(const char *text, double *value);

#endif

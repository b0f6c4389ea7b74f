/* Vectors and rectangles with Java's arithmetic. */
#ifndef VGDL_ENGINE_GEOMETRY_H
#define VGDL_ENGINE_GEOMETRY_H

#include <vgdl/base.h>

#include <math.h>

typedef struct vgdl_vector {
    double x, y;
} vgdl_vector;

/* Holds 32-bit values, widened so that sums and differences cannot overflow. */
typedef struct vgdl_rect {
    int64_t x, y, width, height;
} vgdl_rect;

/* x, y, last x, last y. The compiler maps these onto the machine's vector instructions. */
typedef int32_t vgdl_corners __attribute__((vector_size(16)));
typedef uint32_t vgdl_unsigned_corners __attribute__((vector_size(16)));
typedef int64_t vgdl_corner_pair __attribute__((vector_size(16)));

/* The corners at which a sprite of one cell would overlap another: those with (corner - low) below
 * `span`, unsigned. Both are offset by 2^31, so that a signed comparison, which every processor
 * has, serves. */
typedef struct vgdl_overlap_range {
    vgdl_unsigned_corners low;
    vgdl_corners span;
} vgdl_overlap_range;

static inline int32_t saturate(int64_t value) {
    return value > INT32_MAX ? INT32_MAX : value < INT32_MIN ? INT32_MIN : (int32_t)value;
}

/* Corners stop 2^30 pixels out. A fixed-step sprite can add less than 2^29 to that in a whole game,
 * so its steps need no check, and 32-bit differences of corners never wrap into a false overlap. */
static inline int32_t to_pixel(int64_t value) {
    const int32_t limit = 1 << 30;
    return value > limit ? limit : value < -limit ? -limit : (int32_t)value;
}

/* Java's (int): toward zero, stopping at the limits, and 0 for NaN. */
static inline int32_t to_int(double value) {
    if (fabs(value) < 2147483648.0) {
        return (int32_t)value;
    }
    return value > 0 ? INT32_MAX : value < 0 ? INT32_MIN : 0;
}

static inline bool is_none(vgdl_vector v) {
    return v.x == 0 && v.y == 0;
}

static inline double length_of(vgdl_vector v) {
    return sqrt(v.x * v.x + v.y * v.y);
}

static inline vgdl_vector unit(vgdl_vector v) {
    double length = length_of(v);
    return length > 0 ? (vgdl_vector){v.x / length, v.y / length} : (vgdl_vector){0, 0};
}

static inline bool is_empty(vgdl_rect r) {
    return r.width <= 0 || r.height <= 0;
}

static inline bool overlap(vgdl_rect a, vgdl_rect b) {
    return a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height &&
           b.y < a.y + a.height && !is_empty(a) && !is_empty(b);
}

static inline bool contains(vgdl_rect outer, vgdl_rect inner) {
    return inner.x >= outer.x && inner.y >= outer.y &&
           inner.x + inner.width <= outer.x + outer.width &&
           inner.y + inner.height <= outer.y + outer.height && !is_empty(inner);
}

static inline vgdl_vector centre_of(vgdl_rect r) {
    return (vgdl_vector){(double)r.x + (double)r.width / 2, (double)r.y + (double)r.height / 2};
}

#endif

/* The record of one listed sprite: 32 bytes that every sprite needs, then its kind's fields. */
#ifndef VGDL_ENGINE_BODY_H
#define VGDL_ENGINE_BODY_H

#include "engine/geometry.h"
#include "engine/program.h"

#include <string.h>

typedef enum vgdl_body_flag {
    VGDL_BODY_DOOMED = 1 << 0,
    VGDL_BODY_DEAD = 1 << 1,
    VGDL_BODY_FRESH = 1 << 2,
    VGDL_BODY_ORIENTED = 1 << 3,
    VGDL_BODY_ON_GROUND = 1 << 4,
    VGDL_BODY_IN_WATER = 1 << 5,
    VGDL_BODY_ONE_RECT = VGDL_BODY_IN_WATER, /* in the Python dialects: see python/physics.h */
    VGDL_BODY_AVATAR = 1 << 6,
    VGDL_BODY_FROM_AVATAR = 1 << 7
} vgdl_body_flag;

enum {
    VGDL_HEADING_FREE = VGDL_DIRECTION_NIL + 1 /* no vgdl_direction: read the vector field */
};

struct vgdl_body {
    int32_t x, y, last_x, last_y;
    int32_t since;   /* ticks since it shifted, counted no further than its cooldown */
    int32_t counter; /* wander's counter, a Flicker's age, or how many it has emitted */
    uint32_t ground; /* under its rect */
    uint8_t type;
    uint8_t flags;
    uint8_t heading;    /* its orientation */
    uint8_t remembered; /* wander's direction */
};

_Static_assert(sizeof(vgdl_body) == 32 && offsetof(vgdl_body, last_y) == 12,
               "a record must begin with its vgdl_corners, and keep its fields aligned");

typedef struct vgdl_size {
    int32_t width, height, last_width, last_height;
} vgdl_size;

typedef struct vgdl_health {
    int32_t points, max;
} vgdl_health;

/* The `own` field of an avatar. */
typedef struct vgdl_avatar_field {
    int32_t cast_at; /* WizardAvatar */
    uint8_t player;  /* that it has or last had */
    union {
        bool first_made;
        bool inherits; /* in py-vgdl 2.0: see python/player.h */
    };
    bool turned;  /* a WizardAvatar casts to the left */
    uint8_t gear; /* CarAvatar: 0 as declared, 1 forward, 2 reverse */
} vgdl_avatar_field;

/* The `own` field of a class that emits. */
typedef struct vgdl_emitter {
    int32_t wait; /* ticks until it is next due; 0 before its first update */
    int32_t product;
    int32_t choices[]; /* BomberRandomMissile's list */
} vgdl_emitter;

/* The `own` field of a PathAltChaser. */
typedef struct vgdl_pursuit {
    int32_t type, index;         /* of the target; the index is -1 once it has been removed */
    int32_t x, y, width, height; /* where the target was removed */
    int32_t known_x, known_y;
    bool has_target, has_known;
} vgdl_pursuit;

static inline vgdl_corners corners_of(const vgdl_body *sprite) {
    vgdl_corners corners;
    memcpy(&corners, sprite, sizeof corners);
    return corners;
}

/* Its corners once it has begun a tick and taken a step of (x, y, 0, 0). */
static inline vgdl_corners corners_after(const vgdl_body *sprite, const vgdl_corners *step) {
    vgdl_corners corners = corners_of(sprite);
    return __builtin_shufflevector(corners, corners, 0, 1, 0, 1) + *step;
}

#define VGDL_FIELD(type, sprite, offset) ((type *)((char *)(sprite) + (offset)))

static inline bool has_flag(const vgdl_body *sprite, uint32_t flags) {
    return (sprite->flags & flags) != 0;
}

static inline void set_flag(vgdl_body *sprite, vgdl_body_flag flag, bool value) {
    sprite->flags = (uint8_t)(value ? sprite->flags | flag : sprite->flags & ~flag);
}

static inline vgdl_vector vector_of(vgdl_direction direction) {
    static const vgdl_vector vectors[] = {{0, -1}, {-1, 0}, {0, 1}, {1, 0}, {0, 0}, {-1, -1}};
    return vectors[direction];
}

static inline vgdl_vector orientation_of(const vgdl_kind *kind, const vgdl_body *sprite) {
    return kind->at.vector ? *VGDL_FIELD(const vgdl_vector, sprite, kind->at.vector)
                           : vector_of((vgdl_direction)sprite->heading);
}

static inline void set_heading(const vgdl_kind *kind, vgdl_body *sprite, vgdl_direction heading) {
    sprite->heading = (uint8_t)heading;
    if (kind->at.vector) {
        *VGDL_FIELD(vgdl_vector, sprite, kind->at.vector) = vector_of(heading);
    }
}

void vgdl_set_orientation(const vgdl_kind *kind, vgdl_body *sprite, vgdl_vector orientation);

static inline double speed_of(const vgdl_kind *kind, const vgdl_body *sprite) {
    return kind->at.speed ? *VGDL_FIELD(const double, sprite, kind->at.speed) : kind->type->speed;
}

static inline void set_speed(const vgdl_kind *kind, vgdl_body *sprite, double speed) {
    assert(kind->at.speed);
    *VGDL_FIELD(double, sprite, kind->at.speed) = speed;
}

static inline double gravity_of(const vgdl_kind *kind, const vgdl_body *sprite) {
    return has_flag(sprite, VGDL_BODY_IN_WATER) ? 0.2 : kind->type->gravity;
}

static inline double rotation_of(const vgdl_kind *kind, const vgdl_body *sprite) {
    return kind->at.rotation ? *VGDL_FIELD(const double, sprite, kind->at.rotation)
                             : kind->type->rotation;
}

static inline vgdl_health health_of(const vgdl_kind *kind, const vgdl_body *sprite) {
    return kind->at.health
               ? *VGDL_FIELD(const vgdl_health, sprite, kind->at.health)
               : (vgdl_health){kind->type->health_points, kind->type->max_health_points};
}

static inline vgdl_size size_of(const vgdl_kind *kind, const vgdl_body *sprite) {
    return kind->at.size ? *VGDL_FIELD(const vgdl_size, sprite, kind->at.size)
                         : (vgdl_size){kind->width, kind->height, kind->width, kind->height};
}

static inline vgdl_rect rect_of(const vgdl_kind *kind, const vgdl_body *sprite) {
    vgdl_size size = size_of(kind, sprite);
    return (vgdl_rect){sprite->x, sprite->y, size.width, size.height};
}

static inline vgdl_rect last_of(const vgdl_kind *kind, const vgdl_body *sprite) {
    vgdl_size size = size_of(kind, sprite);
    return (vgdl_rect){sprite->last_x, sprite->last_y, size.last_width, size.last_height};
}

/* unit(moved(s)); nearly always along an axis, which needs no square root. */
static inline vgdl_vector course_of(const vgdl_body *sprite) {
    double x = (double)sprite->x - sprite->last_x;
    double y = (double)sprite->y - sprite->last_y;
    if (x == 0 || y == 0) {
        return (vgdl_vector){(x > 0) - (x < 0), (y > 0) - (y < 0)};
    }
    return unit((vgdl_vector){x, y});
}

#endif

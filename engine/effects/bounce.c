/* Effects that stop or reflect a moving sprite at a surface. */
#include "engine/effects.h"

#include <stdlib.h>

#define RADIANS_A_DEGREE 0.017453292519943295

/* Along which axis a met the obstacle. */
typedef struct impact {
    bool horizontal, vertical;
    bool with_two; /* partners side by side, which score twice */
} impact;

static void settle(vgdl_state *state, vgdl_vector remaining) {
    vgdl_body *a = state->first;
    const vgdl_kind *kind = first_kind(state);
    double speed = speed_of(kind, a) * length_of(remaining);
    vgdl_set_orientation(kind, a, unit(remaining));
    set_speed(kind, a, speed < gravity_of(kind, a) ? gravity_of(kind, a) : speed);
}

uint32_t vgdl_effect_wall_stop(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_slide_back(state);
    vgdl_vector own = centre_of(rect_of(first_kind(state), state->first));
    vgdl_vector other = centre_of(rect_of(second_kind(state), state->second));
    vgdl_vector facing = orientation_of(first_kind(state), state->first);
    bool beside = fabs(own.x - other.x) > fabs(own.y - other.y);
    settle(state, beside ? (vgdl_vector){0, facing.y} : (vgdl_vector){facing.x, 0});
    return compiled->default_result;
}

static vgdl_rect partner_rect(const vgdl_state *state, int32_t place, bool last) {
    vgdl_body proxy;
    const vgdl_body *partner = sprite_of(state, state->partners[place], &proxy);
    const vgdl_kind *kind = kind_of(state, partner);
    return last ? last_of(kind, partner) : rect_of(kind, partner);
}

static int64_t lesser(int64_t a, int64_t b) {
    return a < b ? a : b;
}

/* The partners as one rect: two in line are joined, else the nearest stands for all. */
static vgdl_rect obstacle_of(const vgdl_state *state, bool *joined) {
    if (state->partner_count == 2) {
        vgdl_rect one = partner_rect(state, 0, false);
        vgdl_rect two = partner_rect(state, 1, false);
        *joined = true;
        if (centre_of(one).x == centre_of(two).x) {
            return (vgdl_rect){one.x, lesser(one.y, two.y), one.width, 2 * one.height};
        }
        if (centre_of(one).y == centre_of(two).y) {
            return (vgdl_rect){lesser(one.x, two.x), one.y, 2 * one.width, one.height};
        }
    }
    *joined = false;
    vgdl_vector from = centre_of(last_of(first_kind(state), state->first));
    int32_t nearest = 0;
    double min = INFINITY;
    for (int32_t i = 0; i < state->partner_count; i++) {
        vgdl_vector to = centre_of(partner_rect(state, i, true));
        double away = length_of((vgdl_vector){to.x - from.x, to.y - from.y});
        if (away < min) {
            min = away;
            nearest = i;
        }
    }
    return partner_rect(state, nearest, false);
}

static vgdl_vector velocity_of(const vgdl_kind *kind, const vgdl_body *sprite) {
    vgdl_vector facing = orientation_of(kind, sprite);
    double speed = speed_of(kind, sprite);
    return (vgdl_vector){facing.x * speed, facing.y * speed};
}

static int64_t shared_length(int64_t start, int64_t length, int64_t other, int64_t other_length) {
    return lesser(start + length, other + other_length) - (start > other ? start : other);
}

static double time_to_cross(int64_t from, int64_t length, int64_t to, int64_t to_length,
                            double velocity) {
    int64_t gap = velocity == 0  ? from - to
                  : velocity > 0 ? from + length - to
                                 : to + to_length - from;
    return fabs((double)gap / velocity);
}

static impact find_impact(const vgdl_state *state) {
    const vgdl_body *a = state->first;
    impact hit = {0};
    vgdl_rect own = rect_of(first_kind(state), a);
    vgdl_rect wall = obstacle_of(state, &hit.with_two);
    hit.horizontal = shared_length(own.y, own.height, wall.y, wall.height) == own.height;
    hit.vertical = shared_length(own.x, own.width, wall.x, wall.width) == own.width;
    if (!hit.horizontal && !hit.vertical) {
        vgdl_vector velocity = velocity_of(first_kind(state), a);
        double across = time_to_cross(a->last_x, own.width, wall.x, wall.width, velocity.x);
        double down = time_to_cross(a->last_y, own.height, wall.y, wall.height, velocity.y);
        hit.horizontal = across < down;
        hit.vertical = down < across;
    }
    return hit;
}

static uint32_t part_from_partners(vgdl_state *state, const vgdl_compiled_rule *compiled,
                                   impact hit) {
    step_back(state, first_kind(state), state->first);
    for (int32_t i = 0; i < state->partner_count; i++) {
        const vgdl_kind *kind = &state->kinds[state->partners[i].type];
        if (kind->storage == VGDL_STORAGE_LISTED) {
            step_back(state, kind, record_at(state, kind, state->partners[i].index));
        }
    }
    return hit.with_two ? compiled->default_result | VGDL_RESULT_TWICE : compiled->default_result;
}

uint32_t vgdl_effect_wall_reverse(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    impact hit = find_impact(state);
    double x = orientation_of(first_kind(state), state->first).x;
    settle(state, (vgdl_vector){hit.vertical ? x : -x, 0});
    return part_from_partners(state, compiled, hit);
}

uint32_t vgdl_effect_wall_bounce(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    impact hit = find_impact(state);
    vgdl_vector facing = orientation_of(first_kind(state), state->first);
    vgdl_vector reflected = {hit.vertical ? facing.x : -facing.x,
                             hit.vertical || !hit.horizontal ? -facing.y : facing.y};
    vgdl_set_orientation(first_kind(state), state->first, reflected);
    return part_from_partners(state, compiled, hit);
}

static double time_to_nearer_face(int64_t from, int64_t length, int64_t to, int64_t to_length,
                                  double velocity) {
    return fabs((double)lesser(llabs(from - to - to_length), llabs(from + length - to)) / velocity);
}

static double off_centre(double offset, int64_t length) {
    double share = offset / (0.5 * (double)length);
    return share < -1 ? -1 : share > 1 ? 1 : share;
}

uint32_t vgdl_effect_bounce_direction(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_body *a = state->first;
    const vgdl_kind *kind = first_kind(state);
    vgdl_rect ball = rect_of(kind, a);
    vgdl_rect paddle = rect_of(second_kind(state), state->second);
    vgdl_vector velocity = velocity_of(kind, a);
    double across = time_to_nearer_face(a->last_x, ball.width, paddle.x, paddle.width, velocity.x);
    double down = time_to_nearer_face(a->last_y, ball.height, paddle.y, paddle.height, velocity.y);
    vgdl_vector own = centre_of(ball);
    vgdl_vector other = centre_of(paddle);
    double widest = compiled->rule->max_bounce_angle * RADIANS_A_DEGREE;
    vgdl_vector facing = orientation_of(kind, a);
    if (down < across) {
        double angle = off_centre(own.x - other.x, paddle.width) * widest;
        facing = unit((vgdl_vector){sin(angle), own.y < other.y ? -cos(angle) : cos(angle)});
    } else if (across < down) {
        double angle = off_centre(other.y - own.y, paddle.height) * widest;
        facing = unit((vgdl_vector){own.x > other.x ? cos(angle) : -cos(angle), -sin(angle)});
    } else {
        facing.x = -facing.x;
    }
    vgdl_set_orientation(kind, a, facing);
    return compiled->default_result;
}

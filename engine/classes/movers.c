/* Classes that rest, fly, fade or walk without regard to other sprites. */
#include "engine/classes.h"
#include "engine/population.h"

enum {
    SPREADING_AGE = 2
};

void vgdl_spend_lifetime(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    int32_t *left = VGDL_FIELD(int32_t, sprite, kind->at.time_to_live);
    if (*left == 0) {
        vgdl_kill(state, sprite);
    } else {
        --*left;
    }
}

/* Once every sprite has rested for its cooldown, beginning a tick changes nothing more. */
bool vgdl_update_inert(vgdl_state *state, const vgdl_kind *kind) {
    bool unsettled = false;
    vgdl_body *sprite = record_at(state, kind, 0);
    for (int32_t left = count_of(state, kind->number); left > 0; left--) {
        begin_tick(kind, sprite);
        unsettled |= sprite->since < kind->cooldown;
        sprite = next_record(kind, sprite);
    }
    return unsettled;
}

bool vgdl_update_plain(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, plain_turn);
}

VGDL_INLINE vgdl_body *random_missile_turn(vgdl_state *state, const vgdl_kind *kind,
                                           vgdl_body *sprite) {
    if (sprite->heading == VGDL_DIRECTION_NIL) {
        set_heading(kind, sprite, draw_direction(state->now));
    }
    drift(state, kind, sprite);
    return sprite;
}

bool vgdl_update_random_missile(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, random_missile_turn);
}

VGDL_INLINE vgdl_body *flicker_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    plain_turn(state, kind, sprite);
    if (sprite->counter > kind->type->limit) {
        vgdl_kill(state, sprite);
    }
    sprite->counter += sprite->counter < INT32_MAX;
    return sprite;
}

bool vgdl_update_flicker(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, flicker_turn);
}

VGDL_INLINE vgdl_body *spreader_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    if (flicker_turn(state, kind, sprite)->counter != SPREADING_AGE) {
        return sprite;
    }
    int32_t product = kind->type->stype >= 0 ? kind->type->stype : kind->number;
    vgdl_rect last = last_of(kind, sprite);
    state->first = sprite;
    for (vgdl_direction way = VGDL_DIRECTION_UP; way <= VGDL_DIRECTION_RIGHT; way++) {
        if (draw_chance(state->now, kind->type->spread_prob)) {
            vgdl_create(state, product, last.x + vgdl_direction_x(way) * last.width,
                        last.y + vgdl_direction_y(way) * last.height);
        }
    }
    return state->first;
}

bool vgdl_update_spreader(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, spreader_turn);
}

VGDL_INLINE vgdl_body *wanderer_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    drift(state, kind, sprite);
    walk(state, kind, sprite, wander(state, kind, sprite));
    return sprite;
}

bool vgdl_update_wanderer(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, wanderer_turn);
}

static vgdl_body *walker_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    vgdl_drift(state, sprite);
    if (kind->type->air_steering || sprite->x == sprite->last_x) {
        double x = orientation_of(kind, sprite).x;
        bool right = x > 0 || (!(x < 0) && draw_pick(state->now, 2) == 1);
        vgdl_direction way = right ? VGDL_DIRECTION_RIGHT : VGDL_DIRECTION_LEFT;
        set_heading(kind, sprite, way);
        vgdl_push(state, sprite, vector_of(way), kind->type->max_speed);
    }
    set_speed(kind, sprite, kind->type->max_speed);
    set_flag(sprite, VGDL_BODY_ON_GROUND, false);
    return sprite;
}

bool vgdl_update_walker(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, walker_turn);
}

static vgdl_body *jumper_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    vgdl_drift(state, sprite);
    if (has_flag(sprite, VGDL_BODY_ON_GROUND) && draw_side(state->now) < kind->type->probability) {
        vgdl_jump(state, sprite);
    } else {
        vgdl_push(state, sprite, orientation_of(kind, sprite), speed_of(kind, sprite));
    }
    set_flag(sprite, VGDL_BODY_ON_GROUND, false);
    return sprite;
}

bool vgdl_update_walker_jumper(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, jumper_turn);
}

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

static inline bool simply_flies(const vgdl_body *sprite) {
    return sprite->heading <= VGDL_DIRECTION_RIGHT && !has_flag(sprite, VGDL_BODY_FRESH);
}

/* These two update the sprites from `sprite` on that simply fly, and give the first that does not.
 */
VGDL_INLINE vgdl_body *fly_over_terrain(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                                        const vgdl_body *end) {
    const vgdl_level *level = state->level;
    size_t stride = kind->stride;
    uint32_t ground = 0;
    do {
        ground |= begin_with_step(level, kind, sprite, &kind->drifts_by[sprite->heading]);
        sprite = VGDL_FIELD(vgdl_body, sprite, stride);
    } while (sprite < end && simply_flies(sprite));
    note_steps(state->data, kind, ground);
    return sprite;
}

VGDL_INLINE vgdl_body *fly_freely(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                                  const vgdl_body *end) {
    vgdl_corners screen = {(int32_t)state->level->max_x, (int32_t)state->level->max_y};
    vgdl_corners outside = {0};
    size_t stride = kind->stride;
    do {
        vgdl_corners corners = corners_after(sprite, &kind->drifts_by[sprite->heading]);
        memcpy(sprite, &corners, sizeof corners);
        sprite->since = 0;
        /* The sign bit is set if a corner is below 0 or past the screen. */
        outside |= corners | (screen - corners);
        sprite = VGDL_FIELD(vgdl_body, sprite, stride);
    } while (sprite < end && simply_flies(sprite));
    state->data->moved_pairs |= kind->pairs;
    state->data->off_screen |= (outside[0] | outside[1]) < 0 ? kind->edge_bit : 0;
    return sprite;
}

/* Most missiles simply fly; `turn` is for the rest. */
VGDL_INLINE bool update_missiles(vgdl_state *state, const vgdl_kind *kind, vgdl_turn *turn) {
    int32_t count = state->data->lists[kind->number].count;
    vgdl_body *sprite = record_at(state, kind, 0);
    const vgdl_body *end = record_at(state, kind, count);
    while (sprite < end) {
        if (!kind->simple_missile || !simply_flies(sprite)) {
            begin_tick(kind, sprite);
            sprite = next_record(kind, turn(state, kind, sprite));
        } else if (kind->ground & ~VGDL_OFF_SCREEN) {
            sprite = fly_over_terrain(state, kind, sprite, end);
        } else {
            sprite = fly_freely(state, kind, sprite, end);
        }
    }
    return count > 0;
}

bool vgdl_update_plain(vgdl_state *state, const vgdl_kind *kind) {
    return update_missiles(state, kind, plain_turn);
}

VGDL_INLINE vgdl_body *random_missile_turn(vgdl_state *state, const vgdl_kind *kind,
                                           vgdl_body *sprite) {
    if (sprite->heading == VGDL_DIRECTION_NIL) {
        set_heading(kind, sprite, draw_direction(state->data));
    }
    drift(state, kind, sprite);
    return sprite;
}

bool vgdl_update_random_missile(vgdl_state *state, const vgdl_kind *kind) {
    return update_missiles(state, kind, random_missile_turn);
}

VGDL_INLINE void age(vgdl_state *state, vgdl_body *sprite, int32_t limit) {
    if (VGDL_RARELY(sprite->counter > limit)) {
        vgdl_kill(state, sprite);
    }
    sprite->counter = (int32_t)((uint32_t)sprite->counter + 1);
}

VGDL_INLINE vgdl_body *flicker_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    age(state, plain_turn(state, kind, sprite), kind->type->limit);
    return sprite;
}

VGDL_OUT_OF_LINE bool update_loose_flickers(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, flicker_turn);
}

bool vgdl_update_flicker(vgdl_state *state, const vgdl_kind *kind) {
    if (!kind->immobile || kind->at.time_to_live) {
        return update_loose_flickers(state, kind);
    }
    int32_t count = state->data->lists[kind->number].count;
    vgdl_body *sprite = record_at(state, kind, 0);
    for (int32_t left = count; left > 0; left--, sprite = next_record(kind, sprite)) {
        age(state, sprite, kind->type->limit);
    }
    return count > 0;
}

VGDL_INLINE vgdl_body *spreader_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    if (flicker_turn(state, kind, sprite)->counter != SPREADING_AGE) {
        return sprite;
    }
    int32_t product = kind->type->stype >= 0 ? kind->type->stype : kind->number;
    vgdl_rect last = last_of(kind, sprite);
    state->first = sprite;
    for (vgdl_direction way = VGDL_DIRECTION_UP; way <= VGDL_DIRECTION_RIGHT; way++) {
        if (draw_chance(state->data, kind->type->spread_prob)) {
            vgdl_create(state, product, last.x + vgdl_direction_x(way) * last.width,
                        last.y + vgdl_direction_y(way) * last.height);
        }
    }
    return state->first;
}

bool vgdl_update_spreader(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, spreader_turn);
}

bool vgdl_walk_each(vgdl_state *state, const vgdl_kind *kind, vgdl_choice *choose,
                    const void *shared) {
    int32_t count = count_of(state, kind->number);
    vgdl_body *sprite = record_at(state, kind, 0);
    for (int32_t left = count; left > 0; left--, sprite = next_record(kind, sprite)) {
        begin_tick(kind, sprite);
        drift(state, kind, sprite);
        walk(state, kind, sprite, choose(state, kind, sprite, shared));
    }
    return count > 0;
}

bool vgdl_update_wanderer(vgdl_state *state, const vgdl_kind *kind) {
    return walk_each(state, kind, wander);
}

static vgdl_body *walker_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    vgdl_drift(state, sprite);
    if (kind->type->air_steering || sprite->x == sprite->last_x) {
        double x = orientation_of(kind, sprite).x;
        bool right = x > 0 || (!(x < 0) && draw_pick(state->data, 2) == 1);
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
    if (has_flag(sprite, VGDL_BODY_ON_GROUND) && draw_aux(state->data) < kind->type->probability) {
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

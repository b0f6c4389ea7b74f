/* Moving sprites. Invariant: whatever moves a sprite also renews its `ground`, makes the rules for
 * that ground due, and marks its pairs as moved. Effects move sprites only through these. */
#ifndef VGDL_ENGINE_MOTION_H
#define VGDL_ENGINE_MOTION_H

#include "engine/state.h"

enum {
    VGDL_FLOOR_SENSE = 3 /* pixels below its feet at which a walker senses solid ground */
};

typedef enum vgdl_push_result {
    VGDL_PUSH_STILL,
    VGDL_PUSH_TURNED,
    VGDL_PUSH_MOVED
} vgdl_push_result;

/* The general forms, as the language defines them. */
bool vgdl_shift(vgdl_state *state, vgdl_body *sprite, vgdl_vector direction, int32_t pixels);
void vgdl_drift(vgdl_state *state, vgdl_body *sprite);
vgdl_push_result vgdl_push(vgdl_state *state, vgdl_body *sprite, vgdl_vector direction,
                           double speed);
void vgdl_leap(vgdl_state *state, vgdl_body *sprite);
void vgdl_jump(vgdl_state *state, vgdl_body *sprite);

/* Puts a sprite's corner somewhere, or gives it a whole rect. */
void vgdl_put(vgdl_state *state, vgdl_body *sprite, int64_t x, int64_t y);
void vgdl_put_rect(vgdl_state *state, vgdl_body *sprite, vgdl_rect rect);

uint32_t vgdl_ground_anywhere(const vgdl_level *level, const vgdl_kind *kind,
                              const vgdl_body *sprite) __attribute__((pure));

/* For a sprite of one cell whose corner is at (x, y). */
VGDL_INLINE uint32_t ground_at(const vgdl_level *level, const vgdl_kind *kind,
                               const vgdl_body *sprite, uint32_t x, uint32_t y) {
    if (VGDL_RARELY(x > level->max_x || y > level->max_y)) {
        return vgdl_ground_anywhere(level, kind, sprite);
    }
    return level->grounds[level->band_of_x[x] + level->band_of_y[y]];
}

VGDL_INLINE uint32_t ground_under(const vgdl_level *level, const vgdl_kind *kind,
                                  const vgdl_body *sprite) {
    return ground_at(level, kind, sprite, (uint32_t)sprite->x, (uint32_t)sprite->y);
}

/* Makes the rules due that a kind has for the ground that some of its sprites have come to. */
VGDL_INLINE void note_ground(vgdl_state_data *data, const vgdl_kind *kind, uint32_t ground) {
    for (uint32_t bits = ground & kind->ground; bits; bits &= bits - 1) {
        data->due_rules |= kind->wakes[__builtin_ctz(bits)];
        data->off_screen |= bits == VGDL_OFF_SCREEN ? kind->edge_bit : 0;
    }
}

VGDL_INLINE void update_ground(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    sprite->ground = VGDL_RARELY(kind->irregular) ? vgdl_ground_anywhere(state->level, kind, sprite)
                                                  : ground_under(state->level, kind, sprite);
    note_ground(state->data, kind, sprite->ground);
}

/* For any change of place or of `since` that is not the sprite's own update. */
static inline void note_change(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    state->data->awake |= kind->awake_bit;
    state->data->moved_pairs |= kind->pairs;
    update_ground(state, kind, sprite);
}

/* For a sprite of one cell. */
VGDL_INLINE void begin_tick_regularly(const vgdl_kind *kind, vgdl_body *sprite) {
    sprite->last_x = sprite->x;
    sprite->last_y = sprite->y;
    sprite->since = sprite->since < kind->cooldown ? sprite->since + 1 : kind->cooldown;
}

VGDL_INLINE void begin_tick(const vgdl_kind *kind, vgdl_body *sprite) {
    begin_tick_regularly(kind, sprite);
    if (VGDL_RARELY(kind->at.size)) {
        vgdl_size *size = VGDL_FIELD(vgdl_size, sprite, kind->at.size);
        size->last_width = size->width;
        size->last_height = size->height;
    }
}

static inline bool has_moved(const vgdl_body *sprite) {
    return sprite->x != sprite->last_x || sprite->y != sprite->last_y;
}

/* rect = last. Pairs are tested on both rects of a sprite, so they need not hear of it. */
static inline void step_back(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    if (kind->at.size) {
        vgdl_size *size = VGDL_FIELD(vgdl_size, sprite, kind->at.size);
        size->width = size->last_width;
        size->height = size->last_height;
    } else if (!has_moved(sprite)) {
        return;
    }
    sprite->x = sprite->last_x;
    sprite->y = sprite->last_y;
    update_ground(state, kind, sprite);
}

/* Moves a fixed-step sprite and gives its new ground. The caller must then call note_steps. */
VGDL_INLINE uint32_t take_step(const vgdl_level *level, const vgdl_kind *kind, vgdl_body *sprite,
                               const vgdl_corners *step) {
    sprite->x += (*step)[0];
    sprite->y += (*step)[1];
    sprite->since = 0;
    sprite->ground = ground_under(level, kind, sprite);
    return sprite->ground;
}

/* begin_tick and take_step at once, for a sprite whose cooldown is over. */
VGDL_INLINE uint32_t begin_with_step(const vgdl_level *level, const vgdl_kind *kind,
                                     vgdl_body *sprite, const vgdl_corners *step) {
    vgdl_corners corners = corners_after(sprite, step);
    memcpy(sprite, &corners, sizeof corners);
    sprite->since = 0;
    /* One move out of the vector register gives both x and y. */
    uint64_t both = (uint64_t)((vgdl_corner_pair)corners)[0];
    uint32_t corner[2];
    memcpy(corner, &both, sizeof both);
    sprite->ground = ground_at(level, kind, sprite, corner[0], corner[1]);
    return sprite->ground;
}

VGDL_INLINE void note_steps(vgdl_state_data *data, const vgdl_kind *kind, uint32_t ground) {
    data->moved_pairs |= kind->pairs;
    note_ground(data, kind, ground);
}

/* drift, in the sprite's own update. */
VGDL_INLINE void drift(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    if (!kind->drifts) {
        return;
    }
    if (VGDL_RARELY(!kind->fixed_step || sprite->heading == VGDL_HEADING_FREE)) {
        vgdl_drift(state, sprite);
    } else if (has_flag(sprite, VGDL_BODY_FRESH)) {
        set_flag(sprite, VGDL_BODY_FRESH, false);
    } else if (sprite->since >= kind->cooldown && has_flag(sprite, VGDL_BODY_ORIENTED) &&
               sprite->heading != VGDL_DIRECTION_NONE && kind->drift_shifts) {
        note_steps(state->data, kind,
                   take_step(state->level, kind, sprite, &kind->drifts_by[sprite->heading]));
    }
}

/* push(direction, speed), in the sprite's own update. */
VGDL_INLINE vgdl_push_result walk(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                                  vgdl_direction direction) {
    if (VGDL_RARELY(!kind->fixed_step)) {
        return vgdl_push(state, sprite, vector_of(direction), speed_of(kind, sprite));
    }
    if (direction == VGDL_DIRECTION_NONE) {
        return VGDL_PUSH_STILL;
    }
    if (kind->type->rotate_in_place && sprite->heading != direction &&
        has_flag(sprite, VGDL_BODY_ORIENTED) && !kind->type->stationary) {
        set_heading(kind, sprite, direction);
        return VGDL_PUSH_TURNED;
    }
    if (sprite->since < kind->cooldown || !kind->push_shifts) {
        return VGDL_PUSH_STILL;
    }
    note_steps(state->data, kind,
               take_step(state->level, kind, sprite, &kind->pushed_by[direction]));
    return VGDL_PUSH_MOVED;
}

#endif

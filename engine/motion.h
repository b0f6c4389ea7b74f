/* Moving sprites, and keeping the state's masks true when they move. */
#ifndef VGDL_ENGINE_MOTION_H
#define VGDL_ENGINE_MOTION_H

#include "engine/state.h"

enum {
    VGDL_GROUND_FEEL = 3 /* pixels below its feet at which a walker feels solid ground */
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

/* How far shift goes for a speed in cells. */
int32_t vgdl_pixels_for(const vgdl_level *level, double cells, double own_speed);

void vgdl_probe_anywhere(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite);

/* Notes the terrain and the edge that a sprite has come to. */
VGDL_INLINE void probe(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    const vgdl_level *level = state->level;
    uint32_t x = (uint32_t)sprite->x;
    uint32_t y = (uint32_t)sprite->y;
    if (VGDL_RARELY(x > level->most_x || y > level->most_y || kind->irregular)) {
        vgdl_probe_anywhere(state, kind, sprite);
    } else if (kind->wakes) {
        uint32_t inner = (uint32_t)level->block - 1;
        uint32_t left = cell_of(level, x);
        uint32_t right = cell_of(level, x + inner);
        const uint16_t *top = level->stacks + cell_of(level, y) * (uint32_t)level->columns;
        const uint16_t *low = level->stacks + cell_of(level, y + inner) * (uint32_t)level->columns;
        uint64_t rules = kind->wakes[top[left]] | kind->wakes[top[right]] | kind->wakes[low[left]] |
                         kind->wakes[low[right]];
        sprite->marks = mark_of(rules);
        state->now->due_rules |= rules;
    }
}

/* For any change of place or of `since` that is not the sprite's own update. */
static inline void disturb(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    state->now->awake |= kind->awake_bit;
    state->now->moved_pairs |= kind->pairs;
    probe(state, kind, sprite);
}

VGDL_INLINE void begin_tick(const vgdl_kind *kind, vgdl_body *sprite) {
    sprite->last_x = sprite->x;
    sprite->last_y = sprite->y;
    sprite->since += sprite->since < kind->cooldown;
    if (VGDL_RARELY(kind->at.size)) {
        vgdl_size *size = VGDL_FIELD(vgdl_size, sprite, kind->at.size);
        size->last_width = size->width;
        size->last_height = size->height;
    }
}

/* rect = last. Pairs are tested on both rects of a sprite, so they need not hear of it. */
static inline void step_back(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    if (kind->at.size) {
        vgdl_size *size = VGDL_FIELD(vgdl_size, sprite, kind->at.size);
        size->width = size->last_width;
        size->height = size->last_height;
    } else if (sprite->x == sprite->last_x && sprite->y == sprite->last_y) {
        return;
    }
    sprite->x = sprite->last_x;
    sprite->y = sprite->last_y;
    probe(state, kind, sprite);
}

/* shift, for a steady sprite in its own update. */
VGDL_INLINE bool shift_steadily(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                                vgdl_direction direction, int32_t pixels) {
    static const int8_t across[] = {0, -1, 0, 1, 0, -1};
    static const int8_t down[] = {-1, 0, 1, 0, 0, -1};
    if (sprite->since < kind->cooldown || direction == VGDL_DIRECTION_NONE || pixels == 0) {
        return false;
    }
    sprite->x = saturate(sprite->x + (int64_t)across[direction] * pixels);
    sprite->y = saturate(sprite->y + (int64_t)down[direction] * pixels);
    sprite->since = 0;
    state->now->moved_pairs |= kind->pairs;
    probe(state, kind, sprite);
    return true;
}

/* drift, in the sprite's own update. */
VGDL_INLINE void drift(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    if (VGDL_RARELY(!kind->steady || sprite->heading == VGDL_HEADING_FREE)) {
        vgdl_drift(state, sprite);
    } else if (has_flag(sprite, VGDL_BODY_FRESH)) {
        set_flag(sprite, VGDL_BODY_FRESH, false);
    } else if (has_flag(sprite, VGDL_BODY_ORIENTED)) {
        shift_steadily(state, kind, sprite, (vgdl_direction)sprite->heading, kind->drift_pixels);
    }
}

/* push(direction, speed), in the sprite's own update. */
VGDL_INLINE vgdl_push_result walk(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                                  vgdl_direction direction) {
    if (VGDL_RARELY(!kind->steady)) {
        return vgdl_push(state, sprite, vector_of(direction), speed_of(kind, sprite));
    }
    if (direction == VGDL_DIRECTION_NONE || kind->type->stationary) {
        return VGDL_PUSH_STILL;
    }
    if (kind->type->rotate_in_place && has_flag(sprite, VGDL_BODY_ORIENTED) &&
        sprite->heading != direction) {
        set_heading(kind, sprite, direction);
        return VGDL_PUSH_TURNED;
    }
    return shift_steadily(state, kind, sprite, direction, kind->push_pixels) ? VGDL_PUSH_MOVED
                                                                             : VGDL_PUSH_STILL;
}

#endif

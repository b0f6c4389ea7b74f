#include "engine/motion.h"

enum {
    JUMP_PIXELS = 5
};

void vgdl_set_orientation(const vgdl_kind *kind, vgdl_body *sprite, vgdl_vector orientation) {
    int32_t heading = 0;
    for (; heading < VGDL_HEADING_FREE; heading++) {
        vgdl_vector named = vector_of((vgdl_direction)heading);
        if (named.x == orientation.x && named.y == orientation.y) {
            break;
        }
    }
    assert(kind->at.vector || heading != VGDL_HEADING_FREE);
    if (kind->at.vector) {
        *VGDL_FIELD(vgdl_vector, sprite, kind->at.vector) = orientation;
    } else if (heading == VGDL_HEADING_FREE) {
        return; /* without asserts, a stale heading is safer than one that indexes no table */
    }
    sprite->heading = (uint8_t)heading;
}

uint32_t vgdl_ground_anywhere(const vgdl_level *level, const vgdl_kind *kind,
                              const vgdl_body *sprite) {
    vgdl_rect rect = rect_of(kind, sprite);
    uint32_t ground = contains(screen_of(level), rect) ? 0 : VGDL_OFF_SCREEN;
    if (!(kind->ground & ~VGDL_OFF_SCREEN)) {
        return ground;
    }
    if (kind->type->traits & VGDL_TRAIT_STANDS) {
        rect.height += VGDL_FLOOR_SENSE;
    }
    vgdl_cells cells = cells_under(level, rect);
    for (int32_t row = cells.top; row <= cells.bottom; row++) {
        for (int32_t column = cells.left; column <= cells.right; column++) {
            ground |= level->program->grounds[level->stacks[row * level->columns + column]];
        }
    }
    return ground;
}

void vgdl_put(vgdl_state *state, vgdl_body *sprite, int64_t x, int64_t y) {
    assert(kind_of(state, sprite)->storage == VGDL_STORAGE_LISTED);
    sprite->x = to_pixel(x);
    sprite->y = to_pixel(y);
    note_change(state, kind_of(state, sprite), sprite);
}

void vgdl_put_rect(vgdl_state *state, vgdl_body *sprite, vgdl_rect rect) {
    const vgdl_kind *kind = kind_of(state, sprite);
    if (kind->at.size) {
        vgdl_size *size = VGDL_FIELD(vgdl_size, sprite, kind->at.size);
        size->width = (int32_t)rect.width;
        size->height = (int32_t)rect.height;
    }
    vgdl_put(state, sprite, rect.x, rect.y);
}

bool vgdl_shift(vgdl_state *state, vgdl_body *sprite, vgdl_vector direction, int32_t pixels) {
    const vgdl_kind *kind = kind_of(state, sprite);
    if (pixels == 0) {
        pixels = to_int(speed_of(kind, sprite));
    }
    if (pixels == 0 || sprite->since < kind->cooldown || is_none(direction)) {
        return false;
    }
    sprite->since = 0;
    vgdl_put(state, sprite, (int64_t)sprite->x + to_int(direction.x * pixels),
             (int64_t)sprite->y + to_int(direction.y * pixels));
    return true;
}

static vgdl_push_result push_on_grid(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                                     vgdl_vector direction, double speed) {
    if (kind->type->stationary || is_none(direction)) {
        return VGDL_PUSH_STILL;
    }
    if (speed == 0) {
        speed = speed_of(kind, sprite) <= 0 ? 1 : speed_of(kind, sprite);
    }
    vgdl_vector facing = orientation_of(kind, sprite);
    if (kind->type->rotate_in_place && has_flag(sprite, VGDL_BODY_ORIENTED) &&
        (facing.x != direction.x || facing.y != direction.y)) {
        vgdl_set_orientation(kind, sprite, direction);
        return VGDL_PUSH_TURNED;
    }
    return vgdl_shift(state, sprite, direction, to_int(speed * state->level->block))
               ? VGDL_PUSH_MOVED
               : VGDL_PUSH_STILL;
}

static vgdl_push_result accelerate(const vgdl_kind *kind, vgdl_body *sprite, vgdl_vector force,
                                   double speed) {
    if (speed == 0 || speed == -1) {
        speed = speed_of(kind, sprite);
    }
    double mass = (float)kind->type->mass;
    vgdl_vector facing = orientation_of(kind, sprite);
    vgdl_vector velocity = {force.x / mass + facing.x * speed, force.y / mass + facing.y * speed};
    double reached = length_of(velocity);
    double max = kind->type->max_speed;
    set_speed(kind, sprite, max != -1 && reached > max ? max : reached);
    vgdl_set_orientation(kind, sprite, unit(velocity));
    return is_none(force) ? VGDL_PUSH_STILL : VGDL_PUSH_MOVED;
}

vgdl_push_result vgdl_push(vgdl_state *state, vgdl_body *sprite, vgdl_vector direction,
                           double speed) {
    const vgdl_kind *kind = kind_of(state, sprite);
    return kind->type->physics == VGDL_PHYSICS_GRID
               ? push_on_grid(state, kind, sprite, direction, speed)
               : accelerate(kind, sprite, direction, speed);
}

void vgdl_drift(vgdl_state *state, vgdl_body *sprite) {
    const vgdl_kind *kind = kind_of(state, sprite);
    const vgdl_type *type = kind->type;
    if (!kind->drifts) {
        return;
    }
    if (has_flag(sprite, VGDL_BODY_FRESH)) {
        set_flag(sprite, VGDL_BODY_FRESH, false);
        return;
    }
    double speed = speed_of(kind, sprite);
    if (speed == 0) {
        return;
    }
    if (type->physics == VGDL_PHYSICS_GRID) {
        if (has_flag(sprite, VGDL_BODY_ORIENTED)) {
            int32_t pixels = to_int((speed == -1 ? 1 : speed) * state->level->block);
            vgdl_shift(state, sprite, orientation_of(kind, sprite), pixels);
        }
        return;
    }
    vgdl_shift(state, sprite, orientation_of(kind, sprite), to_int(speed));
    double gravity = gravity_of(kind, sprite);
    if (gravity > 0 && type->mass > 0 && !has_flag(sprite, VGDL_BODY_ON_GROUND)) {
        accelerate(kind, sprite, (vgdl_vector){0, gravity * type->mass}, 0);
    }
    set_speed(kind, sprite, speed_of(kind, sprite) * (1 - type->friction));
}

void vgdl_leap(vgdl_state *state, vgdl_body *sprite) {
    const vgdl_kind *kind = kind_of(state, sprite);
    vgdl_set_orientation(kind, sprite, (vgdl_vector){orientation_of(kind, sprite).x, 0});
    vgdl_push(state, sprite, (vgdl_vector){0, -kind->type->jump_strength}, speed_of(kind, sprite));
}

void vgdl_jump(vgdl_state *state, vgdl_body *sprite) {
    vgdl_leap(state, sprite);
    sprite->since = kind_of(state, sprite)->cooldown;
    vgdl_shift(state, sprite, vector_of(VGDL_DIRECTION_UP), JUMP_PIXELS);
}

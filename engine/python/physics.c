#include "engine/python/physics.h"

vgdl_vector vgdl_python_facing(const vgdl_state *state, const vgdl_body *sprite) {
    vgdl_vector facing = orientation_of(kind_of(state, sprite), sprite);
    double length = has_flag(sprite, VGDL_BODY_AVATAR) && sprite->counter ? sprite->counter : 1;
    return (vgdl_vector){facing.x * length, facing.y * length};
}

void vgdl_python_face(vgdl_state *state, vgdl_body *sprite, vgdl_vector facing) {
    const vgdl_kind *kind = kind_of(state, sprite);
    if (is_avatar(kind)) {
        double length = fabs(facing.x + facing.y);
        bool is_step = facing.x * facing.y == 0 && length > 1 && length == to_int(length);
        bool matters = state->level->program->passes_facing || kind->at.speed;
        sprite->counter = is_step && matters ? to_int(length) : 0;
        facing = is_step ? unit(facing) : facing;
    }
    vgdl_set_orientation(kind, sprite, facing);
    set_flag(sprite, VGDL_BODY_ORIENTED, true);
    state->data->awake |= kind->awake_bit;
}

/* EMPA's count runs round and round; the others' stops at the cooldown, and a move restarts it. */
void vgdl_python_count_tick(const vgdl_state *state, vgdl_body *sprite, int32_t ticks) {
    int32_t cooldown = kind_of(state, sprite)->cooldown;
    int64_t since = (int64_t)sprite->since + ticks;
    if (dialect_of(state) == VGDL_DIALECT_EMPA) {
        sprite->since = since < 0 ? cooldown - 1 : since < cooldown ? (int32_t)since : 0;
    } else {
        sprite->since = since < cooldown ? (int32_t)since : cooldown;
    }
}

void vgdl_python_begin(vgdl_state *state, vgdl_body *sprite) {
    sprite->last_x = sprite->x;
    sprite->last_y = sprite->y;
    note_one_rect(kind_of(state, sprite), sprite, dialect_of(state) != VGDL_DIALECT_EMPA);
    vgdl_python_count_tick(state, sprite, 1);
}

void vgdl_python_shift(vgdl_state *state, vgdl_body *sprite, vgdl_vector direction, double pixels) {
    const vgdl_kind *kind = kind_of(state, sprite);
    bool is_empa = dialect_of(state) == VGDL_DIALECT_EMPA;
    bool is_due =
        is_empa ? sprite->since == kind->cooldown - 1 : sprite->since >= kind->record->pause;
    if (!is_due || (is_none(direction) && dialect_of(state) != VGDL_DIALECT_PY_VGDL_2)) {
        return;
    }
    sprite->since = is_empa ? sprite->since : 0;
    note_one_rect(kind, sprite, false);
    vgdl_put(state, sprite, (int64_t)sprite->x + to_int(direction.x * pixels),
             (int64_t)sprite->y + to_int(direction.y * pixels));
}

vgdl_vector vgdl_python_velocity(const vgdl_state *state, const vgdl_body *sprite) {
    vgdl_vector facing = vgdl_python_facing(state, sprite);
    double speed = speed_of(kind_of(state, sprite), sprite);
    return (vgdl_vector){facing.x * speed, facing.y * speed};
}

void vgdl_python_set_velocity(vgdl_state *state, vgdl_body *sprite, vgdl_vector velocity) {
    vgdl_python_face(state, sprite, unit(velocity));
    set_speed(kind_of(state, sprite), sprite, length_of(velocity));
}

void vgdl_python_push_at(vgdl_state *state, vgdl_body *sprite, vgdl_vector direction,
                         double speed) {
    const vgdl_kind *kind = kind_of(state, sprite);
    if (kind->type->physics == VGDL_PHYSICS_GRID) {
        if (speed != 0) {
            vgdl_python_shift(state, sprite, direction, speed * state->level->block);
        }
        return;
    }
    vgdl_vector facing = vgdl_python_facing(state, sprite);
    vgdl_vector velocity = {direction.x / kind->type->mass + facing.x * speed,
                            direction.y / kind->type->mass + facing.y * speed};
    if (falls_as_in_2(state, kind)) {
        vgdl_python_set_velocity(state, sprite, velocity);
        return;
    }
    facing = unit_or_right(velocity);
    vgdl_python_face(state, sprite, facing);
    set_speed(kind, sprite, length_of(velocity) / length_of(facing));
}

void vgdl_python_drift(vgdl_state *state, vgdl_body *sprite) {
    const vgdl_kind *kind = kind_of(state, sprite);
    const vgdl_type *type = kind->type;
    bool drifts = kind->drifts && has_flag(sprite, VGDL_BODY_ORIENTED);
    if (drifts && falls_as_in_2(state, kind)) { /* it gathers speed, but only a Mario moves by it */
        vgdl_python_push(state, sprite, (vgdl_vector){0, type->gravity * type->mass});
        set_flag(sprite, VGDL_BODY_ON_GROUND, false);
        return;
    }
    if (!drifts || pace_of(kind, sprite) == 0) {
        return;
    }
    if (type->physics == VGDL_PHYSICS_GRID) {
        vgdl_python_push(state, sprite, vgdl_python_facing(state, sprite));
        return;
    }
    vgdl_python_shift(state, sprite, vgdl_python_facing(state, sprite), speed_of(kind, sprite));
    if (type->gravity > 0 && type->mass > 0) {
        vgdl_python_push(state, sprite, (vgdl_vector){0, type->gravity * type->mass});
    }
    set_speed(kind, sprite, speed_of(kind, sprite) * (1 - type->friction));
}

void vgdl_python_step_back(vgdl_state *state, vgdl_body *sprite) {
    note_one_rect(kind_of(state, sprite), sprite, true);
    if (has_moved(sprite)) {
        vgdl_put(state, sprite, sprite->last_x, sprite->last_y);
    }
}

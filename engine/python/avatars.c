/* What each class of avatar does with an action. The avatar is state->first. */
#include "engine/python/classes.h"
#include "engine/python/physics.h"

enum {
    DIRECTIONS = 4
};

static bool is_arrow(vgdl_action action) {
    return direction_of_action(action) != VGDL_DIRECTION_NONE;
}

/* py-vgdl 2.0 takes USE for a step of no length, which restarts the cooldown. */
static void step(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    bool any_key = action == VGDL_ACTION_USE &&
                   kind->type->sprite_class != VGDL_CLASS_FLAK_AVATAR &&
                   dialect_of(state) == VGDL_DIALECT_PY_VGDL_2;
    if (is_arrow(action) || any_key) {
        vgdl_python_push(state, state->first, vector_of(direction_of_action(action)));
    }
}

void vgdl_python_act_moving(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_python_begin(state, state->first);
    vgdl_python_drift(state, state->first);
    step(state, kind, action);
}

static vgdl_body *fire(vgdl_state *state, const vgdl_kind *kind, int32_t x, int32_t y) {
    vgdl_body *shot = vgdl_python_create(state, kind->type->stype, x, y);
    if (shot) {
        set_flag(shot, VGDL_BODY_FROM_AVATAR, true);
    }
    return shot;
}

void vgdl_python_act_flak(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_python_act_moving(state, kind, action);
    if (action == VGDL_ACTION_USE) {
        fire(state, kind, state->first->x, state->first->y);
    }
}

void vgdl_python_act_oriented(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_body *avatar = state->first;
    vgdl_vector before = vgdl_python_facing(state, avatar);
    set_heading(kind, avatar, VGDL_DIRECTION_NONE);
    vgdl_python_act_moving(state, kind, action);
    vgdl_python_face(state, avatar, has_moved(avatar) ? last_move_of(avatar) : before);
}

static void fire_toward(vgdl_state *state, const vgdl_kind *kind, vgdl_vector aim) {
    int32_t block = state->level->block;
    vgdl_body *shot = fire(state, kind, to_int(state->first->last_x + aim.x * block),
                           to_int(state->first->last_y + aim.y * block));
    if (shot && kind_of(state, shot)->record->oriented_class) {
        vgdl_python_face(state, shot, aim);
    }
}

static int32_t ammunition_of(const vgdl_kind *kind) {
    return kind->type->ammo.count > 0 ? kind->type->ammo.items[0] : VGDL_NO_TYPE;
}

/* It pays even if no shot comes of it. */
static void shoot(vgdl_state *state, const vgdl_kind *kind) {
    if (kind->type->sprite_class == VGDL_CLASS_SHOOT_EVERYWHERE_AVATAR) {
        for (vgdl_direction way = VGDL_DIRECTION_UP; way <= VGDL_DIRECTION_RIGHT; way++) {
            fire_toward(state, kind, vector_of(way));
        }
    } else {
        fire_toward(state, kind, unit_or_right(orientation_of(kind, state->first)));
    }
    int32_t *held = holding_place(state, state->first, ammunition_of(kind));
    if (held && *held > 0 && kind->type->stype != VGDL_NO_TYPE) {
        --*held;
    }
}

void vgdl_python_act_shoot(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_python_act_oriented(state, kind, action);
    if (action == VGDL_ACTION_USE && (ammunition_of(kind) == VGDL_NO_TYPE ||
                                      holding_of(state, state->first, ammunition_of(kind)) > 0)) {
        shoot(state, kind);
    }
}

/* In py-vgdl 2.0 it hears no key, and fires all the time. */
void vgdl_python_act_aimed(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_python_act_moving(state, kind, VGDL_ACTION_NIL);
    if (action == VGDL_ACTION_USE || dialect_of(state) == VGDL_DIALECT_PY_VGDL_2) {
        shoot(state, kind);
    } else if (action == VGDL_ACTION_UP || action == VGDL_ACTION_DOWN) {
        double angle = action == VGDL_ACTION_UP ? -kind->type->angle_diff : kind->type->angle_diff;
        vgdl_vector old = orientation_of(kind, state->first);
        vgdl_vector aim = unit_or_right((vgdl_vector){old.x * cos(angle) - old.y * sin(angle),
                                                      old.x * sin(angle) + old.y * cos(angle)});
        vgdl_python_face(state, state->first, aim);
        *VGDL_FIELD(double, state->first, kind->at.rotation) = atan2(aim.y, aim.x);
    } else {
        step(state, kind, action);
    }
}

void vgdl_python_act_rotating(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_body *avatar = state->first;
    bool flips = kind->type->sprite_class == VGDL_CLASS_ROTATING_FLIPPING_AVATAR;
    if (is_arrow(action) && kind->record->noise_level > 0 &&
        draw_chance(state->data, DIRECTIONS * kind->record->noise_level)) {
        action = (vgdl_action)(VGDL_ACTION_UP + draw_direction(state->data));
    }
    /* The directions are numbered against the clock. */
    int32_t turns = action == VGDL_ACTION_LEFT            ? 1
                    : action == VGDL_ACTION_DOWN && flips ? 2
                    : action == VGDL_ACTION_RIGHT         ? 3
                                                          : 0;
    if (turns > 0) {
        vgdl_python_face(state, avatar,
                         vector_of((vgdl_direction)((avatar->heading + turns) % DIRECTIONS)));
    }
    vgdl_python_begin(state, avatar);
    double speed = has_flag(avatar, VGDL_BODY_FRESH) ? kind->record->first_pace : 0;
    if (is_arrow(action) && turns == 0) {
        speed = action == VGDL_ACTION_UP ? 1 : -1;
    }
    set_flag(avatar, VGDL_BODY_FRESH, false);
    vgdl_python_push_at(state, avatar, vgdl_python_facing(state, avatar), speed);
}

/* While it can steer, it loses its speed along the ground in each tick. */
static void act_as_mario_of_2(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_body *avatar = state->first;
    bool stands = has_flag(avatar, VGDL_BODY_ON_GROUND);
    vgdl_vector force = {0, stands && action == VGDL_ACTION_USE ? -kind->type->jump_strength : 0};
    if (stands || kind->type->air_steering) {
        force.x = vector_of(direction_of_action(action)).x * kind->record->strength -
                  vgdl_python_velocity(state, avatar).x / kind->type->mass;
    }
    vgdl_python_push(state, avatar, force);
    vgdl_python_act_moving(state, kind, VGDL_ACTION_NIL);
    vgdl_python_shift(state, avatar, vgdl_python_facing(state, avatar), speed_of(kind, avatar));
}

void vgdl_python_act_mario(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    if (falls_as_in_2(state, kind)) {
        act_as_mario_of_2(state, kind, action);
        return;
    }
    vgdl_body *avatar = state->first;
    double strength = kind->record->strength;
    bool is_level = orientation_of(kind, avatar).y == 0;
    vgdl_vector force = {0, is_level && action == VGDL_ACTION_USE ? -strength : 0};
    if (is_level || kind->type->air_steering) {
        force.x = vector_of(direction_of_action(action)).x * sqrt(strength);
    }
    vgdl_python_push(state, avatar, force);
    vgdl_python_act_moving(state, kind, VGDL_ACTION_NIL);
}

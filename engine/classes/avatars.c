/* What each class of avatar does with an action. The avatar is state->first. */
#include "engine/classes.h"
#include "engine/population.h"

enum {
    CAR_SPEED = 5,
    CASTING_PAUSE = 5 /* ticks */
};

static inline vgdl_avatar_field *own_field(const vgdl_kind *kind, vgdl_body *avatar) {
    return VGDL_FIELD(vgdl_avatar_field, avatar, kind->at.own);
}

static inline double *rotation_place(const vgdl_kind *kind, vgdl_body *avatar) {
    return VGDL_FIELD(double, avatar, kind->at.rotation);
}

static inline vgdl_vector at_angle(double angle) {
    return (vgdl_vector){cos(angle), sin(angle)};
}

static inline void drift_avatar(vgdl_state *state, const vgdl_kind *kind) {
    if (VGDL_RARELY(kind->type->physics == VGDL_PHYSICS_CONTINUOUS)) {
        vgdl_drift(state, state->first);
    }
}

VGDL_INLINE void walk_and_face(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    drift_avatar(state, kind);
    vgdl_body *avatar = state->first;
    if (walk(state, kind, avatar, direction_of_action(action)) != VGDL_PUSH_MOVED ||
        kind->type->physics != VGDL_PHYSICS_GRID) {
        return;
    }
    if (kind->fixed_step && kind->type->speed >= 0) {
        set_heading(kind, avatar, direction_of_action(action));
    } else {
        vgdl_set_orientation(kind, avatar, course_of(avatar));
    }
}

static bool has_ammunition(const vgdl_state *state, const vgdl_type *type, int32_t entry) {
    return entry >= type->ammo.count ||
           holding_of(state, state->first, type->ammo.items[entry]) > 0;
}

static void spend(vgdl_state *state, const vgdl_type *type, int32_t entry, int32_t amount) {
    int32_t *held = entry < type->ammo.count
                        ? holding_place(state, state->first, type->ammo.items[entry])
                        : NULL;
    if (held) {
        *held = saturate((int64_t)*held - amount);
    }
}

static vgdl_vector aim_of(const vgdl_kind *kind, const vgdl_body *avatar) {
    if (kind->type->sprite_class == VGDL_CLASS_SPACESHIP_AVATAR) {
        return at_angle(rotation_of(kind, avatar));
    }
    vgdl_vector facing = orientation_of(kind, avatar);
    return avatar->heading <= VGDL_DIRECTION_RIGHT ? facing : unit(facing);
}

static void fire(vgdl_state *state, const vgdl_kind *kind, int32_t entry) {
    const vgdl_body *avatar = state->first;
    vgdl_vector aim = aim_of(kind, avatar);
    vgdl_size size = size_of(kind, avatar);
    vgdl_body *shot = vgdl_create(state, kind->type->stypes.items[entry],
                                  to_int(avatar->x + aim.x * size.last_width),
                                  to_int(avatar->y + aim.y * size.last_height));
    if (!shot) {
        return;
    }
    if (has_flag(shot, VGDL_BODY_ORIENTED)) {
        vgdl_set_orientation(kind_of(state, shot), shot, aim);
    }
    set_flag(shot, VGDL_BODY_FROM_AVATAR, true);
    spend(state, kind->type, entry, 1);
}

static inline void use(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    for (int32_t entry = 0; action == VGDL_ACTION_USE && entry < kind->type->stypes.count;
         entry++) {
        if (has_ammunition(state, kind->type, entry)) {
            fire(state, kind, entry);
            return;
        }
    }
}

void vgdl_act_moving(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    drift_avatar(state, kind);
    walk(state, kind, state->first, direction_of_action(action));
}

void vgdl_act_flak(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_act_moving(state, kind, action);
    const vgdl_type *type = kind->type;
    if (action != VGDL_ACTION_USE || !has_ammunition(state, type, 0) ||
        (type->ammo.count > 0 &&
         holding_of(state, state->first, type->ammo.items[0]) <= type->min_ammo)) {
        return;
    }
    vgdl_body *shot = vgdl_create(state, type->stype, state->first->x, state->first->y);
    if (shot) {
        set_flag(shot, VGDL_BODY_FROM_AVATAR, true);
        spend(state, type, 0, type->ammo_cost);
    }
}

void vgdl_act_oriented(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    walk_and_face(state, kind, action);
}

void vgdl_act_shoot(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    walk_and_face(state, kind, action);
    use(state, kind, action);
}

void vgdl_act_shoot_only(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    drift_avatar(state, kind);
    for (int32_t entry = 0; entry < kind->actions->count && entry < kind->type->stypes.count;
         entry++) {
        if (kind->actions->items[entry] == action && has_ammunition(state, kind->type, entry)) {
            fire(state, kind, entry);
        }
    }
}

void vgdl_act_missile(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    (void)action;
    drift(state, kind, state->first);
}

void vgdl_act_ongoing(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_direction way = direction_of_action(action);
    if (way != VGDL_DIRECTION_NONE && has_flag(state->first, VGDL_BODY_ORIENTED)) {
        set_heading(kind, state->first, way);
    }
    drift(state, kind, state->first);
    use(state, kind, action);
}

void vgdl_act_ongoing_turning(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_body *avatar = state->first;
    vgdl_vector wanted = vector_of(direction_of_action(action));
    vgdl_vector facing = orientation_of(kind, avatar);
    bool square = wanted.x * facing.x + wanted.y * facing.y == 0;
    vgdl_act_ongoing(state, kind, square ? action : VGDL_ACTION_NIL);
    if (!overlap(rect_of(kind, avatar), last_of(kind, avatar))) {
        int32_t trail = kind->type->spawn_behind;
        bool as_declared = own_field(kind, avatar)->first_made && trail != VGDL_NO_TYPE;
        vgdl_create(state, as_declared ? trail : VGDL_TYPE_WALL, avatar->last_x, avatar->last_y);
    }
}

static void steer(const vgdl_kind *kind, vgdl_body *avatar, vgdl_action action) {
    if (action == VGDL_ACTION_LEFT) {
        *rotation_place(kind, avatar) -= kind->type->angle_diff;
    } else if (action == VGDL_ACTION_RIGHT) {
        *rotation_place(kind, avatar) += kind->type->angle_diff;
    }
}

static void thrust(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_body *avatar = state->first;
    if (action == VGDL_ACTION_UP || action == VGDL_ACTION_DOWN) {
        double rotation = rotation_of(kind, avatar);
        vgdl_push(state, avatar, at_angle(action == VGDL_ACTION_UP ? rotation : rotation + M_PI),
                  speed_of(kind, avatar));
    }
}

void vgdl_act_aimed(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_act_shoot(state, kind, action);
    use(state, kind, action);
    double swing = kind->type->angle_diff;
    vgdl_vector turn = at_angle(action == VGDL_ACTION_UP     ? -swing
                                : action == VGDL_ACTION_DOWN ? swing
                                                             : 0);
    vgdl_vector old = orientation_of(kind, state->first);
    vgdl_vector aim = {old.x * turn.x - old.y * turn.y, old.x * turn.y + old.y * turn.x};
    vgdl_set_orientation(kind, state->first, aim);
    *rotation_place(kind, state->first) = atan2(aim.y, aim.x);
    thrust(state, kind, action);
}

void vgdl_act_spaceship(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    drift_avatar(state, kind);
    use(state, kind, action);
    use(state, kind, action);
    steer(kind, state->first, action);
    thrust(state, kind, action);
}

void vgdl_act_lander(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    drift_avatar(state, kind);
    steer(kind, state->first, action);
    if (action == VGDL_ACTION_UP) {
        thrust(state, kind, action);
    }
}

void vgdl_act_car(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_body *avatar = state->first;
    vgdl_avatar_field *own = own_field(kind, avatar);
    drift_avatar(state, kind);
    steer(kind, avatar, action);
    if (action == VGDL_ACTION_UP || action == VGDL_ACTION_DOWN) {
        own->gear = action == VGDL_ACTION_UP ? 1 : 2;
    }
    double facing = own->gear == 0 ? kind->type->facing : own->gear - 1;
    vgdl_push(state, avatar, at_angle(rotation_of(kind, avatar) + facing * M_PI), CAR_SPEED);
}

void vgdl_act_bird(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_body *avatar = state->first;
    vgdl_act_oriented(state, kind, action);
    bool slow = fabs(orientation_of(kind, avatar).x) < 0.5;
    if (action == VGDL_ACTION_USE) {
        vgdl_leap(state, avatar);
    }
    vgdl_push(state, avatar, vector_of(slow ? VGDL_DIRECTION_RIGHT : VGDL_DIRECTION_NONE),
              speed_of(kind, avatar));
    vgdl_vector facing = orientation_of(kind, avatar);
    *rotation_place(kind, avatar) = atan2(facing.y, facing.x);
}

void vgdl_act_platformer(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_body *avatar = state->first;
    bool on_ground = has_flag(avatar, VGDL_BODY_ON_GROUND);
    drift_avatar(state, kind);
    vgdl_vector way = vector_of(direction_of_action(action));
    if (!is_none(way)) {
        way.x = on_ground ? way.x * kind->type->ground_speedup_factor
                          : way.x / kind->type->air_slowdown_factor;
        vgdl_push(state, avatar, way, speed_of(kind, avatar));
    }
    if (action == VGDL_ACTION_USE && on_ground) {
        vgdl_jump(state, avatar);
    }
    set_flag(avatar, VGDL_BODY_ON_GROUND, false);
}

void vgdl_act_wizard(vgdl_state *state, const vgdl_kind *kind, vgdl_action action) {
    vgdl_act_platformer(state, kind, action);
    vgdl_body *avatar = state->first;
    vgdl_avatar_field *own = own_field(kind, avatar);
    if (action == VGDL_ACTION_LEFT || action == VGDL_ACTION_RIGHT) {
        own->turned = action == VGDL_ACTION_LEFT;
    }
    if (action != VGDL_ACTION_UP || state->data->tick < own->cast_at + CASTING_PAUSE) {
        return;
    }
    own->cast_at = state->data->tick;
    vgdl_push(state, avatar, vector_of(VGDL_DIRECTION_DOWN), -1);
    double reach = (own->turned ? -1.0 : 1.0) * size_of(kind, avatar).last_width * 1.2;
    int32_t x = to_int(avatar->x + reach);
    int32_t y = avatar->y;
    for (int32_t i = 0; i < kind->type->stypes.count; i++) {
        vgdl_create(state, kind->type->stypes.items[i], x, y);
    }
}

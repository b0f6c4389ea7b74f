/* Effects that move and turn sprites, or change their speed. */
#include "engine/effects.h"

enum {
    CONTINUOUS_PULL = 10 /* pixels for each unit of the carrier's speed */
};

void vgdl_slide_back(vgdl_state *state) {
    vgdl_body *a = state->first;
    const vgdl_kind *kind = first_kind(state);
    vgdl_rect own = rect_of(kind, a);
    vgdl_rect other = rect_of(second_kind(state), state->second);
    vgdl_vector data = centre_of(own);
    vgdl_vector before = centre_of(last_of(kind, a));
    if (data.x == before.x && data.y != before.y) {
        vgdl_put(state, a, own.x,
                 data.y > before.y ? other.y - own.height : other.y + other.height);
    } else if (data.y == before.y && data.x != before.x) {
        vgdl_put(state, a, data.x > before.x ? other.x - own.width : other.x + other.width, own.y);
    } else {
        step_back(state, kind, a);
    }
}

uint32_t vgdl_effect_step_back(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    if (compiled->rule->pixel_perfect && state->second) {
        vgdl_slide_back(state);
    } else {
        step_back(state, first_kind(state), state->first);
    }
    return compiled->default_result;
}

uint32_t vgdl_effect_undo_all(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_list order = state->level->program->description->order;
    for (int32_t i = 0; i < order.count; i++) {
        const vgdl_kind *kind = &state->kinds[order.items[i]];
        bool may_have_moved = is_avatar(kind) || (state->data->awake & kind->awake_bit);
        if (!may_have_moved || lists_type(compiled->rule->not_stype, kind->number)) {
            continue;
        }
        int32_t count = count_of(state, kind->number);
        for (int32_t index = 0; index < count; index++) {
            step_back(state, kind, record_at(state, kind, index));
        }
        state->work_left -= count / 16;
    }
    return compiled->default_result;
}

uint32_t vgdl_effect_reverse_direction(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_vector facing = orientation_of(first_kind(state), state->first);
    vgdl_set_orientation(first_kind(state), state->first, (vgdl_vector){-facing.x, -facing.y});
    return compiled->default_result;
}

uint32_t vgdl_effect_turn_around(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_body *a = state->first;
    const vgdl_kind *kind = first_kind(state);
    step_back(state, kind, a);
    for (int32_t times = 0; times < 2; times++) {
        a->since = kind->cooldown;
        vgdl_push(state, a, vector_of(VGDL_DIRECTION_DOWN), speed_of(kind, a));
    }
    return vgdl_effect_reverse_direction(state, compiled);
}

uint32_t vgdl_effect_flip_direction(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    set_heading(first_kind(state), state->first, draw_direction(state->data));
    return compiled->default_result;
}

uint32_t vgdl_effect_wrap_around(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_body *a = state->first;
    vgdl_rect rect = rect_of(first_kind(state), a);
    vgdl_rect screen = screen_of(state->level);
    vgdl_vector facing = orientation_of(first_kind(state), a);
    double offset = compiled->rule->offset;
    if (facing.x > 0) {
        rect.x = to_int(offset * (double)rect.width);
    } else if (facing.x < 0) {
        rect.x = to_int((double)screen.width - (double)rect.width * (1 + offset));
    } else if (facing.y > 0) {
        rect.y = to_int(offset * (double)rect.height);
    } else if (facing.y < 0) {
        rect.y = to_int((double)screen.height - (double)rect.height * (1 + offset));
    }
    a->since = 0;
    vgdl_put(state, a, rect.x, rect.y);
    return compiled->default_result;
}

uint32_t vgdl_effect_bounce_forward(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_vector way = course_of(state->second);
    vgdl_vector facing = orientation_of(second_kind(state), state->second);
    way.x = way.x * facing.x < 0 ? -way.x : way.x;
    way.y = way.y * facing.y < 0 ? -way.y : way.y;
    vgdl_push(state, state->first, way, speed_of(second_kind(state), state->second));
    vgdl_set_orientation(first_kind(state), state->first, way);
    return compiled->default_result;
}

uint32_t vgdl_effect_pull_with_it(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_body *a = state->first;
    const vgdl_kind *kind = first_kind(state);
    bool *pulled = VGDL_FIELD(bool, a, kind->at.pulled) + compiled->pull_slot;
    if (*pulled) {
        return compiled->default_result;
    }
    *pulled = state->any_pull = state->needs_cleanup = true;
    bool on_grid = kind->type->physics == VGDL_PHYSICS_GRID;
    double speed = speed_of(second_kind(state), state->second);
    vgdl_shift(state, a, course_of(state->second),
               to_int(speed * (on_grid ? state->level->block : CONTINUOUS_PULL)));
    vgdl_rect carrier = rect_of(second_kind(state), state->second);
    if (!on_grid) {
        vgdl_put(state, a, a->x, carrier.y - carrier.height);
        vgdl_set_orientation(kind, a, (vgdl_vector){orientation_of(kind, a).x, 0});
    }
    if (compiled->rule->pixel_perfect) {
        vgdl_put_rect(state, a, carrier);
    }
    return compiled->default_result;
}

static void face_like(vgdl_state *state, const vgdl_body *model) {
    vgdl_set_orientation(first_kind(state), state->first,
                         orientation_of(kind_of(state, model), model));
}

uint32_t vgdl_effect_align(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    if (compiled->rule->orient) {
        face_like(state, state->second);
    }
    vgdl_put(state, state->first, state->second->x, state->second->y);
    return compiled->default_result;
}

uint32_t vgdl_effect_attract_gaze(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_body *a = state->first;
    const vgdl_body *b = state->second;
    if (!has_flag(a, VGDL_BODY_ORIENTED) || !has_flag(b, VGDL_BODY_ORIENTED) ||
        !draw_chance(state->data, compiled->rule->prob)) {
        return compiled->default_result | VGDL_RESULT_FAILED;
    }
    face_like(state, b);
    if (compiled->rule->align) {
        bool sideways = b->heading == VGDL_DIRECTION_LEFT || b->heading == VGDL_DIRECTION_RIGHT;
        vgdl_put(state, a, sideways ? a->x : b->x, sideways ? b->y : a->y);
    }
    return compiled->default_result;
}

static int32_t exit_type(const vgdl_kind *kind, const vgdl_body *entrance) {
    switch (kind->type->sprite_class) {
    case VGDL_CLASS_PORTAL:
    case VGDL_CLASS_CHASER:
    case VGDL_CLASS_FLEEING:
    case VGDL_CLASS_LOS_CHASER:
    case VGDL_CLASS_PATH_CHASER:
    case VGDL_CLASS_SPREADER:
    case VGDL_CLASS_FLAK_AVATAR:
        return kind->type->stype;
    case VGDL_CLASS_SPAWN_POINT:
    case VGDL_CLASS_BOMBER:
    case VGDL_CLASS_RANDOM_BOMBER:
    case VGDL_CLASS_BOMBER_RANDOM_MISSILE:
        return VGDL_FIELD(const vgdl_emitter, entrance, kind->at.own)->product;
    default:
        return VGDL_NO_TYPE;
    }
}

uint32_t vgdl_effect_teleport_to_exit(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    int32_t type = exit_type(second_kind(state), state->second);
    if (type < 0) {
        return compiled->default_result | VGDL_RESULT_FAILED;
    }
    if (count_of(state, type) == 0) {
        vgdl_kill(state, state->first);
        return compiled->default_result;
    }
    const vgdl_kind *kind = &state->kinds[type];
    const vgdl_body *way_out =
        record_at(state, kind, draw_pick(state->data, count_of(state, type)));
    state->first->since = 0;
    vgdl_put_rect(state, state->first, rect_of(kind, way_out));
    if (has_flag(way_out, VGDL_BODY_ORIENTED)) {
        face_like(state, way_out);
    }
    return compiled->default_result;
}

uint32_t vgdl_effect_half_speed(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    set_speed(first_kind(state), state->first, speed_of(first_kind(state), state->first) * 0.5);
    return compiled->default_result;
}

uint32_t vgdl_effect_water_physics(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    set_flag(state->first, VGDL_BODY_IN_WATER, true);
    return compiled->default_result;
}

/* speed = max(min, speed * kept + added) for the whole family of stype. */
static uint32_t change_speeds(vgdl_state *state, const vgdl_compiled_rule *compiled, bool kept,
                              double added, double min) {
    vgdl_list family = family_of(state->level->program->description, compiled->rule->stype);
    for (int32_t i = 0; i < family.count; i++) {
        const vgdl_kind *kind = &state->kinds[family.items[i]];
        int32_t count = count_of(state, kind->number);
        for (int32_t index = 0; index < count; index++) {
            vgdl_body *sprite = record_at(state, kind, index);
            double speed = kept ? speed_of(kind, sprite) + added : added;
            set_speed(kind, sprite, speed < min ? min : speed);
        }
        state->work_left -= count / 16;
    }
    return compiled->default_result;
}

uint32_t vgdl_effect_increase_speed_to_all(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return change_speeds(state, compiled, true, compiled->rule->speed_value, -INFINITY);
}

uint32_t vgdl_effect_decrease_speed_to_all(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return change_speeds(state, compiled, true, -compiled->rule->speed_value, 0);
}

uint32_t vgdl_effect_set_speed_for_all(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    return change_speeds(state, compiled, false, compiled->rule->speed_value, -INFINITY);
}

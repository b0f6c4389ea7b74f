#include "engine/python/effects.h"

#include "engine/effects.h"
#include "engine/python/classes.h"
#include "engine/python/physics.h"
#include "engine/python/player.h"
#include "vgdl/dialects/dialects.h"

static uint32_t result_of(bool acted) {
    return acted ? 0 : VGDL_RESULT_FAILED;
}

static const vgdl_rule_record *record_of_rule(const vgdl_state *state,
                                              const vgdl_compiled_rule *compiled) {
    return &vgdl_records_of(state->level->program->description)->rules[compiled->number];
}

/* 0 for a type that has no speed, and for a rotating avatar, which has one only while it steps. */
static double own_speed(const vgdl_state *state, const vgdl_body *sprite) {
    const vgdl_kind *kind = kind_of(state, sprite);
    return kind->at.speed || kind->record->pace != 0 ? speed_of(kind, sprite) : 0;
}

/* ---- Killing ---- */

static void kill(vgdl_state *state, vgdl_body *sprite) {
    if (!is_killed(sprite)) {
        vgdl_python_renumber(state, sprite);
        vgdl_python_kill(state, sprite);
    }
}

static void kill_unmarked(vgdl_state *state, vgdl_body *sprite) {
    if (!is_killed(sprite)) {
        vgdl_history_once(state, VGDL_UNMARKED, sprite);
        kill(state, sprite);
    }
}

static double meeting_speed(const vgdl_state *state) {
    double own = own_speed(state, state->first);
    double other = own_speed(state, state->second);
    if (first_kind(state)->type->is_static || second_kind(state)->type->is_static) {
        return first_kind(state)->type->is_static ? other : own;
    }
    vgdl_vector a = vgdl_python_facing(state, state->first);
    vgdl_vector b = vgdl_python_facing(state, state->second);
    return length_of((vgdl_vector){a.x * own - b.x * other, a.y * own - b.y * other});
}

static bool is_fatal(vgdl_state *state, const vgdl_rule *rule) {
    const vgdl_body *a = state->first;
    const vgdl_body *b = state->second;
    switch (rule->effect) {
    case VGDL_EFFECT_KILL_IF_ALIVE:
        return !is_marked_killed(state, b);
    case VGDL_EFFECT_KILL_IF_HAS_LESS:
        return holding_of(state, a, rule->resource) <= rule->limit;
    case VGDL_EFFECT_KILL_IF_HAS_MORE:
        return holding_of(state, a, rule->resource) >= rule->limit;
    case VGDL_EFFECT_KILL_IF_OTHER_HAS_LESS:
        return holding_of(state, b, rule->resource) <= rule->limit;
    case VGDL_EFFECT_KILL_IF_OTHER_HAS_MORE:
        return holding_of(state, b, rule->resource) >= rule->limit;
    case VGDL_EFFECT_KILL_IF_AVATAR_LACKS:
        return vgdl_python_avatar_holds(state, rule->resource) == 0;
    case VGDL_EFFECT_KILL_IF_FROM_ABOVE:
        return a->last_y > b->last_y && b->y > b->last_y;
    case VGDL_EFFECT_KILL_IF_SLOW:
        return meeting_speed(state) < rule->limit_speed;
    default:
        return true;
    }
}

static uint32_t kill_if(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    bool fatal = is_fatal(state, compiled->rule);
    if (fatal && compiled->rule->effect == VGDL_EFFECT_KILL_IF_AVATAR_LACKS) {
        kill_unmarked(state, state->first);
    } else if (fatal) {
        kill(state, state->first);
    }
    if (compiled->rule->effect == VGDL_EFFECT_KILL_BOTH) {
        kill(state, state->second);
    }
    return result_of(fatal);
}

/* ---- Creating ---- */

static uint32_t spawn_if(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    bool clones = rule->effect == VGDL_EFFECT_CLONE_SPRITE;
    bool held = clones || holding_of(state, state->first, rule->resource) >= rule->limit;
    if (held) {
        vgdl_python_create(state, clones ? state->first->type : rule->stype, state->first->x,
                           state->first->y);
    }
    return result_of(held);
}

/* py-vgdl 2.0 kills first, so that a singleton can succeed itself. */
static void transform_first(vgdl_state *state, int32_t type) {
    vgdl_dialect dialect = dialect_of(state);
    if (dialect == VGDL_DIALECT_PY_VGDL_2) {
        kill(state, state->first);
    }
    vgdl_body *successor = vgdl_python_create(state, type, state->first->x, state->first->y);
    if (!successor) {
        return;
    }
    const vgdl_kind *old = first_kind(state);
    const vgdl_kind *kind = kind_of(state, successor);
    if (old->record->oriented_class && kind->record->oriented_class) {
        vgdl_python_face(state, successor, vgdl_python_facing(state, state->first));
        if (dialect == VGDL_DIALECT_EMPA && old->at.holdings) {
            memcpy(VGDL_FIELD(int32_t, successor, kind->at.holdings),
                   VGDL_FIELD(int32_t, state->first, old->at.holdings),
                   (size_t)state->level->program->holding_count * sizeof(int32_t));
        }
    }
    kill(state, state->first);
}

static uint32_t transform_to(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    transform_first(state, compiled->rule->stype);
    if (dialect_of(state) == VGDL_DIALECT_EMPA && state->second) {
        vgdl_history_once(state, VGDL_SPENT, state->first);
    }
    return 0;
}

/* It runs through a type's own list while that shrinks, and so takes every other sprite. */
static uint32_t reach_others(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    vgdl_ref first = ref_to(state, state->first);
    vgdl_list family = family_of(state->level->program->description, rule->stype);
    for (int32_t i = 0; i < family.count; i++) {
        bool passes_over = false;
        int32_t count = count_of(state, family.items[i]);
        for (vgdl_ref ref = {family.items[i], 0}; ref.index < count; ref.index++) {
            state->first = record_of(state, ref);
            if (is_killed(state->first)) {
                continue;
            }
            if (!passes_over && rule->effect == VGDL_EFFECT_KILL_ALL) {
                kill_unmarked(state, state->first);
            } else if (!passes_over) {
                transform_first(state, rule->stype_to);
            }
            passes_over = !passes_over && ref.type == rule->stype;
        }
        state->work_left -= count / 4;
    }
    state->first = sprite_of(state, first, &state->proxies[0]);
    return 0;
}

/* ---- Resources ---- */

/* `sprite` is NULL for the avatar. */
static void add_resource(vgdl_state *state, vgdl_body *sprite, int32_t resource, int32_t amount) {
    int32_t *held = sprite ? holding_place(state, sprite, resource)
                           : vgdl_python_avatar_holding(state, resource);
    if (held) {
        int64_t limit = state->kinds[resource].type->resource_limit;
        int64_t sum = (int64_t)*held + amount < limit ? (int64_t)*held + amount : limit;
        int32_t min = vgdl_dialect_row_of(dialect_of(state))->min_holding;
        *held = sum > min ? (int32_t)sum : min;
    }
}

static uint32_t collect_resource(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    const vgdl_type *pickup = first_kind(state)->type;
    add_resource(state, rule->effect == VGDL_EFFECT_AVATAR_COLLECTS ? NULL : state->second,
                 rule->resource != VGDL_NO_TYPE ? rule->resource : pickup->resource,
                 pickup->traits & VGDL_TRAIT_RESOURCE ? pickup->value : rule->value);
    if (rule->kill_resource) {
        kill(state, state->first);
    }
    return 0;
}

static uint32_t change_resource(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_rule *rule = compiled->rule;
    add_resource(state, rule->effect == VGDL_EFFECT_AVATAR_SPENDS ? NULL : state->first,
                 rule->resource, rule->value);
    return 0;
}

/* ---- Moving ---- */

static void relist_first(vgdl_state *state) {
    if (dialect_of(state) != VGDL_DIALECT_PY_VGDL_2) {
        vgdl_ref first = ref_to(state, state->first);
        vgdl_history_add(state, VGDL_RELISTED, first, first);
    }
}

/* In EMPA each push starts a chain of two, and the pushed joins every chain of its pusher. */
static void join_chains(vgdl_state *state) {
    vgdl_ref pushed = ref_to(state, state->first);
    vgdl_ref pusher = ref_to(state, state->second);
    const int32_t count = state->history.count;
    for (int32_t i = 0; i < count; i++) {
        vgdl_entry entry = state->history.entries[i];
        if (entry.what == VGDL_PUSHED && is_same(entry.sprite, pusher)) {
            vgdl_history_add(state, VGDL_PUSHED, pushed, entry.other);
        }
    }
    vgdl_history_add(state, VGDL_PUSHED, pushed, (vgdl_ref){.index = count});
    vgdl_history_add(state, VGDL_PUSHED, pusher, (vgdl_ref){.index = count});
    state->work_left -= count / 16 + state->history.count - count;
}

static void put_chain_back(vgdl_state *state, vgdl_ref chain) {
    for (int32_t i = 0; i < state->history.count; i++) {
        const vgdl_entry *entry = &state->history.entries[i];
        if (entry->what == VGDL_PUSHED && is_same(entry->other, chain) &&
            !is_terrain(&state->kinds[entry->sprite.type])) {
            vgdl_python_step_back(state, record_of(state, entry->sprite));
        }
    }
    state->work_left -= state->history.count / 16;
}

static uint32_t step_back_with_chains(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    (void)compiled;
    int32_t count = state->second && has_happened(state, VGDL_PUSHED) ? state->history.count : 0;
    for (int32_t i = 0; i < count && state->work_left >= 0; i++) {
        const vgdl_entry *entry = &state->history.entries[i];
        if (entry->what == VGDL_PUSHED && is_same(entry->sprite, ref_to(state, state->first))) {
            put_chain_back(state, entry->other);
        }
    }
    vgdl_python_step_back(state, state->first);
    return 0;
}

static uint32_t undo_all(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    (void)compiled;
    for (int32_t type = 0; type < state->level->program->description->type_count; type++) {
        int32_t count = state->kinds[type].immobile ? 0 : listed_count(state, type);
        for (vgdl_ref ref = {type, 0}; ref.index < count; ref.index++) {
            vgdl_body *sprite = record_of(state, ref);
            bool is_gone = has_flag(sprite, VGDL_BODY_DEAD | VGDL_BODY_DOOMED) &&
                           dialect_of(state) == VGDL_DIALECT_PY_VGDL_2;
            if (!is_gone) {
                vgdl_python_step_back(state, sprite);
            }
        }
        state->work_left -= count / 16;
    }
    return 0;
}

static uint32_t bounce_forward(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    (void)compiled;
    if (dialect_of(state) == VGDL_DIALECT_EMPA) {
        join_chains(state);
    }
    vgdl_python_push(state, state->first, unit_or_right(last_move_of(state->second)));
    relist_first(state);
    return 0;
}

static uint32_t convey(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    bool slips = compiled->rule->effect == VGDL_EFFECT_SLIP_FORWARD;
    double cells = slips ? draw_chance(state->data, compiled->rule->prob)
                         : second_kind(state)->record->strength;
    if (compiled->rule->effect == VGDL_EFFECT_WIND_GUST) {
        cells += draw_pick(state->data, 3) - 1;
    }
    if (cells != 0) {
        vgdl_vector way = vgdl_python_facing(state, slips ? state->first : state->second);
        vgdl_python_push_at(state, state->first, unit_or_right(way), cells);
        relist_first(state);
    }
    return result_of(cells != 0);
}

static uint32_t pull_with_it(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    (void)compiled;
    if (!vgdl_history_once(state, VGDL_PULLED, state->first)) {
        return VGDL_RESULT_FAILED;
    }
    vgdl_vector carried = last_move_of(state->second);
    double speed = own_speed(state, state->second);
    vgdl_python_shift(state, state->first, unit_or_right(carried), speed * state->level->block);
    if (first_kind(state)->type->physics != VGDL_PHYSICS_GRID) {
        set_speed(first_kind(state), state->first, speed);
        vgdl_python_face(state, state->first, carried);
    }
    return 0;
}

/* Without an exit EMPA takes a `goal`. Failing that the engines throw, and here the first dies, so
 * that no win is found which they could not play. */
static uint32_t teleport_to_exit(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    (void)compiled;
    int32_t type = second_kind(state)->type->stype;
    if (vgdl_living_count(state, type) == 0) {
        type = state->level->program->spare_exit;
    }
    int32_t count = vgdl_living_count(state, type);
    if (count == 0) {
        kill(state, state->first);
    } else {
        const vgdl_body *way_out = vgdl_living_sprite(state, type, draw_pick(state->data, count));
        state->first->since = dialect_of(state) == VGDL_DIALECT_EMPA ? state->first->since : 0;
        note_one_rect(first_kind(state), state->first, false);
        vgdl_put(state, state->first, way_out->x, way_out->y);
    }
    return 0;
}

static int32_t wrapped(int32_t place, double facing, double screen, double block, double offset) {
    return facing > 0   ? to_int(offset * block)
           : facing < 0 ? to_int(screen - block * (1 + offset))
                        : place;
}

static uint32_t wrap_around(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_body *a = state->first;
    vgdl_vector facing = orientation_of(first_kind(state), a);
    vgdl_rect screen = screen_of(state->level);
    double block = state->level->block;
    a->since = 0;
    vgdl_put(state, a, wrapped(a->x, facing.x, (double)screen.width, block, compiled->rule->offset),
             wrapped(a->y, facing.y, (double)screen.height, block, compiled->rule->offset));
    if (has_flag(a, VGDL_BODY_ONE_RECT)) {
        a->last_x = a->x;
        a->last_y = a->y;
    }
    return 0;
}

/* ---- Turning ---- */

static uint32_t reverse_direction(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    (void)compiled;
    vgdl_vector facing = vgdl_python_facing(state, state->first);
    if (has_flag(state->first, VGDL_BODY_ORIENTED)) {
        vgdl_python_face(state, state->first, (vgdl_vector){-facing.x, -facing.y});
    }
    return 0;
}

/* It takes two steps down, in EMPA one, and as EMPA's `turn` none. */
static uint32_t turn_around(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    const vgdl_kind *kind = first_kind(state);
    bool is_empa = dialect_of(state) == VGDL_DIALECT_EMPA;
    int32_t due = is_empa ? kind->cooldown - 1 : kind->cooldown;
    vgdl_python_step_back(state, state->first);
    state->first->since = due;
    for (int32_t left = compiled->rule->effect == VGDL_EFFECT_TURN ? 0 : 2 - is_empa; left > 0;
         left--) {
        state->first->since = due;
        vgdl_python_push(state, state->first, vector_of(VGDL_DIRECTION_DOWN));
    }
    relist_first(state);
    return reverse_direction(state, compiled);
}

static uint32_t flip_direction(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    (void)compiled;
    vgdl_python_face(state, state->first, vector_of(draw_direction(state->data)));
    return 0;
}

static uint32_t attract_gaze(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    bool acts = draw_chance(state->data, compiled->rule->prob);
    if (acts) {
        vgdl_python_face(state, state->first, vgdl_python_facing(state, state->second));
    }
    return result_of(acts);
}

/* Steps the first back, and gives the way from there to the second. */
static vgdl_vector back_off(vgdl_state *state) {
    vgdl_python_step_back(state, state->first);
    return (vgdl_vector){(double)state->second->x - state->first->x,
                         (double)state->second->y - state->first->y};
}

static void deflect(vgdl_state *state, vgdl_vector facing, double speed_factor) {
    const vgdl_kind *kind = first_kind(state);
    vgdl_python_face(state, state->first, facing);
    set_speed(kind, state->first, speed_of(kind, state->first) * speed_factor);
}

static uint32_t bounce_direction(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    vgdl_vector normal = unit_or_right(back_off(state));
    vgdl_vector facing = vgdl_python_facing(state, state->first);
    double along = normal.x * facing.x + normal.y * facing.y;
    deflect(state,
            (vgdl_vector){-2 * along * normal.x + facing.x, -2 * along * normal.y + facing.y},
            1 - record_of_rule(state, compiled)->friction);
    return 0;
}

/* py-vgdl 2.0's wallStop puts the first against the second, once a tick along each axis. */
static bool stop_against(vgdl_state *state) {
    vgdl_body *a = state->first;
    const vgdl_body *b = state->second;
    bool beside = fabs((double)b->x - a->last_x) > fabs((double)b->y - a->last_y);
    if (!has_moved(a) ||
        !vgdl_history_once(state, beside ? VGDL_STOPPED_SIDEWAYS : VGDL_STOPPED, a)) {
        return false;
    }
    vgdl_vector velocity = vgdl_python_velocity(state, a);
    int64_t apart =
        (beside ? velocity.x : velocity.y) > 0 ? -state->level->block : state->level->block;
    note_one_rect(first_kind(state), a, false);
    vgdl_put(state, a, beside ? b->x + apart : a->x, beside ? a->y : b->y + apart);
    vgdl_python_set_velocity(state, a,
                             (vgdl_vector){beside ? 0 : velocity.x, beside ? velocity.y : 0});
    set_flag(a, VGDL_BODY_ON_GROUND, !beside || has_flag(a, VGDL_BODY_ON_GROUND));
    return true;
}

static uint32_t meet_wall(vgdl_state *state, const vgdl_compiled_rule *compiled) {
    bool stops = compiled->rule->effect == VGDL_EFFECT_WALL_STOP;
    if (stops && falls_as_in_2(state, first_kind(state))) {
        return result_of(stop_against(state));
    }
    if (!vgdl_history_once(state, stops ? VGDL_STOPPED : VGDL_BOUNCED, state->first)) {
        return VGDL_RESULT_FAILED;
    }
    double kept = 1 - record_of_rule(state, compiled)->friction;
    vgdl_vector toward = back_off(state);
    vgdl_vector facing = vgdl_python_facing(state, state->first);
    bool beside = fabs(toward.x) > fabs(toward.y);
    if (stops) {
        vgdl_vector rest = {beside ? 0 : facing.x * kept, beside ? facing.y * kept : 0};
        deflect(state, unit_or_right(rest), length_of(rest));
    } else {
        deflect(state, (vgdl_vector){beside ? -facing.x : facing.x, beside ? facing.y : -facing.y},
                kept);
    }
    return 0;
}

static vgdl_effect_function *const functions[VGDL_EFFECT_COUNT + 1] = {
    [VGDL_EFFECT_KILL_SPRITE] = kill_if,
    [VGDL_EFFECT_KILL_BOTH] = kill_if,
    [VGDL_EFFECT_KILL_IF_ALIVE] = kill_if,
    [VGDL_EFFECT_KILL_IF_HAS_LESS] = kill_if,
    [VGDL_EFFECT_KILL_IF_HAS_MORE] = kill_if,
    [VGDL_EFFECT_KILL_IF_OTHER_HAS_LESS] = kill_if,
    [VGDL_EFFECT_KILL_IF_OTHER_HAS_MORE] = kill_if,
    [VGDL_EFFECT_KILL_IF_AVATAR_LACKS] = kill_if,
    [VGDL_EFFECT_KILL_IF_FROM_ABOVE] = kill_if,
    [VGDL_EFFECT_KILL_IF_SLOW] = kill_if,
    [VGDL_EFFECT_KILL_ALL] = reach_others,
    [VGDL_EFFECT_TRANSFORM_TO_ALL] = reach_others,
    [VGDL_EFFECT_TRANSFORM_TO] = transform_to,
    [VGDL_EFFECT_CLONE_SPRITE] = spawn_if,
    [VGDL_EFFECT_SPAWN_IF_HAS_MORE] = spawn_if,
    [VGDL_EFFECT_COLLECT_RESOURCE] = collect_resource,
    [VGDL_EFFECT_AVATAR_COLLECTS] = collect_resource,
    [VGDL_EFFECT_CHANGE_RESOURCE] = change_resource,
    [VGDL_EFFECT_AVATAR_SPENDS] = change_resource,
    [VGDL_EFFECT_STEP_BACK] = step_back_with_chains,
    [VGDL_EFFECT_UNDO_ALL] = undo_all,
    [VGDL_EFFECT_BOUNCE_FORWARD] = bounce_forward,
    [VGDL_EFFECT_CONVEY_SPRITE] = convey,
    [VGDL_EFFECT_WIND_GUST] = convey,
    [VGDL_EFFECT_SLIP_FORWARD] = convey,
    [VGDL_EFFECT_PULL_WITH_IT] = pull_with_it,
    [VGDL_EFFECT_TELEPORT_TO_EXIT] = teleport_to_exit,
    [VGDL_EFFECT_WRAP_AROUND] = wrap_around,
    [VGDL_EFFECT_REVERSE_DIRECTION] = reverse_direction,
    [VGDL_EFFECT_TURN_AROUND] = turn_around,
    [VGDL_EFFECT_TURN] = turn_around,
    [VGDL_EFFECT_FLIP_DIRECTION] = flip_direction,
    [VGDL_EFFECT_ATTRACT_GAZE] = attract_gaze,
    [VGDL_EFFECT_BOUNCE_DIRECTION] = bounce_direction,
    [VGDL_EFFECT_WALL_BOUNCE] = meet_wall,
    [VGDL_EFFECT_WALL_STOP] = meet_wall,
    [VGDL_EFFECT_CHANGE_SCORE] = vgdl_effect_none,
    [VGDL_EFFECT_NOTHING] = vgdl_effect_none,
};

vgdl_effect_function *vgdl_python_effect_function_of(vgdl_effect effect) {
    assert(functions[effect]);
    return functions[effect];
}

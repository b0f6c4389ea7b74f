#include "engine/python/classes.h"

#include "engine/python/physics.h"
#include "engine/routes.h"

enum {
    SPREADING_AGE = 2,
    /* With a period of at least this, EMPA spawns in the third tick of it, and not in the last. */
    EMPA_LONG_PERIOD = 11,
    EMPA_LONG_PHASE = 3
};

/* One sprite's update. The sprite is state->first. */
typedef void sprite_turn(vgdl_state *state, const vgdl_kind *kind);

/* py-vgdl 2.0 leaves the sprites born in a tick until the next; the others take them in turn. */
VGDL_INLINE bool take_turns(vgdl_state *state, const vgdl_kind *kind, sprite_turn *turn) {
    int32_t end = dialect_of(state) == VGDL_DIALECT_PY_VGDL_2
                      ? vgdl_history_count_before(state, kind->number, 0)
                      : INT32_MAX;
    for (int32_t i = 0; i < end && i < count_of(state, kind->number); i++) {
        state->first = record_at(state, kind, i);
        if (!is_killed(state->first)) {
            turn(state, kind);
        }
    }
    return count_of(state, kind->number) > 0;
}

static void plain(vgdl_state *state, const vgdl_kind *kind) {
    (void)kind;
    vgdl_python_begin(state, state->first);
    vgdl_python_drift(state, state->first);
}

/* One that never drifts may sleep once its count of ticks has stopped changing. */
static bool update_plain(vgdl_state *state, const vgdl_kind *kind) {
    bool any = take_turns(state, kind, plain);
    if (!kind->inert || kind->immobile || dialect_of(state) == VGDL_DIALECT_EMPA) {
        return any && (!kind->inert || (!kind->immobile && kind->cooldown > 1));
    }
    bool unsettled = false;
    for (int32_t i = 0; i < count_of(state, kind->number); i++) {
        unsettled |= record_at(state, kind, i)->since < kind->cooldown;
    }
    return unsettled;
}

/* ---- Missiles and walkers ---- */

static void stray(vgdl_state *state, const vgdl_kind *kind) {
    static const double speeds[] = {0.1, 0.2, 0.4};
    bool erratic = kind->type->sprite_class == VGDL_CLASS_ERRATIC_MISSILE;
    if (state->first->heading == VGDL_DIRECTION_NIL) {
        set_heading(kind, state->first, draw_direction(state->data));
        if (!erratic) {
            set_speed(kind, state->first, speeds[draw_pick(state->data, 3)]);
        }
    }
    plain(state, kind);
    if (erratic && draw_chance(state->data, kind->type->prob)) {
        set_heading(kind, state->first, draw_direction(state->data));
    }
}

static void walk_on(vgdl_state *state, const vgdl_kind *kind) {
    vgdl_body *sprite = state->first;
    if (kind->type->sprite_class == VGDL_CLASS_WALKER_JUMPER && sprite->x == sprite->last_x &&
        !draw_chance(state->data, kind->type->prob)) {
        vgdl_python_push(state, sprite, (vgdl_vector){0, -kind->record->strength});
    }
    if (kind->type->air_steering || sprite->x == sprite->last_x) {
        double x = orientation_of(kind, sprite).x;
        bool right = x > 0 || (!(x < 0) && draw_pick(state->data, 2) == 1);
        vgdl_python_push(state, sprite, (vgdl_vector){right ? 1 : -1, 0});
    }
    plain(state, kind);
}

/* EMPA's tries its cooldown before it counts the tick, faces its way, and never drifts. */
static void wander_on(vgdl_state *state, const vgdl_kind *kind) {
    vgdl_body *sprite = state->first;
    vgdl_vector way = vector_of(draw_direction(state->data));
    if (dialect_of(state) != VGDL_DIALECT_EMPA) {
        plain(state, kind);
        vgdl_python_push(state, sprite, way);
        return;
    }
    vgdl_python_count_tick(state, sprite, -1);
    vgdl_python_begin(state, sprite);
    vgdl_python_face(state, sprite, way);
    vgdl_python_push(state, sprite, way);
    vgdl_python_count_tick(state, sprite, 1);
}

/* ---- Chasers ---- */

/* How many of the nearest targets each direction leads toward, or when fleeing away from. */
typedef struct survey {
    int32_t votes[VGDL_DIRECTION_NONE];
    double min;
    const vgdl_body *nearest;
} survey;

static void survey_type(const vgdl_state *state, const vgdl_kind *kind, int32_t type,
                        survey *seen) {
    bool straight =
        dialect_of(state) == VGDL_DIALECT_EMPA || kind->type->physics != VGDL_PHYSICS_GRID;
    for (vgdl_ref ref = {type, 0}; ref.index < count_of(state, type); ref.index++) {
        const vgdl_body *target = record_of(state, ref);
        double across = (double)target->x - state->first->x;
        double down = (double)target->y - state->first->y;
        double away = straight ? across * across + down * down : fabs(across) + fabs(down);
        if (is_killed(target) || away > seen->min) {
            continue;
        }
        if (away < seen->min) {
            *seen = (survey){.min = away, .nearest = target};
        }
        for (vgdl_direction way = VGDL_DIRECTION_UP; way <= VGDL_DIRECTION_RIGHT; way++) {
            bool nearer = vector_of(way).x * across + vector_of(way).y * down > 0;
            seen->votes[way] += nearer != kind->type->fleeing;
        }
    }
}

static vgdl_direction pick_by_votes(vgdl_state *state, const survey *seen) {
    int32_t total = 0;
    for (vgdl_direction way = VGDL_DIRECTION_UP; way <= VGDL_DIRECTION_RIGHT; way++) {
        total += seen->votes[way];
    }
    if (total == 0) {
        return draw_direction(state->data);
    }
    vgdl_direction way = VGDL_DIRECTION_UP;
    for (int32_t place = draw_pick(state->data, total); place >= seen->votes[way]; way++) {
        place -= seen->votes[way];
    }
    return way;
}

static void chase(vgdl_state *state, const vgdl_kind *kind) {
    plain(state, kind);
    vgdl_list family = family_of(state->level->program->description, kind->type->stype);
    survey seen = {.min = INFINITY};
    for (int32_t i = 0; i < family.count; i++) {
        survey_type(state, kind, family.items[i], &seen);
    }
    vgdl_direction way = (kind->type->traits & VGDL_TRAIT_ROUTES) && seen.nearest
                             ? vgdl_route(state, state->first, seen.nearest->x, seen.nearest->y)
                             : pick_by_votes(state, &seen);
    vgdl_python_push(state, state->first, vector_of(way));
}

/* ---- Flickers ---- */

/* py-vgdl 2.0 numbers a flicker after those of its type that live or were killed by a rule, and
 * when one fades it removes all that have its number. A kill lowers the numbers of the rest
 * instead. */
static int32_t *number_of(const vgdl_kind *kind, const vgdl_body *flicker) {
    return VGDL_FIELD(int32_t, flicker, kind->at.own);
}

void vgdl_python_begin_life(vgdl_state *state, vgdl_body *sprite) {
    const vgdl_kind *kind = kind_of(state, sprite);
    note_one_rect(kind, sprite, dialect_of(state) != VGDL_DIALECT_EMPA);
    if (dialect_of(state) != VGDL_DIALECT_PY_VGDL_2 || !(kind->type->traits & VGDL_TRAIT_FADES)) {
        return;
    }
    for (const vgdl_body *earlier = record_at(state, kind, 0); earlier < sprite;
         earlier = next_record(kind, earlier)) {
        *number_of(kind, sprite) += !is_killed(earlier);
    }
    state->work_left -= count_of(state, kind->number) / 64;
}

void vgdl_python_renumber(vgdl_state *state, const vgdl_body *killed) {
    const vgdl_kind *kind = kind_of(state, killed);
    bool is_numbered =
        dialect_of(state) == VGDL_DIALECT_PY_VGDL_2 && (kind->type->traits & VGDL_TRAIT_FADES);
    for (int32_t i = 0; is_numbered && i < count_of(state, kind->number); i++) {
        --*number_of(kind, record_at(state, kind, i));
    }
}

static void fade_with_namesakes(vgdl_state *state, const vgdl_kind *kind) {
    for (int32_t i = 0; i < count_of(state, kind->number); i++) {
        vgdl_body *other = record_at(state, kind, i);
        if (*number_of(kind, other) == *number_of(kind, state->first)) {
            vgdl_python_kill(state, other);
        }
    }
    state->work_left -= count_of(state, kind->number) / 64;
}

static void fade(vgdl_state *state, const vgdl_kind *kind) {
    vgdl_body *sprite = state->first;
    plain(state, kind);
    int64_t left = (int64_t)kind->type->limit - sprite->counter;
    vgdl_dialect dialect = dialect_of(state);
    if (dialect == VGDL_DIALECT_PY_VGDL_2 && left <= 1) {
        fade_with_namesakes(state, kind);
    } else if (left < (dialect == VGDL_DIALECT_EMPA)) {
        vgdl_python_kill(state, sprite);
    }
    sprite->counter += dialect != VGDL_DIALECT_EMPA || left > 0;
    if (kind->type->sprite_class != VGDL_CLASS_SPREADER || sprite->counter != SPREADING_AGE) {
        return;
    }
    int64_t block = state->level->block;
    for (vgdl_direction way = VGDL_DIRECTION_UP; way <= VGDL_DIRECTION_RIGHT; way++) {
        if (draw_chance(state->data, kind->type->spread_prob)) {
            vgdl_python_create(state, kind->number,
                               state->first->last_x + vgdl_direction_x(way) * block,
                               state->first->last_y + vgdl_direction_y(way) * block);
        }
    }
}

/* ---- Spawners ---- */

static bool is_exhausted(const vgdl_kind *kind, const vgdl_body *spawner) {
    return kind->type->total > 0 && spawner->counter >= kind->type->total;
}

/* One that does not fly never begins a tick, and one that fails to create still counts it. */
static void spawn(vgdl_state *state, const vgdl_kind *kind) {
    bool is_empa = dialect_of(state) == VGDL_DIALECT_EMPA;
    if (kind->type->sprite_class == VGDL_CLASS_BOMBER) {
        vgdl_python_count_tick(state, state->first, is_empa ? -1 : 0);
        plain(state, kind);
    }
    if (is_empa && is_exhausted(kind, state->first)) {
        vgdl_python_kill(state, state->first);
        return;
    }
    /* It is kept in the record only so that a state's hash tells the phases apart. */
    int32_t period = kind->record->spawn_period;
    int32_t phase = (state->data->tick + 1) % period;
    VGDL_FIELD(vgdl_emitter, state->first, kind->at.own)->wait = phase;
    if (phase == (is_empa && period >= EMPA_LONG_PERIOD ? EMPA_LONG_PHASE : 0) &&
        draw_chance(state->data, kind->type->prob)) {
        vgdl_python_create(state, kind->type->stype, state->first->x, state->first->y);
        state->first->counter += kind->type->total > 0;
    }
    if (is_empa) {
        vgdl_python_count_tick(state, state->first, 1);
    } else if (is_exhausted(kind, state->first)) {
        vgdl_python_kill(state, state->first);
    }
}

/* ---- Avatars ---- */

/* All that have the player's keys obey them. EMPA passes an avatar over while no key is down. */
static void obey(vgdl_state *state, const vgdl_kind *kind) {
    vgdl_action action = state->history.action;
    const vgdl_kind *own = &state->kinds[state->data->avatars[0].type];
    if (action == VGDL_ACTION_NIL && dialect_of(state) == VGDL_DIALECT_EMPA) {
        return;
    }
    bool hears = kind->record->alternate_keys == own->record->alternate_keys ||
                 dialect_of(state) == VGDL_DIALECT_PY_VGDL_2;
    kind->act(state, kind, hears ? kind->legal_action[action] : VGDL_ACTION_NIL);
}

#define UPDATE(turn)                                                                               \
    static bool update_##turn(vgdl_state *state, const vgdl_kind *kind) {                          \
        return take_turns(state, kind, turn);                                                      \
    }
UPDATE(stray)
UPDATE(walk_on)
UPDATE(wander_on)
UPDATE(chase)
UPDATE(fade)
UPDATE(spawn)
UPDATE(obey)

#define AVATAR(function)                                                                           \
    { update_obey, vgdl_python_act_##function, sizeof(vgdl_avatar_field) }

static const vgdl_behaviour behaviours[VGDL_CLASS_COUNT + 1] = {
    [VGDL_CLASS_ERRATIC_MISSILE] = {.update = update_stray},
    [VGDL_CLASS_RANDOM_MISSILE] = {.update = update_stray},
    [VGDL_CLASS_FLICKER] = {.update = update_fade, .own_bytes = sizeof(int32_t)},
    [VGDL_CLASS_ORIENTED_FLICKER] = {.update = update_fade, .own_bytes = sizeof(int32_t)},
    [VGDL_CLASS_SPREADER] = {.update = update_fade, .own_bytes = sizeof(int32_t)},
    [VGDL_CLASS_RANDOM_NPC] = {.update = update_wander_on},
    [VGDL_CLASS_RANDOM_INERTIAL] = {.update = update_wander_on},
    [VGDL_CLASS_CHASER] = {.update = update_chase},
    [VGDL_CLASS_FLEEING] = {.update = update_chase},
    [VGDL_CLASS_PATH_CHASER] = {.update = update_chase},
    [VGDL_CLASS_SPAWN_POINT] = {.update = update_spawn, .own_bytes = sizeof(vgdl_emitter)},
    [VGDL_CLASS_BOMBER] = {.update = update_spawn, .own_bytes = sizeof(vgdl_emitter)},
    [VGDL_CLASS_WALKER] = {.update = update_walk_on},
    [VGDL_CLASS_WALKER_JUMPER] = {.update = update_walk_on},
    [VGDL_CLASS_MOVING_AVATAR] = AVATAR(moving),
    [VGDL_CLASS_HORIZONTAL_AVATAR] = AVATAR(moving),
    [VGDL_CLASS_VERTICAL_AVATAR] = AVATAR(moving),
    [VGDL_CLASS_INERTIAL_AVATAR] = AVATAR(moving),
    [VGDL_CLASS_FLAK_AVATAR] = AVATAR(flak),
    [VGDL_CLASS_ORIENTED_AVATAR] = AVATAR(oriented),
    [VGDL_CLASS_SHOOT_AVATAR] = AVATAR(shoot),
    [VGDL_CLASS_SHOOT_EVERYWHERE_AVATAR] = AVATAR(shoot),
    [VGDL_CLASS_AIMED_AVATAR] = AVATAR(aimed),
    [VGDL_CLASS_AIMED_FLAK_AVATAR] = AVATAR(aimed),
    [VGDL_CLASS_ROTATING_AVATAR] = AVATAR(rotating),
    [VGDL_CLASS_ROTATING_FLIPPING_AVATAR] = AVATAR(rotating),
    [VGDL_CLASS_MARIO_AVATAR] = AVATAR(mario),
};

const vgdl_behaviour *vgdl_python_behaviour_of(vgdl_class sprite_class) {
    static const vgdl_behaviour only_drifts = {.update = update_plain};
    return behaviours[sprite_class].update ? &behaviours[sprite_class] : &only_drifts;
}

bool vgdl_python_only_drifts(vgdl_class sprite_class) {
    return !behaviours[sprite_class].update;
}

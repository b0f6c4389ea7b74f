/* Classes that chase or flee. Their targets are gathered in state->partners. */
#include "engine/classes.h"
#include "engine/population.h"
#include "engine/routes.h"

#include <stdlib.h>

typedef enum target_filter {
    TARGETS_NEAREST,
    TARGETS_NEAREST_SEEN,
    TARGETS_ALL
} target_filter;

typedef struct target_search {
    const vgdl_body *chaser;
    bool on_grid;
    target_filter filter;
    double min; /* distance so far */
} target_search;

static inline double distance(bool on_grid, int64_t across, int64_t down) {
    return on_grid ? (double)(llabs(across) + llabs(down))
                   : length_of((vgdl_vector){(double)across, (double)down});
}

static bool sees(const vgdl_body *chaser, int64_t across, int64_t down) {
    switch (chaser->remembered) {
    case VGDL_DIRECTION_UP:
        return across == 0 && down <= 0;
    case VGDL_DIRECTION_LEFT:
        return down == 0 && across <= 0;
    case VGDL_DIRECTION_DOWN:
        return across == 0 && down >= 0;
    case VGDL_DIRECTION_RIGHT:
        return down == 0 && across >= 0;
    default:
        return false;
    }
}

static void consider_type(vgdl_state *state, target_search *search, int32_t type) {
    const vgdl_kind *kind = &state->kinds[type];
    const vgdl_body *target = record_at(state, kind, 0);
    int32_t count = count_of(state, type);
    for (int32_t i = 0; i < count; i++, target = next_record(kind, target)) {
        int64_t across = (int64_t)target->x - search->chaser->x;
        int64_t down = (int64_t)target->y - search->chaser->y;
        if (search->filter == TARGETS_NEAREST_SEEN && !sees(search->chaser, across, down)) {
            continue;
        }
        double away = search->filter == TARGETS_ALL ? 0 : distance(search->on_grid, across, down);
        if (away <= search->min) {
            state->partner_count = away < search->min ? 0 : state->partner_count;
            search->min = away;
            add_partner(state, type, i);
        }
    }
}

static void consider_family(vgdl_state *state, target_search *search, int32_t type) {
    vgdl_list family = state->kinds[type].type->family;
    for (int32_t i = 0; i < family.count; i++) {
        if (count_of(state, family.items[i]) > 0) {
            consider_type(state, search, family.items[i]);
        }
    }
}

static inline target_search start_search(vgdl_state *state, const vgdl_kind *kind,
                                         const vgdl_body *chaser, target_filter filter) {
    state->partner_count = 0;
    return (target_search){chaser, kind->type->physics == VGDL_PHYSICS_GRID, filter, INFINITY};
}

/* A Chaser's targets; gives their distance. */
static double find_nearest(vgdl_state *state, const vgdl_kind *kind, const vgdl_body *chaser) {
    bool by_sight = kind->type->sprite_class == VGDL_CLASS_LOS_CHASER;
    target_search search =
        start_search(state, kind, chaser, by_sight ? TARGETS_NEAREST_SEEN : TARGETS_NEAREST);
    int32_t wanted = kind->type->stype;
    if (count_of(state, wanted) > 0) {
        consider_type(state, &search, wanted);
    } else if (wanted >= 0) {
        consider_family(state, &search, wanted);
    }
    return search.min;
}

/* An AlternateChaser's targets. Having any stops it fleeing, so it never flees from one. */
static void choose_targets(vgdl_state *state, const vgdl_kind *kind, const vgdl_body *chaser) {
    const vgdl_type *type = kind->type;
    target_search search =
        start_search(state, kind, chaser, type->random_target ? TARGETS_ALL : TARGETS_NEAREST);
    bool any = false;
    for (int32_t i = 0; i < type->stypes.count && !any; i++) {
        any = vgdl_family_total(state, type->stypes.items[i]) > 0;
    }
    if (!any) {
        return;
    }
    int32_t place =
        type->stypes.count > 1 ? (int32_t)(draw_aux(state->data) * type->stypes.count) : 0;
    int32_t wanted = type->stypes.items[place];
    if (wanted >= 0) {
        consider_type(state, &search, wanted);
        consider_family(state, &search, wanted);
    }
    if (type->random_target && state->partner_count > 0) {
        state->partners[0] = state->partners[draw_pick(state->data, state->partner_count)];
        state->partner_count = 1;
    }
}

/* A bit for each direction whose one-pixel step gets nearer, or when fleeing further. */
static inline uint32_t grid_steps(const vgdl_body *chaser, const vgdl_body *target, bool fleeing) {
    uint32_t nearer = (uint32_t)((target->y < chaser->y) | (target->x < chaser->x) << 1 |
                                 (target->y > chaser->y) << 2 | (target->x > chaser->x) << 3);
    return fleeing ? nearer ^ 15 : nearer;
}

/* The same under either physics. */
static inline uint32_t good_steps(const vgdl_kind *kind, const vgdl_body *chaser,
                                  const vgdl_body *target, bool fleeing) {
    if (kind->type->physics == VGDL_PHYSICS_GRID) {
        return grid_steps(chaser, target, fleeing);
    }
    int64_t across = (int64_t)target->x - chaser->x;
    int64_t down = (int64_t)target->y - chaser->y;
    double before = distance(false, across, down);
    uint32_t steps = 0;
    for (vgdl_direction way = VGDL_DIRECTION_UP; way <= VGDL_DIRECTION_RIGHT; way++) {
        double after =
            distance(false, across - vgdl_direction_x(way), down - vgdl_direction_y(way));
        steps |= (uint32_t)(fleeing ? after > before : after < before) << way;
    }
    return steps;
}

/* The constant holds the number of bits in each of 0 to 15, a hex digit each. */
static inline int32_t count_steps(uint32_t steps) {
    return (int32_t)((UINT64_C(0x4332322132212110) >> (4 * steps)) & 15);
}

static inline vgdl_direction nth_step(uint32_t steps, int32_t place) {
    assert(steps < 16 && place < count_steps(steps));
    /* For each set of steps, its directions in order, two bits each. */
    static const uint8_t listed[16] = {0x00, 0x00, 0x01, 0x04, 0x02, 0x08, 0x09, 0x24,
                                       0x03, 0x0C, 0x0D, 0x34, 0x0E, 0x38, 0x39, 0xE4};
    return (vgdl_direction)((listed[steps] >> (2 * place)) & 3);
}

/* Picks among the good steps of all targets; NONE if there are none. */
static vgdl_direction pick_step(vgdl_state *state, const vgdl_kind *kind, const vgdl_body *chaser,
                                bool fleeing) {
    int32_t total = 0;
    int32_t earlier = 0;
    uint32_t steps = 0;
    for (int32_t i = 0; i < state->partner_count; i++) {
        steps = good_steps(kind, chaser, record_of(state, state->partners[i]), fleeing);
        earlier = total;
        total += count_steps(steps);
    }
    if (total == 0) {
        return VGDL_DIRECTION_NONE;
    }
    int32_t place = draw_pick(state->data, total);
    /* `steps` are the last target's, and `earlier` counts those before them. */
    for (int32_t i = state->partner_count - 2; place < earlier; i--) {
        steps = good_steps(kind, chaser, record_of(state, state->partners[i]), fleeing);
        earlier -= count_steps(steps);
    }
    return nth_step(steps, place - earlier);
}

static vgdl_direction chase(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                            const void *shared) {
    double away = find_nearest(state, kind, sprite);
    bool too_far = kind->type->max_distance != -1 && away > kind->type->max_distance;
    vgdl_direction way =
        too_far ? VGDL_DIRECTION_NONE : pick_step(state, kind, sprite, kind->type->fleeing);
    return way == VGDL_DIRECTION_NONE ? wander(state, kind, sprite, shared) : way;
}

/* The usual chase needs no list of targets: they are of one type, and one of them is nearest. */
typedef struct target_list {
    const vgdl_body *first, *end;
    size_t stride;
    bool fleeing;
} target_list;

VGDL_INLINE vgdl_direction chase_first(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                                       const void *shared) {
    const target_list *targets = shared;
    uint32_t steps = grid_steps(sprite, targets->first, targets->fleeing);
    if (VGDL_RARELY(!steps)) {
        return wander(state, kind, sprite, NULL);
    }
    return nth_step(steps, draw_small_pick(state->data, count_steps(steps)));
}

VGDL_INLINE vgdl_direction chase_nearest(vgdl_state *state, const vgdl_kind *kind,
                                         vgdl_body *sprite, const void *shared) {
    const target_list *targets = shared;
    target_list nearest = *targets;
    int64_t min = INT64_MAX;
    int64_t tied = INT64_MAX;
    for (const vgdl_body *target = targets->first; target < targets->end;
         target = VGDL_FIELD(const vgdl_body, target, targets->stride)) {
        int64_t away =
            llabs((int64_t)target->x - sprite->x) + llabs((int64_t)target->y - sprite->y);
        if (away <= min) {
            tied = min;
            min = away;
            nearest.first = target;
        }
    }
    return VGDL_RARELY(tied == min) ? chase(state, kind, sprite, NULL)
                                    : chase_first(state, kind, sprite, &nearest);
}

bool vgdl_update_chaser(vgdl_state *state, const vgdl_kind *kind) {
    const vgdl_type *type = kind->type;
    int32_t count = count_of(state, type->stype);
    if (!kind->simple_walker || type->sprite_class == VGDL_CLASS_LOS_CHASER ||
        type->max_distance != -1 || count == 0) {
        return vgdl_walk_each(state, kind, chase, NULL);
    }
    const vgdl_kind *wanted = &state->kinds[type->stype];
    target_list targets = {record_at(state, wanted, 0), record_at(state, wanted, count),
                           wanted->stride, type->fleeing};
    return count == 1 ? step_each(state, kind, chase_first, &targets)
                      : step_each(state, kind, chase_nearest, &targets);
}

static vgdl_direction follow_route(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                                   const void *shared) {
    find_nearest(state, kind, sprite);
    if (state->partner_count == 0) {
        return wander(state, kind, sprite, shared);
    }
    const vgdl_body *target = record_of(state, state->partners[0]);
    sprite->counter = kind->type->cons;
    return vgdl_route(state, sprite, target->x, target->y);
}

bool vgdl_update_path_chaser(vgdl_state *state, const vgdl_kind *kind) {
    return walk_each(state, kind, follow_route);
}

static vgdl_rect target_rect(const vgdl_state *state, const vgdl_pursuit *pursuit) {
    if (pursuit->index < 0) {
        return (vgdl_rect){pursuit->x, pursuit->y, pursuit->width, pursuit->height};
    }
    const vgdl_kind *kind = &state->kinds[pursuit->type];
    return rect_of(kind, record_at(state, kind, pursuit->index));
}

/* Only the first of a PathAltChaser's targets matters, and that is its target. */
static vgdl_direction pursuit_step(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    vgdl_pursuit *pursuit = VGDL_FIELD(vgdl_pursuit, sprite, kind->at.own);
    if (!pursuit->has_target || contains(rect_of(kind, sprite), target_rect(state, pursuit))) {
        choose_targets(state, kind, sprite);
        if (state->partner_count == 0) {
            return draw_direction(state->data);
        }
        pursuit->has_target = true;
        pursuit->type = state->partners[0].type;
        pursuit->index = state->partners[0].index;
        pursuit->x = pursuit->y = pursuit->width = pursuit->height = 0;
    }
    vgdl_rect target = target_rect(state, pursuit);
    vgdl_direction way = vgdl_route(state, sprite, (int32_t)target.x, (int32_t)target.y);
    if (way == VGDL_DIRECTION_NONE && pursuit->has_known) {
        return vgdl_route(state, sprite, pursuit->known_x, pursuit->known_y);
    }
    pursuit->has_known = true;
    pursuit->known_x = (int32_t)target.x;
    pursuit->known_y = (int32_t)target.y;
    return way;
}

static vgdl_direction alternate_step(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    choose_targets(state, kind, sprite);
    vgdl_direction way = pick_step(state, kind, sprite, false);
    return way == VGDL_DIRECTION_NONE ? draw_direction(state->data) : way;
}

/* The language draws for epsilon before the drift; a drift draws nothing, so after will do. */
static inline vgdl_direction alternate(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                                       const void *shared) {
    (void)shared;
    const vgdl_type *type = kind->type;
    bool erratic = type->sprite_class == VGDL_CLASS_RANDOM_ALT_CHASER ||
                   type->sprite_class == VGDL_CLASS_RANDOM_PATH_ALT_CHASER;
    if (erratic && draw_chance(state->data, type->epsilon)) {
        return draw_direction(state->data);
    }
    return type->traits & VGDL_TRAIT_ROUTES ? pursuit_step(state, kind, sprite)
                                            : alternate_step(state, kind, sprite);
}

bool vgdl_update_alternate_chaser(vgdl_state *state, const vgdl_kind *kind) {
    return walk_each(state, kind, alternate);
}

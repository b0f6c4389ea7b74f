/* The half of the guide that measures distances. */
#include "agents/champion/look.h"

#include "support/numbers.h"

enum {
    MAX_CANDIDATES = 24, /* sprites of a type whose walking distance is looked up */
    MAX_SHOTS = 4,
    UNKNOWN_LOCKS = 4 /* stand for a way that no known detour opens */
};

static const float push_cost = 3;
static const float herding_cost = 0.5F;
static const float turn_cost = 0.5F;
static const float lock_stages = 0.75F;
static const float stuck_units = 2; /* for each sprite that can no longer be dealt with */
static const float haven_pull = 3;
static const float aim_worth = 4;
static const float aim_cells = 4;

/* ---- Errands ---- */

static float map_value(const uint16_t *map, int32_t cell) {
    return map[cell] == VGDL_UNREACHABLE ? INFINITY : (float)map[cell];
}

/* An avatar between cells goes by the best of those that it overlaps. */
static float walk_on(const vgdl_heuristic_context *at, const uint16_t *map) {
    const vgdl_lore *lore = &at->guide->lore;
    int32_t x = vgdl_clamp(at->avatar.x, 0, (lore->width - 1) * lore->block);
    int32_t y = vgdl_clamp(at->avatar.y, 0, (lore->height - 1) * lore->block);
    int32_t cell = y / lore->block * lore->width + x / lore->block;
    float right = (float)(x % lore->block) * at->per_pixel;
    float down = (float)(y % lore->block) * at->per_pixel;
    float walk = map_value(map, cell) + right + down;
    if (right > 0) {
        walk = fminf(walk, map_value(map, cell + 1) + 1 - right + down);
    }
    if (down > 0) {
        walk = fminf(walk, map_value(map, cell + lore->width) + right + 1 - down);
    }
    if (right > 0 && down > 0) {
        walk = fminf(walk, map_value(map, cell + lore->width + 1) + 2 - right - down);
    }
    if (lore->description->types[at->avatar.type].rotate_in_place) {
        vgdl_point ahead = {x + (int32_t)(at->avatar.facing_x * lore->block),
                            y + (int32_t)(at->avatar.facing_y * lore->block)};
        walk += map_value(map, vgdl_atlas_cell(&at->guide->atlas, ahead)) < walk ? 0 : turn_cost;
    }
    return walk;
}

static void consider(vgdl_heuristic_context *at, vgdl_point corner, int32_t range) {
    int32_t cell = vgdl_atlas_cell(&at->guide->atlas, corner);
    float walk = vgdl_cells_from_avatar(at, corner);
    if (at->walks) {
        const uint16_t *map = vgdl_atlas_walks_to(&at->guide->atlas, cell, at->meter);
        walk = map ? walk_on(at, map) : INFINITY;
    }
    walk = fmaxf(walk, (float)range);
    if (walk < at->nearest) {
        at->nearest = walk;
        at->target = cell;
    }
}

/* No walk is shorter than the straight line, so most sprites need no map. */
static void find_nearest(vgdl_heuristic_context *at, const vgdl_errand *errand) {
    vgdl_point *corners = at->guide->corners;
    int32_t count = vgdl_read_corners(at->guide, at->state, errand->type, corners);
    bool shortcuts = at->walks && at->guide->atlas.legend->has_shortcuts && count <= MAX_CANDIDATES;
    int32_t closest = -1;
    float min = shortcuts ? INFINITY : at->nearest;
    for (int32_t i = 0; i < count; i++) {
        float straight = vgdl_cells_from_avatar(at, corners[i]);
        if (straight < min) {
            min = straight;
            closest = i;
        }
    }
    if (closest < 0) {
        return;
    }
    consider(at, corners[closest], errand->range);
    for (int32_t i = 0, tried = 0; i < count && tried < MAX_CANDIDATES; i++) {
        if (!shortcuts && at->nearest <= min + turn_cost) {
            break;
        }
        if (i != closest && (shortcuts || vgdl_cells_from_avatar(at, corners[i]) < at->nearest)) {
            consider(at, corners[i], errand->range);
            tried++;
        }
    }
}

/* Credit for a shot that is on its way to a target. */
static float aim_of(const vgdl_heuristic_context *at, const vgdl_errand *errand) {
    if (errand->shot < 0 || at->guide->situation.counts[errand->shot] == 0 ||
        errand->shot == at->guide->situation.jammed) {
        return 0;
    }
    vgdl_point *corners = at->guide->corners;
    int32_t count = vgdl_read_corners(at->guide, at->state, errand->type, corners);
    float best = 0;
    vgdl_sprite shot;
    for (int32_t cursor = 0, shots = 0;
         shots < MAX_SHOTS && vgdl_state_next_sprite(at->state, errand->shot, &cursor, &shot);
         shots++) {
        for (int32_t i = 0; i < count; i++) {
            float x = ((float)corners[i].x - (float)shot.x) * at->per_pixel;
            float y = ((float)corners[i].y - (float)shot.y) * at->per_pixel;
            float ahead = x * (float)shot.facing_x + y * (float)shot.facing_y;
            float aside = fabsf(x * (float)shot.facing_y - y * (float)shot.facing_x);
            best = ahead < 0 ? best : fmaxf(best, aim_worth / (1 + aside + ahead / aim_cells));
        }
    }
    return best;
}

/* Whether some errand is nearer than the nearest so far. */
static bool reaches_any(vgdl_heuristic_context *at, const vgdl_errands *errands) {
    float before = at->nearest;
    for (int32_t i = 0; i < errands->count; i++) {
        find_nearest(at, &errands->items[i]);
    }
    return at->nearest < before;
}

/* ---- Deliveries ---- */

static float straight_to_places(const vgdl_heuristic_context *at, const vgdl_delivery *delivery,
                                vgdl_point from) {
    const vgdl_guide *guide = at->guide;
    float min = guide->stage;
    for (int32_t type = 0; type < guide->lore.description->type_count; type++) {
        int32_t count = vgdl_type_set_has(&delivery->places, type)
                            ? vgdl_read_corners(guide, at->state, type, guide->places)
                            : 0;
        for (int32_t i = 0; i < count; i++) {
            min = fminf(min, vgdl_cells_between(at, from, guide->places[i]));
        }
    }
    return min;
}

static float delivery_cost(const vgdl_heuristic_context *at, const vgdl_delivery *delivery) {
    vgdl_guide *guide = at->guide;
    const uint16_t *map = delivery->pushed && guide->uses_maps
                              ? vgdl_atlas_pushes_for(&guide->atlas, delivery, at->meter)
                              : NULL;
    int32_t count = vgdl_read_corners(guide, at->state, delivery->cargo, guide->corners);
    float stuck = stuck_units * guide->unit;
    float total = 0;
    float min = stuck;
    for (int32_t i = 0; i < (map ? count : vgdl_min(count, MAX_CANDIDATES)); i++) {
        float cost =
            map ? push_cost * map_value(map, vgdl_atlas_cell(&guide->atlas, guide->corners[i]))
                : herding_cost * straight_to_places(at, delivery, guide->corners[i]);
        cost = cost == INFINITY ? stuck : delivery->due ? cost : 0;
        total += cost;
        min = fminf(min, cost);
    }
    return delivery->all ? total : min;
}

/* ---- The whole ---- */

static float deliveries_cost(const vgdl_heuristic_context *at, const vgdl_tasks *tasks) {
    float cost = 0;
    for (int32_t i = 0; i < tasks->delivery_count; i++) {
        cost += delivery_cost(at, &tasks->deliveries[i]);
    }
    return cost;
}

/* Any one detour may be the right one, and none can be blamed for being impossible. */
static float detour_cost(vgdl_heuristic_context *at, const vgdl_tasks *detours,
                         float longest_walk) {
    float stage = at->guide->stage;
    float min = detours->delivery_count > 0 ? stage : 0;
    for (int32_t i = 0; i < detours->delivery_count; i++) {
        if (detours->deliveries[i].due) {
            min = fminf(min, delivery_cost(at, &detours->deliveries[i]));
        }
    }
    at->nearest = longest_walk;
    return reaches_any(at, &detours->errands) ? min + at->nearest : 2 * stage;
}

/* Counts what must be removed but has been walled off from the nearest errand. */
static float count_cut_off(const vgdl_heuristic_context *at, const vgdl_agenda *agenda) {
    vgdl_guide *guide = at->guide;
    const uint16_t *map = at->walks && guide->atlas.legend->barriers.count > 0
                              ? vgdl_atlas_walks_to(&guide->atlas, at->target, at->meter)
                              : NULL;
    int32_t cut_off = 0;
    for (int32_t i = 0; map && i < agenda->tasks.errands.count; i++) {
        const vgdl_errand *errand = &agenda->tasks.errands.items[i];
        bool all = errand->range == 0 && vgdl_type_set_has(&agenda->to_vanish, errand->type);
        for (int32_t k = all ? vgdl_read_corners(guide, at->state, errand->type, guide->corners)
                             : 0;
             k > 0; k--) {
            cut_off +=
                map[vgdl_atlas_cell(&guide->atlas, guide->corners[k - 1])] == VGDL_UNREACHABLE;
        }
    }
    return (float)cut_off;
}

float vgdl_tasks_cost(vgdl_heuristic_context *at, const vgdl_agenda *agenda) {
    const vgdl_errands *errands = &agenda->tasks.errands;
    float stage = at->guide->stage;
    float longest_walk = at->walks && at->guide->atlas.legend->has_locks ? VGDL_LOCKED : INFINITY;
    float cost = deliveries_cost(at, &agenda->tasks);
    for (int32_t i = 0; i < errands->count; i++) {
        cost -= aim_of(at, &errands->items[i]);
    }
    if (agenda->idle && at->guide->haven >= 0) {
        const vgdl_lore *lore = &at->guide->lore;
        int32_t haven = at->guide->haven;
        consider(at,
                 (vgdl_point){haven % lore->width * lore->block, haven / lore->width * lore->block},
                 0);
        if (at->nearest < INFINITY) {
            return cost + haven_pull * at->nearest;
        }
    }
    if (errands->count == 0) {
        return agenda->idle ? cost : cost + detour_cost(at, &agenda->detours, longest_walk);
    }
    if (reaches_any(at, errands) && at->nearest < longest_walk) {
        return cost + at->nearest + stuck_units * at->guide->unit * count_cut_off(at, agenda);
    }
    float locks = at->nearest < INFINITY ? floorf(at->nearest / VGDL_LOCKED) : UNKNOWN_LOCKS;

    at->target = -1;
    cost += stage * (1 + lock_stages * locks) + detour_cost(at, &agenda->detours, longest_walk);
    if (at->target < 0) {
        at->walks = false;
        at->nearest = INFINITY;
        cost += reaches_any(at, errands) ? at->nearest : 0;
    }
    return cost;
}

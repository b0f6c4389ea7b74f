#include "agents/champion/distance_cache.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "support/random.h"

#include <assert.h>
#include <string.h>

enum {
    MAP_BYTES = 8 << 20,
    MAX_SLOTS = 2048,
    PUSH_MAP_WEIGHT = 4, /* in walking maps */
    CELLS_A_STEP = 32    /* making a map costs as much as an engine step for so many cells */
};

bool vgdl_distance_cache_create(vgdl_distance_cache *cache, const vgdl_rule_model *rules,
                                const vgdl_state *state) {
    size_t area = (size_t)rules->width * (size_t)rules->height;
    size_t slots = MAP_BYTES / sizeof(*cache->maps) / area;
    cache->rules = rules;
    cache->area = area;
    cache->slot_count = slots < MAX_SLOTS ? slots : MAX_SLOTS;
    cache->snapshot_state = vgdl_state_clone(state);
    cache->snapshot = 1;
    cache->keys = vgdl_allocate(cache->slot_count, sizeof(*cache->keys));
    cache->maps = vgdl_reallocate(NULL, cache->slot_count * area, sizeof(*cache->maps));
    cache->corners = vgdl_reallocate(NULL, area, sizeof(*cache->corners));
    return vgdl_cost_grid_create(&cache->terrain, rules->width, rules->height) &&
           cache->snapshot_state && cache->keys && cache->maps && cache->corners &&
           vgdl_push_map_create(&cache->push_map, rules->width, rules->height);
}

void vgdl_distance_cache_clear(vgdl_distance_cache *cache) {
    vgdl_cost_grid_clear(&cache->terrain);
    vgdl_state_free(cache->snapshot_state);
    vgdl_free(cache->keys);
    vgdl_free(cache->maps);
    vgdl_free(cache->corners);
    vgdl_push_map_clear(&cache->push_map);
    *cache = (vgdl_distance_cache){0};
}

int32_t vgdl_distance_cache_cell(const vgdl_distance_cache *cache, vgdl_point corner) {
    const vgdl_rule_model *rules = cache->rules;
    int32_t x = vgdl_clamp(corner.x, 0, (rules->width - 1) * rules->block) + rules->block / 2;
    int32_t y = vgdl_clamp(corner.y, 0, (rules->height - 1) * rules->block) + rules->block / 2;
    return y / rules->block * rules->width + x / rules->block;
}

static int32_t read_corners(vgdl_distance_cache *cache, const vgdl_state *state, int32_t type) {
    return vgdl_state_positions(state, type, cache->corners, (int32_t)cache->area);
}

/* A sum, so that the order of the sprites does not matter. The factor is odd, and so loses no
 * bits. */
static uint64_t key_of_places(vgdl_distance_cache *cache, const vgdl_state *state, int32_t type) {
    uint64_t key = 0;
    for (int32_t i = read_corners(cache, state, type) - 1; i >= 0; i--) {
        vgdl_point corner = cache->corners[i];
        key += vgdl_mix((uint64_t)(uint32_t)corner.x << 32 | (uint32_t)corner.y) | 1;
    }
    return key * (2 * (uint64_t)type + 1);
}

static uint64_t key_of_types(vgdl_distance_cache *cache, const vgdl_state *state,
                             const vgdl_types *types) {
    uint64_t key = 0;
    for (int32_t i = 0; i < types->count; i++) {
        key += key_of_places(cache, state, types->items[i]);
    }
    return key;
}

void vgdl_distance_cache_snapshot(vgdl_distance_cache *cache, const vgdl_state *state) {
    vgdl_state_copy(cache->snapshot_state, state);
    cache->snapshot++;
}

void vgdl_distance_cache_select(vgdl_distance_cache *cache, vgdl_move_costs *move_costs,
                                const vgdl_state *state) {
    if (move_costs->snapshot != cache->snapshot) {
        move_costs->snapshot = cache->snapshot;
        move_costs->soft_key =
            key_of_types(cache, cache->snapshot_state, &move_costs->soft_obstacles);
    }
    cache->move_costs = move_costs;
    cache->state = state;
    cache->view = vgdl_mix(move_costs->key + move_costs->soft_key +
                           key_of_types(cache, state, &move_costs->barriers)) |
                  1;
}

static bool charge(const vgdl_distance_cache *cache, int64_t maps, vgdl_meter *meter) {
    return vgdl_meter_take(meter, 1 + maps * (int64_t)cache->area / CELLS_A_STEP);
}

/* ---- Walking ---- */

/* Joins each of the `count` entries in `corners` to each exit. */
static void add_teleports(vgdl_distance_cache *cache, int32_t count, int32_t exit) {
    vgdl_cost_grid *terrain = &cache->terrain;
    vgdl_sprite sprite;
    for (int32_t at = 0; exit >= 0 && vgdl_state_next_sprite(cache->state, exit, &at, &sprite);) {
        for (int32_t i = 0; i < count && terrain->teleport_count < VGDL_MAX_TELEPORTS; i++) {
            cache->teleports[terrain->teleport_count++] = (vgdl_teleport){
                .from = vgdl_distance_cache_cell(cache, cache->corners[i]),
                .to = vgdl_distance_cache_cell(cache, (vgdl_point){sprite.x, sprite.y}),
            };
        }
    }
}

static void paint_types(vgdl_distance_cache *cache, const vgdl_state *state,
                        const vgdl_types *types) {
    const vgdl_analysis *analysis = cache->rules->analysis;
    for (int32_t i = 0; i < types->count; i++) {
        int32_t type = types->items[i];
        int32_t count = read_corners(cache, state, type);
        uint8_t cost = cache->move_costs->costs[type];
        for (int32_t k = 0; k < count; k++) {
            uint8_t *painted =
                &cache->terrain.costs[vgdl_distance_cache_cell(cache, cache->corners[k])];
            if (*painted != VGDL_IMPASSABLE && (cost == VGDL_IMPASSABLE || cost > *painted)) {
                *painted = cost;
            }
        }
        if (vgdl_contact_of(analysis, cache->move_costs->form, type)->may & VGDL_TOUCH_TELEPORTED) {
            add_teleports(cache, count, analysis->types[type].exit);
        }
    }
}

static void paint(vgdl_distance_cache *cache) {
    const vgdl_move_costs *move_costs = cache->move_costs;
    cache->painted = cache->view;
    cache->terrain.teleports = cache->teleports;
    cache->terrain.teleport_count = 0;
    cache->terrain.wraps =
        vgdl_edge_contact(cache->rules->analysis, move_costs->form)->may & VGDL_TOUCH_TELEPORTED;
    memset(cache->terrain.costs, 1, cache->area);
    paint_types(cache, cache->state, &move_costs->fixed);
    paint_types(cache, cache->state, &move_costs->barriers);
    paint_types(cache, cache->snapshot_state, &move_costs->soft_obstacles);
}

const uint16_t *vgdl_distance_cache_walks_to(vgdl_distance_cache *cache, int32_t cell,
                                             vgdl_meter *meter) {
    assert(cache->move_costs && cell >= 0 && (size_t)cell < cache->area);

    /* The maps of one view lie side by side, so they do not evict each other. */
    uint64_t key = cache->view + (uint64_t)cell;
    size_t slot = key % cache->slot_count;
    uint16_t *map = cache->maps + slot * cache->area;
    if (cache->keys[slot] != key) {
        if (!charge(cache, 1, meter)) {
            return NULL;
        }
        if (cache->painted != cache->view) {
            paint(cache);
        }
        vgdl_distances_to(&cache->terrain, &cell, 1, map);
        cache->keys[slot] = key;
    }
    return map;
}

/* ---- Pushing ---- */

/* Only what never changes blocks, so a cell with no distance is dead for good. */
static uint8_t marks_of(const vgdl_distance_cache *cache, const vgdl_delivery *delivery,
                        int32_t type) {
    const vgdl_rule_model *rules = cache->rules;
    uint8_t marks = vgdl_type_set_has(&delivery->places, type) ? VGDL_PUSH_GOAL : 0;
    if (!vgdl_level_type_is_fixed(rules->level, type)) {
        return marks;
    }
    const vgdl_contact *contact = vgdl_contact_of(rules->analysis, delivery->cargo, type);
    if (contact->always & (VGDL_TOUCH_BLOCKED | VGDL_TOUCH_KILLED) ||
        vgdl_type_set_has(&rules->losing, contact->becomes)) {
        marks |= VGDL_PUSH_STOPS_BOX;
    }
    return cache->move_costs->costs[type] == VGDL_IMPASSABLE ? marks | VGDL_PUSH_STOPS_PUSHER
                                                             : marks;
}

static void count_pushes(vgdl_distance_cache *cache, const vgdl_delivery *delivery, uint16_t *map) {
    const vgdl_rule_model *rules = cache->rules;
    vgdl_push_map *push_map = &cache->push_map;
    vgdl_push_map_reset(push_map);
    push_map->goes_round = !cache->move_costs->has_shortcuts;
    push_map->wraps =
        vgdl_edge_contact(rules->analysis, delivery->cargo)->may & VGDL_TOUCH_TELEPORTED;
    for (int32_t type = 0; type < rules->description->type_count; type++) {
        uint8_t marks = marks_of(cache, delivery, type);
        for (int32_t i = marks ? read_corners(cache, cache->state, type) : 0; i > 0; i--) {
            push_map->marks[vgdl_distance_cache_cell(cache, cache->corners[i - 1])] |= marks;
        }
    }
    vgdl_push_distances(push_map, map);
}

const uint16_t *vgdl_distance_cache_pushes_for(vgdl_distance_cache *cache,
                                               const vgdl_delivery *delivery, vgdl_meter *meter) {
    uint64_t key = vgdl_derive_seed((uint64_t)delivery->cargo, (uint64_t)cache->move_costs->form);
    for (int32_t type = 0; type < cache->rules->description->type_count; type++) {
        if (vgdl_type_set_has(&delivery->places, type)) {
            key += key_of_places(cache, cache->state, type);
        }
    }
    size_t slot = key % cache->slot_count;
    uint16_t *map = cache->maps + slot * cache->area;
    if (cache->keys[slot] != key) {
        if (!charge(cache, PUSH_MAP_WEIGHT, meter)) {
            return NULL;
        }
        count_pushes(cache, delivery, map);
        cache->keys[slot] = key;
    }
    return map;
}

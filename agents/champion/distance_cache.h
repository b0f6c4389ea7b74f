/* Cached distance maps: how far the avatar must walk, or a pushable sprite be pushed.
 *
 * The cache is direct-mapped, and a map's key is a hash of all that the map depends on. So nothing
 * is ever invalidated: a changed level asks for other keys. */
#ifndef VGDL_AGENTS_CHAMPION_DISTANCE_CACHE_H
#define VGDL_AGENTS_CHAMPION_DISTANCE_CACHE_H

#include "agents/budget.h"
#include "agents/champion/relaxed_plan.h"
#include "agents/search/push_map.h"

/* What it costs to walk onto each type, in one abstract state.
 *
 * Barriers are read from each state, so opening a door changes the maps. Soft obstacles (what can
 * be dug at will, or drifts) change too often for that, and are read from the state where a search
 * began. */
typedef struct vgdl_move_costs {
    int32_t form;
    uint8_t costs[VGDL_MAX_TYPES];
    vgdl_types fixed, barriers, soft_obstacles;
    uint64_t key;      /* of all the above */
    uint64_t soft_key; /* of their places, as of `snapshot` */
    uint32_t snapshot;
    bool has_locks;
    bool has_shortcuts; /* teleports or wrapping edges */
} vgdl_move_costs;

void vgdl_move_costs_make(vgdl_move_costs *move_costs, const vgdl_rule_model *rules,
                          const vgdl_abstract_state *abstract,
                          const vgdl_relaxed_plan *relaxed_plan);

enum {
    VGDL_MAX_TELEPORTS = 256,
    VGDL_LOCKED = UINT8_MAX /* the cost of a lock: a walk's length over this counts its locks */
};

typedef struct vgdl_distance_cache {
    const vgdl_rule_model *rules;
    size_t area;
    vgdl_cost_grid terrain;
    vgdl_teleport teleports[VGDL_MAX_TELEPORTS];
    uint64_t painted; /* the key of what `terrain` shows */

    vgdl_state *snapshot_state;
    uint32_t snapshot;

    const vgdl_move_costs *move_costs; /* these three are the current view */
    const vgdl_state *state;
    uint64_t view;

    uint64_t *keys; /* of the map in each slot; a key has one slot, and evicts what is there */
    uint16_t *maps;
    size_t slot_count;
    vgdl_point *corners; /* scratch */
    vgdl_push_map push_map;
} vgdl_distance_cache;

/* `cache` starts as {0}. False without memory; clear it either way. */
bool vgdl_distance_cache_create(vgdl_distance_cache *cache, const vgdl_rule_model *rules,
                                const vgdl_state *state);
void vgdl_distance_cache_clear(vgdl_distance_cache *cache);

/* Takes the soft obstacles from this state from now on. */
void vgdl_distance_cache_snapshot(vgdl_distance_cache *cache, const vgdl_state *state);

/* Makes the next two answer for this state. */
void vgdl_distance_cache_select(vgdl_distance_cache *cache, vgdl_move_costs *move_costs,
                                const vgdl_state *state);

/* A map is good until the next is asked for. A new one is charged to the meter, and is NULL if the
 * meter refuses. */
const uint16_t *vgdl_distance_cache_walks_to(vgdl_distance_cache *cache, int32_t cell,
                                             vgdl_meter *meter);
const uint16_t *vgdl_distance_cache_pushes_for(vgdl_distance_cache *cache,
                                               const vgdl_delivery *delivery, vgdl_meter *meter);

/* The cell that holds the centre of a sprite of the usual size, or the nearest on the level. */
int32_t vgdl_distance_cache_cell(const vgdl_distance_cache *cache, vgdl_point corner);

#endif

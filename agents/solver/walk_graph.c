#include "agents/solver/walk_graph.h"

#include "support/memory.h"

#include <assert.h>
#include <string.h>

enum {
    DIRECTIONS = 4,
    EXITS = -1 /* as the pose that a step leads to */
};

void vgdl_walk_graph_start(vgdl_walk_graph *graph, const vgdl_level *level, int32_t player) {
    const vgdl_grid *grid = vgdl_level_grid(level);
    graph->player = player;
    graph->width = grid->width;
    graph->area = grid->width * grid->height;
    graph->map_count = 0;
    graph->depth_count = 0;
    graph->failed = false;
    vgdl_hash_table_reset(&graph->worlds);
}

void vgdl_walk_graph_clear(vgdl_walk_graph *graph) {
    for (int32_t i = 0; i < VGDL_MAX_WALKER_TYPES; i++) {
        vgdl_free(graph->maps[i].passages);
        vgdl_free(graph->maps[i].slots);
    }
    vgdl_hash_table_clear(&graph->worlds);
    vgdl_free(graph->depths);
    vgdl_free(graph->passages);
    vgdl_free(graph->neighbours);
    vgdl_free(graph->queue);
    vgdl_free(graph->came_from);
    vgdl_free(graph->exits);
    *graph = (vgdl_walk_graph){0};
}

size_t vgdl_walk_graph_bytes(const vgdl_walk_graph *graph) {
    return graph->depth_count * sizeof *graph->depths +
           graph->worlds.count * VGDL_HASH_TABLE_ENTRY_BYTES;
}

static bool list_neighbours(vgdl_walk_graph *graph) {
    size_t poses = (size_t)graph->area * DIRECTIONS;
    if (!VGDL_RESERVE(graph->neighbours, graph->neighbour_capacity, poses) ||
        !VGDL_RESERVE(graph->queue, graph->queue_capacity, poses) ||
        !VGDL_RESERVE(graph->came_from, graph->came_capacity, poses) ||
        !VGDL_RESERVE(graph->exits, graph->exit_capacity, poses * VGDL_ACTION_COUNT) ||
        !VGDL_RESERVE(graph->passages, graph->passage_capacity, (size_t)graph->area)) {
        return false;
    }
    for (int32_t first = 0; first < graph->area; first += graph->width) {
        for (int32_t cell = first; cell < first + graph->width; cell++) {
            int32_t *beside = &graph->neighbours[cell * DIRECTIONS];
            beside[VGDL_DIRECTION_UP] = first > 0 ? cell - graph->width : -1;
            beside[VGDL_DIRECTION_LEFT] = cell > first ? cell - 1 : -1;
            beside[VGDL_DIRECTION_DOWN] =
                first + graph->width < graph->area ? cell + graph->width : -1;
            beside[VGDL_DIRECTION_RIGHT] = cell + 1 < first + graph->width ? cell + 1 : -1;
        }
    }
    return true;
}

static bool make_map(vgdl_walk_graph *graph, vgdl_walk_map *map, const vgdl_state *state,
                     const vgdl_walker_pose *walker) {
    size_t area = (size_t)graph->area;
    if ((graph->map_count == 0 && !list_neighbours(graph)) ||
        !VGDL_RESERVE(map->passages, map->passage_capacity, area) ||
        !VGDL_RESERVE(map->slots, map->slot_capacity, area)) {
        return false;
    }
    map->walker = *walker;
    memset(map->passages, VGDL_PASSAGE_FREE, area);
    vgdl_passages_for(vgdl_state_level(state), walker->type, map->by_type);
    vgdl_mark_passages(state, graph->player, map->by_type, true, map->passages);
    int32_t slots = 0;
    for (size_t cell = 0; cell < area; cell++) {
        map->slots[cell] = map->passages[cell] == VGDL_PASSAGE_BLOCKED ? -1 : slots++;
    }
    map->pose_count = walker->faces ? slots * DIRECTIONS : slots;
    return true;
}

const vgdl_walk_map *vgdl_walk_map_for(vgdl_walk_graph *graph, const vgdl_state *state,
                                       const vgdl_walker_pose *walker) {
    vgdl_walk_map *map = graph->maps;
    const vgdl_walk_map *end = map + graph->map_count;
    while (map < end &&
           (map->walker.type != walker->type || map->walker.turns_first != walker->turns_first)) {
        map++;
    }
    if (map == end) {
        if (graph->map_count == VGDL_MAX_WALKER_TYPES) {
            return NULL;
        }
        if (!make_map(graph, map, state, walker)) {
            graph->failed = true;
            return NULL;
        }
        graph->map_count++;
    }
    return map->slots[walker->cell] >= 0 ? map : NULL;
}

int32_t vgdl_walk_world(vgdl_walk_graph *graph, const vgdl_walk_map *map, uint64_t hash, bool add) {
    int32_t *place = vgdl_hash_table_at(&graph->worlds, hash);
    size_t needed = graph->depth_count + (size_t)map->pose_count;
    if (place && *place == 0 && add) {
        if (needed < INT32_MAX && VGDL_RESERVE(graph->depths, graph->depth_capacity, needed)) {
            memset(graph->depths + graph->depth_count, UINT8_MAX,
                   (size_t)map->pose_count * sizeof *graph->depths);
            *place = (int32_t)graph->depth_count + 1;
            graph->depth_count = needed;
        } else {
            place = NULL;
        }
    }
    graph->failed |= !place;
    return place ? *place - 1 : VGDL_NO_WORLD;
}

static inline int32_t slot_of(const vgdl_walk_map *map, int32_t pose) {
    int32_t slot = map->slots[pose / DIRECTIONS];
    assert(slot >= 0);
    return map->walker.faces ? slot * DIRECTIONS + pose % DIRECTIONS : slot;
}

bool vgdl_walk_dominates(const vgdl_walk_graph *graph, const vgdl_walk_map *map, int32_t world,
                         const vgdl_walker_pose *walker, int32_t depth) {
    return world != VGDL_NO_WORLD && map->slots[walker->cell] >= 0 &&
           graph->depths[world + slot_of(map, vgdl_pose_of(walker))] <= depth;
}

static void mark_world(vgdl_walk_graph *graph, const vgdl_walk_map *map, const vgdl_state *state) {
    memcpy(graph->passages, map->passages, (size_t)graph->area);
    vgdl_mark_passages(state, graph->player, map->by_type, false, graph->passages);
}

/* The pose after an action, or EXITS. */
static inline int32_t pose_after(const vgdl_walk_graph *graph, const vgdl_walk_map *map,
                                 int32_t pose, vgdl_action action) {
    if (action == VGDL_ACTION_USE || action == VGDL_ACTION_NIL) {
        return action == VGDL_ACTION_USE ? EXITS : pose;
    }
    int32_t direction = (int32_t)action - VGDL_ACTION_UP;
    int32_t here = pose & -DIRECTIONS;
    int32_t heading = map->walker.faces ? direction : 0;
    if (map->walker.turns_first && pose - here != direction) {
        return here + heading;
    }
    int32_t cell = graph->neighbours[here + direction];
    if (cell < 0 || graph->passages[cell] == VGDL_PASSAGE_EVENT) {
        return EXITS;
    }
    return (graph->passages[cell] == VGDL_PASSAGE_FREE ? cell * DIRECTIONS : here) + heading;
}

bool vgdl_walk_flood(vgdl_walk_graph *graph, const vgdl_walk_map *map, int32_t world,
                     const vgdl_state *state, const vgdl_walker_pose *walker, int32_t depth,
                     int32_t max_depth) {
    const vgdl_actions *actions = vgdl_state_actions(state, graph->player);
    uint16_t *depths = graph->depths + world;
    bool cut = false;
    int32_t count = 1;
    mark_world(graph, map, state);
    graph->exit_count = 0;
    graph->queue[0] = vgdl_pose_of(walker);
    depths[slot_of(map, graph->queue[0])] = (uint16_t)depth;
    for (int32_t at = 0; at < count; at++) {
        int32_t pose = graph->queue[at];
        uint16_t here = depths[slot_of(map, pose)];
        for (int32_t i = 0; i < actions->count; i++) {
            int32_t next = pose_after(graph, map, pose, actions->items[i]);
            if (next == EXITS) {
                graph->exits[graph->exit_count++] =
                    (vgdl_walk_exit){pose, here, (uint8_t)actions->items[i]};
            } else if (depths[slot_of(map, next)] > here + 1) {
                if (here >= max_depth) {
                    cut = true;
                    continue;
                }
                depths[slot_of(map, next)] = (uint16_t)(here + 1);
                graph->queue[count++] = next;
            }
        }
    }
    return cut;
}

void vgdl_walk_path(vgdl_walk_graph *graph, const vgdl_state *state, int32_t pose, int32_t length,
                    vgdl_action *actions) {
    const vgdl_actions *choices = vgdl_state_actions(state, graph->player);
    vgdl_walker_pose walker = {0};
    vgdl_find_walker(state, graph->player, &walker);
    const vgdl_walk_map *map = vgdl_walk_map_for(graph, state, &walker);
    mark_world(graph, map, state);
    /* An entry is a pose and the action that left it. */
    int32_t *came_from = graph->came_from;
    memset(came_from, -1, (size_t)graph->area * DIRECTIONS * sizeof *came_from);
    graph->queue[0] = vgdl_pose_of(&walker);
    came_from[graph->queue[0]] = 0;
    for (int32_t at = 0, count = 1; came_from[pose] < 0 && at < count; at++) {
        for (int32_t i = 0; i < choices->count; i++) {
            int32_t next = pose_after(graph, map, graph->queue[at], choices->items[i]);
            if (next != EXITS && came_from[next] < 0) {
                came_from[next] = graph->queue[at] * VGDL_ACTION_COUNT + (int32_t)choices->items[i];
                graph->queue[count++] = next;
            }
        }
    }
    while (length > 0) {
        actions[--length] = (vgdl_action)(came_from[pose] % VGDL_ACTION_COUNT);
        pose = came_from[pose] / VGDL_ACTION_COUNT;
    }
    assert(pose == graph->queue[0]);
}

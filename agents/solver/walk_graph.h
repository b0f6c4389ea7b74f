/* Walks through a level at rest, as single moves of the shortest-win search.
 *
 * A *world* is a state without its walker's pose. Each world that the search has entered keeps the
 * earliest tick at which each pose is reached in it.
 *
 * Invariant: no pose's tick is more than 1 above a neighbour's, up to the last tick that a flood
 * was asked for. So a flood need only pass through the poses that it improves. */
#ifndef VGDL_AGENTS_SOLVER_WALK_GRAPH_H
#define VGDL_AGENTS_SOLVER_WALK_GRAPH_H

#include "engine/walks.h"
#include "support/hash_table.h"

enum {
    VGDL_MAX_WALKER_TYPES = 8,
    VGDL_NO_POSE = -1,
    VGDL_NO_WORLD = -1
};

/* The fixed terrain as one type of avatar meets it. */
typedef struct vgdl_walk_map {
    vgdl_walker_pose walker; /* but for its place and heading */
    uint8_t by_type[VGDL_MAX_TYPES];
    uint8_t *passages; /* by cell */
    int32_t *slots;    /* by cell: its number among those that are not blocked, or -1 */
    int32_t pose_count;
    size_t passage_capacity, slot_capacity;
} vgdl_walk_map;

/* A step that the graph cannot foresee, and that must be played. */
typedef struct vgdl_walk_exit {
    int32_t pose; /* cell * 4 + heading */
    uint16_t depth;
    uint8_t action;
} vgdl_walk_exit;

/* Starts as {0}, and keeps its memory from search to search. */
typedef struct vgdl_walk_graph {
    int32_t player, width, area;
    vgdl_walk_map maps[VGDL_MAX_WALKER_TYPES];
    int32_t map_count;
    vgdl_hash_table worlds; /* 1 + where a world's depths begin */
    uint16_t *depths;
    uint8_t *passages;   /* of the world in hand */
    int32_t *neighbours; /* by cell and direction; -1 off the level */
    int32_t *queue, *came_from;
    vgdl_walk_exit *exits;
    size_t depth_count, exit_count;
    size_t depth_capacity, passage_capacity, neighbour_capacity, queue_capacity, came_capacity,
        exit_capacity;
    bool failed; /* for want of memory */
} vgdl_walk_graph;

void vgdl_walk_graph_start(vgdl_walk_graph *graph, const vgdl_level *level, int32_t player);
void vgdl_walk_graph_clear(vgdl_walk_graph *graph);
size_t vgdl_walk_graph_bytes(const vgdl_walk_graph *graph);

/* NULL if the walker stands in a wall, or the graph has no room for its type. */
const vgdl_walk_map *vgdl_walk_map_for(vgdl_walk_graph *graph, const vgdl_state *state,
                                       const vgdl_walker_pose *walker);

/* Where the world's depths begin; VGDL_NO_WORLD if it is new and `add` is false. */
int32_t vgdl_walk_world(vgdl_walk_graph *graph, const vgdl_walk_map *map, uint64_t hash, bool add);

/* Whether the world's pose has been reached by `depth`. */
bool vgdl_walk_dominates(const vgdl_walk_graph *graph, const vgdl_walk_map *map, int32_t world,
                         const vgdl_walker_pose *walker, int32_t depth);

/* Walks on from the state's pose, no deeper than `max_depth`, and lists in `exits` the steps out of
 * the poses that it improved. Says whether that depth cut it short. */
bool vgdl_walk_flood(vgdl_walk_graph *graph, const vgdl_walk_map *map, int32_t world,
                     const vgdl_state *state, const vgdl_walker_pose *walker, int32_t depth,
                     int32_t max_depth);

/* Writes the `length` actions of a shortest walk from the state's pose to `pose`. */
void vgdl_walk_path(vgdl_walk_graph *graph, const vgdl_state *state, int32_t pose, int32_t length,
                    vgdl_action *actions);

static inline int32_t vgdl_pose_of(const vgdl_walker_pose *walker) {
    return walker->cell * 4 + (int32_t)walker->heading;
}

#endif

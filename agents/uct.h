/* What the tree searches share: a pool of nodes, and the exploration term of UCB1. */
#ifndef VGDL_AGENTS_UCT_H
#define VGDL_AGENTS_UCT_H

#include <vgdl/base.h>

#include <math.h>

/* Nodes of one size, known by number. Node 0 is the root, so 0 also stands for "no child".
 * Starts as {.node_size = ...}. It grows as needed and is reused from move to move. */
typedef struct vgdl_node_pool {
    void *nodes;
    size_t node_size, count, capacity;
} vgdl_node_pool;

/* The slow path of vgdl_node_pool_has_room. */
bool vgdl_node_pool_grow(vgdl_node_pool *pool);
void vgdl_node_pool_clear(vgdl_node_pool *pool);

/* Makes sure of room for one more node, which may move them all. False at the bound on a tree's
 * size, or without memory: the search then goes on with the tree that it has. */
static inline bool vgdl_node_pool_has_room(vgdl_node_pool *pool) {
    return pool->count < pool->capacity || vgdl_node_pool_grow(pool);
}

/* The number of a new node, which is not initialised. There must be room. */
static inline uint32_t vgdl_node_pool_add(vgdl_node_pool *pool) {
    return (uint32_t)pool->count++;
}

enum {
    VGDL_EXPLORATION_TABLE = 512
};

/* UCB1 adds c * sqrt(ln(N + 1) / n) to a child with n of its parent's N visits. This is the
 * parent's part, c * sqrt(ln(N + 1)). */
typedef struct vgdl_exploration {
    float small[VGDL_EXPLORATION_TABLE];
    float c;
} vgdl_exploration;

void vgdl_exploration_start(vgdl_exploration *exploration, double c);

static inline float vgdl_exploration_at(const vgdl_exploration *exploration, uint32_t visits) {
    return visits < VGDL_EXPLORATION_TABLE ? exploration->small[visits]
                                           : exploration->c * sqrtf(logf((float)visits + 1));
}

/* The child's part, to be kept with its visit count. */
static inline float vgdl_uncertainty(uint32_t visits) {
    return 1 / sqrtf((float)visits);
}

#endif

#include "agents/uct.h"

#include "support/memory.h"

enum {
    FIRST_NODES = 1024,
    MAX_BYTES = 64 << 20
};

bool vgdl_node_pool_grow(vgdl_node_pool *pool) {
    size_t capacity = pool->capacity > 0 ? pool->capacity * 2 : FIRST_NODES;
    if (capacity * pool->node_size > MAX_BYTES) {
        return false;
    }
    void *nodes = vgdl_reallocate(pool->nodes, capacity, pool->node_size);
    if (!nodes) {
        return false;
    }
    pool->nodes = nodes;
    pool->capacity = capacity;
    return true;
}

void vgdl_node_pool_clear(vgdl_node_pool *pool) {
    vgdl_free(pool->nodes);
    *pool = (vgdl_node_pool){.node_size = pool->node_size};
}

void vgdl_exploration_start(vgdl_exploration *exploration, double c) {
    exploration->c = (float)c;
    for (int32_t visits = 0; visits < VGDL_EXPLORATION_TABLE; visits++) {
        exploration->small[visits] = exploration->c * sqrtf(logf((float)visits + 1));
    }
}

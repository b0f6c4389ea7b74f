/* A priority queue for the searches of the tile domains. */
#ifndef VGDL_GENERATORS_TILES_HEAP_H
#define VGDL_GENERATORS_TILES_HEAP_H

#include <vgdl/base.h>

/* The least cost leaves first, and among equals the least order. */
typedef struct vgdl_tile_heap_item {
    double cost;
    int64_t order;
} vgdl_tile_heap_item;

/* Starts as {0}; release `items` with vgdl_free. */
typedef struct vgdl_tile_heap {
    vgdl_tile_heap_item *items;
    size_t count, capacity;
} vgdl_tile_heap;

/* False without memory. */
bool vgdl_tile_heap_push(vgdl_tile_heap *heap, double cost, int64_t order);
vgdl_tile_heap_item vgdl_tile_heap_pop(vgdl_tile_heap *heap);

#endif

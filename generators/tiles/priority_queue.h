/* A priority queue for the searches of the tile domains, whose costs need all of a double. */
#ifndef VGDL_GENERATORS_TILES_PRIORITY_QUEUE_H
#define VGDL_GENERATORS_TILES_PRIORITY_QUEUE_H

#include <vgdl/base.h>

/* The lowest cost leaves first, and among equals the lowest order. */
typedef struct vgdl_queue_item {
    double cost;
    int64_t order;
} vgdl_queue_item;

/* Starts as {0}; release `items` with vgdl_free. */
typedef struct vgdl_priority_queue {
    vgdl_queue_item *items;
    size_t count, capacity;
} vgdl_priority_queue;

/* False without memory. */
bool vgdl_priority_queue_push(vgdl_priority_queue *queue, double cost, int64_t order);
vgdl_queue_item vgdl_priority_queue_pop(vgdl_priority_queue *queue);

#endif

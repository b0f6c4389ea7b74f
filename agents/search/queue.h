/* A priority queue of numbers. The lowest priority comes first, and of equals the lowest number. */
#ifndef VGDL_AGENTS_SEARCH_QUEUE_H
#define VGDL_AGENTS_SEARCH_QUEUE_H

#include <vgdl/base.h>

/* Starts as {0}. Setting `count` to 0 empties it. */
typedef struct vgdl_queue {
    uint64_t *heap; /* a priority's ordered bits above its item */
    size_t count, capacity;
    size_t max; /* the owner may say how many items there will be at most */
} vgdl_queue;

/* The item is not negative. False without memory. */
bool vgdl_queue_push(vgdl_queue *queue, float priority, int32_t item);

/* -1 if the queue is empty. */
int32_t vgdl_queue_pop(vgdl_queue *queue);

void vgdl_queue_clear(vgdl_queue *queue);

#endif

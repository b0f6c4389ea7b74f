/* A priority queue of node numbers. The lowest priority comes first, and of equals the lowest
 * number. An entry is packed into 8 bytes, since a search holds millions within its memory
 * bound. */
#ifndef VGDL_AGENTS_SEARCH_OPEN_LIST_H
#define VGDL_AGENTS_SEARCH_OPEN_LIST_H

#include <vgdl/base.h>

/* Starts as {0}. Setting `count` to 0 empties it. */
typedef struct vgdl_open_list {
    uint64_t *heap; /* a priority's ordered bits above its item */
    size_t count, capacity;
    size_t max; /* the owner may say how many items there will be at most */
} vgdl_open_list;

/* The item is not negative. False without memory. */
bool vgdl_open_list_push(vgdl_open_list *list, float priority, int32_t item);

/* The lowest priority, of a list that is not empty. */
float vgdl_open_list_min(const vgdl_open_list *list);

/* -1 if the queue is empty. */
int32_t vgdl_open_list_pop(vgdl_open_list *list);

void vgdl_open_list_clear(vgdl_open_list *list);

#endif

/* Saved states in a bounded ring of bytes: when it is full, the oldest are overwritten. */
#ifndef VGDL_AGENTS_SEARCH_STORE_H
#define VGDL_AGENTS_SEARCH_STORE_H

#include <vgdl/engine.h>

/* One more than the number of bytes written before a state; 0 stands for no state. */
typedef uint64_t vgdl_ticket;

/* Starts as {.most_bytes = N}. Setting `written` to 0 empties it and voids every ticket. */
typedef struct vgdl_store {
    size_t max_bytes;
    uint8_t *bytes;
    size_t capacity;
    uint64_t written;
} vgdl_store;

/* 0 if the state is larger than the ring, or without memory. */
vgdl_ticket vgdl_store_save(vgdl_store *store, const vgdl_state *state);

/* False, with `state` untouched, if the saved state is gone. */
bool vgdl_store_restore(const vgdl_store *store, vgdl_ticket ticket, vgdl_state *state);

void vgdl_store_clear(vgdl_store *store);

#endif

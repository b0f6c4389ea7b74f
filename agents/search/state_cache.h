/* Saved states in a bounded ring of bytes: when it is full, the oldest are overwritten.
 *
 * `written` counts every byte ever used or skipped, and a state never wraps round the end of the
 * ring. So a state is intact exactly while it began within the last `max_bytes` of that count. */
#ifndef VGDL_AGENTS_SEARCH_STATE_CACHE_H
#define VGDL_AGENTS_SEARCH_STATE_CACHE_H

#include <vgdl/engine.h>

/* One more than the number of bytes written before a state; 0 stands for no state. */
typedef uint64_t vgdl_state_handle;

/* Starts as {.max_bytes = N}. Setting `written` to 0 empties it and voids every handle. */
typedef struct vgdl_state_cache {
    size_t max_bytes;
    uint8_t *bytes;
    size_t capacity;
    uint64_t written;
} vgdl_state_cache;

/* 0 if the state is larger than the ring, or without memory. */
vgdl_state_handle vgdl_state_cache_save(vgdl_state_cache *cache, const vgdl_state *state);

/* False, with `state` untouched, if the saved state is gone. */
bool vgdl_state_cache_restore(const vgdl_state_cache *cache, vgdl_state_handle handle,
                              vgdl_state *state);

void vgdl_state_cache_clear(vgdl_state_cache *cache);

#endif

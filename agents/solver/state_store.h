/* The states of one search, each kept as the words in which it differs from the first. A step
 * changes few words, so a state of a kilobyte takes about a fifth of that. */
#ifndef VGDL_AGENTS_SOLVER_STATE_STORE_H
#define VGDL_AGENTS_SOLVER_STATE_STORE_H

#include <vgdl/engine.h>

/* Starts as {0}, and keeps its memory from search to search. */
typedef struct vgdl_state_store {
    /* An entry is the state's size in bytes, then for every 64 words a mask of those that differ,
     * followed by them. */
    uint64_t *words;
    size_t count, capacity;
    uint64_t *root;    /* padded with zeros */
    uint64_t *scratch; /* the state that was last loaded */
    size_t root_capacity, scratch_capacity;
    size_t padded; /* how many words of both are in use */
} vgdl_state_store;

/* Each of these gives false without memory. */
bool vgdl_state_store_start(vgdl_state_store *store, const vgdl_state *root);
bool vgdl_state_store_add(vgdl_state_store *store, const vgdl_state *state, uint32_t *entry);

void vgdl_state_store_load(vgdl_state_store *store, uint32_t entry, vgdl_state *state);

/* Restores what was last loaded, more cheaply. */
static inline void vgdl_state_store_reload(const vgdl_state_store *store, vgdl_state *state) {
    vgdl_state_restore(state, store->scratch);
}

void vgdl_state_store_clear(vgdl_state_store *store);

#endif

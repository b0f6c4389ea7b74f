#include "agents/solver/state_store.h"

#include "engine/walks.h"
#include "support/memory.h"

#include <assert.h>
#include <string.h>

enum {
    GROUP = 64
};

static size_t words_of(size_t bytes) {
    assert(bytes % sizeof(uint64_t) == 0);
    return bytes / sizeof(uint64_t);
}

static bool pad_to(vgdl_state_store *store, size_t words) {
    if (words <= store->padded) {
        return true;
    }
    if (!VGDL_RESERVE(store->root, store->root_capacity, words) ||
        !VGDL_RESERVE(store->scratch, store->scratch_capacity, words)) {
        return false;
    }
    memset(store->root + store->padded, 0, (words - store->padded) * sizeof *store->root);
    store->padded = words;
    return true;
}

bool vgdl_state_store_start(vgdl_state_store *store, const vgdl_state *root) {
    store->count = store->padded = 0;
    if (!pad_to(store, words_of(vgdl_state_size(root)))) {
        return false;
    }
    vgdl_state_save(root, store->root);
    return true;
}

bool vgdl_state_store_add(vgdl_state_store *store, const vgdl_state *state, uint32_t *entry) {
    size_t words = words_of(vgdl_state_size(state));
    size_t longest = store->count + words + words / GROUP + 3;
    if (longest > UINT32_MAX || !pad_to(store, words) ||
        !VGDL_RESERVE(store->words, store->capacity, longest)) {
        return false;
    }
    const char *bytes = vgdl_state_bytes(state);
    uint64_t *out = store->words + store->count;
    *entry = (uint32_t)store->count;
    *out++ = words * sizeof(uint64_t);
    for (size_t first = 0; first < words; first += GROUP) {
        size_t count = words - first < GROUP ? words - first : GROUP;
        uint64_t *mask = out++;
        uint64_t bits = 0;
        for (size_t i = 0; i < count; i++) {
            /* Every word is written, and kept only if it differs: a branch would mispredict. */
            memcpy(out, bytes + (first + i) * sizeof *out, sizeof *out);
            uint64_t differs = *out != store->root[first + i];
            bits |= differs << i;
            out += differs;
        }
        *mask = bits;
    }
    store->count = (size_t)(out - store->words);
    return true;
}

void vgdl_state_store_load(vgdl_state_store *store, uint32_t entry, vgdl_state *state) {
    const uint64_t *in = store->words + entry;
    size_t words = words_of(*in++);
    memcpy(store->scratch, store->root, words * sizeof *store->scratch);
    for (size_t first = 0; first < words; first += GROUP) {
        for (uint64_t bits = *in++; bits; bits &= bits - 1) {
            store->scratch[first + (size_t)__builtin_ctzll(bits)] = *in++;
        }
    }
    vgdl_state_restore(state, store->scratch);
}

void vgdl_state_store_clear(vgdl_state_store *store) {
    vgdl_free(store->words);
    vgdl_free(store->root);
    vgdl_free(store->scratch);
    *store = (vgdl_state_store){0};
}

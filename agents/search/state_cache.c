#include "agents/search/state_cache.h"

#include "support/memory.h"

#include <assert.h>

vgdl_state_handle vgdl_state_cache_save(vgdl_state_cache *cache, const vgdl_state *state) {
    size_t size = vgdl_state_size(state);
    if (size > cache->max_bytes) {
        return 0;
    }
    size_t at = cache->written % cache->max_bytes;
    if (at + size > cache->max_bytes) {
        cache->written += cache->max_bytes - at;
        at = 0;
    }
    if (!VGDL_RESERVE_BOUNDED(cache->bytes, cache->capacity, at + size, cache->max_bytes)) {
        return 0;
    }
    assert(at == cache->written % cache->max_bytes && at + size <= cache->max_bytes);
    vgdl_state_save(state, cache->bytes + at);
    vgdl_state_handle handle = cache->written + 1;
    cache->written += size;
    return handle;
}

bool vgdl_state_cache_restore(const vgdl_state_cache *cache, vgdl_state_handle handle,
                              vgdl_state *state) {
    assert(handle <= cache->written);
    if (handle == 0 || cache->written - (handle - 1) > cache->max_bytes) {
        return false;
    }
    vgdl_state_restore(state, cache->bytes + (handle - 1) % cache->max_bytes);
    return true;
}

void vgdl_state_cache_clear(vgdl_state_cache *cache) {
    vgdl_free(cache->bytes);
    *cache = (vgdl_state_cache){.max_bytes = cache->max_bytes};
}

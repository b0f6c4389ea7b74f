#include "agents/search/store.h"

#include "agents/search/room.h"

vgdl_ticket vgdl_store_save(vgdl_store *store, const vgdl_state *state) {
    size_t size = vgdl_state_size(state);
    if (size > store->max_bytes) {
        return 0;
    }
    size_t at = store->written % store->max_bytes;
    if (at + size > store->max_bytes) {
        store->written += store->max_bytes - at;
        at = 0;
    }
    if (!VGDL_MAKE_ROOM(store->bytes, store->capacity, at + size, store->max_bytes)) {
        return 0;
    }
    vgdl_state_save(state, store->bytes + at);
    vgdl_ticket ticket = store->written + 1;
    store->written += size;
    return ticket;
}

bool vgdl_store_restore(const vgdl_store *store, vgdl_ticket ticket, vgdl_state *state) {
    if (ticket == 0 || store->written - (ticket - 1) > store->max_bytes) {
        return false;
    }
    vgdl_state_restore(state, store->bytes + (ticket - 1) % store->max_bytes);
    return true;
}

void vgdl_store_clear(vgdl_store *store) {
    vgdl_free(store->bytes);
    *store = (vgdl_store){.max_bytes = store->max_bytes};
}

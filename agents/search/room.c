#include "agents/search/room.h"

#include <string.h>

enum {
    LARGEST_COPY = 128 << 10
};

bool vgdl_make_room(void *address_of_items, size_t *capacity, size_t needed, size_t most,
                    size_t size) {
    if (needed <= most && needed > LARGEST_COPY / size) {
        void *items;
        memcpy((void *)&items, address_of_items, sizeof(items));
        items = vgdl_reallocate(items, most, size);
        if (items) {
            memcpy(address_of_items, (void *)&items, sizeof(items));
            *capacity = most;
            return true;
        }
    }
    return vgdl_reserve(address_of_items, capacity, needed, size);
}

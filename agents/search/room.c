#include "agents/search/room.h"

#include <string.h>

enum {
    LARGEST_COPY = 128 << 10
};

bool vgdl_make_room(void *address_of_items, size_t *capacity, size_t needed, size_t max,
                    size_t size) {
    if (needed <= max && needed > LARGEST_COPY / size) {
        void *items;
        memcpy((void *)&items, address_of_items, sizeof(items));
        items = vgdl_reallocate(items, max, size);
        if (items) {
            memcpy(address_of_items, (void *)&items, sizeof(items));
            *capacity = max;
            return true;
        }
    }
    return vgdl_reserve(address_of_items, capacity, needed, size);
}

#include "support/memory.h"

#include <stdlib.h>
#include <string.h>

void *vgdl_allocate(size_t count, size_t size) {
    return count == 0 || size == 0 ? calloc(1, 1) : calloc(count, size);
}

void *vgdl_reallocate(void *memory, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes)) {
        return NULL;
    }
    return realloc(memory, bytes == 0 ? 1 : bytes);
}

void vgdl_free(void *memory) {
    free(memory);
}

char *vgdl_copy_span(const char *text, size_t length) {
    char *copy = vgdl_allocate(length + 1, 1);
    if (copy && length > 0) {
        memcpy(copy, text, length);
    }
    return copy;
}

char *vgdl_copy_text(const char *text) {
    return vgdl_copy_span(text, strlen(text));
}

bool vgdl_reserve(void *address_of_items, size_t *capacity, size_t needed, size_t size) {
    if (needed <= *capacity) {
        return true;
    }
    size_t doubled = *capacity < 4 ? 8 : *capacity * 2;
    size_t grown = doubled > needed ? doubled : needed;
    void *items = NULL;
    memcpy(&items, address_of_items, sizeof items);
    items = vgdl_reallocate(items, grown, size);
    if (!items) {
        return false;
    }
    memcpy(address_of_items, &items, sizeof items);
    *capacity = grown;
    return true;
}

bool vgdl_reserve_bounded(void *address_of_items, size_t *capacity, size_t needed, size_t max,
                          size_t size) {
    const size_t largest_copy = 128 << 10; /* bytes */
    if (needed <= max && needed > largest_copy / size) {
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

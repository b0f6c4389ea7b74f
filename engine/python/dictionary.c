#include "engine/python/dictionary.h"

#include <string.h>

enum {
    MIN_SLOTS = 8,
    MAX_SLOTS =
        8 * VGDL_MAX_TYPES, /* it grows to the first power of two above four times its keys */
    HASH_FACTOR = 1000003
};

static uint64_t hash_of(const char *name) {
    uint64_t hash = (uint64_t)(uint8_t)*name << 7;
    for (const char *at = name; *at; at++) {
        hash = hash * HASH_FACTOR ^ (uint8_t)*at;
    }
    return hash ^ strlen(name);
}

/* A slot holds a type's number + 1, or 0. */
static void add(const vgdl_description *description, int16_t *slots, size_t size, int32_t type) {
    uint64_t rest = hash_of(description->types[type].name);
    uint64_t place = rest & (size - 1);
    for (; slots[place & (size - 1)]; rest >>= 5) {
        place = 5 * place + rest + 1;
    }
    slots[place & (size - 1)] = (int16_t)(type + 1);
}

/* Takes the keys out in their order. */
static void drain(int16_t *slots, size_t size, int32_t *types) {
    for (size_t place = 0; place < size; place++) {
        if (slots[place]) {
            *types++ = slots[place] - 1;
            slots[place] = 0;
        }
    }
}

void vgdl_sort_as_dictionary(const vgdl_description *description, int32_t *types, int32_t count) {
    int16_t slots[MAX_SLOTS] = {0};
    size_t size = MIN_SLOTS;
    for (size_t used = 1; used <= (size_t)count; used++) {
        add(description, slots, size, types[used - 1]);
        if (3 * used < 2 * size) {
            continue;
        }
        drain(slots, size, types);
        while (size <= 4 * used) {
            size *= 2;
        }
        for (size_t i = 0; i < used; i++) {
            add(description, slots, size, types[i]);
        }
    }
    drain(slots, size, types);
}

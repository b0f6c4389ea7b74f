#include "agents/search/open_list.h"

#include "support/heap.h"
#include "support/memory.h"

#include <string.h>

/* Bits that compare as unsigned numbers the way the floats do: a negative float is a sign and a
 * magnitude, so all its bits are flipped, and setting the sign puts the others above it. */
static uint32_t ordered_bits(float priority) {
    const uint32_t sign = UINT32_C(1) << 31;
    uint32_t bits;
    memcpy(&bits, &priority, sizeof(bits));
    return bits & sign ? ~bits : bits | sign;
}

static bool is_before(const void *a, const void *b) {
    return *(const uint64_t *)a < *(const uint64_t *)b;
}

bool vgdl_open_list_push(vgdl_open_list *list, float priority, int32_t item) {
    if (!VGDL_RESERVE_BOUNDED(list->heap, list->capacity, list->count + 1, list->max)) {
        return false;
    }
    uint64_t entry = (uint64_t)ordered_bits(priority) << 32 | (uint32_t)item;
    vgdl_heap_insert(list->heap, list->count++, &entry, sizeof(entry), is_before);
    return true;
}

float vgdl_open_list_min(const vgdl_open_list *list) {
    assert(list->count > 0);
    const uint32_t sign = UINT32_C(1) << 31;
    uint32_t bits = (uint32_t)(list->heap[0] >> 32);
    bits = bits & sign ? bits ^ sign : ~bits;
    float priority;
    memcpy(&priority, &bits, sizeof(priority));
    return priority;
}

int32_t vgdl_open_list_pop(vgdl_open_list *list) {
    if (list->count == 0) {
        return -1;
    }
    uint64_t first = list->heap[0];
    vgdl_heap_remove_first(list->heap, list->count--, sizeof(first), is_before);
    return (int32_t)(uint32_t)first;
}

void vgdl_open_list_clear(vgdl_open_list *list) {
    vgdl_free(list->heap);
    *list = (vgdl_open_list){0};
}

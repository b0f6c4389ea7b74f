#include "agents/search/open_list.h"

#include "support/memory.h"

#include <string.h>

/* Bits that compare as unsigned numbers the way the floats do. */
static uint32_t ordered_bits(float priority) {
    const uint32_t sign = UINT32_C(1) << 31;
    uint32_t bits;
    memcpy(&bits, &priority, sizeof(bits));
    return bits & sign ? ~bits : bits | sign;
}

bool vgdl_open_list_push(vgdl_open_list *list, float priority, int32_t item) {
    if (!VGDL_RESERVE_BOUNDED(list->heap, list->capacity, list->count + 1, list->max)) {
        return false;
    }
    uint64_t entry = (uint64_t)ordered_bits(priority) << 32 | (uint32_t)item;
    size_t at = list->count++;
    while (at > 0 && list->heap[(at - 1) / 2] > entry) {
        list->heap[at] = list->heap[(at - 1) / 2];
        at = (at - 1) / 2;
    }
    list->heap[at] = entry;
    return true;
}

int32_t vgdl_open_list_pop(vgdl_open_list *list) {
    if (list->count == 0) {
        return -1;
    }
    uint64_t *heap = list->heap;
    uint64_t first = heap[0];
    uint64_t last = heap[--list->count];
    size_t at = 0;
    for (size_t child = 1; child < list->count; child = 2 * at + 1) {
        child += child + 1 < list->count && heap[child + 1] < heap[child];
        if (heap[child] >= last) {
            break;
        }
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = last;
    return (int32_t)(uint32_t)first;
}

void vgdl_open_list_clear(vgdl_open_list *list) {
    vgdl_free(list->heap);
    *list = (vgdl_open_list){0};
}

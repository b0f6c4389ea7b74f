#include "agents/search/queue.h"

#include "agents/search/room.h"

#include <string.h>

/* Bits that compare as unsigned numbers the way the floats do. */
static uint32_t ordered_bits(float priority) {
    const uint32_t sign = UINT32_C(1) << 31;
    uint32_t bits;
    memcpy(&bits, &priority, sizeof(bits));
    return bits & sign ? ~bits : bits | sign;
}

bool vgdl_queue_push(vgdl_queue *queue, float priority, int32_t item) {
    if (!VGDL_MAKE_ROOM(queue->heap, queue->capacity, queue->count + 1, queue->max)) {
        return false;
    }
    uint64_t entry = (uint64_t)ordered_bits(priority) << 32 | (uint32_t)item;
    size_t at = queue->count++;
    while (at > 0 && queue->heap[(at - 1) / 2] > entry) {
        queue->heap[at] = queue->heap[(at - 1) / 2];
        at = (at - 1) / 2;
    }
    queue->heap[at] = entry;
    return true;
}

int32_t vgdl_queue_pop(vgdl_queue *queue) {
    if (queue->count == 0) {
        return -1;
    }
    uint64_t *heap = queue->heap;
    uint64_t first = heap[0];
    uint64_t last = heap[--queue->count];
    size_t at = 0;
    for (size_t child = 1; child < queue->count; child = 2 * at + 1) {
        child += child + 1 < queue->count && heap[child + 1] < heap[child];
        if (heap[child] >= last) {
            break;
        }
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = last;
    return (int32_t)(uint32_t)first;
}

void vgdl_queue_clear(vgdl_queue *queue) {
    vgdl_free(queue->heap);
    *queue = (vgdl_queue){0};
}

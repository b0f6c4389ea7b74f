#include "generators/tiles/priority_queue.h"

#include "support/heap.h"
#include "support/memory.h"

static bool is_before(const void *first, const void *second) {
    const vgdl_queue_item *a = first;
    const vgdl_queue_item *b = second;
    return a->cost < b->cost || (a->cost == b->cost && a->order < b->order);
}

bool vgdl_priority_queue_push(vgdl_priority_queue *queue, double cost, int64_t order) {
    if (!VGDL_RESERVE(queue->items, queue->capacity, queue->count + 1)) {
        return false;
    }
    vgdl_queue_item item = {cost, order};
    vgdl_heap_insert(queue->items, queue->count++, &item, sizeof item, is_before);
    return true;
}

vgdl_queue_item vgdl_priority_queue_pop(vgdl_priority_queue *queue) {
    vgdl_queue_item first = queue->items[0];
    vgdl_heap_remove_first(queue->items, queue->count--, sizeof first, is_before);
    return first;
}

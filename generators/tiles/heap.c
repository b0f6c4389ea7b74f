#include "generators/tiles/heap.h"

#include "support/memory.h"

static bool before(vgdl_tile_heap_item a, vgdl_tile_heap_item b) {
    return a.cost < b.cost || (a.cost == b.cost && a.order < b.order);
}

bool vgdl_tile_heap_push(vgdl_tile_heap *heap, double cost, int64_t order) {
    if (!VGDL_RESERVE(heap->items, heap->capacity, heap->count + 1)) {
        return false;
    }
    vgdl_tile_heap_item item = {cost, order};
    size_t at = heap->count++;
    for (; at > 0 && before(item, heap->items[(at - 1) / 2]); at = (at - 1) / 2) {
        heap->items[at] = heap->items[(at - 1) / 2];
    }
    heap->items[at] = item;
    return true;
}

vgdl_tile_heap_item vgdl_tile_heap_pop(vgdl_tile_heap *heap) {
    vgdl_tile_heap_item first = heap->items[0];
    vgdl_tile_heap_item last = heap->items[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && before(heap->items[child + 1], heap->items[child]);
        if (!before(heap->items[child], last)) {
            break;
        }
        heap->items[at] = heap->items[child];
    }
    heap->items[at] = last;
    return first;
}

/* The two moves of a binary min-heap, over an array that the caller owns. They are inline so that a
 * constant `size` and `before` compile to the code of a heap written for that type.
 *
 * Invariant: no item comes before its parent, which for index i is at (i - 1) / 2.
 *
 * engine/routes.c keeps a heap of its own, whose order among equals must be GVGAI's. */
#ifndef VGDL_SUPPORT_HEAP_H
#define VGDL_SUPPORT_HEAP_H

#include <vgdl/base.h>

#include <assert.h>
#include <string.h>

typedef bool vgdl_heap_order(const void *a, const void *b);

/* Adds `item` to a heap of `count`. The array must have room for one more. */
static inline void vgdl_heap_insert(void *items, size_t count, const void *item, size_t size,
                                    vgdl_heap_order *before) {
    char *heap = items;
    size_t at = count;
    for (; at > 0 && before(item, heap + (at - 1) / 2 * size); at = (at - 1) / 2) {
        memcpy(heap + at * size, heap + (at - 1) / 2 * size, size);
    }
    memcpy(heap + at * size, item, size);
}

/* Takes item 0, the first in order, out of a heap of `count`. */
static inline void vgdl_heap_remove_first(void *items, size_t count, size_t size,
                                          vgdl_heap_order *before) {
    assert(count > 0);
    char *heap = items;
    size_t left = count - 1;
    const char *last = heap + left * size;
    size_t at = 0;
    for (size_t child = 1; child < left; at = child, child = 2 * at + 1) {
        child += child + 1 < left && before(heap + (child + 1) * size, heap + child * size);
        if (!before(heap + child * size, last)) {
            break;
        }
        memcpy(heap + at * size, heap + child * size, size);
    }
    memmove(heap + at * size, last, size);
}

#endif

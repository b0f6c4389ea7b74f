#include "tests/common/heap.h"

_Thread_local heap_watch heap;

static bool must_fail(void) {
    bool fails = heap.watching && heap.allowed-- == 0;
    heap.failed |= fails;
    heap.calls++;
    return fails;
}

// NOLINTBEGIN(bugprone-reserved-identifier): the linker's --wrap dictates these names
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void __real_free(void *memory);

void *__wrap_calloc(size_t count, size_t size) {
    void *memory = must_fail() ? NULL : __real_calloc(count, size);
    heap.live += memory != NULL;
    return memory;
}

void *__wrap_realloc(void *memory, size_t size) {
    bool is_new = memory == NULL;
    void *moved = must_fail() ? NULL : __real_realloc(memory, size);
    heap.live += is_new && moved;
    return moved;
}

void __wrap_free(void *memory) {
    heap.live -= memory != NULL;
    __real_free(memory);
}
// NOLINTEND(bugprone-reserved-identifier)

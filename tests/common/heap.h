/* Counts and fails allocations. A test program that uses it calls vgdl_watch_heap in its
 * extra.cmake, which has the linker send calloc, realloc and free here. */
#ifndef VGDL_TESTS_HEAP_H
#define VGDL_TESTS_HEAP_H

#include <vgdl/base.h>

typedef struct heap_watch {
    bool watching; /* fail the allocation that comes after `allowed` more */
    bool failed;   /* that has happened */
    int32_t allowed;
    int32_t live, calls;
} heap_watch;

extern _Thread_local heap_watch heap;

#endif

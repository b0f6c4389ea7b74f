/* All allocation goes through these functions, so that a test can fail each one in turn. */
#ifndef VGDL_SUPPORT_MEMORY_H
#define VGDL_SUPPORT_MEMORY_H

#include <vgdl/base.h>

#define VGDL_COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed memory, or NULL if there is none or the size overflows. A count of 0 is allowed. */
void *vgdl_allocate(size_t count, size_t size);

/* Like realloc: on NULL the old memory is still good. New bytes are not zeroed. */
void *vgdl_reallocate(void *memory, size_t count, size_t size);

char *vgdl_copy_text(const char *text);
char *vgdl_copy_span(const char *text, size_t length);

/* Makes room for `needed` items in a growing array. False, with nothing changed, without memory. */
#define VGDL_RESERVE(items, capacity, needed)                                                      \
    vgdl_reserve((void *)&(items), &(capacity), (needed), sizeof(__typeof__(*(items))))
bool vgdl_reserve(void *address_of_items, size_t *capacity, size_t needed, size_t size);

/* As VGDL_RESERVE, for an array that is not expected to pass `max` items (0 if unknown). Doubling
 * can copy megabytes in the middle of an agent's move, so past a small size the array gets its
 * whole bound at once: pages cost nothing until they are used. */
#define VGDL_RESERVE_BOUNDED(items, capacity, needed, max)                                         \
    ((needed) <= (capacity) || vgdl_reserve_bounded((void *)&(items), &(capacity), (needed),       \
                                                    (max), sizeof(__typeof__(*(items)))))
bool vgdl_reserve_bounded(void *address_of_items, size_t *capacity, size_t needed, size_t max,
                          size_t size);

#endif

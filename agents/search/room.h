/* Growth for the large arrays of a search. Doubling one can copy megabytes in the middle of a move,
 * so past a small size it gets its whole bound at once: pages cost nothing until they are used. */
#ifndef VGDL_AGENTS_SEARCH_ROOM_H
#define VGDL_AGENTS_SEARCH_ROOM_H

#include "support/memory.h"

/* As VGDL_RESERVE, for an array that is not expected to pass `most` items (0 if unknown). */
#define VGDL_MAKE_ROOM(items, capacity, needed, max)                                               \
    ((needed) <= (capacity) ||                                                                     \
     vgdl_make_room((void *)&(items), &(capacity), (needed), (max), sizeof(__typeof__(*(items)))))
bool vgdl_make_room(void *address_of_items, size_t *capacity, size_t needed, size_t max,
                    size_t size);

#endif

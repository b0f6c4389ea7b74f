/* Small questions about sprite types. */
#ifndef VGDL_AGENTS_SEARCH_TYPES_H
#define VGDL_AGENTS_SEARCH_TYPES_H

#include <vgdl/description.h>

/* Whether the type is in the family that a rule or key names; false if that names none. */
static inline bool vgdl_is_kind(const vgdl_description *description, int32_t type, int32_t named) {
    for (int32_t i = 0; named >= 0 && i < description->types[named].family.count; i++) {
        if (description->types[named].family.items[i] == type) {
            return true;
        }
    }
    return false;
}

#endif

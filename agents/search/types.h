/* Small questions about sprite types. */
#ifndef VGDL_AGENTS_SEARCH_TYPES_H
#define VGDL_AGENTS_SEARCH_TYPES_H

#include <vgdl/engine.h>

#include <string.h>

/* Whether the type is in the family that a rule or key names; false if that names none. */
static inline bool vgdl_is_kind(const vgdl_description *description, int32_t type, int32_t named) {
    for (int32_t i = 0; named >= 0 && i < description->types[named].family.count; i++) {
        if (description->types[named].family.items[i] == type) {
            return true;
        }
    }
    return false;
}

/* As vgdl_state_hash, but sprites of one type may have changed places. */
static inline uint64_t vgdl_unordered_hash(const vgdl_state *state) {
    vgdl_type_set all;
    memset(&all, UINT8_MAX, sizeof(all));
    return vgdl_state_hash_types(state, &all);
}

#endif

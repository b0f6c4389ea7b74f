/* The broad test before collision rules: which pairs of listed types may touch in this tick. */
#ifndef VGDL_ENGINE_CONTACTS_H
#define VGDL_ENGINE_CONTACTS_H

#include "engine/state.h"

/* Past this, comparing every sprite with every other costs more than a crowd index does. */
static inline bool is_crowd(int64_t firsts, int64_t seconds) {
    return firsts * seconds > 12 * (firsts + seconds);
}

/* Tests the given pairs, on both rects of each sprite so that stepping back needs no new test.
 * Makes the rules of those that may touch due, and gives those pairs. */
uint64_t vgdl_find_contacts(vgdl_state *state, uint64_t pairs);

#endif

#include "engine/crowd.h"

#include "support/memory.h"

#include <string.h>

bool vgdl_crowd_open(vgdl_crowd *crowd, vgdl_state *state, int32_t count) {
    const vgdl_level *level = state->level;
    size_t words = ((size_t)count + 63) / 64;
    size_t total = words * (size_t)(level->columns + level->rows);
    if (!VGDL_RESERVE(state->crowd_bits, state->crowd_capacity, total)) {
        return false;
    }
    memset(state->crowd_bits, 0, total * sizeof *state->crowd_bits);
    *crowd = (vgdl_crowd){level, state->crowd_bits,
                          state->crowd_bits + words * (size_t)level->columns, (int32_t)words};
    return true;
}

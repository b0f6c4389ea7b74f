#include "engine/crowd.h"

#include "support/memory.h"

bool vgdl_crowd_clear_lanes(vgdl_crowd *crowd, vgdl_state *state) {
    const vgdl_level *level = state->level;
    size_t total = (size_t)crowd->words * (size_t)(level->columns + level->rows);
    if (!VGDL_RESERVE(state->crowd_bits, state->crowd_capacity, total)) {
        return false;
    }
    memset(state->crowd_bits, 0, total * sizeof *state->crowd_bits);
    crowd->columns = state->crowd_bits;
    crowd->rows = crowd->columns + (size_t)crowd->words * (size_t)level->columns;
    return true;
}

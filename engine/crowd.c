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

/* A member that moves stays in its old lanes too, which only costs a wasted test. */
void vgdl_crowd_add_to_lanes(vgdl_crowd *crowd, int32_t member, int32_t x, int32_t y) {
    vgdl_lanes lanes = crowd_lanes(crowd, x, y);
    board_add(lanes.left, member);
    board_add(lanes.right, member);
    board_add(lanes.top, member);
    board_add(lanes.bottom, member);
}

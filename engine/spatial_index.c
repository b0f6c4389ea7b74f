#include "engine/spatial_index.h"

#include "support/memory.h"

bool vgdl_spatial_clear_bands(vgdl_spatial_index *spatial, vgdl_state *state) {
    const vgdl_level *level = state->level;
    size_t total = (size_t)spatial->words * (size_t)(level->columns + level->rows);
    if (!VGDL_RESERVE(state->spatial_bits, state->spatial_capacity, total)) {
        return false;
    }
    memset(state->spatial_bits, 0, total * sizeof *state->spatial_bits);
    spatial->columns = state->spatial_bits;
    spatial->rows = spatial->columns + (size_t)spatial->words * (size_t)level->columns;
    return true;
}

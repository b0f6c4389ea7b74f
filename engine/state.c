/* Making, copying and reseeding states. */
#include "engine/state.h"

#include "engine/rng.h"
#include "engine/routes.h"
#include "engine/work_counter.h"
#include "support/memory.h"

#include <string.h>

enum {
    FIRST_PARTNER_CAPACITY = 32,
    SPARE_BYTES = 1024 /* so that most games never outgrow their first block */
};

vgdl_state *vgdl_state_allocate(const vgdl_level *level, size_t size) {
    const vgdl_program *program = level->program;
    size_t board_bytes =
        (size_t)program->removable_boards * (size_t)level->board_words * sizeof(uint64_t);
    vgdl_state *state =
        vgdl_allocate(1, sizeof *state + board_bytes + (size_t)program->collision_count);
    if (!state) {
        return NULL;
    }
    state->level = level;
    state->kinds = level->kinds;
    state->doomed_boards = (uint64_t *)(state + 1);
    state->shielded = (bool *)state->doomed_boards + board_bytes;
    state->capacity = size + SPARE_BYTES;
    state->data = vgdl_allocate(1, state->capacity);
    state->partner_capacity = FIRST_PARTNER_CAPACITY;
    state->partners = vgdl_reallocate(NULL, FIRST_PARTNER_CAPACITY, sizeof(vgdl_ref));
    state->occupant_capacity = FIRST_PARTNER_CAPACITY;
    state->occupants = vgdl_reallocate(NULL, FIRST_PARTNER_CAPACITY, sizeof(vgdl_ref));
    if (program->has_routes) {
        state->route_space = vgdl_reallocate(NULL, 1, vgdl_route_space_size(level));
    }
    if (!state->data || !state->partners || !state->occupants ||
        (program->has_routes && !state->route_space)) {
        vgdl_state_free(state);
        return NULL;
    }
    return state;
}

void vgdl_state_free(vgdl_state *state) {
    if (state) {
        vgdl_work_counter_leave(state);
        vgdl_free(state->data);
        vgdl_free(state->partners);
        vgdl_free(state->occupants);
        vgdl_free(state->spatial_bits);
        vgdl_free(state->route_space);
        vgdl_free(state->history.entries);
        vgdl_free(state);
    }
}

void vgdl_state_abandon(vgdl_state *state, vgdl_ending ending) {
    state->data->ending = (uint8_t)ending;
    memset(state->data->won, 0, sizeof state->data->won);
    state->work_left = -1;
}

bool vgdl_state_reserve(vgdl_state *state, size_t size) {
    if (size <= state->capacity) {
        return true;
    }
    vgdl_state_data *larger = size < UINT32_MAX / 2 ? vgdl_reallocate(state->data, 2, size) : NULL;
    if (!larger) {
        vgdl_state_abandon(state, VGDL_ENDING_NO_MEMORY);
        return false;
    }
    state->data = larger;
    state->capacity = 2 * size;
    return true;
}

bool vgdl_grow_partners(vgdl_state *state) {
    if (!VGDL_RESERVE(state->partners, state->partner_capacity, state->partner_capacity + 1)) {
        vgdl_state_abandon(state, VGDL_ENDING_NO_MEMORY);
        return false;
    }
    return true;
}

size_t vgdl_state_size(const vgdl_state *state) {
    return state->data->size;
}

void vgdl_state_save(const vgdl_state *state, void *bytes) {
    memcpy(bytes, state->data, state->data->size);
}

void vgdl_state_restore(vgdl_state *state, const void *bytes) {
    uint32_t size = 0;
    memcpy(&size, (const char *)bytes + offsetof(vgdl_state_data, size), sizeof size);
    if (size <= state->capacity || vgdl_state_reserve(state, size)) {
        memcpy(state->data, bytes, size);
    }
    state->event_count = 0;
}

void vgdl_state_copy(vgdl_state *state, const vgdl_state *original) {
    assert(state->level == original->level);
    if (VGDL_RARELY(original->counter && !state->counter)) {
        vgdl_work_counter_join(original->counter, state);
    }
    if (state != original) {
        vgdl_state_restore(state, original->data);
    }
}

vgdl_state *vgdl_state_clone(const vgdl_state *state) {
    vgdl_state *clone = vgdl_state_allocate(state->level, state->data->size);
    if (clone) {
        vgdl_state_copy(clone, state);
        clone->allowance = state->allowance;
    }
    return clone;
}

void vgdl_state_reseed(vgdl_state *state, int64_t seed) {
    state->data->rng = ((uint64_t)seed ^ VGDL_RNG_FACTOR) << VGDL_RNG_SHIFT;
    state->data->aux_rng = (uint64_t)seed;
}

vgdl_state *vgdl_state_start(const vgdl_level *level, int64_t seed) {
    vgdl_state *state = vgdl_state_clone(level->start);
    if (state) {
        vgdl_state_reseed(state, seed);
    }
    return state;
}

void vgdl_state_restart(vgdl_state *state, int64_t seed) {
    vgdl_state_copy(state, state->level->start);
    vgdl_state_reseed(state, seed);
}

void vgdl_state_count_rules(vgdl_state *state, uint32_t *counts) {
    state->rule_counts = counts;
}

void vgdl_state_charge_excess(vgdl_state *state, int64_t *allowance) {
    state->allowance = allowance;
}

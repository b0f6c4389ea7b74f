/* Hashes of what matters to a state's future. */
#include "engine/state.h"
#include "engine/walks.h"
#include "support/random.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

/* 2^64 over the golden ratio: odd, so multiplying by it spreads bits and loses none. */
#define GOLDEN_RATIO UINT64_C(0x9E3779B97F4A7C15)

static inline uint64_t join(int32_t high, int32_t low) {
    return (uint64_t)(uint32_t)high << 32 | (uint32_t)low;
}

static inline uint64_t chain(uint64_t hash, uint64_t value) {
    return vgdl_mix(hash + value) + 1;
}

/* What to leave out of one sprite's hash. */
typedef struct omission {
    const vgdl_body *sprite; /* its place; or NULL */
    bool heading;
} omission;

static inline uint64_t hash_sprite(const vgdl_kind *kind, const vgdl_body *sprite, bool begins,
                                   omission omit) {
    /* The next tick's beginning overwrites `last`, and brings `since` one nearer the cooldown. */
    int32_t since = sprite->since + (begins && sprite->since < kind->cooldown);
    bool omitted = sprite == omit.sprite;
    bool heading_matters = (kind->heading_matters || has_flag(sprite, VGDL_BODY_ORIENTED)) &&
                           !(omitted && omit.heading);
    uint64_t small = (uint64_t)sprite->type | (uint64_t)sprite->flags << 8 |
                     (uint64_t)sprite->remembered << 16 |
                     (uint64_t)(heading_matters ? sprite->heading : 0) << 24;
    uint64_t hash = chain(vgdl_mix(omitted ? GOLDEN_RATIO : join(sprite->x, sprite->y)),
                          join(since, sprite->counter) * GOLDEN_RATIO + small);
    if (!begins) {
        hash = chain(hash, join(sprite->last_x, sprite->last_y));
    }
    /* The vector is the first field, and says no more than a named heading does. */
    bool skips_vector =
        kind->at.vector && !(heading_matters && sprite->heading == VGDL_HEADING_FREE);
    size_t from = sizeof *sprite + (skips_vector ? sizeof(vgdl_vector) : 0);
    if (kind->stride > from) {
        hash = XXH3_64bits_withSeed((const char *)sprite + from, kind->stride - from, hash);
    }
    return hash;
}

static uint64_t hash_type(const vgdl_state *state, const vgdl_kind *kind, bool in_order,
                          omission omit) {
    if (kind->storage == VGDL_STORAGE_REMOVABLE) {
        return XXH3_64bits_withSeed(board_of(state, kind),
                                    (size_t)state->level->board_words * sizeof(uint64_t),
                                    (uint64_t)kind->number);
    }
    uint64_t hash = 0;
    const vgdl_body *sprite = record_at(state, kind, 0);
    for (int32_t left = count_of(state, kind->number); left > 0; left--) {
        bool begins = kind->awake_bit
                          ? !kind->keeps_last
                          : player_of(state, sprite) >= 0 && !has_flag(sprite, VGDL_BODY_DEAD);
        hash = (in_order ? hash * GOLDEN_RATIO : hash) + hash_sprite(kind, sprite, begins, omit);
        sprite = next_record(kind, sprite);
    }
    return hash;
}

/* NULL stands for all types, in both sets. */
static uint64_t hash_state(const vgdl_state *state, const vgdl_type_set *types,
                           const vgdl_type_set *ordered, omission omit) {
    const vgdl_description *description = state->level->program->description;
    const vgdl_state_data *data = state->data;
    uint64_t hash = (uint64_t)data->ending | (uint64_t)data->can_end << 8 |
                    (uint64_t)data->won[0] << 9 | (uint64_t)data->won[1] << 10;
    for (int32_t i = 0; i < description->counter_count; i++) {
        hash = chain(hash, (uint32_t)data->counters[i]);
    }
    const vgdl_timer *timers = timers_of(state);
    for (int32_t i = 0; i < data->timer_count; i++) {
        int32_t wait = timers[i].due > data->tick ? timers[i].due - data->tick : 0;
        hash = chain(hash, join(wait, timers[i].rule * 2 + timers[i].added));
    }
    for (int32_t type = 0; type < description->type_count; type++) {
        const vgdl_kind *kind = &state->kinds[type];
        if (data->lists[type].count > 0 && kind->storage != VGDL_STORAGE_FIXED &&
            (!types || vgdl_type_set_has(types, type))) {
            hash += hash_type(state, kind, !ordered || vgdl_type_set_has(ordered, type), omit);
        }
    }
    return vgdl_mix(hash);
}

uint64_t vgdl_state_hash(const vgdl_state *state) {
    return hash_state(state, NULL, NULL, (omission){0});
}

uint64_t vgdl_state_hash_types(const vgdl_state *state, const vgdl_type_set *types) {
    static const vgdl_type_set none = {0};
    return hash_state(state, types, types ? &none : NULL, (omission){0});
}

uint64_t vgdl_state_hash_world(const vgdl_state *state, const vgdl_type_set *ordered,
                               int32_t player, const vgdl_walker_pose *walker) {
    omission omit = {0};
    if (walker) {
        omit = (omission){record_of(state, state->data->avatars[player]), walker->faces};
    }
    return hash_state(state, NULL, ordered, omit);
}

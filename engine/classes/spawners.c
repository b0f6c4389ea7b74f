/* Classes that emit other sprites. */
#include "engine/classes.h"
#include "engine/population.h"

static void emit_one(vgdl_state *state, const vgdl_kind *kind, int32_t product) {
    vgdl_body *made = vgdl_create(state, product, state->first->x, state->first->y);
    if (!made) {
        return;
    }
    state->first->counter += kind->type->total > 0;
    if (kind->type->spawn_orientation != VGDL_DIRECTION_NONE) {
        set_heading(kind_of(state, made), made, kind->type->spawn_orientation);
    } else if (made->heading == VGDL_DIRECTION_NONE) {
        vgdl_set_orientation(kind_of(state, made), made, orientation_of(kind, state->first));
    }
}

static vgdl_body *emit(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    state->first = sprite;
    if (kind->type->sprite_class == VGDL_CLASS_SPAWN_POINT_MULTI_SPRITE) {
        for (int32_t i = 0; i < kind->type->stypes.count; i++) {
            emit_one(state, kind, kind->type->stypes.items[i]);
        }
    } else {
        emit_one(state, kind, VGDL_FIELD(vgdl_emitter, sprite, kind->at.own)->product);
    }
    return state->first;
}

/* Whether (start + tick) mod cooldown is 0, where start is the tick of its first update. */
VGDL_INLINE bool advance_cooldown(vgdl_emitter *emitter, const vgdl_state_data *data,
                                  int32_t cooldown) {
    if (--emitter->wait > 0) {
        return false;
    }
    int32_t past = emitter->wait < 0 ? 2 * data->tick % cooldown : 0;
    emitter->wait = cooldown - past;
    return past == 0;
}

static inline bool is_random(const vgdl_kind *kind) {
    return kind->emit_below > 0 && kind->emit_below < 1 << 24;
}

static inline void kill_if_exhausted(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    if (kind->type->total > 0 && sprite->counter >= kind->type->total) {
        vgdl_kill(state, sprite);
    }
}

VGDL_INLINE vgdl_body *spawner_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    vgdl_state_data *data = state->data;
    bool passes = draw_bits(data, 24) < kind->emit_below;
    if (advance_cooldown(VGDL_FIELD(vgdl_emitter, sprite, kind->at.own), data, kind->cooldown)) {
        data->used_chance |= is_random(kind);
        if (passes) {
            sprite = emit(state, kind, sprite);
        }
    }
    kill_if_exhausted(state, kind, plain_turn(state, kind, sprite));
    return sprite;
}

/* Spawners that nothing moves are only a row of draws, and of countdowns if they have a cooldown.
 */
VGDL_OUT_OF_LINE void emit_at(vgdl_state *state, const vgdl_kind *kind, int32_t index) {
    kill_if_exhausted(state, kind, emit(state, kind, record_at(state, kind, index)));
}

VGDL_OUT_OF_LINE bool update_immobile_spawners(vgdl_state *state, const vgdl_kind *kind) {
    int32_t count = state->data->lists[kind->number].count;
    uint64_t rng = state->data->rng;
    uint64_t below = kind->emit_below;
    for (int32_t left = count; left > 0; left--) {
        if (VGDL_RARELY(next_bits(&rng, 24) < below)) {
            emit_at(state, kind, count - left);
        }
    }
    state->data->rng = rng;
    state->data->used_chance |= count > 0 && is_random(kind);
    return count > 0;
}

VGDL_OUT_OF_LINE bool update_immobile_with_cooldown(vgdl_state *state, const vgdl_kind *kind) {
    int32_t count = state->data->lists[kind->number].count;
    uint64_t rng = state->data->rng;
    vgdl_emitter *emitter = VGDL_FIELD(vgdl_emitter, record_at(state, kind, 0), kind->at.own);
    for (int32_t i = 0; i < count; i++, emitter = VGDL_FIELD(vgdl_emitter, emitter, kind->stride)) {
        uint32_t drawn = next_bits(&rng, 24);
        if (VGDL_RARELY(advance_cooldown(emitter, state->data, kind->cooldown))) {
            state->data->used_chance |= is_random(kind);
            if (drawn < kind->emit_below) {
                emit_at(state, kind, i);
                emitter = VGDL_FIELD(vgdl_emitter, record_at(state, kind, i), kind->at.own);
            }
        }
    }
    state->data->rng = rng;
    return count > 0;
}

VGDL_OUT_OF_LINE bool update_spawners(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, spawner_turn);
}

bool vgdl_update_spawner(vgdl_state *state, const vgdl_kind *kind) {
    if (!kind->immobile || kind->at.time_to_live) {
        return update_spawners(state, kind);
    }
    return kind->cooldown > 1 ? update_immobile_with_cooldown(state, kind)
                              : update_immobile_spawners(state, kind);
}

static vgdl_body *random_bomber_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    walk(state, kind, sprite, draw_direction(state->data));
    return spawner_turn(state, kind, sprite);
}

bool vgdl_update_random_bomber(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, random_bomber_turn);
}

static vgdl_body *picking_bomber_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    vgdl_emitter *emitter = VGDL_FIELD(vgdl_emitter, sprite, kind->at.own);
    if (kind->type->stypes.count > 0) {
        emitter->product = emitter->choices[draw_pick(state->data, kind->type->stypes.count)];
    }
    return spawner_turn(state, kind, sprite);
}

bool vgdl_update_picking_bomber(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, picking_bomber_turn);
}

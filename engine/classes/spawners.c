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
VGDL_INLINE bool advance_beat(vgdl_emitter *emitter, const vgdl_moment *now, int32_t cooldown) {
    if (--emitter->wait > 0) {
        return false;
    }
    int32_t past = emitter->wait < 0 ? 2 * now->tick % cooldown : 0;
    emitter->wait = cooldown - past;
    return past == 0;
}

static inline bool is_chancy(const vgdl_kind *kind) {
    return kind->emit_below > 0 && kind->emit_below < 1 << 24;
}

static inline void retire_if_spent(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    if (kind->type->total > 0 && sprite->counter >= kind->type->total) {
        vgdl_kill(state, sprite);
    }
}

VGDL_INLINE vgdl_body *spawner_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    vgdl_moment *now = state->now;
    bool lucky = draw_bits(now, 24) < kind->emit_below;
    if (advance_beat(VGDL_FIELD(vgdl_emitter, sprite, kind->at.own), now, kind->cooldown)) {
        now->used_chance |= is_chancy(kind);
        if (lucky) {
            sprite = emit(state, kind, sprite);
        }
    }
    retire_if_spent(state, kind, plain_turn(state, kind, sprite));
    return sprite;
}

/* Spawners that nothing moves are only a row of draws, and of beats if they have a cooldown. */
VGDL_OUT_OF_LINE void gush(vgdl_state *state, const vgdl_kind *kind, int32_t index) {
    retire_if_spent(state, kind, emit(state, kind, record_at(state, kind, index)));
}

VGDL_OUT_OF_LINE bool update_steady_fountains(vgdl_state *state, const vgdl_kind *kind) {
    int32_t count = state->now->rosters[kind->number].count;
    uint64_t rng = state->now->rng;
    uint64_t below = kind->emit_below;
    for (int32_t left = count; left > 0; left--) {
        if (VGDL_RARELY(roll(&rng, 24) < below)) {
            gush(state, kind, count - left);
        }
    }
    state->now->rng = rng;
    state->now->used_chance |= count > 0 && is_chancy(kind);
    return count > 0;
}

VGDL_OUT_OF_LINE bool update_beating_fountains(vgdl_state *state, const vgdl_kind *kind) {
    int32_t count = state->now->rosters[kind->number].count;
    uint64_t rng = state->now->rng;
    vgdl_emitter *emitter = VGDL_FIELD(vgdl_emitter, record_at(state, kind, 0), kind->at.own);
    for (int32_t i = 0; i < count; i++, emitter = VGDL_FIELD(vgdl_emitter, emitter, kind->stride)) {
        uint32_t drawn = roll(&rng, 24);
        if (VGDL_RARELY(advance_beat(emitter, state->now, kind->cooldown))) {
            state->now->used_chance |= is_chancy(kind);
            if (drawn < kind->emit_below) {
                gush(state, kind, i);
                emitter = VGDL_FIELD(vgdl_emitter, record_at(state, kind, i), kind->at.own);
            }
        }
    }
    state->now->rng = rng;
    return count > 0;
}

VGDL_OUT_OF_LINE bool update_spawners(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, spawner_turn);
}

bool vgdl_update_spawner(vgdl_state *state, const vgdl_kind *kind) {
    if (!kind->anchored || kind->at.time_to_live) {
        return update_spawners(state, kind);
    }
    return kind->cooldown > 1 ? update_beating_fountains(state, kind)
                              : update_steady_fountains(state, kind);
}

static vgdl_body *random_bomber_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    walk(state, kind, sprite, draw_direction(state->now));
    return spawner_turn(state, kind, sprite);
}

bool vgdl_update_random_bomber(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, random_bomber_turn);
}

static vgdl_body *picking_bomber_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    vgdl_emitter *emitter = VGDL_FIELD(vgdl_emitter, sprite, kind->at.own);
    if (kind->type->stypes.count > 0) {
        emitter->product = emitter->choices[draw_pick(state->now, kind->type->stypes.count)];
    }
    return spawner_turn(state, kind, sprite);
}

bool vgdl_update_picking_bomber(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, picking_bomber_turn);
}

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

VGDL_INLINE vgdl_body *spawner_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    vgdl_moment *now = state->now;
    const vgdl_type *type = kind->type;
    vgdl_emitter *emitter = VGDL_FIELD(vgdl_emitter, sprite, kind->at.own);
    if (VGDL_RARELY(emitter->beat < 0)) {
        emitter->beat = 2 * now->tick % kind->cooldown;
    } else {
        emitter->beat = emitter->beat + 1 == kind->cooldown ? 0 : emitter->beat + 1;
    }
    double drawn = draw_bits(now, 24) * 0x1p-24;
    bool on_beat = emitter->beat == 0;
    now->used_chance |= on_beat & is_uncertain(type->prob);
    if (on_beat & (drawn < type->prob)) {
        sprite = emit(state, kind, sprite);
    }
    plain_turn(state, kind, sprite);
    if (type->total > 0 && sprite->counter >= type->total) {
        vgdl_kill(state, sprite);
    }
    return sprite;
}

bool vgdl_update_spawner(vgdl_state *state, const vgdl_kind *kind) {
    return update_each(state, kind, spawner_turn);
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

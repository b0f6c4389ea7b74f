/* What each sprite class does in its turn. */
#ifndef VGDL_ENGINE_CLASSES_H
#define VGDL_ENGINE_CLASSES_H

#include "engine/motion.h"
#include "engine/rng.h"

typedef struct vgdl_behaviour {
    vgdl_update *update; /* in GVGAI, one of the two */
    vgdl_act *act;
    size_t own_bytes; /* of the `own` field */
} vgdl_behaviour;

const vgdl_behaviour *vgdl_behaviour_of(vgdl_class sprite_class);

vgdl_update vgdl_update_inert, vgdl_update_plain, vgdl_update_random_missile, vgdl_update_flicker,
    vgdl_update_spreader, vgdl_update_wanderer, vgdl_update_walker, vgdl_update_walker_jumper;
vgdl_update vgdl_update_spawner, vgdl_update_random_bomber, vgdl_update_picking_bomber;
vgdl_update vgdl_update_chaser, vgdl_update_alternate_chaser, vgdl_update_path_chaser;

vgdl_act vgdl_act_moving, vgdl_act_flak, vgdl_act_oriented, vgdl_act_shoot, vgdl_act_shoot_only,
    vgdl_act_missile, vgdl_act_ongoing, vgdl_act_ongoing_turning, vgdl_act_aimed,
    vgdl_act_spaceship, vgdl_act_lander, vgdl_act_car, vgdl_act_bird, vgdl_act_platformer,
    vgdl_act_wizard;

static inline vgdl_direction direction_of_action(vgdl_action action) {
    static const uint8_t directions[] = {VGDL_DIRECTION_NONE,  VGDL_DIRECTION_UP,
                                         VGDL_DIRECTION_LEFT,  VGDL_DIRECTION_DOWN,
                                         VGDL_DIRECTION_RIGHT, VGDL_DIRECTION_NONE};
    return (vgdl_direction)directions[action];
}

/* One sprite's update. It gives the sprite back, since a creation may have moved its record. */
typedef vgdl_body *vgdl_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite);

/* Inlined into each class's update, so that `turn` is no indirect call. */
VGDL_INLINE bool update_each(vgdl_state *state, const vgdl_kind *kind, vgdl_turn *turn) {
    int32_t count = state->data->lists[kind->number].count;
    vgdl_body *sprite = record_at(state, kind, 0);
    for (int32_t i = 0; i < count; i++) {
        begin_tick(kind, sprite);
        sprite = next_record(kind, turn(state, kind, sprite));
    }
    return count > 0;
}

/* Which way a sprite goes, given what its class has worked out for the whole list. It neither
 * creates nor moves anything, and does not look at `last`. */
typedef vgdl_direction vgdl_choice(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                                   const void *shared);

/* The update of the classes that drift and then push in a direction of their choice. */
bool vgdl_walk_each(vgdl_state *state, const vgdl_kind *kind, vgdl_choice *choose,
                    const void *shared);

/* The same for a simple walker, with `choose` inlined. */
VGDL_INLINE bool step_each(vgdl_state *state, const vgdl_kind *kind, vgdl_choice *choose,
                           const void *shared) {
    const uint32_t stepped = 1U << VGDL_GROUND_BITS;
    const vgdl_level *level = state->level;
    int32_t count = state->data->lists[kind->number].count;
    vgdl_body *sprite = record_at(state, kind, 0);
    uint32_t ground = 0;
    for (int32_t left = count; left > 0; left--, sprite = next_record(kind, sprite)) {
        vgdl_direction way = choose(state, kind, sprite, shared);
        if (sprite->since >= kind->cooldown - 1 && way != VGDL_DIRECTION_NONE) {
            ground |= stepped | begin_with_step(level, kind, sprite, &kind->pushed_by[way]);
        } else {
            begin_tick_regularly(kind, sprite);
        }
    }
    if (ground) {
        note_steps(state->data, kind, ground);
    }
    return count > 0;
}

VGDL_INLINE bool walk_each(vgdl_state *state, const vgdl_kind *kind, vgdl_choice *choose) {
    return kind->simple_walker ? step_each(state, kind, choose, NULL)
                               : vgdl_walk_each(state, kind, choose, NULL);
}

void vgdl_spend_lifetime(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite);

VGDL_INLINE vgdl_body *plain_turn(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite) {
    drift(state, kind, sprite);
    if (VGDL_RARELY(kind->at.time_to_live)) {
        vgdl_spend_lifetime(state, kind, sprite);
    }
    return sprite;
}

static inline vgdl_direction wander(vgdl_state *state, const vgdl_kind *kind, vgdl_body *sprite,
                                    const void *shared) {
    (void)shared;
    if (sprite->counter < kind->type->cons) {
        sprite->counter++;
    } else {
        sprite->counter = 0;
        sprite->remembered = (uint8_t)draw_direction(state->data);
    }
    return (vgdl_direction)sprite->remembered;
}

#endif

/* The behaviour of each row of tables/classes.def. */
#include "engine/classes.h"

#define AVATAR(function)                                                                           \
    { .act = (function), .own_bytes = sizeof(vgdl_avatar_field) }
#define EMITTER(function)                                                                          \
    { .update = (function), .own_bytes = sizeof(vgdl_emitter) }
#define PURSUER(function)                                                                          \
    { .update = (function), .own_bytes = sizeof(vgdl_pursuit) }

static const vgdl_behaviour behaviours[VGDL_CLASS_COUNT + 1] = {
    [VGDL_CLASS_IMMOVABLE] = {.update = vgdl_update_plain},
    [VGDL_CLASS_DOOR] = {.update = vgdl_update_plain},
    [VGDL_CLASS_PORTAL] = {.update = vgdl_update_plain},
    [VGDL_CLASS_CONVEYOR] = {.update = vgdl_update_plain},
    [VGDL_CLASS_PASSIVE] = {.update = vgdl_update_plain},
    [VGDL_CLASS_SPRITE_PRODUCER] = {.update = vgdl_update_plain},
    [VGDL_CLASS_RESOURCE] = {.update = vgdl_update_plain},
    [VGDL_CLASS_RESOURCE_PACK] = {.update = vgdl_update_plain},
    [VGDL_CLASS_MISSILE] = {.update = vgdl_update_plain},
    [VGDL_CLASS_ERRATIC_MISSILE] = {.update = vgdl_update_plain},
    [VGDL_CLASS_RANDOM_MISSILE] = {.update = vgdl_update_random_missile},
    [VGDL_CLASS_FLICKER] = {.update = vgdl_update_flicker},
    [VGDL_CLASS_ORIENTED_FLICKER] = {.update = vgdl_update_flicker},
    [VGDL_CLASS_SPREADER] = {.update = vgdl_update_spreader},
    [VGDL_CLASS_RANDOM_NPC] = {.update = vgdl_update_wanderer},
    [VGDL_CLASS_RANDOM_INERTIAL] = {.update = vgdl_update_wanderer},
    [VGDL_CLASS_CHASER] = {.update = vgdl_update_chaser},
    [VGDL_CLASS_FLEEING] = {.update = vgdl_update_chaser},
    [VGDL_CLASS_LOS_CHASER] = {.update = vgdl_update_chaser},
    [VGDL_CLASS_ALTERNATE_CHASER] = {.update = vgdl_update_alternate_chaser},
    [VGDL_CLASS_RANDOM_ALT_CHASER] = {.update = vgdl_update_alternate_chaser},
    [VGDL_CLASS_PATH_CHASER] = {.update = vgdl_update_path_chaser},
    [VGDL_CLASS_PATH_ALT_CHASER] = PURSUER(vgdl_update_alternate_chaser),
    [VGDL_CLASS_RANDOM_PATH_ALT_CHASER] = PURSUER(vgdl_update_alternate_chaser),
    [VGDL_CLASS_SPAWN_POINT] = EMITTER(vgdl_update_spawner),
    [VGDL_CLASS_BOMBER] = EMITTER(vgdl_update_spawner),
    [VGDL_CLASS_RANDOM_BOMBER] = EMITTER(vgdl_update_random_bomber),
    [VGDL_CLASS_BOMBER_RANDOM_MISSILE] = EMITTER(vgdl_update_picking_bomber),
    [VGDL_CLASS_SPAWN_POINT_MULTI_SPRITE] = EMITTER(vgdl_update_spawner),
    [VGDL_CLASS_WALKER] = {.update = vgdl_update_walker},
    [VGDL_CLASS_WALKER_JUMPER] = {.update = vgdl_update_walker_jumper},
    [VGDL_CLASS_MOVING_AVATAR] = AVATAR(vgdl_act_moving),
    [VGDL_CLASS_HORIZONTAL_AVATAR] = AVATAR(vgdl_act_moving),
    [VGDL_CLASS_VERTICAL_AVATAR] = AVATAR(vgdl_act_moving),
    [VGDL_CLASS_NULL_AVATAR] = AVATAR(vgdl_act_moving),
    [VGDL_CLASS_FLAK_AVATAR] = AVATAR(vgdl_act_flak),
    [VGDL_CLASS_ORIENTED_AVATAR] = AVATAR(vgdl_act_oriented),
    [VGDL_CLASS_SHOOT_AVATAR] = AVATAR(vgdl_act_shoot),
    [VGDL_CLASS_SHOOT_ONLY_AVATAR] = AVATAR(vgdl_act_shoot_only),
    [VGDL_CLASS_MISSILE_AVATAR] = AVATAR(vgdl_act_missile),
    [VGDL_CLASS_ONGOING_AVATAR] = AVATAR(vgdl_act_ongoing),
    [VGDL_CLASS_ONGOING_SHOOT_AVATAR] = AVATAR(vgdl_act_ongoing),
    [VGDL_CLASS_ONGOING_TURNING_AVATAR] = AVATAR(vgdl_act_ongoing_turning),
    [VGDL_CLASS_AIMED_AVATAR] = AVATAR(vgdl_act_aimed),
    [VGDL_CLASS_SPACESHIP_AVATAR] = AVATAR(vgdl_act_spaceship),
    [VGDL_CLASS_LANDER_AVATAR] = AVATAR(vgdl_act_lander),
    [VGDL_CLASS_CAR_AVATAR] = AVATAR(vgdl_act_car),
    [VGDL_CLASS_BIRD_AVATAR] = AVATAR(vgdl_act_bird),
    [VGDL_CLASS_PLATFORMER_AVATAR] = AVATAR(vgdl_act_platformer),
    [VGDL_CLASS_WIZARD_AVATAR] = AVATAR(vgdl_act_wizard),
};

const vgdl_behaviour *vgdl_behaviour_of(vgdl_class sprite_class) {
    return &behaviours[sprite_class];
}

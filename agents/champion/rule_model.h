/* What the champion reads from the rules, once a game: planning operators, each of which makes a
 * type, removes one or gains a resource, through a collision. Types are only numbers here. */
#ifndef VGDL_AGENTS_CHAMPION_RULE_MODEL_H
#define VGDL_AGENTS_CHAMPION_RULE_MODEL_H

#include <vgdl/analysis.h>
#include <vgdl/engine.h>

#include <assert.h>

typedef enum vgdl_change {
    VGDL_CHANGE_MAKE,
    VGDL_CHANGE_REMOVE,
    VGDL_CHANGE_GAIN, /* the avatar holds more of a resource */
    VGDL_CHANGE_COUNT
} vgdl_change;

typedef enum vgdl_means {
    VGDL_MEANS_FIRE,   /* the avatar makes a weapon, or one weapon another */
    VGDL_MEANS_TOUCH,  /* the actor is a form of the avatar */
    VGDL_MEANS_SHOOT,  /* a weapon */
    VGDL_MEANS_PUSH,   /* something pushable */
    VGDL_MEANS_WAIT,   /* something that moves or spawns by itself */
    VGDL_MEANS_CHANCE, /* nothing that is known to move */
    VGDL_MEANS_COUNT
} vgdl_means;

/* When `actor` meets `object`, `subject` undergoes `change`. */
typedef struct vgdl_operator {
    vgdl_change change;
    vgdl_means means;
    int32_t subject, actor;
    int32_t object;           /* VGDL_NO_TYPE if the actor needs no partner */
    int32_t successor;        /* what a removed subject turns into, or VGDL_NO_TYPE */
    int32_t resource, amount; /* what the avatar must hold; VGDL_NO_TYPE for nothing */
    int32_t singleton;        /* the family of which no other member may exist, or VGDL_NO_TYPE */
    bool fatal; /* the collision also kills the avatar, or makes what loses the game */
} vgdl_operator;

/* A list of types. */
typedef struct vgdl_types {
    int32_t count;
    uint8_t items[VGDL_MAX_TYPES];
} vgdl_types;

static inline void vgdl_types_add(vgdl_types *types, int32_t type) {
    assert(types->count < VGDL_MAX_TYPES);
    types->items[types->count++] = (uint8_t)type;
}

static inline bool vgdl_is_endless_spawner(const vgdl_type *type) {
    return (type->traits & VGDL_TRAIT_SPAWNER) && !(type->traits & VGDL_TRAIT_FADES) &&
           type->total == 0;
}

typedef struct vgdl_rule_model {
    const vgdl_level *level;
    const vgdl_description *description;
    vgdl_analysis *analysis;
    int32_t player;
    int32_t width, height, block;

    vgdl_operator *operators;
    size_t operator_count, operator_capacity;

    vgdl_type_set possible;             /* may exist in this level */
    vgdl_type_set forms, weapons;       /* the player's own */
    vgdl_type_set losing;               /* one of these loses the game */
    vgdl_types weapon_list, lone_shots; /* all weapons; those that move and are singletons */
    vgdl_types changing;                /* possible and not fixed */
    vgdl_types resources;               /* that are worth holding */
    int32_t wanted[VGDL_MAX_TYPES];     /* how much of each */
    bool score_decides;                 /* who wins, at some ending */
    int32_t deadline;                   /* the tick at which time runs out */
    bool survival_wins;                 /* and whether that is a win */
} vgdl_rule_model;

/* `rules` starts as {0}. False without memory; clear it either way. */
bool vgdl_rule_model_read(vgdl_rule_model *rules, const vgdl_state *state, int32_t player);
void vgdl_rule_model_clear(vgdl_rule_model *rules);

/* Whether meeting a termination wins the game for the player. */
bool vgdl_rule_model_wins_by(const vgdl_rule_model *rules, int32_t termination);

#endif

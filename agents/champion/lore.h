/* What the champion reads from the rules, once a game: every way in which a type can be made or
 * removed or a resource gained, and who brings it about. Types are only numbers here. */
#ifndef VGDL_AGENTS_CHAMPION_LORE_H
#define VGDL_AGENTS_CHAMPION_LORE_H

#include <vgdl/analysis.h>
#include <vgdl/engine.h>

typedef enum vgdl_change {
    VGDL_CHANGE_MAKE,
    VGDL_CHANGE_REMOVE,
    VGDL_CHANGE_GAIN, /* the avatar holds more of a resource */
    VGDL_CHANGE_COUNT
} vgdl_change;

typedef enum vgdl_means {
    VGDL_MEANS_FIRE,  /* the avatar makes a weapon, or one weapon another */
    VGDL_MEANS_TOUCH, /* the actor is a form of the avatar */
    VGDL_MEANS_SHOOT, /* a weapon */
    VGDL_MEANS_PUSH,  /* something pushable */
    VGDL_MEANS_WAIT,  /* something that moves or spawns by itself */
    VGDL_MEANS_LUCK,  /* nothing that is known to move */
    VGDL_MEANS_COUNT
} vgdl_means;

/* When `actor` meets `object`, `subject` undergoes `change`. */
typedef struct vgdl_way {
    vgdl_change change;
    vgdl_means means;
    int32_t subject, actor;
    int32_t object;           /* VGDL_NO_TYPE if the actor needs no partner */
    int32_t successor;        /* what a removed subject turns into, or VGDL_NO_TYPE */
    int32_t resource, amount; /* what the avatar must hold; VGDL_NO_TYPE for nothing */
    int32_t singleton;        /* the family of which no other member may exist, or VGDL_NO_TYPE */
    bool fatal;               /* the meeting also kills the avatar, or makes what loses the game */
} vgdl_way;

/* A list of types. */
typedef struct vgdl_types {
    int32_t count;
    uint8_t items[VGDL_MAX_TYPES];
} vgdl_types;

static inline void vgdl_types_add(vgdl_types *types, int32_t type) {
    types->items[types->count++] = (uint8_t)type;
}

static inline bool vgdl_is_endless_spawner(const vgdl_type *type) {
    return (type->traits & VGDL_TRAIT_SPAWNER) && !(type->traits & VGDL_TRAIT_FADES) &&
           type->total == 0;
}

typedef struct vgdl_lore {
    const vgdl_level *level;
    const vgdl_description *description;
    vgdl_analysis *analysis;
    int32_t player;
    int32_t width, height, block;

    vgdl_way *ways;
    size_t way_count, way_capacity;

    vgdl_type_set possible;             /* may exist in this level */
    vgdl_type_set forms, weapons;       /* the player's own */
    vgdl_type_set ruinous;              /* one of these loses the game */
    vgdl_types weapon_list, lone_shots; /* all weapons; those that move and are singletons */
    vgdl_types changing;                /* possible and not fixed */
    vgdl_types resources;               /* that are worth holding */
    int32_t wanted[VGDL_MAX_TYPES];     /* how much of each */
    bool score_decides;                 /* who wins, at some ending */
    int32_t deadline;                   /* the tick at which time runs out */
    bool survival_wins;                 /* and whether that is a win */
} vgdl_lore;

/* `lore` starts as {0}. False without memory; clear it either way. */
bool vgdl_lore_read(vgdl_lore *lore, const vgdl_state *state, int32_t player);
void vgdl_lore_clear(vgdl_lore *lore);

/* Whether meeting a termination wins the game for the player. */
bool vgdl_lore_wins_by(const vgdl_lore *lore, int32_t termination);

#endif

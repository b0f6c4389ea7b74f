/* A game's text, checked and resolved: names are numbers, keys are inherited and defaulted.
 * Read-only for everyone but the parser. Fields are named after the VGDL keys.
 * These structs never grow: a key that is added later is read through a function. */
#ifndef VGDL_DESCRIPTION_H
#define VGDL_DESCRIPTION_H

#include <vgdl/diagnostics.h>
#include <vgdl/limits.h>

/* ---- The language's tables ---- */

/* Values never change, and later versions add more after NONE. So check a value before you index an
 * array with it, or read its row with vgdl_class_entry and the like. */

typedef enum vgdl_class {
#define VGDL_CLASS(id, ...) VGDL_CLASS_##id,
#define VGDL_NONE_ROW VGDL_CLASS_NONE, /* a mere group, never created */
#include <vgdl/tables/classes.def>
#undef VGDL_NONE_ROW
#undef VGDL_CLASS
} vgdl_class;

typedef enum vgdl_effect {
#define VGDL_EFFECT(id, ...) VGDL_EFFECT_##id,
#define VGDL_NONE_ROW VGDL_EFFECT_NONE,
#include <vgdl/tables/effects.def>
#undef VGDL_NONE_ROW
#undef VGDL_EFFECT
} vgdl_effect;

typedef enum vgdl_condition {
#define VGDL_CONDITION(id, ...) VGDL_CONDITION_##id,
#define VGDL_NONE_ROW VGDL_CONDITION_NONE,
#include <vgdl/tables/conditions.def>
#undef VGDL_NONE_ROW
#undef VGDL_CONDITION
} vgdl_condition;

/* How many rows each table has in these headers, NONE aside. */
// clang-format off
// NOLINTBEGIN(bugprone-macro-parentheses,readability-duplicate-include): a sum over the rows
#define VGDL_CLASS(...) +1
#define VGDL_EFFECT(...) +1
#define VGDL_CONDITION(...) +1
enum {
    VGDL_CLASS_COUNT = 0
#include <vgdl/tables/classes.def>
    , VGDL_EFFECT_COUNT = 0
#include <vgdl/tables/effects.def>
    , VGDL_CONDITION_COUNT = 0
#include <vgdl/tables/conditions.def>
};
#undef VGDL_CLASS
#undef VGDL_EFFECT
#undef VGDL_CONDITION
// NOLINTEND(bugprone-macro-parentheses,readability-duplicate-include)
// clang-format on

/* The rows of the library's tables in turn, from 0; NONE after the last. */
VGDL_API vgdl_class vgdl_class_at(int32_t index);
VGDL_API vgdl_effect vgdl_effect_at(int32_t index);
VGDL_API vgdl_condition vgdl_condition_at(int32_t index);

typedef enum vgdl_trait {
    VGDL_TRAIT_AVATAR = 1 << 0,
    VGDL_TRAIT_RESOURCE = 1 << 1,
    VGDL_TRAIT_SPAWNER = 1 << 2, /* creates its `products` */
    VGDL_TRAIT_WALKS = 1 << 3,   /* chooses its own steps */
    VGDL_TRAIT_CHASER = 1 << 4,
    VGDL_TRAIT_ROUTES = 1 << 5, /* finds paths round `obs` */
    VGDL_TRAIT_FADES = 1 << 6,  /* dies of age */
    VGDL_TRAIT_RANDOM = 1 << 7,
    VGDL_TRAIT_STANDS = 1 << 8, /* senses solid ground under it */
    VGDL_TRAIT_ROTATES = 1 << 9
} vgdl_trait;

/* What an effect can do; a is a rule's first sprite and b its second. killSecond, and the
 * killResource of changeResource, remove b besides: see vgdl_rule_removes_second. */
typedef enum vgdl_reach {
    VGDL_REACH_REMOVES_A = 1 << 0,
    VGDL_REACH_REMOVES_B = 1 << 1,
    VGDL_REACH_BLOCKS_A = 1 << 2, /* puts it back where it was */
    VGDL_REACH_MOVES_A = 1 << 3,
    VGDL_REACH_TURNS_A = 1 << 4,
    VGDL_REACH_SPEEDS_A = 1 << 5,
    VGDL_REACH_HEALTH_A = 1 << 6,
    VGDL_REACH_SUPPLIES_A = 1 << 7, /* changes its holdings */
    VGDL_REACH_SUPPLIES_B = 1 << 8,
    VGDL_REACH_CREATES = 1 << 9,
    VGDL_REACH_TRANSFORMS = 1 << 10, /* what it creates succeeds what it removes */
    VGDL_REACH_REMOVES_STYPE = 1 << 11,
    VGDL_REACH_SPEEDS_STYPE = 1 << 12,
    VGDL_REACH_NEEDS_B = 1 << 13,         /* does nothing at an edge or on a timer */
    VGDL_REACH_NEEDS_NO_SPRITE = 1 << 14, /* acts under addTimer */
    VGDL_REACH_USES_PROB = 1 << 15,
    VGDL_REACH_CONDITIONAL = 1 << 16, /* scores only when its condition holds */
    VGDL_REACH_BATCH = 1 << 17        /* runs once on all partners */
} vgdl_reach;

/* A row of one of the three tables. */
typedef struct vgdl_language_entry {
    const char *name;
    uint32_t flags;      /* a class's vgdl_trait bits, an effect's vgdl_reach bits */
    const char *actions; /* "" except for avatars */
    const char *keys;
    const char *meaning;
} vgdl_language_entry;

/* Never NULL: NONE, and a value that is in no row, have an empty one. */
VGDL_API const vgdl_language_entry *vgdl_class_entry(vgdl_class sprite_class);
VGDL_API const vgdl_language_entry *vgdl_effect_entry(vgdl_effect effect);
VGDL_API const vgdl_language_entry *vgdl_condition_entry(vgdl_condition condition);

/* ---- Values ---- */

/* A type is its number, from 0. These two are not types. */
enum {
    VGDL_NO_TYPE = -1,     /* the key was not given */
    VGDL_UNKNOWN_TYPE = -2 /* it names no type: never created, never held */
};

enum {
    VGDL_TYPE_WALL = 0,
    VGDL_TYPE_AVATAR = 1
};

typedef struct vgdl_list {
    const int32_t *items;
    int32_t count;
} vgdl_list;

typedef struct vgdl_type_set {
    uint64_t words[VGDL_MAX_TYPES / 64];
} vgdl_type_set;

static inline bool vgdl_type_set_has(const vgdl_type_set *set, int32_t type) {
    return type >= 0 && ((set->words[type >> 6] >> (type & 63)) & 1) != 0;
}

/* Ignores what is not a type. */
static inline void vgdl_type_set_add(vgdl_type_set *set, int32_t type) {
    if (type >= 0) {
        set->words[type >> 6] |= UINT64_C(1) << (type & 63);
    }
}

/* The four directions come first, in the order that random picks use. */
typedef enum vgdl_direction {
    VGDL_DIRECTION_UP,
    VGDL_DIRECTION_LEFT,
    VGDL_DIRECTION_DOWN,
    VGDL_DIRECTION_RIGHT,
    VGDL_DIRECTION_NONE,
    VGDL_DIRECTION_NIL /* (-1, -1) */
} vgdl_direction;

static inline int32_t vgdl_direction_x(vgdl_direction direction) {
    return (direction == VGDL_DIRECTION_RIGHT) -
           (direction == VGDL_DIRECTION_LEFT || direction == VGDL_DIRECTION_NIL);
}

/* y grows downward. */
static inline int32_t vgdl_direction_y(vgdl_direction direction) {
    return (direction == VGDL_DIRECTION_DOWN) -
           (direction == VGDL_DIRECTION_UP || direction == VGDL_DIRECTION_NIL);
}

typedef enum vgdl_physics {
    VGDL_PHYSICS_GRID,
    VGDL_PHYSICS_CONTINUOUS
} vgdl_physics;

/* Bytes of the description's `text`. */
typedef struct vgdl_span {
    uint32_t offset, length;
} vgdl_span;

/* ---- Sprite types ---- */

typedef struct vgdl_appearance {
    const char *image, *oriented_image; /* img and orientedImg, or NULL */
    int32_t color;                      /* 0xRRGGBB, or -1 if not given */
    double shrink_factor, random_tiling, frame_rate;
    bool autotiling, draw_arrow;
    bool invisible[VGDL_MAX_PLAYERS]; /* not drawn */
    bool hidden[VGDL_MAX_PLAYERS];    /* not shown to agents */
    bool is_npc, portal, is_stochastic;
} vgdl_appearance;

typedef struct vgdl_type {
    const char *name;
    vgdl_span
        span; /* of its name in its last declaration; empty for an undeclared wall or avatar */
    vgdl_class sprite_class;
    const char *class_word; /* the class as written, which may be unknown; or NULL */
    uint32_t traits;        /* the class's */
    vgdl_list ancestors;    /* from the root down */
    vgdl_list family;       /* ancestors, itself, then descendants in file order; no repeats */
    bool is_leaf;
    bool singleton;         /* on its own line */
    int32_t resource_limit; /* the most of this type that a sprite can hold as a resource */
    vgdl_list products;     /* the types that its class creates, unknown names left out */
    vgdl_appearance appearance;

    /* Keys of all classes. cooldown is at least 1, health_points is capped by max_health_points,
     * and is_oriented is set if orientation is not NONE. */
    double speed, mass, gravity, friction, max_speed, rotation, jump_strength;
    double width_factor, height_factor; /* wMult, hMult */
    vgdl_direction orientation;
    vgdl_physics physics;
    int32_t cooldown, last_move, time_to_live;
    int32_t health_points, max_health_points, limit_health_points;
    bool is_static, is_oriented, only_active, stationary, rotate_in_place, solid, on_ground;

    /* Keys of some classes. */
    int32_t stype;    /* for a class that takes one name; else the first of `stypes` */
    vgdl_list stypes; /* an avatar's list stype, or stype1, stypeMissile or stypes */
    vgdl_list ammo;   /* resources; a FlakAvatar has at most one */
    int32_t resource; /* resource_name, by default the type itself */
    int32_t spawn_behind;
    vgdl_direction spawn_orientation;
    int32_t value, limit, age, cons, max_distance, total, min_ammo, ammo_cost;
    double prob, spread_prob, epsilon, probability, angle_diff, facing;
    double ground_speedup_factor, air_slowdown_factor;
    bool fleeing, random_target, air_steering;
} vgdl_type;

/* ---- Rules ---- */

typedef enum vgdl_trigger {
    VGDL_TRIGGER_COLLISION,
    VGDL_TRIGGER_EDGE, /* EOS */
    VGDL_TRIGGER_TIME
} vgdl_trigger;

/* One for each second name of a line, in file order, disabled ones included. A line makes at most
 * one timer. */
typedef struct vgdl_rule {
    vgdl_span span; /* of the whole line */
    int32_t line;   /* which line of the InteractionSet made it, from 0 */
    vgdl_trigger trigger;
    int32_t first;  /* the type, also where EOS or TIME was written first */
    int32_t second; /* VGDL_NO_TYPE unless it is a collision */
    vgdl_effect effect;
    vgdl_effect ftype; /* of shieldFrom and addTimer. For addTimer, the keys below are ftype's */

    /* Keys of all effects, with an item for every player or counter of the game. */
    int32_t score_change[VGDL_MAX_PLAYERS], score_change_if_killed[VGDL_MAX_PLAYERS];
    int32_t counter[VGDL_MAX_COUNTERS], counter_else[VGDL_MAX_COUNTERS];
    double prob;
    int32_t repeat;
    bool enabled, apply_score, count, count_else;
    int32_t timer, next_execution;
    bool repeating;

    /* Keys of some effects. */
    int32_t stype, estype, stype_count, stype_to, stype_other, spawn_point;
    int32_t resource, held_resource;
    vgdl_list not_stype;
    int32_t limit, value, spend, geq, leq, sub_types_num;
    double speed_value; /* `value` of the three speed effects */
    double limit_speed, offset, max_bounce_angle;
    bool subtract, pixel_perfect, orient, align, step_back, kill_resource, kill_second;
    bool force_orientation, take_orientation;
} vgdl_rule;

typedef struct vgdl_termination {
    vgdl_span span;
    vgdl_condition condition;
    int32_t stypes[3]; /* stype, or stype1 to stype3 */
    int32_t limit, sub_types_num;
    bool win[VGDL_MAX_PLAYERS];
    bool count_score, min, use_counter, compare;
    vgdl_list limits;
} vgdl_termination;

typedef struct vgdl_mapping {
    vgdl_span span; /* empty for the predefined w and A */
    uint32_t character;
    vgdl_list types; /* in order, repeats kept, unknown names left out */
} vgdl_mapping;

/* A GameSpace parameter and the value that it has in this game. */
typedef struct vgdl_parameter {
    const char *name, *value;
} vgdl_parameter;

typedef struct vgdl_description {
    const char *file;    /* as named in messages */
    const char *text;    /* decoded: UTF-8 with '\n' line ends */
    vgdl_span span;      /* of the BasicGame line */
    int32_t square_size; /* 0 if not given */
    int32_t player_count, counter_count;
    vgdl_list obstacles; /* obs */
    bool pulse_keys;     /* key_handler=Pulse */
    vgdl_list order;     /* drawing order; updates run it backwards */

    const vgdl_type *types;
    const vgdl_rule *rules;
    const vgdl_termination *terminations;
    const vgdl_mapping *mappings; /* one for each character, w and A included */
    const vgdl_parameter *parameters;
    int32_t type_count, rule_count, termination_count, mapping_count, parameter_count;
} vgdl_description;

/* The number of the type with this name, or VGDL_NO_TYPE. */
VGDL_API int32_t vgdl_find_type(const vgdl_description *description, const char *name);

/* Whether the seed chose a parameter's value, or that of any. */
VGDL_API bool vgdl_parameter_is_drawn(const vgdl_description *description, int32_t parameter);
VGDL_API bool vgdl_has_drawn_parameters(const vgdl_description *description);

/* The effect whose keys a rule carries: ftype for addTimer, else its own. */
static inline vgdl_effect vgdl_rule_acting_effect(const vgdl_rule *rule) {
    return rule->effect == VGDL_EFFECT_ADD_TIMER ? rule->ftype : rule->effect;
}

static inline bool vgdl_rule_removes_second(const vgdl_rule *rule) {
    return rule->trigger == VGDL_TRIGGER_COLLISION && rule->effect != VGDL_EFFECT_ADD_TIMER &&
           (rule->kill_second || rule->effect == VGDL_EFFECT_KILL_BOTH ||
            (rule->effect == VGDL_EFFECT_CHANGE_RESOURCE && rule->kill_resource));
}

/* Adds to `created` every type that the rule can create, also through its timer. */
VGDL_API void vgdl_rule_products(const vgdl_description *description, const vgdl_rule *rule,
                                 vgdl_type_set *created);

/* ---- Loading ---- */

/* Starts as {0}. */
typedef struct vgdl_load_options {
    bool lenient;                /* skip a faulty line with a warning */
    const char *const *settings; /* "NAME=VALUE" for GameSpace parameters */
    int32_t setting_count;
    uint64_t seed; /* draws the GameSpace values that nothing else fixes */
} vgdl_load_options;

#endif

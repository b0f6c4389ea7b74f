/* A game compiled for one LevelMapping: how each type is stored, and the rules as flat lists.
 *
 * A tick is cheap because it visits only what may have something to do. Types to update, pairs of
 * types to test and rules to run each have a bit in a 64-bit mask of the state. A clear bit is a
 * promise that there is no work; a set bit promises nothing. Items past the 63rd share the last
 * bit, so a game of any size is played correctly. */
#ifndef VGDL_ENGINE_PROGRAM_H
#define VGDL_ENGINE_PROGRAM_H

#include "engine/geometry.h"
#include "vgdl/records.h"

#include <vgdl/engine.h>

#include <assert.h>

#define VGDL_INLINE static inline __attribute__((always_inline))
#define VGDL_OUT_OF_LINE static __attribute__((noinline)) /* keeps a hot caller small */
#define VGDL_RARELY(condition) __builtin_expect(!!(condition), 0)

enum {
    VGDL_SHARED_BIT = 63
};

/* The ground under a sprite has a bit for each terrain type that a rule names, as the level began.
 * Types past the 14th share a bit. */
enum {
    VGDL_SHARED_GROUND = 1 << 14,
    VGDL_OFF_SCREEN = 1 << 15,
    VGDL_GROUND_BITS = 16
};

/* Negation keeps the lowest set bit and the zeros below it, and flips all above. */
static inline uint64_t bits_above_lowest(uint64_t mask) {
    return mask ^ -mask;
}

static inline uint64_t bit_of(int32_t index) {
    assert(index >= 0);
    return UINT64_C(1) << (index < VGDL_SHARED_BIT ? index : VGDL_SHARED_BIT);
}

typedef enum vgdl_storage {
    VGDL_STORAGE_ABSENT,    /* nothing places or creates it */
    VGDL_STORAGE_FIXED,     /* terrain that never changes: a bit a cell, in the level */
    VGDL_STORAGE_REMOVABLE, /* terrain that can only vanish: a bit a cell, in the state */
    VGDL_STORAGE_LISTED     /* a list of records in the state */
} vgdl_storage;

/* Where a record keeps each value that can change for its type; 0 if it cannot. */
typedef struct vgdl_fields {
    uint16_t vector, speed, rotation, size, health, holdings, time_to_live, own, pulled;
} vgdl_fields;

typedef struct vgdl_body vgdl_body;
typedef struct vgdl_kind vgdl_kind;

/* Begins and updates every sprite of a kind. False if it can sleep until something disturbs it. */
typedef bool vgdl_update(vgdl_state *state, const vgdl_kind *kind);

/* Carries out a legal action of a player's avatar, which is state->first. */
typedef void vgdl_act(vgdl_state *state, const vgdl_kind *kind, vgdl_action action);

/* A sprite type as the engine runs it. */
struct vgdl_kind {
    int32_t number;
    uint32_t stride; /* bytes of a record */
    int32_t cooldown;
    vgdl_storage storage;
    vgdl_update *update;
    vgdl_act *act;
    const vgdl_type *type;
    uint64_t awake_bit; /* 0 if it never updates */
    uint64_t edge_bit;  /* 0 if no edge rule covers it */
    uint64_t pairs;     /* the pairs that it belongs to */
    uint16_t ground;    /* terrain: its bit. Listed: the bits that it has rules for */
    bool fixed_step;    /* grid physics, a constant and bounded speed, one cell large */
    bool simple_walker; /* fixed_step, and a push simply shifts it: it never turns or drifts */
    bool
        simple_missile; /* fixed_step, and drifts along one of the named directions on every tick */
    bool immobile;      /* nothing ever moves it, so it need not begin its ticks */
    bool irregular;     /* not one cell large, or it senses the ground below it */
    bool drifts;        /* its orientation and speed can carry it along */
    bool inert;         /* its update never does anything */
    bool is_counted;    /* by a termination */
    bool is_created, is_target, has_singleton, heading_matters;
    uint8_t legal_action[VGDL_ACTION_COUNT]; /* by action: itself if the class lists it, else NIL */
    vgdl_fields at;
    uint32_t emit_below; /* `prob` as a bound on the 24 bits of a drawn float */
    int32_t board;       /* which bitboard of the level (fixed) or of the state (removable) */
    uint64_t pairs_as_first, pairs_as_second;
    const vgdl_actions *actions;
    uint64_t wakes[VGDL_GROUND_BITS]; /* by ground bit: the rules between it and that terrain */

    /* These depend on the size of a cell, so only a level's copy has them. */
    vgdl_corners drifts_by[VGDL_DIRECTION_NIL + 1],
        pushed_by[VGDL_DIRECTION_NIL + 1]; /* if fixed_step */
    bool drift_shifts, push_shifts;        /* the distance is not 0 */
    int32_t width, height;
    const vgdl_body *prototype; /* a new record */

    /* For the Python dialects. */
    const vgdl_type_record *record;
    int32_t first_use; /* the history's clock at the first rule that names it */
    bool keeps_last;   /* its update may read `last`, or leave it as it is */
    bool wraps;        /* a wrapAround rule covers it */
};

/* What applying a rule adds to scores and counters. */
typedef enum vgdl_effect_result {
    VGDL_RESULT_SCORE = 1 << 0,
    VGDL_RESULT_COUNT = 1 << 1,
    VGDL_RESULT_COUNT_ELSE = 1 << 2,
    VGDL_RESULT_KILLED = 1 << 3, /* scoreChangeIfKilled in place of scoreChange */
    VGDL_RESULT_TWICE = 1 << 4,
    VGDL_RESULT_FAILED = 1 << 5 /* the effect's condition did not hold */
} vgdl_effect_result;

typedef struct vgdl_compiled_rule vgdl_compiled_rule;

/* Acts on state->first and state->second, and gives vgdl_effect_result bits. */
typedef uint32_t vgdl_effect_function(vgdl_state *state, const vgdl_compiled_rule *compiled);

/* A rule as the engine runs it. */
struct vgdl_compiled_rule {
    const vgdl_rule *rule;
    vgdl_effect_function *effect;
    vgdl_list firsts, seconds; /* the families, less absent types */
    int32_t number;            /* in the description */
    uint32_t reach;
    uint32_t default_result; /* the result of an effect without a condition */
    uint64_t bit;            /* of a collision rule; of an edge rule, its types' edge bits */
    uint16_t second_ground;  /* the terrain on its second side */
    uint16_t sure_ground;    /* the part of second_ground whose bit proves that it is there */
    bool changes_totals;     /* it can change a score or a counter */
    bool irregular;          /* a type on either side is */
    bool only_blocks;        /* a stepBack that neither scores nor slides */
    bool blocks_many;        /* it puts back more sprites than its first */
    bool is_wall;            /* it only blocks, and only listed sprites, by terrain */
    int32_t repeat;
    int32_t pull_slot;               /* of a pullWithIt line */
    int32_t first_alike, next_alike; /* the chain of edge rules written for one name; -1 ends it */

    /* For the Python dialects. */
    int16_t turn; /* its place in their order of all rules */
    bool is_idle; /* see python/rules.c */
};

/* Two listed types that some collision rules are about. The first is the likelier to be alone. */
typedef struct vgdl_pair {
    int32_t first, second;
    uint32_t first_stride, second_stride;
    uint64_t rules;
    bool irregular;
    bool settles;  /* all their sprites begin every tick, so one that rests has no way back */
    bool is_plain; /* two different types, both regular */
} vgdl_pair;

typedef struct vgdl_program {
    const vgdl_description *description;
    bool plain; /* every shortcut is off */

    /* A stack is what one mapping character places. Stack 0 is the empty one; i + 1 is mapping i.
     */
    const vgdl_mapping *mappings;
    int32_t stack_count;
    uint16_t stack_of_ascii[128];

    vgdl_kind *kinds;
    vgdl_actions *actions; /* by type */
    int32_t *updates; /* types in the order of their updates; a type's place gives its awake bit */
    vgdl_compiled_rule *rules;      /* by rule of the description */
    vgdl_compiled_rule *collisions; /* copies, in running order, of those that can fire */
    int32_t *edges;                 /* rule numbers in file order */
    vgdl_pair *pairs;
    int32_t update_count, collision_count, edge_count, pair_count;
    int32_t fixed_boards, removable_boards;
    int16_t holding_slot[VGDL_MAX_TYPES]; /* by resource; -1 if it is never held */
    int32_t holding_count, pull_count;
    int32_t first_deadline; /* the earliest tick at which time alone can end the game */
    bool has_routes;

    /* In the Python dialects `collisions` has the rules of every trigger, and `edges` none. */
    vgdl_dialect dialect;
    int32_t *turns;     /* rule numbers in running order */
    int32_t spare_exit; /* where a portal without exits leads, or VGDL_NO_TYPE */
    bool has_idle_rules, has_novelty;
    bool passes_facing; /* a rule can give one sprite's orientation to another */

    int32_t *families; /* what the rules' lists point into */
    uint16_t *grounds; /* by stack */
} vgdl_program;

/* `mappings` must outlive the program. NULL without memory. */
vgdl_program *vgdl_program_compile(const vgdl_description *description,
                                   const vgdl_mapping *mappings, int32_t mapping_count, bool plain);
void vgdl_program_free(vgdl_program *program);

/* Fills in `kinds`: the first step of compiling. */
void vgdl_choose_storage(vgdl_program *program);

static inline bool is_terrain(const vgdl_kind *kind) {
    return kind->storage == VGDL_STORAGE_FIXED || kind->storage == VGDL_STORAGE_REMOVABLE;
}

static inline bool is_avatar(const vgdl_kind *kind) {
    return kind->act != NULL;
}

static inline vgdl_list family_of(const vgdl_description *description, int32_t type) {
    return type >= 0 ? description->types[type].family : (vgdl_list){0};
}

static inline bool is_python(const vgdl_program *program) {
    return program->dialect != VGDL_DIALECT_GVGAI;
}

static inline vgdl_list stack_types(const vgdl_program *program, int32_t stack) {
    return stack > 0 ? program->mappings[stack - 1].types : (vgdl_list){0};
}

static inline bool lists_type(vgdl_list types, int32_t type) {
    for (int32_t i = 0; i < types.count; i++) {
        if (types.items[i] == type) {
            return true;
        }
    }
    return false;
}

struct vgdl_game {
    vgdl_description *description;
    vgdl_program *program; /* for the game's own mapping */
};

#endif

/* What a game's rules mean, read from its description alone: the part that each type plays, what
 * touching does, what wins, and what a level may hold. Agents, the viewer and every generator share
 * this one reading. It knows no level and plays nothing, so it says what can happen, not what will.
 * Winning, losing and scores are player 0's. */
#ifndef VGDL_ANALYSIS_H
#define VGDL_ANALYSIS_H

#include <vgdl/description.h>

/* ---- Types ---- */

/* GVGAI's categories; the first that fits applies. */
typedef enum vgdl_category {
    VGDL_CATEGORY_AVATAR,
    VGDL_CATEGORY_RESOURCE,
    VGDL_CATEGORY_PORTAL,
    VGDL_CATEGORY_NPC,
    VGDL_CATEGORY_STATIC,
    VGDL_CATEGORY_MOVABLE,
    VGDL_CATEGORY_UNSEEN /* never a type's own; agents use it for what is hidden from them */
} vgdl_category;

VGDL_API vgdl_category vgdl_type_category(const vgdl_type *type);

/* A type that is neither PLACEABLE nor CREATED appears only in a level with its own mapping, and a
 * mere group has no role. "An avatar" is any of its forms; a weapon is a type that one makes. */
typedef enum vgdl_role {
    VGDL_ROLE_AVATAR = 1 << 0,
    VGDL_ROLE_PLACEABLE = 1 << 1,   /* some character of the mapping places it */
    VGDL_ROLE_CREATED = 1 << 2,     /* can appear during play */
    VGDL_ROLE_BACKGROUND = 1 << 3,  /* floor or scenery: still, and harmless to stand on */
    VGDL_ROLE_SOLID = 1 << 4,       /* still, and stops every avatar that meets it */
    VGDL_ROLE_DIGGABLE = 1 << 5,    /* terrain that an avatar or a weapon removes; may be SOLID */
    VGDL_ROLE_HARMFUL = 1 << 6,     /* can kill or wound an avatar, or spawns what can */
    VGDL_ROLE_COLLECTABLE = 1 << 7, /* an avatar takes it by touch, unharmed */
    VGDL_ROLE_PUSHABLE = 1 << 8,
    VGDL_ROLE_GOAL = 1 << 9,       /* a win needs it removed, changed or reached */
    VGDL_ROLE_PROTECTED = 1 << 10, /* losing too many loses the game; not said of avatars */
    VGDL_ROLE_KEY = 1 << 11,       /* gives the form or resource that a LOCK asks for */
    VGDL_ROLE_LOCK = 1 << 12,      /* yields only to some forms of the avatar, or to a resource */
    VGDL_ROLE_ENTRY = 1 << 13,     /* teleports what touches it to its `exit` */
    VGDL_ROLE_EXIT = 1 << 14,
    VGDL_ROLE_SPAWNER = 1 << 15,
    VGDL_ROLE_WEAPON = 1 << 16,
    VGDL_ROLE_TARGET = 1 << 17,     /* a weapon removes or transforms it */
    VGDL_ROLE_MOVER = 1 << 18,      /* moves by itself; not said of avatars */
    VGDL_ROLE_MISSILE = 1 << 19,    /* a MOVER that goes straight until a rule turns it */
    VGDL_ROLE_FALLING = 1 << 20,    /* a MOVER that only goes down, or has gravity */
    VGDL_ROLE_RECEPTACLE = 1 << 21, /* removes or transforms a PUSHABLE that is pushed onto it */
    VGDL_ROLE_CARRIER = 1 << 22     /* carries an avatar, or shields it from harm */
} vgdl_role;

enum {
    VGDL_ROLE_COUNT = 23
};

typedef struct vgdl_type_facts {
    vgdl_category category;
    uint32_t roles; /* vgdl_role bits */

    /* Where it needs room: its own fixed direction plus those of all that it spawns, through any
     * number of steps. Each is -1, 0 or 1, as opposite directions cancel; y grows downward. */
    int32_t heading_x, heading_y;

    /* 0 if a level has no use for it (it cannot be placed, does nothing, or is a passing product of
     * play); 1 for an avatar or a singleton; else 2. */
    int32_t need;
    int32_t priority; /* how many effects it takes part in, over all partners */

    /* How many a winnable level must start with, as far as the rules tell. */
    union {
        int32_t min_count;
        int32_t least; /* an older name */
    };

    int32_t exit;          /* of an ENTRY, else VGDL_NO_TYPE */
    vgdl_type_set makes;   /* what it spawns or fires, or leaves by a rule */
    vgdl_type_set becomes; /* what it can turn into in one step */
    vgdl_type_set keys;    /* of a LOCK: the types to collect first */
} vgdl_type_facts;

/* ---- Touching ---- */

/* What can happen to a sprite when it touches another, whichever of them the rule names first. */
typedef enum vgdl_touch {
    VGDL_TOUCH_BLOCKED = 1 << 0,
    VGDL_TOUCH_KILLED = 1 << 1, /* killed, collected or otherwise removed without a successor */
    VGDL_TOUCH_HURT = 1 << 2,
    VGDL_TOUCH_HEALED = 1 << 3,
    VGDL_TOUCH_TRANSFORMED = 1 << 4,
    VGDL_TOUCH_PUSHED = 1 << 5,
    VGDL_TOUCH_CARRIED = 1 << 6,
    VGDL_TOUCH_TELEPORTED = 1 << 7,
    VGDL_TOUCH_TURNED = 1 << 8,
    VGDL_TOUCH_GAINS = 1 << 9,     /* some of a resource */
    VGDL_TOUCH_SPENDS = 1 << 10,   /* some of a resource */
    VGDL_TOUCH_SPAWNS = 1 << 11,   /* a new sprite appears */
    VGDL_TOUCH_TRIGGERS = 1 << 12, /* sprites elsewhere are removed or changed, as by a switch */
    VGDL_TOUCH_SHIELDED = 1 << 13
} vgdl_touch;

enum {
    VGDL_TOUCH_COUNT = 14
};

typedef struct vgdl_contact {
    uint16_t may;     /* vgdl_touch bits: all that can happen to the subject */
    uint16_t always;  /* those of them that depend on no condition or chance */
    int16_t becomes;  /* the type that it is TRANSFORMED into, else VGDL_NO_TYPE */
    int16_t resource; /* that it GAINS or SPENDS, or that a condition reads; else VGDL_NO_TYPE */
    int32_t amount;   /* the limit in that condition, else how much changes hands */
    int32_t score;    /* of all rules between the two, so the same both ways round */
} vgdl_contact;

/* ---- Winning and losing ---- */

typedef enum vgdl_goal_kind {
    VGDL_GOAL_VANISH, /* the counted types must fall to `limit` */
    VGDL_GOAL_APPEAR, /* they must rise to it */
    VGDL_GOAL_TIME,   /* the tick must reach it */
    VGDL_GOAL_GATE    /* a StopCounter, which ends nothing */
} vgdl_goal_kind;

/* A termination, with the way to meet it. */
typedef struct vgdl_goal {
    vgdl_goal_kind kind;
    bool wins;     /* also true if the higher score or counter decides */
    bool exact;    /* the count must equal `limit`, not merely pass it */
    bool possible; /* some level of this mapping could come to meet it */
    int32_t limit;
    vgdl_type_set counted; /* exact types */
    vgdl_type_set sources; /* other types that become or make those, in any number of steps */
    vgdl_type_set causes;  /* types whose touch moves the count toward `limit` */
} vgdl_goal;

/* ---- Characters ---- */

/* A character of the mapping. */
typedef struct vgdl_symbol {
    uint32_t character;
    vgdl_type_set types; /* what it places */
    int32_t main;        /* the one that it stands for, or VGDL_NO_TYPE if it places nothing */
    uint32_t roles;      /* of all its types; BACKGROUND only if it places nothing else */
    int32_t avatars;     /* how many it places */
    bool redundant;      /* a predefined w or A that the game's own characters make needless */
} vgdl_symbol;

/* ---- The analysis ---- */

typedef struct vgdl_analysis {
    const vgdl_description *description;
    int32_t type_count, goal_count, symbol_count;
    const vgdl_type_facts *types; /* by type number */
    const vgdl_goal *goals;       /* by termination */
    const vgdl_symbol *symbols;   /* by mapping */
    const vgdl_contact *contacts; /* see vgdl_contact_of and vgdl_edge_contact */

    uint32_t background;               /* the character of an empty cell; ' ' if there is none */
    uint32_t border;                   /* of the plainest wall, or 0 if nothing stops the avatar */
    uint32_t avatar[VGDL_MAX_PLAYERS]; /* of each player's starting form, or 0 */
    bool needs_border;     /* there is a border, and no rule keeps the avatar on screen */
    bool moves_x, moves_y; /* along which axes the player can move the starting form */

    /* The smallest and largest gain of one rule; 0 if none gains. */
    union {
        int32_t min_score;
        int32_t least_score; /* an older name */
    };
    union {
        int32_t max_score;
        int32_t most_score; /* an older name */
    };

    /* NULL, or a sentence that says why no winnable level can be made. */
    const char *obstacle;
} vgdl_analysis;

/* NULL without memory. The description must outlive it; threads may share it. */
VGDL_API vgdl_analysis *vgdl_analyse(const vgdl_description *description);

/* The same without what never happens: a rule that an earlier one keeps from firing, a holding out
 * of reach, sprites that never meet, and the roles of a wall that no line names. The published
 * generators read the rules as written, as their papers do. */
VGDL_API vgdl_analysis *vgdl_analyse_live(const vgdl_description *description);

VGDL_API void vgdl_analysis_free(vgdl_analysis *analysis);

/* What happens to `subject` when it touches `partner`. Both are exact types. */
static inline const vgdl_contact *vgdl_contact_of(const vgdl_analysis *analysis, int32_t subject,
                                                  int32_t partner) {
    return &analysis->contacts[subject * (analysis->type_count + 1) + partner];
}

/* What happens to it when it leaves the screen. Wrapping round is TELEPORTED. */
static inline const vgdl_contact *vgdl_edge_contact(const vgdl_analysis *analysis,
                                                    int32_t subject) {
    return vgdl_contact_of(analysis, subject, analysis->type_count);
}

/* Whether the type has any of these vgdl_role bits. */
static inline bool vgdl_has_role(const vgdl_analysis *analysis, int32_t type, uint32_t roles) {
    return type >= 0 && (analysis->types[type].roles & roles) != 0;
}

/* The types that have any of these vgdl_role bits. */
VGDL_API vgdl_type_set vgdl_types_with_role(const vgdl_analysis *analysis, uint32_t roles);

/* NULL if the mapping lacks the character. */
VGDL_API const vgdl_symbol *vgdl_find_symbol(const vgdl_analysis *analysis, uint32_t character);

/* The character that places the type with the least else besides background; NULL if none does. */
VGDL_API const vgdl_symbol *vgdl_symbol_for_type(const vgdl_analysis *analysis, int32_t type);

/* One lower-case word each. A role or touch is a single bit. */
VGDL_API const char *vgdl_category_name(vgdl_category category);
VGDL_API const char *vgdl_role_name(vgdl_role role);
VGDL_API const char *vgdl_touch_name(vgdl_touch touch);

#endif

/* The kinds of piece in a game: what each character of its mapping is for when a level is laid out,
 * and what genre they make together. All of it follows from the rules, never from a name. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_PIECES_H
#define VGDL_GENERATORS_METHODS_AUTO_BLUEPRINTS_PIECES_H

#include <vgdl/analysis.h>

/* In the order that they are placed. */
typedef enum vgdl_piece_function {
    FUNCTION_ZONE,    /* ground that heals, such as the air above a sea */
    FUNCTION_TRAFFIC, /* crosses the screen and wraps round */
    FUNCTION_CARRIER, /* moves, and carries the avatar */
    FUNCTION_SOURCE,  /* makes carriers */
    FUNCTION_FINISH,  /* the place to reach */
    FUNCTION_GATE,    /* bars the way until something is done about it */
    FUNCTION_ENTRY,
    FUNCTION_EXIT,
    FUNCTION_EMITTER,   /* makes things that have a heading */
    FUNCTION_RUNNER,    /* goes straight, once */
    FUNCTION_PROTECTED, /* must not all be lost */
    FUNCTION_SOCKET,    /* takes a crate */
    FUNCTION_KEY,
    FUNCTION_CRATE,
    FUNCTION_PATROL,  /* goes to and fro */
    FUNCTION_SPAWNER, /* makes things that have no heading */
    FUNCTION_TARGET,  /* stands still, and must all be taken */
    FUNCTION_PREY,    /* moves, and must all be caught */
    FUNCTION_WALKER,
    FUNCTION_HAZARD,
    FUNCTION_PICKUP,
    FUNCTION_PROP,
    FUNCTION_GUIDE, /* turns what goes straight, and is nothing to the avatar */
    FUNCTION_ROCK,  /* falls when it is undermined */
    FUNCTION_COVER, /* can be shot away */
    FUNCTION_BLOCK,
    FUNCTION_SCENERY,
    FUNCTION_EARTH, /* fills the level, to be dug through */
    FUNCTION_COUNT
} vgdl_piece_function;

typedef enum vgdl_genre {
    GENRE_CROSSING,  /* lanes of traffic or carriers */
    GENRE_RACE,      /* runners head for a line */
    GENRE_GALLERY,   /* the avatar slides along one side */
    GENRE_PLATFORMS, /* the avatar falls */
    GENRE_MINE,
    GENRE_HUNT, /* food to clear, and pursuers that know the way */
    GENRE_SIEGE,
    GENRE_DUNGEON, /* gates or portals before a finish */
    GENRE_PUZZLE,
    GENRE_QUEST,
    GENRE_RANGE, /* things stream in from the sides */
    GENRE_FIELD, /* an arena in a game without walls */
    GENRE_ARENA,
    GENRE_COUNT
} vgdl_genre;

enum {
    MAX_PIECES = 40, /* further characters go unused */
    MAX_COPIES = 120,
    NO_PIECE = -1
};

typedef struct vgdl_piece_kind {
    uint32_t character;
    uint32_t ground; /* the character most like it that has nothing on top */
    uint32_t track;  /* the character of what else it places, if that is not the floor; or 0 */
    int32_t type;
    uint32_t roles;            /* of that type */
    vgdl_type_set descendants; /* the type, with all that it makes or becomes */
    vgdl_piece_function function;
    vgdl_direction heading; /* its own, or that of what it makes */
    vgdl_direction fire;    /* of what it makes as it travels, if that is to one side; else NONE */
    vgdl_direction side;    /* of the level, where it belongs along one; else NONE */
    int32_t min, max;

    /* An entry's exit, a carrier's source, or the gate or finish that a key or crate opens. */
    int32_t partner;
    int32_t price;  /* how many of a key its partner asks for */
    int32_t victim; /* the static piece that it must be kept from, or NO_PIECE */

    bool threat;    /* more of it makes a level harder */
    bool obstructs; /* the avatar cannot simply walk over it */
    bool reusable;  /* a socket takes any number of crates, or a key opens any number of gates */
} vgdl_piece_kind;

typedef struct vgdl_piece_kinds {
    const vgdl_analysis *analysis;
    vgdl_piece_kind pieces[MAX_PIECES]; /* sorted by function */
    int32_t piece_count;
    int32_t counts[FUNCTION_COUNT]; /* how many kinds have each function */
    vgdl_genre genre;
    uint32_t floor;
    uint32_t wall;             /* or 0 */
    bool framed;               /* by walls */
    bool fenced;               /* the edge of the screen stops the avatar */
    bool survival;             /* lasting long enough wins */
    bool prefers_open;         /* walls within the frame would only hamper the player */
    bool pursuers_find_paths;  /* in a siege: walls do not trap them */
    vgdl_direction start_side; /* or NONE */
    int32_t line;              /* the piece that a race heads for, or NO_PIECE */
    int32_t filler;            /* the food that fills a maze, or NO_PIECE */
} vgdl_piece_kinds;

/* The analysis has an avatar for every player. */
void vgdl_kinds_read(vgdl_piece_kinds *kinds, const vgdl_analysis *analysis);

/* Sets `genre` and the sides, once the pieces are known. */
void vgdl_kinds_set_genre(vgdl_piece_kinds *kinds);

/* Whether the avatar itself ends the game by touching a finish. */
bool vgdl_has_finish_to_reach(const vgdl_piece_kinds *kinds);

/* The type that a straight mover is after it has met `guide`, with its new heading in `heading`.
 * VGDL_NO_TYPE if the guide does not turn it. */
int32_t vgdl_turn_at(const vgdl_analysis *analysis, int32_t mover, int32_t guide,
                     vgdl_direction *heading);

/* All vgdl_touch bits that some of `subjects` can suffer from some of `partners`. */
uint32_t vgdl_touches(const vgdl_analysis *analysis, vgdl_type_set subjects,
                      vgdl_type_set partners);

/* Whether it, or what it makes, travels along a line that a builder can lay out. */
static inline bool vgdl_keeps_to_track(const vgdl_piece_kind *piece) {
    return piece->function == FUNCTION_EMITTER || piece->function == FUNCTION_RUNNER ||
           piece->function == FUNCTION_PATROL;
}

static inline vgdl_direction vgdl_opposite(vgdl_direction direction) {
    return direction < VGDL_DIRECTION_NONE ? (vgdl_direction)((direction + 2) % 4) : direction;
}

static inline bool vgdl_is_sideways(vgdl_direction direction) {
    return direction == VGDL_DIRECTION_LEFT || direction == VGDL_DIRECTION_RIGHT;
}

#endif

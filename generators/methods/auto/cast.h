/* The cast of a game: what each character of its mapping is for when a level is laid out, and what
 * kind of scene they make together. All of it follows from the rules, never from a name. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_CAST_H
#define VGDL_GENERATORS_METHODS_AUTO_CAST_H

#include <vgdl/analysis.h>

/* In the order that they are placed. */
typedef enum vgdl_part {
    PART_ZONE,    /* ground that heals, such as the air above a sea */
    PART_TRAFFIC, /* crosses the screen and wraps round */
    PART_FERRY,   /* moves, and carries the avatar */
    PART_SOURCE,  /* makes ferries */
    PART_FINISH,  /* the place to reach */
    PART_GATE,    /* bars the way until something is done about it */
    PART_ENTRY,
    PART_EXIT,
    PART_EMITTER, /* makes things that have a heading */
    PART_RUNNER,  /* goes straight, once */
    PART_WARD,    /* must not all be lost */
    PART_SOCKET,  /* takes a crate */
    PART_KEY,
    PART_CRATE,
    PART_PATROL, /* goes to and fro */
    PART_NEST,   /* makes things that have no heading */
    PART_QUARRY, /* stands still, and must all be taken */
    PART_PREY,   /* moves, and must all be caught */
    PART_WALKER,
    PART_HAZARD,
    PART_PICKUP,
    PART_PROP,
    PART_ROCK,  /* falls when it is undermined */
    PART_COVER, /* can be shot away */
    PART_BLOCK,
    PART_SCENERY,
    PART_EARTH, /* fills the level, to be dug through */
    PART_COUNT
} vgdl_part;

typedef enum vgdl_scene {
    SCENE_CROSSING,  /* lanes of traffic or ferries */
    SCENE_RACE,      /* runners head for a line */
    SCENE_GALLERY,   /* the avatar slides along one side */
    SCENE_PLATFORMS, /* the avatar falls */
    SCENE_MINE,
    SCENE_HUNT, /* food to clear, and pursuers that know the way */
    SCENE_SIEGE,
    SCENE_DUNGEON, /* gates or portals before a finish */
    SCENE_PUZZLE,
    SCENE_QUEST,
    SCENE_RANGE, /* things stream in from the sides */
    SCENE_FIELD, /* an arena in a game without walls */
    SCENE_ARENA,
    SCENE_COUNT
} vgdl_scene;

enum {
    MOST_PIECES = 40, /* further characters go unused */
    MOST_COPIES = 120,
    NO_PIECE = -1
};

typedef struct vgdl_piece {
    uint32_t character;
    uint32_t ground; /* the character most like it that has nothing on top */
    int32_t type;
    uint32_t roles;        /* of that type */
    vgdl_type_set lineage; /* the type, with all that it makes or becomes */
    vgdl_part part;
    vgdl_direction heading; /* its own, or that of what it makes */
    vgdl_direction side;    /* of the level, where it belongs along one; else NONE */
    int32_t least, most;

    /* An entry's exit, a ferry's source, or the gate or finish that a key or crate opens. */
    int32_t partner;
    int32_t price;  /* how many of a key its partner asks for */
    int32_t victim; /* the fixture that it must be kept from, or NO_PIECE */

    bool threat;    /* more of it makes a level harder */
    bool obstructs; /* the avatar cannot simply walk over it */
    bool reusable;  /* a socket takes any number of crates, or a key opens any number of gates */
} vgdl_piece;

typedef struct vgdl_cast {
    const vgdl_analysis *analysis;
    vgdl_piece pieces[MOST_PIECES]; /* sorted by part */
    int32_t piece_count;
    int32_t kinds[PART_COUNT]; /* how many pieces play each part */
    vgdl_scene scene;
    uint32_t floor;
    uint32_t wall;             /* or 0 */
    bool framed;               /* by walls */
    bool fenced;               /* the edge of the screen stops the avatar */
    bool survival;             /* lasting long enough wins */
    vgdl_direction start_side; /* or NONE */
    int32_t line;              /* the piece that a race heads for, or NO_PIECE */
    int32_t filler;            /* the food that paves a maze, or NO_PIECE */
} vgdl_cast;

/* The analysis has an avatar for every player. */
void vgdl_cast_read(vgdl_cast *cast, const vgdl_analysis *analysis);

/* Sets `scene` and the sides, once the pieces are known. */
void vgdl_cast_set_scene(vgdl_cast *cast);

/* All vgdl_touch bits that some of `subjects` can suffer from some of `partners`. */
uint32_t vgdl_touches(const vgdl_analysis *analysis, vgdl_type_set subjects,
                      vgdl_type_set partners);

static inline vgdl_direction vgdl_opposite(vgdl_direction direction) {
    return direction < VGDL_DIRECTION_NONE ? (vgdl_direction)((direction + 2) % 4) : direction;
}

static inline bool vgdl_is_sideways(vgdl_direction direction) {
    return direction == VGDL_DIRECTION_LEFT || direction == VGDL_DIRECTION_RIGHT;
}

#endif

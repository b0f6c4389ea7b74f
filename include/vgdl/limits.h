/* Input beyond these limits is refused with a message. */
#ifndef VGDL_LIMITS_H
#define VGDL_LIMITS_H

enum {
    VGDL_MAX_GAME_BYTES = 1 << 20,
    VGDL_MAX_WORD_BYTES = 4096, /* of a name, a key or a value */
    VGDL_MAX_TYPES = 256,
    VGDL_MAX_NESTING = 32,
    VGDL_MAX_RULES = 4096,
    VGDL_MAX_TERMINATIONS = 256,
    VGDL_MAX_MAPPINGS = 1024,
    VGDL_MAX_LIST = 32, /* items of a list value, and names of a mapping line */
    VGDL_MAX_PLAYERS = 2,
    VGDL_MAX_COUNTERS = 8,
    VGDL_MAX_SQUARE_SIZE = 4096,
    VGDL_MAX_LEVEL_SIDE = 512,
    VGDL_MAX_SPRITES = 10000, /* past this, a game's creations fail quietly, as in GVGAI */
    VGDL_MAX_TICKS = 2000     /* the tick after which every game is over */
};

#endif

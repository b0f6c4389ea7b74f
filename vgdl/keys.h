/* The one table of keys: what each is called, its kind of value, the field that it fills, and its
 * meaning. Which class, effect or condition takes which is in the `keys` column of their tables. */
#ifndef VGDL_VGDL_KEYS_H
#define VGDL_VGDL_KEYS_H

#include <vgdl/description.h>

typedef enum vgdl_key_kind {
    VGDL_KEY_INTEGER,
    VGDL_KEY_REAL,
    VGDL_KEY_BOOLEAN,
    VGDL_KEY_DIRECTION,
    VGDL_KEY_PHYSICS,
    VGDL_KEY_COLOR,
    VGDL_KEY_SCORES, /* integers by player; the first serves those past the end */
    /* The rest are text to GVGAI, which ignores a plain number for them. */
    VGDL_KEY_TEXT,
    VGDL_KEY_HANDLER, /* true for Pulse */
    VGDL_KEY_EFFECT,
    VGDL_KEY_TYPE,
    VGDL_KEY_TYPES,
    VGDL_KEY_INTEGERS,
    VGDL_KEY_COUNTERS, /* integers by counter; the first serves those past the end */
    VGDL_KEY_FLAGS,    /* booleans by player; the last serves those past the end */
    VGDL_KEY_WINS      /* booleans by player; false past the end */
} vgdl_key_kind;

/* What a key describes: one of the four records of records.h. */
typedef enum vgdl_scope {
    VGDL_SCOPE_GAME,
    VGDL_SCOPE_SPRITE,
    VGDL_SCOPE_RULE,
    VGDL_SCOPE_TERMINATION,
    VGDL_SCOPE_COUNT
} vgdl_scope;

typedef struct vgdl_key {
    const char *name;
    vgdl_key_kind kind;
    int32_t field; /* its offset, or VGDL_NO_FIELD if the value is only checked */
    /* The default of a key that the whole scope takes ("" for none). NULL for a key that only
     * those take who list it. */
    const char *common;
    const char *meaning;
    bool only_python;
} vgdl_key;

enum {
    VGDL_NO_FIELD = -1,
    VGDL_MAX_KEYS = 80 /* in one scope */
};

/* A name may have two rows, one after the other: the second is its variant for some owners. */
typedef struct vgdl_key_table {
    const vgdl_key *keys;
    int32_t count;
} vgdl_key_table;

vgdl_key_table vgdl_keys_of(vgdl_scope scope);

/* Such as "integer" or "list of types". */
const char *vgdl_key_kind_name(vgdl_key_kind kind);

#endif

/* The text of a setting's value, stored in its field by the kind of its key. */
#ifndef VGDL_VGDL_VALUES_H
#define VGDL_VGDL_VALUES_H

#include "vgdl/keys.h"
#include "vgdl/tree.h"

/* What a name that is no type means. */
typedef enum vgdl_unknown_name {
    VGDL_UNKNOWN_IS_ERROR,
    VGDL_UNKNOWN_NEVER_EXISTS, /* a warning, and VGDL_UNKNOWN_TYPE */
    VGDL_UNKNOWN_IS_MISSING    /* a warning, and VGDL_NO_TYPE */
} vgdl_unknown_name;

/* Gives the field the value that stands for "not given". */
void vgdl_clear_value(const vgdl_key *key, void *record);

/* A value of the wrong kind leaves the field alone, with a warning. */
void vgdl_state_cache_value(vgdl_reader *reader, const vgdl_key *key, vgdl_setting *setting,
                            vgdl_unknown_name unknown, void *record);

/* The type that a word names, with a message if there is none. */
int32_t vgdl_read_type(vgdl_reader *reader, const vgdl_word *word, vgdl_unknown_name unknown);

/* True or False in any letter case. */
bool vgdl_parse_boolean(const char *text, bool *value);

#endif

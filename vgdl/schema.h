/* The keys that one class, effect or condition takes, and the settings given for them. */
#ifndef VGDL_VGDL_SCHEMA_H
#define VGDL_VGDL_SCHEMA_H

#include "vgdl/values.h"

/* What all records of a scope share, worked out once. */
typedef struct vgdl_scope_keys {
    vgdl_reader *reader;
    vgdl_scope kind;
    vgdl_key_table table;
    vgdl_name *names; /* to the first row of each */
} vgdl_scope_keys;

/* Also gives `record`, which is zeroed, the defaults of the whole scope. */
vgdl_scope_keys vgdl_open_scope(vgdl_reader *reader, vgdl_scope scope, void *record);

typedef struct vgdl_key_schema {
    const vgdl_scope_keys *scope;
    void *record;
    bool variant; /* of a name with two rows, it takes the second */
    bool takes[VGDL_MAX_KEYS];
    vgdl_setting *given[VGDL_MAX_KEYS];
} vgdl_key_schema;

/* Starts with the common keys. */
vgdl_key_schema vgdl_new_schema(const vgdl_scope_keys *scope, void *record, bool variant);

/* Adds the keys of a table's `keys` column, and stores their defaults. */
void vgdl_schema_add_keys(vgdl_key_schema *schema, const char *keys);

/* Notes the settings that the schema takes. Each replaces an earlier one whole: if its value is of
 * the wrong kind, the default holds. */
void vgdl_schema_add_settings(vgdl_key_schema *schema, const vgdl_phrase *phrase);

/* The setting that holds for a key, or NULL. */
vgdl_setting *vgdl_schema_setting(const vgdl_key_schema *schema, const char *key);

/* Stores what was given. `policy` says what an unknown name means for a key of `owner`. */
typedef vgdl_unknown_name vgdl_name_policy(int32_t owner, const char *key);
void vgdl_schema_store(const vgdl_key_schema *schema, vgdl_name_policy *policy, int32_t owner);

/* Warns of keys that no schema took, or that the phrase repeats. `owner` is named in the messages.
 */
void vgdl_schema_warn(const vgdl_key_schema *schema, const vgdl_phrase *phrase, const char *owner);

#endif

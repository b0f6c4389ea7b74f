#include "vgdl/schema.h"

#include "vgdl/dialects/dialects.h"
#include "vgdl/names.h"
#include "vgdl/vocabulary.h"

#include <assert.h>
#include <string.h>

static void store_default(vgdl_reader *reader, const vgdl_key *key, const char *text,
                          void *record) {
    vgdl_setting setting = {.value.text = text};
    /* A parameter may be called UP or True without changing any default. */
    vgdl_name *parameters = reader->parameters;
    reader->parameters = NULL;
    vgdl_state_cache_value(reader, key, &setting, VGDL_UNKNOWN_IS_ERROR, record);
    reader->parameters = parameters;
}

static bool is_variant(vgdl_key_table table, int32_t row) {
    return row > 0 && row < table.count &&
           strcmp(table.keys[row].name, table.keys[row - 1].name) == 0;
}

vgdl_scope_keys vgdl_open_scope(vgdl_reader *reader, vgdl_scope scope, void *record) {
    vgdl_scope_keys opened = {reader, scope, vgdl_keys_of(scope), NULL};
    for (int32_t row = 0; row < opened.table.count; row++) {
        const vgdl_key *key = &opened.table.keys[row];
        if (!is_variant(opened.table, row)) {
            vgdl_names_add(reader, &opened.names, key->name, row);
        }
        vgdl_clear_value(key, record);
        if (key->common && *key->common) {
            store_default(reader, key, key->common, record);
        }
    }
    return opened;
}

vgdl_key_schema vgdl_new_schema(const vgdl_scope_keys *scope, void *record, bool variant) {
    vgdl_key_schema schema = {.scope = scope, .record = record, .variant = variant};
    for (int32_t row = 0; row < scope->table.count; row++) {
        const vgdl_key *key = &scope->table.keys[row];
        schema.takes[row] = key->common && (!vgdl_is_python(scope->reader->game) ||
                                            vgdl_is_common_in_python(scope->kind, key->name));
    }
    return schema;
}

/* -1 if the scope has no such key. */
static int32_t row_of(const vgdl_key_schema *schema, const char *name) {
    int32_t row = vgdl_names_find(schema->scope->names, name);
    return row >= 0 && schema->variant && is_variant(schema->scope->table, row + 1) ? row + 1 : row;
}

void vgdl_schema_add_keys(vgdl_key_schema *schema, const char *keys) {
    while (*keys) {
        char name[48];
        size_t length = strcspn(keys, " ");
        assert(length < sizeof name);
        memcpy(name, keys, length);
        name[length] = '\0';
        keys += length + (keys[length] == ' ');

        char *value = strchr(name, '=');
        if (value) {
            *value++ = '\0';
        }
        int32_t row = row_of(schema, name);
        assert(row >= 0);
        schema->takes[row] = true;
        if (value) {
            store_default(schema->scope->reader, &schema->scope->table.keys[row], value,
                          schema->record);
        }
    }
}

void vgdl_schema_add_settings(vgdl_key_schema *schema, const vgdl_phrase *phrase) {
    for (vgdl_setting *setting = phrase->settings; setting; setting = setting->next) {
        int32_t row = row_of(schema, setting->key.text);
        if (row >= 0 && schema->takes[row]) {
            schema->given[row] = setting;
            setting->taken = true;
        }
    }
}

vgdl_setting *vgdl_schema_setting(const vgdl_key_schema *schema, const char *key) {
    int32_t row = row_of(schema, key);
    return row >= 0 ? schema->given[row] : NULL;
}

void vgdl_schema_store(const vgdl_key_schema *schema, vgdl_name_policy *policy, int32_t owner) {
    for (int32_t row = 0; row < schema->scope->table.count; row++) {
        const vgdl_key *key = &schema->scope->table.keys[row];
        if (schema->given[row]) {
            vgdl_state_cache_value(schema->scope->reader, key, schema->given[row],
                                   policy(owner, key->name), schema->record);
        }
    }
}

static void warn_untaken(const vgdl_key_schema *schema, const vgdl_setting *setting,
                         const char *owner) {
    const vgdl_word *key = &setting->key;
    vgdl_reader *reader = schema->scope->reader;
    vgdl_suggestion nearest = {.wanted = key->text};
    for (int32_t row = 0; row < schema->scope->table.count && vgdl_worth_suggesting(reader);
         row++) {
        if (schema->takes[row]) {
            vgdl_suggest(&nearest, schema->scope->table.keys[row].name);
        }
    }
    int32_t known = row_of(schema, key->text);
    if (known >= 0 && schema->scope->table.keys[known].only_python &&
        !vgdl_is_python(reader->game)) {
        vgdl_warn(reader, key->span, "'%s' is ignored: this key of %s belongs to %s", key->text,
                  owner, vgdl_dialects_name(vgdl_dialects_of_setting(setting)));
    } else {
        vgdl_warn(reader, key->span, "'%s' is ignored: %s has no such key%s", key->text, owner,
                  nearest.hint);
    }
}

void vgdl_schema_warn(const vgdl_key_schema *schema, const vgdl_phrase *phrase, const char *owner) {
    const vgdl_setting *earlier[VGDL_MAX_KEYS] = {0};
    for (const vgdl_setting *setting = phrase->settings; setting; setting = setting->next) {
        int32_t row = row_of(schema, setting->key.text);
        if (row < 0 || !setting->taken) {
            warn_untaken(schema, setting, owner);
            continue;
        }
        if (earlier[row] && strcmp(earlier[row]->value.text, setting->value.text) != 0) {
            vgdl_warn(schema->scope->reader, earlier[row]->key.span,
                      "%s=%s is ignored: the key is given again on this line", setting->key.text,
                      earlier[row]->value.text);
        }
        earlier[row] = setting;
    }
}

#include "vgdl/form.h"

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
    vgdl_state_cache_value(reader, key, &setting, VGDL_STRANGER_IS_FAULT, record);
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

vgdl_key_schema vgdl_new_form(const vgdl_scope_keys *scope, void *record, bool variant) {
    vgdl_key_schema form = {.scope = scope, .record = record, .variant = variant};
    for (int32_t row = 0; row < scope->table.count; row++) {
        form.takes[row] = scope->table.keys[row].common != NULL;
    }
    return form;
}

/* -1 if the scope has no such key. */
static int32_t row_of(const vgdl_key_schema *form, const char *name) {
    int32_t row = vgdl_names_find(form->scope->names, name);
    return row >= 0 && form->variant && is_variant(form->scope->table, row + 1) ? row + 1 : row;
}

void vgdl_form_take(vgdl_key_schema *form, const char *keys) {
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
        int32_t row = row_of(form, name);
        assert(row >= 0);
        form->takes[row] = true;
        if (value) {
            store_default(form->scope->reader, &form->scope->table.keys[row], value, form->record);
        }
    }
}

void vgdl_form_give(vgdl_key_schema *form, const vgdl_phrase *phrase) {
    for (vgdl_setting *setting = phrase->settings; setting; setting = setting->next) {
        int32_t row = row_of(form, setting->key.text);
        if (row >= 0 && form->takes[row]) {
            form->given[row] = setting;
            setting->taken = true;
        }
    }
}

vgdl_setting *vgdl_form_setting(const vgdl_key_schema *form, const char *key) {
    int32_t row = row_of(form, key);
    return row >= 0 ? form->given[row] : NULL;
}

void vgdl_form_store(const vgdl_key_schema *form, vgdl_name_policy *policy, int32_t owner) {
    for (int32_t row = 0; row < form->scope->table.count; row++) {
        const vgdl_key *key = &form->scope->table.keys[row];
        if (form->given[row]) {
            vgdl_state_cache_value(form->scope->reader, key, form->given[row],
                                   policy(owner, key->name), form->record);
        }
    }
}

static void warn_untaken(const vgdl_key_schema *form, const vgdl_word *key, const char *owner) {
    vgdl_reader *reader = form->scope->reader;
    vgdl_suggestion nearest = {.wanted = key->text};
    for (int32_t row = 0; row < form->scope->table.count && vgdl_worth_suggesting(reader); row++) {
        if (form->takes[row]) {
            vgdl_suggest(&nearest, form->scope->table.keys[row].name);
        }
    }
    if (vgdl_is_python_key(form->scope->kind, key->text)) {
        vgdl_warn(reader, key->span, "'%s' is ignored: this key of %s belongs to py-vgdl",
                  key->text, owner);
    } else {
        vgdl_warn(reader, key->span, "'%s' is ignored: %s has no such key%s", key->text, owner,
                  nearest.hint);
    }
}

void vgdl_form_review(const vgdl_key_schema *form, const vgdl_phrase *phrase, const char *owner) {
    const vgdl_setting *earlier[VGDL_MAX_KEYS] = {0};
    for (const vgdl_setting *setting = phrase->settings; setting; setting = setting->next) {
        int32_t row = row_of(form, setting->key.text);
        if (row < 0 || !setting->taken) {
            warn_untaken(form, &setting->key, owner);
            continue;
        }
        if (earlier[row] && strcmp(earlier[row]->value.text, setting->value.text) != 0) {
            vgdl_warn(form->scope->reader, earlier[row]->key.span,
                      "%s=%s is ignored: the key is given again on this line", setting->key.text,
                      earlier[row]->value.text);
        }
        earlier[row] = setting;
    }
}

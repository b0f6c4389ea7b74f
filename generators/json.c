#include "generators/json.h"

#include "support/buffer.h"
#include "support/report.h"
#include "support/suggest.h"
#include "support/text.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* The end of the string, number or word that starts here, or of a single bracket. */
static const char *token_end(const char *at) {
    if (*at != '"') {
        return at + (*at == '{' || *at == '[' ? 1 : strcspn(at, ",]} \t\r\n"));
    }
    for (at++; *at != '"'; at++) {
        at += *at == '\\';
    }
    return at + 1;
}

static const char *next_token(const char *at) {
    return at + strspn(at, ",:]} \t\r\n");
}

/* Jansson keeps no places, but it keeps the order: this walks its tree and the text together. It
 * stops, with `cursor` on it, at member `key` of `wanted`, or at `wanted` if `key` is NULL. */
static bool walk_to(json_t *value, const json_t *wanted, const char *key, const char **cursor) {
    *cursor = next_token(*cursor);
    if (value == wanted && !key) {
        return true;
    }
    *cursor = token_end(*cursor);
    for (size_t i = 0; i < json_array_size(value); i++) {
        if (walk_to(json_array_get(value, i), wanted, key, cursor)) {
            return true;
        }
    }
    for (void *member = json_object_iter(value); member;
         member = json_object_iter_next(value, member)) {
        *cursor = next_token(token_end(next_token(*cursor)));
        if ((value == wanted && strcmp(json_object_iter_key(member), key) == 0) ||
            walk_to(json_object_iter_value(member), wanted, key, cursor)) {
            return true;
        }
    }
    return false;
}

void vgdl_json_complain(vgdl_json_file *file, const json_t *value, const char *key,
                        const char *format, ...) {
    if (file->status != VGDL_OK) {
        return;
    }
    vgdl_place place = {.file = file->name};
    const char *at = file->text;
    if (walk_to(file->root, value, key && json_object_get(value, key) ? key : NULL, &at)) {
        place = (vgdl_place){file->name, file->text, (size_t)(at - file->text),
                             (size_t)(token_end(at) - at)};
    }
    va_list values;
    va_start(values, format);
    vgdl_vreport(file->diagnostics, VGDL_ERROR, place, format, values);
    va_end(values);
    file->status = VGDL_ERROR_INPUT;
}

void vgdl_json_out_of_memory(vgdl_json_file *file) {
    file->status = file->status == VGDL_OK ? vgdl_out_of_memory(file->diagnostics) : file->status;
}

/* What people most often write that JSON lacks, told from the line up to the error. */
static const char *likely_cause(const char *text, size_t offset) {
    size_t line = offset;
    while (line > 0 && text[line - 1] != '\n') {
        line--;
    }
    size_t before = offset;
    while (before > 0 && strchr(" \t\n", text[before - 1])) {
        before--;
    }
    const char *start = text + line + strspn(text + line, " \t");
    if (*start == '`') {
        return "; remove the Markdown fence";
    }
    if (text[offset] == '/' || text[offset] == '#') {
        return "; JSON has no comments";
    }
    if (offset < strcspn(text, "{[")) {
        return "; nothing may stand before the first '{', not even a title";
    }
    if ((text[offset] == '}' || text[offset] == ']') && before > 0 && text[before - 1] == ',') {
        return "; remove the comma before it";
    }
    return "";
}

vgdl_json_file vgdl_json_open(const char *name, const char *text, vgdl_diagnostics *diagnostics) {
    json_error_t error;
    vgdl_json_file file = {name, text, json_loads(text, JSON_REJECT_DUPLICATES, &error), VGDL_OK,
                           diagnostics};
    if (!file.root) {
        size_t offset = error.position > 0 ? (size_t)error.position - 1 : 0;
        vgdl_report(diagnostics, VGDL_ERROR, (vgdl_place){name, text, offset, 1},
                    "this is not valid JSON: %s%s", error.text, likely_cause(text, offset));
        file.status = VGDL_ERROR_INPUT;
    }
    return file;
}

void vgdl_json_check_header(vgdl_json_file *file, const char *key, const char *kind,
                            int32_t version) {
    const char *found = json_string_value(json_object_get(file->root, key));
    if (!found || strcasecmp(found, kind) != 0) {
        vgdl_json_complain(file, file->root, key, "expected \"%s\": \"%s\"", key, kind);
    }
    int32_t written = vgdl_json_int(file, file->root, "version", 1, INT32_MAX);
    if (written > version) {
        vgdl_json_complain(file, file->root, "version",
                           "version %d is from a newer cvgdl; this one reads up to version %d",
                           written, version);
    }
}

bool vgdl_json_check_keys(vgdl_json_file *file, json_t *object, const char *const *keys) {
    if (!json_is_object(object)) {
        vgdl_json_complain(file, object, NULL, "expected an object");
    }
    for (void *member = json_object_iter(object); member;
         member = json_object_iter_next(object, member)) {
        vgdl_suggestion nearest = {.wanted = json_object_iter_key(member)};
        const char *const *key = keys;
        for (; *key && strcmp(*key, nearest.wanted) != 0; key++) {
            vgdl_suggest(&nearest, *key);
        }
        if (!*key) {
            vgdl_json_complain(file, object, nearest.wanted, "unknown key '%s'%s", nearest.wanted,
                               nearest.hint);
        }
    }
    return file->status == VGDL_OK;
}

bool vgdl_json_expect(vgdl_json_file *file, const json_t *object, const char *key, bool good,
                      const char *what) {
    if (!good) {
        vgdl_json_complain(file, object, key, "'%s' %s %s", key,
                           json_object_get(object, key) ? "must be" : "is missing; it is", what);
    }
    return file->status == VGDL_OK;
}

json_t *vgdl_json_object(vgdl_json_file *file, const json_t *object, const char *key) {
    json_t *value = json_object_get(object, key);
    return vgdl_json_expect(file, object, key, json_is_object(value), "an object") ? value : NULL;
}

json_t *vgdl_json_array(vgdl_json_file *file, const json_t *object, const char *key, size_t max) {
    json_t *value = json_object_get(object, key);
    if (json_array_size(value) > max) {
        vgdl_json_complain(file, object, key, "'%s' has over %zu items", key, max);
    }
    return vgdl_json_expect(file, object, key, json_is_array(value), "a list") ? value : NULL;
}

const char *vgdl_json_text(vgdl_json_file *file, const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    bool good = text && !vgdl_find_control(text);
    return vgdl_json_expect(file, object, key, good,
                            text ? "free of control characters" : "a string") &&
                   good
               ? text
               : "";
}

bool vgdl_json_bool(vgdl_json_file *file, const json_t *object, const char *key) {
    const json_t *value = json_object_get(object, key);
    return vgdl_json_expect(file, object, key, json_is_boolean(value), "true or false") &&
           json_is_true(value);
}

static double number(vgdl_json_file *file, const json_t *object, const char *key, double min,
                     double max, bool whole) {
    const json_t *value = json_object_get(object, key);
    double found = json_number_value(value);
    bool good =
        json_is_number(value) && (!whole || found == floor(found)) && found >= min && found <= max;
    char what[96] = "";
    if (!good) {
        snprintf(what, sizeof what, "a %snumber from %.10g to %.10g", whole ? "whole " : "", min,
                 max);
    }
    return vgdl_json_expect(file, object, key, good, what) ? found : min;
}

double vgdl_json_real(vgdl_json_file *file, const json_t *object, const char *key, double min,
                      double max) {
    return number(file, object, key, min, max, false);
}

int32_t vgdl_json_int(vgdl_json_file *file, const json_t *object, const char *key, int32_t min,
                      int32_t max) {
    return (int32_t)number(file, object, key, min, max, true);
}

uint32_t vgdl_json_character(vgdl_json_file *file, const json_t *object, const char *key) {
    const char *text = vgdl_json_text(file, object, key);
    uint32_t character = *text ? vgdl_next_character(&text) : 0;
    return vgdl_json_expect(file, object, key, character >= ' ' && !*text, "one character")
               ? character
               : ' ';
}

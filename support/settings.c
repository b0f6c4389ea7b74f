#include "support/settings.h"

#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/suggest.h"

#include <string.h>
#include <strings.h>

bool vgdl_spec_names(const char *spec, const char *name) {
    size_t length = strcspn(spec, ":");
    return length == strlen(name) && strncasecmp(spec, name, length) == 0;
}

const char *vgdl_spec_settings(const char *spec) {
    const char *colon = strchr(spec, ':');
    return colon ? colon + 1 : "";
}

/* The place of `word` among "a|b|c", or -1. */
static int32_t find_choice(const char *choices, const char *word) {
    for (int32_t place = 0; *choices; place++) {
        size_t length = strcspn(choices, "|");
        if (length == strlen(word) && strncasecmp(choices, word, length) == 0) {
            return place;
        }
        choices += length + (choices[length] == '|');
    }
    return -1;
}

static bool store(const vgdl_option *option, const char *value, void *settings) {
    void *field = (char *)settings + option->offset;
    int64_t integer = 0;
    double real = 0;
    switch (option->kind) {
    case VGDL_OPTION_INT:
        if (!vgdl_parse_integer(value, &integer) || (double)integer < option->min ||
            (double)integer > option->max) {
            return false;
        }
        *(int32_t *)field = (int32_t)integer;
        return true;
    case VGDL_OPTION_REAL:
        if (!vgdl_parse_real(value, &real) || real < option->min || real > option->max) {
            return false;
        }
        *(double *)field = real;
        return true;
    case VGDL_OPTION_BOOL:
        integer = find_choice("false|true|no|yes|off|on|0|1", value);
        *(bool *)field = integer % 2 == 1;
        return integer >= 0;
    case VGDL_OPTION_CHOICE:
        *(int32_t *)field = find_choice(option->choices, value);
        return *(int32_t *)field >= 0;
    }
    return false;
}

static vgdl_status refuse_value(const vgdl_option *option, const char *owner, const char *value,
                                vgdl_diagnostics *diagnostics) {
    if (option->kind == VGDL_OPTION_INT || option->kind == VGDL_OPTION_REAL) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "%s of %s must be a %snumber from %.10g to %.10g, not '%s'", option->name,
                         owner, option->kind == VGDL_OPTION_INT ? "whole " : "", option->min,
                         option->max, value);
    }
    return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "%s of %s must be %s, not '%s'",
                     option->name, owner,
                     option->kind == VGDL_OPTION_BOOL ? "true|false" : option->choices, value);
}

/* Released keys that now have another name. */
static const struct {
    const char *old_name, *name;
} aliases[] = {
    {"least_side", "min_side"},   {"most_side", "max_side"},      {"least-width", "min-width"},
    {"most-width", "max-width"},  {"least-height", "min-height"}, {"most-height", "max-height"},
    {"least-cover", "min-cover"}, {"most-cover", "max-cover"},    {"audition", "final-levels"},
};

static const vgdl_option *find_option(const vgdl_option *table, const char *name) {
    for (const vgdl_option *option = table; option && option->name; option++) {
        if (strcmp(option->name, name) == 0) {
            return option;
        }
    }
    return NULL;
}

static vgdl_status read_pair(const vgdl_option *table, const char *owner, char *key, void *settings,
                             vgdl_diagnostics *diagnostics) {
    char *equals = strchr(key, '=');
    if (equals) {
        *equals = '\0';
    }
    const vgdl_option *option = find_option(table, key);
    for (size_t i = 0; !option && i < VGDL_COUNT_OF(aliases); i++) {
        option = strcmp(aliases[i].old_name, key) == 0 ? find_option(table, aliases[i].name) : NULL;
    }
    if (option) {
        const char *bare = option->kind == VGDL_OPTION_BOOL ? "true" : "";
        const char *value = equals ? equals + 1 : bare;
        return store(option, value, settings) ? VGDL_OK
                                              : refuse_value(option, owner, value, diagnostics);
    }
    vgdl_suggestion nearest = {.wanted = key};
    for (option = table; option && option->name; option++) {
        vgdl_suggest(&nearest, option->name);
    }
    return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "%s has no option '%s'%s", owner, key,
                     nearest.hint);
}

vgdl_status vgdl_read_settings(const vgdl_option *table, const char *owner, const char *text,
                               void *settings, vgdl_diagnostics *diagnostics) {
    for (const vgdl_option *option = table; option && option->name; option++) {
        if (!store(option, option->initial, settings)) {
            return refuse_value(option, owner, option->initial, diagnostics);
        }
    }
    char *pairs = vgdl_copy_text(text);
    if (!pairs) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_status status = VGDL_OK;
    char *rest = NULL;
    for (char *pair = strtok_r(pairs, ",", &rest); pair && status == VGDL_OK;
         pair = strtok_r(NULL, ",", &rest)) {
        status = read_pair(table, owner, pair, settings, diagnostics);
    }
    vgdl_free(pairs);
    return status;
}

void vgdl_describe_settings(const vgdl_option *table, const char *indent, vgdl_buffer *out) {
    for (const vgdl_option *option = table; option && option->name; option++) {
        int room = vgdl_max(0, 22 - (int32_t)strlen(option->name));
        vgdl_buffer_format(out, "%s%s=%-*s %s", indent, option->name, room, option->initial,
                           option->meaning);
        if (option->kind == VGDL_OPTION_CHOICE) {
            vgdl_buffer_format(out, " (%s)", option->choices);
        }
        vgdl_buffer_text(out, "\n");
    }
}

const char *vgdl_spec_file(const char *spec, size_t *length) {
    size_t wrapper = strcspn(spec, "+/");
    if (spec[wrapper] == '+' && strncasecmp(spec, "human", strlen("human")) == 0) {
        spec += wrapper + 1;
    }
    const char *name = vgdl_path_name(spec);
    *length = (size_t)(name - spec) + strcspn(name, ":");
    return name > spec || (*length > 3 && strncmp(spec + *length - 3, ".so", 3) == 0) ? spec : NULL;
}

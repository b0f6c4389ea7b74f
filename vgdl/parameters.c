/* A GameSpace's ParameterSet. */
#include "support/numbers.h"
#include "support/random.h"
#include "support/report.h"
#include "vgdl/dialects/dialects.h"
#include "vgdl/names.h"
#include "vgdl/sections.h"
#include "vgdl/values.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    MAX_VALUES = 1000000000
};

/* True and False, or min, min + step, ... */
typedef struct range {
    bool is_boolean;
    double min, step, max;
    int32_t count;
} range;

static bool parse_range(vgdl_reader *reader, const char *text, range *values) {
    char *first = vgdl_arena_text(reader, text, strlen(text));
    char *second = strchr(first, ':');
    if (!second) {
        return false;
    }
    *second++ = '\0';
    char *third = strchr(second, ':');
    if (!third) {
        bool flag = false;
        *values = (range){.is_boolean = true, .count = 2};
        return vgdl_parse_boolean(first, &flag) && vgdl_parse_boolean(second, &flag);
    }
    *third++ = '\0';
    if (!vgdl_parse_real(first, &values->min) || !vgdl_parse_real(second, &values->step) ||
        !vgdl_parse_real(third, &values->max) || values->max < values->min || values->step < 0) {
        return false;
    }
    /* The margin keeps 0.1:0.1:0.3 from losing its last value to rounding. */
    double steps = values->step > 0 ? (values->max - values->min) / values->step + 1e-9 : 0;
    values->count = (int32_t)fmin(steps, MAX_VALUES) + 1;
    return true;
}

static const char *draw(vgdl_reader *reader, const range *values, int32_t parameter) {
    vgdl_random random = {vgdl_derive_seed(reader->options.seed, (uint64_t)parameter)};
    int32_t choice = vgdl_random_below(&random, values->count);
    if (values->is_boolean) {
        return choice == 0 ? "True" : "False";
    }
    double value = values->min + choice * values->step;
    char text[32];
    snprintf(text, sizeof text, "%.12g", fabs(value) < values->step * 1e-9 ? 0 : value);
    char *comma = strchr(text, ','); /* from a host program's locale */
    if (comma) {
        *comma = '.';
    }
    return vgdl_arena_text(reader, text, strlen(text));
}

static bool is_of_kind(const range *values, const char *text) {
    bool flag = false;
    double number = 0;
    return values->is_boolean ? vgdl_parse_boolean(text, &flag) : vgdl_parse_real(text, &number);
}

static const char *kind_name(const range *values) {
    return values->is_boolean ? "True or False" : "a number";
}

/* The caller's last NAME=VALUE for a parameter, or NULL. */
static const char *chosen_value(vgdl_reader *reader, const vgdl_word *name, const range *values) {
    size_t length = strlen(name->text);
    for (int32_t i = reader->options.setting_count - 1; i >= 0; i--) {
        const char *choice = reader->options.settings[i];
        if (strncmp(choice, name->text, length) != 0 || choice[length] != '=' ||
            vgdl_dialect_in_setting(choice)) {
            continue;
        }
        const char *text = choice + length + 1;
        double number = 0;
        if (!is_of_kind(values, text)) {
            vgdl_fatal_error(reader, VGDL_ERROR_OPTION, name->span, "cannot set %s: it takes %s",
                             choice, kind_name(values));
        }
        if (vgdl_parse_real(text, &number) && (number < values->min || number > values->max)) {
            vgdl_warn(reader, name->span, "%s is outside the parameter's values", choice);
        }
        return vgdl_arena_text(reader, text, strlen(text));
    }
    return NULL;
}

/* NULL after an error. */
static const char *read_value(vgdl_reader *reader, const vgdl_line *line, int32_t parameter,
                              bool *drawn) {
    const vgdl_word *spread = NULL;
    const vgdl_word *fixed = NULL;
    for (const vgdl_setting *setting = line->tail.settings; setting; setting = setting->next) {
        if (strcmp(setting->key.text, "values") == 0) {
            spread = &setting->value;
        } else if (strcmp(setting->key.text, "value") == 0) {
            fixed = &setting->value;
        } else if (strcmp(setting->key.text, "string") != 0) {
            vgdl_warn(reader, setting->key.span,
                      "'%s' is ignored: a parameter has the keys values, value and string",
                      setting->key.text);
        }
    }
    range values = {0};
    if (!spread || !parse_range(reader, spread->text, &values)) {
        vgdl_line_error(reader, spread ? spread->span : line->span,
                        "a parameter needs values=MIN:STEP:MAX, rising, or values=True:False");
        return NULL;
    }
    if (fixed && !is_of_kind(&values, fixed->text)) {
        vgdl_warn(reader, fixed->span, "value=%s is ignored: it takes %s", fixed->text,
                  kind_name(&values));
        fixed = NULL;
    }
    const char *chosen = chosen_value(reader, line->head.words, &values);
    *drawn = !chosen && !fixed;
    return chosen ? chosen : fixed ? fixed->text : draw(reader, &values, parameter);
}

static void check_choice(vgdl_reader *reader, const char *choice) {
    size_t length = strcspn(choice, "=");
    const char *name = vgdl_arena_text(reader, choice, length);
    vgdl_suggestion nearest = {.wanted = name};
    const char *problem = NULL;
    if (choice[length] != '=') {
        problem = "write NAME=VALUE";
    } else if (!reader->parameters) {
        problem = "the game has no parameters";
    } else if (vgdl_names_find(reader->parameters, name) < 0) {
        problem = "the game has no such parameter";
        nearest = vgdl_names_nearest(reader, reader->parameters, name);
    }
    if (problem) {
        vgdl_stop_reading(reader, VGDL_FAIL(reader->diagnostics, VGDL_ERROR_OPTION, reader->file,
                                            "cannot set %s: %s%s", choice, problem, nearest.hint));
    }
}

void vgdl_read_parameters(vgdl_reader *reader, const vgdl_line *lines, vgdl_game_record *record) {
    vgdl_description *game = &record->base;
    int32_t max = 0;
    for (const vgdl_line *line = lines; line; line = line->next) {
        max++;
    }
    vgdl_parameter *parameters = VGDL_ARENA_NEW(reader, vgdl_parameter, max);
    game->parameters = parameters;
    bool *drawn = VGDL_ARENA_NEW(reader, bool, max);
    record->drawn = drawn;
    for (const vgdl_line *line = lines; line; line = line->next) {
        vgdl_ignore_children(reader, line);
        if (!vgdl_expect_arrow(reader, line, "NAME > values=MIN:STEP:MAX")) {
            continue;
        }
        const vgdl_word *name = line->head.words;
        vgdl_ignore_words(reader, name->next, NULL, "a parameter has one name");
        vgdl_ignore_words(reader, line->tail.words, NULL, "a parameter has only keys after '>'");
        int32_t earlier = vgdl_names_find(reader->parameters, name->text);
        int32_t number = earlier >= 0 ? earlier : game->parameter_count;
        const char *value = read_value(reader, line, number, &drawn[number]);
        if (!value) {
            continue;
        }
        parameters[number] = (vgdl_parameter){name->text, value};
        if (earlier >= 0) {
            vgdl_warn(reader, name->span, "parameter '%s' is declared again; this line holds",
                      name->text);
        } else {
            vgdl_names_add(reader, &reader->parameters, name->text, game->parameter_count++);
        }
    }
    for (int32_t i = 0; i < reader->options.setting_count; i++) {
        if (!vgdl_dialect_in_setting(reader->options.settings[i])) {
            check_choice(reader, reader->options.settings[i]);
        }
    }
}

bool vgdl_parameter_is_drawn(const vgdl_description *description, int32_t parameter) {
    return parameter >= 0 && parameter < description->parameter_count &&
           vgdl_records_of(description)->drawn[parameter];
}

bool vgdl_has_drawn_parameters(const vgdl_description *description) {
    bool any = false;
    for (int32_t i = 0; i < description->parameter_count; i++) {
        any |= vgdl_parameter_is_drawn(description, i);
    }
    return any;
}

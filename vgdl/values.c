#include "vgdl/values.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "vgdl/dialects/dialects.h"
#include "vgdl/names.h"
#include "vgdl/vocabulary.h"

#include <string.h>
#include <strings.h>

typedef struct named_value {
    const char *name;
    int32_t value;
} named_value;

static const named_value directions[] = {{"UP", VGDL_DIRECTION_UP},
                                         {"DUP", VGDL_DIRECTION_UP},
                                         {"LEFT", VGDL_DIRECTION_LEFT},
                                         {"DLEFT", VGDL_DIRECTION_LEFT},
                                         {"DOWN", VGDL_DIRECTION_DOWN},
                                         {"DDOWN", VGDL_DIRECTION_DOWN},
                                         {"RIGHT", VGDL_DIRECTION_RIGHT},
                                         {"DRIGHT", VGDL_DIRECTION_RIGHT},
                                         {"NONE", VGDL_DIRECTION_NONE},
                                         {"DNONE", VGDL_DIRECTION_NONE},
                                         {"NIL", VGDL_DIRECTION_NIL},
                                         {"DNIL", VGDL_DIRECTION_NIL},
                                         {0}};

/* The long names are py-vgdl's. */
static const named_value physics[] = {{"GRID", VGDL_PHYSICS_GRID},
                                      {"0", VGDL_PHYSICS_GRID},
                                      {"GridPhysics", VGDL_PHYSICS_GRID},
                                      {"CONT", VGDL_PHYSICS_CONTINUOUS},
                                      {"1", VGDL_PHYSICS_CONTINUOUS},
                                      {"ContinuousPhysics", VGDL_PHYSICS_CONTINUOUS},
                                      {"NoFrictionPhysics", VGDL_PHYSICS_CONTINUOUS},
                                      {"GravityPhysics", VGDL_PHYSICS_CONTINUOUS},
                                      {0}};

static const named_value colors[] = {
    {"BLACK", 0x000000},       {"BLUE", 0x0000C8},      {"BROWN", 0x8C7864},
    {"DARKBLUE", 0x141464},    {"DARKGRAY", 0x1E1E1E},  {"DARKGREEN", 0x147814},
    {"GOLD", 0xFAD400},        {"GRAY", 0x5A5A5A},      {"GREEN", 0x00C800},
    {"LIGHTBLUE", 0x3264FA},   {"LIGHTGRAY", 0x969696}, {"LIGHTGREEN", 0x32FA32},
    {"LIGHTORANGE", 0xFAC864}, {"LIGHTRED", 0xFA3232},  {"LIGHTYELLOW", 0xFFFA80},
    {"ORANGE", 0xFAA000},      {"PINK", 0xFAC8C8},      {"RED", 0xC80000},
    {"WHITE", 0xFAFAFA},       {"YELLOW", 0xFAFA00},    {0}};

/* One setting on its way into one field. */
typedef struct storing {
    vgdl_reader *reader;
    const vgdl_key *key;
    const vgdl_setting *setting;
    vgdl_unknown_name unknown;
    void *field;
} storing;

bool vgdl_parse_boolean(const char *text, bool *value) {
    bool is_true = strcasecmp(text, "true") == 0;
    if (!is_true && strcasecmp(text, "false") != 0) {
        return false;
    }
    *value = is_true;
    return true;
}

static bool parse_int32(const char *text, int32_t *value) {
    int64_t wide = 0;
    if (!vgdl_parse_integer(text, &wide) || wide < INT32_MIN || wide > INT32_MAX) {
        return false;
    }
    *value = (int32_t)wide;
    return true;
}

int32_t vgdl_read_type(vgdl_reader *reader, const vgdl_word *word, vgdl_unknown_name unknown) {
    int32_t type = vgdl_names_find(reader->types, word->text);
    if (type >= 0) {
        return type;
    }
    /* Python's engines look a name up only when they meet it, and then find no sprites. */
    unknown = vgdl_is_python(reader->game) ? VGDL_UNKNOWN_NEVER_EXISTS : unknown;
    vgdl_suggestion nearest = vgdl_names_nearest(reader, reader->types, word->text);
    const char *hint = strchr(word->text, ',') ? "; only one name is taken here" : nearest.hint;
    if (unknown == VGDL_UNKNOWN_IS_ERROR) {
        vgdl_line_error(reader, word->span, "unknown sprite type '%s'%s", word->text, hint);
    } else {
        vgdl_warn(reader, word->span, "unknown sprite type '%s'%s", word->text, hint);
    }
    return unknown == VGDL_UNKNOWN_IS_MISSING ? VGDL_NO_TYPE : VGDL_UNKNOWN_TYPE;
}

/* A GameSpace parameter stands for its value. */
static vgdl_word substituted(const vgdl_reader *reader, vgdl_word word) {
    int32_t parameter = vgdl_names_find(reader->parameters, word.text);
    if (parameter >= 0) {
        word.text = reader->game->parameters[parameter].value;
    }
    return word;
}

static void ignore(const storing *job, const char *wanted, const char *hint) {
    const vgdl_word *value = &job->setting->value;
    const char *text = substituted(job->reader, *value).text;
    vgdl_suggestion parameter = vgdl_names_nearest(job->reader, job->reader->parameters, text);
    vgdl_warn(job->reader, value->span, "%s=%s is ignored: it takes %s%s", job->key->name, text,
              wanted, *hint ? hint : parameter.hint);
}

static bool find_named(const storing *job, const named_value *table, const char *text,
                       const char *wanted, int32_t *value) {
    for (const named_value *row = table; row->name; row++) {
        if (strcmp(row->name, text) == 0) {
            *value = row->value;
            return true;
        }
    }
    vgdl_suggestion nearest = {.wanted = text};
    for (; table->name && vgdl_worth_suggesting(job->reader); table++) {
        vgdl_suggest(&nearest, table->name);
    }
    ignore(job, wanted, nearest.hint);
    return false;
}

/* EMPA has hundreds more, nearly all with random names. Those leave the choice to the viewer. */
static int32_t colour_in_empa(const char *name) {
    const named_value *row = colors;
    while (row->name && strcmp(row->name, name) != 0) {
        row++;
    }
    return row->name ? row->value : strcmp(name, "PURPLE") == 0 ? 0x8C148C : -1;
}

static void store_named(const storing *job, const vgdl_word *word) {
    int32_t value = 0;
    bool python = vgdl_is_python(job->reader->game);
    if (job->key->kind == VGDL_KEY_COLOR &&
        vgdl_dialect_of(job->reader->game) == VGDL_DIALECT_EMPA) {
        *(int32_t *)job->field = colour_in_empa(word->text);
    } else if (job->key->kind == VGDL_KEY_COLOR) {
        find_named(job, colors, word->text, "a colour such as RED or LIGHTBLUE", job->field);
    } else if (job->key->kind == VGDL_KEY_DIRECTION) {
        if (find_named(job, directions, word->text, "UP, LEFT, DOWN, RIGHT, NONE or NIL", &value)) {
            *(vgdl_direction *)job->field = (vgdl_direction)value;
        }
    } else if (find_named(job, physics, word->text, "GRID or CONT", &value)) {
        *(vgdl_physics *)job->field = (vgdl_physics)value;
        if (!python && strcmp(word->text, "GravityPhysics") == 0) {
            vgdl_warn(job->reader, word->span,
                      "GravityPhysics belongs to py-vgdl: it is read as CONT, which pulls down "
                      "only with a key such as gravity=0.5");
        }
    }
}

static void store_effect(const storing *job, const vgdl_word *word) {
    vgdl_effect effect = (vgdl_effect)vgdl_read_word(job->reader, VGDL_WORD_EFFECT, word);
    *(vgdl_effect *)job->field = effect;
    if (effect == VGDL_EFFECT_NONE) {
        vgdl_suggestion advice = vgdl_advise(job->reader, VGDL_WORD_EFFECT, word->text);
        (job->unknown == VGDL_UNKNOWN_IS_ERROR ? vgdl_line_error : vgdl_warn)(
            job->reader, word->span, "unknown effect '%s'%s", word->text, advice.hint);
    }
}

/* ---- Lists ---- */

/* Empty items at the end do not count. */
static int32_t split(const storing *job, vgdl_word items[VGDL_MAX_LIST]) {
    const vgdl_word *value = &job->setting->value;
    size_t end = strlen(value->text);
    while (end > 0 && value->text[end - 1] == ',') {
        end--;
    }
    int32_t count = 0;
    for (size_t at = 0; at < end; count++) {
        if (count == VGDL_MAX_LIST) {
            vgdl_fatal_error(job->reader, VGDL_ERROR_LIMIT, value->span,
                             "the list has more items than the limit of %d", VGDL_MAX_LIST);
        }
        size_t length = strcspn(value->text + at, ",");
        vgdl_word item = {vgdl_arena_text(job->reader, value->text + at, length),
                          {value->span.offset + (uint32_t)at, (uint32_t)length},
                          NULL};
        items[count] = substituted(job->reader, item);
        at += length + 1;
    }
    return count;
}

static int32_t read_item(const storing *job, const vgdl_word *item) {
    vgdl_key_kind kind = job->key->kind;
    if (kind == VGDL_KEY_TYPES) {
        return vgdl_read_type(job->reader, item, job->unknown);
    }
    bool is_boolean = kind == VGDL_KEY_FLAGS || kind == VGDL_KEY_WINS;
    bool flag = false;
    int32_t number = 0;
    if (is_boolean ? !vgdl_parse_boolean(item->text, &flag) : !parse_int32(item->text, &number)) {
        vgdl_warn(job->reader, item->span, "'%s' counts as %s: %s takes %s", item->text,
                  is_boolean ? "False" : "0", job->key->name,
                  is_boolean ? "True or False" : "integers");
    }
    return is_boolean ? flag : number;
}

static void store_list(const storing *job) {
    vgdl_word words[VGDL_MAX_LIST];
    int32_t items[VGDL_MAX_LIST] = {0};
    int32_t count = split(job, words);
    for (int32_t i = 0; i < count; i++) {
        items[i] = read_item(job, &words[i]);
    }
    const vgdl_description *game = job->reader->game;
    switch (job->key->kind) {
    case VGDL_KEY_SCORES:
    case VGDL_KEY_COUNTERS: {
        bool by_player = job->key->kind == VGDL_KEY_SCORES;
        for (int32_t i = 0; i < (by_player ? game->player_count : game->counter_count); i++) {
            ((int32_t *)job->field)[i] = items[i < count ? i : 0];
        }
        break;
    }
    case VGDL_KEY_FLAGS:
        for (int32_t i = 0; i < VGDL_MAX_PLAYERS && count > 0; i++) {
            ((bool *)job->field)[i] = items[vgdl_min(i, count - 1)] != 0;
        }
        break;
    case VGDL_KEY_WINS:
        for (int32_t i = 0; i < game->player_count; i++) {
            ((bool *)job->field)[i] = items[i] != 0;
        }
        break;
    default:
        *(vgdl_list *)job->field = vgdl_arena_list(job->reader, items, count);
    }
}

/* ---- Any kind ---- */

static bool is_number_for_text(const storing *job) {
    double number = 0;
    vgdl_key_kind kind = job->key->kind;
    if (kind < VGDL_KEY_TEXT || !vgdl_parse_real(job->setting->value.text, &number)) {
        return false;
    }
    if (kind == VGDL_KEY_COUNTERS || kind == VGDL_KEY_INTEGERS) {
        ignore(job, "a list", ", and one number is a list only with a comma after it");
    } else {
        bool is_boolean = kind == VGDL_KEY_FLAGS || kind == VGDL_KEY_WINS;
        ignore(job, is_boolean ? "True or False" : "a name", ", not a number");
    }
    return true;
}

/* Early GVGAI's name for a type that is never there, and a resource that is never held. */
static bool is_null(const storing *job, const vgdl_word *word) {
    return job->unknown == VGDL_UNKNOWN_IS_ERROR && strcmp(word->text, "null") == 0 &&
           vgdl_names_find(job->reader->types, word->text) < 0;
}

static void store(const storing *job) {
    vgdl_word word = substituted(job->reader, job->setting->value);
    switch (job->key->kind) {
    case VGDL_KEY_INTEGER:
        if (!parse_int32(word.text, job->field)) {
            int64_t wide = 0;
            ignore(job, "an integer", vgdl_parse_integer(word.text, &wide) ? " of 32 bits" : "");
        }
        break;
    case VGDL_KEY_REAL:
        if (!vgdl_parse_real(word.text, job->field)) {
            ignore(job, "a number", strchr(word.text, ',') ? ", with a decimal point" : "");
        }
        break;
    case VGDL_KEY_BOOLEAN:
        if (!vgdl_parse_boolean(word.text, job->field)) {
            ignore(job, "True or False", "");
        }
        break;
    case VGDL_KEY_DIRECTION:
    case VGDL_KEY_PHYSICS:
    case VGDL_KEY_COLOR:
        store_named(job, &word);
        break;
    case VGDL_KEY_TEXT:
        *(const char **)job->field = word.text;
        break;
    case VGDL_KEY_HANDLER:
        *(bool *)job->field = strcasecmp(word.text, "Pulse") == 0;
        break;
    case VGDL_KEY_EFFECT:
        store_effect(job, &word);
        break;
    case VGDL_KEY_TYPE:
        *(int32_t *)job->field = is_null(job, &word)
                                     ? VGDL_UNKNOWN_TYPE
                                     : vgdl_read_type(job->reader, &word, job->unknown);
        break;
    default:
        store_list(job);
    }
}

void vgdl_state_cache_value(vgdl_reader *reader, const vgdl_key *key, vgdl_setting *setting,
                            vgdl_unknown_name unknown, void *record) {
    vgdl_list unused = {0};
    void *field = key->field == VGDL_NO_FIELD ? (void *)&unused : (char *)record + key->field;
    storing job = {reader, key, setting, unknown, field};

    vgdl_diagnostics *diagnostics = reader->diagnostics;
    int32_t messages = reader->messages;
    reader->diagnostics = setting->reported ? NULL : diagnostics;
    if (setting->value.text[0] == '\0') {
        vgdl_warn(reader, setting->key.span, "'%s' is ignored: it has no value", key->name);
    } else if (!is_number_for_text(&job)) {
        store(&job);
    }
    reader->diagnostics = diagnostics;
    setting->reported |= reader->messages > messages;
}

void vgdl_clear_value(const vgdl_key *key, void *record) {
    if (key->field == VGDL_NO_FIELD) {
        return;
    }
    void *field = (char *)record + key->field;
    if (key->kind == VGDL_KEY_TYPE || key->kind == VGDL_KEY_COLOR) {
        *(int32_t *)field = VGDL_NO_TYPE;
    } else if (key->kind == VGDL_KEY_DIRECTION) {
        *(vgdl_direction *)field = VGDL_DIRECTION_NONE;
    } else if (key->kind == VGDL_KEY_EFFECT) {
        *(vgdl_effect *)field = VGDL_EFFECT_NONE;
    }
}

/* The InteractionSet. */
#include "support/memory.h"
#include "support/numbers.h"
#include "vgdl/dialects/dialects.h"
#include "vgdl/dialects/python_values.h"
#include "vgdl/names.h"
#include "vgdl/schema.h"
#include "vgdl/sections.h"
#include "vgdl/vocabulary.h"

#include <string.h>
#include <strings.h>

/* What a name before the '>' stands for, besides a type. */
enum {
    EDGE = -3,
    TIME = -4
};

typedef struct rule_set {
    vgdl_reader *reader;
    vgdl_scope_keys keys;
    vgdl_rule_record blank; /* with the defaults of all effects */
    vgdl_rule_record *rules;
    int32_t count, line_count;
} rule_set;

/* The keys for which GVGAI plays on with an unknown name. */
static const struct {
    vgdl_effect effect;
    vgdl_unknown_name unknown;
    const char *key;
} tolerant_keys[] = {
    {VGDL_EFFECT_UNDO_ALL, VGDL_UNKNOWN_NEVER_EXISTS, "notStype"},
    {VGDL_EFFECT_COLLECT_RESOURCE_IF_HELD, VGDL_UNKNOWN_NEVER_EXISTS, "heldResource"},
    {VGDL_EFFECT_CHANGE_RESOURCE, VGDL_UNKNOWN_NEVER_EXISTS, "resource"},
    {VGDL_EFFECT_KILL_IF_OTHER_HAS_MORE, VGDL_UNKNOWN_NEVER_EXISTS, "resource"},
    {VGDL_EFFECT_TRANSFORM_IF_COUNT, VGDL_UNKNOWN_NEVER_EXISTS, "stypeCount"},
    {VGDL_EFFECT_TRANSFORM_IF_COUNT, VGDL_UNKNOWN_NEVER_EXISTS, "estype"},
    {VGDL_EFFECT_SPAWN_ABOVE, VGDL_UNKNOWN_NEVER_EXISTS, "stype"},
    {VGDL_EFFECT_SPAWN_BELOW, VGDL_UNKNOWN_NEVER_EXISTS, "stype"},
    {VGDL_EFFECT_SPAWN_LEFT, VGDL_UNKNOWN_NEVER_EXISTS, "stype"},
    {VGDL_EFFECT_SPAWN_RIGHT, VGDL_UNKNOWN_NEVER_EXISTS, "stype"},
    {VGDL_EFFECT_REMOVE_SCORE, VGDL_UNKNOWN_IS_MISSING, "stype"},
    {VGDL_EFFECT_SHIELD_FROM, VGDL_UNKNOWN_IS_MISSING, "ftype"},
};

static vgdl_unknown_name name_policy(int32_t effect, const char *key) {
    for (size_t i = 0; i < VGDL_COUNT_OF(tolerant_keys); i++) {
        if ((int32_t)tolerant_keys[i].effect == effect && strcmp(tolerant_keys[i].key, key) == 0) {
            return tolerant_keys[i].unknown;
        }
    }
    return VGDL_UNKNOWN_IS_ERROR;
}

/* ---- After the '>' ---- */

static vgdl_effect read_effect(vgdl_reader *reader, const vgdl_line *line) {
    const vgdl_word *word = line->tail.last_word;
    if (!word) {
        vgdl_line_error(reader, line->span, "the rule names no effect after '>'");
        return VGDL_EFFECT_NONE;
    }
    vgdl_effect effect = (vgdl_effect)vgdl_read_word(reader, VGDL_WORD_EFFECT, word);
    if (effect != VGDL_EFFECT_NONE) {
        vgdl_ignore_words(reader, line->tail.words, word, "the effect is the last word after '>'");
    } else if (word != line->tail.words) {
        vgdl_line_error(
            reader, word->span,
            "unknown effect '%s': the effect is the last word after '>' that has no '=', "
            "and a value has no blanks",
            word->text);
    } else {
        vgdl_line_error(reader, word->span, "unknown effect '%s'%s", word->text,
                        vgdl_advise(reader, VGDL_WORD_EFFECT, word->text).hint);
    }
    return effect;
}

/* The effect that an addTimer line delays. Its keys must be known before they are read. */
static vgdl_effect delayed_effect(const vgdl_line *line) {
    vgdl_effect effect = VGDL_EFFECT_NONE;
    for (const vgdl_setting *setting = line->tail.settings; setting; setting = setting->next) {
        if (strcmp(setting->key.text, "ftype") == 0) {
            effect = (vgdl_effect)vgdl_find_word(VGDL_WORD_EFFECT, setting->value.text);
        }
    }
    return effect;
}

static bool may_be_missing(vgdl_effect effect, const char *key) {
    if (strcmp(key, "stype") == 0) {
        return effect == VGDL_EFFECT_SUBTRACT_HEALTH_POINTS || effect == VGDL_EFFECT_REMOVE_SCORE;
    }
    return strcmp(key, effect == VGDL_EFFECT_COLLECT_RESOURCE ? "resource" : "estype") == 0;
}

static void warn_of_missing_keys(const vgdl_key_schema *schema, const vgdl_line *line,
                                 vgdl_effect acting) {
    for (int32_t row = 0; row < schema->scope->table.count; row++) {
        const vgdl_key *key = &schema->scope->table.keys[row];
        bool is_name = key->kind == VGDL_KEY_TYPE || key->kind == VGDL_KEY_EFFECT;
        if (is_name && schema->takes[row] && !schema->given[row] &&
            !may_be_missing(acting, key->name)) {
            vgdl_warn(schema->scope->reader, line->tail.last_word->span, "%s needs the key %s",
                      line->tail.last_word->text, key->name);
        }
    }
}

static void warn_if_given(const vgdl_key_schema *schema, const char *key, const char *reason) {
    const vgdl_setting *setting = vgdl_schema_setting(schema, key);
    if (setting && !setting->reported) {
        vgdl_warn(schema->scope->reader, setting->key.span, "'%s' has no effect: %s", key, reason);
    }
}

/* Keys that every effect accepts, but that mean nothing on this line. */
static void warn_of_unused_keys(const vgdl_key_schema *schema, const vgdl_rule *rule, bool timed,
                                bool collides) {
    if (!(vgdl_effect_entry(rule->effect)->flags & VGDL_REACH_USES_PROB) && rule->prob < 1) {
        warn_if_given(schema, "prob", "this effect does not depend on chance");
    }
    if (!collides && rule->repeat != 1) {
        warn_if_given(schema, "repeat", "only collision rules are repeated");
    }
    if (!timed) {
        warn_if_given(schema, "timer", "only TIME rules and addTimer have a timer");
        warn_if_given(schema, "repeating", "only TIME rules and addTimer have a timer");
        warn_if_given(schema, "nextExecution", "only TIME rules have a first run");
    }
    if (schema->scope->reader->game->counter_count == 0) {
        warn_if_given(schema, "counter", "the game has no counters (no_counters)");
        warn_if_given(schema, "counterElse", "the game has no counters (no_counters)");
    }
}

static void read_keys(const rule_set *set, const vgdl_line *line, vgdl_rule_record *record,
                      bool timed, bool collides) {
    vgdl_rule *rule = &record->base;
    bool delays = rule->effect == VGDL_EFFECT_ADD_TIMER;
    vgdl_effect acting = delays ? delayed_effect(line) : rule->effect;
    const vgdl_language_entry own =
        vgdl_own_entry(set->reader, VGDL_WORD_EFFECT, line->tail.last_word->text);
    const vgdl_language_entry *entry = delays ? vgdl_effect_entry(acting) : &own;
    vgdl_key_schema schema =
        vgdl_new_schema(&set->keys, record, (entry->flags & VGDL_REACH_SPEEDS_STYPE) != 0);
    vgdl_schema_add_keys(&schema, delays ? vgdl_effect_entry(rule->effect)->keys : "");
    vgdl_schema_add_keys(&schema, entry->keys);
    vgdl_schema_add_settings(&schema, &line->tail);
    vgdl_schema_store(&schema, name_policy, (int32_t)acting);
    if (acting != VGDL_EFFECT_NONE) {
        vgdl_schema_warn(&schema, &line->tail, entry->name);
    }
    warn_of_missing_keys(&schema, line, acting);
    warn_of_unused_keys(&schema, rule, timed || delays, collides);
    if ((timed || delays) && rule->repeating && rule->timer < 1) {
        warn_if_given(&schema, "repeating", "it needs a timer of at least 1");
        rule->repeating = false;
    }
    if (vgdl_is_python(set->reader->game)) {
        vgdl_complete_python_rule(&schema, line, record);
    }
}

/* ---- Before the '>' ---- */

static int32_t special_operand(const vgdl_reader *reader, const vgdl_word *word) {
    if (vgdl_names_find(reader->types, word->text) >= 0) {
        return 0;
    }
    const char *timer = vgdl_is_python(reader->game) ? "ANY" : "TIME";
    return strcasecmp(word->text, "EOS") == 0   ? EDGE
           : strcasecmp(word->text, timer) == 0 ? TIME
                                                : 0;
}

static int32_t read_operand(vgdl_reader *reader, const vgdl_word *word) {
    int32_t special = special_operand(reader, word);
    return special ? special : vgdl_read_type(reader, word, VGDL_UNKNOWN_IS_ERROR);
}

static void add_rule(rule_set *set, vgdl_rule_record rule, int32_t first, int32_t second) {
    if (set->count == VGDL_MAX_RULES) {
        vgdl_fatal_error(set->reader, VGDL_ERROR_LIMIT, rule.base.span,
                         "the game has more rules than the limit of %d", VGDL_MAX_RULES);
    }
    int32_t special = vgdl_min(first, second);
    rule.base.trigger = special == EDGE   ? VGDL_TRIGGER_EDGE
                        : special == TIME ? VGDL_TRIGGER_TIME
                                          : VGDL_TRIGGER_COLLISION;
    rule.base.first = first >= 0 ? first : second;
    rule.base.second = special >= 0 ? second : VGDL_NO_TYPE;
    if (special == TIME && vgdl_is_python(set->reader->game)) { /* ANY */
        rule.base.timer = 1;
        rule.base.repeating = true;
    }
    set->rules[set->count++] = rule;
}

static void add_rules(rule_set *set, const vgdl_line *line, const vgdl_rule_record *rule) {
    vgdl_reader *reader = set->reader;
    int32_t first = read_operand(reader, line->head.words);
    bool has_timer = false;
    for (const vgdl_word *word = line->head.words->next; word; word = word->next) {
        int32_t second = read_operand(reader, word);
        bool is_timer = first == TIME || second == TIME;
        /* In Python an unknown name, and EOS as the first, stand for no sprite. */
        if (vgdl_is_python(reader->game) && (first < 0 || second == VGDL_UNKNOWN_TYPE)) {
            continue;
        }
        if (first <= EDGE && second <= EDGE) {
            vgdl_line_error(reader, word->span, "a rule needs a sprite type beside EOS or TIME");
        } else if (is_timer && has_timer) {
            vgdl_warn(reader, word->span, "'%s' is ignored: a line makes one timer", word->text);
        } else {
            add_rule(set, *rule, first, second);
        }
        has_timer |= is_timer;
    }
}

static void read_line(rule_set *set, const vgdl_line *line) {
    vgdl_reader *reader = set->reader;
    vgdl_ignore_settings(reader, &line->head, "keys stand after '>'");
    const vgdl_word *first = line->head.words;
    if (!first->next) {
        vgdl_warn(reader, first->span, "this line is ignored: a rule needs two names before '>'");
        return;
    }
    bool timed = special_operand(reader, first) == TIME;
    bool collides = false;
    for (const vgdl_word *word = first->next; word; word = word->next) {
        timed |= special_operand(reader, word) == TIME;
        collides |= !special_operand(reader, word) && !special_operand(reader, first);
    }

    int32_t line_errors = reader->line_errors;
    int32_t count = set->count;
    vgdl_rule_record rule = set->blank;
    rule.base.span = line->span;
    rule.base.line = set->line_count;
    rule.base.effect = read_effect(reader, line);
    if (rule.base.effect != VGDL_EFFECT_NONE) {
        read_keys(set, line, &rule, timed, collides);
    }
    add_rules(set, line, &rule);
    if (reader->line_errors > line_errors) {
        set->count = count;
    } else if (set->count > count) {
        set->line_count++;
    }
}

void vgdl_read_rules(vgdl_reader *reader, const vgdl_line *lines, vgdl_game_record *record) {
    vgdl_description *game = &record->base;
    int32_t max = 0;
    for (const vgdl_line *line = lines; line; line = line->next) {
        max += vgdl_max(line->head.word_count - 1, 0);
    }
    rule_set set = {.reader = reader};
    set.keys = vgdl_open_scope(reader, VGDL_SCOPE_RULE, &set.blank);
    set.rules = VGDL_ARENA_NEW(reader, vgdl_rule_record, vgdl_min(max, VGDL_MAX_RULES));
    for (const vgdl_line *line = lines; line; line = line->next) {
        vgdl_ignore_children(reader, line);
        if (vgdl_expect_arrow(reader, line, "first second... > effect key=value")) {
            read_line(&set, line);
        }
    }
    record->rules = set.rules;
    game->rules = VGDL_ARENA_BASES(reader, set.rules, set.count);
    game->rule_count = set.count;
}

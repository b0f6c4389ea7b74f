/* The TerminationSet. */
#include "vgdl/dialects/dialects.h"
#include "vgdl/dialects/python_values.h"
#include "vgdl/schema.h"
#include "vgdl/sections.h"
#include "vgdl/vocabulary.h"

#include <string.h>

static vgdl_unknown_name name_policy(int32_t condition, const char *key) {
    (void)condition;
    (void)key;
    return VGDL_UNKNOWN_IS_ERROR;
}

static vgdl_condition read_condition(vgdl_reader *reader, const vgdl_line *line) {
    const vgdl_word *word = line->head.words;
    if (!word) {
        vgdl_line_error(reader, line->span, "expected a line such as 'Condition key=value'");
        return VGDL_CONDITION_NONE;
    }
    vgdl_condition condition = (vgdl_condition)vgdl_read_word(reader, VGDL_WORD_CONDITION, word);
    if (condition != VGDL_CONDITION_NONE) {
        return condition;
    }
    if (line->has_arrow && word->next) {
        vgdl_line_error(reader, line->span,
                        "this looks like a rule, but stands in the TerminationSet");
    } else {
        vgdl_line_error(reader, word->span, "unknown condition '%s'%s", word->text,
                        vgdl_advise(reader, VGDL_WORD_CONDITION, word->text).hint);
    }
    return VGDL_CONDITION_NONE;
}

static void read_keys(const vgdl_scope_keys *keys, const vgdl_line *line,
                      vgdl_termination_record *record) {
    const vgdl_termination *end = &record->base;
    vgdl_reader *reader = keys->reader;
    const char *word = line->head.words->text;
    const vgdl_language_entry own = vgdl_own_entry(reader, VGDL_WORD_CONDITION, word);
    const vgdl_language_entry *entry = &own;
    vgdl_ignore_words(reader, line->head.words->next, NULL, "a condition has only keys");
    vgdl_ignore_words(reader, line->tail.words, NULL, "a condition has only keys");

    vgdl_key_schema schema = vgdl_new_schema(keys, record, false);
    vgdl_schema_add_keys(&schema, entry->keys);
    vgdl_schema_add_keys(&schema,
                         strcmp(word, VGDL_SCORING_TIMEOUT) == 0 ? "count_score=True" : "");
    vgdl_schema_add_settings(&schema, &line->head);
    vgdl_schema_add_settings(&schema, &line->tail);
    vgdl_schema_store(&schema, name_policy, 0);
    bool python = vgdl_is_python(reader->game);
    if (python) {
        vgdl_complete_python_termination(reader, line, record);
    }
    if (!python || end->condition != VGDL_CONDITION_MULTI_SPRITE_COUNTER) {
        vgdl_schema_warn(&schema, &line->head, entry->name);
        vgdl_schema_warn(&schema, &line->tail, entry->name);
    }

    bool counts_nothing = end->stypes[0] == VGDL_NO_TYPE && end->stypes[1] == VGDL_NO_TYPE &&
                          end->stypes[2] == VGDL_NO_TYPE;
    if (!counts_nothing || end->condition >= VGDL_CONDITION_TIMEOUT) {
        return;
    }
    if (end->condition == VGDL_CONDITION_SPRITE_COUNTER ||
        end->condition == VGDL_CONDITION_SPRITE_COUNTER_MORE) {
        vgdl_line_error(reader, line->head.words->span, "%s needs the key stype", entry->name);
    } else {
        vgdl_warn(reader, line->head.words->span, "%s counts nothing: it needs the key stype1",
                  entry->name);
    }
}

void vgdl_read_terminations(vgdl_reader *reader, const vgdl_line *lines, vgdl_game_record *record) {
    vgdl_description *game = &record->base;
    int32_t max = 0;
    for (const vgdl_line *line = lines; line; line = line->next) {
        if (++max > VGDL_MAX_TERMINATIONS) {
            vgdl_fatal_error(reader, VGDL_ERROR_LIMIT, line->span,
                             "the game has more terminations than the limit of %d",
                             VGDL_MAX_TERMINATIONS);
        }
    }
    vgdl_termination_record blank = {.resource = VGDL_NO_TYPE};
    vgdl_scope_keys keys = vgdl_open_scope(reader, VGDL_SCOPE_TERMINATION, &blank);
    vgdl_termination_record *terminations = VGDL_ARENA_NEW(reader, vgdl_termination_record, max);
    for (const vgdl_line *line = lines; line; line = line->next) {
        vgdl_ignore_children(reader, line);
        int32_t line_errors = reader->line_errors;
        vgdl_termination_record end = blank;
        end.base.span = line->span;
        end.base.condition = read_condition(reader, line);
        if (end.base.condition != VGDL_CONDITION_NONE) {
            read_keys(&keys, line, &end);
        }
        if (reader->line_errors == line_errors) {
            terminations[game->termination_count++] = end;
        }
    }
    if (record->dialect == VGDL_DIALECT_EMPA) {
        vgdl_sort_empa_terminations(terminations, game->termination_count);
    }
    record->terminations = terminations;
    game->terminations = VGDL_ARENA_BASES(reader, terminations, game->termination_count);
}

#include "vgdl/vocabulary.h"

#include "vgdl/dialects/dialects.h"
#include "vgdl/dialects/python_file.h"
#include "vgdl/names.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* "" for the kind's NONE. */
static const char *spelling(vgdl_word_kind kind, int32_t number) {
    static const char *const sections[] = {"SpriteSet",      "LevelMapping", "InteractionSet",
                                           "TerminationSet", "ParameterSet", ""};
    static const char *const headers[] = {"BasicGame", "GameSpace", ""};
    switch (kind) {
    case VGDL_WORD_CLASS:
        return vgdl_class_entry((vgdl_class)number)->name;
    case VGDL_WORD_EFFECT:
        return vgdl_effect_entry((vgdl_effect)number)->name;
    case VGDL_WORD_CONDITION:
        return vgdl_condition_entry((vgdl_condition)number)->name;
    case VGDL_WORD_SECTION:
        return sections[number];
    case VGDL_WORD_HEADER:
        return headers[number];
    default:
        return "";
    }
}

/* GVGAI's rows are those before NONE. */
int32_t vgdl_find_word(vgdl_word_kind kind, const char *text) {
    /* What another dialect, or GVGAI in its first years, calls the same. */
    if (kind == VGDL_WORD_CLASS && strcmp(text, "Immutable") == 0) {
        return VGDL_CLASS_IMMOVABLE;
    }
    if (kind == VGDL_WORD_CONDITION && strcmp(text, VGDL_SCORING_TIMEOUT) == 0) {
        return VGDL_CONDITION_TIMEOUT;
    }
    int32_t number = 0;
    while (*spelling(kind, number) && strcasecmp(spelling(kind, number), text) != 0) {
        number++;
    }
    return number;
}

bool vgdl_is_word(vgdl_word_kind kind, const char *text) {
    return *spelling(kind, vgdl_find_word(kind, text)) != '\0';
}

bool vgdl_is_section(const vgdl_line *line) {
    return !line->has_arrow && line->head.words &&
           vgdl_is_word(VGDL_WORD_SECTION, line->head.words->text);
}

static bool reads_python(const vgdl_reader *reader, vgdl_word_kind kind) {
    return kind <= VGDL_WORD_CONDITION && vgdl_is_python(reader->game);
}

int32_t vgdl_find_own_word(const vgdl_reader *reader, vgdl_word_kind kind, const char *text) {
    if (!reads_python(reader, kind)) {
        return vgdl_find_word(kind, text);
    }
    const vgdl_python_word *word = vgdl_find_python_word(kind, text);
    return word ? word->value : vgdl_find_word(kind, "");
}

vgdl_language_entry vgdl_own_entry(const vgdl_reader *reader, vgdl_word_kind kind,
                                   const char *text) {
    int32_t number = vgdl_find_own_word(reader, kind, text);
    vgdl_language_entry entry = kind == VGDL_WORD_CLASS ? *vgdl_class_entry((vgdl_class)number)
                                : kind == VGDL_WORD_EFFECT
                                    ? *vgdl_effect_entry((vgdl_effect)number)
                                    : *vgdl_condition_entry((vgdl_condition)number);
    const vgdl_python_word *word = vgdl_find_python_word(kind, text);
    if (word && reads_python(reader, kind)) {
        entry.name = word->name;
        entry.keys = word->keys;
    }
    return entry;
}

int32_t vgdl_read_word(vgdl_reader *reader, vgdl_word_kind kind, const vgdl_word *word) {
    int32_t number = vgdl_find_own_word(reader, kind, word->text);
    bool python = reads_python(reader, kind);
    const char *right =
        python ? vgdl_own_entry(reader, kind, word->text).name : spelling(kind, number);
    if (*right && strcmp(right, word->text) != 0 && strcmp(word->text, VGDL_SCORING_TIMEOUT) != 0) {
        vgdl_warn(reader, word->span, "'%s' is read as '%s', as %s needs it written", word->text,
                  right, python ? vgdl_dialect_name(vgdl_dialect_of(reader->game)) : "GVGAI");
    }
    return number;
}

bool vgdl_is_among(const char *words, const char *text) {
    size_t length = strlen(text);
    for (const char *word = words; *word; word += strspn(word, " ")) {
        size_t word_length = strcspn(word, " ");
        if (word_length == length && memcmp(word, text, length) == 0) {
            return true;
        }
        word += word_length;
    }
    return false;
}

/* Whether the word is a right one, but of somewhere else. */
static bool advise_of_origin(const vgdl_reader *reader, vgdl_word_kind kind,
                             vgdl_suggestion *advice) {
    const vgdl_python_word *word = vgdl_find_python_word(kind, advice->wanted);
    bool python = reads_python(reader, kind);
    if (vgdl_python_defines(reader, advice->wanted)) {
        snprintf(advice->hint, sizeof advice->hint,
                 "; it is written in Python in this file, and no Python is run");
    } else if (vgdl_is_among("Ladder onLadder", advice->wanted)) {
        snprintf(advice->hint, sizeof advice->hint,
                 "; it is written in Python in an example of py-vgdl, and no Python is run");
    } else if (python ? vgdl_is_word(kind, advice->wanted) : word != NULL) {
        const char *name = python ? "gvgai" : vgdl_dialects_name(word->dialects);
        snprintf(advice->hint, sizeof advice->hint,
                 "; it belongs to %s, but the game is read as %s (see --dialect)", name,
                 vgdl_dialect_name(vgdl_dialect_of(reader->game)));
    }
    return *advice->hint != '\0';
}

vgdl_suggestion vgdl_advise(const vgdl_reader *reader, vgdl_word_kind kind, const char *text) {
    static const char *const kinds[] = {"a sprite class", "an effect", "a termination condition",
                                        "a section"};
    vgdl_suggestion advice = {.wanted = text};
    if (advise_of_origin(reader, kind, &advice)) {
        return advice;
    }
    for (vgdl_word_kind other = VGDL_WORD_CLASS; other <= VGDL_WORD_SECTION; other++) {
        if (strcmp(spelling(other, vgdl_find_word(other, text)), text) == 0 && *text) {
            snprintf(advice.hint, sizeof advice.hint, "; that is %s", kinds[other]);
            return advice;
        }
    }
    for (int32_t i = 0; vgdl_worth_suggesting(reader); i++) {
        const vgdl_python_word *word = vgdl_python_word_at(i);
        if (reads_python(reader, kind) ? !word : !*spelling(kind, i)) {
            break;
        }
        if (!reads_python(reader, kind) || word->kind == kind) {
            vgdl_suggest(&advice, reads_python(reader, kind) ? word->name : spelling(kind, i));
        }
    }
    if (!*advice.hint && reads_python(reader, kind)) {
        snprintf(advice.hint, sizeof advice.hint, "; one that is written in Python cannot be run");
    }
    return advice;
}

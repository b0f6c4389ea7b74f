#include "vgdl/vocabulary.h"

#include "vgdl/names.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

/* A kind's values in turn; its NONE after the last. */
static int32_t value_at(vgdl_word_kind kind, int32_t index) {
    switch (kind) {
    case VGDL_WORD_CLASS:
        return (int32_t)vgdl_class_at(index);
    case VGDL_WORD_EFFECT:
        return (int32_t)vgdl_effect_at(index);
    case VGDL_WORD_CONDITION:
        return (int32_t)vgdl_condition_at(index);
    default:
        return index;
    }
}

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

int32_t vgdl_find_word(vgdl_word_kind kind, const char *text) {
    if (kind == VGDL_WORD_CLASS && strcmp(text, "Immutable") == 0) { /* py-vgdl's equivalent */
        return VGDL_CLASS_IMMOVABLE;
    }
    for (int32_t i = 0;; i++) {
        int32_t number = value_at(kind, i);
        const char *word = spelling(kind, number);
        if (!*word || strcasecmp(word, text) == 0) {
            return number;
        }
    }
}

int32_t vgdl_read_word(vgdl_reader *reader, vgdl_word_kind kind, const vgdl_word *word) {
    int32_t number = vgdl_find_word(kind, word->text);
    const char *right = spelling(kind, number);
    if (*right && strcmp(right, word->text) != 0) {
        vgdl_warn(reader, word->span, "'%s' is read as '%s', as GVGAI needs it written", word->text,
                  right);
    }
    return number;
}

/* `words` are separated by blanks. */
static bool is_among(const char *words, const char *text) {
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

static bool is_python_word(vgdl_word_kind kind, const char *text) {
    static const char classes[] =
        "AStarChaser AimedFlakAvatar InertialAvatar Ladder MarioAvatar "
        "NoisyRotatingFlippingAvatar OrientedSprite RotatingAvatar "
        "RotatingFlippingAvatar ShootEverywhereAvatar VGDLSprite WalkJumper";
    static const char *const words[] = {
        [VGDL_WORD_CLASS] = classes,
        [VGDL_WORD_EFFECT] = "changeScore conveySprite onLadder slipForward windGust",
        [VGDL_WORD_CONDITION] = "ResourceCounter",
        [VGDL_WORD_SECTION] = "",
        [VGDL_WORD_HEADER] = "",
    };
    return is_among(words[kind], text);
}

bool vgdl_is_python_key(vgdl_scope scope, const char *text) {
    static const char *const keys[VGDL_SCOPE_COUNT] = {
        [VGDL_SCOPE_GAME] = "frame_rate",
        [VGDL_SCOPE_SPRITE] = "alternate_keys noiseLevel res_type strength",
        [VGDL_SCOPE_RULE] = "friction",
        [VGDL_SCOPE_TERMINATION] = "scoreChange",
    };
    return is_among(keys[scope], text);
}

vgdl_suggestion vgdl_advise(const vgdl_reader *reader, vgdl_word_kind kind, const char *text) {
    static const char *const kinds[] = {"a sprite class", "an effect", "a termination condition",
                                        "a section"};
    vgdl_suggestion advice = {.wanted = text};
    if (is_python_word(kind, text)) {
        snprintf(advice.hint, sizeof advice.hint, "; it belongs to py-vgdl, another dialect");
        return advice;
    }
    for (vgdl_word_kind other = VGDL_WORD_CLASS; other <= VGDL_WORD_SECTION; other++) {
        if (strcmp(spelling(other, vgdl_find_word(other, text)), text) == 0 && *text) {
            snprintf(advice.hint, sizeof advice.hint, "; that is %s", kinds[other]);
            return advice;
        }
    }
    for (int32_t i = 0; *spelling(kind, value_at(kind, i)) && vgdl_worth_suggesting(reader); i++) {
        vgdl_suggest(&advice, spelling(kind, value_at(kind, i)));
    }
    return advice;
}

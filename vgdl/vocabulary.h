/* The language's fixed words, looked up with advice for those that are wrong. */
#ifndef VGDL_VGDL_VOCABULARY_H
#define VGDL_VGDL_VOCABULARY_H

#include "support/suggest.h"
#include "vgdl/keys.h"
#include "vgdl/tree.h"

typedef enum vgdl_word_kind {
    VGDL_WORD_CLASS,
    VGDL_WORD_EFFECT,
    VGDL_WORD_CONDITION,
    VGDL_WORD_SECTION,
    VGDL_WORD_HEADER
} vgdl_word_kind;

/* Early GVGAI's name for a Timeout with count_score. */
#define VGDL_SCORING_TIMEOUT "TimeoutScoreCount"

typedef enum vgdl_section {
    VGDL_SECTION_SPRITES,
    VGDL_SECTION_MAPPING,
    VGDL_SECTION_RULES,
    VGDL_SECTION_TERMINATIONS,
    VGDL_SECTION_PARAMETERS,
    VGDL_SECTION_NONE
} vgdl_section;

typedef enum vgdl_header {
    VGDL_HEADER_BASIC_GAME,
    VGDL_HEADER_GAME_SPACE,
    VGDL_HEADER_NONE
} vgdl_header;

/* The value of a word of GVGAI in its kind's enum, letter case aside; else that enum's NONE. */
int32_t vgdl_find_word(vgdl_word_kind kind, const char *text);
bool vgdl_is_word(vgdl_word_kind kind, const char *text);
bool vgdl_is_section(const vgdl_line *line);

/* The same in the dialect of the reader's game. */
int32_t vgdl_find_own_word(const vgdl_reader *reader, vgdl_word_kind kind, const char *text);

/* The name and the keys that a class, an effect or a condition has in that dialect. */
vgdl_language_entry vgdl_own_entry(const vgdl_reader *reader, vgdl_word_kind kind,
                                   const char *text);

/* As vgdl_find_own_word, with a warning if only the letter case is wrong. */
int32_t vgdl_read_word(vgdl_reader *reader, vgdl_word_kind kind, const vgdl_word *word);

/* Its `hint` ends a message about an unknown word: what it really is, or the nearest known one. */
vgdl_suggestion vgdl_advise(const vgdl_reader *reader, vgdl_word_kind kind, const char *text);

/* Whether `text` is one of `words`, which are separated by blanks. */
bool vgdl_is_among(const char *words, const char *text);

#endif

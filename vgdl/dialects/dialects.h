/* What sets the dialects apart: a row of constants each, and the words of the Python ones. */
#ifndef VGDL_VGDL_DIALECTS_H
#define VGDL_VGDL_DIALECTS_H

#include "vgdl/records.h"
#include "vgdl/vocabulary.h"

#include <vgdl/dialect.h>

typedef struct vgdl_dialect_row {
    const char *name, *setting;
    int32_t tab_width;
    int32_t cell;           /* pixels, unless the game says; 0 to fit the level to the screen */
    int32_t resource_limit; /* of a resource that states none */
    int32_t min_holding;
    int32_t timeout_lead; /* how far its clock is ahead of our tick when it tries a Timeout */
    int32_t flicker_limit;
    double gravity; /* of GravityPhysics */
} vgdl_dialect_row;

const vgdl_dialect_row *vgdl_dialect_row_of(vgdl_dialect dialect);

static inline bool vgdl_is_python(const vgdl_description *description) {
    return vgdl_records_of(description)->dialect != VGDL_DIALECT_GVGAI;
}

/* The setting that loads the description's text again as the same game. */
static inline const char *vgdl_own_dialect_setting(const vgdl_description *description) {
    return vgdl_dialect_row_of(vgdl_records_of(description)->dialect)->setting;
}

/* The first rule with the same two names, at whose place in the file GVGAI runs the rule. */
int32_t vgdl_leading_rule(const vgdl_description *game, int32_t rule);

/* Rules run in rising order of this. GVGAI's timers and edges, which come first, have -1. */
int32_t vgdl_rule_turn(const vgdl_description *description, int32_t rule);

/* Sets of dialects. */
enum {
    VGDL_IN_GVGAI = 1 << VGDL_DIALECT_GVGAI,
    VGDL_IN_PY_1 = 1 << VGDL_DIALECT_PY_VGDL_1,
    VGDL_IN_PY_2 = 1 << VGDL_DIALECT_PY_VGDL_2,
    VGDL_IN_EMPA = 1 << VGDL_DIALECT_EMPA,
    VGDL_IN_PY = VGDL_IN_PY_1 | VGDL_IN_PY_2,
    VGDL_IN_PYTHON = VGDL_IN_PY | VGDL_IN_EMPA,
    VGDL_IN_ALL = VGDL_IN_GVGAI | VGDL_IN_PYTHON
};

/* A class, effect or condition as the Python dialects spell it. Each of them reads all of these. */
typedef struct vgdl_python_word {
    vgdl_word_kind kind;
    int32_t value; /* its row of the language's tables */
    const char *name;
    uint32_t dialects; /* whose own engines can play it */
    const char *keys;  /* in place of the row's */
} vgdl_python_word;

/* NULL past the last, or if there is no such word. Letter case aside. */
const vgdl_python_word *vgdl_python_word_at(int32_t index);
const vgdl_python_word *vgdl_find_python_word(vgdl_word_kind kind, const char *text);

/* Whether the Python dialects have this one of the keys that GVGAI gives a whole scope. */
bool vgdl_is_common_in_python(vgdl_scope scope, const char *key);

/* The dialects that have a key, or a value of physicstype. VGDL_IN_ALL if that tells nothing. */
uint32_t vgdl_dialects_of_setting(const vgdl_setting *setting);

/* The name of the likeliest of a set that lacks GVGAI, as --dialect takes it. */
const char *vgdl_dialects_name(uint32_t dialects);

/* NAME, if a setting is "dialect=NAME" with the name of one; else NULL. */
const char *vgdl_dialect_in_setting(const char *setting);

/* Decides the game's dialect, and gives its lines as that dialect nests them. */
vgdl_line *vgdl_choose_dialect(vgdl_reader *reader, vgdl_game_record *record);

#endif

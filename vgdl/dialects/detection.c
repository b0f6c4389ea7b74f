/* Which dialect a game is in. Without a statement it is GVGAI's, unless the text has something that
 * only the others have, and nothing that only GVGAI has. */
#include "support/report.h"
#include "vgdl/dialects/dialects.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct findings {
    uint32_t possible;        /* the Python dialects that fit the words so far */
    const vgdl_word *telling; /* the word that last narrowed them */
    bool needs_gvgai;         /* it has a word that only GVGAI has */
    bool declares_avatar, declares_wall, names_wall;
    bool has_empa_colour, has_pictures;
} findings;

static bool is_stated_well(const char *name, uint32_t *dialects) {
    const char *setting = vgdl_dialect_setting(name);
    *dialects = setting ? VGDL_IN_PY : *dialects;
    for (vgdl_dialect dialect = 0; setting && vgdl_dialect_name(dialect); dialect++) {
        *dialects = setting == vgdl_dialect_row_of(dialect)->setting ? 1U << dialect : *dialects;
    }
    return setting != NULL;
}

/* The dialects that a comment "# dialect: NAME" stands for, or 0. */
static uint32_t stated_by_comment(vgdl_reader *reader) {
    static const char label[] = "dialect";
    uint32_t dialects = 0;
    for (const char *at = reader->text; (at = strchr(at, '#')); at += strcspn(at, "\n")) {
        const char *word = at + strspn(at, "# \t");
        if (strncasecmp(word, label, strlen(label)) != 0) {
            continue;
        }
        const char *colon = word + strlen(label) + strspn(word + strlen(label), " \t");
        if (*colon != ':' && *colon != '=') {
            continue;
        }
        const char *name = colon + 1 + strspn(colon + 1, " \t");
        size_t length = strcspn(name, " \t\n");
        if (!is_stated_well(vgdl_arena_text(reader, name, length), &dialects)) {
            vgdl_warn(reader, (vgdl_span){(uint32_t)(name - reader->text), (uint32_t)length},
                      "this comment is ignored: the dialects are gvgai, py-vgdl and empa");
        }
    }
    return dialects;
}

static uint32_t stated_dialects(vgdl_reader *reader) {
    uint32_t dialects = stated_by_comment(reader);
    for (int32_t i = 0; i < reader->options.setting_count; i++) {
        const char *name = vgdl_dialect_in_setting(reader->options.settings[i]);
        if (name) {
            is_stated_well(name, &dialects);
        }
    }
    return dialects;
}

const char *vgdl_dialect_in_setting(const char *setting) {
    static const char prefix[] = "dialect=";
    const char *name =
        strncmp(setting, prefix, strlen(prefix)) == 0 ? setting + strlen(prefix) : "";
    return vgdl_dialect_setting(name) ? name : NULL;
}

/* ---- Words ---- */

/* Of words that contradict each other, the earlier counts. */
static void narrow(findings *found, const vgdl_word *word, uint32_t dialects) {
    uint32_t left = found->possible & dialects;
    if (!(dialects & VGDL_IN_GVGAI) && left && (left != found->possible || !found->telling)) {
        found->possible = left;
        found->telling = word;
    }
}

static void weigh_word(findings *found, vgdl_word_kind kind, const vgdl_word *word) {
    const vgdl_python_word *known = word ? vgdl_find_python_word(kind, word->text) : NULL;
    if (known) {
        narrow(found, word, known->dialects);
    } else if (word) {
        found->needs_gvgai |= vgdl_is_word(kind, word->text);
    }
}

static void weigh_settings(findings *found, const vgdl_phrase *phrase) {
    for (const vgdl_setting *setting = phrase->settings; setting; setting = setting->next) {
        const char *key = setting->key.text;
        bool by_value = strcmp(key, "physicstype") == 0;
        narrow(found, by_value ? &setting->value : &setting->key,
               vgdl_dialects_of_setting(setting));
        found->needs_gvgai |= vgdl_is_among("no_players no_counters obs", key);
        found->has_pictures |= strcmp(key, "img") == 0;
        found->has_empa_colour |=
            strcmp(key, "color") == 0 && strcmp(setting->value.text, "PURPLE") == 0;
    }
}

/* Nesting depends on the dialect, so a line is known by its shape alone. */
static void weigh_line(findings *found, const vgdl_line *line) {
    const vgdl_word *first = line->head.words;
    weigh_settings(found, &line->head);
    weigh_settings(found, &line->tail);
    if (!first) {
        return;
    }
    if (!line->has_arrow) {
        found->needs_gvgai |= strcasecmp(first->text, "GameSpace") == 0;
        weigh_word(found, VGDL_WORD_CONDITION, first);
    } else if (first->next) {
        weigh_word(found, VGDL_WORD_EFFECT, line->tail.last_word);
        for (const vgdl_word *name = first; name; name = name->next) {
            found->names_wall |= strcmp(name->text, "wall") == 0;
        }
    } else if (line->tail.last_word && line->tail.last_word->text[0] <= 'Z') {
        /* A class begins with a capital; the types of a mapping line seldom do. */
        weigh_word(found, VGDL_WORD_CLASS, line->tail.last_word);
        found->declares_avatar |= strstr(line->tail.last_word->text, "Avatar") != NULL;
    }
    found->declares_wall |= line->has_arrow && !first->next && strcmp(first->text, "wall") == 0;
}

/* py-vgdl 2.0 has no implicit wall or avatar, and keeps no game in a Python file. */
static vgdl_dialect likeliest(const vgdl_reader *reader, const findings *found, uint32_t among) {
    uint32_t possible = among & found->possible ? among & found->possible : among;
    if ((possible & VGDL_IN_EMPA) && (found->has_empa_colour || !(possible & VGDL_IN_PY))) {
        return VGDL_DIALECT_EMPA;
    }
    bool older = !found->declares_avatar || (found->names_wall && !found->declares_wall) ||
                 reader->python_source;
    return !(possible & VGDL_IN_PY_2) || (older && (possible & VGDL_IN_PY_1))
               ? VGDL_DIALECT_PY_VGDL_1
               : VGDL_DIALECT_PY_VGDL_2;
}

/* ---- Tabs ---- */

/* The first line that is out of place: a section that is not under the header, or anything else
 * that is. NULL if there is none. */
static const vgdl_line *misplaced_line(const vgdl_line *lines) {
    for (const vgdl_line *line = lines; line; line = vgdl_following_line(line)) {
        bool under_header = line->parent && !line->parent->parent;
        if (under_header != vgdl_is_section(line) || (!line->parent && line != lines)) {
            return line;
        }
    }
    return NULL;
}

/* Its messages have been given by the first parse. */
static vgdl_line *parse_again(vgdl_reader *reader, vgdl_dialect dialect) {
    reader->repeats_itself = true;
    vgdl_line *lines =
        vgdl_parse_lines(reader, reader->length, vgdl_dialect_row_of(dialect)->tab_width);
    reader->repeats_itself = false;
    return lines;
}

/* ---- The decision ---- */

static const char *evidence_at(vgdl_reader *reader, vgdl_span span, const char *before,
                               const char *word, const char *after) {
    char text[128];
    snprintf(text, sizeof text, "line %d %s%.40s%s", vgdl_line_number(reader->game, span), before,
             word, after);
    return vgdl_arena_text(reader, text, strlen(text));
}

/* NULL if the game is GVGAI's. */
static const char *find_evidence(vgdl_reader *reader, const findings *found,
                                 const vgdl_line *narrow_lines, const vgdl_line *wide_lines) {
    if (found->needs_gvgai) {
        return NULL;
    }
    if (found->telling) {
        return evidence_at(reader, found->telling->span, "has '", found->telling->text, "'");
    }
    /* With pictures it is more likely a game of GVGAI whose tabs are wrong. */
    const vgdl_line *misplaced = found->has_pictures ? NULL : misplaced_line(narrow_lines);
    if (misplaced && !misplaced_line(wide_lines)) {
        return evidence_at(reader, misplaced->span, "is in place only if a tab is 8 columns", "",
                           "");
    }
    return reader->python_source ? "it stands in a Python file" : NULL;
}

vgdl_line *vgdl_choose_dialect(vgdl_reader *reader, vgdl_game_record *record) {
    vgdl_line *narrow_lines = vgdl_parse_lines(reader, reader->length, 1);
    vgdl_line *wide_lines =
        strchr(reader->text, '\t') ? parse_again(reader, VGDL_DIALECT_EMPA) : narrow_lines;
    findings found = {.possible = VGDL_IN_PYTHON};
    for (const vgdl_line *line = narrow_lines; line; line = vgdl_following_line(line)) {
        weigh_line(&found, line);
    }
    const char *evidence = find_evidence(reader, &found, narrow_lines, wide_lines);
    uint32_t stated = stated_dialects(reader);
    record->seems_python = evidence != NULL;
    record->evidence = stated ? NULL : evidence;
    if (stated ? stated == VGDL_IN_GVGAI : !evidence) {
        return narrow_lines;
    }
    record->dialect = likeliest(reader, &found, stated ? stated : VGDL_IN_PYTHON);
    return wide_lines;
}

/* The tables of docs/vgdl.md and docs/dialects.md are the code's. VGDL_UPDATE_DOCS=1 rewrites them.
 */
#include "support/file.h"
#include "tests/common/scratch.h"
#include "tests/vgdl/reading.h"
#include "vgdl/dialects/dialects.h"
#include "vgdl/keys.h"

#include <stdlib.h>
#include <string.h>

static const char page_path[] = VGDL_SOURCE_DIR "/docs/vgdl.md";
static const char dialects_path[] = VGDL_SOURCE_DIR "/docs/dialects.md";

static void write_entry(vgdl_buffer *out, const vgdl_language_entry *entry, bool with_actions) {
    const char *tick = *entry->keys ? "`" : "";
    vgdl_buffer_format(out, "| `%s` | ", entry->name);
    if (with_actions) {
        vgdl_buffer_format(out, "%s | ", entry->actions);
    }
    vgdl_buffer_format(out, "%s | %s%s%s |\n", entry->meaning, tick, entry->keys, tick);
}

static void write_classes(vgdl_buffer *out, int32_t avatars) {
    vgdl_buffer_text(out, avatars ? "| class | actions | meaning | keys |\n|---|---|---|---|\n"
                                  : "| class | meaning | keys |\n|---|---|---|\n");
    for (int32_t i = 0; i < VGDL_CLASS_NONE; i++) {
        const vgdl_language_entry *entry = vgdl_class_entry(vgdl_class_at(i));
        if (((entry->flags & VGDL_TRAIT_AVATAR) != 0) == avatars) {
            write_entry(out, entry, avatars);
        }
    }
}

static void write_effects(vgdl_buffer *out, int32_t unused) {
    (void)unused;
    vgdl_buffer_text(out, "| effect | meaning | keys |\n|---|---|---|\n");
    for (int32_t i = 0; i < VGDL_EFFECT_NONE; i++) {
        write_entry(out, vgdl_effect_entry(vgdl_effect_at(i)), false);
    }
}

static void write_conditions(vgdl_buffer *out, int32_t unused) {
    (void)unused;
    vgdl_buffer_text(out, "| condition | holds when | keys |\n|---|---|---|\n");
    for (int32_t i = 0; i < VGDL_CONDITION_NONE; i++) {
        write_entry(out, vgdl_condition_entry(vgdl_condition_at(i)), false);
    }
}

static void write_keys(vgdl_buffer *out, int32_t scope) {
    vgdl_buffer_text(out, "| key | value | default | meaning |\n|---|---|---|---|\n");
    vgdl_key_table table = vgdl_keys_of((vgdl_scope)scope);
    for (const vgdl_key *key = table.keys; key < table.keys + table.count && !key->only_python;
         key++) {
        vgdl_buffer_format(out, "| `%s` | %s | %s | %s |\n", key->name,
                           vgdl_key_kind_name(key->kind),
                           !key->common   ? "*own*"
                           : *key->common ? key->common
                                          : "none",
                           key->meaning);
    }
}

static void write_limits(vgdl_buffer *out, int32_t unused) {
    (void)unused;
    static const struct {
        const char *what;
        int32_t max;
    } limits[] = {
        {"bytes of a game file", VGDL_MAX_GAME_BYTES},
        {"bytes of a name, a key or a value", VGDL_MAX_WORD_BYTES},
        {"sprite types", VGDL_MAX_TYPES},
        {"levels of nesting in the SpriteSet", VGDL_MAX_NESTING},
        {"rules (one for each second name of a line)", VGDL_MAX_RULES},
        {"terminations", VGDL_MAX_TERMINATIONS},
        {"mapped characters", VGDL_MAX_MAPPINGS},
        {"items of a list, or names of a mapping line", VGDL_MAX_LIST},
        {"players", VGDL_MAX_PLAYERS},
        {"counters", VGDL_MAX_COUNTERS},
        {"`square_size`", VGDL_MAX_SQUARE_SIZE},
        {"columns, and rows, of a level", VGDL_MAX_LEVEL_SIDE},
    };
    vgdl_buffer_text(out, "| what | at most |\n|---|---:|\n");
    for (size_t i = 0; i < sizeof limits / sizeof limits[0]; i++) {
        vgdl_buffer_format(out, "| %s | %d |\n", limits[i].what, limits[i].max);
    }
}

static void write_python_words(vgdl_buffer *out, int32_t kind) {
    vgdl_buffer_text(out, "| word | in | keys | meaning, if GVGAI lacks it |\n|---|---|---|---|\n");
    const vgdl_python_word *word = NULL;
    for (int32_t i = 0; (word = vgdl_python_word_at(i)) != NULL; i++) {
        if ((int32_t)word->kind != kind) {
            continue;
        }
        const vgdl_language_entry *row =
            kind == VGDL_WORD_CLASS    ? vgdl_class_entry((vgdl_class)word->value)
            : kind == VGDL_WORD_EFFECT ? vgdl_effect_entry((vgdl_effect)word->value)
                                       : vgdl_condition_entry((vgdl_condition)word->value);
        const char *tick = *word->keys ? "`" : "";
        vgdl_buffer_format(out, "| `%s` |%s%s%s | %s%s%s | ", word->name,
                           word->dialects & VGDL_IN_PY_1 ? " 1" : "",
                           word->dialects & VGDL_IN_PY_2 ? " 2" : "",
                           word->dialects & VGDL_IN_EMPA ? " E" : "", tick, word->keys, tick);
        if (strcmp(word->name, row->name) != 0) {
            vgdl_buffer_format(out, "Like `%s`. ", row->name);
        } else if (!(word->dialects & VGDL_IN_GVGAI)) {
            vgdl_buffer_format(out, "%s ", row->meaning);
        }
        vgdl_buffer_text(out, "|\n");
    }
}

static void write_python_keys(vgdl_buffer *out, int32_t unused) {
    (void)unused;
    static const char *const owners[] = {"game", "type", "rule", "termination"};
    vgdl_buffer_text(out, "| key | of a | value | meaning |\n|---|---|---|---|\n");
    for (vgdl_scope scope = 0; scope < VGDL_SCOPE_COUNT; scope++) {
        vgdl_key_table table = vgdl_keys_of(scope);
        for (const vgdl_key *key = table.keys; key < table.keys + table.count; key++) {
            if (key->only_python) {
                vgdl_buffer_format(out, "| `%s` | %s | %s | %s |\n", key->name, owners[scope],
                                   vgdl_key_kind_name(key->kind), key->meaning);
            }
        }
    }
}

/* A table stands between its marker and the next "<!-- end -->". */
typedef struct page_table {
    const char *marker;
    void (*write)(vgdl_buffer *out, int32_t which);
    int32_t which;
} page_table;

/* Each in the order of its page. */
static const page_table dialect_tables[] = {
    {"<!-- classes -->\n", write_python_words, VGDL_WORD_CLASS},
    {"<!-- effects -->\n", write_python_words, VGDL_WORD_EFFECT},
    {"<!-- conditions -->\n", write_python_words, VGDL_WORD_CONDITION},
    {"<!-- keys -->\n", write_python_keys, 0},
};
static const page_table language_tables[] = {
    {"<!-- limits -->\n", write_limits, 0},
    {"<!-- game keys -->\n", write_keys, VGDL_SCOPE_GAME},
    {"<!-- avatar classes -->\n", write_classes, 1},
    {"<!-- other classes -->\n", write_classes, 0},
    {"<!-- sprite keys -->\n", write_keys, VGDL_SCOPE_SPRITE},
    {"<!-- effects -->\n", write_effects, 0},
    {"<!-- rule keys -->\n", write_keys, VGDL_SCOPE_RULE},
    {"<!-- conditions -->\n", write_conditions, 0},
    {"<!-- termination keys -->\n", write_keys, VGDL_SCOPE_TERMINATION},
};

static void expect_tables(const char *path, const page_table *tables, size_t count) {
    const char *page = scratch_read(path);
    const char *rest = page;
    vgdl_buffer fresh = {0};
    for (size_t i = 0; i < count; i++) {
        const char *start = strstr(rest, tables[i].marker);
        const char *end = start ? strstr(start, "<!-- end -->") : NULL;
        if (!end) {
            cr_expect_fail("the page lacks %s", tables[i].marker);
            break;
        }
        vgdl_buffer_format(&fresh, "%.*s%s\n", (int)(start - rest), rest, tables[i].marker);
        tables[i].write(&fresh, tables[i].which);
        vgdl_buffer_text(&fresh, "\n");
        rest = end;
    }
    vgdl_buffer_text(&fresh, rest);
    if (getenv("VGDL_UPDATE_DOCS")) {
        cr_expect_eq(vgdl_write_buffer(path, &fresh, NULL), VGDL_OK);
    } else {
        cr_expect(strcmp(fresh.data, page) == 0,
                  "%s is stale; run this test with VGDL_UPDATE_DOCS=1", path);
    }
    vgdl_buffer_clear(&fresh);
}

Test(reference, the_pages_have_the_code_s_tables) {
    expect_tables(page_path, language_tables, sizeof language_tables / sizeof *language_tables);
    expect_tables(dialects_path, dialect_tables, sizeof dialect_tables / sizeof *dialect_tables);
}

/* The text of the page's code block that starts with `opening`. */
static char *example(const char *opening) {
    const char *start = strstr(scratch_read(page_path), opening);
    const char *end = start ? strstr(start, "```") : NULL;
    cr_assert(end, "the page lacks %s", opening);
    return vgdl_format("%.*s", (int)(end - start), start);
}

Test(reference, the_page_s_example_is_faultless) {
    char *game_file = example("BasicGame\n");
    char *level_file = example("wwwwwww\n");
    const reading *game = read_text(game_file);
    expect_messages(game, VGDL_OK, "");
    expect_messages(check_game(game), VGDL_OK, "");
    expect_messages(read_level(game, level_file), VGDL_OK, "");
    vgdl_free(game_file);
    vgdl_free(level_file);
}

/* Writes a `keys` column as a user would: with its defaults, and "wall" for a name. */
static void append_keys(vgdl_buffer *line, const char *keys) {
    for (size_t length = 0; *keys; keys += length + (keys[length] == ' ')) {
        length = strcspn(keys, " ");
        const char *value = memchr(keys, '=', length)         ? ""
                            : strncmp(keys, "ftype", 5) == 0  ? "=undoAll"
                            : strncmp(keys, "limits", 6) == 0 ? "=1,"
                                                              : "=wall";
        vgdl_buffer_format(line, " %.*s%s", (int)length, keys, value);
    }
    vgdl_buffer_text(line, "\n");
}

Test(reference, every_key_of_every_row_is_known_and_has_a_sound_default) {
    vgdl_buffer sprites = {0};
    vgdl_buffer rules = {0};
    vgdl_buffer terminations = {0};
    for (int32_t i = 0; i < VGDL_CLASS_NONE; i++) {
        vgdl_buffer_format(&sprites, "t%d > %s", i, vgdl_class_entry(vgdl_class_at(i))->name);
        append_keys(&sprites, vgdl_class_entry(vgdl_class_at(i))->keys);
    }
    for (int32_t i = 0; i < VGDL_EFFECT_NONE; i++) {
        vgdl_buffer_format(&rules, "avatar wall > %s", vgdl_effect_entry(vgdl_effect_at(i))->name);
        append_keys(&rules, vgdl_effect_entry(vgdl_effect_at(i))->keys);
    }
    for (int32_t i = 0; i < VGDL_CONDITION_NONE; i++) {
        vgdl_buffer_text(&terminations, vgdl_condition_entry(vgdl_condition_at(i))->name);
        append_keys(&terminations, vgdl_condition_entry(vgdl_condition_at(i))->keys);
    }
    expect_messages(
        READ_GAME(.sprites = sprites.data, .rules = rules.data, .terminations = terminations.data),
        VGDL_OK, "");
    vgdl_buffer_clear(&sprites);
    vgdl_buffer_clear(&rules);
    vgdl_buffer_clear(&terminations);
}

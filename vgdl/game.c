/* A game's header and sections, read in the order in which they depend on each other. */
#include "support/report.h"
#include "vgdl/dialects/dialects.h"
#include "vgdl/dialects/python_file.h"
#include "vgdl/dialects/python_values.h"
#include "vgdl/load.h"
#include "vgdl/schema.h"
#include "vgdl/sections.h"
#include "vgdl/vocabulary.h"

#include <string.h>

/* The lines of each kind of section, joined. */
typedef struct contents {
    vgdl_lines lines[VGDL_SECTION_NONE];
    bool has_sprites;
} contents;

static const char *first_word(const vgdl_line *line) {
    return line->head.words ? line->head.words->text : "";
}

bool vgdl_expect_arrow(vgdl_reader *reader, const vgdl_line *line, const char *shape) {
    if (vgdl_is_section(line)) {
        vgdl_line_error(reader, line->span,
                        "%s stands inside another section; indent all sections alike",
                        first_word(line));
    } else if (!line->has_arrow && vgdl_is_python(reader->game)) {
        vgdl_warn(reader, line->span, "this line is ignored: it is not one such as '%s'", shape);
    } else if (!line->has_arrow || !line->head.words) {
        vgdl_line_error(reader, line->span, "expected a line such as '%s'", shape);
    }
    return line->has_arrow && line->head.words;
}

/* ---- The header ---- */

static vgdl_line *find_header(vgdl_reader *reader, vgdl_line *lines) {
    vgdl_line *header = lines;
    while (header && vgdl_find_word(VGDL_WORD_HEADER, first_word(header)) == VGDL_HEADER_NONE) {
        header = header->next;
    }
    if (!lines) {
        vgdl_stop_reading(reader, VGDL_FAIL(reader->diagnostics, VGDL_ERROR_INPUT, reader->file,
                                            "this is not a VGDL game: it has no BasicGame line"));
    }
    if (!header) {
        vgdl_suggestion nearest = vgdl_advise(reader, VGDL_WORD_HEADER, first_word(lines));
        vgdl_fatal_error(reader, VGDL_ERROR_INPUT, lines->span,
                         "this is not a VGDL game: it must start with BasicGame or GameSpace%s",
                         nearest.best ? nearest.hint : "");
    }
    for (const vgdl_line *line = lines; line; line = line->next) {
        if (line != header && vgdl_is_section(line)) {
            vgdl_line_error(reader, line->span, "%s must be indented under %s", first_word(line),
                            first_word(header));
        } else if (line != header) {
            vgdl_warn(reader, line->span, "this line is ignored: it is not indented under %s",
                      first_word(header));
        }
    }
    return header;
}

static vgdl_unknown_name name_policy(int32_t owner, const char *key) {
    (void)owner;
    (void)key;
    return VGDL_UNKNOWN_NEVER_EXISTS;
}

static void check_range(const vgdl_key_schema *schema, const char *key, int32_t value, int32_t min,
                        int32_t max) {
    const vgdl_setting *setting = vgdl_schema_setting(schema, key);
    if (setting && !setting->reported && (value < min || value > max)) {
        vgdl_fatal_error(schema->scope->reader, value < min ? VGDL_ERROR_INPUT : VGDL_ERROR_LIMIT,
                         setting->value.span, "%s must be from %d to %d", key, min, max);
    }
}

static void read_header(vgdl_reader *reader, vgdl_line *header, vgdl_game_record *record) {
    vgdl_description *game = &record->base;
    bool python = vgdl_is_python(game);
    for (vgdl_setting *setting = header->head.settings; setting; setting = setting->next) {
        if (!python && strcmp(setting->key.text, "block_size") == 0) { /* py-vgdl's name for it */
            setting->key.text = "square_size";
        }
    }
    vgdl_ignore_words(reader, header->head.words->next, NULL, "the header has only keys");
    vgdl_ignore_words(reader, header->tail.words, NULL, "the header has only keys");
    vgdl_ignore_settings(reader, &header->tail, "the header has no '>'");

    vgdl_scope_keys keys = vgdl_open_scope(reader, VGDL_SCOPE_GAME, record);
    vgdl_key_schema schema = vgdl_new_schema(&keys, record, false);
    vgdl_schema_add_keys(&schema, python ? "block_size frame_rate title" : "");
    vgdl_schema_add_settings(&schema, &header->head);
    vgdl_schema_store(&schema, name_policy, 0);
    vgdl_schema_warn(&schema, &header->head, first_word(header));
    if (python) {
        vgdl_complete_python_header(&schema, record);
        check_range(&schema, "block_size", game->square_size,
                    record->dialect == VGDL_DIALECT_PY_VGDL_2, VGDL_MAX_SQUARE_SIZE);
    } else if (game->square_size == -1) { /* GVGAI's way of saying "none" */
        game->square_size = 0;
    } else {
        check_range(&schema, "square_size", game->square_size, 1, VGDL_MAX_SQUARE_SIZE);
    }
    check_range(&schema, "no_players", game->player_count, 1, VGDL_MAX_PLAYERS);
    check_range(&schema, "no_counters", game->counter_count, 0, VGDL_MAX_COUNTERS);
}

/* ---- Sections ---- */

static void warn_of_stray_line(vgdl_reader *reader, const vgdl_line *line) {
    if (line->has_arrow || line->head.settings || !line->head.words) {
        vgdl_warn(reader, line->span,
                  "this line is ignored: it is not indented under a section such as SpriteSet");
    } else {
        vgdl_warn(reader, line->head.words->span, "unknown section '%s' is ignored%s",
                  first_word(line), vgdl_advise(reader, VGDL_WORD_SECTION, first_word(line)).hint);
    }
}

static void add_section(vgdl_reader *reader, const vgdl_line *line, vgdl_header kind,
                        contents *found) {
    vgdl_section section =
        (vgdl_section)vgdl_read_word(reader, VGDL_WORD_SECTION, line->head.words);
    vgdl_ignore_words(reader, line->head.words->next, NULL, "a section's name stands alone");
    vgdl_ignore_settings(reader, &line->head, "a section's name stands alone");
    if (section == VGDL_SECTION_SPRITES && found->has_sprites) {
        vgdl_line_error(reader, line->span, "a game has only one SpriteSet");
    } else if (section == VGDL_SECTION_PARAMETERS && kind != VGDL_HEADER_GAME_SPACE) {
        vgdl_warn(reader, line->span, "ParameterSet is ignored: it needs GameSpace, not BasicGame");
    } else {
        found->has_sprites |= section == VGDL_SECTION_SPRITES;
        for (vgdl_line *child = line->children; child; child = child->next) {
            child->parent = NULL;
            found->lines[section] = vgdl_lines_with(found->lines[section], child);
        }
    }
}

/* Sprites that stand beside their SpriteSet would all be ignored. Mixed tabs are the usual cause.
 */
static void expect_sprites_under(vgdl_reader *reader, const vgdl_line *section) {
    const vgdl_line *next = section->next;
    if (!section->children && next && next->has_arrow) {
        vgdl_fatal_error(reader, VGDL_ERROR_INPUT, next->span,
                         "the SpriteSet is empty: this line is not indented deeper than it%s",
                         !vgdl_is_python(reader->game) && strchr(reader->text, '\t')
                             ? " (a tab counts as one column)"
                             : "");
    }
}

static contents find_sections(vgdl_reader *reader, const vgdl_line *header) {
    vgdl_header kind = (vgdl_header)vgdl_read_word(reader, VGDL_WORD_HEADER, header->head.words);
    contents found = {0};
    for (const vgdl_line *line = header->children; line; line = line->next) {
        if (vgdl_is_section(line)) {
            if (vgdl_find_word(VGDL_WORD_SECTION, first_word(line)) == VGDL_SECTION_SPRITES) {
                expect_sprites_under(reader, line);
            }
            add_section(reader, line, kind, &found);
        } else {
            warn_of_stray_line(reader, line);
        }
    }
    if (!found.has_sprites) {
        vgdl_fatal_error(reader, VGDL_ERROR_INPUT, header->head.words->span,
                         "the game has no SpriteSet indented under it");
    }
    return found;
}

static void read_game(vgdl_reader *reader, void *result) {
    vgdl_game_record *record = VGDL_ARENA_NEW(reader, vgdl_game_record, 1);
    vgdl_description *game = &record->base;
    *(vgdl_game_record **)result = record;
    reader->game = game;
    game->file = reader->file;
    vgdl_unwrap_python(reader, VGDL_LITERAL_GAME);
    game->text = reader->text;

    vgdl_line *lines = vgdl_choose_dialect(reader, record);
    vgdl_line *header = find_header(reader, lines);
    if (!vgdl_is_python(game) && strchr(reader->text, '\t')) {
        vgdl_check_tabs(reader, lines);
    }
    game->span = header->span;
    contents found = find_sections(reader, header);
    vgdl_read_parameters(reader, found.lines[VGDL_SECTION_PARAMETERS].first, record);
    vgdl_name_sprites(reader, found.lines[VGDL_SECTION_SPRITES].first, game);
    if (vgdl_is_python(game)) {
        vgdl_name_resources(reader, header, game);
    }
    read_header(reader, header, record);
    vgdl_read_sprites(reader, found.lines[VGDL_SECTION_SPRITES].first, record);
    game->mappings =
        vgdl_read_mappings(reader, found.lines[VGDL_SECTION_MAPPING].first, &game->mapping_count);
    vgdl_read_rules(reader, found.lines[VGDL_SECTION_RULES].first, record);
    vgdl_read_terminations(reader, found.lines[VGDL_SECTION_TERMINATIONS].first, record);
}

vgdl_status vgdl_description_parse(const char *file, const char *bytes, size_t length,
                                   const vgdl_load_options *options, vgdl_description **description,
                                   vgdl_diagnostics *diagnostics) {
    *description = NULL;
    if (length > VGDL_MAX_GAME_BYTES) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_LIMIT, file,
                         "the file is larger than the limit of %d bytes", VGDL_MAX_GAME_BYTES);
    }
    vgdl_reader reader = {.options = *options, .diagnostics = diagnostics};
    vgdl_game_record *record = NULL;
    vgdl_status status = vgdl_read(&reader, file, bytes, length, read_game, (void *)&record);
    if (status == VGDL_OK) {
        record->arena = reader.arena;
        *description = &record->base;
    }
    return status;
}

void vgdl_description_free(vgdl_description *description) {
    if (description) {
        vgdl_arena_free(((vgdl_game_record *)description)->arena);
    }
}

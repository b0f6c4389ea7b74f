/* A level file: plain rows, or the competition's LevelMapping followed by a LevelDescription. */
#include "support/report.h"
#include "support/rows.h"
#include "support/text.h"
#include "vgdl/dialects/dialects.h"
#include "vgdl/dialects/python_file.h"
#include "vgdl/load.h"
#include "vgdl/names.h"
#include "vgdl/sections.h"
#include "vgdl/vocabulary.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum {
    /* Four bytes a cell, in any encoding, and room for a mapping. */
    MAX_BYTES = 4 * VGDL_MAX_LEVEL_SIDE * (VGDL_MAX_LEVEL_SIDE + 2) + VGDL_MAX_GAME_BYTES,
    ASCII_COUNT = 128,
    MAX_STRANGERS = 64 /* unmapped characters that get a warning */
};

/* The level as it is read, cell by cell. */
typedef struct level_counts {
    vgdl_reader *reader;
    const vgdl_mapping *mappings;
    int32_t mapping_count;
    const vgdl_mapping *ascii[ASCII_COUNT];
    uint32_t strangers[MAX_STRANGERS];
    int32_t stranger_count, avatars;
    bool told_of_cuts;
    const vgdl_type *unborn; /* a type without a class that the level tried to place */
} level_counts;

/* ---- Lines ---- */

static vgdl_span line_at(const vgdl_reader *reader, size_t offset) {
    return (vgdl_span){(uint32_t)offset, (uint32_t)strcspn(reader->text + offset, "\n")};
}

static size_t after(vgdl_span line) {
    return (size_t)line.offset + line.length + 1;
}

static bool is_blank(char byte) {
    return byte == ' ' || byte == '\t';
}

static vgdl_span trimmed(const char *text, vgdl_span line) {
    while (line.length > 0 && is_blank(text[line.offset + line.length - 1])) {
        line.length--;
    }
    return line;
}

static int32_t character_count(const char *text, vgdl_span span) {
    int32_t count = 0;
    for (uint32_t i = 0; i < span.length; i++) {
        count += ((uint8_t)text[span.offset + i] & 0xC0) != 0x80;
    }
    return count;
}

/* The first line that starts with this word, letter case aside; of length 0 if there is none. */
static vgdl_span find_heading(const vgdl_reader *reader, const char *word) {
    size_t length = strlen(word);
    for (size_t at = 0; at < reader->length; at = after(line_at(reader, at))) {
        const char *start = reader->text + at + strspn(reader->text + at, " \t");
        if (strncasecmp(start, word, length) == 0 && strchr(" \t\n#", start[length])) {
            return line_at(reader, at);
        }
    }
    return (vgdl_span){0, 0};
}

/* ---- The competition's form ---- */

static void read_own_mapping(vgdl_reader *reader, size_t length, vgdl_parsed_level *parsed) {
    vgdl_line *heading = vgdl_parse_lines(reader, length, 1);
    if (!heading) {
        return;
    }
    if (!heading->head.words || strcasecmp(heading->head.words->text, "LevelMapping") != 0) {
        vgdl_fatal_error(reader, VGDL_ERROR_INPUT, heading->span,
                         "only a LevelMapping may stand before LevelDescription");
    }
    /* Its lines count whether or not they are indented. */
    vgdl_line **end = &heading->children;
    while (*end) {
        end = &(*end)->next;
    }
    *end = heading->next;
    for (int32_t type = 0; type < reader->game->type_count; type++) {
        vgdl_names_add(reader, &reader->types, reader->game->types[type].name, type);
    }
    parsed->mappings = vgdl_read_mappings(reader, heading->children, &parsed->mapping_count);
}

/* Gives the offset at which the rows start. */
static size_t read_preamble(vgdl_reader *reader, vgdl_parsed_level *parsed) {
    vgdl_span sprites = find_heading(reader, "SpriteSet");
    if (sprites.length > 0) {
        vgdl_fatal_error(reader, VGDL_ERROR_INPUT, sprites,
                         "this is a game, where a level is expected");
    }
    vgdl_span description = find_heading(reader, "LevelDescription");
    if (description.length > 0) {
        read_own_mapping(reader, description.offset, parsed);
        return after(description);
    }
    vgdl_span mapping = find_heading(reader, "LevelMapping");
    if (mapping.length > 0) {
        vgdl_fatal_error(
            reader, VGDL_ERROR_INPUT, mapping,
            "a level with a LevelMapping needs the line LevelDescription before its rows");
    }
    return 0;
}

/* ---- Rows ---- */

static const vgdl_mapping *mapping_of(const level_counts *level, uint32_t character) {
    if (character < ASCII_COUNT) {
        return level->ascii[character];
    }
    for (int32_t i = 0; i < level->mapping_count; i++) {
        if (level->mappings[i].character == character) {
            return &level->mappings[i];
        }
    }
    return NULL;
}

static bool is_mapped(const void *level, uint32_t character) {
    return mapping_of(level, character) != NULL;
}

/* Empty lines, titles and comments before and after the level are no rows. */
static int32_t find_rows(const level_counts *level, size_t start,
                         vgdl_span rows[VGDL_MAX_LEVEL_SIDE]) {
    vgdl_reader *reader = level->reader;
    start = start < reader->length ? start : reader->length;
    vgdl_place body = {reader->file, reader->text, start, reader->length - start};
    vgdl_skip_captions(&body, (vgdl_alphabet){is_mapped, level}, reader->diagnostics);
    if (vgdl_refuse_controls(body, reader->diagnostics) != VGDL_OK) {
        vgdl_stop_reading(reader, VGDL_ERROR_INPUT);
    }
    start = body.offset;
    size_t end = start + body.length;
    if (start >= end) {
        vgdl_stop_reading(reader, VGDL_FAIL(reader->diagnostics, VGDL_ERROR_INPUT, reader->file,
                                            "the level has no rows after LevelDescription"));
    }
    int32_t count = 0;
    for (; start < end; start = after(rows[count++])) {
        if (count == VGDL_MAX_LEVEL_SIDE) {
            vgdl_fatal_error(reader, VGDL_ERROR_LIMIT, line_at(reader, start),
                             "the level has more rows than the limit of %d", VGDL_MAX_LEVEL_SIDE);
        }
        rows[count] = line_at(reader, start);
    }
    return count;
}

/* Their width, if without trailing blanks the rows are a rectangle that has none; else 0. */
static int32_t solid_width(const char *text, const vgdl_span *rows, int32_t height) {
    int32_t width = character_count(text, trimmed(text, rows[0]));
    for (int32_t y = 0; y < height; y++) {
        vgdl_span row = trimmed(text, rows[y]);
        if (character_count(text, row) != width || memchr(text + row.offset, ' ', row.length)) {
            return 0;
        }
    }
    return width;
}

static bool is_wall(const level_counts *level, uint32_t character) {
    const vgdl_mapping *mapping = mapping_of(level, character);
    bool found = false;
    for (int32_t i = 0; mapping && i < mapping->types.count; i++) {
        found |= mapping->types.items[i] == VGDL_TYPE_WALL;
    }
    return found;
}

/* How many walls a row ends in, trailing blanks aside. */
static int32_t final_walls(const level_counts *level, vgdl_span row) {
    const char *text = level->reader->text;
    int32_t count = 0;
    for (const char *at = text + row.offset; at < text + row.offset + trimmed(text, row).length;) {
        count = is_wall(level, vgdl_next_character(&at)) ? count + 1 : 0;
    }
    return count;
}

/* Short lines of blanks round a solid rectangle are stray if the first would cut every row, or if
 * the last lie behind a wall. Other lines of blanks are rows, as in GVGAI. Gives the new height. */
static int32_t drop_stray_lines(const level_counts *level, vgdl_span *rows, int32_t height) {
    const char *text = level->reader->text;
    int32_t first = 0;
    int32_t end = height;
    while (first < end && trimmed(text, rows[first]).length == 0) {
        first++;
    }
    while (end > first && trimmed(text, rows[end - 1]).length == 0) {
        end--;
    }
    int32_t width = first < end ? solid_width(text, rows + first, end - first) : 0;
    if (width == 0 || (first > 0 && rows[0].length >= (uint32_t)width)) {
        return height;
    }
    if (rows[height - 1].length >= (uint32_t)width || final_walls(level, rows[end - 1]) < width) {
        end = height;
    }
    memmove(rows, rows + first, (size_t)(end - first) * sizeof *rows);
    return end - first;
}

/* The first row's length. Blanks after a solid rectangle are stray, unless every row has the same
 * and no wall shuts them out. */
static int32_t find_width(const level_counts *level, const vgdl_span *rows, int32_t height) {
    vgdl_reader *reader = level->reader;
    const char *text = reader->text;
    int32_t width = character_count(text, rows[0]);
    int32_t solid = solid_width(text, rows, height);
    bool is_column = solid > 0 && solid < width;
    bool is_walled = true;
    for (int32_t y = 0; y < height && is_column; y++) {
        is_column = character_count(text, rows[y]) == width &&
                    !memchr(text + rows[y].offset, '\t', rows[y].length);
        is_walled &= final_walls(level, rows[y]) > 0;
    }
    if (is_column && is_walled) {
        vgdl_warn(reader, rows[0], "the blanks after the last wall of every row are cut off");
    }
    width = solid > 0 && (!is_column || is_walled) ? solid : width;
    if (width > VGDL_MAX_LEVEL_SIDE) {
        vgdl_fatal_error(reader, VGDL_ERROR_LIMIT, rows[0],
                         "the level is %d cells wide, more than the limit of %d", width,
                         VGDL_MAX_LEVEL_SIDE);
    }
    return width;
}

/* ---- Cells ---- */

static void report_unknown_name(level_counts *level, uint32_t character, vgdl_span cell) {
    for (int32_t i = 0; i < level->stranger_count; i++) {
        if (level->strangers[i] == character) {
            return;
        }
    }
    if (level->stranger_count == MAX_STRANGERS) {
        return;
    }
    level->strangers[level->stranger_count++] = character;
    if (character == '\t') {
        vgdl_warn(level->reader, cell, "a tab is one empty cell");
    } else {
        vgdl_warn(level->reader, cell, "'%.*s' is not in the LevelMapping, so it places nothing",
                  (int)cell.length, level->reader->text + cell.offset);
    }
}

static void count_cell(level_counts *level, uint32_t character, vgdl_span cell) {
    const vgdl_description *game = level->reader->game;
    const vgdl_mapping *mapping = mapping_of(level, character);
    if (!mapping) {
        /* Python's games draw their ground with marks that they do not map. */
        if (character != ' ' &&
            !(vgdl_is_python(game) && character < ASCII_COUNT && ispunct((int)character))) {
            report_unknown_name(level, character, cell);
        }
        return;
    }
    for (int32_t i = 0; i < mapping->types.count; i++) {
        const vgdl_type *type = &game->types[mapping->types.items[i]];
        if (type->sprite_class == VGDL_CLASS_NONE &&
            (!level->unborn || type == &game->types[VGDL_TYPE_AVATAR])) {
            level->unborn = type;
        }
        if ((type->traits & VGDL_TRAIT_AVATAR) && level->avatars++ == game->player_count &&
            !vgdl_is_python(game)) {
            vgdl_warn(level->reader, cell,
                      "too many avatars for %s: this one and any after it are removed",
                      game->player_count == 1 ? "one player" : "two players");
        }
    }
}

static void read_row(level_counts *level, vgdl_span row, uint32_t *cells, int32_t width) {
    const char *text = level->reader->text;
    const char *at = text + row.offset;
    const char *end = at + trimmed(text, row).length;
    for (int32_t x = 0; x < width && at < end; x++) {
        const char *start = at;
        cells[x] = vgdl_next_character(&at);
        count_cell(level, cells[x], (vgdl_span){(uint32_t)(start - text), (uint32_t)(at - start)});
    }
    if (at < end && !level->told_of_cuts) {
        vgdl_warn(level->reader, (vgdl_span){(uint32_t)(at - text), (uint32_t)(end - at)},
                  "this is cut off: the first row makes the level %d cells wide", width);
    }
}

/* A character that places an avatar, or 0. */
static uint32_t avatar_character(const level_counts *level) {
    for (int32_t i = 0; i < level->mapping_count; i++) {
        const vgdl_list *types = &level->mappings[i].types;
        for (int32_t j = 0; j < types->count; j++) {
            if (level->reader->game->types[types->items[j]].traits & VGDL_TRAIT_AVATAR) {
                return level->mappings[i].character;
            }
        }
    }
    return 0;
}

static _Noreturn void refuse_for_avatars(const level_counts *level, vgdl_span first_row) {
    vgdl_reader *reader = level->reader;
    const char *lack = level->avatars == 0 ? "no avatar" : "one avatar for two players";
    uint32_t character = avatar_character(level);
    const vgdl_type *unborn = level->unborn;
    if (unborn && (character == 0 || unborn == &reader->game->types[VGDL_TYPE_AVATAR])) {
        if (!unborn->class_word) {
            vgdl_fatal_error(reader, VGDL_ERROR_INPUT, first_row,
                             "the level has %s: it places '%s', which has no class", lack,
                             unborn->name);
        }
        vgdl_fatal_error(reader, VGDL_ERROR_INPUT, first_row,
                         "the level has %s: it places '%s', whose class '%s' is unknown%s", lack,
                         unborn->name, unborn->class_word,
                         vgdl_advise(reader, VGDL_WORD_CLASS, unborn->class_word).hint);
    }
    if (character == 0) {
        vgdl_fatal_error(reader, VGDL_ERROR_INPUT, first_row,
                         "the level has %s: no character of the LevelMapping places one", lack);
    }
    if (character < ASCII_COUNT && reader->game->player_count == 1) {
        vgdl_fatal_error(reader, VGDL_ERROR_INPUT, first_row, "the level has %s; '%c' places one",
                         lack, (char)character);
    }
    vgdl_fatal_error(reader, VGDL_ERROR_INPUT, first_row, "the level has %s", lack);
}

/* One warning, rather than one a row, if the first line alone is short. */
static bool warn_of_short_first_row(vgdl_reader *reader, const vgdl_span *rows, int32_t height,
                                    int32_t width) {
    int32_t others = height > 2 ? solid_width(reader->text, rows + 1, height - 1) : 0;
    if (others > width) {
        vgdl_warn(
            reader, rows[0],
            "this first row cuts every other from %d cells to %d; if it is a title, remove it",
            others, width);
    }
    return others > width;
}

static void read_level(vgdl_reader *reader, void *result) {
    vgdl_parsed_level *parsed = result;
    vgdl_unwrap_python(reader, VGDL_LITERAL_LEVEL);
    size_t start = read_preamble(reader, parsed);
    level_counts level = {
        .reader = reader,
        .mappings = parsed->mappings ? parsed->mappings : reader->game->mappings,
        .mapping_count = parsed->mappings ? parsed->mapping_count : reader->game->mapping_count,
    };
    for (int32_t i = 0; i < level.mapping_count; i++) {
        if (level.mappings[i].character < ASCII_COUNT) {
            level.ascii[level.mappings[i].character] = &level.mappings[i];
        }
    }

    vgdl_span rows[VGDL_MAX_LEVEL_SIDE] = {0};
    int32_t height = drop_stray_lines(&level, rows, find_rows(&level, start, rows));
    int32_t width = find_width(&level, rows, height);
    if (vgdl_grid_create(&parsed->grid, width, height, ' ') != VGDL_OK) {
        vgdl_stop_reading(reader, vgdl_out_of_memory(reader->diagnostics));
    }
    level.told_of_cuts = warn_of_short_first_row(reader, rows, height, width);
    for (int32_t y = 0; y < height; y++) {
        read_row(&level, rows[y], vgdl_grid_at(&parsed->grid, 0, y), width);
    }
    if (level.avatars < reader->game->player_count) {
        refuse_for_avatars(&level, rows[0]);
    }
}

vgdl_status vgdl_parsed_level_read(const vgdl_description *description, const char *file,
                                   const char *bytes, size_t length, vgdl_parsed_level *parsed,
                                   vgdl_diagnostics *diagnostics) {
    *parsed = (vgdl_parsed_level){0};
    if (length > MAX_BYTES) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_LIMIT, file,
                         "the file is larger than the limit of %d bytes", MAX_BYTES);
    }
    vgdl_reader reader = {.diagnostics = diagnostics, .game = description};
    vgdl_status status = vgdl_read(&reader, file, bytes, length, read_level, parsed);
    if (status == VGDL_OK) {
        parsed->storage = reader.arena;
    } else {
        vgdl_parsed_level_clear(parsed);
    }
    return status;
}

void vgdl_parsed_level_clear(vgdl_parsed_level *parsed) {
    vgdl_grid_clear(&parsed->grid);
    vgdl_arena_free(parsed->storage);
    *parsed = (vgdl_parsed_level){0};
}

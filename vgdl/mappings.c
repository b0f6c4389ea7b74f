/* A LevelMapping. */
#include "support/text.h"
#include "vgdl/dialects/dialects.h"
#include "vgdl/sections.h"
#include "vgdl/values.h"

#include <string.h>

static vgdl_list read_placed(vgdl_reader *reader, const vgdl_line *line) {
    if (line->tail.word_count > VGDL_MAX_LIST) {
        vgdl_fatal_error(reader, VGDL_ERROR_LIMIT, line->span,
                         "the character places more types than the limit of %d", VGDL_MAX_LIST);
    }
    int32_t types[VGDL_MAX_LIST];
    int32_t count = 0;
    for (const vgdl_word *word = line->tail.words; word; word = word->next) {
        int32_t type = vgdl_read_type(reader, word, VGDL_UNKNOWN_NEVER_EXISTS);
        if (type < 0) {
            continue;
        }
        types[count++] = type;
        if (reader->game->types[type].sprite_class == VGDL_CLASS_NONE) {
            vgdl_warn(reader, word->span, "'%s' has no class, so it is never placed", word->text);
        }
    }
    vgdl_ignore_settings(reader, &line->tail, "a mapping lists only names");
    /* For drop_unplaceable to find. */
    if (count < line->tail.word_count && vgdl_is_python(reader->game)) {
        types[count++] = VGDL_UNKNOWN_TYPE;
    }
    return vgdl_arena_list(reader, types, count);
}

static vgdl_mapping read_mapping(vgdl_reader *reader, const vgdl_line *line) {
    const char *start = reader->text + line->span.offset;
    const char *rest = start;
    uint32_t character = vgdl_next_character(&rest);
    if (rest[strspn(rest, " \t")] != '>') {
        vgdl_warn(reader, line->span, "only the first character, '%.*s', is mapped",
                  (int)(rest - start), start);
    }
    return (vgdl_mapping){line->span, character, read_placed(reader, line)};
}

/* So that no generator uses a character on which a Python engine throws. */
static void drop_unplaceable(const vgdl_description *game, vgdl_mapping *mappings, int32_t *count) {
    int32_t kept = 0;
    for (int32_t m = 0; m < *count; m++) {
        bool placeable = true;
        for (int32_t i = 0; i < mappings[m].types.count; i++) {
            int32_t type = mappings[m].types.items[i];
            placeable &= type >= 0 && game->types[type].sprite_class != VGDL_CLASS_NONE;
        }
        mappings[kept] = mappings[m];
        kept += placeable;
    }
    if (kept == 0) { /* every game has a character */
        mappings[kept++] = (vgdl_mapping){.character = '.'};
    }
    *count = kept;
}

vgdl_mapping *vgdl_read_mappings(vgdl_reader *reader, const vgdl_line *lines, int32_t *count) {
    static const int32_t wall = VGDL_TYPE_WALL;
    static const int32_t avatar = VGDL_TYPE_AVATAR;
    int32_t max = 2;
    for (const vgdl_line *line = lines; line && max < VGDL_MAX_MAPPINGS; line = line->next) {
        max++;
    }
    vgdl_mapping *mappings = VGDL_ARENA_NEW(reader, vgdl_mapping, max);
    mappings[0] = (vgdl_mapping){.character = 'w', .types = {&wall, 1}};
    mappings[1] = (vgdl_mapping){.character = 'A', .types = {&avatar, 1}};
    *count = 2;

    for (const vgdl_line *line = lines; line; line = line->next) {
        vgdl_ignore_children(reader, line);
        if (!vgdl_expect_arrow(reader, line, "character > name...")) {
            continue;
        }
        vgdl_mapping mapping = read_mapping(reader, line);
        int32_t at = 0;
        while (at < *count && mappings[at].character != mapping.character) {
            at++;
        }
        if (at == VGDL_MAX_MAPPINGS) {
            vgdl_fatal_error(reader, VGDL_ERROR_LIMIT, line->span,
                             "more characters are mapped than the limit of %d", VGDL_MAX_MAPPINGS);
        }
        if (mappings[at].span.length > 0) {
            vgdl_warn(reader, line->head.words->span,
                      "this character is mapped again; this line replaces the earlier one");
        }
        mappings[at] = mapping;
        *count += at == *count;
    }
    if (vgdl_is_python(reader->game)) {
        drop_unplaceable(reader->game, mappings, count);
    }
    return mappings;
}

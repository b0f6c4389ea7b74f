#include "vgdl/dialects/python_file.h"

#include "support/report.h"

#include <string.h>

enum {
    QUOTE_LENGTH = 3,
    MAX_PARTS = 8,
    MAX_VALUES = 256 /* later assignments are not read */
};

static const char name_letters[] =
    "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";

/* name = """...""", or a sum of such strings and of earlier names. */
typedef struct assignment {
    vgdl_span name, parts[MAX_PARTS];
    int32_t part_count;
} assignment;

typedef struct module {
    const char *text;
    assignment *values;
    int32_t count;
    vgdl_span played[2]; /* the arguments of the last call of playGame, by vgdl_literal_use */
} module;

static const char *after_blanks(const char *at) {
    return at + strspn(at, " \t");
}

static vgdl_span name_at(const module *file, const char *at) {
    return (vgdl_span){(uint32_t)(at - file->text), (uint32_t)strspn(at, name_letters)};
}

static const assignment *find_value(const module *file, vgdl_span name) {
    for (const assignment *value = file->values + file->count; value-- > file->values;) {
        if (value->name.length == name.length &&
            memcmp(file->text + value->name.offset, file->text + name.offset, name.length) == 0) {
            return value;
        }
    }
    return NULL;
}

/* The closing quotes of a string that opens at `at`; NULL if none does, or it never closes. */
static const char *closing_quotes(const char *at) {
    const char *quotes = *at == '"' ? "\"\"\"" : "'''";
    return strncmp(at, quotes, QUOTE_LENGTH) == 0 ? strstr(at + QUOTE_LENGTH, quotes) : NULL;
}

/* Parts must come in the file's order, so that they can keep their lines. */
static bool add_part(assignment *value, vgdl_span part) {
    bool fits =
        value->part_count < MAX_PARTS &&
        (value->part_count == 0 || value->parts[value->part_count - 1].offset < part.offset);
    if (fits) {
        value->parts[value->part_count++] = part;
    }
    return fits;
}

/* Moves *at past a string or a known name, and gives false if it is neither. */
static bool read_term(const module *file, const char **at, assignment *value) {
    const char *opening = *at + strspn(*at, "ru");
    const char *closing = closing_quotes(opening);
    if (closing) {
        const char *start = opening + QUOTE_LENGTH;
        start += strncmp(start, "\\\n", 2) == 0;
        *at = closing + QUOTE_LENGTH;
        return add_part(value,
                        (vgdl_span){(uint32_t)(start - file->text), (uint32_t)(closing - start)});
    }
    vgdl_span name = name_at(file, *at);
    const assignment *earlier = find_value(file, name);
    bool good = earlier != NULL;
    for (int32_t i = 0; good && i < earlier->part_count; i++) {
        good = add_part(value, earlier->parts[i]);
    }
    *at += name.length;
    return good;
}

/* Gives how far it has read, which is never inside a string. */
static const char *read_assignment(module *file, const char *at) {
    assignment value = {.name = name_at(file, at)};
    const char *sign = after_blanks(at + value.name.length);
    if (value.name.length == 0 || *sign != '=' || file->count == MAX_VALUES) {
        return at;
    }
    at = sign;
    bool good = true;
    for (bool more = true; more; more = good && *at == '+') {
        at = after_blanks(at + 1);
        good = read_term(file, &at, &value);
        at = after_blanks(at);
    }
    if (good && *at != '%') {
        file->values[file->count++] = value;
    }
    return at;
}

static void read_call(module *file, const char *arguments) {
    file->played[VGDL_LITERAL_GAME] = name_at(file, after_blanks(arguments));
    const char *comma = arguments + strcspn(arguments, ",\n");
    file->played[VGDL_LITERAL_LEVEL] = name_at(file, after_blanks(comma + (*comma == ',')));
}

static void read_module(module *file) {
    static const char call[] = "playGame(";
    for (const char *at = file->text; *at; at += *at == '\n') {
        at = read_assignment(file, after_blanks(at));
        while (*at && *at != '\n' && *at != '#') {
            const char *closing = closing_quotes(at);
            if (strncmp(at, call, strlen(call)) == 0) {
                read_call(file, at + strlen(call));
            }
            at = closing ? closing + QUOTE_LENGTH : at + 1;
        }
        at += strcspn(at, "\n");
    }
}

/* The text with all but the value and the line ends taken out. */
static const char *text_of(vgdl_reader *reader, const assignment *value) {
    const vgdl_span *last = &value->parts[value->part_count - 1];
    char *text = vgdl_arena_allocate(reader, (size_t)last->offset + last->length + 1, 1);
    char *end = text;
    uint32_t at = 0;
    for (const vgdl_span *part = value->parts; part <= last; part++) {
        for (; at < part->offset + part->length; at++) {
            if (at >= part->offset || reader->text[at] == '\n') {
                *end++ = reader->text[at];
            }
        }
    }
    return text;
}

static bool is_game(const module *file, const assignment *value) {
    static const char header[] = "BasicGame";
    const char *start = file->text + value->parts[0].offset;
    const char *found = strstr(start, header);
    return found && found < start + value->parts[0].length;
}

static bool is_rectangle(const module *file, const assignment *value) {
    const char *at = file->text + value->parts[0].offset;
    const char *end = at + value->parts[0].length;
    size_t width = 0;
    int32_t height = 0;
    for (size_t length = 0; (length = strcspn(at, "\n")) < (size_t)(end - at); at += length + 1) {
        if (length > 0 && height++ > 0 && length != width) {
            return false;
        }
        width = length > 0 ? length : width;
    }
    return height > 1;
}

/* What the file plays; failing that, its first level or its last game, which may extend another. */
static const assignment *choose(const module *file, vgdl_literal_use wanted) {
    const assignment *played = find_value(file, file->played[wanted]);
    if (played && is_game(file, played) == (wanted == VGDL_LITERAL_GAME)) {
        return played;
    }
    const assignment *chosen = NULL;
    for (const assignment *value = file->values; value < file->values + file->count; value++) {
        if (wanted == VGDL_LITERAL_GAME
                ? is_game(file, value)
                : !chosen && !is_game(file, value) && is_rectangle(file, value)) {
            chosen = value;
        }
    }
    return chosen;
}

void vgdl_unwrap_python(vgdl_reader *reader, vgdl_literal_use wanted) {
    if (!strstr(reader->text, "\"\"\"") && !strstr(reader->text, "'''")) {
        return;
    }
    module file = {.text = reader->text, .values = VGDL_ARENA_NEW(reader, assignment, MAX_VALUES)};
    read_module(&file);
    const assignment *chosen = choose(&file, wanted);
    if (chosen) {
        const char *text = text_of(reader, chosen);
        reader->python_source = reader->text;
        reader->text = text;
        reader->length = strlen(text);
    } else if (choose(&file,
                      wanted == VGDL_LITERAL_GAME ? VGDL_LITERAL_LEVEL : VGDL_LITERAL_GAME)) {
        vgdl_stop_reading(reader,
                          VGDL_FAIL(reader->diagnostics, VGDL_ERROR_INPUT, reader->file,
                                    "this Python file assigns no %s to a name as a triple-quoted "
                                    "string; one that its code makes must be saved apart",
                                    wanted == VGDL_LITERAL_GAME ? "game" : "level"));
    }
}

bool vgdl_python_defines(const vgdl_reader *reader, const char *name) {
    size_t length = strlen(name);
    for (const char *at = reader->python_source; at; at = strchr(at, '\n')) {
        at += strspn(at, " \t\n");
        size_t keyword = strncmp(at, "class ", 6) == 0 ? 6 : strncmp(at, "def ", 4) == 0 ? 4 : 0;
        const char *defined = after_blanks(at + keyword);
        if (keyword && strspn(defined, name_letters) == length &&
            memcmp(defined, name, length) == 0) {
            return true;
        }
    }
    return false;
}

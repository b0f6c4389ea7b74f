#include "support/rows.h"

#include "support/numbers.h"
#include "support/text.h"

#include <string.h>

enum {
    MAX_CAPTION_LINES = 16,
    ASCII_COUNT = 128
};

typedef struct line {
    const char *start, *end;
    int32_t length;  /* in characters */
    int32_t trimmed; /* without the blanks at its end */
    bool has_inner_blank;
} line;

static line line_at(const char *start) {
    line found = {.start = start, .end = start};
    while (*found.end && *found.end != '\n') {
        uint32_t character = vgdl_next_character(&found.end);
        found.length++;
        if (character != ' ' && character != '\t') {
            found.has_inner_blank |= found.trimmed != found.length - 1;
            found.trimmed = found.length;
        }
    }
    return found;
}

static const char *start_of(const vgdl_place *body) {
    return body->text + body->offset;
}

static const char *end_of(const vgdl_place *body) {
    return start_of(body) + body->length;
}

static line next_line(const vgdl_place *body, line row) {
    return row.end < end_of(body) ? line_at(row.end + 1) : (line){0};
}

static line edge_line(const vgdl_place *body, bool last) {
    const char *start = last ? end_of(body) : start_of(body);
    while (start > start_of(body) && start[-1] != '\n') {
        start--;
    }
    return line_at(start);
}

static void drop_edge_line(vgdl_place *body, bool last) {
    line edge = edge_line(body, last);
    size_t bytes = (size_t)(edge.end - edge.start);
    bytes += bytes < body->length;
    body->offset += last ? 0 : bytes;
    body->length -= bytes;
}

static void drop_empty_lines(vgdl_place *body) {
    while (body->length > 0 && *start_of(body) == '\n') {
        body->offset++;
        body->length--;
    }
    while (body->length > 0 && end_of(body)[-1] == '\n') {
        body->length--;
    }
}

static vgdl_place place_of(const vgdl_place *body, line row) {
    return (vgdl_place){body->file, body->text, (size_t)(row.start - body->text),
                        (size_t)(row.end - row.start)};
}

/* ---- Captions ---- */

/* The width that most rows have, by Boyer and Moore's vote; without a majority, that of a late one.
 */
static int32_t usual_width(const vgdl_place *body) {
    int32_t width = 0;
    int32_t votes = 0;
    for (line row = line_at(start_of(body)); row.start; row = next_line(body, row)) {
        if (row.trimmed > 0) {
            votes += row.trimmed == width ? 1 : -1;
            width = votes <= 0 ? row.trimmed : width;
            votes = vgdl_max(votes, 1);
        }
    }
    return width;
}

static bool is_alphanumeric(uint32_t character) {
    return character >= ASCII_COUNT || (character >= '0' && character <= '9') ||
           ((character | ' ') >= 'a' && (character | ' ') <= 'z');
}

/* All characters beyond ASCII share the place of zero, which text never has. */
static uint32_t slot_of(uint32_t character) {
    return character < ASCII_COUNT ? character : 0;
}

/* A caption has characters that the rows cannot have and do not have. One of them may be a slip,
 * and in a line of the right width several may be scenery, so those cases need more evidence. */
static bool is_caption(const vgdl_place *body, line edge, int32_t width, vgdl_alphabet alphabet) {
    bool seen[ASCII_COUNT] = {false};
    bool has_rows = false;
    bool rows_have_blanks = false;
    for (line row = line_at(start_of(body)); row.start; row = next_line(body, row)) {
        if (row.start == edge.start || (row.trimmed != width && row.length != width)) {
            continue;
        }
        has_rows = true;
        rows_have_blanks |= row.has_inner_blank;
        for (const char *at = row.start; at < row.end;) {
            seen[slot_of(vgdl_next_character(&at))] = true;
        }
    }
    bool foreign[ASCII_COUNT] = {false};
    int32_t marks = 0, foreign_marks = 0, kinds = 0, letters = 0;
    for (const char *at = edge.start; at < edge.end;) {
        uint32_t character = vgdl_next_character(&at);
        uint32_t slot = slot_of(character);
        marks += character != ' ' && character != '\t';
        if (character == ' ' || character == '\t' || seen[slot] ||
            (alphabet.has && alphabet.has(alphabet.context, character))) {
            continue;
        }
        foreign_marks++;
        kinds += !foreign[slot];
        letters += !foreign[slot] && is_alphanumeric(character);
        foreign[slot] = true;
    }
    bool is_prose = edge.has_inner_blank && !rows_have_blanks;
    if (!has_rows || kinds == 0) {
        return false;
    }
    if (edge.trimmed != width && edge.length != width) {
        return kinds >= 2 || foreign_marks == marks || is_prose;
    }
    return letters >= 3 && (is_prose || (alphabet.has && 2 * foreign_marks >= marks));
}

static void skip_captions_at(vgdl_place *body, bool last, vgdl_alphabet alphabet,
                             vgdl_diagnostics *diagnostics) {
    for (int32_t skipped = 0; skipped < MAX_CAPTION_LINES && body->length > 0; skipped++) {
        line edge = edge_line(body, last);
        int32_t width = usual_width(body);
        bool is_gap = skipped > 0 && edge.trimmed == 0 && edge.length != width;
        if (!is_gap && !is_caption(body, edge, width, alphabet)) {
            return;
        }
        if (skipped == 0) {
            vgdl_report(diagnostics, VGDL_WARNING, place_of(body, edge),
                        "this looks like a title or a comment, so it is not read as a row");
        }
        drop_edge_line(body, last);
        drop_empty_lines(body);
    }
}

void vgdl_skip_captions(vgdl_place *body, vgdl_alphabet alphabet, vgdl_diagnostics *diagnostics) {
    drop_empty_lines(body);
    skip_captions_at(body, false, alphabet, diagnostics);
    skip_captions_at(body, true, alphabet, diagnostics);
}

vgdl_status vgdl_refuse_controls(vgdl_place body, vgdl_diagnostics *diagnostics) {
    const char *control = vgdl_find_control(start_of(&body));
    if (!control || control >= end_of(&body)) {
        return VGDL_OK;
    }
    body = (vgdl_place){body.file, body.text, (size_t)(control - body.text), 1};
    vgdl_report(diagnostics, VGDL_ERROR, body, "this is a control character, U+%04X; remove it",
                vgdl_next_character(&control));
    return VGDL_ERROR_INPUT;
}

/* ---- Rectangles ---- */

static void drop_blank_lines(vgdl_place *body, bool blank_is_cell) {
    int32_t width = body->length > 0 ? usual_width(body) : 0;
    for (int32_t last = 0; last < 2; last++) {
        while (body->length > 0 && edge_line(body, last).trimmed == 0 &&
               !(blank_is_cell && width > 0 && edge_line(body, last).length >= width)) {
            drop_edge_line(body, last);
        }
    }
}

vgdl_status vgdl_find_rectangle(const char *file, const char *text, vgdl_alphabet alphabet,
                                bool blank_is_cell, vgdl_rectangle *rectangle,
                                vgdl_diagnostics *diagnostics) {
    vgdl_place body = {file, text, 0, strlen(text)};
    drop_empty_lines(&body);
    drop_blank_lines(&body, blank_is_cell);
    vgdl_skip_captions(&body, alphabet, diagnostics);
    drop_blank_lines(&body, blank_is_cell);

    line first = line_at(start_of(&body));
    int32_t min_length = first.length, max_length = 0, max_trimmed = 0, height = 0;
    bool is_solid = true;
    for (line row = first; row.start; row = next_line(&body, row), height++) {
        min_length = vgdl_min(min_length, row.length);
        max_length = vgdl_max(max_length, row.length);
        max_trimmed = vgdl_max(max_trimmed, row.trimmed);
        is_solid &= row.trimmed == first.trimmed && !row.has_inner_blank;
    }
    bool keeps_blanks =
        blank_is_cell && min_length == max_length && !memchr(start_of(&body), '\t', body.length);
    int32_t width = keeps_blanks ? max_length : max_trimmed;
    if (keeps_blanks && is_solid && width > max_trimmed) {
        vgdl_report(diagnostics, VGDL_WARNING, place_of(&body, first),
                    "every row ends in a blank, which is read as a cell");
    }
    int32_t usual = height > 2 ? usual_width(&body) : first.trimmed;
    for (line row = first; row.start && min_length < width; row = next_line(&body, row)) {
        if (row.length < usual || row.trimmed > usual) {
            vgdl_report(
                diagnostics, VGDL_ERROR, place_of(&body, row), "this row has %d tiles, but %s %d%s",
                row.trimmed, height > 2 ? "most have" : "the first has", usual,
                row.start == first.start ? "; if it is a title or a comment, remove it" : "");
            return VGDL_ERROR_INPUT;
        }
    }
    *rectangle = (vgdl_rectangle){first.start, width, height};
    return vgdl_refuse_controls(body, diagnostics);
}

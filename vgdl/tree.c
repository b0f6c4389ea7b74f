#include "vgdl/tree.h"

#include "support/memory.h"

static vgdl_word word_at(vgdl_reader *reader, vgdl_span span) {
    if (span.length > VGDL_MAX_WORD_BYTES) {
        vgdl_fatal_error(reader, VGDL_ERROR_LIMIT, span,
                         "this word is longer than the limit of %d bytes", VGDL_MAX_WORD_BYTES);
    }
    return (vgdl_word){vgdl_arena_text(reader, reader->text + span.offset, span.length), span,
                       NULL};
}

vgdl_phrase vgdl_phrase_with_word(vgdl_reader *reader, vgdl_phrase phrase, vgdl_span word) {
    vgdl_word *added = VGDL_ARENA_NEW(reader, vgdl_word, 1);
    *added = word_at(reader, word);
    *(phrase.last_word ? &phrase.last_word->next : &phrase.words) = added;
    phrase.last_word = added;
    phrase.word_count++;
    return phrase;
}

vgdl_phrase vgdl_phrase_with_setting(vgdl_reader *reader, vgdl_phrase phrase, vgdl_span key,
                                     vgdl_span value) {
    vgdl_setting *added = VGDL_ARENA_NEW(reader, vgdl_setting, 1);
    added->key = word_at(reader, key);
    added->value = word_at(reader, value);
    *(phrase.last_setting ? &phrase.last_setting->next : &phrase.settings) = added;
    phrase.last_setting = added;
    return phrase;
}

vgdl_line *vgdl_new_line(vgdl_reader *reader, vgdl_span span, vgdl_phrase head,
                         const vgdl_phrase *tail) {
    vgdl_line *line = VGDL_ARENA_NEW(reader, vgdl_line, 1);
    line->span = span;
    line->head = head;
    if (tail) {
        line->has_arrow = true;
        line->tail = *tail;
    }
    return line;
}

vgdl_lines vgdl_lines_with(vgdl_lines lines, vgdl_line *line) {
    *(lines.last ? &lines.last->next : &lines.first) = line;
    lines.last = line;
    return lines;
}

vgdl_line *vgdl_with_children(vgdl_line *parent, vgdl_lines children) {
    parent->children = children.first;
    for (vgdl_line *child = children.first; child; child = child->next) {
        child->parent = parent;
    }
    return parent;
}

void vgdl_ignore_words(vgdl_reader *reader, const vgdl_word *from, const vgdl_word *until,
                       const char *what) {
    for (; from && from != until; from = from->next) {
        bool ends_list = from->span.offset >= 2 && reader->text[from->span.offset - 2] == ',';
        vgdl_warn(reader, from->span, "'%s' is ignored: %s", from->text,
                  ends_list ? "a list has no blanks after its commas" : what);
    }
}

void vgdl_ignore_settings(vgdl_reader *reader, const vgdl_phrase *phrase, const char *what) {
    for (const vgdl_setting *setting = phrase->settings; setting; setting = setting->next) {
        vgdl_warn(reader, setting->key.span, "'%s' is ignored: %s", setting->key.text, what);
    }
}

void vgdl_ignore_children(vgdl_reader *reader, const vgdl_line *line) {
    for (const vgdl_line *child = line->children; child; child = child->next) {
        vgdl_warn(reader, child->span,
                  "this line is ignored: it is indented under another, and only sprites nest");
    }
}

/* ---- Tabs ---- */

/* The open lines as an editor with some width of tab shows them. */
typedef struct view {
    int32_t tab_width, depth;
    struct {
        const vgdl_line *line;
        int32_t column;
    } open[2 * VGDL_MAX_LINE_DEPTH];
} view;

int32_t vgdl_indent_of(const char *blanks, size_t length, int32_t tab_width) {
    int32_t column = 0;
    for (size_t at = 0; at < length; at++) {
        column += blanks[at] == '\t' ? tab_width - column % tab_width : 1;
    }
    return column;
}

static int32_t shown_column(const char *text, const vgdl_line *line, int32_t tab_width) {
    uint32_t at = line->span.offset;
    while (at > 0 && text[at - 1] != '\n') {
        at--;
    }
    return vgdl_indent_of(text + at, line->span.offset - at, tab_width);
}

static const vgdl_line *shown_parent(const char *text, view *shown, const vgdl_line *line) {
    int32_t column = shown_column(text, line, shown->tab_width);
    while (shown->depth > 0 && shown->open[shown->depth - 1].column >= column) {
        shown->depth--;
    }
    const vgdl_line *parent = shown->depth > 0 ? shown->open[shown->depth - 1].line : NULL;
    if ((size_t)shown->depth < VGDL_COUNT_OF(shown->open)) {
        shown->open[shown->depth].line = line;
        shown->open[shown->depth++].column = column;
    }
    return parent;
}

const vgdl_line *vgdl_following_line(const vgdl_line *line) {
    if (line->children) {
        return line->children;
    }
    while (line && !line->next) {
        line = line->parent;
    }
    return line ? line->next : NULL;
}

void vgdl_check_tabs(vgdl_reader *reader, const vgdl_line *lines) {
    view narrow = {.tab_width = 4};
    view wide = {.tab_width = 8};
    bool last_differed = false; /* the rest of a run has the same cause */
    for (const vgdl_line *line = lines; line; line = vgdl_following_line(line)) {
        bool narrow_differs = shown_parent(reader->text, &narrow, line) != line->parent;
        bool wide_differs = shown_parent(reader->text, &wide, line) != line->parent;
        if ((narrow_differs || wide_differs) && !last_differed) {
            vgdl_warn(reader, line->span,
                      "nesting depends on the tab width: a tab counts as one column, but with tabs "
                      "of %d this line seems to have another parent",
                      narrow_differs ? narrow.tab_width : wide.tab_width);
        }
        last_differed = narrow_differs || wide_differs;
    }
}

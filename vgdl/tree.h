/* VGDL's syntax: nested lines of words and settings, split at '>'. What a line means depends on
 * where it stands, and is left to the later stages, which can explain a mistake in its own terms.
 */
#ifndef VGDL_VGDL_TREE_H
#define VGDL_VGDL_TREE_H

#include "vgdl/reader.h"

typedef struct vgdl_word {
    const char *text;
    vgdl_span span;
    struct vgdl_word *next;
} vgdl_word;

/* key=value */
typedef struct vgdl_setting {
    vgdl_word key, value; /* the value may be "" */
    struct vgdl_setting *next;
    bool taken;    /* some class or effect has this key */
    bool reported; /* its value has had a message: descendants do not repeat it */
} vgdl_setting;

/* One side of a line's '>'. */
typedef struct vgdl_phrase {
    vgdl_word *words, *last_word;
    vgdl_setting *settings, *last_setting;
    int32_t word_count;
} vgdl_phrase;

typedef struct vgdl_line {
    vgdl_span span; /* without indentation and comment */
    vgdl_phrase head, tail;
    bool has_arrow;
    struct vgdl_line *parent, *children, *next;
} vgdl_line;

typedef struct vgdl_lines {
    vgdl_line *first, *last;
} vgdl_lines;

/* Parses the first `length` bytes of the reader's text, and gives the outermost lines. Every text
 * has a tree, unless it is beyond a limit. */
vgdl_line *vgdl_parse_lines(vgdl_reader *reader, size_t length, int32_t tab_width);

/* The next line of the text, at any depth; or NULL. */
const vgdl_line *vgdl_following_line(const vgdl_line *line);

/* The column at which a line shows, given the blanks before it. */
int32_t vgdl_indent_of(const char *blanks, size_t length, int32_t tab_width);

/* Warns of lines that an editor with wider tabs shows under another parent. */
void vgdl_check_tabs(vgdl_reader *reader, const vgdl_line *lines);

/* Warn that a part of a line has no meaning where it stands. `what` ends the sentence. */
void vgdl_ignore_words(vgdl_reader *reader, const vgdl_word *from, const vgdl_word *until,
                       const char *what);
void vgdl_ignore_settings(vgdl_reader *reader, const vgdl_phrase *phrase, const char *what);
void vgdl_ignore_children(vgdl_reader *reader, const vgdl_line *line);

/* ---- For the scanner and the grammar ---- */

enum {
    VGDL_MAX_LINE_DEPTH = VGDL_MAX_NESTING + 2 /* sprites stand under a game and a section */
};

typedef struct vgdl_scan {
    vgdl_reader *reader;
    int32_t tab_width;
    uint32_t offset;                      /* of the next byte */
    int32_t indents[VGDL_MAX_LINE_DEPTH]; /* of the last line and its ancestors */
    int32_t depth;                        /* how many of those there are */
    int32_t dedents;                      /* still to be handed to the parser */
} vgdl_scan;

vgdl_phrase vgdl_phrase_with_word(vgdl_reader *reader, vgdl_phrase phrase, vgdl_span word);
vgdl_phrase vgdl_phrase_with_setting(vgdl_reader *reader, vgdl_phrase phrase, vgdl_span key,
                                     vgdl_span value);
vgdl_line *vgdl_new_line(vgdl_reader *reader, vgdl_span span, vgdl_phrase head,
                         const vgdl_phrase *tail);
vgdl_lines vgdl_lines_with(vgdl_lines lines, vgdl_line *line);
vgdl_line *vgdl_with_children(vgdl_line *parent, vgdl_lines children);

#endif

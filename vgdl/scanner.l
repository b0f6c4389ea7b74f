/* Words, keys, values and '>', with indentation as INDENT and DEDENT tokens. */
%option reentrant prefix="vgdl_yy" extra-type="vgdl_scan *"
%option 8bit nodefault warn never-interactive
%option noyywrap noinput nounput noyyalloc noyyrealloc noyyfree

%{
#include "support/rows.h"
#include "support/text.h"
#include "grammar.h"

/* Flex would print and exit. It fails only for lack of memory, which the arena handles first. */
#define YY_FATAL_ERROR(message)                                                                    \
    vgdl_stop_reading(vgdl_yyget_extra(yyscanner)->reader, VGDL_ERROR_MEMORY)

#define YY_USER_ACTION                                                                             \
    *span = (vgdl_span){yyextra->offset, (uint32_t)yyleng};                                        \
    yyextra->offset += span->length;

/* Gives all but the first `count` bytes of the match back. */
#define KEEP(count)                                                                                \
    do {                                                                                           \
        span->length = (uint32_t)(count);                                                          \
        yyextra->offset = span->offset + span->length;                                             \
        yyless((int)span->length);                                                                 \
    } while (0)

/* A line's parent is the nearest earlier line indented less, so `indents` rises strictly. True if
 * the parent is the last line. */
static bool open_line(vgdl_scan *scan, int32_t indent) {
    int32_t closed = 0;
    while (scan->depth > 0 && scan->indents[scan->depth - 1] >= indent) {
        scan->depth--;
        closed++;
    }
    if (scan->depth == VGDL_MAX_LINE_DEPTH) {
        vgdl_fatal_error(scan->reader, VGDL_ERROR_LIMIT, (vgdl_span){scan->offset, 1},
                         "sprites nest deeper than the limit of %d", VGDL_MAX_NESTING);
    }
    scan->indents[scan->depth++] = indent;
    scan->dedents = closed > 0 ? closed - 1 : 0;
    return closed == 0 && scan->depth > 1;
}
%}

/* INITIAL is the margin, FIRST the start of a line's words, and VALUE what follows a '='. */
%x FIRST WORDS VALUE

blank   [ \t]
name    [^ \t\n#>=]+
comment #[^\n]*

%%

%{
    (void)value;
%}

{blank}*{comment}?\n        ;
{blank}*[^ \t\n#]           {
                                KEEP(yyleng - 1);
                                BEGIN FIRST;
                                if (open_line(yyextra, vgdl_indent_of(yytext, span->length,
                                                                      yyextra->tab_width))) {
                                    return TOKEN_INDENT;
                                }
                            }
{blank}|#                   ; /* unreachable: the text ends in a newline */
<INITIAL><<EOF>>            {
                                if (yyextra->depth <= 1) {
                                    return TOKEN_END;
                                }
                                yyextra->depth--;
                                return TOKEN_DEDENT;
                            }

<FIRST>{
    /* A mapping may give a meaning to the character '>' itself. */
    ">"{blank}*">"|.|\n     {
                                bool mapped_arrow = yyleng > 1;
                                if (yyextra->dedents > 0) {
                                    KEEP(0);
                                    yyextra->dedents--;
                                    return TOKEN_DEDENT;
                                }
                                KEEP(mapped_arrow);
                                BEGIN WORDS;
                                if (mapped_arrow) {
                                    return TOKEN_WORD;
                                }
                            }
}

<WORDS>{
    {blank}+|{comment}      ;
    \n                      { BEGIN INITIAL; return TOKEN_NEWLINE; }
    ">"                     { return TOKEN_ARROW; }
    {name}|"="              { return TOKEN_WORD; }
    {name}{blank}*"="       {
                                span->length = (uint32_t)strcspn(yytext, " \t=");
                                BEGIN VALUE;
                                return TOKEN_KEY;
                            }
}

<VALUE>{
    [^ \t\n#>]+|{blank}+{name} {
                                uint32_t blanks = (uint32_t)strspn(yytext, " \t");
                                *span = (vgdl_span){span->offset + blanks, span->length - blanks};
                                BEGIN WORDS;
                                return TOKEN_VALUE;
                            }
    /* No value: the next key, or something else. */
    {blank}+{name}{blank}*"="|.|\n { KEEP(0); BEGIN WORDS; }
}

%%

void *vgdl_yyalloc(yy_size_t size, yyscan_t scanner) {
    return vgdl_arena_allocate(vgdl_yyget_extra(scanner)->reader, 1, size);
}

/* Only a buffer that flex owns, or a stack of several, would grow. */
void *vgdl_yyrealloc(void *memory, yy_size_t size, yyscan_t scanner) {
    (void)memory;
    (void)size;
    (void)scanner;
    return NULL;
}

void vgdl_yyfree(void *memory, yyscan_t scanner) {
    (void)memory;
    (void)scanner;
}

/* Names are printed as they are, so none may steer a terminal. Comments are never printed raw. */
static void refuse_controls(vgdl_reader *reader, size_t length) {
    for (const char *at = reader->text; (at = vgdl_find_control(at)) && at < reader->text + length;
         at += strcspn(at, "\n")) {
        const char *before = at;
        while (before > reader->text && before[-1] != '\n' && before[-1] != '#') {
            before--;
        }
        if (before == reader->text || before[-1] != '#') {
            vgdl_place place = {reader->file, reader->text, (size_t)(at - reader->text), 1};
            vgdl_stop_reading(reader, vgdl_refuse_controls(place, reader->diagnostics));
        }
    }
}

vgdl_line *vgdl_parse_lines(vgdl_reader *reader, size_t length, int32_t tab_width) {
    refuse_controls(reader, length);

    /* Flex writes into its buffer and wants two zeros after it; the rules want a last newline. */
    char *buffer = memcpy(vgdl_arena_allocate(reader, length + 3, 1), reader->text, length);
    buffer[length] = '\n';

    vgdl_scan scan = {.reader = reader, .tab_width = tab_width};
    yyscan_t scanner = NULL;
    vgdl_line *tree = NULL;
    vgdl_yylex_init_extra(&scan, &scanner);
    vgdl_yy_scan_buffer(buffer, length + 3, scanner);
    vgdl_yyparse(scanner, reader, &tree);
    return tree;
}

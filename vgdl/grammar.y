/* Nested lines of words and settings: see tree.h. Values live in the reader's arena, so nothing
 * needs a destructor, and the scanner's limit on nesting bounds the stack, so it never grows. */
%require "3.6"
%define api.pure full
%define api.prefix {vgdl_yy}
%define api.token.prefix {TOKEN_}
%define api.value.type union
%define api.location.type {vgdl_span}
%locations
%expect 0
%param {void *scanner}
%parse-param {vgdl_reader *reader} {vgdl_line **tree}

%code requires {
#include "vgdl/tree.h"
}

%code provides {
#define YY_DECL int vgdl_yylex(VGDL_YYSTYPE *value, vgdl_span *span, void *yyscanner)
YY_DECL;
}

%code {
#define YYINITDEPTH (4 * VGDL_MAX_LINE_DEPTH + 16)
#define YYMAXDEPTH YYINITDEPTH

/* From the start of the first part to the end of the last; empty after the one before if none. */
#define YYLLOC_DEFAULT(whole, parts, count)                                                        \
    do {                                                                                           \
        uint32_t end = YYRHSLOC(parts, count).offset + YYRHSLOC(parts, count).length;              \
        (whole).offset = (count) > 0 ? YYRHSLOC(parts, 1).offset : end;                            \
        (whole).length = end - (whole).offset;                                                     \
    } while (0)

static void vgdl_yyerror(const vgdl_span *span, void *scanner, vgdl_reader *reader,
                         vgdl_line **tree, const char *message) {
    (void)scanner;
    (void)tree;
    vgdl_fatal_error(reader, VGDL_ERROR_INPUT, *span, "%s", message);
}
}

%initial-action { @$ = (vgdl_span){0, 0}; }

/* A token's text is its location. */
%token END 0 "end of file"
%token WORD "word" KEY "key" VALUE "value" ARROW "'>'"
%token NEWLINE "end of line" INDENT "indentation" DEDENT "end of indentation"

%type <vgdl_lines> blocks
%type <vgdl_line *> block line
%type <vgdl_phrase> head tail
%type <vgdl_span> value

%%

file: blocks { *tree = $1.first; } ;

blocks
    : %empty       { $$ = (vgdl_lines){0}; }
    | blocks block { $$ = vgdl_lines_with($1, $2); }
    ;

block
    : line NEWLINE
    | line NEWLINE INDENT blocks DEDENT { $$ = vgdl_with_children($1, $4); }
    ;

line
    : head            { $$ = vgdl_new_line(reader, @$, $1, NULL); }
    | head ARROW tail { $$ = vgdl_new_line(reader, @$, $1, &$3); }
    | ARROW tail      { $$ = vgdl_new_line(reader, @$, (vgdl_phrase){0}, &$2); }
    ;

head
    : WORD           { $$ = vgdl_phrase_with_word(reader, (vgdl_phrase){0}, @1); }
    | KEY value      { $$ = vgdl_phrase_with_setting(reader, (vgdl_phrase){0}, @1, $2); }
    | head WORD      { $$ = vgdl_phrase_with_word(reader, $1, @2); }
    | head KEY value { $$ = vgdl_phrase_with_setting(reader, $1, @2, $3); }
    ;

tail
    : %empty         { $$ = (vgdl_phrase){0}; }
    | tail WORD      { $$ = vgdl_phrase_with_word(reader, $1, @2); }
    | tail KEY value { $$ = vgdl_phrase_with_setting(reader, $1, @2, $3); }
    | tail ARROW     { $$ = $1; vgdl_warn(reader, @2, "a second '>' on a line is ignored"); }
    ;

value
    : %empty { $$ = @$; }
    | VALUE  { $$ = @1; }
    ;

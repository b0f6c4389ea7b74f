/* Games and levels read from strings. What these return is released when the test ends. */
#ifndef VGDL_TESTS_READING_H
#define VGDL_TESTS_READING_H

#include "vgdl/load.h"

#include <criterion/criterion.h>

typedef struct reading {
    vgdl_status status;
    vgdl_description *game;
    vgdl_parsed_level layout;
    vgdl_diagnostics diagnostics;
    char *messages; /* a line each: "LINE:COLUMN: SEVERITY: MESSAGE" */
    struct reading *earlier;
} reading;

/* The parts of a game, each with its lines unindented and ending in '\n'. NULL is none. */
typedef struct game_parts {
    const char *header, *sprites, *rules, *terminations, *mapping, *parameters;
} game_parts;

/* Line 1 is the header and line 2 "SpriteSet"; the sections follow in the order of game_parts,
 * each only if it is given. A section's lines start in column 3. */
const char *game_text(game_parts parts);

const reading *read_bytes(const char *bytes, size_t length, vgdl_load_options options);
const reading *read_text(const char *text);
#define READ_GAME(...) read_text(game_text((game_parts){__VA_ARGS__}))

/* The game's warnings from vgdl_check_game alone. */
const reading *check_game(const reading *loaded);

const reading *read_level(const reading *loaded, const char *text);

/* Fail the test if the game did not load or lacks the type. */
const vgdl_description *game_of(const reading *loaded);
const vgdl_type *type_named(const reading *loaded, const char *name);

/* The names with blanks between; "?" for an unknown one. */
const char *names_of(const reading *loaded, vgdl_list types);

/* `count` times: `before`, the number of the copy if `numbered`, and `after`. */
const char *repeated(const char *before, const char *after, int32_t count, bool numbered);

void expect_messages(const reading *read, vgdl_status status, const char *messages);

#endif

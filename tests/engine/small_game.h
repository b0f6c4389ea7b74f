/* A game, a level and a state for one test, from text. */
#ifndef VGDL_TESTS_SMALL_GAME_H
#define VGDL_TESTS_SMALL_GAME_H

#include <vgdl/engine.h>

#include <criterion/criterion.h>

typedef struct small_game {
    vgdl_game *game;
    vgdl_level *level;
    vgdl_state *state;
} small_game;

/* Lines are separated by '\n', and only nested ones are indented. Any part may be NULL. */
typedef struct small_game_parts {
    const char *header; /* keys of BasicGame */
    const char *sprites, *mapping, *rules, *terminations;
} small_game_parts;

/* Cells are 10 pixels. The caller frees the text. */
char *small_game_text(small_game_parts parts);

/* The state has seed 1. Fails the test on an error, and leaves warnings in `messages`. */
small_game small_game_load(const char *name, const char *text, const char *rows,
                           vgdl_diagnostics *messages);

/* Both at once; a, b and c place the types of those names. */
small_game small_game_open(const char *sprites, const char *rules, const char *rows);
void small_game_close(small_game *test);

/* A letter a tick, as in traces. */
void play_letters(vgdl_state *state, const char *letters);

int32_t small_game_type(const small_game *test, const char *name);

#endif

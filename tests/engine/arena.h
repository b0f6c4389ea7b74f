/* A game, a level and a state for one test, from text. */
#ifndef VGDL_TESTS_ARENA_H
#define VGDL_TESTS_ARENA_H

#include <vgdl/engine.h>

#include <criterion/criterion.h>

typedef struct arena {
    vgdl_game *game;
    vgdl_level *level;
    vgdl_state *state;
} arena;

/* Cells are 10 pixels, and a, b and c place the types of those names. Lines carry no indentation.
 */
arena arena_open(const char *sprites, const char *rules, const char *rows);
void arena_close(arena *test);

/* A letter a tick, as in traces. */
void arena_play(vgdl_state *state, const char *letters);

int32_t arena_type(const arena *test, const char *name);

#endif

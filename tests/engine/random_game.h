/* Random games that combine every class and effect of the language's tables. */
#ifndef VGDL_TESTS_RANDOM_GAME_H
#define VGDL_TESTS_RANDOM_GAME_H

#include <vgdl/dialect.h>

typedef struct random_game {
    char *rules, *level;
} random_game;

/* Most are small; some have more types, rules or sprites than the engine's masks have bits. */
random_game random_game_make(uint64_t seed, vgdl_dialect dialect);
void random_game_clear(random_game *game);

#endif

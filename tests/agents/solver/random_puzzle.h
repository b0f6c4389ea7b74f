/* Random grid puzzles without chance, in and around the rules that the solver takes shortcuts on.
 */
#ifndef VGDL_TESTS_RANDOM_PUZZLE_H
#define VGDL_TESTS_RANDOM_PUZZLE_H

#include "tests/engine/random_game.h"

random_game random_puzzle_make(uint64_t seed);

/* The rules and level of random_game_make, mostly with terminations that time cannot win. */
random_game random_game_with_goal(uint64_t seed);

#endif

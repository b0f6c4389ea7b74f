/* Small games for testing agents. What these functions make is freed when the test ends. */
#ifndef VGDL_TESTS_ARENA_H
#define VGDL_TESTS_ARENA_H

#include <vgdl/agent.h>

#include <criterion/criterion.h>

/* w wall, A avatar, c coin (1 point), G exit, L lava, M wandering monster, b box, h hole,
 * D an exit that needs two k keys, p a teleporter to q. The game is lost after 150 ticks. */
extern const char arena_dungeon[];

/* Players A and B race for coins (c). When none is left, the higher score wins. */
extern const char arena_duel[];

const vgdl_level *arena_level(const char *game_text, const char *rows);
const vgdl_agent *arena_agent(const char *spec);
vgdl_state *arena_state(const vgdl_level *level, int64_t seed);
vgdl_player *arena_player(const char *spec, const vgdl_state *state, vgdl_player_options options);

typedef struct arena_record {
    bool won;
    int64_t score;
    int32_t ticks;
    vgdl_effort effort;
    char moves[VGDL_MAX_TICKS + 2]; /* a letter each */
} arena_record;

arena_record arena_play(const vgdl_level *level, const char *spec, int64_t steps, int32_t seed);

/* Wins in the dungeon, of ten plays. */
int32_t arena_wins(const char *rows, const char *spec, int64_t steps);

#endif

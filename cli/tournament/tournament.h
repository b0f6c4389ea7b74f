/* A tournament: what is entered (entries.c) and what came of it (standings.c). */
#ifndef VGDL_CLI_TOURNAMENT_H
#define VGDL_CLI_TOURNAMENT_H

#include "cli/inputs.h"

#include <vgdl/playtest.h>

typedef struct cli_entered_game {
    cli_inputs inputs;
    const char *label; /* its name, or its path if another game has that name too */
} cli_entered_game;

typedef struct cli_entered_level {
    size_t game;
    int32_t number;
    char *path, *text;
} cli_entered_level;

/* Starts as {0}. Plays are numbered by level, then agent, then run. */
typedef struct cli_tournament {
    cli_entered_game *games;
    cli_entered_level *levels; /* those of a game stand together */
    vgdl_agent **agents;
    size_t game_count, level_count, agent_count;
    size_t game_capacity, level_capacity, agent_capacity;
    const char *opponent;
    int32_t runs;
    int64_t seed;
    vgdl_budget budget;

    vgdl_outcome *outcomes; /* by play; the ending is NONE until it has been played */
} cli_tournament;

typedef struct cli_pairing {
    const cli_entered_level *level;
    size_t agent;
    int64_t seed;
} cli_pairing;

/* Loads --games, --levels, --agents and --opponent, and checks that all can be played. */
cli_exit cli_tournament_enter(const cli_call *call, cli_tournament *tournament);
void cli_tournament_clear(cli_tournament *tournament);

static inline size_t cli_tournament_plays(const cli_tournament *tournament) {
    return tournament->level_count * tournament->agent_count * (size_t)tournament->runs;
}

cli_pairing cli_tournament_pairing(const cli_tournament *tournament, size_t play);

/* These three leave out what has not been played. */
cli_exit cli_tournament_print_table(const cli_tournament *tournament);
cli_exit cli_tournament_print_json(const cli_tournament *tournament);
cli_exit cli_tournament_write_csv(const cli_tournament *tournament, const char *path);

#endif

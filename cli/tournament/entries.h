/* The words of `vgdl tournament` as a tournament's entries. */
#ifndef VGDL_CLI_TOURNAMENT_ENTRIES_H
#define VGDL_CLI_TOURNAMENT_ENTRIES_H

#include "cli/inputs.h"

#include <vgdl/tournament.h>

/* Starts as {0}. */
typedef struct cli_entries {
    vgdl_tournament *tournament;
    cli_inputs *games; /* that it borrows */
    size_t game_count, game_capacity;
} cli_entries;

/* Loads --games, --levels and --agents, and checks that all can be played. Prints what is wrong.
 * Release `entries` whatever the result. */
cli_exit cli_read_entries(const cli_call *call, cli_entries *entries);
void cli_entries_clear(cli_entries *entries);

#endif

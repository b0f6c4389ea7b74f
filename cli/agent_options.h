/* --agent and --budget, for every command that lets an agent play. */
#ifndef VGDL_CLI_AGENT_OPTIONS_H
#define VGDL_CLI_AGENT_OPTIONS_H

#include "cli/arguments.h"

#include <vgdl/agent.h>

// clang-format off
#define CLI_FLAG_AGENT {"--agent", "AGENT", "who plays (default: the strongest); again for a second player"}
#define CLI_FLAG_BUDGET {"--budget", "AMOUNT", "thinking a move: 5000steps (the default; repeatable) or CPU time, as 40ms"}
// clang-format on

/* Leaves the budget alone if --budget is absent. A bad one gets a complaint and false. */
bool cli_budget(const cli_call *call, vgdl_budget *budget);

/* "5000steps" or "40ms", as it would be typed. */
typedef struct cli_budget_text {
    char text[32];
} cli_budget_text;

cli_budget_text cli_show_budget(vgdl_budget budget);

/* Starts as {0}. */
typedef struct cli_agents {
    vgdl_agent *players[VGDL_MAX_PLAYERS]; /* one for each player of the game; NULL after them */
} cli_agents;

/* Loads each --agent in turn. One agent plays both sides, and none means the game's default. Prints
 * what is wrong. Release `agents` with cli_agents_clear whatever the result. */
cli_exit cli_load_agents(const cli_call *call, const vgdl_game *game, cli_agents *agents);
void cli_agents_clear(cli_agents *agents);

/* The agents and their meanings, for a command's `more_help`. */
void cli_agent_help(vgdl_buffer *text);

/* The same with every option, for `vgdl list agents`. */
void cli_agent_reference(vgdl_buffer *text);

#endif

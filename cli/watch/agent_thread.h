/* Lets agents think on another thread, so that the display stays responsive. From the first tick,
 * they play just as in `vgdl play` with the same seed. */
#ifndef VGDL_CLI_WATCH_AGENT_THREAD_H
#define VGDL_CLI_WATCH_AGENT_THREAD_H

#include "cli/agent_options.h"
#include "viewer/watch/session.h"

#include <pthread.h>
#include <stdatomic.h>

/* Starts with the first three fields filled in, and the rest {0}. */
typedef struct cli_agent_thread {
    const cli_agents *agents;
    vgdl_budget budget;
    int64_t seed;

    /* While the thread runs, it owns everything here but the two flags. */
    pthread_t thread;
    bool running;
    atomic_bool done, cancelled;
    vgdl_player *players[VGDL_MAX_PLAYERS];
    vgdl_state *state;
    uint32_t asked; /* a bit for each player */
    vgdl_move move;
} cli_agent_thread;

/* Its `forget` releases all that the thinker holds. */
vgdl_async_agents cli_agent_thread_interface(cli_agent_thread *agent_thread);

#endif

#include "cli/watch/agent_thread.h"

#include "support/random.h"

#include <stdio.h>

static bool is_cancelled(void *self) {
    const cli_agent_thread *agent_thread = self;
    return agent_thread->cancelled;
}

/* An agent that finds no memory to start in waits, and tries again at the next move. */
static void choose(cli_agent_thread *agent_thread, int32_t player) {
    vgdl_player_options options = {
        .player = player,
        .seed = vgdl_derive_seed((uint64_t)agent_thread->seed, (uint64_t)player),
        .budget = agent_thread->budget,
        .stop = {is_cancelled, agent_thread}};
    vgdl_player **own = &agent_thread->players[player];
    if (!*own && vgdl_player_create(agent_thread->agents->players[player], agent_thread->state,
                                    &options, own, NULL) != VGDL_OK) {
        return;
    }
    vgdl_move *move = &agent_thread->move;
    move->actions[player] = vgdl_player_act(*own, agent_thread->state);
    if (!move->has_thoughts) {
        move->has_thoughts = true;
        move->player = player;
        vgdl_player_thoughts(*own, &move->thoughts);
        snprintf(move->mode, sizeof move->mode, "%s",
                 move->thoughts.mode ? move->thoughts.mode : "");
        move->thoughts.mode = NULL;
    }
}

static void *think(void *self) {
    cli_agent_thread *agent_thread = self;
    agent_thread->move = (vgdl_move){0};
    for (int32_t player = 0; agent_thread->state && player < VGDL_MAX_PLAYERS; player++) {
        if ((agent_thread->asked >> player) & 1) {
            choose(agent_thread, player);
        }
    }
    agent_thread->done = true;
    return NULL;
}

static void finish(cli_agent_thread *agent_thread) {
    if (agent_thread->running) {
        pthread_join(agent_thread->thread, NULL);
    }
    agent_thread->running = false;
    vgdl_state_free(agent_thread->state);
    agent_thread->state = NULL;
}

static void request(void *self, const vgdl_state *state, uint32_t players) {
    cli_agent_thread *agent_thread = self;
    finish(agent_thread);
    agent_thread->state = vgdl_state_clone(state);
    agent_thread->asked = players;
    agent_thread->done = false;
    agent_thread->running = pthread_create(&agent_thread->thread, NULL, think, agent_thread) == 0;
    if (!agent_thread->running) {
        think(agent_thread);
    }
}

static bool poll(void *self, vgdl_move *move) {
    cli_agent_thread *agent_thread = self;
    if (!agent_thread->done) {
        return false;
    }
    finish(agent_thread);
    *move = agent_thread->move;
    return true;
}

static void cancel(void *self) {
    cli_agent_thread *agent_thread = self;
    agent_thread->cancelled = true;
    finish(agent_thread);
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        vgdl_player_free(agent_thread->players[player]);
        agent_thread->players[player] = NULL;
    }
    agent_thread->cancelled = false;
    agent_thread->done = false;
}

vgdl_async_agents cli_agent_thread_interface(cli_agent_thread *agent_thread) {
    return (vgdl_async_agents){agent_thread, request, poll, cancel};
}

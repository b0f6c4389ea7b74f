#include "cli/watch/thinker.h"

#include "support/random.h"

#include <stdio.h>

static bool is_cancelled(void *self) {
    const cli_thinker *thinker = self;
    return thinker->cancelled;
}

/* An agent that finds no memory to start in waits, and tries again at the next move. */
static void choose(cli_thinker *thinker, int32_t player) {
    vgdl_player_options options = {.player = player,
                                   .seed =
                                       vgdl_derive_seed((uint64_t)thinker->seed, (uint64_t)player),
                                   .budget = thinker->budget,
                                   .stop = {is_cancelled, thinker}};
    vgdl_player **own = &thinker->players[player];
    if (!*own && vgdl_player_create(thinker->agents->players[player], thinker->state, &options, own,
                                    NULL) != VGDL_OK) {
        return;
    }
    vgdl_move *move = &thinker->move;
    move->actions[player] = vgdl_player_act(*own, thinker->state);
    if (!move->considered) {
        move->considered = true;
        move->thinker = player;
        vgdl_player_thoughts(*own, &move->thoughts);
        snprintf(move->mode, sizeof move->mode, "%s",
                 move->thoughts.mode ? move->thoughts.mode : "");
        move->thoughts.mode = NULL;
    }
}

static void *think(void *self) {
    cli_thinker *thinker = self;
    thinker->move = (vgdl_move){0};
    for (int32_t player = 0; thinker->state && player < VGDL_MAX_PLAYERS; player++) {
        if ((thinker->asked >> player) & 1) {
            choose(thinker, player);
        }
    }
    thinker->done = true;
    return NULL;
}

static void finish(cli_thinker *thinker) {
    if (thinker->running) {
        pthread_join(thinker->thread, NULL);
    }
    thinker->running = false;
    vgdl_state_free(thinker->state);
    thinker->state = NULL;
}

static void ask(void *self, const vgdl_state *state, uint32_t players) {
    cli_thinker *thinker = self;
    finish(thinker);
    thinker->state = vgdl_state_clone(state);
    thinker->asked = players;
    thinker->done = false;
    thinker->running = pthread_create(&thinker->thread, NULL, think, thinker) == 0;
    if (!thinker->running) {
        think(thinker);
    }
}

static bool answer(void *self, vgdl_move *move) {
    cli_thinker *thinker = self;
    if (!thinker->done) {
        return false;
    }
    finish(thinker);
    *move = thinker->move;
    return true;
}

static void forget(void *self) {
    cli_thinker *thinker = self;
    thinker->cancelled = true;
    finish(thinker);
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS; player++) {
        vgdl_player_free(thinker->players[player]);
        thinker->players[player] = NULL;
    }
    thinker->cancelled = false;
    thinker->done = false;
}

vgdl_pilot cli_thinker_pilot(cli_thinker *thinker) {
    return (vgdl_pilot){thinker, ask, answer, forget};
}

/* Agents: programs that choose actions, with the engine as their forward model.
 *
 * A vgdl_agent is a kind of agent with its options. It is read-only, and threads may share it.
 * A vgdl_player is an agent at play in one game, and belongs to one thread at a time.
 * An agent must outlive its players. */
#ifndef VGDL_AGENT_H
#define VGDL_AGENT_H

#include <vgdl/engine.h>
#include <vgdl/options.h>

typedef struct vgdl_agent vgdl_agent;
typedef struct vgdl_player vgdl_player;

/* ---- Limits on thinking ---- */

/* Steps make play repeatable; time does not. With both, the first to run out ends the thinking. */
typedef struct vgdl_budget {
    int64_t steps;  /* of the forward model; 0 for no such limit */
    double seconds; /* of the thread's CPU time; 0 for no such limit */
} vgdl_budget;

enum {
    VGDL_DEFAULT_STEPS = 5000, /* a move's budget if none is given */
    VGDL_STARTUP_MOVES = 25    /* the usual start-up allowance, in moves: GVGAI's 1 s to 40 ms */
};

/* A way to abandon long work at once; {0} never does. The working thread calls `wanted` many
 * times a millisecond, so keep it cheap. Once it has said true it must keep saying so. */
typedef struct vgdl_stop {
    bool (*wanted)(void *context);
    void *context;
} vgdl_stop;

static inline bool vgdl_stop_wanted(vgdl_stop stop) {
    return stop.wanted && stop.wanted(stop.context);
}

/* ---- Using an agent ---- */

/* The name of the strongest built-in agent that can play the game. */
VGDL_API const char *vgdl_default_agent(const vgdl_game *game);

/* `spec` is a name with options ("mcts:depth=10,c=1.41"), the path of a plug-in ("./mine.so",
 * "./mine.so:key=value"), or either behind the wrapper ("human-like+mcts:depth=10").
 * On failure *agent is NULL. */
VGDL_API vgdl_status vgdl_agent_load(const char *spec, vgdl_agent **agent,
                                     vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_agent_free(vgdl_agent *agent);

/* The specification that it was loaded from. */
VGDL_API const char *vgdl_agent_spec(const vgdl_agent *agent);

/* Fails with VGDL_ERROR_OPTION if the agent cannot play a game of this many players. */
VGDL_API vgdl_status vgdl_agent_check(const vgdl_agent *agent, const vgdl_game *game,
                                      vgdl_diagnostics *diagnostics);

/* Starts as {0}. */
typedef struct vgdl_player_options {
    int32_t player;      /* 0 or 1 */
    uint64_t seed;       /* of the agent's own choices and of the RNG in its simulations */
    vgdl_budget budget;  /* for each move; {0} is VGDL_DEFAULT_STEPS */
    vgdl_budget startup; /* before the first move; {0} is VGDL_STARTUP_MOVES times `budget` */
    vgdl_stop stop;
} vgdl_player_options;

/* Lets the agent spend its start-up allowance on `state`. On failure *player is NULL. */
VGDL_API vgdl_status vgdl_player_create(const vgdl_agent *agent, const vgdl_state *state,
                                        const vgdl_player_options *options, vgdl_player **player,
                                        vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_player_free(vgdl_player *player);

/* Call it once a tick. The agent sees only a reseeded copy of `state`. Gives NIL if the game
 * is over, and an action of no worth once the stop is wanted. */
VGDL_API vgdl_action vgdl_player_act(vgdl_player *player, const vgdl_state *state);

/* What a player has spent so far, start-up aside. Steps are those that it really took on copies of
 * the states that it was given, whatever it told its meter. */
typedef struct vgdl_effort {
    int64_t moves;
    int64_t steps;
    union {
        int64_t max_steps;  /* in one move */
        int64_t most_steps; /* an older name */
    };
    double seconds; /* of CPU time; measured only under a budget of time */
    union {
        double max_seconds;
        double most_seconds; /* an older name */
    };
} vgdl_effort;

VGDL_API vgdl_effort vgdl_player_effort(const vgdl_player *player);

enum {
    VGDL_MAX_PLAN = 256
};

/* What an agent had in mind at its last move, for showing. It leaves 0 whatever it cannot say. */
typedef struct vgdl_thoughts {
    const char *mode; /* a few words such as "following a plan", good while the player lives */
    bool valued[VGDL_ACTION_COUNT];   /* which actions have a value */
    double values[VGDL_ACTION_COUNT]; /* higher is better, on any scale */
    int32_t plan_length;
    vgdl_action plan[VGDL_MAX_PLAN]; /* from the state it was given: the move it chose is first */
    bool has_target;
    vgdl_point target; /* the cell that it is heading for: column and row */
} vgdl_thoughts;

/* Asking never changes how the agent plays. */
VGDL_API void vgdl_player_thoughts(const vgdl_player *player, vgdl_thoughts *thoughts);

/* ---- Writing an agent ---- */

/* What is left of a budget. */
typedef struct vgdl_meter vgdl_meter;

/* Call it before simulating: `while (vgdl_meter_spend(meter, 1)) vgdl_step(...)`. Gives false, and
 * counts nothing, if that many steps do not fit, the time is up or the caller wants to stop. */
VGDL_API bool vgdl_meter_spend(vgdl_meter *meter, int64_t steps);

typedef struct vgdl_agent_setup {
    const vgdl_state *state; /* the first state, reseeded; good only during `create` */
    const void *settings;    /* filled from `options`; good while the player lives */
    int32_t player;
    uint64_t seed;      /* draw all randomness from it, so that play can be repeated */
    vgdl_budget budget; /* what each move will get */
} vgdl_agent_setup;

enum {
    VGDL_AGENT_VERSION = 1
};

/* Many players of one type may run at once on different threads: keep everything in `self`. */
typedef struct vgdl_agent_type {
    int32_t version; /* VGDL_AGENT_VERSION */
    const char *name;
    const char *meaning;        /* one line */
    const vgdl_option *options; /* or NULL */
    size_t settings_size;       /* of the struct that the options' offsets lie in */
    bool two_players;           /* it can play either side of a two-player game */

    /* Gives `self`, or NULL without memory. May be NULL for an agent that keeps nothing. */
    void *(*create)(const vgdl_agent_setup *setup, vgdl_meter *startup);

    /* `state` is running, and is good only during the call. Its RNG is not the real game's, but
     * copies of it repeat its draws: reseed each copy to sample another future. The action that is
     * played may be another, and ticks may pass between calls, as under the human-like wrapper. */
    vgdl_action (*act)(void *self, const vgdl_state *state, vgdl_meter *meter);

    void (*explain)(const void *self, vgdl_thoughts *thoughts); /* or NULL; starts as {0} */
    void (*destroy)(void *self);                                /* or NULL */
} vgdl_agent_type;

/* The built-in agents in turn, from 0; NULL after the last. */
VGDL_API const vgdl_agent_type *vgdl_agent_type_at(int32_t index);

/* A plug-in is a shared object that defines this function. The library does not. */
VGDL_API const vgdl_agent_type *vgdl_agent_plugin(void);

/* ---- Watching plug-ins ---- */

/* Later versions may add kinds. */
typedef enum vgdl_plugin_event_kind {
    VGDL_PLUGIN_LEVEL, /* the next play on this thread is of `level` */
    VGDL_PLUGIN_PLAY,  /* a play with `seed` begins */
    VGDL_PLUGIN_ENTER, /* the plug-in is about to be called; `state` may be NULL */
    VGDL_PLUGIN_LEAVE,
    VGDL_PLUGIN_NO_START,      /* `create` gave NULL */
    VGDL_PLUGIN_ILLEGAL_ACTION /* in `state` it chose `action`, which is played as NIL */
} vgdl_plugin_event_kind;

/* Good only during the call. */
typedef struct vgdl_plugin_event {
    vgdl_plugin_event_kind kind;
    const char *agent; /* its specification */
    const char *level;
    int64_t seed;
    const vgdl_state *state;
    int32_t action;
} vgdl_plugin_event;

/* A program may define and export this function (link with -rdynamic), to learn which play a crash
 * came in and what a plug-in did wrong. The library does not define it. It is called on the thread
 * that plays, and only for plug-ins. */
VGDL_API void vgdl_on_plugin_event(const vgdl_plugin_event *event);

#endif

/* Environments for reinforcement learning: many plays of one game, stepped together into the
 * caller's arrays. What each does depends only on its seed and its actions, whatever the threads.
 *
 * A batch belongs to one thread at a time. Its levels and its opponent must outlive it. */
#ifndef VGDL_ENVIRONMENT_H
#define VGDL_ENVIRONMENT_H

#include <vgdl/agent.h>
#include <vgdl/observation.h>

typedef struct vgdl_environments vgdl_environments;

/* What follows the end of an episode, as in Gymnasium. */
typedef enum vgdl_autoreset {
    VGDL_AUTORESET_DISABLED,  /* stepping is refused until that environment is reset */
    VGDL_AUTORESET_NEXT_STEP, /* the next step ignores its action and starts another */
    VGDL_AUTORESET_SAME_STEP  /* the same step starts another, and observes that */
} vgdl_autoreset;

enum {
    VGDL_MAX_ENVIRONMENTS = 1 << 20
};

typedef struct vgdl_environments_options {
    size_t size;
    int32_t count;   /* 0 for 1 */
    int32_t threads; /* 0 for 1 */
    vgdl_autoreset autoreset;
    int32_t tick_limit; /* above 0: an episode is truncated after this many ticks */

    /* NULL for planes. A size of 0 by 0 is the least that holds every level: if `centred`, wherever
     * the avatar stands in it. */
    const vgdl_observation_options *observation;

    /* Or NULL. Plays the second player of a two-player game, which then has no items in the arrays.
     */
    const vgdl_agent *opponent;
    vgdl_budget budget; /* for each of its moves */
} vgdl_environments_options;

/* The levels are of one game, and each episode draws one. Environment i starts with the seed i.
 * `options` may be NULL. On failure *environments is NULL. */
VGDL_API vgdl_status vgdl_environments_create(const vgdl_level *const *levels, int32_t level_count,
                                              const vgdl_environments_options *options,
                                              vgdl_environments **environments,
                                              vgdl_diagnostics *diagnostics);
VGDL_API void vgdl_environments_free(vgdl_environments *environments);

/* ---- Spaces. What these point to is good while the batch lives. ---- */

/* For the size of an observation and the names of its planes; and the options as in force. */
VGDL_API const vgdl_observer *vgdl_environments_observer(const vgdl_environments *environments);
VGDL_API const vgdl_observation_options *
vgdl_environments_observation(const vgdl_environments *environments);

/* What a player's action numbers mean: NIL, then the avatar's own list in the first level, as in
 * GVGAI_GYM, then whatever else its other forms can do. */
VGDL_API const vgdl_action *vgdl_environments_actions(const vgdl_environments *environments,
                                                      int32_t player, int32_t *count);

/* ---- Playing ---- */

typedef enum vgdl_winner {
    VGDL_NO_WINNER, /* the game is not over */
    VGDL_PLAYER_WINS,
    VGDL_PLAYER_LOSES
} vgdl_winner;

/* Where an episode stands. It lies in arrays, so it never grows. */
typedef struct vgdl_episode {
    int64_t seed; /* the game's, as a replay needs it */
    int64_t scores[VGDL_MAX_PLAYERS];
    int32_t winners[VGDL_MAX_PLAYERS]; /* vgdl_winner values */
    int32_t level;                     /* its place among the batch's */
    int32_t ticks;
} vgdl_episode;

/* The caller's arrays, each with an item for every environment. The first three have one for every
 * player within that. Any but `actions` may be NULL, and is then left out. */
typedef struct vgdl_environment_arrays {
    size_t size;
    const int64_t *actions;
    uint8_t *observations; /* vgdl_observer_size bytes each */
    double *rewards;       /* the change of score */
    bool *terminated;      /* a termination of the game ended the episode, */
    bool *truncated;       /* or a limit of ticks or of work did */
    vgdl_episode *episodes;

    /* Under VGDL_AUTORESET_SAME_STEP, written only for an episode that has just ended. */
    uint8_t *final_observations;
    vgdl_episode *final_episodes;
} vgdl_environment_arrays;

/* Below, `index` is that of an environment, from 0. */

/* Fixes the levels and game seeds that its later episodes draw. */
VGDL_API void vgdl_environments_seed(vgdl_environments *environments, int32_t index, uint64_t seed);

/* Starts an episode, and writes its items of the arrays. A negative `level` or a NULL `game_seed`
 * is drawn. */
VGDL_API vgdl_status vgdl_environments_reset(vgdl_environments *environments, int32_t index,
                                             int32_t level, const int64_t *game_seed,
                                             const vgdl_environment_arrays *arrays,
                                             vgdl_diagnostics *diagnostics);

/* Plays a tick in each. Fails with VGDL_ERROR_OPTION, and changes nothing, if an action number is
 * out of range or an environment needs a reset. */
VGDL_API vgdl_status vgdl_environments_step(vgdl_environments *environments,
                                            const vgdl_environment_arrays *arrays,
                                            vgdl_diagnostics *diagnostics);

/* Writes its observation and episode again, as for arrays that have moved; nothing before its first
 * reset. */
VGDL_API vgdl_status vgdl_environments_observe(vgdl_environments *environments, int32_t index,
                                               const vgdl_environment_arrays *arrays,
                                               vgdl_diagnostics *diagnostics);

/* NULL before its first reset. Good until the batch is next changed. */
VGDL_API const vgdl_state *vgdl_environments_state(const vgdl_environments *environments,
                                                   int32_t index);

/* An environment as bytes, its later draws included. Like those of vgdl_state_save they are good
 * only in the same build, here for a batch of the same levels. Restoring can fail only for lack of
 * memory, and writes the environment's items of the arrays. An opponent starts afresh. */
VGDL_API size_t vgdl_environments_saved_size(const vgdl_environments *environments, int32_t index);
VGDL_API void vgdl_environments_save(const vgdl_environments *environments, int32_t index,
                                     void *bytes);
VGDL_API vgdl_status vgdl_environments_restore(vgdl_environments *environments, int32_t index,
                                               const void *bytes,
                                               const vgdl_environment_arrays *arrays,
                                               vgdl_diagnostics *diagnostics);

#endif

/* Letting agents play a level, and summing up many plays. */
#ifndef VGDL_PLAYTEST_H
#define VGDL_PLAYTEST_H

#include <vgdl/agent.h>
#include <vgdl/parallel.h>
#include <vgdl/replay.h>

/* Starts as {0}; only the agents are needed. */
typedef struct vgdl_play_options {
    const vgdl_agent *agents[VGDL_MAX_PLAYERS]; /* without a second, the first plays both sides */
    int64_t seed;                /* the game's; the agents' own seeds are derived from it */
    vgdl_budget budget, startup; /* as in vgdl_player_options */
    int32_t tick_limit;          /* above 0: leave the game unfinished after this many ticks */
    vgdl_stop stop;
    uint32_t *rule_counts; /* or NULL; for vgdl_state_count_rules on the real game */

    /* If not NULL, sees the first state (`actions` is NULL) and the state after each tick (with an
     * action for each player). Giving false leaves the game unfinished, as the tick limit does. */
    bool (*observe)(void *context, const vgdl_state *state, const vgdl_action *actions);
    void *context;
} vgdl_play_options;

/* Plain data. */
typedef struct vgdl_play_result {
    vgdl_replay replay; /* its `outcome` says who won */
    vgdl_effort efforts[VGDL_MAX_PLAYERS];
} vgdl_play_result;

/* Plays one game on this thread. The same options with a budget of steps give the same result.
 * If the stop is wanted it gives VGDL_INTERRUPTED, with no message and the ticks so far. */
VGDL_API vgdl_status vgdl_play(const vgdl_level *level, const vgdl_play_options *options,
                               vgdl_play_result *result, vgdl_diagnostics *diagnostics);

/* The game seed for play number `index` of a run: from 0 to 2^31 - 1, so that GVGAI can read it. */
VGDL_API int64_t vgdl_play_seed(uint64_t run_seed, uint64_t index);

typedef struct vgdl_series_options {
    size_t size;
    int32_t count;   /* of plays */
    int32_t threads; /* 0 for 1 */
    vgdl_progress progress;

    /* Or NULL. Called on the caller's thread, in the order that plays finish. `result` is good only
     * during the call. */
    void (*on_result)(void *context, int32_t index, const vgdl_play_result *result);
    void *context;
    bool redraw;           /* each play's seed also draws the parameters of a GameSpace */
    int32_t *terminations; /* or NULL; gets each play's vgdl_state_termination before `on_result` */
} vgdl_series_options;

/* Plays a level many times. Play number i has the seed play->seed + i, whatever the threads.
 * `play->stop` is asked on the caller's thread, but `play->observe` on all of them;
 * `play->rule_counts` needs a single thread. */
VGDL_API vgdl_status vgdl_play_series(const vgdl_level *level, const vgdl_play_options *play,
                                      const vgdl_series_options *options,
                                      vgdl_diagnostics *diagnostics);

/* seed + offset, wrapping round rather than overflowing. */
static inline int64_t vgdl_seed_after(int64_t seed, int64_t offset) {
    return (int64_t)((uint64_t)seed + (uint64_t)offset);
}

/* ---- Statistics ---- */

/* Sums over the plays of one player. Starts as {0}. */
typedef struct vgdl_tally {
    int64_t plays, wins;
    double scores, squared_scores, ticks;
} vgdl_tally;

VGDL_API void vgdl_tally_add(vgdl_tally *tally, const vgdl_outcome *outcome, int32_t player);

/* A figure and its 95% confidence interval. */
typedef struct vgdl_estimate {
    double value, low, high;
} vgdl_estimate;

/* From 0 to 1, with Wilson's score interval. */
VGDL_API vgdl_estimate vgdl_tally_win_rate(const vgdl_tally *tally);

/* The mean, with Student's interval; that is the mean alone for fewer than two plays. */
VGDL_API vgdl_estimate vgdl_tally_score(const vgdl_tally *tally);

#endif

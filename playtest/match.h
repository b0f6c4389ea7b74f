/* One play of a tournament as a job that carries all it needs, so that any rank can do it. */
#ifndef VGDL_PLAYTEST_MATCH_H
#define VGDL_PLAYTEST_MATCH_H

#include "playtest/pool.h"

#include <vgdl/playtest.h>

typedef struct vgdl_match {
    const vgdl_game *game;
    const char *level_name, *level_text;
    const char *agents[VGDL_MAX_PLAYERS]; /* specifications; the second is used if there are two */
    int64_t seed;
    vgdl_budget budget;
    bool redraw; /* as for vgdl_play_drawn */
} vgdl_match;

typedef struct vgdl_match_result {
    vgdl_outcome outcome;
    int32_t termination;
} vgdl_match_result;

void vgdl_match_write(const vgdl_match *match, vgdl_buffer *input);

/* The setup is a checked vgdl_callbacks, or empty. A job's output is a vgdl_match_result. */
extern const vgdl_worker vgdl_match_worker;

/* vgdl_play, but if `redraw` in the game of the level's GameSpace that the play's seed draws.
 * `termination` may be NULL. */
vgdl_status vgdl_play_drawn(const vgdl_level *level, bool redraw, const vgdl_play_options *options,
                            vgdl_play_result *result, int32_t *termination,
                            vgdl_diagnostics *diagnostics);

#endif

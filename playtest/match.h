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
} vgdl_match;

void vgdl_match_write(const vgdl_match *match, vgdl_buffer *input);

/* Needs no setup. A job's output is a vgdl_outcome. */
extern const vgdl_worker vgdl_match_worker;

#endif

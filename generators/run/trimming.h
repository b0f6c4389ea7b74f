/* Takes the waiting and wandering out of the replays of chosen levels. */
#ifndef VGDL_GENERATORS_RUN_TRIMMING_H
#define VGDL_GENERATORS_RUN_TRIMMING_H

#include "agents/solver/search.h"

#include <vgdl/generate.h>

typedef struct vgdl_trimmed_replay {
    uint64_t key; /* of the level with its replay as it was found */
    vgdl_replay replay;
} vgdl_trimmed_replay;

/* Starts as {0}. It keeps its last results, since a choice seldom changes. */
typedef struct vgdl_trimmer {
    vgdl_search_memory memory;
    vgdl_trimmed_replay *last;
    int32_t last_count;
} vgdl_trimmer;

/* `wanted`, the number of levels asked for, shares out a fixed effort. */
vgdl_status vgdl_trim_replays(vgdl_trimmer *trimmer, const vgdl_game *game, int32_t wanted,
                              vgdl_generation *generation);
void vgdl_trimmer_clear(vgdl_trimmer *trimmer);

/* Of its grid and its replay. */
uint64_t vgdl_hash_generated_level(const vgdl_generated_level *level);

#endif

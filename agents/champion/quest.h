/* The search for puzzles and detours: best first, all the way to a win, over many ticks.
 *
 * Two queues take turns. One trusts the guide. The other prefers what is novel: states whose place,
 * and whose last change to the level, have seldom been seen together. */
#ifndef VGDL_AGENTS_CHAMPION_QUEST_H
#define VGDL_AGENTS_CHAMPION_QUEST_H

#include "agents/champion/guide.h"
#include "agents/champion/plan.h"
#include "agents/search/best_first.h"

typedef struct vgdl_quest_setup {
    vgdl_determinization determinization;
    int32_t attempt; /* each weighs the queues differently */
    bool restless;   /* the world changes while the avatar waits */
    size_t max_bytes;
} vgdl_quest_setup;

/* Starts as {0}. Callers read the first group. */
typedef struct vgdl_quest {
    vgdl_search_status status;
    int32_t best; /* the winning node, or else the one of least cost */
    float *costs; /* of each node */
    int64_t steps;
    vgdl_tree tree;

    vgdl_quest_setup setup;
    vgdl_open_list greedy, novel;
    vgdl_hash_table visits;
    struct vgdl_trail *trails; /* of each node */
    size_t cost_capacity, trail_capacity;
    bool novel_turn;
    bool unsettled; /* the open node changes if the avatar waits */
} vgdl_quest;

void vgdl_quest_start(vgdl_quest *quest, vgdl_guide *guide, const vgdl_state *root,
                      const vgdl_quest_setup *setup, vgdl_meter *meter);

/* Goes on until the status changes, the meter runs out or `steps` reaches `most_steps`. */
void vgdl_quest_run(vgdl_quest *quest, vgdl_guide *guide, int64_t max_steps, vgdl_meter *meter);

void vgdl_quest_clear(vgdl_quest *quest);

#endif

/* Finding a win within a bound on effort, and taking the waiting and wandering out of one. */
#ifndef VGDL_PLAYTEST_EXPERIMENTS_WINS_H
#define VGDL_PLAYTEST_EXPERIMENTS_WINS_H

#include "agents/solver/search.h"

#include <vgdl/playtest.h>

enum {
    VGDL_EFFORT_PER_SECOND = 10000000, /* roughly */
    VGDL_AGENT_STEP_EFFORT = 3         /* an agent's thinking, beside the step's own effort */
};

typedef struct vgdl_win_request {
    int64_t exact_effort, width_effort; /* for each search in turn; 0 leaves it out */
    int32_t max_length;                 /* 0 for any */
    vgdl_stop stop;
} vgdl_win_request;

typedef struct vgdl_win {
    vgdl_solution solution;
    bool exact; /* a win is a shortest one, and no win is a proof */
    bool met_chance;
} vgdl_win;

static inline bool vgdl_is_won(const vgdl_win *win) {
    return win->solution.verdict == VGDL_VERDICT_SOLVED;
}

/* From `state`, which is given back as it was. */
void vgdl_find_win(vgdl_search_memory *memory, const vgdl_search_rules *rules, vgdl_state *state,
                   const vgdl_win_request *request, vgdl_win *win);

/* Plays the actions on `state` until they run out or the game ends. Gives the ticks that a win
 * took, or 0. */
int32_t vgdl_try_actions(vgdl_search_memory *memory, vgdl_state *state, int32_t player,
                         const vgdl_action *actions, int32_t length);

/* Records the solution, played from the level's start. */
void vgdl_record_solution(vgdl_state *state, int64_t seed, int32_t player,
                          const vgdl_solution *solution, vgdl_replay *replay);

/* One whole play by agents, with its effort added to the memory's. */
vgdl_status vgdl_play_counted(vgdl_search_memory *memory, const vgdl_level *level,
                              const vgdl_play_options *options, vgdl_play_result *result);

/* Replaces a replay that the rules' player wins by the shortest with the same seed that `effort`
 * finds. Says whether that is proved to be the shortest of all. */
bool vgdl_shorten_win(vgdl_search_memory *memory, const vgdl_search_rules *rules,
                      const vgdl_level *level, int64_t effort, vgdl_replay *replay);

#endif

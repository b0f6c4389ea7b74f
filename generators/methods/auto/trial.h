/* One assessment in progress, shared by its stages. */
#ifndef VGDL_GENERATORS_METHODS_AUTO_TRIAL_H
#define VGDL_GENERATORS_METHODS_AUTO_TRIAL_H

#include "generators/methods/auto/assessment.h"

enum {
    MIN_TRIAL_EFFORT = 5000 /* of a search whose effort follows another's */
};

typedef struct vgdl_trial {
    vgdl_assessor *assessor;
    const vgdl_game_model *model;
    const vgdl_design *design;
    const vgdl_assessment *parent;
    vgdl_assessment *result;
    double threshold;
    const vgdl_grid *core_grid;
    vgdl_loaded_level core;
    int64_t win_effort;
    uint64_t fired;       /* the mechanics of the core's win */
    uint64_t live;        /* those of any play that its search tried */
    bool has_win_to_test; /* the assessor's `win` is one player's win of the core */
} vgdl_trial;

/* Brings the merit up to date, and says whether it still reaches the threshold. */
static inline bool vgdl_trial_holds_up(vgdl_trial *work) {
    work->result->merit = vgdl_merit_of(work->model, work->design, work->result);
    return work->result->merit >= work->threshold && !work->assessor->memory.failed;
}

/* solving.c. Each puts a win in the result's replay, or says that it found none. */
bool vgdl_find_core_win(vgdl_trial *work);
bool vgdl_find_whole_win(vgdl_trial *work, const vgdl_loaded_level *whole);

/* Gives an agent's play the form of a search's result. */
void vgdl_win_of_replay(const vgdl_replay *replay, bool won, vgdl_win *win);

/* Whether anything moves without the player. */
bool vgdl_state_has_actors(const vgdl_game_model *model, const vgdl_state *state);

/* credits.c. Gives each kind and mechanic its credit, and says whether the merit holds up. */
bool vgdl_test_parts(vgdl_trial *work);

#endif

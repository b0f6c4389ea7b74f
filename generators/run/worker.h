/* The job that runs on threads and ranks. Its setup is a recipe, its input a trial, and its output
 * a bool (the trial is whole) followed by the evaluated trial. */
#ifndef VGDL_GENERATORS_RUN_WORKER_H
#define VGDL_GENERATORS_RUN_WORKER_H

#include "playtest/pool.h"

extern const vgdl_worker vgdl_trial_worker;

#define VGDL_VERDICT_RUNAWAY "ran away: one tick needed endless work"

#endif

/* The job that runs on threads and ranks. Its setup is a vgdl_callbacks (with none for ranks) and a
 * config, its input a candidate, and its output a bool (the candidate is whole) followed by the
 * evaluated candidate. */
#ifndef VGDL_GENERATORS_RUN_WORKER_H
#define VGDL_GENERATORS_RUN_WORKER_H

#include "playtest/pool.h"

extern const vgdl_worker vgdl_candidate_worker;

#define VGDL_VERDICT_RUNAWAY "ran away: one tick needed endless work"

#endif

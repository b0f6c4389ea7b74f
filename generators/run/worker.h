/* The job that runs on threads and ranks. Its setup is a vgdl_callbacks (with none for ranks) and a
 * config, its input a candidate, and its output a bool (the candidate is whole) followed by the
 * evaluated candidate. */
#ifndef VGDL_GENERATORS_RUN_WORKER_H
#define VGDL_GENERATORS_RUN_WORKER_H

#include "generators/run/instance.h"
#include "playtest/pool.h"

extern const vgdl_worker vgdl_candidate_worker;

/* Writes the setup from which a worker makes its own instance. False without memory. */
bool vgdl_write_worker_setup(vgdl_method_instance *instance, vgdl_buffer *setup);

#define VGDL_VERDICT_RUNAWAY "ran away: one tick needed endless work"

#endif

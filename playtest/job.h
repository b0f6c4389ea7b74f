/* One job of a pool, wherever it is done. */
#ifndef VGDL_PLAYTEST_JOB_H
#define VGDL_PLAYTEST_JOB_H

#include "playtest/pool.h"

typedef struct vgdl_job {
    int64_t index;
    vgdl_buffer input;
    vgdl_status status;
    vgdl_buffer output; /* after a failure, the text of its first error */
} vgdl_job;

/* Fills the job's status and output. */
void vgdl_job_perform(vgdl_job *job, const vgdl_worker *worker, void *self, vgdl_stop stop);

/* Takes a call's status, and on failure its first error, as the job's. Clears `diagnostics`. */
void vgdl_job_conclude(vgdl_job *job, vgdl_status status, vgdl_diagnostics *diagnostics);

/* Passes the error of a failed job on, and gives its status. */
vgdl_status vgdl_job_report(const vgdl_job *job, vgdl_diagnostics *diagnostics);

void vgdl_job_clear(vgdl_job *job);

#endif

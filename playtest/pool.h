/* Runs independent jobs, each bytes in and bytes out, on threads and on MPI ranks.
 *
 * All ranks must run the same build on the same kind of machine, so plain structs can be sent. */
#ifndef VGDL_PLAYTEST_POOL_H
#define VGDL_PLAYTEST_POOL_H

#include "support/buffer.h"

#include <vgdl/agent.h>
#include <vgdl/parallel.h>

/* What does the jobs. Each thread of each rank has a `self` of its own. A result must depend only
 * on the setup and the job's input, never on which jobs came before. */
typedef struct vgdl_worker {
    /* Builds `self` from the pool's setup bytes, such as a game's text and options. The bytes last
     * until `finish`. After a failure `finish` is not called. A worker for threads alone may leave
     * both NULL; `self` is then the setup bytes, to be only read. */
    vgdl_status (*start)(const void *setup, size_t length, void **self,
                         vgdl_diagnostics *diagnostics);

    /* `output` starts empty. Pass `stop` on to whatever is slow, and give VGDL_INTERRUPTED if it
     * cut the job short. Any other failure ends the run, with its first error message. */
    vgdl_status (*run)(void *self, const void *input, size_t length, vgdl_buffer *output,
                       vgdl_stop stop, vgdl_diagnostics *diagnostics);
    void (*finish)(void *self);
} vgdl_worker;

/* On a follower: does the jobs of rank 0's pools until rank 0 leaves. */
void vgdl_cluster_serve(vgdl_cluster *cluster, const vgdl_worker *worker);

/* ---- Pools ---- */

typedef struct vgdl_pool vgdl_pool;

typedef struct vgdl_pool_options {
    const vgdl_worker *worker;
    const void *setup; /* copied */
    size_t setup_length;
    int32_t threads;       /* at least 1; in a cluster every rank, 0 too, does one job at a time */
    vgdl_cluster *cluster; /* or NULL */
} vgdl_pool_options;

/* On failure *pool is NULL. A cluster has one open pool at a time. */
vgdl_status vgdl_pool_open(const vgdl_pool_options *options, vgdl_pool **pool,
                           vgdl_diagnostics *diagnostics);
void vgdl_pool_close(vgdl_pool *pool);

/* How many jobs can run at once. */
int32_t vgdl_pool_width(const vgdl_pool *pool);

/* CPU time that jobs have used on other ranks, with those under way counted by their wall time.
 * Add it to this process's for the total. */
double vgdl_pool_remote_cpu_seconds(const vgdl_pool *pool);

/* Where jobs come from and results go. All three are called only on the thread that called
 * vgdl_pool_run, so they need no locks. Jobs are numbered from 0 in each run. */
typedef struct vgdl_jobs {
    void *context;

    /* Appends job `index` to the empty `input`, or gives false if there is none for now. It is
     * asked again after each result; the run ends when it gives false with no job under way. */
    bool (*next)(void *context, int64_t index, vgdl_buffer *input);

    /* Results come in the order that they finish. The bytes are aligned for any type, and good only
     * during the call. Anything but VGDL_OK ends the run with that status. */
    vgdl_status (*result)(void *context, int64_t index, const void *output, size_t length);

    /* Or NULL. Called after results and about every 20 ms (with a single thread, from within the
     * job's stop): the place to show progress and to
     * look at deadlines and signals. False abandons the jobs under way; the run then gives
     * VGDL_INTERRUPTED, after passing on the results that were whole. */
    bool (*carry_on)(void *context);
} vgdl_jobs;

/* Returns only when no job is under way. Inputs and the setup are aligned for any type. */
vgdl_status vgdl_pool_run(vgdl_pool *pool, const vgdl_jobs *jobs, vgdl_diagnostics *diagnostics);

/* Opens a pool, runs the jobs and closes it. */
vgdl_status vgdl_run_jobs(const vgdl_pool_options *options, const vgdl_jobs *jobs,
                          vgdl_diagnostics *diagnostics);

#endif

/* Rank 0's side of a cluster, for the pool. Each takes NULL as a cluster without followers. */
#ifndef VGDL_PLAYTEST_CLUSTER_H
#define VGDL_PLAYTEST_CLUSTER_H

#include "playtest/job.h"

/* Has every follower start its worker, and waits for them all. */
vgdl_status vgdl_cluster_set_up(vgdl_cluster *cluster, const vgdl_buffer *setup,
                                vgdl_diagnostics *diagnostics);

bool vgdl_cluster_has_idle(const vgdl_cluster *cluster);

/* Hands a job to an idle follower. */
void vgdl_cluster_send(vgdl_cluster *cluster, const vgdl_job *job);

/* Fills the index, status and output of a job that a follower has finished. False, at once, if
 * there is none. */
bool vgdl_cluster_receive(vgdl_cluster *cluster, vgdl_job *job);

/* As vgdl_pool_remote_cpu_seconds. */
double vgdl_cluster_cpu_seconds(const vgdl_cluster *cluster);

/* Tells the busy followers to stop. Each still answers. */
void vgdl_cluster_abandon(vgdl_cluster *cluster);

/* MPI waits by spinning, which would take a core from the jobs, so we poll instead. This is how
 * long to sleep after waiting so long in vain: little enough to add a few percent to that wait. */
static inline double vgdl_cluster_pause(double waited) {
    return waited < 0.032 ? waited / 32 : 0.001;
}

#endif

/* What the long, parallel calls share: progress reports, and clusters of MPI ranks. */
#ifndef VGDL_PARALLEL_H
#define VGDL_PARALLEL_H

#include <vgdl/base.h>

/* {0} reports nothing. `report` is called only on the thread that made the long call, after each
 * item and, where an item can be slow, about every 20 ms. Giving false ends that call with
 * VGDL_INTERRUPTED. */
typedef struct vgdl_progress {
    bool (*report)(void *context, int64_t done, int64_t total);
    void *context;
} vgdl_progress;

static inline bool vgdl_progress_report(vgdl_progress progress, int64_t done, int64_t total) {
    return !progress.report || progress.report(progress.context, done, total);
}

/* The ranks that mpirun or srun started, all running the same build:
 *
 *     vgdl_cluster *cluster = vgdl_cluster_join();
 *     if (vgdl_cluster_is_follower(cluster)) {
 *         vgdl_tournament_serve(cluster);        or vgdl_generate_serve; needs no files
 *     } else {
 *         ... vgdl_tournament_run, or vgdl_generate_on, as often as needed ...
 *     }
 *     vgdl_cluster_leave(cluster);               on every path, failures too
 *
 * Every function takes NULL as a lone process. Launchers signal every rank, so followers should
 * catch SIGINT and SIGTERM: rank 0 can finish cleanly only while they live. MPI is the exception to
 * the library's rules: it has global state, and a failure in it ends all ranks. */
typedef struct vgdl_cluster vgdl_cluster;

/* NULL, at once, unless a launcher started the process. Call it at most once, and do not initialise
 * MPI yourself. In a build without MPI, rank 0 does all the work. */
VGDL_API vgdl_cluster *vgdl_cluster_join(void);
VGDL_API void vgdl_cluster_leave(vgdl_cluster *cluster);

/* True on every rank but 0. */
VGDL_API bool vgdl_cluster_is_follower(const vgdl_cluster *cluster);

/* How many ranks there are besides 0. */
VGDL_API int32_t vgdl_cluster_followers(const vgdl_cluster *cluster);

/* How many processes the launcher says that it started (1 without one), and in *rank which of them
 * this is. If that is more than have joined, some are idle or repeat the work. */
VGDL_API int32_t vgdl_cluster_launched(int32_t *rank);

/* Whether the library was built with MPI. */
VGDL_API bool vgdl_cluster_is_supported(void);

#endif

/* Threads that share the parts of a task which lasts only microseconds.
 *
 * OpenMP's threads spin while they wait, and each step then takes a whole time slice once they have
 * to share a core, as they do beside a learner. These sleep, and nobody waits for one that has not
 * begun a part. A forked child, which lacks them, does all the work itself. */
#ifndef VGDL_ENVIRONMENTS_THREAD_TEAM_H
#define VGDL_ENVIRONMENTS_THREAD_TEAM_H

#include <vgdl/base.h>

typedef struct vgdl_thread_team vgdl_thread_team;

typedef struct vgdl_team_task {
    /* `thread` is 0 for the caller's. False is a failure, which stops no other part. */
    bool (*run)(void *context, int32_t thread, int32_t part);
    void *context;
    int32_t parts;
} vgdl_team_task;

/* `threads` counts the caller's; there are fewer if the system refuses some. NULL without memory.
 */
vgdl_thread_team *vgdl_thread_team_create(int32_t threads);
void vgdl_thread_team_free(vgdl_thread_team *team);

/* Returns when every part is done, and says whether all succeeded. */
bool vgdl_thread_team_run(vgdl_thread_team *team, vgdl_team_task task);

#endif

/* Invariant, under the lock: finished <= begun <= task.parts, and all three are equal between runs.
 */
#include "environments/thread_team.h"

#include "support/memory.h"

#include <assert.h>
#include <pthread.h>
#include <unistd.h>

typedef struct member {
    vgdl_thread_team *team;
    pthread_t thread;
    int32_t number;
} member;

struct vgdl_thread_team {
    pid_t process;
    member *members;
    int32_t member_count;

    pthread_mutex_t lock; /* guards the rest */
    pthread_cond_t part_waits, task_is_done;
    vgdl_team_task task;
    int32_t begun, finished;
    bool failed, closing;
};

/* Call it with the lock held. */
static void run_waiting_parts(vgdl_thread_team *team, int32_t thread) {
    while (team->begun < team->task.parts) {
        vgdl_team_task task = team->task;
        int32_t part = team->begun++;
        pthread_mutex_unlock(&team->lock);
        bool good = task.run(task.context, thread, part);
        pthread_mutex_lock(&team->lock);
        team->failed |= !good;
        if (++team->finished == task.parts) {
            pthread_cond_signal(&team->task_is_done);
        }
    }
}

static void *serve(void *argument) {
    const member *self = argument;
    vgdl_thread_team *team = self->team;
    pthread_mutex_lock(&team->lock);
    while (!team->closing) {
        if (team->begun < team->task.parts) {
            run_waiting_parts(team, self->number);
        } else {
            pthread_cond_wait(&team->part_waits, &team->lock);
        }
    }
    pthread_mutex_unlock(&team->lock);
    return NULL;
}

vgdl_thread_team *vgdl_thread_team_create(int32_t threads) {
    vgdl_thread_team *team = vgdl_allocate(1, sizeof *team);
    member *members = vgdl_allocate((size_t)threads, sizeof *members);
    if (!team || !members) {
        vgdl_free(team);
        vgdl_free(members);
        return NULL;
    }
    team->process = getpid();
    team->members = members;
    pthread_mutex_init(&team->lock, NULL);
    pthread_cond_init(&team->part_waits, NULL);
    pthread_cond_init(&team->task_is_done, NULL);
    for (; team->member_count + 1 < threads; team->member_count++) {
        member *next = &members[team->member_count];
        *next = (member){team, .number = team->member_count + 1};
        if (pthread_create(&next->thread, NULL, serve, next) != 0) {
            break;
        }
    }
    return team;
}

static void end_threads(vgdl_thread_team *team) {
    pthread_mutex_lock(&team->lock);
    team->closing = true;
    pthread_cond_broadcast(&team->part_waits);
    pthread_mutex_unlock(&team->lock);
    for (int32_t i = 0; i < team->member_count; i++) {
        pthread_join(team->members[i].thread, NULL);
    }
    pthread_mutex_destroy(&team->lock);
    pthread_cond_destroy(&team->part_waits);
    pthread_cond_destroy(&team->task_is_done);
}

void vgdl_thread_team_free(vgdl_thread_team *team) {
    if (!team) {
        return;
    }
    if (team->process == getpid()) {
        end_threads(team);
    }
    vgdl_free(team->members);
    vgdl_free(team);
}

bool vgdl_thread_team_run(vgdl_thread_team *team, vgdl_team_task task) {
    bool good = true;
    if (team->process != getpid()) {
        for (int32_t part = 0; part < task.parts; part++) {
            good = task.run(task.context, 0, part) && good;
        }
        return good;
    }
    pthread_mutex_lock(&team->lock);
    assert(team->finished == team->task.parts);
    team->task = task;
    team->begun = team->finished = 0;
    team->failed = false;
    pthread_cond_broadcast(&team->part_waits);
    run_waiting_parts(team, 0);
    while (team->finished < task.parts) {
        pthread_cond_wait(&team->task_is_done, &team->lock);
    }
    good = !team->failed;
    pthread_mutex_unlock(&team->lock);
    return good;
}

/* The calling thread coordinates: it makes jobs, hands them to the other threads or to idle ranks,
 * and passes results on. It sleeps in between, so it needs no core of its own.
 *
 * Invariant: every job handed out is in exactly one place (the waiting queue, a thread, the done
 * queue or a rank) until its result is passed on. `local` counts the first three and never exceeds
 * the capacity of a queue, so neither ring can overflow. A run ends with both empty. */
#include "playtest/cluster.h"

#include "support/clock.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <assert.h>
#include <omp.h>
#include <pthread.h>
#include <stdatomic.h>
#include <time.h>

static const double poll_seconds = 0.02; /* a stop still feels immediate */

/* A ring with room for every local job that can be under way. */
typedef struct job_queue {
    vgdl_job *jobs;
    int32_t capacity, first, count;
} job_queue;

struct vgdl_pool {
    const vgdl_worker *worker;
    vgdl_cluster *cluster;
    vgdl_buffer setup;
    void **worker_states; /* one for each thread */
    int32_t threads;

    pthread_mutex_t lock; /* guards this group */
    pthread_cond_t job_waits, job_is_done;
    job_queue waiting, done;
    bool run_is_over;

    atomic_bool abandoned;
};

/* The coordinator's own state. */
typedef struct run {
    vgdl_pool *pool;
    const vgdl_jobs *jobs;
    vgdl_diagnostics *diagnostics;
    vgdl_status status;
    int64_t next_index;
    int32_t local, remote; /* jobs under way */
    bool starved;          /* `next` had none, and no result has come since */
    double last_result;    /* the wall time of the last result */
    double last_poll;      /* and of the last call of `carry_on` */
} run;

static void push(job_queue *queue, vgdl_job job) {
    assert(queue->count < queue->capacity);
    queue->jobs[(queue->first + queue->count++) % queue->capacity] = job;
}

static vgdl_job pop(job_queue *queue) {
    assert(queue->count > 0);
    vgdl_job job = queue->jobs[queue->first];
    queue->first = (queue->first + 1) % queue->capacity;
    queue->count--;
    return job;
}

static bool create_queue(job_queue *queue, int32_t capacity) {
    *queue = (job_queue){vgdl_allocate((size_t)capacity, sizeof(vgdl_job)), capacity, 0, 0};
    return queue->jobs != NULL;
}

static void create_signals(vgdl_pool *pool) {
    pthread_mutex_init(&pool->lock, NULL);
    pthread_cond_init(&pool->job_waits, NULL);
    pthread_cond_init(&pool->job_is_done, NULL);
}

static vgdl_status start_workers(vgdl_pool *pool, const vgdl_pool_options *options,
                                 vgdl_diagnostics *diagnostics) {
    bool has_ranks = vgdl_cluster_followers(pool->cluster) > 0;
    int32_t threads = has_ranks ? 1 : vgdl_max(options->threads, 1);
    /* With a job in waiting for each thread, none stands idle while a result is being stored. */
    int32_t capacity = has_ranks ? 1 : 2 * threads;
    if (options->setup_length > 0) {
        vgdl_buffer_append(&pool->setup, options->setup, options->setup_length);
    }
    pool->worker_states = vgdl_allocate((size_t)threads, sizeof *pool->worker_states);
    if (pool->setup.failed || !pool->worker_states || !create_queue(&pool->waiting, capacity) ||
        !create_queue(&pool->done, capacity)) {
        return vgdl_out_of_memory(diagnostics);
    }
    for (; pool->threads < threads; pool->threads++) {
        void **self = &pool->worker_states[pool->threads];
        *self = pool->setup.data;
        vgdl_status status =
            pool->worker->start
                ? pool->worker->start(pool->setup.data, pool->setup.length, self, diagnostics)
                : VGDL_OK;
        if (status != VGDL_OK) {
            return status;
        }
    }
    return vgdl_cluster_set_up(pool->cluster, &pool->setup, diagnostics);
}

vgdl_status vgdl_pool_open(const vgdl_pool_options *options, vgdl_pool **pool,
                           vgdl_diagnostics *diagnostics) {
    *pool = vgdl_allocate(1, sizeof **pool);
    if (!*pool) {
        return vgdl_out_of_memory(diagnostics);
    }
    (*pool)->worker = options->worker;
    (*pool)->cluster = options->cluster;
    create_signals(*pool);
    vgdl_status status = start_workers(*pool, options, diagnostics);
    if (status != VGDL_OK) {
        vgdl_pool_close(*pool);
        *pool = NULL;
    }
    return status;
}

void vgdl_pool_close(vgdl_pool *pool) {
    if (!pool) {
        return;
    }
    for (int32_t thread = 0; pool->worker->finish && thread < pool->threads; thread++) {
        pool->worker->finish(pool->worker_states[thread]);
    }
    pthread_mutex_destroy(&pool->lock);
    pthread_cond_destroy(&pool->job_waits);
    pthread_cond_destroy(&pool->job_is_done);
    vgdl_free(pool->waiting.jobs);
    vgdl_free(pool->done.jobs);
    vgdl_free((void *)pool->worker_states);
    vgdl_buffer_clear(&pool->setup);
    vgdl_free(pool);
}

int32_t vgdl_pool_width(const vgdl_pool *pool) {
    return pool->threads + vgdl_cluster_followers(pool->cluster);
}

double vgdl_pool_remote_cpu_seconds(const vgdl_pool *pool) {
    return vgdl_cluster_cpu_seconds(pool->cluster);
}

/* ---- Working threads ---- */

static bool is_abandoned(void *pool) {
    return atomic_load_explicit(&((vgdl_pool *)pool)->abandoned, memory_order_relaxed);
}

/* Call it with the lock held, and a job waiting. */
static void do_one_job(vgdl_pool *pool, void *self, vgdl_stop stop) {
    vgdl_job job = pop(&pool->waiting);
    pthread_mutex_unlock(&pool->lock);
    vgdl_job_perform(&job, pool->worker, self, stop);
    pthread_mutex_lock(&pool->lock);
    push(&pool->done, job);
    pthread_cond_signal(&pool->job_is_done);
}

static void work(vgdl_pool *pool, void *self) {
    pthread_mutex_lock(&pool->lock);
    while (!pool->run_is_over) {
        if (pool->waiting.count > 0) {
            do_one_job(pool, self, (vgdl_stop){is_abandoned, pool});
        } else {
            pthread_cond_wait(&pool->job_waits, &pool->lock);
        }
    }
    pthread_mutex_unlock(&pool->lock);
}

/* ---- The coordinator ---- */

static void end_run(run *current, vgdl_status status) {
    if (current->status == VGDL_OK) {
        atomic_store(&current->pool->abandoned, true);
        vgdl_cluster_abandon(current->pool->cluster);
    }
    current->status = status;
}

static void poll_caller(run *current) {
    const vgdl_jobs *jobs = current->jobs;
    current->last_poll = vgdl_wall_seconds();
    if (current->status == VGDL_OK && jobs->carry_on && !jobs->carry_on(jobs->context)) {
        end_run(current, VGDL_INTERRUPTED);
    }
}

static void hand_out_jobs(run *current) {
    vgdl_pool *pool = current->pool;
    while (current->status == VGDL_OK && !current->starved &&
           (vgdl_cluster_has_idle(pool->cluster) || current->local < pool->waiting.capacity)) {
        vgdl_job job = {.index = current->next_index};
        current->starved = !current->jobs->next(current->jobs->context, job.index, &job.input);
        if (job.input.failed) {
            end_run(current, vgdl_out_of_memory(current->diagnostics));
        }
        if (current->starved || job.input.failed) {
            vgdl_job_clear(&job);
            return;
        }
        current->next_index++;
        if (vgdl_cluster_has_idle(pool->cluster)) {
            vgdl_cluster_send(pool->cluster, &job);
            vgdl_job_clear(&job);
            current->remote++;
        } else {
            pthread_mutex_lock(&pool->lock);
            push(&pool->waiting, job);
            pthread_cond_signal(&pool->job_waits);
            pthread_mutex_unlock(&pool->lock);
            current->local++;
        }
    }
}

static void pass_on(run *current, vgdl_job *job) {
    if (current->status == VGDL_OK || current->status == VGDL_INTERRUPTED) {
        vgdl_status status = job->status == VGDL_OK
                                 ? current->jobs->result(current->jobs->context, job->index,
                                                         job->output.data, job->output.length)
                                 : vgdl_job_report(job, current->diagnostics);
        if (status != VGDL_OK) {
            end_run(current, status);
        }
    }
    vgdl_job_clear(job);
    current->starved = false;
    current->last_result = vgdl_wall_seconds();
}

/* The stop of a job that the coordinator does itself. */
static bool coordinator_stop_wanted(void *context) {
    run *current = context;
    if (vgdl_wall_seconds() - current->last_poll >= poll_seconds) {
        poll_caller(current);
    }
    return current->status != VGDL_OK;
}

/* Not every system lets a wait follow the steady clock. If this one is set back, the wait still
 * ends with the next result. */
static struct timespec time_after(double seconds) {
    static const long second = 1000000000;

    struct timespec time;
    clock_gettime(CLOCK_REALTIME, &time);
    long nanoseconds = time.tv_nsec + (long)(seconds * (double)second);
    return (struct timespec){time.tv_sec + nanoseconds / second, nanoseconds % second};
}

/* Waits up to `timeout` seconds. `alone` means that there is no thread but this one. */
static void collect_local(run *current, double timeout, bool alone) {
    vgdl_pool *pool = current->pool;
    pthread_mutex_lock(&pool->lock);
    if (alone && pool->waiting.count > 0) {
        do_one_job(pool, pool->worker_states[0], (vgdl_stop){coordinator_stop_wanted, current});
    }
    if (pool->done.count == 0 && timeout > 0) {
        struct timespec until = time_after(timeout);
        pthread_cond_timedwait(&pool->job_is_done, &pool->lock, &until);
    }
    bool has_result = pool->done.count > 0;
    vgdl_job job = has_result ? pop(&pool->done) : (vgdl_job){0};
    pthread_mutex_unlock(&pool->lock);
    if (has_result) {
        current->local--;
        pass_on(current, &job);
    }
}

/* Gives how long the coordinator may sleep before it looks again. */
static double collect_remote(run *current) {
    vgdl_pool *pool = current->pool;
    vgdl_job job = {0};
    if (current->remote == 0) {
        return poll_seconds;
    }
    if (!vgdl_cluster_receive(pool->cluster, &job)) {
        return vgdl_cluster_pause(vgdl_wall_seconds() - current->last_result);
    }
    current->remote--;
    pass_on(current, &job);
    return 0;
}

static void coordinate(run *current, bool alone) {
    vgdl_pool *pool = current->pool;
    current->last_result = vgdl_wall_seconds();
    for (;;) {
        poll_caller(current);
        hand_out_jobs(current);
        if (current->local + current->remote == 0) {
            break;
        }
        collect_local(current, collect_remote(current), alone);
    }
    pthread_mutex_lock(&pool->lock);
    assert(pool->waiting.count == 0 && pool->done.count == 0);
    pool->run_is_over = true;
    pthread_cond_broadcast(&pool->job_waits);
    pthread_mutex_unlock(&pool->lock);
}

vgdl_status vgdl_pool_run(vgdl_pool *pool, const vgdl_jobs *jobs, vgdl_diagnostics *diagnostics) {
    run current = {.pool = pool, .jobs = jobs, .diagnostics = diagnostics};
    pool->run_is_over = false;
    atomic_store(&pool->abandoned, false);
    /* A lone worker needs no second thread, which OpenMP would leave spinning after each run. */
#pragma omp parallel num_threads(pool->threads + 1) if (vgdl_pool_width(pool) > 1)
    {
        int thread = omp_get_thread_num();
        if (thread == 0) {
            coordinate(&current, omp_get_num_threads() == 1);
        } else {
            work(pool, pool->worker_states[thread - 1]);
        }
    }
    return current.status;
}

vgdl_status vgdl_run_jobs(const vgdl_pool_options *options, const vgdl_jobs *jobs,
                          vgdl_diagnostics *diagnostics) {
    vgdl_pool *pool = NULL;
    vgdl_status status = vgdl_pool_open(options, &pool, diagnostics);
    status = status == VGDL_OK ? vgdl_pool_run(pool, jobs, diagnostics) : status;
    vgdl_pool_close(pool);
    return status;
}

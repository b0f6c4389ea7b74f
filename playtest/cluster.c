/* Jobs on MPI ranks. Rank 0 sends a follower a SETUP or a JOB, and gets one ANSWER for each. It may
 * send ABANDON meanwhile. An MPI failure, such as a lost rank, ends all ranks.
 *
 * Invariant, on rank 0: a follower is either on the idle stack with NO_JOB, or owes exactly one
 * ANSWER. So an answer needs no job number: its sender identifies the job. */
#include "playtest/cluster.h"

#include "support/memory.h"
#include "support/numbers.h"

#include <stdlib.h>

/* The rank that a launcher gave this process, as text; NULL if no launcher started it. */
static const char *launched_rank(void) {
    static const char *const variables[] = {"OMPI_COMM_WORLD_RANK", "PMIX_RANK", "PMI_RANK"};
    const char *rank = NULL;
    for (size_t i = 0; i < VGDL_COUNT_OF(variables) && !rank; i++) {
        rank = getenv(variables[i]);
    }
    return rank;
}

static int32_t number_in(const char *variable) {
    const char *text = getenv(variable);
    int64_t number = 0;
    return text && vgdl_parse_integer(text, &number) && number > 0 && number <= INT32_MAX
               ? (int32_t)number
               : 0;
}

int32_t vgdl_cluster_launched(int32_t *rank) {
    /* The innermost launcher first: mpirun may run inside a Slurm job. */
    static const char *const variables[][2] = {{"OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_RANK"},
                                               {"PMI_SIZE", "PMI_RANK"},
                                               {"SLURM_STEP_NUM_TASKS", "SLURM_PROCID"},
                                               {"SLURM_NTASKS", "SLURM_PROCID"}};
    for (size_t i = 0; i < VGDL_COUNT_OF(variables); i++) {
        if (number_in(variables[i][0]) > 0) {
            *rank = number_in(variables[i][1]);
            return number_in(variables[i][0]);
        }
    }
    *rank = 0;
    return 1;
}

bool vgdl_cluster_is_supported(void) {
#ifdef VGDL_HAVE_MPI
    return true;
#else
    return false;
#endif
}

#ifdef VGDL_HAVE_MPI

#include "support/clock.h"
#include "support/report.h"

#include <assert.h>
#include <limits.h>
#include <mpi.h>
#include <string.h>
#include <time.h>

typedef enum message_tag {
    TAG_SETUP,
    TAG_JOB,
    TAG_ANSWER,
    TAG_ABANDON,
    TAG_LEAVE
} message_tag;

/* Ends an answer, so that the output before it keeps its alignment. */
typedef struct answer_trailer {
    double cpu_seconds;
    int64_t status;
} answer_trailer;

enum {
    NO_JOB = -1
};

typedef struct assignment {
    int64_t index; /* or NO_JOB */
    double sent_at;
} assignment;

struct vgdl_cluster {
    int rank, size;
    assignment *jobs;   /* on rank 0: what each rank is doing */
    double cpu_seconds; /* of the jobs answered */
    int *idle;          /* a stack of ranks */
    int32_t idle_count;
};

static void *or_abort(void *memory) {
    if (!memory) {
        MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
        abort();
    }
    return memory;
}

vgdl_cluster *vgdl_cluster_join(void) {
    if (!launched_rank()) {
        return NULL;
    }
    int threading = 0;
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &threading);
    vgdl_cluster *cluster = or_abort(vgdl_allocate(1, sizeof *cluster));
    MPI_Comm_rank(MPI_COMM_WORLD, &cluster->rank);
    MPI_Comm_size(MPI_COMM_WORLD, &cluster->size);
    /* Only a rank that is alone starts threads, and this MPI cannot live beside them. */
    if (cluster->size == 1 && threading < MPI_THREAD_FUNNELED) {
        vgdl_cluster_leave(cluster);
        return NULL;
    }
    cluster->jobs = or_abort(vgdl_allocate((size_t)cluster->size, sizeof *cluster->jobs));
    cluster->idle = or_abort(vgdl_allocate((size_t)cluster->size, sizeof *cluster->idle));
    for (int rank = cluster->size - 1; rank > 0; rank--) {
        cluster->jobs[rank].index = NO_JOB;
        cluster->idle[cluster->idle_count++] = rank;
    }
    return cluster;
}

static void send_message(int rank, message_tag tag, const vgdl_buffer *bytes) {
    if (bytes && (bytes->failed || bytes->length > INT_MAX)) {
        or_abort(NULL);
    }
    MPI_Send(bytes ? bytes->data : NULL, bytes ? (int)bytes->length : 0, MPI_BYTE, rank, (int)tag,
             MPI_COMM_WORLD);
}

static bool has_message(int rank, MPI_Status *envelope) {
    int arrived = 0;
    MPI_Iprobe(rank, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, envelope);
    /* A probe that finds nothing is also what makes MPI take in new messages. */
    if (!arrived) {
        MPI_Iprobe(rank, MPI_ANY_TAG, MPI_COMM_WORLD, &arrived, envelope);
    }
    return arrived != 0;
}

static MPI_Status await_message(int rank) {
    MPI_Status envelope;
    for (double since = vgdl_wall_seconds(); !has_message(rank, &envelope);) {
        double pause = vgdl_cluster_pause(vgdl_wall_seconds() - since);
        nanosleep(&(struct timespec){.tv_nsec = (long)(pause * 1e9)}, NULL);
    }
    return envelope;
}

static void receive_message(const MPI_Status *envelope, vgdl_buffer *bytes) {
    int length = 0;
    MPI_Get_count(envelope, MPI_BYTE, &length);
    vgdl_buffer_clear(bytes);
    *bytes = (vgdl_buffer){.data = or_abort(vgdl_allocate((size_t)length + 1, 1)),
                           .length = (size_t)length,
                           .capacity = (size_t)length + 1};
    MPI_Recv(bytes->data, length, MPI_BYTE, envelope->MPI_SOURCE, envelope->MPI_TAG, MPI_COMM_WORLD,
             MPI_STATUS_IGNORE);
}

/* ---- Followers ---- */

typedef struct follower {
    const vgdl_worker *worker;
    vgdl_buffer setup;
    void *self;
    bool started;
    bool abandoned;
    double next_poll; /* wall time */
} follower;

/* During a job, rank 0 sends nothing but ABANDON. The serving loop receives it afterwards. */
static bool told_to_abandon(void *context) {
    follower *me = context;
    double now = vgdl_wall_seconds();
    if (!me->abandoned && now >= me->next_poll) {
        MPI_Status envelope;
        me->abandoned = has_message(0, &envelope);
        me->next_poll = now + 0.005; /* a probe costs too much to make at every step */
    }
    return me->abandoned;
}

static void finish_worker(follower *me) {
    if (me->started) {
        me->worker->finish(me->self);
    }
    me->started = false;
    vgdl_buffer_clear(&me->setup);
}

static void start_worker(follower *me, vgdl_job *job) {
    finish_worker(me);
    me->setup = job->input;
    job->input = (vgdl_buffer){0};
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status =
        me->worker->start(me->setup.data, me->setup.length, &me->self, &diagnostics);
    me->started = status == VGDL_OK;
    vgdl_job_conclude(job, status, &diagnostics);
}

void vgdl_cluster_serve(vgdl_cluster *cluster, const vgdl_worker *worker) {
    follower me = {.worker = worker};
    for (bool serving = vgdl_cluster_is_follower(cluster); serving;) {
        vgdl_job job = {0};
        MPI_Status envelope = await_message(0);
        receive_message(&envelope, &job.input);
        double cpu_before = vgdl_process_cpu_seconds();
        if (envelope.MPI_TAG == TAG_SETUP) {
            start_worker(&me, &job);
        } else if (envelope.MPI_TAG == TAG_JOB) {
            me.abandoned = false;
            vgdl_job_perform(&job, worker, me.self, (vgdl_stop){told_to_abandon, &me});
        }
        if (envelope.MPI_TAG == TAG_SETUP || envelope.MPI_TAG == TAG_JOB) {
            answer_trailer trailer = {vgdl_process_cpu_seconds() - cpu_before, job.status};
            vgdl_buffer_append(&job.output, &trailer, sizeof trailer);
            send_message(0, TAG_ANSWER, &job.output);
        }
        serving = envelope.MPI_TAG != TAG_LEAVE;
        vgdl_job_clear(&job);
    }
    finish_worker(&me);
}

bool vgdl_cluster_is_follower(const vgdl_cluster *cluster) {
    return cluster && cluster->rank > 0;
}

/* ---- Rank 0 ---- */

void vgdl_cluster_leave(vgdl_cluster *cluster) {
    if (!cluster) {
        return;
    }
    for (int rank = 1; cluster->rank == 0 && rank < cluster->size; rank++) {
        send_message(rank, TAG_LEAVE, NULL);
    }
    MPI_Finalize();
    vgdl_free(cluster->jobs);
    vgdl_free(cluster->idle);
    vgdl_free(cluster);
}

int32_t vgdl_cluster_followers(const vgdl_cluster *cluster) {
    return cluster ? cluster->size - 1 : 0;
}

/* Gives the CPU time that it took. */
static double receive_answer(const MPI_Status *envelope, vgdl_job *job) {
    answer_trailer trailer;
    receive_message(envelope, &job->output);
    job->output.length -= sizeof trailer;
    memcpy(&trailer, job->output.data + job->output.length, sizeof trailer);
    job->output.data[job->output.length] = '\0';
    job->status = (vgdl_status)trailer.status;
    return trailer.cpu_seconds;
}

vgdl_status vgdl_cluster_set_up(vgdl_cluster *cluster, const vgdl_buffer *setup,
                                vgdl_diagnostics *diagnostics) {
    int32_t followers = vgdl_cluster_followers(cluster);
    for (int rank = 1; rank <= followers; rank++) {
        send_message(rank, TAG_SETUP, setup);
    }
    vgdl_status status = VGDL_OK;
    for (int rank = 1; rank <= followers; rank++) {
        vgdl_job answer = {0};
        MPI_Status envelope = await_message(rank);
        receive_answer(&envelope, &answer);
        if (status == VGDL_OK && answer.status != VGDL_OK) {
            status = VGDL_FAIL(diagnostics, answer.status, NULL, "rank %d could not start: %s",
                               rank, answer.output.data);
        }
        vgdl_job_clear(&answer);
    }
    return status;
}

bool vgdl_cluster_has_idle(const vgdl_cluster *cluster) {
    return cluster && cluster->idle_count > 0;
}

void vgdl_cluster_send(vgdl_cluster *cluster, const vgdl_job *job) {
    assert(cluster->idle_count > 0);
    int rank = cluster->idle[--cluster->idle_count];
    assert(cluster->jobs[rank].index == NO_JOB);
    cluster->jobs[rank] = (assignment){job->index, vgdl_wall_seconds()};
    send_message(rank, TAG_JOB, &job->input);
}

bool vgdl_cluster_receive(vgdl_cluster *cluster, vgdl_job *job) {
    MPI_Status envelope;
    if (vgdl_cluster_followers(cluster) == 0 || !has_message(MPI_ANY_SOURCE, &envelope)) {
        return false;
    }
    cluster->cpu_seconds += receive_answer(&envelope, job);
    job->index = cluster->jobs[envelope.MPI_SOURCE].index;
    assert(job->index != NO_JOB);
    cluster->jobs[envelope.MPI_SOURCE].index = NO_JOB;
    cluster->idle[cluster->idle_count++] = envelope.MPI_SOURCE;
    return true;
}

double vgdl_cluster_cpu_seconds(const vgdl_cluster *cluster) {
    double seconds = cluster ? cluster->cpu_seconds : 0;
    double now = vgdl_wall_seconds();
    for (int rank = 1; rank <= vgdl_cluster_followers(cluster); rank++) {
        seconds += cluster->jobs[rank].index != NO_JOB ? now - cluster->jobs[rank].sent_at : 0;
    }
    return seconds;
}

void vgdl_cluster_abandon(vgdl_cluster *cluster) {
    for (int rank = 1; rank <= vgdl_cluster_followers(cluster); rank++) {
        if (cluster->jobs[rank].index != NO_JOB) {
            send_message(rank, TAG_ABANDON, NULL);
        }
    }
}

#else

#include <string.h>

/* Without MPI, rank 0 is a lone process. Any other rank is a follower with nothing to do, so that
 * it does not repeat the work and write over the results. */
struct vgdl_cluster {
    bool unused;
};

vgdl_cluster *vgdl_cluster_join(void) {
    const char *rank = launched_rank();
    return rank && strcmp(rank, "0") != 0 ? vgdl_allocate(1, sizeof(vgdl_cluster)) : NULL;
}

bool vgdl_cluster_is_follower(const vgdl_cluster *cluster) {
    return cluster != NULL;
}

void vgdl_cluster_leave(vgdl_cluster *cluster) {
    vgdl_free(cluster);
}

void vgdl_cluster_serve(vgdl_cluster *cluster, const vgdl_worker *worker) {
    (void)cluster, (void)worker;
}

int32_t vgdl_cluster_followers(const vgdl_cluster *cluster) {
    (void)cluster;
    return 0;
}

vgdl_status vgdl_cluster_set_up(vgdl_cluster *cluster, const vgdl_buffer *setup,
                                vgdl_diagnostics *diagnostics) {
    (void)cluster, (void)setup, (void)diagnostics;
    return VGDL_OK;
}

bool vgdl_cluster_has_idle(const vgdl_cluster *cluster) {
    (void)cluster;
    return false;
}

void vgdl_cluster_send(vgdl_cluster *cluster, const vgdl_job *job) {
    (void)cluster, (void)job;
}

double vgdl_cluster_cpu_seconds(const vgdl_cluster *cluster) {
    (void)cluster;
    return 0;
}

bool vgdl_cluster_receive(vgdl_cluster *cluster, vgdl_job *job) {
    (void)cluster, (void)job;
    return false;
}

void vgdl_cluster_abandon(vgdl_cluster *cluster) {
    (void)cluster;
}

#endif

/* One invocation of a run, as the coordinator sees it.
 *
 * What makes a resumed run equal to an unbroken one: a checkpoint is taken only between batches,
 * and every result after it is in the journal. A later invocation loads the checkpoint, lets the
 * method propose the same batches again, and takes from the journal whatever results it has. */
#ifndef VGDL_GENERATORS_RUN_RUN_H
#define VGDL_GENERATORS_RUN_RUN_H

#include "generators/run/folder.h"
#include "generators/run/tables.h"
#include "generators/run/trimming.h"
#include "playtest/pool.h"

/* Each is 0 for none. */
typedef struct vgdl_run_limits {
    double seconds, cpu_seconds;
    int64_t evaluations;
    double
        stall_seconds; /* the minimum time without any result after which a playtest is abandoned */
} vgdl_run_limits;

typedef struct vgdl_run {
    const vgdl_generate_request *request;
    vgdl_level_controls controls;
    vgdl_generation *generation;
    vgdl_diagnostics *diagnostics;
    vgdl_method_instance instance;
    vgdl_run_results results;
    vgdl_trimmer trimmer;
    vgdl_run_limits limits;
    vgdl_pool *pool;
    vgdl_run_store *store;   /* NULL without a folder, */
    vgdl_run_tables *tables; /* as is this */
    vgdl_run_folder folder;

    double wall_origin, cpu_origin; /* what the clocks would have read when the whole run began */
    double seconds, cpu_seconds;    /* at the last look */
    double invocation_began;        /* this and the times below are on the scale of `seconds` */
    double next_commit, next_checkpoint, next_choice, next_files;
    uint64_t on_disk[VGDL_MAX_GENERATED]; /* a hash of the level in each rank's files */
    uint64_t announced;                   /* and of the choice that the caller last saw */
    int64_t levels_written;
    double writing_seconds, writing_cpu_seconds; /* that those took */
    bool interrupted;
    bool catching_up;    /* with the journal */
    bool upgraded;       /* the checkpoint and the journal were an older version's, */
    int64_t upgraded_at; /* and the generation's levels are, while this many are received */
} vgdl_run;

/* ---- search.c ---- */

/* Runs batches until a limit is reached, the method ends or the caller interrupts. */
vgdl_status vgdl_run_search(vgdl_run *run);

/* ---- upgrade.c ---- */

/* After the results of an older checkpoint were read: brings them up to the last commit, and hands
 * the run's levels to the method. */
vgdl_status vgdl_run_upgrade(vgdl_run *run);

/* ---- periodic.c ---- */

/* Reads the clocks, asks the caller's stop, and says whether the search may go on. */
bool vgdl_run_has_budget(vgdl_run *run);

/* How much of the budget is gone, as a method is told. */
double vgdl_run_spent(const vgdl_run *run);

/* Loads the checkpoint and the time spent, if there are any. */
vgdl_status vgdl_run_restore(vgdl_run *run);

/* Between batches only. Does nothing unless one is due. */
vgdl_status vgdl_run_checkpoint(vgdl_run *run);

/* Does whatever is due: choosing levels, committing, writing files, telling the caller. */
vgdl_status vgdl_run_periodic_tasks(vgdl_run *run);

/* Records "running", "finished" or "interrupted", for the next commit. */
vgdl_status vgdl_run_set_state(vgdl_run *run, const char *state);

/* vgdl_run_periodic_tasks for the last time. After a `failure` it only fills in the generation. */
vgdl_status vgdl_run_conclude(vgdl_run *run, vgdl_status failure);

#endif

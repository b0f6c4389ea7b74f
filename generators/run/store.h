/* FOLDER/run.db: what a long run needs in order to go on after a crash. Only one process at a time
 * can have it open for writing. Changes become durable together, at each vgdl_run_store_commit.
 *
 *     vgdl_run_store_open(folder, "tiles train", resume, &store, diagnostics);
 *     for each setting:
 *         vgdl_run_store_settle(store, "seed", seed_if_given, chosen_seed, &seed, diagnostics);
 *     vgdl_run_store_load(store, &state, &spent, diagnostics);     empty for a fresh start
 *     every few seconds:
 *         vgdl_run_store_save(store, &state, diagnostics);
 *         vgdl_run_store_commit(store, &spent, diagnostics);
 *     vgdl_run_store_close(store);
 *
 * docs/long-runs.md describes the tables. */
#ifndef VGDL_GENERATORS_RUN_STORE_H
#define VGDL_GENERATORS_RUN_STORE_H

#include "support/buffer.h"

#include <vgdl/diagnostics.h>

typedef struct vgdl_run_store vgdl_run_store;

/* Totals over every invocation of a run. */
typedef struct vgdl_spent {
    double seconds, cpu_seconds;
    int64_t evaluations;
} vgdl_spent;

/* Makes the folder if need be. Refuses, changing nothing: a folder that holds a run (unless
 * `resume`), a run of another `kind`, one in use, and a damaged or newer database. With `resume`
 * and no run there, it starts one. */
vgdl_status vgdl_run_store_open(const char *folder, const char *kind, bool resume,
                                vgdl_run_store **store, vgdl_diagnostics *diagnostics);

/* Drops what was not committed. Accepts NULL. */
void vgdl_run_store_close(vgdl_run_store *store);

/* Whether the folder held a run when it was opened. */
bool vgdl_run_store_resumed(const vgdl_run_store *store);

/* A setting that decides the result. A new run records `given`, or `otherwise` if that is NULL. A
 * resumed run keeps what it recorded, and fails if `given` is something else. Unless `value` is
 * NULL, it receives the setting in force, good until the store is closed. */
vgdl_status vgdl_run_store_settle(vgdl_run_store *store, const char *name, const char *given,
                                  const char *otherwise, const char **value,
                                  vgdl_diagnostics *diagnostics);

/* The same for a setting that a later invocation may change, such as a budget. */
vgdl_status vgdl_run_store_adjust(vgdl_run_store *store, const char *name, const char *given,
                                  const char *otherwise, const char **value,
                                  vgdl_diagnostics *diagnostics);

/* Before settling a setting that may hold the path of a plug-in: takes `given` (or NULL) in place
 * of what was recorded, if the two differ only in folders. */
vgdl_status vgdl_run_store_relocate(vgdl_run_store *store, const char *name, const char *given,
                                    vgdl_diagnostics *diagnostics);

/* The last state saved (checked against its hash) into `state`, which starts as {0}, and the
 * totals of the last commit. */
vgdl_status vgdl_run_store_load(vgdl_run_store *store, vgdl_buffer *state, vgdl_spent *spent,
                                vgdl_diagnostics *diagnostics);

/* Replaces the state; generators/bytes.h helps to write one. */
vgdl_status vgdl_run_store_save(vgdl_run_store *store, const vgdl_buffer *state,
                                vgdl_diagnostics *diagnostics);

vgdl_status vgdl_run_store_commit(vgdl_run_store *store, const vgdl_spent *spent,
                                  vgdl_diagnostics *diagnostics);

#endif

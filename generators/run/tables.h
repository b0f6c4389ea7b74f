/* The tables that `generate` adds to run.db. Each function does nothing for NULL `tables`, which is
 * a run without a folder. Failures surface at the store's next commit. */
#ifndef VGDL_GENERATORS_RUN_TABLES_H
#define VGDL_GENERATORS_RUN_TABLES_H

#include "generators/run/results.h"

typedef struct vgdl_run_tables vgdl_run_tables;

vgdl_status vgdl_tables_open(vgdl_run_store *store, int64_t max_bytes, vgdl_run_tables **tables,
                             vgdl_diagnostics *diagnostics);
void vgdl_tables_close(vgdl_run_tables *tables);

/* ---- The journal: results newer than the checkpoint, so that a resumed run need not play them */

typedef struct vgdl_journal_entry {
    int64_t job_hash; /* of the candidate as proposed */
    double spent;     /* what the method was told when it proposed the batch */
    double seconds;   /* when the result came */
} vgdl_journal_entry;

void vgdl_journal_add(vgdl_run_tables *tables, int64_t number, const vgdl_journal_entry *entry,
                      const void *result, size_t length);

/* Whether any entry is from `first` on; if so, gives the `spent` of the earliest. */
bool vgdl_journal_reaches(vgdl_run_tables *tables, int64_t first, double *spent);

/* If there is an entry for this number and `job_hash`, fills in the rest and appends the result. */
bool vgdl_journal_find(vgdl_run_tables *tables, int64_t number, vgdl_journal_entry *entry,
                       vgdl_buffer *result);
void vgdl_journal_empty(vgdl_run_tables *tables);

/* ---- The tables for people ---- */

/* Once the database is nearly full it takes only shortlisted levels and a sample of the others. */
void vgdl_tables_add_level(vgdl_run_tables *tables, const vgdl_candidate *candidate, double fitness,
                           double seconds, bool shortlisted);

void vgdl_tables_set_best(vgdl_run_tables *tables, const vgdl_generation *generation);

/* Whether these rows are a level of the run; and whether they are among its best with a replay
 * other than this text. */
bool vgdl_tables_has_level(vgdl_run_tables *tables, const char *rows);
bool vgdl_tables_has_other_replay(vgdl_run_tables *tables, const char *rows, const char *replay);

/* Before each commit. */
void vgdl_tables_set_totals(vgdl_run_tables *tables, const vgdl_run_results *results,
                            const vgdl_generation *generation, bool final);

#endif

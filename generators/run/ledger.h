/* The tables that `generate` adds to run.db. Each function does nothing for a NULL ledger, which is
 * a run without a folder. Failures surface at the store's next commit. */
#ifndef VGDL_GENERATORS_RUN_LEDGER_H
#define VGDL_GENERATORS_RUN_LEDGER_H

#include "generators/run/findings.h"

typedef struct vgdl_ledger vgdl_ledger;

vgdl_status vgdl_ledger_open(vgdl_run_store *store, int64_t max_bytes, vgdl_ledger **ledger,
                             vgdl_diagnostics *diagnostics);
void vgdl_ledger_close(vgdl_ledger *ledger);

/* ---- The journal: results newer than the checkpoint, so that a resumed run need not play them */

typedef struct vgdl_journal_entry {
    int64_t job_hash; /* of the trial as proposed */
    double spent;     /* what the method was told when it proposed the batch */
    double seconds;   /* when the result came */
} vgdl_journal_entry;

void vgdl_journal_add(vgdl_ledger *ledger, int64_t number, const vgdl_journal_entry *entry,
                      const void *result, size_t length);

/* Whether any entry is from `first` on; if so, gives the `spent` of the earliest. */
bool vgdl_journal_reaches(vgdl_ledger *ledger, int64_t first, double *spent);

/* If there is an entry for this number and `job_hash`, fills in the rest and appends the result. */
bool vgdl_journal_find(vgdl_ledger *ledger, int64_t number, vgdl_journal_entry *entry,
                       vgdl_buffer *result);
void vgdl_journal_empty(vgdl_ledger *ledger);

/* ---- The tables for people ---- */

/* Once the database is nearly full it takes only notable levels and a sample of the others. */
void vgdl_ledger_add_level(vgdl_ledger *ledger, const vgdl_trial *trial, double fitness,
                           double seconds, bool notable);

void vgdl_ledger_set_best(vgdl_ledger *ledger, const vgdl_generation *generation);

/* Before each commit. */
void vgdl_ledger_set_totals(vgdl_ledger *ledger, const vgdl_findings *findings,
                            const vgdl_generation *generation, bool final);

#endif

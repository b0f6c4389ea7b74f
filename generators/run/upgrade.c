/* Going on with a run whose checkpoint an older version of its method wrote.
 *
 * The totals and the shortlist are the driver's own, and stand. The method's state is not read: it
 * adopts the levels of the `best` table instead. The old checkpoint and journal are replaced
 * together, before the first new batch, so a kill at any moment leaves one version or the other. */
#include "generators/run/database.h"
#include "generators/run/run.h"
#include "support/memory.h"
#include "support/report.h"

#include <vgdl/runs.h>

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

/* Counts the results that were received after the checkpoint, and gives the number after theirs. */
static int64_t count_journal(vgdl_run *run, int64_t evaluations) {
    vgdl_database *database = vgdl_run_store_database(run->store);
    vgdl_run_results *results = &run->results;
    int64_t next = results->stats.received;
    sqlite3_stmt *query = vgdl_database_prepare(
        database, "SELECT number, seconds, result, result_hash FROM journal ORDER BY number");
    while (results->stats.received < evaluations && vgdl_database_step(database, query)) {
        const void *result = sqlite3_column_blob(query, 2);
        const size_t length = (size_t)sqlite3_column_bytes(query, 2);
        next = sqlite3_column_int64(query, 0) + 1;
        if (vgdl_database_hash(result, length) != sqlite3_column_int64(query, 3)) {
            continue;
        }
        vgdl_bytes bytes = vgdl_bytes_reader(result, length);
        vgdl_candidate candidate = {0};
        vgdl_bytes_bool(&bytes, &(bool){true});
        vgdl_bytes_candidate(&bytes, &candidate);
        if (!vgdl_bytes_complete(&bytes) ||
            vgdl_results_add(results, &run->instance.problem, &candidate,
                             sqlite3_column_double(query, 1), &(bool){false}) != VGDL_OK) {
            vgdl_database_note(database, SQLITE_NOMEM);
        }
        vgdl_candidate_clear(&candidate);
    }
    sqlite3_finalize(query);
    return next > evaluations ? next : evaluations;
}

static vgdl_status copy_levels(vgdl_generation *generation, const vgdl_saved_run *saved) {
    generation->levels = vgdl_allocate((size_t)generation->wanted, sizeof *generation->levels);
    vgdl_status status = generation->levels ? VGDL_OK : VGDL_ERROR_MEMORY;
    for (int32_t rank = 0;
         status == VGDL_OK && rank < generation->wanted && vgdl_saved_run_level_at(saved, rank);
         rank++) {
        const vgdl_generated_level *level = vgdl_saved_run_level_at(saved, rank);
        vgdl_generated_level *copy = &generation->levels[generation->level_count++];
        *copy = *level;
        copy->grid = (vgdl_grid){0};
        copy->reasons = vgdl_copy_text(level->reasons);
        status = copy->reasons ? vgdl_grid_clone(&copy->grid, &level->grid) : VGDL_ERROR_MEMORY;
    }
    return status;
}

/* Raises `next` above their numbers. */
static vgdl_status adopt_levels(vgdl_run *run, const vgdl_saved_run *saved, int64_t *next) {
    const vgdl_method_instance *instance = &run->instance;
    vgdl_run_results *results = &run->results;
    const bool by_merit = vgdl_ranks_by_merit(&instance->problem);
    /* Merits of two versions cannot be compared; fitnesses can. */
    while (by_merit && results->listed > 0) {
        vgdl_candidate_clear(&results->shortlist[--results->listed]);
    }
    vgdl_status status = copy_levels(run->generation, saved);
    for (int32_t rank = 0; status == VGDL_OK && rank < run->generation->level_count; rank++) {
        const vgdl_generated_level *level = &run->generation->levels[rank];
        const vgdl_candidate candidate = {.number = level->number,
                                          .grid = level->grid,
                                          .evaluation = level->evaluation,
                                          .replay = level->replay,
                                          .merit = level->merit,
                                          .verdict = "won"};
        *next = level->number < *next ? *next : level->number + 1;
        status = instance->method->adopt(instance->self, &candidate, level->reasons);
        /* A win whose playtest was cut short is on no shortlist. */
        if (status == VGDL_OK && !by_merit && results->listed == 0) {
            status = vgdl_candidate_copy(&results->shortlist[results->listed++], &candidate);
        }
    }
    return status == VGDL_OK ? VGDL_OK : vgdl_out_of_memory(run->diagnostics);
}

/* A finished run has a sliver of its time left, which it kept back for writing its levels. */
static bool is_spent(const vgdl_run *run, const vgdl_saved_run *saved) {
    static const vgdl_config_key limits[] = {VGDL_CONFIG_LIMIT_MILLISECONDS,
                                             VGDL_CONFIG_LIMIT_CPU_MILLISECONDS,
                                             VGDL_CONFIG_LIMIT_EVALUATIONS};
    bool spent = vgdl_saved_run_summary(saved)->state == VGDL_RUN_FINISHED;
    for (size_t i = 0; i < VGDL_COUNT_OF(limits); i++) {
        const char *before = NULL;
        vgdl_saved_run_setting_at(saved, (int32_t)limits[i], &before);
        spent &= strcmp(before, run->instance.config.texts[limits[i]]) == 0;
    }
    return spent;
}

vgdl_status vgdl_run_upgrade(vgdl_run *run) {
    /* A connection of its own sees the last commit, without this invocation's settings. */
    vgdl_saved_run *saved = NULL;
    vgdl_status status = vgdl_saved_runs_load(&run->request->folder, 1, &saved, run->diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    /* Results may have ended out of turn, and no number may be used twice. */
    int64_t next = count_journal(run, vgdl_saved_run_summary(saved)->evaluations);
    status = adopt_levels(run, saved, &next);
    run->results.stats.received = run->upgraded_at = next;
    if (is_spent(run, saved)) {
        run->limits.evaluations = next;
    }
    vgdl_saved_run_free(saved);

    char number[24];
    snprintf(number, sizeof number, "%" PRId64, next);
    return status == VGDL_OK ? vgdl_run_store_adjust(run->store, VGDL_SETTING_UPGRADED_AT, number,
                                                     NULL, NULL, run->diagnostics)
                             : status;
}

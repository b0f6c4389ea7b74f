#include "generators/run/tables.h"

#include "generators/run/database.h"
#include "support/memory.h"
#include "support/report.h"

#include <math.h>
#include <sys/resource.h>

enum {
    LEVEL_COLUMNS = 14 /* before the factors */
};

struct vgdl_run_tables {
    vgdl_database *database;
    sqlite3_stmt *add_entry, *find_entry, *add_level;
    int64_t max_bytes;
    int64_t stride;      /* one level in this many is stored; 0 once the database is full */
    double next_history; /* when the next row is due */
};

static void create_tables(vgdl_database *database) {
    vgdl_buffer sql = {0};
    vgdl_buffer_text(
        &sql,
        "CREATE TABLE journal (number INTEGER PRIMARY KEY, job_hash INTEGER, spent REAL,"
        "  seconds REAL, result BLOB, result_hash INTEGER);"
        "CREATE TABLE best (rank INTEGER PRIMARY KEY, number INTEGER, fitness REAL, level TEXT,"
        "  replay TEXT, reasons TEXT);"
        "CREATE TABLE verdicts (verdict TEXT PRIMARY KEY, levels INTEGER);"
        "CREATE TABLE scale (factor TEXT PRIMARY KEY, low REAL, high REAL);"
        "CREATE TABLE history (seconds REAL, cpu_seconds REAL, evaluations INTEGER,"
        "  winnable INTEGER, plays INTEGER, steps INTEGER, best_number INTEGER, best_fitness REAL,"
        "  database_bytes INTEGER, peak_memory_bytes INTEGER);"
        "CREATE TABLE levels (number INTEGER PRIMARY KEY, seconds REAL, weight INTEGER,"
        "  width INTEGER, height INTEGER, level TEXT, playable INTEGER, winnable INTEGER,"
        "  verdict TEXT, fitness REAL, merit REAL, plays INTEGER, strong_plays INTEGER,"
        "  steps INTEGER");
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; factor++) {
        vgdl_buffer_format(&sql, ", \"%s\" REAL", vgdl_factor_name((vgdl_factor)factor));
    }
    vgdl_buffer_text(&sql, ")");
    vgdl_database_note(database, sql.failed ? SQLITE_NOMEM : SQLITE_OK);
    vgdl_database_execute(database, sql.data);
    vgdl_buffer_clear(&sql);
}

static sqlite3_stmt *prepare_level_insert(vgdl_database *database, const char *verb) {
    vgdl_buffer sql = {0};
    vgdl_buffer_format(&sql, "%s INTO levels VALUES (?", verb);
    for (int32_t i = 1; i < LEVEL_COLUMNS + VGDL_FACTOR_COUNT; i++) {
        vgdl_buffer_text(&sql, ", ?");
    }
    vgdl_buffer_text(&sql, ")");
    return vgdl_database_prepare_buffer(database, &sql);
}

static int64_t used_bytes(vgdl_database *database) {
    int64_t pages = vgdl_database_number(database, "PRAGMA page_count") -
                    vgdl_database_number(database, "PRAGMA freelist_count");
    return pages * vgdl_database_number(database, "PRAGMA page_size");
}

/* Every level is stored until three quarters of the room are gone. From then on, each halving of
 * what is left quarters the share that is stored, so the room lasts and nothing is ever deleted. */
static int64_t sampling_stride(int64_t used, int64_t max) {
    if (used >= max) {
        return 0;
    }
    double squeeze = (double)max / 4 / (double)(max - used);
    return squeeze <= 1 ? 1 : (int64_t)fmin(ceil(squeeze * squeeze), 1e15);
}

vgdl_status vgdl_tables_open(vgdl_run_store *store, int64_t max_bytes, vgdl_run_tables **tables,
                             vgdl_diagnostics *diagnostics) {
    vgdl_database *database = vgdl_run_store_database(store);
    *tables = vgdl_allocate(1, sizeof **tables);
    if (!*tables) {
        return vgdl_out_of_memory(diagnostics);
    }
    if (!vgdl_run_store_resumed(store)) {
        create_tables(database);
    }
    **tables = (vgdl_run_tables){
        .database = database,
        .add_entry = vgdl_database_prepare(database, "REPLACE INTO journal VALUES (?,?,?,?,?,?)"),
        .find_entry = vgdl_database_prepare(database, "SELECT seconds, result, result_hash FROM "
                                                      "journal WHERE number = ? AND job_hash = ?"),
        .add_level = prepare_level_insert(database, "REPLACE"),
        .max_bytes = max_bytes,
        .stride = sampling_stride(used_bytes(database), max_bytes)};
    return vgdl_database_status(database, diagnostics);
}

void vgdl_tables_close(vgdl_run_tables *tables) {
    if (tables) {
        sqlite3_finalize(tables->add_entry);
        sqlite3_finalize(tables->find_entry);
        sqlite3_finalize(tables->add_level);
        vgdl_free(tables);
    }
}

/* ---- The journal ---- */

void vgdl_journal_add(vgdl_run_tables *tables, int64_t number, const vgdl_journal_entry *entry,
                      const void *result, size_t length) {
    if (!tables) {
        return;
    }
    sqlite3_stmt *insert = tables->add_entry;
    sqlite3_bind_int64(insert, 1, number);
    sqlite3_bind_int64(insert, 2, entry->job_hash);
    sqlite3_bind_double(insert, 3, entry->spent);
    sqlite3_bind_double(insert, 4, entry->seconds);
    sqlite3_bind_blob64(insert, 5, result, length, SQLITE_STATIC);
    sqlite3_bind_int64(insert, 6, vgdl_database_hash(result, length));
    vgdl_database_run(tables->database, insert);
}

bool vgdl_journal_reaches(vgdl_run_tables *tables, int64_t first, double *spent) {
    if (!tables) {
        return false;
    }
    sqlite3_stmt *query = vgdl_database_prepare(
        tables->database, "SELECT spent FROM journal WHERE number >= ? ORDER BY number LIMIT 1");
    sqlite3_bind_int64(query, 1, first);
    bool found = vgdl_database_step(tables->database, query);
    if (found) {
        *spent = sqlite3_column_double(query, 0);
    }
    sqlite3_finalize(query);
    return found;
}

/* A damaged entry counts as none, so its level is simply played again. */
bool vgdl_journal_find(vgdl_run_tables *tables, int64_t number, vgdl_journal_entry *entry,
                       vgdl_buffer *result) {
    if (!tables) {
        return false;
    }
    sqlite3_stmt *query = tables->find_entry;
    sqlite3_bind_int64(query, 1, number);
    sqlite3_bind_int64(query, 2, entry->job_hash);
    bool found = vgdl_database_step(tables->database, query);
    if (found) {
        const void *bytes = sqlite3_column_blob(query, 1);
        size_t length = (size_t)sqlite3_column_bytes(query, 1);
        found = bytes && vgdl_database_hash(bytes, length) == sqlite3_column_int64(query, 2);
        if (found) {
            entry->seconds = sqlite3_column_double(query, 0);
            vgdl_buffer_append(result, bytes, length);
        }
    }
    sqlite3_reset(query);
    return found;
}

void vgdl_journal_empty(vgdl_run_tables *tables) {
    if (tables) {
        vgdl_database_execute(tables->database, "DELETE FROM journal");
    }
}

/* ---- Levels ---- */

/* Takes over a new string, for which NULL means a lack of memory. */
static void bind_new_text(vgdl_database *database, sqlite3_stmt *statement, int place, char *text) {
    vgdl_database_note(database, text ? SQLITE_OK : SQLITE_NOMEM);
    sqlite3_bind_text(statement, place, text, -1, vgdl_free);
}

static void insert_level(vgdl_database *database, sqlite3_stmt *insert,
                         const vgdl_candidate *candidate, double fitness, double seconds,
                         int64_t weight) {
    const vgdl_evaluation *evaluation = &candidate->evaluation;
    sqlite3_bind_int64(insert, 1, candidate->number);
    sqlite3_bind_double(insert, 2, seconds);
    sqlite3_bind_int64(insert, 3, weight);
    sqlite3_bind_int(insert, 4, candidate->grid.width);
    sqlite3_bind_int(insert, 5, candidate->grid.height);
    if (candidate->grid.cells) {
        bind_new_text(database, insert, 6, vgdl_grid_text(&candidate->grid));
    }
    sqlite3_bind_int(insert, 7, evaluation->playable);
    sqlite3_bind_int(insert, 8, evaluation->winnable);
    sqlite3_bind_text(insert, 9, candidate->verdict, -1, SQLITE_STATIC);
    sqlite3_bind_double(insert, 10, fitness);
    sqlite3_bind_double(insert, 11, candidate->merit);
    sqlite3_bind_int(insert, 12, evaluation->plays);
    sqlite3_bind_int(insert, 13, evaluation->strong_plays);
    sqlite3_bind_int64(insert, 14, evaluation->steps);
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; factor++) {
        if (vgdl_has_factor(evaluation, (vgdl_factor)factor)) {
            sqlite3_bind_double(insert, LEVEL_COLUMNS + 1 + factor, evaluation->factors[factor]);
        }
    }
    vgdl_database_run(database, insert);
}

void vgdl_tables_add_level(vgdl_run_tables *tables, const vgdl_candidate *candidate, double fitness,
                           double seconds, bool shortlisted) {
    if (!tables || tables->stride == 0) {
        return;
    }
    if (shortlisted || vgdl_mix((uint64_t)candidate->number) % (uint64_t)tables->stride == 0) {
        insert_level(tables->database, tables->add_level, candidate, fitness, seconds,
                     shortlisted ? 1 : tables->stride);
    }
}

void vgdl_tables_set_best(vgdl_run_tables *tables, const vgdl_generation *generation) {
    if (!tables) {
        return;
    }
    vgdl_database *database = tables->database;
    vgdl_database_execute(database, "DELETE FROM best");
    sqlite3_stmt *insert = vgdl_database_prepare(database, "INSERT INTO best VALUES (?,?,?,?,?,?)");
    sqlite3_stmt *complete = prepare_level_insert(database, "INSERT OR IGNORE");
    for (int32_t rank = 0; rank < generation->level_count; rank++) {
        const vgdl_generated_level *level = &generation->levels[rank];
        sqlite3_bind_int(insert, 1, rank);
        sqlite3_bind_int64(insert, 2, level->number);
        sqlite3_bind_double(insert, 3, level->fitness);
        bind_new_text(database, insert, 4, vgdl_grid_text(&level->grid));
        bind_new_text(database, insert, 5, vgdl_replay_text(&level->replay));
        sqlite3_bind_text(insert, 6, level->reasons, -1, SQLITE_STATIC);
        vgdl_database_run(database, insert);

        /* The sampling may have passed over it. */
        vgdl_candidate row = {.number = level->number,
                              .grid = level->grid,
                              .evaluation = level->evaluation,
                              .merit = level->merit,
                              .verdict = "won"};
        insert_level(database, complete, &row, level->fitness, generation->progress.seconds, 0);
    }
    sqlite3_finalize(complete);
    sqlite3_finalize(insert);
}

static bool has_row(vgdl_run_tables *tables, const char *sql, const char *first,
                    const char *second) {
    sqlite3_stmt *query = vgdl_database_prepare(tables->database, sql);
    sqlite3_bind_text(query, 1, first, -1, SQLITE_STATIC);
    if (second) {
        sqlite3_bind_text(query, 2, second, -1, SQLITE_STATIC);
    }
    bool found = vgdl_database_step(tables->database, query);
    sqlite3_finalize(query);
    return found;
}

bool vgdl_tables_has_level(vgdl_run_tables *tables, const char *rows) {
    return has_row(tables, "SELECT 1 FROM best WHERE level = ?", rows, NULL) ||
           has_row(tables, "SELECT 1 FROM levels WHERE level = ?", rows, NULL);
}

bool vgdl_tables_has_other_replay(vgdl_run_tables *tables, const char *rows, const char *replay) {
    return has_row(tables, "SELECT 1 FROM best WHERE level = ? AND replay <> ?", rows, replay);
}

/* ---- Totals ---- */

static void set_verdicts(vgdl_database *database, const vgdl_run_results *results) {
    vgdl_database_execute(database, "DELETE FROM verdicts");
    sqlite3_stmt *insert = vgdl_database_prepare(database, "INSERT INTO verdicts VALUES (?, ?)");
    for (int32_t i = 0; i < results->verdict_count; i++) {
        sqlite3_bind_text(insert, 1, results->verdicts[i].verdict, -1, SQLITE_STATIC);
        sqlite3_bind_int64(insert, 2, results->verdicts[i].count);
        vgdl_database_run(database, insert);
    }
    sqlite3_finalize(insert);
}

static void set_scale(vgdl_database *database, const vgdl_scale *scale) {
    sqlite3_stmt *insert = vgdl_database_prepare(database, "REPLACE INTO scale VALUES (?, ?, ?)");
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; factor++) {
        if ((scale->seen >> factor) & 1U) {
            sqlite3_bind_text(insert, 1, vgdl_factor_name((vgdl_factor)factor), -1, SQLITE_STATIC);
            sqlite3_bind_double(insert, 2, scale->low[factor]);
            sqlite3_bind_double(insert, 3, scale->high[factor]);
            vgdl_database_run(database, insert);
        }
    }
    sqlite3_finalize(insert);
}

static int64_t peak_memory_bytes(void) {
    struct rusage usage;
    return getrusage(RUSAGE_SELF, &usage) == 0 ? (int64_t)usage.ru_maxrss * 1024 : 0;
}

static void add_history(vgdl_database *database, const vgdl_generation *generation, int64_t bytes) {
    const vgdl_generation_progress *progress = &generation->progress;
    sqlite3_stmt *insert =
        vgdl_database_prepare(database, "INSERT INTO history VALUES (?,?,?,?,?,?,?,?,?,?)");
    sqlite3_bind_double(insert, 1, progress->seconds);
    sqlite3_bind_double(insert, 2, progress->cpu_seconds);
    sqlite3_bind_int64(insert, 3, progress->evaluations);
    sqlite3_bind_int64(insert, 4, progress->winnable);
    sqlite3_bind_int64(insert, 5, progress->plays);
    sqlite3_bind_int64(insert, 6, progress->steps);
    if (generation->level_count > 0) {
        sqlite3_bind_int64(insert, 7, generation->levels[0].number);
        sqlite3_bind_double(insert, 8, generation->levels[0].fitness);
    }
    sqlite3_bind_int64(insert, 9, bytes);
    sqlite3_bind_int64(insert, 10, peak_memory_bytes());
    vgdl_database_run(database, insert);
    sqlite3_finalize(insert);
}

void vgdl_tables_set_totals(vgdl_run_tables *tables, const vgdl_run_results *results,
                            const vgdl_generation *generation, bool final) {
    if (!tables) {
        return;
    }
    set_verdicts(tables->database, results);
    set_scale(tables->database, &results->stats.scale);
    int64_t bytes = used_bytes(tables->database);
    tables->stride = sampling_stride(bytes, tables->max_bytes);

    /* Rows come more rarely as a run gets long, so that a month adds little to five hours. */
    if (final || generation->progress.seconds >= tables->next_history) {
        add_history(tables->database, generation, bytes);
        tables->next_history = generation->progress.seconds * 1.005;
    }
}

/* SQLite with sticky errors: after the first failure every call does nothing, so a sequence of
 * statements is checked once, with vgdl_database_status. */
#ifndef VGDL_GENERATORS_RUN_DATABASE_H
#define VGDL_GENERATORS_RUN_DATABASE_H

#include "generators/run/store.h"

#include <sqlite3.h>

enum {
    VGDL_DATABASE_VERSION = 1,
    VGDL_DATABASE_MARK = 0x5647444C /* "VGDL", as SQLite's application_id */
};

/* Starts as {0}. */
typedef struct vgdl_database {
    sqlite3 *handle;
    char *path;
    int error;        /* the first SQLite code other than success */
    int system_error; /* errno at that moment */
} vgdl_database;

/* Opens FOLDER/run.db, changing nothing, and refuses any that is not ours or is newer. `blank` says
 * that it has no tables yet. Close it whatever the result. */
vgdl_status vgdl_database_open(vgdl_database *database, const char *folder, bool for_writing,
                               bool *blank, vgdl_diagnostics *diagnostics);
void vgdl_database_close(vgdl_database *database);

/* Takes note of what an SQLite call gave back. True if nothing has failed. */
bool vgdl_database_note(vgdl_database *database, int code);

/* VGDL_OK, or the first failure, explained in terms of what the user can do. */
vgdl_status vgdl_database_status(const vgdl_database *database, vgdl_diagnostics *diagnostics);

void vgdl_database_execute(vgdl_database *database, const char *sql);

/* NULL after a failure; SQLite's bind, reset and finalize functions accept that. */
sqlite3_stmt *vgdl_database_prepare(vgdl_database *database, const char *sql);

/* The same for text that was built up. Clears it. */
sqlite3_stmt *vgdl_database_prepare_buffer(vgdl_database *database, vgdl_buffer *sql);

/* True while there is a row. */
bool vgdl_database_step(vgdl_database *database, sqlite3_stmt *statement);

/* Runs a statement that gives no rows, and makes it ready to be bound again. */
void vgdl_database_run(vgdl_database *database, sqlite3_stmt *statement);

/* The single number that a query gives, or 0. */
int64_t vgdl_database_number(vgdl_database *database, const char *sql);

/* A column as text; "" for NULL. Good until the next step. */
const char *vgdl_database_text(sqlite3_stmt *statement, int column);

/* SQLite notices damage to its own structure, but not to the content of a blob. */
int64_t vgdl_database_hash(const void *bytes, size_t length);

/* For the tables that one kind of run adds. A transaction is always open. */
vgdl_database *vgdl_run_store_database(vgdl_run_store *store);

#endif

#include "generators/run/database.h"

#include "support/memory.h"
#include "support/report.h"

#include <inttypes.h>
#include <string.h>
#include <unistd.h>
#include <xxhash.h>

enum {
    BUSY_MILLISECONDS = 5000
};

bool vgdl_database_note(vgdl_database *database, int code) {
    if (database->error == SQLITE_OK && code != SQLITE_OK && code != SQLITE_ROW &&
        code != SQLITE_DONE) {
        database->error = code & 0xFF;
        database->system_error = database->handle ? sqlite3_system_errno(database->handle) : 0;
    }
    return database->error == SQLITE_OK;
}

vgdl_status vgdl_database_status(const vgdl_database *database, vgdl_diagnostics *diagnostics) {
    char reason[128] = "";
    switch (database->error) {
    case SQLITE_OK:
        return VGDL_OK;
    case SQLITE_NOMEM:
        return vgdl_out_of_memory(diagnostics);
    case SQLITE_CORRUPT:
    case SQLITE_NOTADB:
    case SQLITE_ERROR: /* our SQL is fixed, so a table or column is missing */
    case SQLITE_CONSTRAINT:
    case SQLITE_MISMATCH:
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, database->path,
                         "the database is damaged; the files beside it are untouched. Restore it "
                         "from a copy, or start again in another folder");
    case SQLITE_BUSY:
    case SQLITE_LOCKED:
        return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, database->path,
                         "another program has locked the database; close it and use --resume");
    case SQLITE_FULL:
        return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, database->path,
                         "the disk is full; what was saved is whole. Make room and use --resume");
    default:
        if (database->system_error == 0 ||
            strerror_r(database->system_error, reason, sizeof reason) != 0) {
            reason[0] = '\0';
        }
        return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, database->path,
                         "cannot use the database: %s; what was saved is whole. Check the disk's "
                         "room and permissions, and use --resume",
                         reason[0] ? reason : sqlite3_errstr(database->error));
    }
}

static bool has_file(const char *folder, const char *name) {
    char *path = vgdl_format("%s/%s", folder, name);
    bool found = !path || access(path, F_OK) == 0;
    vgdl_free(path);
    return found;
}

/* A reader of a WAL database makes files beside it, unless told that nothing can change it. */
static bool is_frozen(const char *folder) {
    return access(folder, W_OK) != 0 && !has_file(folder, "run.db-wal");
}

/* A reader with write access folds the log into the database and removes it when done. That tidies
 * a closed run, but would take a live one's log away if the locks do not reach this machine. */
static int open_mode(const char *folder, bool for_writing) {
    if (for_writing) {
        return SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE;
    }
    return has_file(folder, "run.lock") || has_file(folder, "run.db-wal") ? SQLITE_OPEN_READONLY
                                                                          : SQLITE_OPEN_READWRITE;
}

/* Every byte is escaped, so that no name of a folder can be read as an option. */
static char *file_uri(const char *path, bool frozen) {
    vgdl_buffer uri = {0};
    vgdl_buffer_text(&uri, "file:");
    for (const char *at = path; *at; at++) {
        vgdl_buffer_format(&uri, "%%%02X", (unsigned char)*at);
    }
    vgdl_buffer_text(&uri, frozen ? "?immutable=1" : "");
    return vgdl_buffer_take(&uri);
}

vgdl_status vgdl_database_open(vgdl_database *database, const char *folder, bool for_writing,
                               bool *blank, vgdl_diagnostics *diagnostics) {
    database->path = vgdl_format("%s/run.db", folder);
    char *uri = database->path ? file_uri(database->path, !for_writing && is_frozen(folder)) : NULL;
    if (!uri) {
        return vgdl_out_of_memory(diagnostics);
    }
    int flags = SQLITE_OPEN_URI | open_mode(folder, for_writing);
    if (vgdl_database_note(database, sqlite3_open_v2(uri, &database->handle, flags, NULL))) {
        sqlite3_busy_timeout(database->handle, BUSY_MILLISECONDS);
    }
    vgdl_free(uri);
    int64_t mark = vgdl_database_number(database, "PRAGMA application_id");
    int64_t version = vgdl_database_number(database, "PRAGMA user_version");
    bool ours = mark == VGDL_DATABASE_MARK;
    if (ours && version > VGDL_DATABASE_VERSION) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, database->path,
                         "the database is from a newer vgdl (schema %" PRId64
                         "; this one reads %d); upgrade to use it",
                         version, VGDL_DATABASE_VERSION);
    }
    *blank = vgdl_database_number(database, "SELECT count(*) FROM sqlite_schema") == 0;
    if (database->error == SQLITE_OK && !*blank && (!ours || version < 1)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, database->path,
                         "this is some other program's database; choose another folder");
    }
    return vgdl_database_status(database, diagnostics);
}

void vgdl_database_close(vgdl_database *database) {
    sqlite3_close_v2(database->handle);
    vgdl_free(database->path);
    *database = (vgdl_database){0};
}

void vgdl_database_execute(vgdl_database *database, const char *sql) {
    if (database->error == SQLITE_OK) {
        vgdl_database_note(database, sqlite3_exec(database->handle, sql, NULL, NULL, NULL));
    }
}

sqlite3_stmt *vgdl_database_prepare(vgdl_database *database, const char *sql) {
    sqlite3_stmt *statement = NULL;
    if (database->error == SQLITE_OK) {
        vgdl_database_note(database,
                           sqlite3_prepare_v2(database->handle, sql, -1, &statement, NULL));
    }
    return statement;
}

sqlite3_stmt *vgdl_database_prepare_buffer(vgdl_database *database, vgdl_buffer *sql) {
    vgdl_database_note(database, sql->failed ? SQLITE_NOMEM : SQLITE_OK);
    sqlite3_stmt *statement = vgdl_database_prepare(database, sql->data);
    vgdl_buffer_clear(sql);
    return statement;
}

bool vgdl_database_step(vgdl_database *database, sqlite3_stmt *statement) {
    if (database->error != SQLITE_OK) {
        return false;
    }
    int code = sqlite3_step(statement);
    return vgdl_database_note(database, code) && code == SQLITE_ROW;
}

void vgdl_database_run(vgdl_database *database, sqlite3_stmt *statement) {
    vgdl_database_step(database, statement);
    if (statement) {
        sqlite3_reset(statement);
        sqlite3_clear_bindings(statement);
    }
}

int64_t vgdl_database_number(vgdl_database *database, const char *sql) {
    sqlite3_stmt *query = vgdl_database_prepare(database, sql);
    int64_t number = vgdl_database_step(database, query) ? sqlite3_column_int64(query, 0) : 0;
    sqlite3_finalize(query);
    return number;
}

const char *vgdl_database_text(sqlite3_stmt *statement, int column) {
    const unsigned char *text = sqlite3_column_text(statement, column);
    return text ? (const char *)text : "";
}

int64_t vgdl_database_hash(const void *bytes, size_t length) {
    return (int64_t)(XXH3_64bits(bytes, length) >> 1);
}

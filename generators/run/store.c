#include "generators/run/store.h"

#include "generators/run/database.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum {
    LONGEST_QUOTED_SETTING = 60
};

struct vgdl_run_store {
    vgdl_database database;
    char *folder, *lock_path;
    int lock; /* an open file, or -1 */
    bool resumed;
    bool made_folder, made_database; /* and nothing is committed yet, so closing removes them */
    char **values;                   /* handed out by vgdl_run_store_settle */
    size_t value_count, value_capacity;
};

static const char schema[] =
    "CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL);"
    "CREATE TABLE spent (seconds REAL NOT NULL, cpu_seconds REAL NOT NULL,"
    "  evaluations INTEGER NOT NULL, sittings INTEGER NOT NULL, saved_at TEXT NOT NULL);"
    "INSERT INTO spent VALUES (0, 0, 0, 0, '');"
    "CREATE TABLE checkpoint (state BLOB NOT NULL, hash INTEGER NOT NULL);";

/* A process that has just been killed holds its lock for a moment more, so wait a little. */
static bool is_held_by_another(int file) {
    const struct timespec pause = {.tv_nsec = 20000000};
    for (int32_t tries = 0; tries < 50; tries++) {
        if (flock(file, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) {
            return false;
        }
        nanosleep(&pause, NULL);
    }
    return true;
}

/* The system drops the lock when its process dies, so a file left by a crash blocks nobody. */
static vgdl_status take_lock(vgdl_run_store *store, vgdl_diagnostics *diagnostics) {
    for (;;) {
        int file = open(store->lock_path, O_RDWR | O_CREAT | O_CLOEXEC | O_NOFOLLOW, 0666);
        if (file < 0) {
            char reason[128] = "unknown error";
            strerror_r(errno, reason, sizeof reason);
            return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, store->folder,
                             "cannot write in the folder: %s", reason);
        }
        if (is_held_by_another(file)) {
            close(file);
            return VGDL_FAIL(diagnostics, VGDL_ERROR_IO, store->folder,
                             "another process is running in this folder; wait for it to end, or "
                             "choose another folder");
        }
        /* The last holder may have removed the file between our open and our lock. */
        struct stat held;
        if (fstat(file, &held) != 0 || held.st_nlink > 0) {
            store->lock = file;
            return VGDL_OK;
        }
        close(file);
    }
}

static void check_integrity(vgdl_database *database) {
    sqlite3_stmt *check = vgdl_database_prepare(database, "PRAGMA quick_check(1)");
    if (vgdl_database_step(database, check) && strcmp(vgdl_database_text(check, 0), "ok") != 0) {
        vgdl_database_note(database, SQLITE_CORRUPT);
    }
    sqlite3_finalize(check);
}

static vgdl_status open_database(vgdl_run_store *store, bool resume,
                                 vgdl_diagnostics *diagnostics) {
    vgdl_database *database = &store->database;
    bool blank = false;
    vgdl_status status = vgdl_database_open(database, store->folder, true, &blank, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    if (!blank && !resume) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, store->folder,
                         "the folder already holds a run; add --resume to go on with it, or "
                         "choose another folder");
    }
    store->resumed = !blank;
    store->made_database = blank;
    if (store->resumed) {
        check_integrity(database);
    }
    /* FULL makes a commit survive a power cut. The limit shrinks a log that a reader held open. */
    vgdl_database_execute(database, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL;"
                                    "PRAGMA journal_size_limit = 16000000; BEGIN IMMEDIATE");
    if (blank) {
        char marks[96];
        snprintf(marks, sizeof marks, "PRAGMA application_id = %d; PRAGMA user_version = %d",
                 VGDL_DATABASE_MARK, VGDL_DATABASE_VERSION);
        vgdl_database_execute(database, marks);
        vgdl_database_execute(database, schema);
    }
    vgdl_database_execute(database, "UPDATE spent SET sittings = sittings + 1");
    return vgdl_database_status(database, diagnostics);
}

static vgdl_status open_store(vgdl_run_store *store, const char *folder, const char *kind,
                              bool resume, vgdl_diagnostics *diagnostics) {
    store->folder = vgdl_copy_text(folder);
    store->lock_path = vgdl_format("%s/run.lock", folder);
    if (!store->folder || !store->lock_path) {
        return vgdl_out_of_memory(diagnostics);
    }
    store->made_folder = !vgdl_path_exists(folder);
    vgdl_status status = vgdl_make_folder(folder, diagnostics);
    if (status == VGDL_OK) {
        status = take_lock(store, diagnostics);
    }
    if (status == VGDL_OK) {
        status = open_database(store, resume, diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_run_store_settle(store, "kind", kind, kind, NULL, diagnostics);
    }
    return status;
}

vgdl_status vgdl_run_store_open(const char *folder, const char *kind, bool resume,
                                vgdl_run_store **store, vgdl_diagnostics *diagnostics) {
    *store = vgdl_allocate(1, sizeof **store);
    if (!*store) {
        return vgdl_out_of_memory(diagnostics);
    }
    (*store)->lock = -1;
    vgdl_status status = open_store(*store, folder, kind, resume, diagnostics);
    if (status != VGDL_OK) {
        vgdl_run_store_close(*store);
        *store = NULL;
    }
    return status;
}

static void remove_database(const char *folder) {
    static const char *const names[] = {"run.db-wal", "run.db-shm", "run.db-journal", "run.db"};
    for (size_t i = 0; i < VGDL_COUNT_OF(names); i++) {
        char *path = vgdl_format("%s/%s", folder, names[i]);
        if (path) {
            unlink(path);
        }
        vgdl_free(path);
    }
}

void vgdl_run_store_close(vgdl_run_store *store) {
    if (!store) {
        return;
    }
    vgdl_database_close(&store->database);
    if (store->made_database) {
        remove_database(store->folder);
    }
    if (store->lock >= 0) {
        /* Ours is empty; one with content is somebody's file of the same name. */
        if (lseek(store->lock, 0, SEEK_END) == 0) {
            unlink(store->lock_path);
        }
        close(store->lock);
    }
    if (store->made_folder) {
        rmdir(store->folder);
    }
    for (size_t i = 0; i < store->value_count; i++) {
        vgdl_free(store->values[i]);
    }
    vgdl_free((void *)store->values);
    vgdl_free(store->lock_path);
    vgdl_free(store->folder);
    vgdl_free(store);
}

bool vgdl_run_store_resumed(const vgdl_run_store *store) {
    return store->resumed;
}

vgdl_database *vgdl_run_store_database(vgdl_run_store *store) {
    return &store->database;
}

/* ---- Settings ---- */

/* A copy that lasts as long as the store, or NULL. */
static const char *keep_value(vgdl_run_store *store, const char *value) {
    char *copy = vgdl_copy_text(value);
    if (!copy || !VGDL_RESERVE(store->values, store->value_capacity, store->value_count + 1)) {
        vgdl_free(copy);
        vgdl_database_note(&store->database, SQLITE_NOMEM);
        return NULL;
    }
    store->values[store->value_count++] = copy;
    return copy;
}

static const char *read_setting(vgdl_run_store *store, const char *name) {
    sqlite3_stmt *query =
        vgdl_database_prepare(&store->database, "SELECT value FROM settings WHERE name = ?");
    sqlite3_bind_text(query, 1, name, -1, SQLITE_STATIC);
    const char *value = vgdl_database_step(&store->database, query)
                            ? keep_value(store, vgdl_database_text(query, 0))
                            : NULL;
    sqlite3_finalize(query);
    return value;
}

static const char *write_setting(vgdl_run_store *store, const char *name, const char *value) {
    sqlite3_stmt *insert =
        vgdl_database_prepare(&store->database, "REPLACE INTO settings VALUES (?, ?)");
    sqlite3_bind_text(insert, 1, name, -1, SQLITE_STATIC);
    sqlite3_bind_text(insert, 2, value, -1, SQLITE_STATIC);
    vgdl_database_run(&store->database, insert);
    sqlite3_finalize(insert);
    return keep_value(store, value);
}

vgdl_status vgdl_run_store_adjust(vgdl_run_store *store, const char *name, const char *given,
                                  const char *otherwise, const char **value,
                                  vgdl_diagnostics *diagnostics) {
    const char *in_force = given ? NULL : read_setting(store, name);
    if (!in_force) {
        in_force = write_setting(store, name, given ? given : otherwise ? otherwise : "");
    }
    if (value) {
        *value = in_force;
    }
    return vgdl_database_status(&store->database, diagnostics);
}

static bool is_quotable(const char *value) {
    return strlen(value) <= LONGEST_QUOTED_SETTING && !strchr(value, '\n');
}

static vgdl_status refuse_change(const vgdl_run_store *store, const char *name,
                                 const char *recorded, const char *given,
                                 vgdl_diagnostics *diagnostics) {
    if (!is_quotable(recorded) || !is_quotable(given)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, store->folder,
                         "the text of the %s has changed since this run began (run.db has the old "
                         "one); restore it, or start again in another folder",
                         name);
    }
    return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, store->folder,
                     "the folder holds another run: its %s is '%s', not '%s'; resume it as it "
                     "was, or choose another folder",
                     name, *recorded ? recorded : "unset", given);
}

vgdl_status vgdl_run_store_settle(vgdl_run_store *store, const char *name, const char *given,
                                  const char *otherwise, const char **value,
                                  vgdl_diagnostics *diagnostics) {
    const char *recorded = given ? read_setting(store, name) : NULL;
    if (recorded && strcmp(recorded, given) != 0) {
        return refuse_change(store, name, recorded, given, diagnostics);
    }
    return vgdl_run_store_adjust(store, name, given, otherwise, value, diagnostics);
}

/* Where the last part of the path in `text` begins, and in *start where the path does. Words before
 * it end in a blank or a plus. */
static const char *after_folders(const char *text, size_t *start) {
    *start = 0;
    for (size_t i = 0; text[i] && text[i] != '/'; i++) {
        *start = text[i] == '+' || (text[i] == ' ' && *start == 0) ? i + 1 : *start;
    }
    return strchr(text, '/') ? vgdl_path_name(text) : text + *start;
}

vgdl_status vgdl_run_store_relocate(vgdl_run_store *store, const char *name, const char *given,
                                    vgdl_diagnostics *diagnostics) {
    const char *recorded = given ? read_setting(store, name) : NULL;
    size_t old_start = 0;
    size_t new_start = 0;
    if (recorded &&
        strcmp(after_folders(recorded, &old_start), after_folders(given, &new_start)) == 0 &&
        old_start == new_start && strncmp(recorded, given, old_start) == 0) {
        write_setting(store, name, given);
    }
    return vgdl_database_status(&store->database, diagnostics);
}

/* ---- State ---- */

vgdl_status vgdl_run_store_load(vgdl_run_store *store, vgdl_buffer *state, vgdl_spent *spent,
                                vgdl_diagnostics *diagnostics) {
    vgdl_database *database = &store->database;
    sqlite3_stmt *query = vgdl_database_prepare(database, "SELECT state, hash FROM checkpoint");
    if (vgdl_database_step(database, query)) {
        const void *bytes = sqlite3_column_blob(query, 0);
        size_t length = (size_t)sqlite3_column_bytes(query, 0);
        if (vgdl_database_hash(bytes, length) != sqlite3_column_int64(query, 1)) {
            vgdl_database_note(database, SQLITE_CORRUPT);
        } else if (length > 0) {
            vgdl_buffer_append(state, bytes, length);
            vgdl_database_note(database, state->failed ? SQLITE_NOMEM : SQLITE_OK);
        }
    }
    sqlite3_finalize(query);

    query = vgdl_database_prepare(database, "SELECT seconds, cpu_seconds, evaluations FROM spent");
    if (vgdl_database_step(database, query)) {
        *spent = (vgdl_spent){sqlite3_column_double(query, 0), sqlite3_column_double(query, 1),
                              sqlite3_column_int64(query, 2)};
    } else {
        vgdl_database_note(database, SQLITE_CORRUPT);
    }
    sqlite3_finalize(query);
    return vgdl_database_status(database, diagnostics);
}

vgdl_status vgdl_run_store_save(vgdl_run_store *store, const vgdl_buffer *state,
                                vgdl_diagnostics *diagnostics) {
    vgdl_database *database = &store->database;
    vgdl_database_note(database, state->failed ? SQLITE_NOMEM : SQLITE_OK);
    vgdl_database_execute(database, "DELETE FROM checkpoint");
    sqlite3_stmt *insert = vgdl_database_prepare(database, "INSERT INTO checkpoint VALUES (?, ?)");
    sqlite3_bind_blob64(insert, 1, state->data ? state->data : "", state->length, SQLITE_STATIC);
    sqlite3_bind_int64(insert, 2, vgdl_database_hash(state->data, state->length));
    vgdl_database_run(database, insert);
    sqlite3_finalize(insert);
    return vgdl_database_status(database, diagnostics);
}

vgdl_status vgdl_run_store_commit(vgdl_run_store *store, const vgdl_spent *spent,
                                  vgdl_diagnostics *diagnostics) {
    vgdl_database *database = &store->database;
    sqlite3_stmt *update =
        vgdl_database_prepare(database, "UPDATE spent SET seconds = ?, cpu_seconds = ?,"
                                        "  evaluations = ?, saved_at = datetime('now')");
    sqlite3_bind_double(update, 1, spent->seconds);
    sqlite3_bind_double(update, 2, spent->cpu_seconds);
    sqlite3_bind_int64(update, 3, spent->evaluations);
    vgdl_database_run(database, update);
    sqlite3_finalize(update);
    vgdl_database_execute(database, "COMMIT");
    if (database->error == SQLITE_OK) {
        store->made_folder = false;
        store->made_database = false;
    }
    vgdl_database_execute(database, "BEGIN IMMEDIATE");
    return vgdl_database_status(database, diagnostics);
}

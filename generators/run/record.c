#include "generators/run/record.h"

#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"

#include <math.h>
#include <string.h>

enum {
    QUIET_SECONDS = 30 /* a live run commits far more often than this */
};

static char *copy_column(vgdl_database *database, sqlite3_stmt *query, int column) {
    char *text = vgdl_copy_text(vgdl_database_text(query, column));
    vgdl_database_note(database, text ? SQLITE_OK : SQLITE_NOMEM);
    return text;
}

/* A new string; "" if there is no such setting. */
static char *read_setting(vgdl_database *database, const char *name) {
    sqlite3_stmt *query =
        vgdl_database_prepare(database, "SELECT max(value) FROM settings WHERE name = ?");
    sqlite3_bind_text(query, 1, name, -1, SQLITE_STATIC);
    char *value = vgdl_database_step(database, query) ? copy_column(database, query, 0) : NULL;
    sqlite3_finalize(query);
    return value;
}

static void read_spent(vgdl_record *record) {
    vgdl_database *database = &record->database;
    sqlite3_stmt *query = vgdl_database_prepare(
        database, "SELECT seconds, cpu_seconds, evaluations, sittings,"
                  "  strftime('%s', 'now') - strftime('%s', saved_at),"
                  "  (SELECT value FROM settings WHERE name = 'state') FROM spent");
    if (vgdl_database_step(database, query)) {
        record->spent =
            (vgdl_spent){sqlite3_column_double(query, 0), sqlite3_column_double(query, 1),
                         sqlite3_column_int64(query, 2)};
        record->sittings = sqlite3_column_int64(query, 3);
        bool recent = sqlite3_column_int64(query, 4) <= QUIET_SECONDS;
        const char *state = vgdl_database_text(query, 5);
        record->state = strcmp(state, "finished") == 0      ? VGDL_RUN_FINISHED
                        : strcmp(state, "interrupted") == 0 ? VGDL_RUN_INTERRUPTED
                        : recent                            ? VGDL_RUN_GOING
                                                            : VGDL_RUN_CUT_OFF;
    }
    sqlite3_finalize(query);
}

static void read_scale(vgdl_database *database, vgdl_scale *scale) {
    sqlite3_stmt *query =
        vgdl_database_prepare(database, "SELECT low, high FROM scale WHERE factor = ?");
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; factor++) {
        sqlite3_bind_text(query, 1, vgdl_factor_name((vgdl_factor)factor), -1, SQLITE_STATIC);
        if (vgdl_database_step(database, query)) {
            scale->low[factor] = sqlite3_column_double(query, 0);
            scale->high[factor] = sqlite3_column_double(query, 1);
            scale->seen |= 1U << factor;
        }
        sqlite3_reset(query);
    }
    sqlite3_finalize(query);
}

static void read_verdicts(vgdl_record *record) {
    vgdl_database *database = &record->database;
    sqlite3_stmt *query = vgdl_database_prepare(
        database, "SELECT verdict, levels FROM verdicts ORDER BY levels DESC, verdict");
    while (record->verdict_count < VGDL_MAX_VERDICTS && vgdl_database_step(database, query)) {
        record->verdicts[record->verdict_count++] =
            (vgdl_verdict_count){copy_column(database, query, 0), sqlite3_column_int64(query, 1)};
    }
    sqlite3_finalize(query);
}

static void read_history(vgdl_record *record) {
    vgdl_database *database = &record->database;
    sqlite3_stmt *query =
        vgdl_database_prepare(database, "SELECT seconds, winnable, database_bytes, "
                                        "peak_memory_bytes FROM history ORDER BY rowid");
    while (vgdl_database_step(database, query)) {
        if (!VGDL_RESERVE(record->history, record->moment_capacity, record->moment_count + 1)) {
            vgdl_database_note(database, SQLITE_NOMEM);
            break;
        }
        record->history[record->moment_count++] =
            (vgdl_run_moment){sqlite3_column_double(query, 0), sqlite3_column_int64(query, 1),
                              sqlite3_column_int64(query, 2), sqlite3_column_int64(query, 3)};
    }
    sqlite3_finalize(query);
}

static vgdl_status open_database(vgdl_database *database, const char *folder,
                                 vgdl_diagnostics *diagnostics) {
    char *path = vgdl_format("%s/run.db", folder);
    if (!path) {
        return vgdl_out_of_memory(diagnostics);
    }
    bool blank = !vgdl_path_exists(path);
    vgdl_free(path);
    vgdl_status status =
        blank ? VGDL_OK : vgdl_database_open(database, folder, false, &blank, diagnostics);
    if (status == VGDL_OK && blank) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, folder,
                         "there is no run here; 'vgdl generate GAME --out DIR' makes one");
    }
    if (status != VGDL_OK) {
        return status;
    }
    vgdl_database_execute(database, "PRAGMA query_only = ON; BEGIN");
    char *kind = read_setting(database, "kind");
    status = vgdl_database_status(database, diagnostics);
    if (status == VGDL_OK && kind && strcmp(kind, "generate") != 0) {
        status =
            VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, folder,
                      "this is a run of '%s', and only runs of 'generate' have a report", kind);
    }
    vgdl_free(kind);
    return status;
}

vgdl_status vgdl_record_open(vgdl_record *record, const char *folder,
                             vgdl_diagnostics *diagnostics) {
    vgdl_database *database = &record->database;
    vgdl_status status = open_database(database, folder, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    for (int32_t i = 0; i < VGDL_CONFIG_KEY_COUNT; i++) {
        record->config.texts[i] = read_setting(database, vgdl_config_key_name((vgdl_config_key)i));
    }
    const char *fitness = vgdl_config_text(&record->config, VGDL_CONFIG_FITNESS);
    record->fitness = fitness ? vgdl_find_fitness(fitness) : vgdl_fitness_at(0);
    vgdl_database_note(database, record->fitness ? SQLITE_OK : SQLITE_CORRUPT);
    read_spent(record);
    read_scale(database, &record->scale);
    read_verdicts(record);
    read_history(record);
    return vgdl_database_status(database, diagnostics);
}

/* ---- Levels ---- */

/* The factors come first in each row, and then the columns named. */
static sqlite3_stmt *select_levels(vgdl_database *database, const char *columns_and_rest) {
    vgdl_buffer sql = {0};
    vgdl_buffer_text(&sql, "SELECT ");
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; factor++) {
        vgdl_buffer_format(&sql, "levels.\"%s\", ", vgdl_factor_name((vgdl_factor)factor));
    }
    vgdl_buffer_text(&sql, columns_and_rest);
    return vgdl_database_prepare_buffer(database, &sql);
}

static vgdl_evaluation read_win(sqlite3_stmt *query) {
    vgdl_evaluation evaluation = {.playable = true, .winnable = true};
    for (int32_t factor = 0; factor < VGDL_FACTOR_COUNT; factor++) {
        if (sqlite3_column_type(query, factor) != SQLITE_NULL) {
            evaluation.factors[factor] = sqlite3_column_double(query, factor);
            evaluation.measured |= 1U << factor;
        }
    }
    return evaluation;
}

static void read_best(vgdl_record *record, const vgdl_scale *scale) {
    vgdl_database *database = &record->database;
    vgdl_generation *best = &record->best;
    sqlite3_stmt *query = select_levels(database, "number, best.level, replay, reasons FROM best "
                                                  "JOIN levels USING (number) ORDER BY rank");
    size_t capacity = 0;
    while (best->level_count < VGDL_MAX_GENERATED && vgdl_database_step(database, query)) {
        if (!VGDL_RESERVE(best->levels, capacity, (size_t)best->level_count + 1)) {
            vgdl_database_note(database, SQLITE_NOMEM);
            break;
        }
        vgdl_generated_level *level = &best->levels[best->level_count++];
        *level =
            (vgdl_generated_level){.evaluation = read_win(query),
                                   .number = sqlite3_column_int64(query, VGDL_FACTOR_COUNT),
                                   .reasons = copy_column(database, query, VGDL_FACTOR_COUNT + 3)};
        level->fitness = vgdl_measured_fitness(record->fitness, &level->evaluation, scale);
        const char *rows = vgdl_database_text(query, VGDL_FACTOR_COUNT + 1);
        const char *replay = vgdl_database_text(query, VGDL_FACTOR_COUNT + 2);
        vgdl_status status = vgdl_read_rows(&rows, &level->grid);
        if (status == VGDL_OK) {
            status = vgdl_replay_parse("replay", replay, strlen(replay), &level->replay, NULL);
        }
        if (status != VGDL_OK) {
            vgdl_database_note(database,
                               status == VGDL_ERROR_MEMORY ? SQLITE_NOMEM : SQLITE_CORRUPT);
        }
    }
    sqlite3_finalize(query);
}

static void append(vgdl_record *record, vgdl_sightings *list, const vgdl_sighting *sighting) {
    if (VGDL_RESERVE(list->items, list->capacity, list->count + 1)) {
        list->items[list->count++] = *sighting;
    } else {
        vgdl_database_note(&record->database, SQLITE_NOMEM);
    }
}

static void read_winnable(vgdl_record *record, const vgdl_scale *scale) {
    vgdl_database *database = &record->database;
    sqlite3_stmt *query = select_levels(database, "seconds, merit, width * height, weight "
                                                  "FROM levels WHERE winnable ORDER BY number");
    vgdl_sightings *fitter = &record->fitter;
    vgdl_sightings *worthier = &record->worthier;
    vgdl_random random = vgdl_random_seeded(0);
    double total_weight = 0;
    while (vgdl_database_step(database, query)) {
        vgdl_sighting seen = {.seconds = sqlite3_column_double(query, VGDL_FACTOR_COUNT),
                              .merit = sqlite3_column_double(query, VGDL_FACTOR_COUNT + 1),
                              .area = sqlite3_column_int(query, VGDL_FACTOR_COUNT + 2),
                              .evaluation = read_win(query)};
        seen.fitness = vgdl_measured_fitness(record->fitness, &seen.evaluation, scale);
        if (record->sample.count == 0) {
            record->first_win_seconds = seen.seconds;
        }
        if (!isnan(seen.fitness) &&
            (fitter->count == 0 || seen.fitness > fitter->items[fitter->count - 1].fitness)) {
            append(record, fitter, &seen);
        }
        if (seen.merit != 0 &&
            (worthier->count == 0 || seen.merit > worthier->items[worthier->count - 1].merit)) {
            append(record, worthier, &seen);
        }

        /* Chao's reservoir: a row counts for as many levels as it stands for. */
        double weight = sqlite3_column_double(query, VGDL_FACTOR_COUNT + 3);
        total_weight += weight;
        if (record->sample.count < VGDL_RECORD_SAMPLE) {
            append(record, &record->sample, &seen);
        } else if (vgdl_random_unit(&random) * total_weight < weight * VGDL_RECORD_SAMPLE) {
            record->sample.items[vgdl_random_below(&random, VGDL_RECORD_SAMPLE)] = seen;
        }
    }
    sqlite3_finalize(query);
}

vgdl_status vgdl_record_survey(vgdl_record *record, const vgdl_scale *scale,
                               vgdl_diagnostics *diagnostics) {
    read_best(record, scale);
    read_winnable(record, scale);
    /* A reader keeps the writer's log from being reused, so it lets go as soon as it can. */
    vgdl_status status = vgdl_database_status(&record->database, diagnostics);
    vgdl_database_close(&record->database);
    return status;
}

void vgdl_record_close(vgdl_record *record) {
    vgdl_database_close(&record->database);
    vgdl_config_clear(&record->config);
    for (int32_t i = 0; i < record->verdict_count; i++) {
        vgdl_free(record->verdicts[i].verdict);
    }
    vgdl_free(record->history);
    vgdl_generation_clear(&record->best);
    vgdl_free(record->fitter.items);
    vgdl_free(record->worthier.items);
    vgdl_free(record->sample.items);
    *record = (vgdl_record){0};
}

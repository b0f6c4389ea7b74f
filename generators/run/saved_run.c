/* Invariant: a run's database is open, in one read transaction, only within vgdl_saved_runs_load.
 * Levels are read in a second pass, since their fitness needs the scales of all the runs. */
#include <vgdl/runs.h>

#include "generators/run/database.h"
#include "generators/run/results.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"

#include <assert.h>
#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

enum {
    SAMPLE_SIZE = 1000,
    QUIET_SECONDS = 30 /* a live run commits far more often than this */
};

typedef struct found_levels {
    vgdl_found_level *items;
    size_t count, capacity;
} found_levels;

struct vgdl_saved_run {
    vgdl_run_summary summary; /* owns only its folder */
    vgdl_database database;
    vgdl_run_config config;
    const vgdl_fitness *fitness; /* NULL for a callback, whose values can only be read */
    vgdl_scale own_scale, shared_scale;
    vgdl_verdict_count verdicts[VGDL_MAX_VERDICTS];
    int32_t verdict_count;
    vgdl_run_snapshot *history;
    size_t history_count, history_capacity;
    vgdl_generation best; /* only its levels */
    found_levels found[VGDL_FOUND_SAMPLE + 1];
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

static void read_spent(vgdl_saved_run *run) {
    vgdl_database *database = &run->database;
    sqlite3_stmt *query = vgdl_database_prepare(
        database, "SELECT seconds, cpu_seconds, evaluations, sittings,"
                  "  strftime('%s', 'now') - strftime('%s', saved_at),"
                  "  (SELECT value FROM settings WHERE name = 'state') FROM spent");
    if (vgdl_database_step(database, query)) {
        run->summary.seconds = sqlite3_column_double(query, 0);
        run->summary.cpu_seconds = sqlite3_column_double(query, 1);
        run->summary.evaluations = sqlite3_column_int64(query, 2);
        run->summary.starts = sqlite3_column_int64(query, 3);
        bool recent = sqlite3_column_int64(query, 4) <= QUIET_SECONDS;
        const char *state = vgdl_database_text(query, 5);
        run->summary.state = strcmp(state, "finished") == 0      ? VGDL_RUN_FINISHED
                             : strcmp(state, "interrupted") == 0 ? VGDL_RUN_INTERRUPTED
                             : recent                            ? VGDL_RUN_RUNNING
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

static void read_verdicts(vgdl_saved_run *run) {
    vgdl_database *database = &run->database;
    sqlite3_stmt *query = vgdl_database_prepare(
        database, "SELECT verdict, levels FROM verdicts ORDER BY levels DESC, verdict");
    while (run->verdict_count < VGDL_MAX_VERDICTS && vgdl_database_step(database, query)) {
        run->verdicts[run->verdict_count++] =
            (vgdl_verdict_count){copy_column(database, query, 0), sqlite3_column_int64(query, 1)};
    }
    sqlite3_finalize(query);
}

static void read_history(vgdl_saved_run *run) {
    vgdl_database *database = &run->database;
    sqlite3_stmt *query =
        vgdl_database_prepare(database, "SELECT seconds, winnable, database_bytes, "
                                        "peak_memory_bytes FROM history ORDER BY rowid");
    while (vgdl_database_step(database, query)) {
        if (!VGDL_RESERVE(run->history, run->history_capacity, run->history_count + 1)) {
            vgdl_database_note(database, SQLITE_NOMEM);
            break;
        }
        run->history[run->history_count++] =
            (vgdl_run_snapshot){sqlite3_column_double(query, 0), sqlite3_column_int64(query, 1),
                                sqlite3_column_int64(query, 2), sqlite3_column_int64(query, 3)};
    }
    sqlite3_finalize(query);
}

bool vgdl_run_exists(const char *folder) {
    char path[PATH_MAX];
    return snprintf(path, sizeof path, "%s/run.db", folder) < (int)sizeof path &&
           vgdl_path_exists(path);
}

char *vgdl_run_game_parameters(const char *folder) {
    vgdl_database database = {0};
    bool blank = !vgdl_run_exists(folder);
    char *lines =
        !blank && vgdl_database_open(&database, folder, false, &blank, NULL) == VGDL_OK && !blank
            ? read_setting(&database, vgdl_config_key_name(VGDL_CONFIG_GAME_PARAMETERS))
            : NULL;
    vgdl_database_close(&database);
    return lines;
}

static vgdl_status open_database(vgdl_database *database, const char *folder,
                                 vgdl_diagnostics *diagnostics) {
    bool blank = !vgdl_run_exists(folder);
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

static vgdl_status open_run(vgdl_saved_run *run, const char *folder,
                            vgdl_diagnostics *diagnostics) {
    vgdl_database *database = &run->database;
    vgdl_status status = open_database(database, folder, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    for (int32_t i = 0; i < VGDL_CONFIG_KEY_COUNT; i++) {
        run->config.texts[i] = read_setting(database, vgdl_config_key_name((vgdl_config_key)i));
    }
    const char *fitness = vgdl_config_text(&run->config, VGDL_CONFIG_FITNESS);
    run->fitness = fitness ? vgdl_find_fitness(fitness) : vgdl_fitness_at(0);
    read_spent(run);
    read_scale(database, &run->own_scale);
    read_verdicts(run);
    read_history(run);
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

static double read_fitness(const vgdl_saved_run *run, const vgdl_evaluation *evaluation,
                           const vgdl_scale *scale, sqlite3_stmt *query, int stored_at) {
    if (run->fitness) {
        return vgdl_measured_fitness(run->fitness, evaluation, scale);
    }
    return sqlite3_column_type(query, stored_at) == SQLITE_NULL
               ? NAN
               : sqlite3_column_double(query, stored_at);
}

static void read_best(vgdl_saved_run *run, const vgdl_scale *scale) {
    vgdl_database *database = &run->database;
    vgdl_generation *best = &run->best;
    sqlite3_stmt *query = select_levels(
        database,
        "number, best.level, replay, reasons, merit, plays, strong_plays, steps, best.fitness "
        "FROM best JOIN levels USING (number) ORDER BY rank");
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
        level->merit = sqlite3_column_double(query, VGDL_FACTOR_COUNT + 4);
        level->evaluation.plays = sqlite3_column_int(query, VGDL_FACTOR_COUNT + 5);
        level->evaluation.strong_plays = sqlite3_column_int(query, VGDL_FACTOR_COUNT + 6);
        level->evaluation.steps = sqlite3_column_int64(query, VGDL_FACTOR_COUNT + 7);
        level->fitness = read_fitness(run, &level->evaluation, scale, query, VGDL_FACTOR_COUNT + 8);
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

static void append(vgdl_saved_run *run, found_levels *list, const vgdl_found_level *level) {
    if (VGDL_RESERVE(list->items, list->capacity, list->count + 1)) {
        list->items[list->count++] = *level;
    } else {
        vgdl_database_note(&run->database, SQLITE_NOMEM);
    }
}

static void read_winnable(vgdl_saved_run *run, const vgdl_scale *scale) {
    vgdl_database *database = &run->database;
    sqlite3_stmt *query = select_levels(
        database, "seconds, merit, width * height, weight, number >= (SELECT CAST(value AS "
                  "INTEGER) FROM settings WHERE name = '" VGDL_SETTING_UPGRADED_AT "'), fitness "
                  "FROM levels WHERE winnable ORDER BY number");
    found_levels *by_fitness = &run->found[VGDL_FOUND_BEST_FITNESS];
    found_levels *by_merit = &run->found[VGDL_FOUND_BEST_MERIT];
    found_levels *sample = &run->found[VGDL_FOUND_SAMPLE];
    vgdl_random random = vgdl_random_seeded(0);
    double total_weight = 0;
    bool upgraded = false;
    while (vgdl_database_step(database, query)) {
        vgdl_found_level seen = {.seconds = sqlite3_column_double(query, VGDL_FACTOR_COUNT),
                                 .merit = sqlite3_column_double(query, VGDL_FACTOR_COUNT + 1),
                                 .area = sqlite3_column_int(query, VGDL_FACTOR_COUNT + 2),
                                 .evaluation = read_win(query)};
        seen.fitness = read_fitness(run, &seen.evaluation, scale, query, VGDL_FACTOR_COUNT + 5);
        if (sample->count == 0) {
            run->summary.first_win_seconds = seen.seconds;
        }
        if (!isnan(seen.fitness) &&
            (by_fitness->count == 0 ||
             seen.fitness > by_fitness->items[by_fitness->count - 1].fitness)) {
            append(run, by_fitness, &seen);
        }
        if (!upgraded && sqlite3_column_int(query, VGDL_FACTOR_COUNT + 4)) {
            upgraded = true;
            by_merit->count = 0;
        }
        if (seen.merit != 0 &&
            (by_merit->count == 0 || seen.merit > by_merit->items[by_merit->count - 1].merit)) {
            append(run, by_merit, &seen);
        }

        /* Chao's reservoir: a row counts for as many levels as it stands for. */
        double weight = sqlite3_column_double(query, VGDL_FACTOR_COUNT + 3);
        total_weight += weight;
        if (sample->count < SAMPLE_SIZE) {
            append(run, sample, &seen);
        } else if (vgdl_random_unit(&random) * total_weight < weight * SAMPLE_SIZE) {
            sample->items[vgdl_random_below(&random, SAMPLE_SIZE)] = seen;
        }
    }
    sqlite3_finalize(query);
}

static vgdl_status read_levels(vgdl_saved_run *run, vgdl_diagnostics *diagnostics) {
    vgdl_run_summary *summary = &run->summary;
    summary->name = run->config.texts[VGDL_CONFIG_NAME];
    summary->method = run->config.texts[VGDL_CONFIG_METHOD];
    summary->fitness = vgdl_config_text(&run->config, VGDL_CONFIG_FITNESS);
    summary->seed = vgdl_config_number(&run->config, VGDL_CONFIG_SEED);
    summary->winnable = run->history_count > 0 ? run->history[run->history_count - 1].winnable : 0;
    summary->first_win_seconds = -1;
    summary->scale = &run->shared_scale;
    read_best(run, summary->scale);
    read_winnable(run, summary->scale);
    assert(run->found[VGDL_FOUND_SAMPLE].count <= SAMPLE_SIZE);

    /* A reader keeps the writer's log from being reused, so it lets go as soon as it can. */
    vgdl_status status = vgdl_database_status(&run->database, diagnostics);
    vgdl_database_close(&run->database);
    return status;
}

/* ---- Loading ---- */

static void widen(vgdl_scale *scale, const vgdl_scale *other) {
    vgdl_evaluation corner = {.measured = other->seen};
    memcpy(corner.factors, other->low, sizeof corner.factors);
    vgdl_scale_add(scale, &corner);
    memcpy(corner.factors, other->high, sizeof corner.factors);
    vgdl_scale_add(scale, &corner);
}

static vgdl_status create_run(const char *folder, vgdl_saved_run **run,
                              vgdl_diagnostics *diagnostics) {
    *run = vgdl_allocate(1, sizeof **run);
    if (*run) {
        (*run)->summary.folder = vgdl_copy_text(folder);
    }
    return *run && (*run)->summary.folder ? open_run(*run, (*run)->summary.folder, diagnostics)
                                          : vgdl_out_of_memory(diagnostics);
}

vgdl_status vgdl_saved_runs_load(const char *const *folders, int32_t count, vgdl_saved_run **runs,
                                 vgdl_diagnostics *diagnostics) {
    vgdl_status status = VGDL_OK;
    for (int32_t i = 0; i < count; i++) {
        runs[i] = NULL;
        status = status == VGDL_OK ? create_run(folders[i], &runs[i], diagnostics) : status;
    }
    for (int32_t i = 0; i < count && status == VGDL_OK; i++) {
        for (int32_t j = 0; j < count; j++) {
            if (vgdl_saved_runs_share_game(runs[i], runs[j])) {
                widen(&runs[i]->shared_scale, &runs[j]->own_scale);
            }
        }
        status = read_levels(runs[i], diagnostics);
    }
    for (int32_t i = 0; i < count && status != VGDL_OK; i++) {
        vgdl_saved_run_free(runs[i]);
        runs[i] = NULL;
    }
    return status;
}

void vgdl_saved_run_free(vgdl_saved_run *run) {
    if (!run) {
        return;
    }
    vgdl_database_close(&run->database);
    vgdl_config_clear(&run->config);
    for (int32_t i = 0; i < run->verdict_count; i++) {
        vgdl_free(run->verdicts[i].verdict);
    }
    for (size_t i = 0; i < VGDL_COUNT_OF(run->found); i++) {
        vgdl_free(run->found[i].items);
    }
    vgdl_generation_clear(&run->best);
    vgdl_free(run->history);
    vgdl_free((void *)run->summary.folder);
    vgdl_free(run);
}

/* ---- Reading ---- */

const vgdl_run_summary *vgdl_saved_run_summary(const vgdl_saved_run *run) {
    return &run->summary;
}

vgdl_status vgdl_saved_run_game(const vgdl_saved_run *run, vgdl_game **game,
                                vgdl_diagnostics *diagnostics) {
    return vgdl_config_game(&run->config, game, diagnostics);
}

bool vgdl_saved_runs_share_game(const vgdl_saved_run *a, const vgdl_saved_run *b) {
    char *const *these = a->config.texts;
    char *const *those = b->config.texts;
    return strcmp(these[VGDL_CONFIG_GAME], those[VGDL_CONFIG_GAME]) == 0 &&
           strcmp(these[VGDL_CONFIG_GAME_PARAMETERS], those[VGDL_CONFIG_GAME_PARAMETERS]) == 0;
}

const vgdl_generated_level *vgdl_saved_run_level_at(const vgdl_saved_run *run, int32_t index) {
    return index >= 0 && index < run->best.level_count ? &run->best.levels[index] : NULL;
}

const char *vgdl_saved_run_setting_at(const vgdl_saved_run *run, int32_t index,
                                      const char **value) {
    bool exists = index >= 0 && index < VGDL_CONFIG_KEY_COUNT;
    *value = exists ? run->config.texts[index] : NULL;
    return exists ? vgdl_config_key_name((vgdl_config_key)index) : NULL;
}

const char *vgdl_saved_run_verdict_at(const vgdl_saved_run *run, int32_t index, int64_t *count) {
    bool exists = index >= 0 && index < run->verdict_count;
    *count = exists ? run->verdicts[index].count : 0;
    return exists ? run->verdicts[index].verdict : NULL;
}

const vgdl_run_snapshot *vgdl_saved_run_history_at(const vgdl_saved_run *run, int32_t index) {
    return index >= 0 && (size_t)index < run->history_count ? &run->history[index] : NULL;
}

const vgdl_found_level *vgdl_saved_run_found_at(const vgdl_saved_run *run, vgdl_found_list list,
                                                int32_t index) {
    bool exists = (size_t)list < VGDL_COUNT_OF(run->found) && index >= 0 &&
                  (size_t)index < run->found[list].count;
    return exists ? &run->found[list].items[index] : NULL;
}

/* What a run does besides searching: keeping time, saving, and handing out the best so far. */
#include "generators/candidate.h"
#include "generators/run/folder.h"
#include "generators/run/run.h"
#include "support/clock.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <math.h>

static const double min_pause = 0.02;
static const double max_pause = 2;
static const double files_pause = 10;
static const double max_writing = 0.25; /* at a time, but for the last */

enum {
    COMMITS_TO_A_CHECKPOINT = 3,
    WORK_TO_OVERHEAD = 20 /* choosing and checkpoints each take at most this small a part */
};

/* ---- Time ---- */

static void read_clocks(vgdl_run *run) {
    run->seconds = vgdl_wall_seconds() - run->wall_origin;
    run->cpu_seconds = vgdl_process_cpu_seconds() - run->cpu_origin +
                       (run->pool ? vgdl_pool_remote_cpu_seconds(run->pool) : 0);
}

static double share(double used, double limit) {
    return limit > 0 ? used / limit : 0;
}

/* As it will be when that many more levels have been written. */
static double share_of_time(const vgdl_run *run, double levels) {
    double again = share(levels, (double)run->levels_written);
    return fmax(
        share(run->seconds + again * run->writing_seconds, run->limits.seconds),
        share(run->cpu_seconds + again * run->writing_cpu_seconds, run->limits.cpu_seconds));
}

static double share_of_evaluations(const vgdl_run *run) {
    return share((double)run->results.stats.received, (double)run->limits.evaluations);
}

/* With what writing all the levels would take kept back; but never more than half, lest one slow
 * write end the search. */
static double share_of_search_time(const vgdl_run *run) {
    double levels = fmin((double)run->results.winnable, run->generation->wanted);
    return fmin(share_of_time(run, levels), share_of_time(run, 0) + 0.5);
}

bool vgdl_run_has_budget(vgdl_run *run) {
    read_clocks(run);
    run->interrupted = run->interrupted || vgdl_stop_wanted(run->request->stop) ||
                       vgdl_stop_wanted(run->instance.callbacks.stop);
    return !run->interrupted && share_of_search_time(run) < 1;
}

/* A limit of time that is far off must not spoil a run that evaluations make repeatable. */
double vgdl_run_spent(const vgdl_run *run) {
    double time = share_of_search_time(run);
    bool time_matters = run->limits.evaluations == 0 || time > 0.5;
    return fmin(1, fmax(share_of_evaluations(run), time_matters ? time : 0));
}

/* Short at first, so that a short run has a history and its first level appears at once. */
static double pause_now(const vgdl_run *run) {
    return vgdl_clamp_real((run->seconds - run->invocation_began) / 10, min_pause, max_pause);
}

/* ---- Checkpoints ---- */

static bool transfer_state(vgdl_run *run, vgdl_bytes *bytes) {
    const vgdl_method_instance *instance = &run->instance;
    int32_t version = instance->method->version;
    vgdl_bytes_int(bytes, &version, INT32_MIN, INT32_MAX);
    const bool is_older = version < instance->method->version && instance->method->adopt;
    if (version != instance->method->version && !is_older) {
        return false;
    }
    vgdl_bytes_results(bytes, &run->results, &instance->problem);
    if (is_older) {
        run->upgraded = !bytes->failed;
        return run->upgraded;
    }
    if (instance->method->transfer) {
        instance->method->transfer(instance->self, bytes);
    }
    return vgdl_bytes_complete(bytes);
}

vgdl_status vgdl_run_restore(vgdl_run *run) {
    vgdl_buffer state = {0};
    vgdl_spent spent = {0};
    vgdl_status status = vgdl_run_store_load(run->store, &state, &spent, run->diagnostics);
    vgdl_bytes bytes = vgdl_bytes_reader(state.data, state.length);
    if (status == VGDL_OK && state.length > 0 && !transfer_state(run, &bytes)) {
        status = VGDL_FAIL(run->diagnostics, VGDL_ERROR_INPUT, run->request->folder,
                           "the run was saved by another version of method %s, and cannot be "
                           "resumed by this one; its levels are untouched",
                           run->instance.method->entry.name);
    }
    vgdl_buffer_clear(&state);
    run->wall_origin -= spent.seconds;
    run->cpu_origin -= spent.cpu_seconds;
    run->invocation_began = spent.seconds;
    return run->upgraded ? vgdl_run_upgrade(run) : status;
}

vgdl_status vgdl_run_checkpoint(vgdl_run *run) {
    if (!run->store || run->seconds < run->next_checkpoint) {
        return VGDL_OK;
    }
    double began = vgdl_thread_cpu_seconds();
    vgdl_buffer state = {0};
    vgdl_bytes bytes = vgdl_bytes_writer(&state);
    vgdl_status status = transfer_state(run, &bytes)
                             ? vgdl_run_store_save(run->store, &state, run->diagnostics)
                             : vgdl_out_of_memory(run->diagnostics);
    vgdl_buffer_clear(&state);
    vgdl_journal_empty(run->tables);
    run->next_checkpoint =
        run->seconds + fmax(COMMITS_TO_A_CHECKPOINT * pause_now(run),
                            WORK_TO_OVERHEAD * (vgdl_thread_cpu_seconds() - began));
    return status;
}

/* ---- The best so far ---- */

static void clear_levels(vgdl_generation *generation) {
    for (int32_t i = 0; i < generation->level_count; i++) {
        vgdl_grid_clear(&generation->levels[i].grid);
        vgdl_free(generation->levels[i].reasons);
    }
    vgdl_free(generation->levels);
    generation->levels = NULL;
    generation->level_count = 0;
}

static void replace_files(vgdl_generation *generation, const vgdl_files *files) {
    vgdl_files old = {.items = generation->files, .count = (size_t)generation->file_count};
    vgdl_files_clear(&old);
    generation->files = files->items;
    generation->file_count = (int32_t)files->count;
}

void vgdl_generation_clear(vgdl_generation *generation) {
    clear_levels(generation);
    replace_files(generation, &(vgdl_files){0});
    vgdl_free(generation->name);
    vgdl_free(generation->account);
    *generation = (vgdl_generation){0};
}

static void update_progress(vgdl_run *run) {
    const vgdl_run_results *results = &run->results;
    vgdl_generation *generation = run->generation;
    generation->progress = (vgdl_generation_progress){
        .fraction = fmin(1, fmax(share_of_time(run, 0), share_of_evaluations(run))),
        .seconds = run->seconds,
        .cpu_seconds = run->cpu_seconds,
        .evaluations = results->stats.received,
        .playable = results->playable,
        .winnable = results->winnable,
        .plays = results->plays,
        .steps = results->steps,
        .first_win_seconds = results->first_win_seconds,
        .level_count = generation->level_count};
}

static vgdl_status choose_again(vgdl_run *run) {
    if (run->upgraded && run->results.stats.received == run->upgraded_at) {
        update_progress(run);
        return VGDL_OK;
    }
    vgdl_generation chosen = {0};
    if (vgdl_results_choose(&run->results, &run->instance, &chosen) != VGDL_OK ||
        vgdl_trim_replays(&run->trimmer, run->instance.game, run->instance.problem.wishes.count,
                          &chosen) != VGDL_OK) {
        clear_levels(&chosen);
        return vgdl_out_of_memory(run->diagnostics);
    }
    clear_levels(run->generation);
    run->generation->levels = chosen.levels;
    run->generation->level_count = chosen.level_count;
    update_progress(run);
    return VGDL_OK;
}

static vgdl_status commit(vgdl_run *run, bool final) {
    run->next_commit = run->seconds + pause_now(run);
    if (!run->store) {
        return VGDL_OK;
    }
    vgdl_tables_set_totals(run->tables, &run->results, run->generation, final);
    vgdl_spent spent = {run->seconds, run->cpu_seconds, run->results.stats.received};
    return vgdl_run_store_commit(run->store, &spent, run->diagnostics);
}

static vgdl_status gather_files(vgdl_run *run) {
    const vgdl_method_instance *instance = &run->instance;
    run->next_files = run->seconds + files_pause;
    if (!instance->method->files || run->results.stats.received == 0) {
        return VGDL_OK;
    }
    vgdl_files files = {0};
    if (instance->method->files(instance->self, &run->results.stats, &files) != VGDL_OK) {
        vgdl_files_clear(&files);
        return vgdl_out_of_memory(run->diagnostics);
    }
    replace_files(run->generation, &files);
    return run->store ? vgdl_folder_write_texts(&run->folder, run->generation, run->diagnostics)
                      : VGDL_OK;
}

/* Best first. With hundreds of levels, the last ranks may have to wait for a later turn. */
static vgdl_status write_levels(vgdl_run *run, bool final) {
    const vgdl_generation *generation = run->generation;
    double began = vgdl_wall_seconds();
    double cpu_began = vgdl_thread_cpu_seconds();
    double taken = 0;
    vgdl_status status = VGDL_OK;
    for (int32_t rank = 0;
         rank < generation->level_count && status == VGDL_OK && (final || taken < max_writing);
         rank++) {
        uint64_t hash = vgdl_hash_generated_level(&generation->levels[rank]);
        if (run->on_disk[rank] != hash) {
            run->on_disk[rank] = hash;
            run->levels_written++;
            status = vgdl_folder_write_level(&run->folder, run->request, run->instance.game,
                                             generation, rank, run->diagnostics);
            taken = vgdl_wall_seconds() - began;
        }
    }
    run->writing_seconds += taken;
    run->writing_cpu_seconds += taken > 0 ? vgdl_thread_cpu_seconds() - cpu_began : 0;
    if (status == VGDL_OK && final && generation->level_count > 0) {
        vgdl_folder_trim(&run->folder, generation);
    }
    return status;
}

static vgdl_status announce(vgdl_run *run, bool final) {
    const vgdl_generate_request *request = run->request;
    uint64_t hash = 0;
    for (int32_t rank = 0; rank < run->generation->level_count; rank++) {
        hash = vgdl_derive_seed(hash, vgdl_hash_generated_level(&run->generation->levels[rank]));
    }
    bool changed = hash != run->announced;
    run->announced = hash;
    return (changed || final) && request->on_best
               ? request->on_best(request->context, run->generation, final, run->diagnostics)
               : VGDL_OK;
}

/* The commit comes first, so that the files never show what a resumed run would not know. */
static vgdl_status refresh(vgdl_run *run, bool final) {
    double began = run->seconds;
    vgdl_status status = choose_again(run);
    if (status == VGDL_OK) {
        vgdl_tables_set_best(run->tables, run->generation);
        status = commit(run, final);
    }
    if (status == VGDL_OK && run->store) {
        status = write_levels(run, final);
    }
    if (status == VGDL_OK && (final || (run->store && run->seconds >= run->next_files))) {
        status = gather_files(run);
    }
    if (status == VGDL_OK) {
        status = announce(run, final);
    }
    read_clocks(run);
    double cost = run->seconds - began;
    run->next_choice = began + fmin(WORK_TO_OVERHEAD * cost, max_pause + 2 * cost);
    return status;
}

vgdl_status vgdl_run_periodic_tasks(vgdl_run *run) {
    update_progress(run);
    vgdl_status status = VGDL_OK;
    if (run->seconds >= run->next_commit) {
        status = run->seconds >= run->next_choice ? refresh(run, false) : commit(run, false);
    }
    if (run->request->on_progress) {
        run->request->on_progress(run->request->context, &run->generation->progress);
    }
    return status;
}

vgdl_status vgdl_run_set_state(vgdl_run *run, const char *state) {
    return run->store
               ? vgdl_run_store_adjust(run->store, "state", state, NULL, NULL, run->diagnostics)
               : VGDL_OK;
}

vgdl_status vgdl_run_conclude(vgdl_run *run, vgdl_status failure) {
    read_clocks(run);
    vgdl_status status =
        failure == VGDL_OK ? vgdl_run_set_state(run, run->interrupted ? "interrupted" : "finished")
                           : failure;
    if (status == VGDL_OK) {
        status = refresh(run, true);
    } else if (status != VGDL_ERROR_MEMORY) {
        choose_again(run);
    }
    update_progress(run);
    vgdl_generation *generation = run->generation;
    generation->gave_up = vgdl_results_show_runaway(&run->results);
    generation->account =
        vgdl_results_account(&run->results, &run->instance, &generation->progress);
    return status == VGDL_OK && !generation->account ? vgdl_out_of_memory(run->diagnostics)
                                                     : status;
}

/* Setting a run up, and taking it down. */
#include "agents/types.h"
#include "generators/run/folder.h"
#include "generators/run/run.h"
#include "generators/run/worker.h"
#include "playtest/cluster.h"
#include "support/clock.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"

#include <string.h>

static const double min_stall_seconds = 5;
static const double max_stall_seconds = 120;

static bool within(int64_t value, int64_t max) {
    return value >= 0 && value <= max;
}

static vgdl_status check_request(const vgdl_generate_request *request,
                                 vgdl_diagnostics *diagnostics) {
    const vgdl_level_wishes *wishes = &request->wishes;
    const struct {
        bool good;
        const char *complaint;
    } rules[] = {
        {within(wishes->count, VGDL_MAX_GENERATED), "the count of levels is out of range"},
        {within(wishes->difficulty, VGDL_DIFFICULTY_HARD), "there is no such difficulty"},
        {within(wishes->width, VGDL_MAX_LEVEL_SIDE) &&
             within(wishes->height, VGDL_MAX_LEVEL_SIDE) &&
             (wishes->width == 0) == (wishes->height == 0),
         "the size is out of range"},
        {wishes->like_count == 0 || (wishes->like_count > 0 && wishes->like),
         "the levels to follow are missing"},
        {within(request->batch, VGDL_MAX_BATCH), "the batch is out of range"},
        {within(request->format, VGDL_FORMAT_COMPETITION), "there is no such format"},
        {request->seconds >= 0 && request->cpu_seconds >= 0 && request->evaluations >= 0 &&
             request->database_bytes >= 0 && request->threads >= 0,
         "a limit or the number of threads is negative"},
        {request->folder ? *request->folder != '\0' : !request->resume, "no folder is named"},
    };
    for (size_t i = 0; i < VGDL_COUNT_OF(rules); i++) {
        if (!rules[i].good) {
            return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "%s", rules[i].complaint);
        }
    }
    return VGDL_OK;
}

static vgdl_status read_controls(vgdl_run *run, const vgdl_level_controls *given) {
    if (!given) {
        return VGDL_OK;
    }
    const vgdl_generate_request *request = run->request;
    const char *complaint = NULL;
    if (given->size != sizeof *given) {
        complaint = "the size of the controls is not that of this version";
    } else if (given->series != 0 && (given->series < 2 || given->series > VGDL_MAX_SERIES)) {
        complaint = "the length of the series is out of range";
    } else if (given->series > 0 && request->wishes.count > 0 &&
               request->wishes.count != given->series) {
        complaint = "--series fixes the number of levels, so leave out --count";
    } else if (given->series > 0 && request->evaluation.fitness) {
        complaint = "--series fixes the order of the levels, so --fitness cannot choose them";
    } else {
        run->controls = *given;
    }
    return complaint ? VGDL_FAIL(run->diagnostics, VGDL_ERROR_OPTION, NULL, "%s", complaint)
                     : VGDL_OK;
}

static void read_limits(vgdl_run *run) {
    const vgdl_run_config *config = &run->instance.config;
    run->limits = (vgdl_run_limits){
        (double)vgdl_config_number(config, VGDL_CONFIG_LIMIT_MILLISECONDS) / 1000,
        (double)vgdl_config_number(config, VGDL_CONFIG_LIMIT_CPU_MILLISECONDS) / 1000,
        vgdl_config_number(config, VGDL_CONFIG_LIMIT_EVALUATIONS), 0};
    /* Under a limit of evaluations, no result may depend on the clock. */
    if (run->limits.evaluations == 0) {
        double time = run->limits.seconds > 0 ? run->limits.seconds : run->limits.cpu_seconds;
        run->limits.stall_seconds = vgdl_clamp_real(time / 4, min_stall_seconds, max_stall_seconds);
    }
}

/* What an earlier invocation played is taken in whatever the budget. */
static bool must_stop(void *context) {
    vgdl_run *run = context;
    return !run->catching_up && !vgdl_run_has_budget(run);
}

static vgdl_status describe_run(vgdl_run *run) {
    const vgdl_run_config *config = &run->instance.config;
    vgdl_generation *generation = run->generation;
    generation->seed = vgdl_config_number(config, VGDL_CONFIG_SEED);
    generation->method = &run->instance.method->entry;
    generation->wanted = run->instance.problem.wishes.count;
    generation->format = (vgdl_level_format)vgdl_max(
        0, vgdl_index_of_word(vgdl_format_words, config->texts[VGDL_CONFIG_FORMAT]));
    generation->resumed = run->store && vgdl_run_store_resumed(run->store);
    generation->progress.first_win_seconds = -1;
    generation->name = vgdl_copy_text(config->texts[VGDL_CONFIG_NAME]);
    if (generation->name && strchr(generation->name, '/')) {
        return VGDL_FAIL(run->diagnostics, VGDL_ERROR_INPUT, run->request->folder,
                         "the database is damaged: the game's name in it is a path");
    }
    return generation->name && vgdl_results_start(&run->results, &run->instance.problem) == VGDL_OK
               ? VGDL_OK
               : vgdl_out_of_memory(run->diagnostics);
}

static vgdl_status open_run(vgdl_run *run, const vgdl_game *game, int32_t width) {
    const vgdl_generate_request *request = run->request;
    vgdl_status status = check_request(request, run->diagnostics);
    if (status == VGDL_OK && request->folder) {
        status = vgdl_run_store_open(request->folder, "generate", request->resume, &run->store,
                                     run->diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_generate_request counted = *request;
        counted.wishes.count = vgdl_max(counted.wishes.count, run->controls.series);
        status = vgdl_config_make(&run->instance.config, game, &counted, width, run->store,
                                  run->diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_config_add_controls(&run->instance.config, &run->controls, run->store,
                                          run->diagnostics);
    }
    if (status == VGDL_OK) {
        read_limits(run);
        run->instance.problem.stop = (vgdl_stop){must_stop, run};
        status = vgdl_instance_open(&run->instance, run->diagnostics);
    }
    return status == VGDL_OK ? describe_run(run) : status;
}

static vgdl_status open_folder(vgdl_run *run) {
    vgdl_status status = vgdl_tables_open(
        run->store, vgdl_config_number(&run->instance.config, VGDL_CONFIG_DATABASE_BYTES),
        &run->tables, run->diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_folder_open(&run->folder, run->request->folder, run->instance.game,
                                  run->generation, run->tables, run->diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_run_set_state(run, "running");
    }
    return status == VGDL_OK ? vgdl_run_restore(run) : status;
}

static vgdl_status open_pool(vgdl_run *run, vgdl_cluster *cluster) {
    vgdl_buffer setup = {0};
    const bool written = vgdl_write_worker_setup(&run->instance, &setup);
    vgdl_pool_options options = {.worker = &vgdl_candidate_worker,
                                 .setup = setup.data,
                                 .setup_length = setup.length,
                                 .threads = vgdl_max(1, run->request->threads),
                                 .cluster = cluster};
    vgdl_status status = !written ? vgdl_out_of_memory(run->diagnostics)
                                  : vgdl_pool_open(&options, &run->pool, run->diagnostics);
    vgdl_buffer_clear(&setup);
    return status;
}

static vgdl_status search_and_conclude(vgdl_run *run, vgdl_cluster *cluster) {
    vgdl_status status = run->store ? open_folder(run) : VGDL_OK;
    if (status == VGDL_OK) {
        status = open_pool(run, cluster);
    }
    if (status == VGDL_OK) {
        status = vgdl_run_search(run);
        /* A worker may have seen this stop first, and ended the search. */
        run->interrupted = run->interrupted || vgdl_stop_wanted(run->instance.callbacks.stop);
        status = vgdl_run_conclude(run, status);
    }
    return status == VGDL_OK && run->interrupted ? VGDL_INTERRUPTED : status;
}

/* Gives up before any search if the rules allow no win, or the request cannot be met. */
static vgdl_status look_for_obstacle(vgdl_run *run) {
    vgdl_analysis *live = vgdl_analyse_live(vgdl_game_description(run->instance.game));
    if (!live) {
        return vgdl_out_of_memory(run->diagnostics);
    }
    const char *obstacle =
        live->obstacle ? live->obstacle : run->instance.problem.analysis->obstacle;
    if (!obstacle && run->instance.method->refusal) {
        obstacle = run->instance.method->refusal(run->instance.self);
    }
    vgdl_generation *generation = run->generation;
    generation->gave_up = obstacle != NULL;
    generation->account = obstacle ? vgdl_format("Nothing was tried: %s\n", obstacle) : NULL;
    vgdl_analysis_free(live);
    return generation->gave_up && !generation->account ? vgdl_out_of_memory(run->diagnostics)
                                                       : VGDL_OK;
}

vgdl_status vgdl_generate_controlled(vgdl_cluster *cluster, const vgdl_callbacks *callbacks,
                                     const vgdl_game *game, const vgdl_generate_request *request,
                                     const vgdl_level_controls *controls,
                                     vgdl_generation *generation, vgdl_diagnostics *diagnostics) {
    *generation = (vgdl_generation){0};
    if (cluster && callbacks) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                         "callbacks do not reach the other ranks of a cluster");
    }
    vgdl_run run = {.request = request,
                    .generation = generation,
                    .diagnostics = diagnostics,
                    .wall_origin = vgdl_wall_seconds(),
                    .cpu_origin = vgdl_process_cpu_seconds()};
    vgdl_status status = vgdl_read_callbacks(&run.instance.callbacks, callbacks, diagnostics);
    if (status == VGDL_OK) {
        status = read_controls(&run, controls);
    }
    if (status == VGDL_OK) {
        status =
            open_run(&run, game, cluster ? vgdl_cluster_followers(cluster) + 1 : request->threads);
    }
    if (status == VGDL_OK) {
        status = look_for_obstacle(&run);
    }
    if (status == VGDL_OK && !generation->gave_up) {
        status = search_and_conclude(&run, cluster);
    }
    vgdl_pool_close(run.pool);
    vgdl_folder_close(&run.folder, generation);
    vgdl_tables_close(run.tables);
    vgdl_run_store_close(run.store);
    vgdl_results_clear(&run.results);
    vgdl_trimmer_clear(&run.trimmer);
    vgdl_instance_close(&run.instance);
    return status;
}

vgdl_status vgdl_generate(const vgdl_game *game, const vgdl_generate_request *request,
                          vgdl_generation *generation, vgdl_diagnostics *diagnostics) {
    return vgdl_generate_controlled(NULL, NULL, game, request, NULL, generation, diagnostics);
}

vgdl_status vgdl_generate_on(vgdl_cluster *cluster, const vgdl_game *game,
                             const vgdl_generate_request *request, vgdl_generation *generation,
                             vgdl_diagnostics *diagnostics) {
    return vgdl_generate_controlled(cluster, NULL, game, request, NULL, generation, diagnostics);
}

vgdl_status vgdl_generate_with(const vgdl_callbacks *callbacks, const vgdl_game *game,
                               const vgdl_generate_request *request, vgdl_generation *generation,
                               vgdl_diagnostics *diagnostics) {
    return vgdl_generate_controlled(NULL, callbacks, game, request, NULL, generation, diagnostics);
}

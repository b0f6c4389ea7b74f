#include "generators/tiles/pcgnn/train.h"

#include "generators/run/config.h"
#include "generators/run/store.h"
#include "generators/tiles/pcgnn/evolution.h"
#include "generators/tiles/pcgnn/game.h"
#include "support/clock.h"
#include "support/numbers.h"
#include "support/report.h"

#include <inttypes.h>
#include <stdio.h>

static const double seconds_between_checkpoints = 3;

typedef struct trainer {
    const vgdl_training *training;
    vgdl_pcgnn_model *model;
    vgdl_training_progress *progress;
    vgdl_diagnostics *diagnostics;
    vgdl_evolution search;
    vgdl_tile_goal goal;
    vgdl_game_scorer game;
    vgdl_run_store *store;
    double wall_origin, cpu_origin; /* the clocks when the run would have begun, if never paused */
} trainer;

static const char *fitness_of(const vgdl_training *training) {
    return training->fitness ? training->fitness : training->domain->fitness;
}

static vgdl_status choose_scorer(trainer *t) {
    const vgdl_training *training = t->training;
    vgdl_pcgnn_model *model = t->model;
    if (training->evaluator) {
        const vgdl_analysis *analysis = vgdl_evaluator_analysis(training->evaluator);
        if (analysis->obstacle) {
            return VGDL_FAIL(t->diagnostics, VGDL_ERROR_INPUT, NULL, "%s", analysis->obstacle);
        }
        vgdl_game_rules_derive(&model->rules, &model->tileset, analysis);
        t->game =
            (vgdl_game_scorer){training->evaluator, &model->tileset, &model->rules, training->stop};
        t->search.scorer = vgdl_scorer_by_playing(&t->game);
        return VGDL_OK;
    }
    if (training->target) {
        model->tileset = *training->target_tiles;
        model->size = training->target->size;
        t->search.scorer = vgdl_scorer_by_overlap(training->target);
        return VGDL_OK;
    }
    model->tileset = vgdl_tileset_of(training->domain->characters);
    t->search.scorer = vgdl_scorer_by_goal(&t->goal);
    vgdl_status status =
        vgdl_tile_goal_read(&t->goal, training->domain, fitness_of(training), t->diagnostics);
    if (status == VGDL_OK && t->goal.shrink > vgdl_min(model->size.width, model->size.height)) {
        return VGDL_FAIL(t->diagnostics, VGDL_ERROR_OPTION, NULL,
                         "shrink is larger than the level");
    }
    return status;
}

static vgdl_status configure(trainer *t) {
    const vgdl_training *training = t->training;
    vgdl_pcgnn_model *model = t->model;
    model->domain = training->domain;
    model->size = training->size.width > 0 ? training->size : training->domain->size;
    vgdl_status status = choose_scorer(t);
    if (status == VGDL_OK) {
        status =
            vgdl_pcgnn_read_settings(&t->search.settings, training->domain,
                                     training->options ? training->options : "", t->diagnostics);
    }
    model->scan = t->search.settings.scan;
    t->search.tile_count = model->tileset.count;
    t->search.size = model->size;
    t->search.threads = training->threads;
    return status != VGDL_OK
               ? status
               : vgdl_pcgnn_check_settings(&t->search.settings, model->domain, model->tileset.count,
                                           model->size, t->diagnostics);
}

/* Records what decides the result, or checks it against the record; a seed may come from there. */
static vgdl_status check_settings(trainer *t) {
    const vgdl_training *training = t->training;
    char size[48];
    char seed[24];
    snprintf(size, sizeof size, "%dx%dx%d", t->model->size.width, t->model->size.height,
             t->model->size.layers);
    snprintf(seed, sizeof seed, "%" PRId64, training->seed);
    const char *const settings[][2] = {{"domain", training->domain->name},
                                       {"subject", training->subject ? training->subject : ""},
                                       {"size", size},
                                       {"fitness", fitness_of(training)},
                                       {"options", training->options ? training->options : ""}};
    vgdl_status status =
        vgdl_run_store_relocate(t->store, "subject", training->subject, t->diagnostics);
    for (size_t i = 0; status == VGDL_OK && i < sizeof settings / sizeof *settings; i++) {
        status = vgdl_run_store_settle(t->store, settings[i][0], settings[i][1], "", NULL,
                                       t->diagnostics);
    }
    if (status == VGDL_OK && training->evaluator) {
        char *lines =
            vgdl_parameter_lines(vgdl_evaluator_analysis(training->evaluator)->description);
        status = lines ? vgdl_run_store_settle(t->store, "game_parameters", lines, "", NULL,
                                               t->diagnostics)
                       : vgdl_out_of_memory(t->diagnostics);
        vgdl_free(lines);
    }
    const char *settled = seed;
    if (status == VGDL_OK) {
        status = vgdl_run_store_settle(t->store, "seed", training->seed_is_fallback ? NULL : seed,
                                       seed, &settled, t->diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_parse_integer(settled, &t->progress->seed);
    }
    return status;
}

static vgdl_status begin(trainer *t) {
    const vgdl_training *training = t->training;
    vgdl_buffer state = {0};
    vgdl_spent spent = {0};
    vgdl_status status = VGDL_OK;
    if (training->folder) {
        status = vgdl_run_store_open(training->folder, "tiles train", training->resume, &t->store,
                                     t->diagnostics);
        status = status == VGDL_OK ? check_settings(t) : status;
        status = status == VGDL_OK ? vgdl_run_store_load(t->store, &state, &spent, t->diagnostics)
                                   : status;
    }
    t->wall_origin = vgdl_wall_seconds() - spent.seconds;
    t->cpu_origin = vgdl_process_cpu_seconds() - spent.cpu_seconds;
    if (status == VGDL_OK && !vgdl_evolution_start(&t->search, (uint64_t)t->progress->seed)) {
        status = vgdl_out_of_memory(t->diagnostics);
    }
    if (status == VGDL_OK && state.length > 0) {
        vgdl_bytes reader = vgdl_bytes_reader(state.data, state.length);
        vgdl_evolution_transfer(&t->search, &reader);
        if (!vgdl_bytes_complete(&reader)) {
            status = VGDL_FAIL(t->diagnostics, VGDL_ERROR_INPUT, training->folder,
                               "the saved population cannot be read");
        }
    }
    vgdl_buffer_clear(&state);
    return status;
}

static void note_progress(trainer *t) {
    vgdl_training_progress *progress = t->progress;
    progress->generation = t->search.population.generation;
    progress->species = t->search.population.species_count;
    progress->top_fitness = t->search.top_fitness;
    progress->fitness = t->search.best.fitness;
    progress->level_score = t->search.best_level_score;
    progress->seconds = vgdl_wall_seconds() - t->wall_origin;
    progress->cpu_seconds = vgdl_process_cpu_seconds() - t->cpu_origin;
}

static vgdl_status checkpoint(trainer *t) {
    if (!t->store) {
        return VGDL_OK;
    }
    vgdl_buffer state = {0};
    vgdl_bytes writer = vgdl_bytes_writer(&state);
    vgdl_evolution_transfer(&t->search, &writer);
    vgdl_spent spent = {t->progress->seconds, t->progress->cpu_seconds, t->progress->generation};
    vgdl_status status = state.failed ? vgdl_out_of_memory(t->diagnostics)
                                      : vgdl_run_store_save(t->store, &state, t->diagnostics);
    vgdl_buffer_clear(&state);
    return status == VGDL_OK ? vgdl_run_store_commit(t->store, &spent, t->diagnostics) : status;
}

static vgdl_status evolve(trainer *t) {
    const vgdl_training *training = t->training;
    vgdl_training_progress *progress = t->progress;
    vgdl_status status = VGDL_OK;
    t->search.stop = training->stop;
    note_progress(t);
    for (double saved_at = progress->seconds;
         status == VGDL_OK && progress->generation < progress->generations;) {
        bool made = vgdl_evolution_make_levels(&t->search);
        if (vgdl_stop_wanted(training->stop)) {
            break; /* this generation's playtests may have been cut short */
        }
        if (!made || !vgdl_evolution_conclude(&t->search)) {
            return vgdl_out_of_memory(t->diagnostics);
        }
        note_progress(t);
        if (training->on_generation) {
            training->on_generation(training->context, progress);
        }
        if (progress->seconds - saved_at >= seconds_between_checkpoints) {
            saved_at = progress->seconds;
            status = checkpoint(t);
        }
    }
    return status == VGDL_OK ? checkpoint(t) : status;
}

static vgdl_status keep_winner(trainer *t) {
    const vgdl_genome *winner = &t->search.best.genome;
    double level_score = t->search.best_level_score;
    if (t->search.settings.final_levels > 0 && !vgdl_stop_wanted(t->training->stop)) {
        double selected_score = 0;
        const vgdl_genome *selected = vgdl_evolution_final_selection(&t->search, &selected_score);
        if (!vgdl_stop_wanted(t->training->stop)) {
            winner = selected;
            level_score = selected_score;
        }
    }
    note_progress(t);
    t->progress->level_score = level_score;
    if (!winner || (winner->nodes && !vgdl_genome_clone(&t->model->genome, winner))) {
        return vgdl_out_of_memory(t->diagnostics);
    }
    return vgdl_stop_wanted(t->training->stop) ? VGDL_INTERRUPTED : VGDL_OK;
}

vgdl_status vgdl_pcgnn_train(const vgdl_training *training, vgdl_pcgnn_model *model,
                             vgdl_training_progress *progress, vgdl_diagnostics *diagnostics) {
    *model = (vgdl_pcgnn_model){0};
    *progress = (vgdl_training_progress){.generations = training->generations > 0
                                                            ? training->generations
                                                            : training->domain->generations,
                                         .seed = training->seed};
    trainer t = {.training = training, model, progress, diagnostics};
    vgdl_status status = configure(&t);
    status = status == VGDL_OK ? begin(&t) : status;
    status = status == VGDL_OK ? evolve(&t) : status;
    status = status == VGDL_OK ? keep_winner(&t) : status;
    vgdl_run_store_close(t.store);
    vgdl_evolution_clear(&t.search);
    return status;
}

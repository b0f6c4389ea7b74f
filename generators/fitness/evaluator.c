#include "agents/types.h"
#include "generators/fitness/playtest.h"
#include "support/memory.h"
#include "support/report.h"
#include "support/settings.h"

static vgdl_status refuse_fitness(const char *spec, vgdl_diagnostics *diagnostics) {
    vgdl_buffer names = {0};
    for (int32_t i = 0; vgdl_fitness_at(i); ++i) {
        vgdl_buffer_format(&names, "%s%s", i > 0 ? ", " : "", vgdl_fitness_at(i)->name);
    }
    vgdl_status status =
        VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "unknown fitness '%s'; there are: %s", spec,
                  names.data ? names.data : "");
    vgdl_buffer_clear(&names);
    return status;
}

static vgdl_status load_agents(vgdl_evaluator *evaluator, const char *strong,
                               vgdl_diagnostics *diagnostics) {
    const char *const specs[VGDL_TESTER_COUNT] = {
        [VGDL_TESTER_STRONG] = strong ? strong : vgdl_default_agent(evaluator->game),
        [VGDL_TESTER_OSLA] = "osla",
        [VGDL_TESTER_IDLE] = "doNothing",
        [VGDL_TESTER_RANDOM] = "random",
    };
    vgdl_status status = VGDL_OK;
    for (int32_t i = 0; i < VGDL_TESTER_COUNT && status == VGDL_OK; ++i) {
        status = vgdl_agent_load_with(&evaluator->callbacks, specs[i], &evaluator->agents[i],
                                      diagnostics);
        if (status == VGDL_OK) {
            status = vgdl_agent_check(evaluator->agents[i], evaluator->game, diagnostics);
        }
    }
    return status;
}

static vgdl_status set_up(vgdl_evaluator *evaluator, const vgdl_evaluator_options *options,
                          vgdl_diagnostics *diagnostics) {
    const char *spec = options->fitness ? options->fitness : vgdl_fitness_at(0)->name;
    evaluator->kind = vgdl_find_fitness_kind(spec);
    const vgdl_callbacks *callbacks = &evaluator->callbacks;
    if (callbacks->fitness && vgdl_spec_names(spec, callbacks->fitness_name)) {
        if (evaluator->kind) {
            return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL,
                             "two fitness functions are named '%s'", callbacks->fitness_name);
        }
        evaluator->callback_kind = vgdl_callback_fitness(callbacks->fitness_name);
        evaluator->kind = &evaluator->callback_kind;
    }
    if (!evaluator->kind) {
        return refuse_fitness(spec, diagnostics);
    }
    const vgdl_fitness *fitness = &evaluator->kind->fitness;
    vgdl_status status =
        vgdl_read_settings(fitness->options, fitness->name, vgdl_spec_settings(spec),
                           &evaluator->settings, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    bool budgeted = options->budget.steps > 0 || options->budget.seconds > 0;
    evaluator->budget = budgeted ? options->budget : (vgdl_budget){.steps = VGDL_EVALUATION_STEPS};
    evaluator->thorough = options->thorough;
    evaluator->analysis = vgdl_analyse(vgdl_game_description(evaluator->game));
    return evaluator->analysis ? load_agents(evaluator, options->agent, diagnostics)
                               : vgdl_out_of_memory(diagnostics);
}

vgdl_status vgdl_evaluator_create(const vgdl_game *game, const vgdl_evaluator_options *options,
                                  vgdl_evaluator **evaluator, vgdl_diagnostics *diagnostics) {
    return vgdl_evaluator_create_with(NULL, game, options, evaluator, diagnostics);
}

vgdl_status vgdl_evaluator_create_with(const vgdl_callbacks *callbacks, const vgdl_game *game,
                                       const vgdl_evaluator_options *options,
                                       vgdl_evaluator **evaluator, vgdl_diagnostics *diagnostics) {
    *evaluator = vgdl_allocate(1, sizeof **evaluator);
    if (!*evaluator) {
        return vgdl_out_of_memory(diagnostics);
    }
    (*evaluator)->game = game;
    vgdl_status status = vgdl_read_callbacks(&(*evaluator)->callbacks, callbacks, diagnostics);
    if (status == VGDL_OK) {
        status = set_up(*evaluator, options ? options : &(vgdl_evaluator_options){0}, diagnostics);
    }
    if (status != VGDL_OK) {
        vgdl_evaluator_free(*evaluator);
        *evaluator = NULL;
    }
    return status;
}

void vgdl_evaluator_free(vgdl_evaluator *evaluator) {
    if (evaluator) {
        for (int32_t i = 0; i < VGDL_TESTER_COUNT; ++i) {
            vgdl_agent_free(evaluator->agents[i]);
        }
        vgdl_analysis_free(evaluator->analysis);
        vgdl_free(evaluator);
    }
}

const vgdl_fitness *vgdl_evaluator_fitness(const vgdl_evaluator *evaluator) {
    return &evaluator->kind->fitness;
}

const vgdl_analysis *vgdl_evaluator_analysis(const vgdl_evaluator *evaluator) {
    return evaluator->analysis;
}

/* A level that ends at once, whatever the player does, is no level. */
static bool is_playable(const vgdl_level_playtest *playtest) {
    const vgdl_actions *actions = vgdl_state_actions(playtest->start, 0);
    for (int32_t i = 0; i < actions->count_with_nil; ++i) {
        vgdl_state_copy(playtest->scratch, playtest->start);
        if (vgdl_step(playtest->scratch, actions->items[i])) {
            return true;
        }
    }
    return false;
}

vgdl_status vgdl_evaluate(const vgdl_evaluator *evaluator, const vgdl_level *level, uint64_t seed,
                          vgdl_stop stop, vgdl_evaluation *evaluation, vgdl_replay *replay) {
    *evaluation = (vgdl_evaluation){0};
    vgdl_state *start = vgdl_state_start(level, (int64_t)(seed >> 1));
    vgdl_level_playtest playtest = {.evaluator = evaluator,
                                    .level = level,
                                    .start = start,
                                    .scratch = start ? vgdl_state_clone(start) : NULL,
                                    .seed = seed,
                                    .stop = stop,
                                    .evaluation = evaluation};
    vgdl_status status = VGDL_ERROR_MEMORY;
    if (playtest.scratch) {
        evaluation->playable = is_playable(&playtest);
        status = evaluator->kind->measure(&playtest);
    }
    if (replay) {
        *replay = playtest.best;
    }
    vgdl_state_free(playtest.scratch);
    vgdl_state_free(start);
    return status == VGDL_OK && vgdl_stop_wanted(evaluator->callbacks.stop) ? VGDL_INTERRUPTED
                                                                            : status;
}

vgdl_status vgdl_evaluate_grid(const vgdl_evaluator *evaluator, const vgdl_grid *grid,
                               uint64_t seed, vgdl_stop stop, vgdl_evaluation *evaluation,
                               vgdl_replay *replay) {
    vgdl_level *level = NULL;
    vgdl_status status =
        grid->cells ? vgdl_level_create(evaluator->game, grid, &level, NULL) : VGDL_ERROR_INPUT;
    if (status != VGDL_OK) {
        *evaluation = (vgdl_evaluation){0};
        if (replay) {
            *replay = (vgdl_replay){0};
        }
        return status == VGDL_ERROR_MEMORY ? status : VGDL_OK;
    }
    status = vgdl_evaluate(evaluator, level, seed, stop, evaluation, replay);
    vgdl_level_free(level);
    return status;
}

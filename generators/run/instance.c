#include "generators/run/instance.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/settings.h"

#include <math.h>

static int32_t small_number(const vgdl_run_config *config, vgdl_config_key key, int32_t min,
                            int32_t max) {
    int64_t number = vgdl_config_number(config, key);
    return number < min ? min : number > max ? max : (int32_t)number;
}

static vgdl_status read_wishes(vgdl_method_instance *instance) {
    const vgdl_run_config *config = &instance->config;
    vgdl_level_wishes *wishes = &instance->problem.wishes;
    *wishes = (vgdl_level_wishes){
        .count = small_number(config, VGDL_CONFIG_COUNT, 1, VGDL_MAX_GENERATED),
        .difficulty = (vgdl_difficulty)vgdl_max(
            0, vgdl_index_of_word(vgdl_difficulty_words, config->texts[VGDL_CONFIG_DIFFICULTY])),
        .width = small_number(config, VGDL_CONFIG_WIDTH, 0, VGDL_MAX_LEVEL_SIDE),
        .height = small_number(config, VGDL_CONFIG_HEIGHT, 0, VGDL_MAX_LEVEL_SIDE),
        .params = vgdl_config_text(config, VGDL_CONFIG_PARAMS)};
    vgdl_level_controls *controls = &instance->problem.controls;
    *controls = (vgdl_level_controls){
        .size = sizeof *controls,
        .pieces = vgdl_config_text(config, VGDL_CONFIG_PIECES),
        .need = vgdl_config_text(config, VGDL_CONFIG_NEED),
        .length = vgdl_config_text(config, VGDL_CONFIG_LENGTH),
        .series = small_number(config, VGDL_CONFIG_SERIES, 0, VGDL_MAX_SERIES)};
    wishes->count = controls->series > 0 ? controls->series : wishes->count;

    vgdl_status status = VGDL_OK;
    const char *rows = vgdl_config_text(config, VGDL_CONFIG_KEEP);
    if (rows) {
        status = vgdl_read_rows(&rows, &instance->keep);
        wishes->keep = &instance->keep;
    }
    size_t capacity = 0;
    for (rows = vgdl_config_text(config, VGDL_CONFIG_LIKE); rows && *rows && status == VGDL_OK;) {
        if (!VGDL_RESERVE(instance->like, capacity, (size_t)wishes->like_count + 1)) {
            return VGDL_ERROR_MEMORY;
        }
        status = vgdl_read_rows(&rows, &instance->like[wishes->like_count]);
        wishes->like_count += status == VGDL_OK;
    }
    wishes->like = instance->like;
    return status;
}

static vgdl_status refuse_wish(const vgdl_method *method, uint32_t wish, const char *flag,
                               vgdl_diagnostics *diagnostics) {
    vgdl_buffer able = {0};
    for (int32_t i = 0; vgdl_method_at(i); i++) {
        if (vgdl_method_at(i)->honours & wish) {
            vgdl_buffer_format(&able, "%s%s",
                               able.length ? ", " : "; these can: ", vgdl_method_at(i)->name);
        }
    }
    vgdl_report(diagnostics, VGDL_ERROR, (vgdl_place){0}, "method %s cannot honour %s%s",
                method->entry.name, flag, able.data ? able.data : "");
    vgdl_buffer_clear(&able);
    return VGDL_ERROR_OPTION;
}

static vgdl_status check_wishes(const vgdl_method *method, const vgdl_problem *problem,
                                vgdl_diagnostics *diagnostics) {
    const vgdl_level_wishes *wishes = &problem->wishes;
    const vgdl_level_controls *controls = &problem->controls;
    const struct {
        uint32_t wish;
        bool made;
        const char *flag;
    } rows[] = {
        {VGDL_WISH_DIFFICULTY, wishes->difficulty != VGDL_DIFFICULTY_ANY, "--difficulty"},
        {VGDL_WISH_SIZE, wishes->width > 0, "--size"},
        {VGDL_WISH_LIKE, wishes->like_count > 0, "--like"},
        {VGDL_WISH_KEEP, wishes->keep != NULL, "--keep"},
        {VGDL_WISH_PARAMS, wishes->params != NULL, "--params"},
        {VGDL_WISH_CONTROLS, controls->pieces != NULL, "--pieces"},
        {VGDL_WISH_CONTROLS, controls->need != NULL, "--need"},
        {VGDL_WISH_CONTROLS, controls->length != NULL, "--length"},
        {VGDL_WISH_CONTROLS, controls->series > 0, "--series"},
    };
    for (size_t i = 0; i < VGDL_COUNT_OF(rows); i++) {
        bool needed = (method->entry.needs & rows[i].wish) != 0;
        if (rows[i].made && !needed && !(method->entry.honours & rows[i].wish)) {
            return refuse_wish(method, rows[i].wish, rows[i].flag, diagnostics);
        }
        if (!rows[i].made && needed) {
            return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "method %s needs %s",
                             method->entry.name, rows[i].flag);
        }
    }
    return VGDL_OK;
}

static vgdl_status open_method(vgdl_method_instance *instance, vgdl_diagnostics *diagnostics) {
    const char *spec = vgdl_config_text(&instance->config, VGDL_CONFIG_METHOD);
    const vgdl_method *method = vgdl_find_method(spec ? spec : "", diagnostics);
    if (!method) {
        return VGDL_ERROR_OPTION;
    }
    instance->method = method;
    instance->settings = vgdl_allocate(1, method->settings_size);
    instance->problem.settings = instance->settings;
    vgdl_status status = instance->settings ? read_wishes(instance) : VGDL_ERROR_MEMORY;
    if (status == VGDL_ERROR_MEMORY) {
        return vgdl_out_of_memory(diagnostics);
    }
    if (status != VGDL_OK) {
        return VGDL_FAIL(diagnostics, status, NULL, "a level to follow or to complete is empty");
    }
    status = vgdl_read_settings(method->entry.options, method->entry.name, vgdl_spec_settings(spec),
                                instance->settings, diagnostics);
    return status == VGDL_OK ? check_wishes(method, &instance->problem, diagnostics) : status;
}

vgdl_status vgdl_instance_open(vgdl_method_instance *instance, vgdl_diagnostics *diagnostics) {
    const vgdl_run_config *config = &instance->config;
    vgdl_problem *problem = &instance->problem;
    problem->callbacks = instance->callbacks.size > 0 ? &instance->callbacks : NULL;
    problem->seed = (uint64_t)vgdl_config_number(config, VGDL_CONFIG_SEED);
    problem->batch = small_number(config, VGDL_CONFIG_BATCH, 1, VGDL_MAX_BATCH);
    problem->params_name = vgdl_config_text(config, VGDL_CONFIG_PARAMS_NAME);
    problem->evaluation = (vgdl_evaluator_options){
        .fitness = vgdl_config_text(config, VGDL_CONFIG_FITNESS),
        .agent = vgdl_config_text(config, VGDL_CONFIG_AGENT),
        .budget = {vgdl_config_number(config, VGDL_CONFIG_BUDGET_STEPS),
                   (double)vgdl_config_number(config, VGDL_CONFIG_BUDGET_MICROSECONDS) / 1e6},
        .thorough = vgdl_config_number(config, VGDL_CONFIG_THOROUGH) != 0};

    vgdl_status status = open_method(instance, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_config_game(config, &instance->game, diagnostics);
    }
    if (status == VGDL_OK) {
        status =
            vgdl_evaluator_create_with(problem->callbacks, instance->game, &problem->evaluation,
                                       &instance->evaluator, diagnostics);
    }
    if (status != VGDL_OK) {
        return status;
    }
    problem->game = instance->game;
    problem->evaluator = instance->evaluator;
    problem->analysis = vgdl_evaluator_analysis(instance->evaluator);
    problem->fitness = vgdl_evaluator_fitness(instance->evaluator);
    if (!problem->analysis->obstacle) {
        status = instance->method->start(problem, &instance->self, diagnostics);
        instance->started = status == VGDL_OK;
    }
    return status;
}

void vgdl_instance_close(vgdl_method_instance *instance) {
    if (instance->started) {
        instance->method->finish(instance->self);
    }
    for (int32_t i = 0; i < instance->problem.wishes.like_count; i++) {
        vgdl_grid_clear(&instance->like[i]);
    }
    vgdl_free(instance->like);
    vgdl_grid_clear(&instance->keep);
    vgdl_free(instance->settings);
    vgdl_evaluator_free(instance->evaluator);
    vgdl_game_free(instance->game);
    vgdl_config_clear(&instance->config);
    *instance = (vgdl_method_instance){0};
}

double vgdl_measured_fitness(const vgdl_fitness *fitness, const vgdl_evaluation *evaluation,
                             const vgdl_scale *scale) {
    uint32_t common =
        (1U << VGDL_FACTOR_WIN_RATE) | (1U << VGDL_FACTOR_SCORE) | (1U << VGDL_FACTOR_TICKS);
    return evaluation->measured & fitness->factors & ~common ? fitness->value(evaluation, scale)
                                                             : NAN;
}

vgdl_status vgdl_instance_verify(const vgdl_method_instance *instance,
                                 const vgdl_candidate *candidate) {
    vgdl_level *level = NULL;
    vgdl_outcome actual = {0};
    vgdl_status status = candidate->grid.cells
                             ? vgdl_level_create(instance->game, &candidate->grid, &level, NULL)
                             : VGDL_ERROR_INPUT;
    if (status == VGDL_OK) {
        status = vgdl_replay_verify(&candidate->replay, NULL, level, &actual, NULL);
    }
    vgdl_level_free(level);
    if (status == VGDL_ERROR_MEMORY) {
        return status;
    }
    return status == VGDL_OK && (actual.won[0] || actual.won[1]) ? VGDL_OK : VGDL_ERROR_INPUT;
}

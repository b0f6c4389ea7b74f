#include "generators/run/workshop.h"

#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/settings.h"

#include <math.h>

static int32_t small_number(const vgdl_recipe *recipe, vgdl_ingredient ingredient, int32_t min,
                            int32_t max) {
    int64_t number = vgdl_recipe_number(recipe, ingredient);
    return number < min ? min : number > max ? max : (int32_t)number;
}

static vgdl_status read_wishes(vgdl_workshop *workshop) {
    const vgdl_recipe *recipe = &workshop->recipe;
    vgdl_level_wishes *wishes = &workshop->problem.wishes;
    *wishes = (vgdl_level_wishes){
        .count = small_number(recipe, VGDL_RECIPE_COUNT, 1, VGDL_MAX_GENERATED),
        .difficulty = (vgdl_difficulty)vgdl_max(
            0, vgdl_place_of_word(vgdl_difficulty_words, recipe->texts[VGDL_RECIPE_DIFFICULTY])),
        .width = small_number(recipe, VGDL_RECIPE_WIDTH, 0, VGDL_MAX_LEVEL_SIDE),
        .height = small_number(recipe, VGDL_RECIPE_HEIGHT, 0, VGDL_MAX_LEVEL_SIDE),
        .params = vgdl_recipe_text(recipe, VGDL_RECIPE_PARAMS)};

    vgdl_status status = VGDL_OK;
    const char *rows = vgdl_recipe_text(recipe, VGDL_RECIPE_KEEP);
    if (rows) {
        status = vgdl_read_rows(&rows, &workshop->keep);
        wishes->keep = &workshop->keep;
    }
    size_t capacity = 0;
    for (rows = vgdl_recipe_text(recipe, VGDL_RECIPE_LIKE); rows && *rows && status == VGDL_OK;) {
        if (!VGDL_RESERVE(workshop->like, capacity, (size_t)wishes->like_count + 1)) {
            return VGDL_ERROR_MEMORY;
        }
        status = vgdl_read_rows(&rows, &workshop->like[wishes->like_count]);
        wishes->like_count += status == VGDL_OK;
    }
    wishes->like = workshop->like;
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

static vgdl_status check_wishes(const vgdl_method *method, const vgdl_level_wishes *wishes,
                                vgdl_diagnostics *diagnostics) {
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

static vgdl_status open_method(vgdl_workshop *workshop, vgdl_diagnostics *diagnostics) {
    const char *spec = vgdl_recipe_text(&workshop->recipe, VGDL_RECIPE_METHOD);
    const vgdl_method *method = vgdl_find_method(spec ? spec : "", diagnostics);
    if (!method) {
        return VGDL_ERROR_OPTION;
    }
    workshop->method = method;
    workshop->settings = vgdl_allocate(1, method->settings_size);
    workshop->problem.settings = workshop->settings;
    vgdl_status status = workshop->settings ? read_wishes(workshop) : VGDL_ERROR_MEMORY;
    if (status == VGDL_ERROR_MEMORY) {
        return vgdl_out_of_memory(diagnostics);
    }
    if (status != VGDL_OK) {
        return VGDL_FAIL(diagnostics, status, NULL, "a level to follow or to complete is empty");
    }
    status = vgdl_read_settings(method->entry.options, method->entry.name, vgdl_spec_settings(spec),
                                workshop->settings, diagnostics);
    return status == VGDL_OK ? check_wishes(method, &workshop->problem.wishes, diagnostics)
                             : status;
}

vgdl_status vgdl_workshop_open(vgdl_workshop *workshop, vgdl_diagnostics *diagnostics) {
    const vgdl_recipe *recipe = &workshop->recipe;
    vgdl_problem *problem = &workshop->problem;
    problem->seed = (uint64_t)vgdl_recipe_number(recipe, VGDL_RECIPE_SEED);
    problem->batch = small_number(recipe, VGDL_RECIPE_BATCH, 1, VGDL_MAX_BATCH);
    problem->params_name = vgdl_recipe_text(recipe, VGDL_RECIPE_PARAMS_NAME);
    problem->evaluation = (vgdl_evaluator_options){
        .fitness = vgdl_recipe_text(recipe, VGDL_RECIPE_FITNESS),
        .agent = vgdl_recipe_text(recipe, VGDL_RECIPE_AGENT),
        .budget = {vgdl_recipe_number(recipe, VGDL_RECIPE_BUDGET_STEPS),
                   (double)vgdl_recipe_number(recipe, VGDL_RECIPE_BUDGET_MICROSECONDS) / 1e6},
        .thorough = vgdl_recipe_number(recipe, VGDL_RECIPE_THOROUGH) != 0};

    vgdl_status status = open_method(workshop, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_recipe_game(recipe, &workshop->game, diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_evaluator_create(workshop->game, &problem->evaluation, &workshop->evaluator,
                                       diagnostics);
    }
    if (status != VGDL_OK) {
        return status;
    }
    problem->game = workshop->game;
    problem->evaluator = workshop->evaluator;
    problem->analysis = vgdl_evaluator_analysis(workshop->evaluator);
    problem->fitness = vgdl_evaluator_fitness(workshop->evaluator);
    if (!problem->analysis->obstacle) {
        status = workshop->method->start(problem, &workshop->self, diagnostics);
        workshop->started = status == VGDL_OK;
    }
    return status;
}

void vgdl_workshop_close(vgdl_workshop *workshop) {
    if (workshop->started) {
        workshop->method->finish(workshop->self);
    }
    for (int32_t i = 0; i < workshop->problem.wishes.like_count; i++) {
        vgdl_grid_clear(&workshop->like[i]);
    }
    vgdl_free(workshop->like);
    vgdl_grid_clear(&workshop->keep);
    vgdl_free(workshop->settings);
    vgdl_evaluator_free(workshop->evaluator);
    vgdl_game_free(workshop->game);
    vgdl_recipe_clear(&workshop->recipe);
    *workshop = (vgdl_workshop){0};
}

double vgdl_measured_fitness(const vgdl_fitness *fitness, const vgdl_evaluation *evaluation,
                             const vgdl_scale *scale) {
    uint32_t common =
        (1U << VGDL_FACTOR_WIN_RATE) | (1U << VGDL_FACTOR_SCORE) | (1U << VGDL_FACTOR_TICKS);
    return evaluation->measured & fitness->factors & ~common ? fitness->value(evaluation, scale)
                                                             : NAN;
}

vgdl_status vgdl_workshop_verify(const vgdl_workshop *workshop, const vgdl_trial *trial) {
    vgdl_level *level = NULL;
    vgdl_outcome actual = {0};
    vgdl_status status = trial->grid.cells
                             ? vgdl_level_create(workshop->game, &trial->grid, &level, NULL)
                             : VGDL_ERROR_INPUT;
    if (status == VGDL_OK) {
        status = vgdl_replay_verify(&trial->replay, NULL, level, &actual, NULL);
    }
    vgdl_level_free(level);
    if (status == VGDL_ERROR_MEMORY) {
        return status;
    }
    return status == VGDL_OK && (actual.won[0] || actual.won[1]) ? VGDL_OK : VGDL_ERROR_INPUT;
}

#include "generators/run/recipe.h"

#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/settings.h"
#include "support/suggest.h"
#include "support/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

enum {
    USUAL_DATABASE_BYTES = 800000000
};

static const struct {
    const char *name;
    bool adjustable; /* a later sitting may change it */
} ingredients[VGDL_RECIPE_LENGTH] = {
    [VGDL_RECIPE_GAME] = {"game", false},
    [VGDL_RECIPE_NAME] = {"name", false},
    [VGDL_RECIPE_GAME_PARAMETERS] = {"game_parameters", false},
    [VGDL_RECIPE_PARAMS] = {"params", false},
    [VGDL_RECIPE_PARAMS_NAME] = {"params_name", true},
    [VGDL_RECIPE_METHOD] = {"method", false},
    [VGDL_RECIPE_FITNESS] = {"fitness", false},
    [VGDL_RECIPE_AGENT] = {"agent", false},
    [VGDL_RECIPE_BUDGET_STEPS] = {"budget_steps", false},
    [VGDL_RECIPE_BUDGET_MICROSECONDS] = {"budget_microseconds", false},
    [VGDL_RECIPE_THOROUGH] = {"thorough", false},
    [VGDL_RECIPE_SEED] = {"seed", false},
    [VGDL_RECIPE_COUNT] = {"count", false},
    [VGDL_RECIPE_DIFFICULTY] = {"difficulty", false},
    [VGDL_RECIPE_WIDTH] = {"width", false},
    [VGDL_RECIPE_HEIGHT] = {"height", false},
    [VGDL_RECIPE_LIKE] = {"like", false},
    [VGDL_RECIPE_KEEP] = {"keep", false},
    [VGDL_RECIPE_FORMAT] = {"format", true},
    [VGDL_RECIPE_LIMIT_MILLISECONDS] = {"limit_milliseconds", true},
    [VGDL_RECIPE_LIMIT_CPU_MILLISECONDS] = {"limit_cpu_milliseconds", true},
    [VGDL_RECIPE_LIMIT_EVALUATIONS] = {"limit_evaluations", true},
    [VGDL_RECIPE_DATABASE_BYTES] = {"database_bytes", true},
    [VGDL_RECIPE_BATCH] = {"batch", false},
};

const char *const vgdl_difficulty_words[] = {"", "easy", "medium", "hard", NULL};
const char *const vgdl_format_words[] = {"plain", "competition", NULL};

int32_t vgdl_place_of_word(const char *const *words, const char *word) {
    for (int32_t i = 0; word && *word && words[i]; i++) {
        if (strcmp(word, words[i]) == 0) {
            return i;
        }
    }
    return -1;
}

const char *vgdl_ingredient_name(vgdl_ingredient ingredient) {
    return ingredients[ingredient].name;
}

const char *vgdl_recipe_text(const vgdl_recipe *recipe, vgdl_ingredient ingredient) {
    const char *text = recipe->texts[ingredient];
    return text && *text ? text : NULL;
}

int64_t vgdl_recipe_number(const vgdl_recipe *recipe, vgdl_ingredient ingredient) {
    const char *text = vgdl_recipe_text(recipe, ingredient);
    int64_t number = 0;
    return text && vgdl_parse_integer(text, &number) ? number : 0;
}

void vgdl_recipe_clear(vgdl_recipe *recipe) {
    for (size_t i = 0; i < VGDL_RECIPE_LENGTH; i++) {
        vgdl_free(recipe->texts[i]);
    }
    *recipe = (vgdl_recipe){0};
}

void vgdl_bytes_recipe(vgdl_bytes *bytes, vgdl_recipe *recipe) {
    for (size_t i = 0; i < VGDL_RECIPE_LENGTH; i++) {
        vgdl_bytes_text(bytes, &recipe->texts[i]);
    }
}

/* ---- From a request ---- */

/* After the first failure, nothing more is added. */
typedef struct drafting {
    vgdl_recipe *recipe;
    vgdl_run_store *store;
    vgdl_diagnostics *diagnostics;
    vgdl_status status;
} drafting;

static void add_text(drafting *draft, vgdl_ingredient ingredient, const char *given,
                     const char *otherwise) {
    const char *value = given ? given : otherwise;
    if (draft->status == VGDL_OK && draft->store) {
        draft->status = (ingredients[ingredient].adjustable
                             ? vgdl_run_store_adjust
                             : vgdl_run_store_settle)(draft->store, ingredients[ingredient].name,
                                                      given, otherwise, &value, draft->diagnostics);
    }
    if (draft->status == VGDL_OK) {
        draft->recipe->texts[ingredient] = vgdl_copy_text(value ? value : "");
        if (!draft->recipe->texts[ingredient]) {
            draft->status = vgdl_out_of_memory(draft->diagnostics);
        }
    }
}

/* Takes over a new string, for which NULL means a lack of memory. */
static void add_new_text(drafting *draft, vgdl_ingredient ingredient, char *text, bool given) {
    if (!text && draft->status == VGDL_OK) {
        draft->status = vgdl_out_of_memory(draft->diagnostics);
    }
    add_text(draft, ingredient, given ? text : NULL, text);
    vgdl_free(text);
}

static void add_exact_number(drafting *draft, vgdl_ingredient ingredient, int64_t number,
                             bool given) {
    add_new_text(draft, ingredient, vgdl_format("%" PRId64, number), given);
}

static void add_number(drafting *draft, vgdl_ingredient ingredient, int64_t number,
                       int64_t otherwise) {
    add_exact_number(draft, ingredient, number > 0 ? number : otherwise, number > 0);
}

static void add_word(drafting *draft, vgdl_ingredient ingredient, const char *const *words,
                     uint32_t place) {
    add_text(draft, ingredient, place > 0 ? words[place] : NULL, words[0]);
}

static void add_levels(drafting *draft, vgdl_ingredient ingredient, const vgdl_grid *grids,
                       int32_t count) {
    vgdl_buffer text = {0};
    vgdl_buffer_text(&text, "");
    for (int32_t i = 0; i < count; i++) {
        char *rows = vgdl_grid_text(&grids[i]);
        vgdl_buffer_format(&text, "%s\n", rows ? rows : "");
        text.failed |= !rows;
        vgdl_free(rows);
    }
    add_new_text(draft, ingredient, vgdl_buffer_take(&text), count > 0);
}

static void add_game(drafting *draft, const vgdl_description *description) {
    add_text(draft, VGDL_RECIPE_GAME, description->text, NULL);
    add_new_text(draft, VGDL_RECIPE_NAME,
                 vgdl_path_stem(description->file ? description->file : "game"), false);
    vgdl_buffer lines = {0};
    vgdl_buffer_text(&lines, "");
    for (int32_t i = 0; i < description->parameter_count; i++) {
        vgdl_buffer_format(&lines, "%s=%s\n", description->parameters[i].name,
                           description->parameters[i].value);
    }
    add_new_text(draft, VGDL_RECIPE_GAME_PARAMETERS, vgdl_buffer_take(&lines), true);
}

const vgdl_method *vgdl_find_method(const char *spec, vgdl_diagnostics *diagnostics) {
    char *name = vgdl_copy_span(spec, strcspn(spec, ":"));
    vgdl_suggestion nearest = {.wanted = name ? name : spec};
    vgdl_buffer known = {0};
    const vgdl_method *method = NULL;
    for (int32_t i = 0; (method = vgdl_method_row(i)) != NULL; i++) {
        if (vgdl_spec_names(spec, method->entry.name)) {
            break;
        }
        vgdl_suggest(&nearest, method->entry.name);
        vgdl_buffer_format(&known, "%s%s", i == 0 ? "; there are " : ", ", method->entry.name);
    }
    if (!method) {
        vgdl_report(diagnostics, VGDL_ERROR, (vgdl_place){0}, "unknown method '%s'%s",
                    nearest.wanted, nearest.best || !known.data ? nearest.hint : known.data);
    }
    vgdl_buffer_clear(&known);
    vgdl_free(name);
    return method;
}

static const char *usual_method(const char *params) {
    for (int32_t i = 0; params && vgdl_method_row(i); i++) {
        const vgdl_method *method = vgdl_method_row(i);
        if (method->claims && method->claims(params)) {
            return method->entry.name;
        }
    }
    return vgdl_method_row(0)->entry.name;
}

static void add_method(drafting *draft, const vgdl_generate_request *request) {
    const vgdl_evaluator_options *evaluation = &request->evaluation;
    add_text(draft, VGDL_RECIPE_PARAMS, request->wishes.params, NULL);
    add_text(draft, VGDL_RECIPE_PARAMS_NAME, request->params_name, "parameters");
    add_text(draft, VGDL_RECIPE_METHOD, request->method, usual_method(request->wishes.params));
    if (draft->status != VGDL_OK) {
        return;
    }
    const vgdl_method *method =
        vgdl_find_method(draft->recipe->texts[VGDL_RECIPE_METHOD], draft->diagnostics);
    if (!method) {
        draft->status = VGDL_ERROR_OPTION;
        return;
    }
    const char *usual = method->evaluate ? NULL : vgdl_fitness_at(0)->name;
    add_text(draft, VGDL_RECIPE_FITNESS, evaluation->fitness,
             method->entry.fitness ? method->entry.fitness : usual);
    add_text(draft, VGDL_RECIPE_AGENT, evaluation->agent, NULL);
    add_number(draft, VGDL_RECIPE_BUDGET_STEPS, evaluation->budget.steps, 0);
    add_number(draft, VGDL_RECIPE_BUDGET_MICROSECONDS,
               llround(fmin(evaluation->budget.seconds * 1e6, 1e18)), 0);
    add_number(draft, VGDL_RECIPE_THOROUGH, evaluation->thorough, 0);
    add_exact_number(draft, VGDL_RECIPE_SEED, request->seed, !request->seed_is_fallback);
}

static void add_wishes(drafting *draft, const vgdl_level_wishes *wishes) {
    add_number(draft, VGDL_RECIPE_COUNT, wishes->count, 1);
    add_word(draft, VGDL_RECIPE_DIFFICULTY, vgdl_difficulty_words, wishes->difficulty);
    add_number(draft, VGDL_RECIPE_WIDTH, wishes->width, 0);
    add_number(draft, VGDL_RECIPE_HEIGHT, wishes->height, 0);
    add_levels(draft, VGDL_RECIPE_LIKE, wishes->like, wishes->like_count);
    add_levels(draft, VGDL_RECIPE_KEEP, wishes->keep, wishes->keep ? 1 : 0);
}

static int64_t milliseconds(double seconds) {
    return seconds > 0 ? llround(vgdl_clamp_real(seconds * 1000, 1, 1e18)) : 0;
}

/* One new limit replaces all three. */
static void add_limits(drafting *draft, const vgdl_generate_request *request) {
    bool given = request->seconds > 0 || request->cpu_seconds > 0 || request->evaluations > 0;
    add_exact_number(draft, VGDL_RECIPE_LIMIT_MILLISECONDS,
                     milliseconds(given ? request->seconds : VGDL_DEFAULT_SECONDS), given);
    add_exact_number(draft, VGDL_RECIPE_LIMIT_CPU_MILLISECONDS, milliseconds(request->cpu_seconds),
                     given);
    add_exact_number(draft, VGDL_RECIPE_LIMIT_EVALUATIONS, request->evaluations, given);
    add_number(draft, VGDL_RECIPE_DATABASE_BYTES, request->database_bytes, USUAL_DATABASE_BYTES);
}

vgdl_status vgdl_recipe_make(vgdl_recipe *recipe, const vgdl_game *game,
                             const vgdl_generate_request *request, int32_t width,
                             vgdl_run_store *store, vgdl_diagnostics *diagnostics) {
    drafting draft = {recipe, store, diagnostics, VGDL_OK};
    add_game(&draft, vgdl_game_description(game));
    add_method(&draft, request);
    add_wishes(&draft, &request->wishes);
    add_word(&draft, VGDL_RECIPE_FORMAT, vgdl_format_words, request->format);
    add_limits(&draft, request);

    /* The batch shapes the search, so it follows the machine only where time does so anyway. */
    int32_t batch = request->evaluations > 0
                        ? VGDL_USUAL_BATCH
                        : vgdl_max(VGDL_USUAL_BATCH, VGDL_BATCH_FOR_EACH_WORKER * width);
    add_number(&draft, VGDL_RECIPE_BATCH, request->batch, batch);
    return draft.status;
}

/* ---- Back from text ---- */

vgdl_status vgdl_recipe_game(const vgdl_recipe *recipe, vgdl_game **game,
                             vgdl_diagnostics *diagnostics) {
    const char *text = vgdl_recipe_text(recipe, VGDL_RECIPE_GAME);
    const char *parameters = vgdl_recipe_text(recipe, VGDL_RECIPE_GAME_PARAMETERS);
    const char *name = vgdl_recipe_text(recipe, VGDL_RECIPE_NAME);
    char *lines = vgdl_copy_text(parameters ? parameters : "");
    const char **settings = (const char **)vgdl_allocate(lines ? strlen(lines) : 0, sizeof(char *));
    vgdl_status status = VGDL_ERROR_MEMORY;
    if (lines && settings) {
        /* Whatever leniency skipped when the run began, it skips again. */
        vgdl_load_options options = {.lenient = true, .settings = settings};
        char *rest = NULL;
        for (char *line = strtok_r(lines, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
            settings[options.setting_count++] = line;
        }
        status = vgdl_game_parse(name ? name : "game", text ? text : "", text ? strlen(text) : 0,
                                 &options, game, NULL);
    }
    vgdl_free((void *)settings);
    vgdl_free(lines);
    if (status == VGDL_OK) {
        return VGDL_OK;
    }
    return status == VGDL_ERROR_MEMORY
               ? vgdl_out_of_memory(diagnostics)
               : VGDL_FAIL(diagnostics, status, NULL, "the run's copy of the game does not load");
}

vgdl_status vgdl_read_rows(const char **cursor, vgdl_grid *grid) {
    int32_t width = 0;
    int32_t height = 0;
    for (const char *at = *cursor; *at && *at != '\n'; at += *at == '\n', height++) {
        int32_t length = 0;
        for (; *at && *at != '\n'; length++) {
            vgdl_next_character(&at);
        }
        width = vgdl_max(width, length);
    }
    vgdl_status status = height > 0 ? vgdl_grid_create(grid, width, height, ' ') : VGDL_ERROR_INPUT;
    for (int32_t y = 0; y < height && status == VGDL_OK; y++) {
        for (int32_t x = 0; **cursor && **cursor != '\n'; x++) {
            *vgdl_grid_at(grid, x, y) = vgdl_next_character(cursor);
        }
        *cursor += **cursor == '\n';
    }
    *cursor += **cursor == '\n';
    return status;
}

#include "generators/run/config.h"

#include "generators/json.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/settings.h"
#include "support/suggest.h"
#include "support/text.h"
#include "vgdl/dialects/dialects.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    DEFAULT_DATABASE_BYTES = 800000000
};

static const struct {
    const char *name;
    bool adjustable; /* a later invocation may change it */
} keys[VGDL_CONFIG_KEY_COUNT] = {
    [VGDL_CONFIG_GAME] = {"game", false},
    [VGDL_CONFIG_NAME] = {"name", false},
    [VGDL_CONFIG_GAME_PARAMETERS] = {"game_parameters", false},
    [VGDL_CONFIG_PARAMS] = {"params", false},
    [VGDL_CONFIG_PARAMS_NAME] = {"params_name", true},
    [VGDL_CONFIG_METHOD] = {"method", false},
    [VGDL_CONFIG_FITNESS] = {"fitness", false},
    [VGDL_CONFIG_AGENT] = {"agent", false},
    [VGDL_CONFIG_BUDGET_STEPS] = {"budget_steps", false},
    [VGDL_CONFIG_BUDGET_MICROSECONDS] = {"budget_microseconds", false},
    [VGDL_CONFIG_THOROUGH] = {"thorough", false},
    [VGDL_CONFIG_SEED] = {"seed", false},
    [VGDL_CONFIG_COUNT] = {"count", false},
    [VGDL_CONFIG_DIFFICULTY] = {"difficulty", false},
    [VGDL_CONFIG_WIDTH] = {"width", false},
    [VGDL_CONFIG_HEIGHT] = {"height", false},
    [VGDL_CONFIG_LIKE] = {"like", false},
    [VGDL_CONFIG_KEEP] = {"keep", false},
    [VGDL_CONFIG_FORMAT] = {"format", true},
    [VGDL_CONFIG_LIMIT_MILLISECONDS] = {"limit_milliseconds", true},
    [VGDL_CONFIG_LIMIT_CPU_MILLISECONDS] = {"limit_cpu_milliseconds", true},
    [VGDL_CONFIG_LIMIT_EVALUATIONS] = {"limit_evaluations", true},
    [VGDL_CONFIG_DATABASE_BYTES] = {"database_bytes", true},
    [VGDL_CONFIG_BATCH] = {"batch", false},
    [VGDL_CONFIG_PIECES] = {"pieces", false},
    [VGDL_CONFIG_NEED] = {"need", false},
    [VGDL_CONFIG_LENGTH] = {"length", false},
    [VGDL_CONFIG_SERIES] = {"series", false},
};

const char *const vgdl_difficulty_words[] = {"", "easy", "medium", "hard", NULL};
const char *const vgdl_format_words[] = {"plain", "competition", NULL};

int32_t vgdl_index_of_word(const char *const *words, const char *word) {
    for (int32_t i = 0; word && *word && words[i]; i++) {
        if (strcmp(word, words[i]) == 0) {
            return i;
        }
    }
    return -1;
}

const char *vgdl_config_key_name(vgdl_config_key key) {
    return keys[key].name;
}

const char *vgdl_config_text(const vgdl_run_config *config, vgdl_config_key key) {
    const char *text = config->texts[key];
    return text && *text ? text : NULL;
}

int64_t vgdl_config_number(const vgdl_run_config *config, vgdl_config_key key) {
    const char *text = vgdl_config_text(config, key);
    int64_t number = 0;
    return text && vgdl_parse_integer(text, &number) ? number : 0;
}

void vgdl_config_clear(vgdl_run_config *config) {
    for (size_t i = 0; i < VGDL_CONFIG_KEY_COUNT; i++) {
        vgdl_free(config->texts[i]);
    }
    *config = (vgdl_run_config){0};
}

void vgdl_bytes_config(vgdl_bytes *bytes, vgdl_run_config *config) {
    for (size_t i = 0; i < VGDL_CONFIG_KEY_COUNT; i++) {
        vgdl_bytes_text(bytes, &config->texts[i]);
    }
}

/* ---- From a request ---- */

/* After the first failure, nothing more is added. */
typedef struct config_builder {
    vgdl_run_config *config;
    vgdl_run_store *store;
    vgdl_diagnostics *diagnostics;
    vgdl_status status;
} config_builder;

static void add_text(config_builder *builder, vgdl_config_key key, const char *given,
                     const char *otherwise) {
    const char *value = given ? given : otherwise;
    if (builder->status == VGDL_OK && builder->store) {
        builder->status = (keys[key].adjustable ? vgdl_run_store_adjust : vgdl_run_store_settle)(
            builder->store, keys[key].name, given, otherwise, &value, builder->diagnostics);
    }
    if (builder->status == VGDL_OK) {
        builder->config->texts[key] = vgdl_copy_text(value ? value : "");
        if (!builder->config->texts[key]) {
            builder->status = vgdl_out_of_memory(builder->diagnostics);
        }
    }
}

/* Takes over a new string, for which NULL means a lack of memory. */
static void add_new_text(config_builder *builder, vgdl_config_key key, char *text, bool given) {
    if (!text && builder->status == VGDL_OK) {
        builder->status = vgdl_out_of_memory(builder->diagnostics);
    }
    add_text(builder, key, given ? text : NULL, text);
    vgdl_free(text);
}

static void add_exact_number(config_builder *builder, vgdl_config_key key, int64_t number,
                             bool given) {
    add_new_text(builder, key, vgdl_format("%" PRId64, number), given);
}

static void add_number(config_builder *builder, vgdl_config_key key, int64_t number,
                       int64_t otherwise) {
    add_exact_number(builder, key, number > 0 ? number : otherwise, number > 0);
}

static void add_word(config_builder *builder, vgdl_config_key key, const char *const *words,
                     uint32_t place) {
    add_text(builder, key, place > 0 ? words[place] : NULL, words[0]);
}

static void add_levels(config_builder *builder, vgdl_config_key key, const vgdl_grid *grids,
                       int32_t count) {
    vgdl_buffer text = {0};
    vgdl_buffer_text(&text, "");
    for (int32_t i = 0; i < count; i++) {
        char *rows = vgdl_grid_text(&grids[i]);
        vgdl_buffer_format(&text, "%s\n", rows ? rows : "");
        text.failed |= !rows;
        vgdl_free(rows);
    }
    add_new_text(builder, key, vgdl_buffer_take(&text), count > 0);
}

char *vgdl_parameter_lines(const vgdl_description *description) {
    vgdl_buffer lines = {0};
    vgdl_buffer_text(&lines, "");
    for (int32_t i = 0; i < description->parameter_count; i++) {
        vgdl_buffer_format(&lines, "%s=%s\n", description->parameters[i].name,
                           description->parameters[i].value);
    }
    if (vgdl_is_python(description)) {
        vgdl_buffer_format(&lines, "%s\n", vgdl_own_dialect_setting(description));
    }
    return vgdl_buffer_take(&lines);
}

static void add_game(config_builder *builder, const vgdl_description *description) {
    add_text(builder, VGDL_CONFIG_GAME, description->text, NULL);
    add_new_text(builder, VGDL_CONFIG_NAME,
                 vgdl_path_stem(description->file ? description->file : "game"), false);
    add_new_text(builder, VGDL_CONFIG_GAME_PARAMETERS, vgdl_parameter_lines(description), true);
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

/* NULL for parameters that no method claims. */
static const char *default_method(const char *params) {
    for (int32_t i = 0; params && vgdl_method_row(i); i++) {
        const vgdl_method *method = vgdl_method_row(i);
        if (method->claims && method->claims(params)) {
            return method->entry.name;
        }
    }
    return params ? NULL : vgdl_method_row(0)->entry.name;
}

static vgdl_status refuse_params(const vgdl_generate_request *request,
                                 vgdl_diagnostics *diagnostics) {
    vgdl_json_file file = vgdl_json_open(request->params_name ? request->params_name : "parameters",
                                         request->wishes.params, diagnostics);
    vgdl_json_complain(
        &file, file.root, "method",
        "expected \"method\": \"pwg\" or \"likeliness\", or a model from `vgdl tiles train`");
    json_decref(file.root);
    return file.status;
}

/* A new string: `spec` with its plug-in's absolute path. NULL unless that file exists. */
static char *absolute_spec(const char *spec) {
    size_t length = 0;
    const char *file = spec ? vgdl_spec_file(spec, &length) : NULL;
    char *path = file ? vgdl_copy_span(file, length) : NULL;
    char *folder = path && vgdl_path_exists(path) ? vgdl_path_folder(path) : NULL;
    char *real = folder ? realpath(folder, NULL) : NULL;
    char *absolute =
        real ? vgdl_format("%.*s%s/%s", (int)(file - spec), spec, real, vgdl_path_name(file))
             : NULL;
    free(real);
    vgdl_free(folder);
    vgdl_free(path);
    return absolute;
}

/* A run may be resumed from another folder, or after its plug-in has moved. */
static void add_agent(config_builder *builder, const char *spec) {
    char *absolute = absolute_spec(spec);
    if (builder->store && builder->status == VGDL_OK) {
        const char *last = NULL;
        builder->status = vgdl_run_store_adjust(builder->store, "agent_path", absolute, NULL, &last,
                                                builder->diagnostics);
        absolute = spec ? absolute : absolute_spec(last);
        spec = spec ? spec : absolute;
    }
    if (builder->store && builder->status == VGDL_OK) {
        builder->status = vgdl_run_store_relocate(builder->store, keys[VGDL_CONFIG_AGENT].name,
                                                  spec, builder->diagnostics);
    }
    add_text(builder, VGDL_CONFIG_AGENT, spec, NULL);
    vgdl_free(absolute);
}

static void add_method(config_builder *builder, const vgdl_generate_request *request) {
    const vgdl_evaluator_options *evaluation = &request->evaluation;
    if (builder->status == VGDL_OK && !request->method && !default_method(request->wishes.params)) {
        builder->status = refuse_params(request, builder->diagnostics);
    }
    add_text(builder, VGDL_CONFIG_PARAMS, request->wishes.params, NULL);
    add_text(builder, VGDL_CONFIG_PARAMS_NAME, request->params_name, "parameters");
    add_text(builder, VGDL_CONFIG_METHOD, request->method, default_method(request->wishes.params));
    if (builder->status != VGDL_OK) {
        return;
    }
    const vgdl_method *method =
        vgdl_find_method(builder->config->texts[VGDL_CONFIG_METHOD], builder->diagnostics);
    if (!method) {
        builder->status = VGDL_ERROR_OPTION;
        return;
    }
    const char *default_fitness = method->evaluate ? NULL : vgdl_fitness_at(0)->name;
    add_text(builder, VGDL_CONFIG_FITNESS, evaluation->fitness,
             method->entry.fitness ? method->entry.fitness : default_fitness);
    add_agent(builder, evaluation->agent);
    add_number(builder, VGDL_CONFIG_BUDGET_STEPS, evaluation->budget.steps, 0);
    add_number(builder, VGDL_CONFIG_BUDGET_MICROSECONDS,
               llround(fmin(evaluation->budget.seconds * 1e6, 1e18)), 0);
    add_number(builder, VGDL_CONFIG_THOROUGH, evaluation->thorough, 0);
    add_exact_number(builder, VGDL_CONFIG_SEED, request->seed, !request->seed_is_fallback);
}

static void add_wishes(config_builder *builder, const vgdl_level_wishes *wishes) {
    add_number(builder, VGDL_CONFIG_COUNT, wishes->count, 1);
    add_word(builder, VGDL_CONFIG_DIFFICULTY, vgdl_difficulty_words, wishes->difficulty);
    add_number(builder, VGDL_CONFIG_WIDTH, wishes->width, 0);
    add_number(builder, VGDL_CONFIG_HEIGHT, wishes->height, 0);
    add_levels(builder, VGDL_CONFIG_LIKE, wishes->like, wishes->like_count);
    add_levels(builder, VGDL_CONFIG_KEEP, wishes->keep, wishes->keep ? 1 : 0);
}

static int64_t milliseconds(double seconds) {
    return seconds > 0 ? llround(vgdl_clamp_real(seconds * 1000, 1, 1e18)) : 0;
}

/* One new limit replaces all three. */
static void add_limits(config_builder *builder, const vgdl_generate_request *request) {
    bool given = request->seconds > 0 || request->cpu_seconds > 0 || request->evaluations > 0;
    add_exact_number(builder, VGDL_CONFIG_LIMIT_MILLISECONDS,
                     milliseconds(given ? request->seconds : VGDL_DEFAULT_SECONDS), given);
    add_exact_number(builder, VGDL_CONFIG_LIMIT_CPU_MILLISECONDS,
                     milliseconds(request->cpu_seconds), given);
    add_exact_number(builder, VGDL_CONFIG_LIMIT_EVALUATIONS, request->evaluations, given);
    add_number(builder, VGDL_CONFIG_DATABASE_BYTES, request->database_bytes,
               DEFAULT_DATABASE_BYTES);
}

vgdl_status vgdl_config_make(vgdl_run_config *config, const vgdl_game *game,
                             const vgdl_generate_request *request, int32_t width,
                             vgdl_run_store *store, vgdl_diagnostics *diagnostics) {
    config_builder builder = {config, store, diagnostics, VGDL_OK};
    add_game(&builder, vgdl_game_description(game));
    add_method(&builder, request);
    add_wishes(&builder, &request->wishes);
    add_word(&builder, VGDL_CONFIG_FORMAT, vgdl_format_words, request->format);
    add_limits(&builder, request);

    /* The batch shapes the search, so it follows the machine only where time does so anyway. */
    int32_t batch = request->evaluations > 0
                        ? VGDL_DEFAULT_BATCH
                        : vgdl_max(VGDL_DEFAULT_BATCH, VGDL_BATCH_FOR_EACH_WORKER * width);
    add_number(&builder, VGDL_CONFIG_BATCH, request->batch, batch);
    return builder.status;
}

vgdl_status vgdl_config_add_controls(vgdl_run_config *config, const vgdl_level_controls *controls,
                                     vgdl_run_store *store, vgdl_diagnostics *diagnostics) {
    config_builder builder = {config, store, diagnostics, VGDL_OK};
    /* A run from before these keys had no controls, and may not gain any. */
    for (int32_t key = VGDL_CONFIG_PIECES; store && vgdl_run_store_resumed(store) &&
                                           key <= VGDL_CONFIG_SERIES && builder.status == VGDL_OK;
         key++) {
        builder.status =
            vgdl_run_store_adjust(store, keys[key].name, NULL, NULL, NULL, diagnostics);
    }
    add_text(&builder, VGDL_CONFIG_PIECES, controls->pieces, NULL);
    add_text(&builder, VGDL_CONFIG_NEED, controls->need, NULL);
    add_text(&builder, VGDL_CONFIG_LENGTH, controls->length, NULL);
    if (controls->series > 0) {
        add_exact_number(&builder, VGDL_CONFIG_SERIES, controls->series, true);
    } else {
        add_text(&builder, VGDL_CONFIG_SERIES, NULL, NULL);
    }
    return builder.status;
}

/* ---- Back from text ---- */

vgdl_status vgdl_config_game(const vgdl_run_config *config, vgdl_game **game,
                             vgdl_diagnostics *diagnostics) {
    const char *text = vgdl_config_text(config, VGDL_CONFIG_GAME);
    const char *parameters = vgdl_config_text(config, VGDL_CONFIG_GAME_PARAMETERS);
    const char *name = vgdl_config_text(config, VGDL_CONFIG_NAME);
    char *lines = vgdl_copy_text(parameters ? parameters : "");
    const char **settings =
        (const char **)vgdl_allocate(lines ? strlen(lines) + 1 : 0, sizeof(char *));
    vgdl_status status = VGDL_ERROR_MEMORY;
    if (lines && settings) {
        /* Whatever leniency skipped when the run began, it skips again. */
        vgdl_load_options options = {.lenient = true, .settings = settings};
        settings[options.setting_count++] = vgdl_dialect_setting("gvgai"); /* unless a line says */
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

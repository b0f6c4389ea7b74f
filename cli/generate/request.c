#include "cli/generate/request.h"

#include "cli/agent_options.h"
#include "cli/output.h"
#include "support/memory.h"
#include "support/text.h"

#include <vgdl/runs.h>

#include <string.h>

enum {
    MAX_INPUT_BYTES = 64 << 20
};

static const char *difficulty_name(int32_t value) {
    return vgdl_difficulty_name((vgdl_difficulty)value);
}

static const char *format_name(int32_t value) {
    return vgdl_level_format_name((vgdl_level_format)value);
}

static bool read_word(const cli_call *call, const char *flag, const char *(*name_of)(int32_t),
                      const char *listed, int32_t *value) {
    const char *given = cli_text(call, flag, NULL);
    for (*value = 0; given && (!*given || strcmp(name_of(*value), given) != 0);) {
        if (!name_of(++*value)) {
            cli_complain(call, "%s needs %s, not '%s'", flag, listed, given);
            return false;
        }
    }
    return true;
}

static bool read_numbers(const cli_call *call, vgdl_generate_request *request) {
    vgdl_level_wishes *wishes = &request->wishes;
    int32_t difficulty = VGDL_DIFFICULTY_ANY;
    int32_t format = VGDL_FORMAT_PLAIN;
    double megabytes = 0;
    bool good =
        cli_duration(call, "--time", &request->seconds) &&
        cli_duration(call, "--cpu-time", &request->cpu_seconds) &&
        cli_long(call, "--evaluations", 1, INT64_C(1) << 50, &request->evaluations) &&
        cli_int(call, "--count", 1, VGDL_MAX_GENERATED, &wishes->count) &&
        cli_int(call, "--batch", 1, VGDL_MAX_BATCH, &request->batch) &&
        cli_real(call, "--database-limit", 0.1, 1e9, &megabytes) &&
        cli_size(call, "--size", VGDL_MAX_LEVEL_SIDE, &wishes->width, &wishes->height) &&
        cli_budget(call, &request->evaluation.budget) && cli_threads(call, &request->threads) &&
        read_word(call, "--difficulty", difficulty_name, "easy, medium or hard", &difficulty) &&
        read_word(call, "--format", format_name, "plain or competition", &format);
    wishes->difficulty = (vgdl_difficulty)difficulty;
    request->format = (vgdl_level_format)format;
    request->database_bytes = (int64_t)(megabytes * 1e6);
    return good;
}

static cli_exit read_likes(const cli_call *call, cli_request *parsed) {
    vgdl_level_wishes *wishes = &parsed->request.wishes;
    int32_t count = cli_count(call, "--like");
    parsed->like = vgdl_allocate((size_t)count, sizeof *parsed->like);
    wishes->like = parsed->like;
    if (!parsed->like) {
        return cli_out_of_memory();
    }
    for (; wishes->like_count < count; wishes->like_count++) {
        cli_exit result =
            cli_load_level(&parsed->inputs, cli_nth(call, "--like", wishes->like_count));
        if (result != CLI_EXIT_DONE) {
            return result;
        }
        if (vgdl_grid_clone(&parsed->like[wishes->like_count],
                            vgdl_level_grid(parsed->inputs.level)) != VGDL_OK) {
            return cli_out_of_memory();
        }
    }
    return CLI_EXIT_DONE;
}

static cli_exit read_drawing(const cli_call *call, const char *path, cli_request *parsed) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status =
        vgdl_partial_level_load(parsed->inputs.game, path, &parsed->keep, &diagnostics);
    vgdl_level_wishes *wishes = &parsed->request.wishes;
    wishes->keep = &parsed->keep;
    if (status == VGDL_OK && wishes->width > 0 &&
        (wishes->width != parsed->keep.width || wishes->height != parsed->keep.height)) {
        vgdl_diagnostics_clear(&diagnostics);
        return CLI_USAGE_ERROR(call, "--size is %dx%d, but the drawing of --keep is %dx%d",
                               wishes->width, wishes->height, parsed->keep.width,
                               parsed->keep.height);
    }
    return cli_conclude(status, &diagnostics);
}

static cli_exit read_params(const char *path, cli_request *parsed) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_read_text(path, MAX_INPUT_BYTES, &parsed->params, &diagnostics);
    parsed->request.wishes.params = parsed->params.data;
    parsed->request.params_name = path;
    return cli_conclude(status, &diagnostics);
}

/* All the values of a flag with commas between them, or NULL if it is absent. */
static const char *join_values(const cli_call *call, const char *flag, vgdl_buffer *list) {
    for (int32_t i = 0; i < cli_count(call, flag); i++) {
        vgdl_buffer_format(list, "%s%s", i > 0 ? "," : "", cli_nth(call, flag, i));
    }
    return list->data;
}

static cli_exit read_controls(const cli_call *call, cli_request *parsed) {
    vgdl_level_controls *controls = &parsed->controls;
    *controls = (vgdl_level_controls){.size = sizeof *controls,
                                      .pieces = join_values(call, "--pieces", &parsed->pieces),
                                      .need = join_values(call, "--need", &parsed->need),
                                      .length = cli_text(call, "--length", NULL)};
    if (parsed->pieces.failed || parsed->need.failed) {
        return cli_out_of_memory();
    }
    return cli_int(call, "--series", 2, VGDL_MAX_SERIES, &controls->series) ? CLI_EXIT_DONE
                                                                            : CLI_EXIT_BAD_USAGE;
}

/* A run that is there has a seed already, and announcing another would mislead. */
static bool read_seed(const cli_call *call, vgdl_generate_request *request) {
    request->seed_is_fallback = !cli_has(call, "--seed");
    bool seeded = request->seed_is_fallback && request->resume && vgdl_run_exists(request->folder);
    return seeded || cli_seed(call, &request->seed);
}

cli_exit cli_read_request(const cli_call *call, cli_request *parsed) {
    vgdl_generate_request *request = &parsed->request;
    request->method = cli_text(call, "--method", NULL);
    request->evaluation.fitness = cli_text(call, "--fitness", NULL);
    request->evaluation.agent = cli_text(call, "--agent", NULL);
    request->evaluation.thorough = cli_has(call, "--thorough");
    request->folder = cli_text(call, "--out", NULL);
    request->resume = cli_has(call, "--resume");
    if (request->folder ? !*request->folder : request->resume) {
        return CLI_USAGE_ERROR(call, "%s needs the run's folder, as in --out DIR",
                               request->folder ? "--out" : "--resume");
    }
    if (!read_numbers(call, request)) {
        return CLI_EXIT_BAD_USAGE;
    }
    parsed->inputs.recorded = request->resume ? cli_recorded_in_run(request->folder) : NULL;
    cli_exit result = cli_load_inputs(call, call->operands[0], NULL, &parsed->inputs);
    if (result == CLI_EXIT_DONE) {
        result = read_controls(call, parsed);
    }
    if (result == CLI_EXIT_DONE) {
        result = read_likes(call, parsed);
    }
    if (result == CLI_EXIT_DONE && cli_has(call, "--keep")) {
        result = read_drawing(call, cli_text(call, "--keep", ""), parsed);
    }
    if (result == CLI_EXIT_DONE && cli_has(call, "--params")) {
        result = read_params(cli_text(call, "--params", ""), parsed);
    }
    return result == CLI_EXIT_DONE && !read_seed(call, request) ? CLI_EXIT_BAD_USAGE : result;
}

void cli_request_clear(cli_request *parsed) {
    for (int32_t i = 0; i < parsed->request.wishes.like_count; i++) {
        vgdl_grid_clear(&parsed->like[i]);
    }
    vgdl_free(parsed->like);
    vgdl_grid_clear(&parsed->keep);
    vgdl_buffer_clear(&parsed->params);
    vgdl_buffer_clear(&parsed->pieces);
    vgdl_buffer_clear(&parsed->need);
    cli_inputs_clear(&parsed->inputs);
    *parsed = (cli_request){0};
}

#include "cli/generate/request.h"

#include "cli/agent_options.h"
#include "cli/output.h"
#include "generators/run/config.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"
#include "support/text.h"

#include <string.h>

enum {
    MAX_INPUT_BYTES = 64 << 20
};

static bool read_word(const cli_call *call, const char *flag, const char *const *words,
                      const char *listed, int32_t *place) {
    const char *given = cli_text(call, flag, NULL);
    *place = given ? vgdl_index_of_word(words, given) : 0;
    if (*place < 0) {
        cli_complain(call, "%s needs %s, not '%s'", flag, listed, given);
    }
    return *place >= 0;
}

static bool read_numbers(const cli_call *call, vgdl_generate_request *request) {
    vgdl_level_wishes *wishes = &request->wishes;
    int32_t difficulty = VGDL_DIFFICULTY_ANY;
    int32_t format = VGDL_FORMAT_PLAIN;
    double megabytes = 0;
    bool good = cli_duration(call, "--time", &request->seconds) &&
                cli_duration(call, "--cpu-time", &request->cpu_seconds) &&
                cli_long(call, "--evaluations", 1, INT64_C(1) << 50, &request->evaluations) &&
                cli_int(call, "--count", 1, VGDL_MAX_GENERATED, &wishes->count) &&
                cli_int(call, "--batch", 1, VGDL_MAX_BATCH, &request->batch) &&
                cli_real(call, "--database-limit", 0.1, 1e9, &megabytes) &&
                cli_size(call, "--size", VGDL_MAX_LEVEL_SIDE, &wishes->width, &wishes->height) &&
                cli_budget(call, &request->evaluation.budget) &&
                cli_threads(call, &request->threads) &&
                read_word(call, "--difficulty", vgdl_difficulty_words, "easy, medium or hard",
                          &difficulty) &&
                read_word(call, "--format", vgdl_format_words, "plain or competition", &format);
    wishes->difficulty = (vgdl_difficulty)difficulty;
    request->format = (vgdl_level_format)format;
    request->database_bytes = (int64_t)(megabytes * 1e6);
    return good;
}

static cli_exit read_likes(const cli_call *call, cli_order *order) {
    vgdl_level_wishes *wishes = &order->request.wishes;
    int32_t count = cli_count(call, "--like");
    order->like = vgdl_allocate((size_t)count, sizeof *order->like);
    wishes->like = order->like;
    if (!order->like) {
        return cli_out_of_memory();
    }
    for (; wishes->like_count < count; wishes->like_count++) {
        cli_exit result =
            cli_load_level(&order->inputs, cli_nth(call, "--like", wishes->like_count));
        if (result != CLI_EXIT_DONE) {
            return result;
        }
        if (vgdl_grid_clone(&order->like[wishes->like_count],
                            vgdl_level_grid(order->inputs.level)) != VGDL_OK) {
            return cli_out_of_memory();
        }
    }
    return CLI_EXIT_DONE;
}

static bool may_be_drawn(const vgdl_description *description, uint32_t character) {
    for (int32_t i = 0; i < description->mapping_count; i++) {
        if (description->mappings[i].character == character) {
            return true;
        }
    }
    return character == VGDL_OPEN_CELL || character == ' ';
}

/* A drawing is not yet a level, so the loader of levels would refuse it. */
static vgdl_status check_drawing(const vgdl_description *description, const char *path,
                                 const char *text, vgdl_diagnostics *diagnostics) {
    int32_t width = 0;
    int32_t column = 0;
    int32_t row = 0;
    for (const char *at = text; at[strspn(at, "\n")] || column > 0;) {
        vgdl_place place = {path, text, (size_t)(at - text), 0};
        uint32_t character = *at ? vgdl_next_character(&at) : '\n';
        place.length = (size_t)(at - text) - place.offset;
        const char *complaint = NULL;
        if (character == '\n') {
            width = row++ == 0 ? column : width;
            complaint = column == 0       ? "this row is empty"
                        : column != width ? "this row is not as long as the first"
                                          : NULL;
            column = 0;
        } else if (++column > VGDL_MAX_LEVEL_SIDE || row >= VGDL_MAX_LEVEL_SIDE) {
            complaint = "the drawing is larger than any level may be";
        } else if (!may_be_drawn(description, character)) {
            complaint = "the game does not map this character; '?' marks a cell to fill";
        }
        if (complaint) {
            vgdl_report(diagnostics, VGDL_ERROR, place, "%s", complaint);
            return VGDL_ERROR_INPUT;
        }
    }
    return VGDL_OK;
}

static cli_exit read_drawing(const cli_call *call, const char *path, cli_order *order) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_buffer text = {0};
    vgdl_status status = vgdl_read_text(path, MAX_INPUT_BYTES, &text, &diagnostics);
    const char *rows = text.data;
    if (status == VGDL_OK) {
        status = check_drawing(vgdl_game_description(order->inputs.game), path, rows, &diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_read_rows(&rows, &order->keep);
    }
    vgdl_buffer_clear(&text);

    vgdl_level_wishes *wishes = &order->request.wishes;
    wishes->keep = &order->keep;
    if (status == VGDL_OK && wishes->width > 0 &&
        (wishes->width != order->keep.width || wishes->height != order->keep.height)) {
        vgdl_diagnostics_clear(&diagnostics);
        return CLI_USAGE_ERROR(call, "--size is %dx%d, but the drawing of --keep is %dx%d",
                               wishes->width, wishes->height, order->keep.width,
                               order->keep.height);
    }
    return cli_conclude(status, &diagnostics);
}

static cli_exit read_params(const char *path, cli_order *order) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_read_text(path, MAX_INPUT_BYTES, &order->params, &diagnostics);
    order->request.wishes.params = order->params.data;
    order->request.params_name = path;
    return cli_conclude(status, &diagnostics);
}

/* A run that is there has a seed already, and announcing another would mislead. */
static bool read_seed(const cli_call *call, vgdl_generate_request *request) {
    char *database = request->resume ? vgdl_format("%s/run.db", request->folder) : NULL;
    request->seed_is_fallback = !cli_has(call, "--seed");
    bool seeded = request->seed_is_fallback && database && vgdl_path_exists(database);
    vgdl_free(database);
    return seeded || cli_seed(call, &request->seed);
}

cli_exit cli_read_order(const cli_call *call, cli_order *order) {
    vgdl_generate_request *request = &order->request;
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
    cli_exit result = cli_load_inputs(call, call->operands[0], NULL, &order->inputs);
    if (result == CLI_EXIT_DONE) {
        result = read_likes(call, order);
    }
    if (result == CLI_EXIT_DONE && cli_has(call, "--keep")) {
        result = read_drawing(call, cli_text(call, "--keep", ""), order);
    }
    if (result == CLI_EXIT_DONE && cli_has(call, "--params")) {
        result = read_params(cli_text(call, "--params", ""), order);
    }
    return result == CLI_EXIT_DONE && !read_seed(call, request) ? CLI_EXIT_BAD_USAGE : result;
}

void cli_order_clear(cli_order *order) {
    for (int32_t i = 0; i < order->request.wishes.like_count; i++) {
        vgdl_grid_clear(&order->like[i]);
    }
    vgdl_free(order->like);
    vgdl_grid_clear(&order->keep);
    vgdl_buffer_clear(&order->params);
    cli_inputs_clear(&order->inputs);
    *order = (cli_order){0};
}

#include "cli/commands/tiles/shared.h"
#include "cli/guard.h"
#include "cli/inputs.h"
#include "cli/output.h"
#include "support/file.h"
#include "support/manifest.h"
#include "support/numbers.h"
#include "support/report.h"
#include "support/settings.h"

#include <string.h>

#define BUNDLED "maze, mario, zelda, town, city, house and garden"

typedef struct generate_command {
    vgdl_tile_generator *generator;
    vgdl_tile_series_options options;
    bool as_json;
    const char *folder;
    vgdl_manifest manifest; /* of the folder */
    char *name;             /* of the model, or NULL */
    int32_t written;
    json_t *levels;
} generate_command;

static cli_exit make_generator(const cli_call *call, generate_command *self) {
    vgdl_tile_recipe recipe = {.method = cli_text(call, "--method", NULL),
                               .domain = cli_text(call, "--domain", NULL)};
    const char *word = call->operand_count > 0 ? call->operands[0] : NULL;
    bool by_network =
        recipe.method ? vgdl_spec_names(recipe.method, "pcgnn") : !cli_has(call, "--like");
    if (by_network && !word) {
        word = recipe.domain;
        recipe.domain = NULL;
    }
    if (by_network && !word) {
        return CLI_USAGE_ERROR(call, "name a MODEL, such as maze, or give examples with --like");
    }
    cli_grids examples = {0};
    vgdl_diagnostics diagnostics = {0};
    char *model = NULL;
    cli_exit result = word ? cli_conclude(vgdl_find_model(word, &model, &diagnostics), &diagnostics)
                           : CLI_EXIT_DONE;
    result = result == CLI_EXIT_DONE ? cli_read_grids(call, "--like", NULL, &examples) : result;
    if (result == CLI_EXIT_DONE && cli_has(call, "--solvable")) {
        cli_guess_domain(call, "--like", &examples);
    }
    if (result == CLI_EXIT_DONE) {
        recipe.model = model;
        recipe.like = examples.items;
        recipe.like_count = examples.count;
        result = cli_conclude(vgdl_tile_generator_create(&recipe, &self->generator, &diagnostics),
                              &diagnostics);
    }
    self->name = model ? vgdl_path_stem(model) : NULL;
    cli_grids_clear(&examples);
    vgdl_free(model);
    return result;
}

static cli_exit read_format(const cli_call *call, generate_command *self) {
    static const char *const names[] = {"bare", "framework", "vglc"};
    const char *name = cli_text(call, "--format", names[0]);
    for (self->options.format = VGDL_MARIO_BARE; strcmp(name, names[self->options.format]) != 0;
         self->options.format++) {
        if (self->options.format == VGDL_MARIO_VGLC) {
            return CLI_USAGE_ERROR(call, "--format must be bare, framework or vglc, not '%s'",
                                   name);
        }
    }
    if (cli_has(call, "--format") &&
        (cli_has(call, "--like") || !cli_is_mario(vgdl_tile_generator_domain(self->generator)))) {
        return CLI_USAGE_ERROR(call, "--format is for Mario levels from a model or a domain");
    }
    return CLI_EXIT_DONE;
}

static cli_exit read_flags(const cli_call *call, generate_command *self) {
    self->options.extent = vgdl_tile_generator_size(self->generator);
    self->options.count = 1;
    self->options.only_solvable = cli_has(call, "--solvable");
    self->as_json = cli_has(call, "--json");
    self->folder = cli_text(call, "--out", NULL);
    if (!cli_tile_size(call, &self->options.extent) ||
        !cli_int(call, "--count", 1, 1000000, &self->options.count) ||
        !cli_threads(call, &self->options.threads)) {
        return CLI_EXIT_BAD_USAGE;
    }
    const char *fault = vgdl_tile_size_fault(self->generator, self->options.extent);
    if (fault) {
        return CLI_USAGE_ERROR(call, "cannot make that size: %s", fault);
    }
    if (self->options.only_solvable &&
        !vgdl_tile_domain_is_playable(vgdl_tile_generator_domain(self->generator))) {
        return CLI_USAGE_ERROR(call, "--solvable is for mazes and Mario; `vgdl generate` playtests "
                                     "the levels of a VGDL game");
    }
    cli_exit result = read_format(call, self);
    return result == CLI_EXIT_DONE && !cli_seed(call, &self->options.seed) ? CLI_EXIT_BAD_USAGE
                                                                           : result;
}

static char *level_path(const generate_command *self, int32_t number) {
    const vgdl_tile_domain *domain = vgdl_tile_generator_domain(self->generator);
    const char *kind = domain ? vgdl_tile_domain_name(domain) : "tiles";
    return vgdl_format("%s/%s_lvl%d.txt", self->folder, self->name ? self->name : kind, number);
}

/* Only levels of an earlier call are replaced, and only if they are as it left them. */
static cli_exit open_folder(generate_command *self) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status =
        vgdl_manifest_open(&self->manifest, self->folder, ".vgdl-tiles", &diagnostics);
    for (int32_t i = 0; i < self->options.count && status == VGDL_OK; i++) {
        char *path = level_path(self, i);
        if (!path) {
            status = vgdl_out_of_memory(&diagnostics);
        } else if (!cli_may_write(path)) {
            status = VGDL_ERROR_IO;
        } else if (!vgdl_manifest_may_replace(&self->manifest, path)) {
            status = VGDL_FAIL(
                &diagnostics, VGDL_ERROR_IO, path,
                "a new level would overwrite this file; move it, or choose another folder");
        }
        vgdl_free(path);
    }
    return cli_conclude(status, &diagnostics);
}

static vgdl_status save_level(generate_command *self, const char *text,
                              vgdl_diagnostics *diagnostics) {
    char *path = level_path(self, self->written);
    if (!path) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_status status = self->written == 0 ? vgdl_make_folder(self->folder, diagnostics) : VGDL_OK;
    if (status == VGDL_OK) {
        status = vgdl_manifest_write(
            &self->manifest, &(vgdl_file_content){path, text, strlen(text)}, 1, diagnostics);
    }
    if (self->as_json) {
        cli_json_append(&self->levels, json_pack("{so}", "file", cli_json_text(path)));
    }
    vgdl_free(path);
    return status;
}

static vgdl_status write_level(void *context, const vgdl_grid *layers, int32_t layer_count,
                               vgdl_diagnostics *diagnostics) {
    generate_command *self = context;
    char *text = vgdl_layers_text(layers, layer_count);
    vgdl_status status = VGDL_OK;
    if (!text) {
        status = vgdl_out_of_memory(diagnostics);
    } else if (self->folder) {
        status = save_level(self, text, diagnostics);
    } else if (self->as_json) {
        cli_json_append(&self->levels, json_pack("{ss}", "text", text));
    } else {
        printf("%s%s", self->written > 0 ? "\n" : "", text);
    }
    self->written++;
    vgdl_free(text);
    return status;
}

static cli_exit make_all(generate_command *self) {
    vgdl_tile_series_result series = {.size = sizeof series};
    vgdl_diagnostics diagnostics = {0};
    self->levels = json_array();
    cli_exit result = cli_conclude(
        vgdl_generate_tile_series(self->generator, &self->options, &series, &diagnostics),
        &diagnostics);
    if (result != CLI_EXIT_DONE) {
        return result;
    }
    if (series.kept < self->options.count) {
        fprintf(stderr, "only %d of %d levels were solvable\n", series.kept, series.made);
        return CLI_EXIT_NO_LEVEL;
    }
    double each = series.cpu_seconds / vgdl_max(1, series.made);
    if (self->as_json) {
        return cli_print_json(json_pack(
            "{ss sI sf sO}", "method", vgdl_tile_generator_method(self->generator), "seed",
            (json_int_t)self->options.seed, "cpu_seconds_per_level", each, "levels", self->levels));
    }
    if (self->folder) {
        printf("%d level%s in %s, %.3g ms of CPU each\n", series.kept, series.kept == 1 ? "" : "s",
               self->folder, each * 1000);
    }
    return CLI_EXIT_DONE;
}

static cli_exit run(const cli_call *call) {
    generate_command self = {
        .options = {.size = sizeof self.options, .on_level = write_level, .context = &self}};
    cli_exit result = make_generator(call, &self);
    result = result == CLI_EXIT_DONE && self.generator ? read_flags(call, &self) : result;
    result = result == CLI_EXIT_DONE && self.folder ? open_folder(&self) : result;
    result = result == CLI_EXIT_DONE && self.generator ? make_all(&self) : result;
    vgdl_manifest_clear(&self.manifest);
    json_decref(self.levels);
    vgdl_free(self.name);
    vgdl_tile_generator_free(self.generator);
    return result;
}

static void more_help(vgdl_buffer *text) {
    vgdl_buffer_text(text, "Methods:\n");
    for (int32_t i = 0; vgdl_tile_method_at(i).name; i++) {
        vgdl_tile_entry method = vgdl_tile_method_at(i);
        vgdl_buffer_format(text, "  %-10s%s\n", method.name, method.meaning);
        vgdl_describe_settings(method.options, "    ", text);
    }
}

static const cli_flag flags[] = {
    {"--method", "METHOD", "default: pcgnn, or etpkldiv with --like"},
    {"--domain", "NAME", "maze or mario, for directga and random"},
    {"--like", "FILE...", "text grids for etpkldiv and wfc to learn from"},
    {"--size", "WxH", "default: the size in training, or of the first example"},
    {"--count", "K", "levels to make (default: 1)"},
    {"--solvable", NULL, "keep only mazes and Mario levels that the A* player wins"},
    {"--format", "NAME", "for Mario: bare (the default), framework or vglc"},
    {"--out", "DIR", "write NAME_lvl0.txt and so on there, rather than printing"},
    CLI_FLAG_SEED,
    CLI_FLAG_THREADS,
    CLI_FLAG_JSON,
    {0},
};

const cli_command cli_tiles_generate = {
    .name = "generate",
    .summary = "Make levels of any size from a model, by search, or from examples",
    .operands = "[MODEL]",
    .max_operands = 1,
    .flags = flags,
    .details =
        "MODEL is a file from `vgdl tiles train`, or one of the bundled ones:\n" BUNDLED ".\n",
    .more_help = more_help,
    .examples = "vgdl tiles generate maze --size 40x20\n"
                "vgdl tiles generate mario --solvable --format framework --count 10 --out levels\n"
                "vgdl tiles generate --method directga:variant=novelty --domain maze\n"
                "vgdl tiles generate --method wfc --like level.txt --size 60x14\n",
    .run = run,
};

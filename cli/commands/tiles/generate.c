#include "cli/commands/tiles/shared.h"
#include "cli/inputs.h"
#include "cli/output.h"
#include "generators/tiles/generator.h"
#include "generators/tiles/mario/level.h"
#include "generators/tiles/metrics.h"
#include "generators/tiles/text.h"
#include "support/clock.h"
#include "support/file.h"
#include "support/numbers.h"
#include "support/settings.h"

#include <string.h>

#define BUNDLED "maze, mario, zelda, town, city, house and garden"

enum {
    TRIES_FOR_EACH = 50, /* with --solvable */
    TILES_AT_ONCE = 1 << 25
};

typedef struct job {
    vgdl_tile_generator *generator;
    vgdl_extent size;
    int32_t wanted, threads;
    int64_t seed;
    vgdl_mario_format format;
    bool only_solvable, as_json;
    const char *folder;
    char *name; /* of the model, or NULL */
    int32_t made, kept;
    double cpu_seconds; /* of generating alone */
    json_t *levels;
} job;

/* A path, or else the name of a bundled model. */
static char *find_model(const char *word) {
    char *folder = cli_bundled_folder("models");
    char *bundled = folder ? vgdl_format("%s/%s.json", folder, word) : NULL;
    bool is_file = vgdl_path_exists(word) && !vgdl_path_is_folder(word);
    vgdl_free(folder);
    if (bundled && (is_file || !vgdl_path_exists(bundled))) {
        vgdl_free(bundled);
        return vgdl_format("%s", word);
    }
    return bundled;
}

static cli_exit make_generator(const cli_call *call, job *self) {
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
    char *model = word ? find_model(word) : NULL;
    if (model && !vgdl_path_exists(model)) {
        fprintf(stderr, "%s: error: there is no such model; the bundled ones are %s\n", word,
                BUNDLED);
        vgdl_free(model);
        return CLI_EXIT_BAD_INPUT;
    }
    cli_exit result =
        word && !model ? cli_out_of_memory() : cli_read_grids(call, "--like", NULL, &examples);
    if (result == CLI_EXIT_DONE) {
        vgdl_diagnostics diagnostics = {0};
        recipe.model = model;
        recipe.like = examples.items;
        recipe.like_count = examples.count;
        result = cli_conclude(vgdl_tile_generator_create(&recipe, &self->generator, &diagnostics),
                              &diagnostics);
    }
    if (result == CLI_EXIT_DONE && examples.count > 0) {
        self->generator->domain = cli_guess_domain(&examples);
    }
    self->name = model ? vgdl_path_stem(model) : NULL;
    cli_grids_clear(&examples);
    vgdl_free(model);
    return result;
}

static cli_exit read_format(const cli_call *call, job *self) {
    static const char *const names[] = {"bare", "framework", "vglc"};
    const char *name = cli_text(call, "--format", names[0]);
    for (self->format = VGDL_MARIO_BARE; strcmp(name, names[self->format]) != 0; self->format++) {
        if (self->format == VGDL_MARIO_VGLC) {
            return CLI_USAGE_ERROR(call, "--format must be bare, framework or vglc, not '%s'",
                                   name);
        }
    }
    if (cli_has(call, "--format") &&
        (self->generator->method->source == VGDL_FROM_EXAMPLES ||
         !vgdl_tile_domain_is(self->generator->domain, VGDL_DOMAIN_MARIO))) {
        return CLI_USAGE_ERROR(call, "--format is for Mario levels from a model or a domain");
    }
    return CLI_EXIT_DONE;
}

static cli_exit read_flags(const cli_call *call, job *self) {
    self->size = self->generator->size;
    self->wanted = 1;
    self->only_solvable = cli_has(call, "--solvable");
    self->as_json = cli_has(call, "--json");
    self->folder = cli_text(call, "--out", NULL);
    if (!cli_tile_size(call, &self->size) || !cli_int(call, "--count", 1, 1000000, &self->wanted) ||
        !cli_threads(call, &self->threads)) {
        return CLI_EXIT_BAD_USAGE;
    }
    const char *fault = vgdl_tile_size_fault(self->generator, self->size);
    if (fault) {
        return CLI_USAGE_ERROR(call, "cannot make that size: %s", fault);
    }
    if (self->only_solvable && !cli_tile_domain_is_played(self->generator->domain)) {
        return CLI_USAGE_ERROR(call, "--solvable is for mazes and Mario; `vgdl generate` playtests "
                                     "the levels of a VGDL game");
    }
    cli_exit result = read_format(call, self);
    return result == CLI_EXIT_DONE && !cli_seed(call, &self->seed) ? CLI_EXIT_BAD_USAGE : result;
}

/* Leaves `text` NULL for a level that is not to be kept. False without memory. */
static bool spell(const job *self, const vgdl_tile_order *order, int32_t i, char **text) {
    if (self->size.layers > 1) {
        *text = vgdl_tilemap_text(&order->maps[i], &self->generator->tileset);
        return *text != NULL;
    }
    vgdl_grid grid;
    vgdl_measured_level measured = {0};
    vgdl_status status = self->format == VGDL_MARIO_BARE
                             ? vgdl_tile_generator_grid(self->generator, order, i, &grid)
                             : vgdl_mario_write(&order->maps[i], self->format, &grid);
    if (status == VGDL_OK && self->only_solvable) {
        status = vgdl_solve_tile_level(self->generator->domain, &grid, &measured);
    }
    bool kept = status == VGDL_OK && (measured.solvable || !self->only_solvable);
    *text = kept ? vgdl_grid_text(&grid) : NULL;
    vgdl_measured_level_clear(&measured);
    vgdl_grid_clear(&grid);
    return status == VGDL_OK && (*text || !kept);
}

static cli_exit deliver(job *self, const char *text) {
    int32_t number = self->kept++;
    if (!self->folder) {
        if (self->as_json) {
            cli_json_push(&self->levels, json_pack("{ss}", "text", text));
        } else {
            printf("%s%s", number > 0 ? "\n" : "", text);
        }
        return CLI_EXIT_DONE;
    }
    const vgdl_tile_domain *domain = self->generator->domain;
    const char *kind = domain ? domain->name : "tiles";
    char *path =
        vgdl_format("%s/%s_lvl%d.txt", self->folder, self->name ? self->name : kind, number);
    if (!path) {
        return cli_out_of_memory();
    }
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = number == 0 ? vgdl_make_folder(self->folder, &diagnostics) : VGDL_OK;
    status = status == VGDL_OK ? vgdl_write_file(path, text, strlen(text), &diagnostics) : status;
    if (self->as_json) {
        cli_json_push(&self->levels, json_pack("{so}", "file", cli_json_text(path)));
    }
    vgdl_free(path);
    return cli_conclude(status, &diagnostics);
}

static cli_exit make_some(job *self, vgdl_tilemap *maps, int32_t room) {
    vgdl_tile_order order = {.maps = maps,
                             .first = self->made,
                             .count = vgdl_min(room, self->wanted - self->kept),
                             .seed = (uint64_t)self->seed};
    vgdl_diagnostics diagnostics = {0};
    self->cpu_seconds -= vgdl_process_cpu_seconds();
    vgdl_status status =
        vgdl_tile_generator_fill(self->generator, &order, self->threads, &diagnostics);
    self->cpu_seconds += vgdl_process_cpu_seconds();
    self->made += order.count;
    cli_exit result = cli_conclude(status, &diagnostics);
    for (int32_t i = 0; result == CLI_EXIT_DONE && i < order.count; i++) {
        char *text = NULL;
        if (!spell(self, &order, i, &text)) {
            result = cli_out_of_memory();
        } else if (text) {
            result = deliver(self, text);
        }
        vgdl_free(text);
    }
    return result;
}

static cli_exit make_all(job *self) {
    int32_t room =
        vgdl_clamp(TILES_AT_ONCE / vgdl_extent_volume(self->size), 1, vgdl_min(self->wanted, 1024));
    vgdl_tilemap *maps = vgdl_tilemaps_create(room, self->size);
    cli_exit result = maps ? CLI_EXIT_DONE : cli_out_of_memory();
    self->levels = json_array();
    while (result == CLI_EXIT_DONE && self->kept < self->wanted) {
        if (self->made >= TRIES_FOR_EACH * (self->kept + 1)) {
            fprintf(stderr, "only %d of %d levels were solvable\n", self->kept, self->made);
            result = CLI_EXIT_NO_LEVEL;
        } else {
            result = make_some(self, maps, room);
        }
    }
    vgdl_free(maps);
    double each = self->cpu_seconds / vgdl_max(1, self->made);
    if (result == CLI_EXIT_DONE && self->as_json) {
        return cli_print_json(json_pack("{ss sI sf sO}", "method", self->generator->method->name,
                                        "seed", (json_int_t)self->seed, "cpu_seconds_per_level",
                                        each, "levels", self->levels));
    }
    if (result == CLI_EXIT_DONE && self->folder) {
        printf("%d level%s in %s, %.3g ms of CPU each\n", self->kept, self->kept == 1 ? "" : "s",
               self->folder, each * 1000);
    }
    return result;
}

static cli_exit run(const cli_call *call) {
    job self = {0};
    cli_exit result = make_generator(call, &self);
    result = result == CLI_EXIT_DONE && self.generator ? read_flags(call, &self) : result;
    result = result == CLI_EXIT_DONE && self.generator ? make_all(&self) : result;
    json_decref(self.levels);
    vgdl_free(self.name);
    vgdl_tile_generator_free(self.generator);
    return result;
}

static void more_help(vgdl_buffer *text) {
    vgdl_buffer_text(text, "Methods:\n");
    for (const vgdl_tile_method *method = vgdl_tile_methods; method->name; method++) {
        vgdl_buffer_format(text, "  %-10s%s\n", method->name, method->meaning);
        vgdl_describe_settings(method->options, "    ", text);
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

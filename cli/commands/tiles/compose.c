#include "cli/commands/tiles/shared.h"
#include "cli/inputs.h"
#include "cli/output.h"
#include "generators/tiles/compose/schematic.h"
#include "generators/tiles/text.h"
#include "support/file.h"
#include "support/report.h"
#include "viewer/tiles/board.h"
#include "viewer/tiles/isometric.h"

#include <vgdl/evaluate.h>

#include <string.h>

typedef struct work {
    vgdl_composition composition;
    int64_t seed;
    int32_t cell, tries;
    vgdl_tilemap map;
    vgdl_grid grid; /* of a flat result */
    cli_inputs inputs;
    vgdl_diagnostics diagnostics;
} work;

static vgdl_status compose(work *self, uint64_t seed) {
    vgdl_tilemap_clear(&self->map);
    vgdl_grid_clear(&self->grid);
    vgdl_status status = vgdl_compose(&self->composition, seed, &self->map, &self->diagnostics);
    if (status == VGDL_OK && self->map.size.layers == 1 &&
        vgdl_tilemap_to_grid(&self->map, 0, &self->composition.tileset, &self->grid) != VGDL_OK) {
        return vgdl_out_of_memory(&self->diagnostics);
    }
    return status;
}

/* Gives the flat result its one avatar and any wall it needs, and plays it. */
static vgdl_status playtest(work *self, const vgdl_evaluator *evaluator, uint64_t seed, bool *won) {
    vgdl_game_rules rules;
    const vgdl_analysis *analysis = vgdl_evaluator_analysis(evaluator);
    for (size_t i = 0; i < vgdl_grid_area(&self->grid); i++) {
        uint32_t character = self->grid.cells[i];
        if (character != ' ' && !vgdl_find_symbol(analysis, character)) {
            return VGDL_FAIL(&self->diagnostics, VGDL_ERROR_INPUT, self->composition.file.name,
                             "%s does not map the character at column %zu, row %zu of the result; "
                             "use \"rename\" or \"empty\"",
                             self->inputs.name, i % (size_t)self->grid.width + 1,
                             i / (size_t)self->grid.width + 1);
        }
    }
    vgdl_game_rules_follow(&rules, analysis, &self->grid, 1);
    rules.border = rules.border == 0 && analysis->needs_border ? analysis->border : rules.border;
    vgdl_game_rules_apply(&rules, seed, &self->grid);
    vgdl_level *level = NULL;
    vgdl_evaluation evaluation = {0};
    vgdl_status status =
        vgdl_level_create(self->inputs.game, &self->grid, &level, &self->diagnostics);
    if (status == VGDL_OK &&
        vgdl_evaluate(evaluator, level, seed, (vgdl_stop){0}, &evaluation, NULL) != VGDL_OK) {
        status = vgdl_out_of_memory(&self->diagnostics);
    }
    vgdl_level_free(level);
    *won = evaluation.winnable;
    return status;
}

static cli_exit compose_for_game(const cli_call *call, work *self) {
    if (self->composition.size.layers > 1) {
        return CLI_USAGE_ERROR(call, "the level of a game has one layer");
    }
    cli_exit result = cli_load_inputs(call, cli_text(call, "--game", ""), NULL, &self->inputs);
    if (result != CLI_EXIT_DONE) {
        return result;
    }
    vgdl_evaluator *evaluator = NULL;
    vgdl_evaluator_options options = {.fitness = "thesis:runs=1"};
    vgdl_status status =
        vgdl_evaluator_create(self->inputs.game, &options, &evaluator, &self->diagnostics);
    bool won = false;
    for (int32_t i = 0; status == VGDL_OK && !won && i < self->tries; i++) {
        uint64_t seed = vgdl_derive_seed((uint64_t)self->seed, (uint64_t)i);
        vgdl_diagnostics_clear(&self->diagnostics); /* each try would repeat the warnings */
        status = compose(self, seed);
        status = status == VGDL_OK ? playtest(self, evaluator, seed, &won) : status;
    }
    vgdl_evaluator_free(evaluator);
    result = cli_conclude(status, &self->diagnostics);
    if (result == CLI_EXIT_DONE && !won) {
        fprintf(stderr, "no level was won in %d tries\n", self->tries);
        return CLI_EXIT_NO_LEVEL;
    }
    return result;
}

static vgdl_status write_picture(work *self, const char *path) {
    const vgdl_composition *composition = &self->composition;
    vgdl_color colors[VGDL_MAX_TILE_KINDS];
    vgdl_tile_color legend[VGDL_MAX_TILE_KINDS];
    for (int32_t tile = 0; tile < composition->tileset.count; tile++) {
        uint32_t character = composition->tileset.characters[tile];
        vgdl_compose_paint paint = composition->paints[tile];
        colors[tile] = paint.has_color ? vgdl_rgb(paint.color) : vgdl_color_of_tile(character);
        legend[tile] = (vgdl_tile_color){character, colors[tile]};
    }
    vgdl_extent size = self->map.size;
    vgdl_blocks blocks = {size.width, size.height, size.layers, self->map.tiles, colors};
    vgdl_tile_scene scene = {
        .grid = self->grid, .colors = legend, .color_count = composition->tileset.count};
    vgdl_image image;
    vgdl_status status = size.layers > 1
                             ? vgdl_draw_isometric(&blocks, self->cell, &image, &self->diagnostics)
                             : vgdl_draw_tile_level(&scene, self->cell, &image, &self->diagnostics);
    status = status == VGDL_OK ? vgdl_png_write(&image, path, &self->diagnostics) : status;
    vgdl_image_clear(&image);
    return status;
}

/* To standard output if `path` is NULL. */
static vgdl_status write_text(work *self, const char *path) {
    char *text = self->grid.cells ? vgdl_grid_text(&self->grid)
                                  : vgdl_tilemap_text(&self->map, &self->composition.tileset);
    vgdl_status status = VGDL_OK;
    if (!text) {
        status = vgdl_out_of_memory(&self->diagnostics);
    } else if (path) {
        status = vgdl_write_file(path, text, strlen(text), &self->diagnostics);
    } else {
        fputs(text, stdout);
    }
    vgdl_free(text);
    return status;
}

static vgdl_status write_result(work *self, const char *path) {
    if (cli_path_ends_in(path, ".schem")) {
        vgdl_buffer bytes = {0};
        vgdl_write_schematic(&self->map, self->composition.paints, self->composition.tileset.count,
                             &bytes);
        return vgdl_write_buffer(path, &bytes, &self->diagnostics);
    }
    return cli_path_ends_in(path, ".png") ? write_picture(self, path) : write_text(self, path);
}

static cli_exit load(const cli_call *call, work *self) {
    vgdl_extent size = {0};
    for (int32_t i = 0; i < cli_count(call, "--out"); i++) {
        const char *path = cli_nth(call, "--out", i);
        if (!cli_path_ends_in(path, ".txt") && !cli_path_ends_in(path, ".png") &&
            !cli_path_ends_in(path, ".schem")) {
            return CLI_USAGE_ERROR(call,
                                   "--out needs a file whose name ends in .txt, .png or .schem");
        }
    }
    if (!cli_tile_size(call, &size) || !cli_int(call, "--cell", 1, 256, &self->cell) ||
        !cli_int(call, "--tries", 1, 1000000, &self->tries)) {
        return CLI_EXIT_BAD_USAGE;
    }
    char *models = cli_bundled_folder("models");
    vgdl_status status = vgdl_composition_load(&self->composition, call->operands[0], models, size,
                                               &self->diagnostics);
    vgdl_free(models);
    cli_exit result = cli_conclude(status, &self->diagnostics);
    return result == CLI_EXIT_DONE && !cli_seed(call, &self->seed) ? CLI_EXIT_BAD_USAGE : result;
}

static cli_exit run(const cli_call *call) {
    work self = {.tries = 50};
    cli_exit result = load(call, &self);
    if (result == CLI_EXIT_DONE) {
        result = cli_has(call, "--game")
                     ? compose_for_game(call, &self)
                     : cli_conclude(compose(&self, (uint64_t)self.seed), &self.diagnostics);
    }
    if (result == CLI_EXIT_DONE && !cli_has(call, "--out")) {
        result = cli_conclude(write_text(&self, NULL), &self.diagnostics);
    }
    for (int32_t i = 0; result == CLI_EXIT_DONE && i < cli_count(call, "--out"); i++) {
        result = cli_conclude(write_result(&self, cli_nth(call, "--out", i)), &self.diagnostics);
    }
    cli_inputs_clear(&self.inputs);
    vgdl_grid_clear(&self.grid);
    vgdl_tilemap_clear(&self.map);
    vgdl_composition_clear(&self.composition);
    return result;
}

static const cli_flag flags[] = {
    {"--out", "FILE", "write .txt, .png or .schem rather than printing (repeatable)"},
    {"--size", "WxHxL", "in place of the file's size"},
    {"--cell", "PIXELS", "the size of a cell or block in a picture"},
    {"--game", "GAME", "make a level of this game, with one avatar, that an agent has won"},
    {"--tries", "N", "levels to try for that (default: 50)"},
    CLI_FLAG_SEED,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_tiles_compose = {
    .name = "compose",
    .summary = "Build a large map from a tree of generators (MCHAMR)",
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .flags = flags,
    .details =
        "FILE is JSON: each node makes a map, and hands each of its tiles to another node as a\n"
        "box to fill. A result with layers is drawn isometrically. See docs/compose.md.\n",
    .examples = "vgdl tiles compose examples/compose/city.json --out city.png --out city.schem\n"
                "vgdl tiles compose examples/compose/dungeon.json --game zelda\n",
    .run = run,
};

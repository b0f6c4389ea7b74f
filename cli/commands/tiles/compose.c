#include "cli/commands/tiles/shared.h"
#include "cli/guard.h"
#include "cli/inputs.h"
#include "cli/output.h"

#include <vgdl/render_tiles.h>

typedef struct compose_command {
    vgdl_composition *composition;
    vgdl_composed_map *map;
    int64_t seed;
    int32_t cell, tries;
    vgdl_diagnostics diagnostics;
} compose_command;

static cli_exit compose_for_game(const cli_call *call, compose_command *self) {
    if (vgdl_composition_size(self->composition).layers > 1) {
        return CLI_USAGE_ERROR(call, "the level of a game has one layer");
    }
    cli_inputs inputs = {0};
    cli_exit result = cli_load_inputs(call, cli_text(call, "--game", ""), NULL, &inputs);
    if (result == CLI_EXIT_DONE) {
        result = cli_conclude(vgdl_compose_level(self->composition, inputs.game, self->seed,
                                                 self->tries, &self->map, &self->diagnostics),
                              &self->diagnostics);
    }
    cli_inputs_clear(&inputs);
    if (result == CLI_EXIT_DONE && !self->map) {
        fprintf(stderr, "no level was won in %d tries\n", self->tries);
        return CLI_EXIT_NO_LEVEL;
    }
    return result;
}

static vgdl_status write_picture(compose_command *self, const char *path) {
    vgdl_image image;
    vgdl_status status =
        vgdl_render_composed_map(self->map, self->cell, &image, &self->diagnostics);
    status = status == VGDL_OK ? vgdl_png_write(&image, path, &self->diagnostics) : status;
    vgdl_image_clear(&image);
    return status;
}

static cli_exit write_result(compose_command *self, const char *path) {
    if (cli_path_ends_in(path, ".txt")) {
        return cli_write_text(vgdl_composed_map_text(self->map), path);
    }
    vgdl_status status =
        cli_path_ends_in(path, ".png")
            ? write_picture(self, path)
            : vgdl_composed_map_write_schematic(self->map, path, &self->diagnostics);
    return cli_conclude(status, &self->diagnostics);
}

static cli_exit load(const cli_call *call, compose_command *self) {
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
    vgdl_status status =
        vgdl_composition_load(call->operands[0], size, &self->composition, &self->diagnostics);
    cli_exit result = cli_conclude(status, &self->diagnostics);
    for (int32_t i = 0; result == CLI_EXIT_DONE && vgdl_composition_file_at(self->composition, i);
         i++) {
        if (!cli_protect(vgdl_composition_file_at(self->composition, i))) {
            return CLI_EXIT_BAD_INPUT;
        }
    }
    return result == CLI_EXIT_DONE && !cli_seed(call, &self->seed) ? CLI_EXIT_BAD_USAGE : result;
}

static cli_exit run(const cli_call *call) {
    compose_command self = {.tries = 50};
    cli_exit result = load(call, &self);
    if (result == CLI_EXIT_DONE) {
        result = cli_has(call, "--game") ? compose_for_game(call, &self)
                                         : cli_conclude(vgdl_compose(self.composition, self.seed,
                                                                     &self.map, &self.diagnostics),
                                                        &self.diagnostics);
    }
    if (result == CLI_EXIT_DONE && !cli_has(call, "--out")) {
        result = cli_write_text(vgdl_composed_map_text(self.map), NULL);
    }
    for (int32_t i = 0; result == CLI_EXIT_DONE && i < cli_count(call, "--out"); i++) {
        result = write_result(&self, cli_nth(call, "--out", i));
    }
    vgdl_composed_map_free(self.map);
    vgdl_composition_free(self.composition);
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

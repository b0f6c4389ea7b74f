/* `vgdl tiles render` and `vgdl tiles watch`. */
#include "cli/commands/tiles/shared.h"
#include "cli/display.h"
#include "cli/output.h"
#include "support/file.h"
#include "support/memory.h"
#include "viewer/watch/tile_source.h"

typedef struct show_command {
    const vgdl_tile_domain *domain;
    cli_grids grids;
    bool solve;
    int32_t cell, columns;
} show_command;

static cli_exit read_levels(const cli_call *call, show_command *self) {
    if (!cli_tile_domain(call, &self->domain)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_exit result = cli_read_grids(call, NULL, self->domain, &self->grids);
    self->domain = self->domain ? self->domain : cli_guess_domain(call, NULL, &self->grids);
    if (result == CLI_EXIT_DONE && self->solve && !vgdl_tile_domain_is_playable(self->domain)) {
        return CLI_USAGE_ERROR(call,
                               "only mazes and Mario levels are played here; give --domain to "
                               "see which tile is amiss");
    }
    return result;
}

static cli_exit write_gif(const show_command *self, const char *path) {
    vgdl_tile_scene *scene = NULL;
    vgdl_diagnostics diagnostics = {0};
    vgdl_gif *gif = vgdl_gif_create();
    vgdl_status status =
        gif ? vgdl_tile_scene_create(self->domain, self->grids.items, true, &scene, &diagnostics)
            : VGDL_ERROR_MEMORY;
    status =
        status == VGDL_OK ? vgdl_render_tile_play(scene, self->cell, gif, &diagnostics) : status;
    status = status == VGDL_OK ? vgdl_gif_write(gif, path, &diagnostics) : status;
    vgdl_gif_free(gif);
    vgdl_tile_scene_free(scene);
    return cli_conclude(status, &diagnostics);
}

static cli_exit draw_item(const cli_call *call, const show_command *self, int32_t i,
                          vgdl_sheet_item *item) {
    vgdl_tile_scene *scene = NULL;
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_tile_scene_create(self->domain, &self->grids.items[i], self->solve,
                                                &scene, &diagnostics);
    if (status == VGDL_OK) {
        char *stem = vgdl_path_stem(call->operands[i]);
        const char *name = i < cli_count(call, "--caption") ? cli_nth(call, "--caption", i) : stem;
        bool lost = self->solve && !vgdl_tile_scene_won(scene);
        item->caption = name ? vgdl_format("%s%s", name, lost ? " (not solved)" : "") : NULL;
        status = item->caption
                     ? vgdl_render_tile_scene(scene, self->cell, &item->image, &diagnostics)
                     : VGDL_ERROR_MEMORY;
        vgdl_free(stem);
    }
    vgdl_tile_scene_free(scene);
    return cli_conclude(status, &diagnostics);
}

static cli_exit write_png(const cli_call *call, const show_command *self, const char *path) {
    int32_t count = self->grids.count;
    vgdl_sheet_item *items = vgdl_allocate((size_t)count, sizeof *items);
    if (!items) {
        return cli_out_of_memory();
    }
    cli_exit result = CLI_EXIT_DONE;
    for (int32_t i = 0; result == CLI_EXIT_DONE && i < count; i++) {
        result = draw_item(call, self, i, &items[i]);
    }
    if (result == CLI_EXIT_DONE) {
        vgdl_image sheet = {0};
        vgdl_diagnostics diagnostics = {0};
        vgdl_status status =
            count > 1 ? vgdl_render_sheet(items, count, self->columns, NULL, &sheet, &diagnostics)
                      : VGDL_OK;
        if (status == VGDL_OK) {
            status = vgdl_png_write(count > 1 ? &sheet : &items->image, path, &diagnostics);
        }
        vgdl_image_clear(&sheet);
        result = cli_conclude(status, &diagnostics);
    }
    for (int32_t i = 0; i < count; i++) {
        vgdl_image_clear(&items[i].image);
        vgdl_free((void *)items[i].caption);
    }
    vgdl_free(items);
    return result;
}

static cli_exit render(const cli_call *call) {
    const char *path = cli_text(call, "--out", "");
    bool animated = cli_path_ends_in(path, ".gif");
    show_command self = {.solve = animated || cli_has(call, "--solve")};
    if (!animated && !cli_path_ends_in(path, ".png")) {
        return CLI_USAGE_ERROR(call, "--out needs a file whose name ends in .png or .gif");
    }
    if (animated && call->operand_count > 1) {
        return CLI_USAGE_ERROR(call, "a GIF shows one level");
    }
    if (!cli_int(call, "--cell", 1, 256, &self.cell) ||
        !cli_int(call, "--columns", 1, 1000, &self.columns)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_exit result = read_levels(call, &self);
    if (result == CLI_EXIT_DONE) {
        result = animated ? write_gif(&self, path) : write_png(call, &self, path);
    }
    cli_grids_clear(&self.grids);
    return result;
}

static cli_exit watch(const cli_call *call) {
    show_command self = {.solve = true};
    vgdl_tile_scene *scene = NULL;
    cli_exit result = read_levels(call, &self);
    if (result == CLI_EXIT_DONE) {
        vgdl_diagnostics diagnostics = {0};
        result = cli_conclude(
            vgdl_tile_scene_create(self.domain, self.grids.items, true, &scene, &diagnostics),
            &diagnostics);
    }
    if (result == CLI_EXIT_DONE) {
        vgdl_tile_source_data data = {scene, call->operands[0]};
        vgdl_source source = vgdl_tile_play_source(&data);
        result = cli_show(call, &source);
    }
    vgdl_tile_scene_free(scene);
    cli_grids_clear(&self.grids);
    return result;
}

// clang-format off
#define FLAG_DOMAIN {"--domain", "NAME", "maze or mario (default: told from the characters)"}
// clang-format on

static const cli_flag render_flags[] = {
    {"--out", "FILE", "the picture to write: .png, or .gif for the A* player's run"},
    FLAG_DOMAIN,
    {"--solve", NULL, "draw the A* player's path"},
    {"--cell", "PIXELS", "the size of a cell (default: to suit the level)"},
    {"--columns", "N", "pictures in a row of a sheet"},
    {"--caption", "TEXT", "for each picture of a sheet in turn (default: the file's name)"},
    {0},
};

const cli_command cli_tiles_render = {
    .name = "render",
    .summary = "Draw mazes, Mario levels or any text grids",
    .operands = "FILE...",
    .min_operands = 1,
    .max_operands = CLI_MANY,
    .flags = render_flags,
    .examples = "vgdl tiles render levels/*.txt --solve --out sheet.png\n"
                "vgdl tiles render level.txt --out run.gif\n",
    .run = render,
};

static const cli_flag watch_flags[] = {FLAG_DOMAIN, CLI_FLAGS_DISPLAY, {0}};

const cli_command cli_tiles_watch = {
    .name = "watch",
    .summary = "Watch the A* player in a maze or a Mario level",
    .operands = "FILE",
    .min_operands = 1,
    .max_operands = 1,
    .flags = watch_flags,
    .examples = "vgdl tiles watch level.txt\n",
    .run = watch,
};

#include "cli/contact_sheet.h"

#include "cli/inputs.h"
#include "cli/output.h"
#include "cli/watch/sprites.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <string.h>

enum {
    TILE_WIDTH = 520, /* that a picture fits in, unless --cell is given */
    TILE_HEIGHT = 340,
    MAX_CELL = 32
};

typedef struct contact_sheet {
    const cli_call *call;
    vgdl_render_options options;
    vgdl_sheet_item *items; /* these own their captions */
    size_t count, capacity;

    /* The levels of one game share a legend, for which they and the game are kept. */
    bool shares_legend;
    cli_inputs inputs;
    vgdl_level **levels;
    size_t level_count, level_capacity;
} contact_sheet;

static cli_exit add_level(contact_sheet *self, cli_inputs *inputs, const char *word) {
    cli_exit result = cli_load_level(inputs, word);
    if (result != CLI_EXIT_DONE) {
        return result;
    }
    const char *given = cli_nth(self->call, "--caption", (int32_t)self->count);
    char *caption = given ? vgdl_copy_text(given) : vgdl_path_stem(inputs->level_path);
    if (!caption || !VGDL_RESERVE(self->items, self->capacity, self->count + 1)) {
        vgdl_free(caption);
        return cli_out_of_memory();
    }
    vgdl_sheet_item *item = &self->items[self->count++];
    *item = (vgdl_sheet_item){.caption = caption};

    vgdl_render_options options = self->options;
    const vgdl_grid *grid = vgdl_level_grid(inputs->level);
    if (options.cell == 0) {
        options.cell =
            vgdl_clamp(vgdl_min(TILE_WIDTH / grid->width, TILE_HEIGHT / grid->height), 1, MAX_CELL);
    }
    char *sprites = cli_sprites_folder(self->call, inputs->game_path);
    options.sprites = sprites;
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_render_level(inputs->level, &options, &item->image, &diagnostics);
    vgdl_free(sprites);
    if (status == VGDL_OK && self->shares_legend) {
        if (!VGDL_RESERVE(self->levels, self->level_capacity, self->level_count + 1)) {
            return cli_out_of_memory();
        }
        self->levels[self->level_count++] = inputs->level;
        inputs->level = NULL;
    }
    return cli_conclude(status, &diagnostics);
}

static cli_exit add_numbered_level(void *self, cli_inputs *inputs, int32_t number) {
    char word[16];
    snprintf(word, sizeof word, "%d", number);
    return add_level(self, inputs, word);
}

/* The first word is the game. */
static cli_exit add_game(contact_sheet *self, const char *const *words, int32_t count) {
    if (count == 0) {
        return CLI_USAGE_ERROR(self->call, "a + must stand between two games");
    }
    cli_inputs *inputs = &self->inputs;
    cli_inputs_clear(inputs);
    *inputs = (cli_inputs){.has_seed = true};
    cli_exit result = cli_load_inputs(self->call, words[0], NULL, inputs);
    if (result == CLI_EXIT_DONE && count == 1) {
        result = cli_each_level(inputs, add_numbered_level, self);
    }
    for (int32_t i = 1; result == CLI_EXIT_DONE && i < count; i++) {
        result = add_level(self, inputs, words[i]);
    }
    return result;
}

static cli_exit add_all(contact_sheet *self) {
    const cli_call *call = self->call;
    cli_exit result = CLI_EXIT_DONE;
    for (int32_t first = 0, end = 0; result == CLI_EXIT_DONE && end < call->operand_count;
         first = end + 1) {
        for (end = first; end < call->operand_count && strcmp(call->operands[end], "+") != 0;) {
            end++;
        }
        result = add_game(self, call->operands + first, end - first);
    }
    for (int32_t i = 0; result == CLI_EXIT_DONE && i < cli_count(call, "--games"); i++) {
        result = add_game(self, (const char *[]){cli_nth(call, "--games", i), "0"}, 2);
    }
    return result;
}

static bool names_one_game(const cli_call *call) {
    int32_t games = (call->operand_count > 0) + cli_count(call, "--games");
    for (int32_t i = 0; i < call->operand_count; i++) {
        games += strcmp(call->operands[i], "+") == 0;
    }
    return games == 1;
}

static cli_exit add_legend(const contact_sheet *self, vgdl_image *sheet) {
    char *sprites = cli_sprites_folder(self->call, self->inputs.game_path);
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_image_add_legend(
        sheet, (const vgdl_level *const *)self->levels, (int32_t)self->level_count,
        &(vgdl_render_options){.sprites = sprites}, &diagnostics);
    vgdl_free(sprites);
    return cli_conclude(status, &diagnostics);
}

cli_exit cli_draw_contact_sheet(const cli_call *call, vgdl_render_options options,
                                vgdl_image *sheet) {
    int32_t columns = 0;
    if (!cli_int(call, "--columns", 1, VGDL_MAX_IMAGE_SIDE, &columns)) {
        return CLI_EXIT_BAD_USAGE;
    }
    bool shared = options.legend && !cli_has(call, "--legend") && names_one_game(call);
    contact_sheet self = {call,
                          .options = {.cell = options.cell, .legend = options.legend && !shared},
                          .shares_legend = shared};
    cli_exit result = add_all(&self);
    if (result == CLI_EXIT_DONE) {
        vgdl_diagnostics diagnostics = {0};
        result = cli_conclude(vgdl_render_sheet(self.items, (int32_t)self.count, columns,
                                                options.title, sheet, &diagnostics),
                              &diagnostics);
    }
    if (result == CLI_EXIT_DONE && shared) {
        result = add_legend(&self, sheet);
    }
    for (size_t i = 0; i < self.level_count; i++) {
        vgdl_level_free(self.levels[i]);
    }
    vgdl_free((void *)self.levels);
    cli_inputs_clear(&self.inputs);
    for (size_t i = 0; i < self.count; i++) {
        vgdl_image_clear(&self.items[i].image);
        vgdl_free((void *)self.items[i].caption);
    }
    vgdl_free(self.items);
    return result;
}

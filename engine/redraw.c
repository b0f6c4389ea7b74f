/* Another game of the same GameSpace. */
#include "engine/experiments.h"
#include "support/buffer.h"
#include "support/memory.h"
#include "support/report.h"
#include "vgdl/dialects/dialects.h"

#include <string.h>

static vgdl_status redraw_game(const vgdl_description *original, uint64_t seed, vgdl_game **game,
                               vgdl_diagnostics *diagnostics) {
    char **settings =
        (char **)vgdl_allocate((size_t)original->parameter_count + 1, sizeof *settings);
    /* The game has been loaded once, so being lenient skips only what was skipped then. */
    vgdl_load_options options = {
        .lenient = true, .settings = (const char *const *)settings, .seed = seed};
    bool good = settings != NULL;
    if (good) {
        settings[options.setting_count++] = vgdl_copy_text(vgdl_own_dialect_setting(original));
        good = settings[0] != NULL;
    }
    for (int32_t i = 0; good && i < original->parameter_count; i++) {
        if (!vgdl_parameter_is_drawn(original, i)) {
            char *setting =
                vgdl_format("%s=%s", original->parameters[i].name, original->parameters[i].value);
            settings[options.setting_count++] = setting;
            good = setting != NULL;
        }
    }
    vgdl_status status = good ? vgdl_game_parse(original->file, original->text,
                                                strlen(original->text), &options, game, diagnostics)
                              : vgdl_out_of_memory(diagnostics);
    for (int32_t i = 0; i < options.setting_count; i++) {
        vgdl_free(settings[i]);
    }
    vgdl_free((void *)settings);
    return status;
}

vgdl_status vgdl_level_redraw(const vgdl_level *original, uint64_t seed, vgdl_game **game,
                              vgdl_level **level, vgdl_diagnostics *diagnostics) {
    const vgdl_description *before = vgdl_game_description(vgdl_level_game(original));
    *game = NULL;
    *level = NULL;
    vgdl_status status = redraw_game(before, seed, game, diagnostics);
    if (status != VGDL_OK) {
        return status;
    }
    status =
        vgdl_game_description(*game)->player_count == before->player_count
            ? vgdl_level_vary(original, *game, NULL, (vgdl_removal){.type = VGDL_NO_TYPE}, level)
            : VGDL_ERROR_INPUT;
    if (status == VGDL_OK) {
        return VGDL_OK;
    }
    vgdl_game_free(*game);
    *game = NULL;
    return status == VGDL_ERROR_MEMORY
               ? vgdl_out_of_memory(diagnostics)
               : VGDL_FAIL(diagnostics, status, before->file,
                           "the level does not suit the parameters that another seed draws");
}

/* Loading a game. */
#include "engine/program.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"
#include "vgdl/load.h"

vgdl_status vgdl_game_parse(const char *name, const char *text, size_t length,
                            const vgdl_load_options *options, vgdl_game **game,
                            vgdl_diagnostics *diagnostics) {
    static const vgdl_load_options defaults = {0};
    *game = NULL;
    vgdl_game *made = vgdl_allocate(1, sizeof *made);
    if (!made) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_status status = vgdl_description_parse(name, text, length, options ? options : &defaults,
                                                &made->description, diagnostics);
    if (status == VGDL_OK) {
        const vgdl_description *description = made->description;
        made->program = vgdl_program_compile(description, description->mappings,
                                             description->mapping_count, false);
        status = made->program ? VGDL_OK : vgdl_out_of_memory(diagnostics);
    }
    if (status == VGDL_OK) {
        *game = made;
    } else {
        vgdl_game_free(made);
    }
    return status;
}

vgdl_status vgdl_game_load(const char *path, const vgdl_load_options *options, vgdl_game **game,
                           vgdl_diagnostics *diagnostics) {
    *game = NULL;
    vgdl_buffer bytes = {0};
    vgdl_status status = vgdl_read_file(path, VGDL_MAX_GAME_BYTES, &bytes, diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_game_parse(path, bytes.data, bytes.length, options, game, diagnostics);
    }
    vgdl_buffer_clear(&bytes);
    return status;
}

void vgdl_game_free(vgdl_game *game) {
    if (game) {
        vgdl_program_free(game->program);
        vgdl_description_free(game->description);
        vgdl_free(game);
    }
}

const vgdl_description *vgdl_game_description(const vgdl_game *game) {
    return game->description;
}

#include "cli/watch/sprites.h"

#include "support/memory.h"

#include <vgdl/files.h>

char *cli_sprites_folder(const cli_call *call, const char *game_path) {
    const char *given = cli_text(call, "--sprites", NULL);
    if (cli_has(call, "--shapes")) {
        return NULL;
    }
    return given ? vgdl_copy_text(given) : vgdl_find_sprites(game_path);
}

#include "cli/watch/sprites.h"

#include "support/file.h"
#include "support/memory.h"

#include <string.h>

char *cli_sprites_beside(const char *game_path) {
    static const char *const places[] = {"sprites", "../sprites", "../../sprites"};
    const char *slash = strrchr(game_path, '/');
    int folder_length = slash ? (int)(slash - game_path) + 1 : 0;
    for (size_t i = 0; i < VGDL_COUNT_OF(places); i++) {
        char *path = vgdl_format("%.*s%s", folder_length, game_path, places[i]);
        if (path && vgdl_path_is_folder(path)) {
            return path;
        }
        vgdl_free(path);
    }
    return NULL;
}

char *cli_sprites_folder(const cli_call *call, const char *game_path) {
    const char *given = cli_text(call, "--sprites", NULL);
    if (cli_has(call, "--shapes")) {
        return NULL;
    }
    return given ? vgdl_copy_text(given) : cli_sprites_beside(game_path);
}

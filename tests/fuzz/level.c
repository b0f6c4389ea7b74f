/* The first byte picks a bundled game; the rest is a level, which is played if it loads. */
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0) {
        return 0;
    }
    const vgdl_game *game = vgdl_level_game(fuzz_bundled_level(data[0]));
    vgdl_diagnostics diagnostics = {0};
    vgdl_level *level = NULL;
    fuzz_expect_explained(
        vgdl_level_parse(game, "level", (const char *)data + 1, size - 1, &level, &diagnostics),
        &diagnostics);
    if (level) {
        fuzz_play(level, NULL);
    }
    vgdl_level_free(level);
    return 0;
}

#include "tests/viewer/api/helpers.h"

#include "tests/common/heap.h"

#include <vgdl/files.h>
#include <vgdl/tiles.h>

api_inputs api_load(const char *name) {
    api_inputs inputs = {0};
    OK(vgdl_find_game(name, &inputs.game_path, NULL));
    OK(vgdl_find_level(inputs.game_path, "0", &inputs.level_path, NULL));
    OK(vgdl_game_load(inputs.game_path, NULL, &inputs.game, NULL));
    OK(vgdl_level_load(inputs.game, inputs.level_path, &inputs.level, NULL));
    return inputs;
}

void api_unload(api_inputs *inputs) {
    vgdl_level_free(inputs->level);
    vgdl_game_free(inputs->game);
    vgdl_free(inputs->game_path);
    vgdl_free(inputs->level_path);
}

vgdl_grid api_grid(const char *rows) {
    vgdl_grid grid;
    OK(vgdl_read_tile_grid(scratch_file("grid.txt", rows), NULL, &grid, NULL));
    return grid;
}

void api_fail_allocations(vgdl_status (*task)(const void *context), const void *context) {
    int32_t refusals = 0;
    for (int32_t allowed = 0;; allowed += 1 + allowed / 100 * 20) {
        heap = (heap_watch){.watching = true, .allowed = allowed};
        vgdl_status status = task(context);
        heap_watch seen = heap;
        heap.watching = false;
        cr_assert_leq(seen.live, 0, "allocation %d leaks", allowed);
        cr_assert(status == VGDL_OK || (seen.failed && status == VGDL_ERROR_MEMORY),
                  "allocation %d gives status %d", allowed, status);
        refusals += status == VGDL_ERROR_MEMORY;
        if (!seen.failed) {
            break;
        }
    }
    cr_expect_gt(refusals, 3);
}

/* Fails each allocation in turn. */
#include "tests/common/heap.h"
#include "tests/vgdl/reading.h"

#include <vgdl/check.h>

#include <string.h>

static vgdl_status load_all(const char *game_file, const char *level_file) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_description *game = NULL;
    vgdl_parsed_level layout = {0};
    vgdl_status status =
        vgdl_description_parse("game", game_file, strlen(game_file),
                               &(vgdl_load_options){.lenient = true}, &game, &diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_check_game(game, &diagnostics);
    }
    if (status == VGDL_OK) {
        status = vgdl_parsed_level_read(game, "level", level_file, strlen(level_file), &layout,
                                        &diagnostics);
    }
    vgdl_parsed_level_clear(&layout);
    vgdl_description_free(game);
    vgdl_diagnostics_clear(&diagnostics);
    return status;
}

Test(memory, any_allocation_may_fail_without_a_leak) {
    const char *game = game_text(
        (game_parts){.header = "GameSpace obs=wall",
                     .sprites = repeated("t", " > Missile speed=P\n", 40, true),
                     .rules = "t1 t2 > transformTo stype=t3 colour=RED\nt1 nobody > stepBack\n",
                     .terminations = "SpriteCounter stype=t1 win=True\n",
                     .mapping = "1 > t1\n",
                     .parameters = "P > values=1:1:3\n"});
    int32_t refusals = 0;
    for (int32_t allowed = 0;; allowed++) {
        heap.failed = false;
        heap.allowed = allowed;
        heap.live = 0;
        heap.watching = true;
        vgdl_status status = load_all(game, "LevelMapping\n a > avatar\nLevelDescription\naw?\n");
        heap.watching = false;
        cr_assert_eq(heap.live, 0, "a leak when allocation %d fails", allowed);
        if (!heap.failed) {
            cr_assert_eq(status, VGDL_OK);
            break;
        }
        /* Losing only a warning's text is no failure. */
        cr_assert(status == VGDL_ERROR_MEMORY || status == VGDL_OK, "allocation %d", allowed);
        refusals += status == VGDL_ERROR_MEMORY;
    }
    cr_expect_gt(refusals, 10);
}

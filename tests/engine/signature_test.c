/* Pins the benchmark's results, so that an optimisation that changes behaviour fails. The games are
 * made by the test, so the pin does not move when a bundled game is edited. */
#include "engine/rollouts.h"
#include "tests/engine/random_game.h"

#include <criterion/criterion.h>
#include <inttypes.h>
#include <string.h>

Test(signature, rollouts_of_sixty_games_are_as_ever) {
    uint64_t signature = 0;
    for (uint64_t seed = 0; seed < 60; seed++) {
        random_game text = random_game_make(seed, VGDL_DIALECT_GVGAI);
        vgdl_game *game = NULL;
        vgdl_level *level = NULL;
        vgdl_rollouts rollouts = {0};
        if (vgdl_game_parse("game", text.rules, strlen(text.rules), NULL, &game, NULL) == VGDL_OK &&
            vgdl_level_parse(game, "level", text.level, strlen(text.level), &level, NULL) ==
                VGDL_OK &&
            vgdl_rollouts_start(&rollouts, level, 1)) {
            signature = vgdl_derive_seed(signature, vgdl_rollouts_signature(&rollouts, 4));
        }
        vgdl_rollouts_clear(&rollouts);
        vgdl_level_free(level);
        vgdl_game_free(game);
        random_game_clear(&text);
    }
    cr_expect_eq(signature, UINT64_C(0xbd9781181e2a4b36), "now %016" PRIx64, signature);
}

#include <vgdl/check.h>

#include "support/report.h"

enum {
    SEEDS = 8
};

/* The termination that ends the first tick whatever is played, or -1. */
static int32_t ending_at_once(vgdl_state *state) {
    int32_t ending = -1;
    for (int32_t i = 0; i < SEEDS * VGDL_ACTION_COUNT * VGDL_ACTION_COUNT; i++) {
        vgdl_state_restart(state, i / (VGDL_ACTION_COUNT * VGDL_ACTION_COUNT));
        vgdl_step_players(
            state, (vgdl_action[]){(vgdl_action)(i % VGDL_ACTION_COUNT),
                                   (vgdl_action)(i / VGDL_ACTION_COUNT % VGDL_ACTION_COUNT)});
        ending = i == 0 ? vgdl_state_termination(state) : ending;
        if (ending < 0 || vgdl_state_termination(state) != ending) {
            return -1;
        }
    }
    return ending;
}

vgdl_status vgdl_check_level(const vgdl_level *level, const char *name,
                             vgdl_diagnostics *diagnostics) {
    vgdl_state *state = vgdl_state_start(level, 0);
    if (!state) {
        return vgdl_out_of_memory(diagnostics);
    }
    const vgdl_description *game = vgdl_state_description(state);
    int32_t ending = ending_at_once(state);
    vgdl_state_free(state);
    if (ending >= 0) {
        vgdl_span span = game->terminations[ending].span;
        vgdl_report(diagnostics, VGDL_WARNING,
                    (vgdl_place){game->file, game->text, span.offset, span.length},
                    "this ends %s on its first tick, whatever is played", name);
    }
    return VGDL_OK;
}

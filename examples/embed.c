/* Embeds the engine: loads a game, looks one move ahead on a copy, plays, and reads the board as a
 * types x height x width array.
 *
 *     cc embed.c $(pkg-config --cflags --libs vgdl) -o embed
 *     ./embed GAME.txt LEVEL.txt
 */
#include <vgdl/engine.h>

#include <stdio.h>
#include <stdlib.h>

/* The first action that scores most without losing, tried on copies with other random numbers. */
static vgdl_action greedy_action(const vgdl_state *state, vgdl_state *copy) {
    const vgdl_actions *actions = vgdl_state_actions(state, 0);
    vgdl_action best = VGDL_ACTION_NIL;
    int64_t best_score = INT64_MIN;
    for (int32_t i = 0; i < actions->count; i++) {
        vgdl_action action = actions->items[(i + vgdl_state_tick(state) / 5) % actions->count];
        vgdl_state_copy(copy, state);
        vgdl_state_reseed(copy, vgdl_state_tick(state));
        bool lost = !vgdl_step(copy, action) && !vgdl_state_won(copy, 0);
        if (!lost && vgdl_state_score(copy, 0) > best_score) {
            best_score = vgdl_state_score(copy, 0);
            best = action;
        }
    }
    return best;
}

static void print_census(const vgdl_description *game, const uint8_t *planes, size_t cells) {
    for (int32_t type = 0; type < game->type_count; type++) {
        size_t covered = 0;
        for (size_t cell = 0; cell < cells; cell++) {
            covered += planes[(size_t)type * cells + cell];
        }
        if (covered > 0) {
            printf("%s is in %zu cells\n", game->types[type].name, covered);
        }
    }
}

static int play(const vgdl_level *level) {
    const vgdl_description *game = vgdl_game_description(vgdl_level_game(level));
    size_t cells = vgdl_grid_area(vgdl_level_grid(level));
    vgdl_state *state = vgdl_state_start(level, 1);
    vgdl_state *copy = vgdl_state_start(level, 1);
    uint8_t *planes = calloc((size_t)game->type_count, cells);
    int status = EXIT_FAILURE;
    if (state && copy && planes) {
        while (vgdl_step(state, greedy_action(state, copy))) {
        }
        printf("%s after %d ticks\n", vgdl_state_won(state, 0) ? "won" : "lost",
               vgdl_state_tick(state));
        vgdl_state_observe(state, 0, planes);
        print_census(game, planes, cells);
        status = EXIT_SUCCESS;
    }
    free(planes);
    vgdl_state_free(copy);
    vgdl_state_free(state);
    return status;
}

int main(int argc, char **argv) {
    if (argc != 3) {
        fputs("Usage: embed GAME.txt LEVEL.txt\n", stderr);
        return EXIT_FAILURE;
    }
    vgdl_diagnostics messages = {0};
    vgdl_game *game = NULL;
    vgdl_level *level = NULL;
    bool loaded = vgdl_game_load(argv[1], NULL, &game, &messages) == VGDL_OK &&
                  vgdl_level_load(game, argv[2], &level, &messages) == VGDL_OK;
    for (size_t i = 0; i < messages.count; i++) {
        fputs(messages.items[i].text, stderr);
    }
    int status = loaded ? play(level) : EXIT_FAILURE;
    vgdl_diagnostics_clear(&messages);
    vgdl_level_free(level);
    vgdl_game_free(game);
    return status;
}

/* Compares two agents on every level of a game, which may be a bundled one:  tournament zelda */
#include <vgdl/files.h>
#include <vgdl/tournament.h>

#include <stdio.h>
#include <stdlib.h>

static vgdl_status play(vgdl_tournament *tournament, const vgdl_game *game, const char *path,
                        vgdl_diagnostics *messages) {
    const char *const agents[] = {"mcts", "random"};
    vgdl_status status = vgdl_tournament_add_game(tournament, game, messages);
    for (int32_t i = 0; status == VGDL_OK && i < 2; i++) {
        status = vgdl_tournament_add_agent(tournament, agents[i], messages);
    }
    int32_t *numbers = NULL;
    int32_t levels = vgdl_level_numbers(path, &numbers);
    for (int32_t i = 0; status == VGDL_OK && i < levels; i++) {
        status = vgdl_tournament_add_level(tournament, numbers[i], NULL, messages);
    }
    vgdl_free(numbers);
    vgdl_tournament_options options = {
        .size = sizeof options, .budget = {.steps = 100}, .seed = 1, .runs = 2, .threads = 2};
    return status == VGDL_OK ? vgdl_tournament_run(tournament, &options, messages) : status;
}

int main(int argc, char **argv) {
    if (argc != 2) {
        fputs("Usage: tournament GAME\n", stderr);
        return EXIT_FAILURE;
    }
    vgdl_diagnostics messages = {0};
    vgdl_tournament *tournament = vgdl_tournament_create();
    char *path = NULL;
    vgdl_game *game = NULL;
    bool played = tournament && vgdl_find_game(argv[1], &path, &messages) == VGDL_OK &&
                  vgdl_game_load(path, NULL, &game, &messages) == VGDL_OK &&
                  play(tournament, game, path, &messages) == VGDL_OK;
    char *table = played ? vgdl_tournament_table(tournament) : NULL;
    int result = table && fputs(table, stdout) >= 0 ? EXIT_SUCCESS : EXIT_FAILURE;
    for (size_t i = 0; i < messages.count; i++) {
        fputs(messages.items[i].text, stderr);
    }
    vgdl_free(table);
    vgdl_tournament_free(tournament);
    vgdl_game_free(game);
    vgdl_free(path);
    vgdl_diagnostics_clear(&messages);
    return result;
}

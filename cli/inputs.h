/* GAME and LEVEL arguments: finding the files, loading them, and saying what is wrong. */
#ifndef VGDL_CLI_INPUTS_H
#define VGDL_CLI_INPUTS_H

#include "cli/arguments.h"

#include <vgdl/dialect.h>
#include <vgdl/engine.h>
#include <vgdl/files.h>

// clang-format off
/* For every command that takes a GAME. */
#define CLI_FLAGS_GAME                                                                             \
    {"--set", "NAME=VALUE", "fix a GameSpace parameter (repeatable)"},                             \
    {"--dialect", "NAME", "play by the rules of gvgai, py-vgdl or empa (default: detected)"},      \
    {"--lenient", NULL, "skip a faulty line of the game with a warning"}
// clang-format on

/* These give a new string, or NULL after printing why not. */
char *cli_find_game(const char *word);
char *cli_find_level(const char *game_path, const char *word);

/* Whether a path is a pipe or a device, which looking into would use up. */
bool cli_is_stream(const char *word);

/* If `level_word` (or NULL) names a game and `game_word` does not, says so and gives true. */
bool cli_report_swap(const char *game_word, const char *level_word);

/* Starts as {0}. */
typedef struct cli_inputs {
    char *game_path, *level_path;
    char *name; /* the game's file name without folder or extension */
    vgdl_game *game;
    vgdl_level *level;

    /* For a GameSpace, and set before loading; --set and --seed override them. */
    char *recorded; /* lines NAME=VALUE from a replay or a run, or NULL */
    bool has_seed;  /* else cli_default_seed draws the rest */
    int64_t seed;
} cli_inputs;

/* What --set, --seed, --dialect and --lenient ask for. `inputs` may be NULL. The caller releases
 * `settings` with vgdl_free. */
bool cli_load_options(const cli_call *call, const cli_inputs *inputs, vgdl_load_options *options);

/* Loads a game, and a level unless `level_word` is NULL. Prints errors whole and warnings as one
 * line. Release `inputs` with cli_inputs_clear whatever the result. */
cli_exit cli_load_inputs(const cli_call *call, const char *game_word, const char *level_word,
                         cli_inputs *inputs);

/* Replaces the level of loaded inputs; on failure the old one stays. */
cli_exit cli_load_level(cli_inputs *inputs, const char *level_word);

void cli_inputs_clear(cli_inputs *inputs);

/* Says which dialect a game is read as, and why, if that was detected. */
void cli_note_dialect(const vgdl_game *game);

/* The settings of the run in a folder, for `recorded`; NULL if there is no run. */
char *cli_recorded_in_run(const char *folder);

/* Says, if it is so, that later runs have other parameters than those printed. */
void cli_note_redrawing(const vgdl_game *game, int32_t runs);

/* Calls `take` with each numbered level of the game, until it fails. A
 * game without any gets level 0, and so the message that it is missing. */
cli_exit cli_each_level(cli_inputs *inputs,
                        cli_exit (*take)(void *context, cli_inputs *inputs, int32_t number),
                        void *context);

#endif

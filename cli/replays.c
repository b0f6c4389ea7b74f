#include "cli/replays.h"

#include "cli/output.h"
#include "support/memory.h"

#include <inttypes.h>

cli_exit cli_save_replay(const vgdl_replay *replay, const vgdl_game *game, const char *path) {
    fflush(stdout);
    if (replay->seed < INT32_MIN || replay->seed > INT32_MAX) {
        fprintf(stderr, "%s: warning: GVGAI cannot read a seed of more than 32 bits\n", path);
    }
    return cli_write_text(vgdl_replay_text_for(replay, game), path);
}

/* A replay of version 0.1.0 has no parameters. They were drawn by seed 0, or by its own seed. */
static void try_own_seed(const char *path, cli_inputs *inputs, const vgdl_replay *replay) {
    cli_inputs other = {0};
    if (vgdl_replay_verify(replay, path, inputs->level, NULL, NULL) != VGDL_ERROR_INPUT ||
        vgdl_level_redraw(inputs->level, (uint64_t)replay->seed, &other.game, &other.level, NULL) !=
            VGDL_OK) {
        return;
    }
    if (vgdl_replay_verify(replay, path, other.level, NULL, NULL) == VGDL_OK) {
        inputs->seed = replay->seed;
        fprintf(stderr, "%s: note: it does not replay so, but does with --seed %" PRId64 "\n", path,
                replay->seed);
    }
    cli_inputs_clear(&other);
}

/* A replay of version 0.1.0 names no dialect, and was played by GVGAI's rules whatever the game. */
static cli_exit try_as_gvgai(const cli_call *call, const char *game_word, const char *level_word,
                             const char *path, cli_inputs *inputs, const vgdl_replay *replay) {
    if (cli_is_stream(inputs->game_path) || cli_is_stream(inputs->level_path) ||
        vgdl_replay_verify(replay, path, inputs->level, NULL, NULL) != VGDL_ERROR_INPUT) {
        return CLI_EXIT_DONE;
    }
    const char *setting = vgdl_dialect_setting("gvgai");
    vgdl_load_options options = {.lenient = true, .settings = &setting, .setting_count = 1};
    cli_inputs other = {0};
    bool replays = vgdl_game_load(inputs->game_path, &options, &other.game, NULL) == VGDL_OK &&
                   vgdl_level_load(other.game, inputs->level_path, &other.level, NULL) == VGDL_OK &&
                   vgdl_replay_verify(replay, path, other.level, NULL, NULL) == VGDL_OK;
    cli_inputs_clear(&other);
    if (!replays) {
        return CLI_EXIT_DONE;
    }
    fprintf(stderr, "%s: note: it does not replay so, but does with --dialect gvgai\n", path);
    cli_inputs_clear(inputs);
    inputs->recorded = vgdl_copy_text(setting);
    return inputs->recorded ? cli_load_inputs(call, game_word, level_word, inputs)
                            : cli_out_of_memory();
}

cli_exit cli_load_replay(const cli_call *call, const char *game_word, const char *level_word,
                         const char *path, cli_inputs *inputs, vgdl_replay *replay) {
    vgdl_diagnostics diagnostics = {0};
    cli_exit result = cli_conclude(
        vgdl_replay_load_with_parameters(path, replay, &inputs->recorded, &diagnostics),
        &diagnostics);
    inputs->has_seed = true;
    result =
        result == CLI_EXIT_DONE ? cli_load_inputs(call, game_word, level_word, inputs) : result;
    if (result == CLI_EXIT_DONE && vgdl_dialect_evidence(vgdl_game_description(inputs->game))) {
        return try_as_gvgai(call, game_word, level_word, path, inputs, replay);
    }
    if (result != CLI_EXIT_DONE || cli_has(call, "--seed") ||
        !vgdl_has_drawn_parameters(vgdl_game_description(inputs->game)) ||
        cli_is_stream(inputs->game_path) || cli_is_stream(inputs->level_path)) {
        return result;
    }
    try_own_seed(path, inputs, replay);
    if (inputs->seed != 0) {
        cli_inputs_clear(inputs);
        *inputs = (cli_inputs){.has_seed = true, .seed = replay->seed};
        return cli_load_inputs(call, game_word, level_word, inputs);
    }
    return CLI_EXIT_DONE;
}

cli_exit cli_load_verified_replay(const cli_call *call, const char *game_word,
                                  const char *level_word, const char *path, cli_inputs *inputs,
                                  vgdl_replay *replay) {
    cli_exit result = cli_load_replay(call, game_word, level_word, path, inputs, replay);
    vgdl_diagnostics diagnostics = {0};
    return result == CLI_EXIT_DONE
               ? cli_conclude(vgdl_replay_verify(replay, path, inputs->level, NULL, &diagnostics),
                              &diagnostics)
               : result;
}

#include "engine/trace.h"
#include "cli/inputs.h"
#include "cli/output.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/report.h"
#include "support/text.h"

#include <string.h>

enum {
    MAX_ACTION_BYTES = 1 << 20
};

static const char blanks[] = " \t\n";

/* Checks every word first, so that a faulty file prints no half trace. */
static vgdl_status check_words(const char *path, const char *text, int32_t players,
                               vgdl_diagnostics *diagnostics) {
    for (size_t at = strspn(text, blanks); text[at]; at += strspn(text + at, blanks)) {
        size_t length = strcspn(text + at, blanks);
        if (length != (size_t)players || strspn(text + at, "NULDRF") != length) {
            vgdl_report(diagnostics, VGDL_ERROR, (vgdl_place){path, text, at, length},
                        "a tick needs %s of N, U, L, D, R and F",
                        players == 1 ? "one letter" : "a letter for each player, out");
            return VGDL_ERROR_INPUT;
        }
        at += length;
    }
    return VGDL_OK;
}

/* A file without actions is allowed: its trace shows the start alone. */
static vgdl_status read_words(const char *path, int32_t players, vgdl_buffer *text,
                              vgdl_diagnostics *diagnostics) {
    vgdl_buffer bytes = {0};
    vgdl_status status = vgdl_read_file(path, MAX_ACTION_BYTES, &bytes, diagnostics);
    if (status == VGDL_OK && strspn(bytes.data, " \t\r\n") < bytes.length) {
        status = vgdl_decode_text(path, bytes.data, bytes.length, text, diagnostics);
    }
    vgdl_buffer_clear(&bytes);
    return status == VGDL_OK && text->data ? check_words(path, text->data, players, diagnostics)
                                           : status;
}

static cli_exit print_trace(const vgdl_level *level, int64_t seed, const char *words,
                            int32_t players) {
    vgdl_state *state = vgdl_state_start(level, seed);
    if (!state) {
        return cli_out_of_memory();
    }
    vgdl_tracer tracer = {0};
    cli_exit result = CLI_EXIT_DONE;
    vgdl_trace_start(&tracer, state);
    for (words += strspn(words, blanks);
         *words && !vgdl_state_is_over(state) && result == CLI_EXIT_DONE;
         words += strspn(words, blanks)) {
        vgdl_action actions[VGDL_MAX_PLAYERS] = {0};
        for (int32_t player = 0; player < players; player++) {
            actions[player] = vgdl_action_of_letter(*words++);
        }
        vgdl_trace_step(&tracer, state, actions);
        result = cli_print_buffer(&tracer.text, stdout);
    }
    if (result == CLI_EXIT_DONE) {
        vgdl_trace_end(&tracer, state);
        result = cli_print_buffer(&tracer.text, stdout);
    }
    if (vgdl_state_ending(state) >= VGDL_ENDING_RUNAWAY) {
        fprintf(stderr, "warning: %s\n", vgdl_ending_text(vgdl_state_ending(state)));
    }
    vgdl_tracer_clear(&tracer);
    vgdl_state_free(state);
    return result;
}

static cli_exit run(const cli_call *call) {
    const char *path = cli_text(call, "--actions", NULL);
    int64_t seed = 0;
    if (!path) {
        return CLI_USAGE_ERROR(call, "vgdl trace needs --actions FILE");
    }
    if (!cli_seed(call, &seed)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_inputs inputs = {0};
    vgdl_buffer words = {0};
    cli_exit result = cli_load_inputs(call, call->operands[0], call->operands[1], &inputs);
    if (result == CLI_EXIT_DONE) {
        int32_t players = vgdl_game_description(inputs.game)->player_count;
        vgdl_diagnostics diagnostics = {0};
        result = cli_conclude(read_words(path, players, &words, &diagnostics), &diagnostics);
        if (result == CLI_EXIT_DONE) {
            result = print_trace(inputs.level, seed, words.data ? words.data : "", players);
        }
    }
    vgdl_buffer_clear(&words);
    cli_inputs_clear(&inputs);
    return result;
}

static const cli_flag flags[] = {
    {"--actions", "FILE", "a word a tick, with a letter a player: N(IL), U, L, D, R, F (USE)"},
    CLI_FLAG_SEED,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_trace_command = {
    .name = "trace",
    .summary = "Print every change of a play, tick by tick",
    .operands = "GAME LEVEL",
    .min_operands = 2,
    .max_operands = 2,
    .flags = flags,
    .details =
        "A heading gives the action, each player's score and the state of the dice. Under it\n"
        "stands each type that changed, with its sprites as x,y in pixels, then 'dead',\n"
        "health and holdings.\n",
    .examples = "echo R R D F | vgdl trace zelda 0 --seed 1 --actions /dev/stdin\n",
    .run = run,
};

/* Recording and re-playing. The file form is in replay_file.c. */
#include <vgdl/replay.h>

#include "support/buffer.h"
#include "support/memory.h"
#include "support/report.h"

#include <inttypes.h>

static int32_t players_in(const vgdl_level *level) {
    return vgdl_game_description(vgdl_level_game(level))->player_count;
}

vgdl_outcome vgdl_state_outcome(const vgdl_state *state) {
    vgdl_outcome outcome = {.ticks = vgdl_state_tick(state), .ending = vgdl_state_ending(state)};
    int32_t players = players_in(vgdl_state_level(state));
    for (int32_t player = 0; player < players; player++) {
        outcome.won[player] = vgdl_state_won(state, player);
        outcome.scores[player] = vgdl_state_final_score(state, player);
    }
    return outcome;
}

void vgdl_replay_start(vgdl_replay *replay, const vgdl_level *level, int64_t seed) {
    *replay = (vgdl_replay){.seed = seed, .player_count = players_in(level), .has_outcome = true};
}

bool vgdl_replay_record(vgdl_replay *replay, vgdl_state *state, const vgdl_action *actions) {
    if (vgdl_state_is_over(state) || (size_t)replay->length == VGDL_COUNT_OF(replay->actions)) {
        return false;
    }
    for (int32_t player = 0; player < replay->player_count; player++) {
        bool is_action = (uint32_t)actions[player] < VGDL_ACTION_COUNT;
        replay->actions[replay->length][player] =
            (uint8_t)(is_action ? actions[player] : VGDL_ACTION_NIL);
    }
    replay->length++;
    bool running = vgdl_step_players(state, actions);
    replay->outcome = vgdl_state_outcome(state);
    return running;
}

bool vgdl_replay_step(const vgdl_replay *replay, vgdl_state *state) {
    int32_t tick = vgdl_state_tick(state);
    if (vgdl_state_is_over(state) || tick >= replay->length) {
        return false;
    }
    vgdl_action actions[VGDL_MAX_PLAYERS] = {VGDL_ACTION_NIL};
    for (int32_t player = 0; player < replay->player_count; player++) {
        actions[player] = (vgdl_action)replay->actions[tick][player];
    }
    vgdl_step_players(state, actions);
    return true;
}

int32_t vgdl_replay_termination(const vgdl_replay *replay, const vgdl_level *level) {
    vgdl_state *state = vgdl_state_start(level, replay->seed);
    for (bool playing = state != NULL; playing;) {
        playing = vgdl_replay_step(replay, state);
    }
    int32_t termination = state ? vgdl_state_termination(state) : -1;
    vgdl_state_free(state);
    return termination;
}

static bool agrees(const vgdl_replay *replay, const vgdl_outcome *actual) {
    bool same = replay->outcome.ticks == actual->ticks;
    for (int32_t player = 0; player < replay->player_count; player++) {
        same = same && replay->outcome.won[player] == actual->won[player] &&
               replay->outcome.scores[player] == actual->scores[player];
    }
    return same;
}

static void describe(vgdl_buffer *text, const vgdl_outcome *outcome, int32_t players) {
    for (int32_t player = 0; player < players; player++) {
        vgdl_buffer_format(text, "%s%s with score %" PRId64, player > 0 ? " and " : "",
                           outcome->won[player] ? "a win" : "no win", outcome->scores[player]);
    }
    vgdl_buffer_format(text, " after %d ticks", outcome->ticks);
}

static vgdl_status report_difference(const vgdl_replay *replay, const char *name,
                                     const vgdl_level *level, const vgdl_outcome *actual,
                                     vgdl_diagnostics *diagnostics) {
    vgdl_buffer text = {0};
    vgdl_buffer_text(&text, "the replay states ");
    describe(&text, &replay->outcome, replay->player_count);
    vgdl_buffer_text(&text, ", but playing it gives ");
    describe(&text, actual, replay->player_count);
    vgdl_status status = VGDL_ERROR_MEMORY;
    if (!text.failed) {
        status = VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, name,
                           "%s; is it of this game and level%s?", text.data,
                           vgdl_game_description(vgdl_level_game(level))->parameter_count > 0
                               ? ", and played with the same --seed and --set"
                               : "");
    }
    vgdl_buffer_clear(&text);
    return status;
}

vgdl_status vgdl_replay_verify(const vgdl_replay *replay, const char *name, const vgdl_level *level,
                               vgdl_outcome *actual, vgdl_diagnostics *diagnostics) {
    vgdl_outcome unwanted;
    actual = actual ? actual : &unwanted;
    *actual = (vgdl_outcome){0};
    if (replay->player_count != players_in(level)) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_INPUT, name, "the replay is of %s",
                         replay->player_count == 1 ? "one player, but the game has two"
                                                   : "two players, but the game has one");
    }
    vgdl_state *state = vgdl_state_start(level, replay->seed);
    if (!state) {
        return vgdl_out_of_memory(diagnostics);
    }
    for (bool playing = true; playing;) {
        playing = vgdl_replay_step(replay, state);
    }
    *actual = vgdl_state_outcome(state);
    vgdl_state_free(state);
    if (actual->ending == VGDL_ENDING_NO_MEMORY) {
        return vgdl_out_of_memory(diagnostics);
    }
    return !replay->has_outcome || agrees(replay, actual)
               ? VGDL_OK
               : report_difference(replay, name, level, actual, diagnostics);
}

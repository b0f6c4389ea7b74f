#include <vgdl/playtest.h>

#include "agents/types.h"
#include "playtest/match.h"
#include "support/random.h"
#include "support/report.h"

typedef struct match {
    const vgdl_play_options *options;
    vgdl_state *state;
    vgdl_player *players[VGDL_MAX_PLAYERS];
    int32_t player_count;
} match;

int64_t vgdl_play_seed(uint64_t run_seed, uint64_t index) {
    return (int64_t)(vgdl_derive_seed(run_seed, index) >> 33);
}

static vgdl_status create_players(match *game, vgdl_diagnostics *diagnostics) {
    const vgdl_play_options *options = game->options;
    if (!options->agents[0]) {
        return VGDL_FAIL(diagnostics, VGDL_ERROR_OPTION, NULL, "no agent was given to play");
    }
    vgdl_status status = VGDL_OK;
    for (int32_t player = 0; player < game->player_count && status == VGDL_OK; player++) {
        vgdl_player_options player_options = {
            .player = player,
            .seed = vgdl_derive_seed((uint64_t)options->seed, (uint64_t)player),
            .budget = options->budget,
            .startup = options->startup,
            .stop = options->stop};
        const vgdl_agent *agent = options->agents[options->agents[player] ? player : 0];
        vgdl_agent_notify(agent,
                          (vgdl_plugin_event){.kind = VGDL_PLUGIN_PLAY, .seed = options->seed});
        status = vgdl_player_create(agent, game->state, &player_options, &game->players[player],
                                    diagnostics);
    }
    return status;
}

static bool may_go_on(const match *game, const vgdl_action *actions) {
    const vgdl_play_options *options = game->options;
    if (options->observe && !options->observe(options->context, game->state, actions)) {
        return false;
    }
    return !vgdl_state_is_over(game->state) &&
           (options->tick_limit <= 0 || vgdl_state_tick(game->state) < options->tick_limit);
}

static vgdl_status play_ticks(match *game, vgdl_replay *replay, vgdl_diagnostics *diagnostics) {
    vgdl_action actions[VGDL_MAX_PLAYERS] = {VGDL_ACTION_NIL};
    for (bool going = may_go_on(game, NULL); going; going = may_go_on(game, actions)) {
        for (int32_t player = 0; player < game->player_count; player++) {
            actions[player] = vgdl_player_act(game->players[player], game->state);
        }
        /* After the thinking, so that a move that was cut short is never played. */
        if (vgdl_stop_wanted(game->options->stop)) {
            return VGDL_INTERRUPTED;
        }
        vgdl_replay_record(replay, game->state, actions);
    }
    return vgdl_state_ending(game->state) == VGDL_ENDING_NO_MEMORY ? vgdl_out_of_memory(diagnostics)
                                                                   : VGDL_OK;
}

static vgdl_status play(const vgdl_level *level, const vgdl_play_options *options,
                        vgdl_play_result *result, int32_t *termination,
                        vgdl_diagnostics *diagnostics) {
    *result = (vgdl_play_result){0};
    vgdl_replay_start(&result->replay, level, options->seed);
    match game = {.options = options,
                  .state = vgdl_state_start(level, options->seed),
                  .player_count = result->replay.player_count};
    if (!game.state) {
        return vgdl_out_of_memory(diagnostics);
    }
    vgdl_state_count_rules(game.state, options->rule_counts);
    vgdl_status status = create_players(&game, diagnostics);
    if (status == VGDL_OK) {
        status = play_ticks(&game, &result->replay, diagnostics);
    }
    for (int32_t player = 0; player < VGDL_MAX_PLAYERS && game.players[player]; player++) {
        result->efforts[player] = vgdl_player_effort(game.players[player]);
        vgdl_player_free(game.players[player]);
    }
    if (termination) {
        *termination = vgdl_state_termination(game.state);
    }
    vgdl_state_free(game.state);
    return status;
}

vgdl_status vgdl_play(const vgdl_level *level, const vgdl_play_options *options,
                      vgdl_play_result *result, vgdl_diagnostics *diagnostics) {
    return play(level, options, result, NULL, diagnostics);
}

vgdl_status vgdl_play_drawn(const vgdl_level *level, bool redraw, const vgdl_play_options *options,
                            vgdl_play_result *result, int32_t *termination,
                            vgdl_diagnostics *diagnostics) {
    if (!redraw || !vgdl_has_drawn_parameters(vgdl_game_description(vgdl_level_game(level)))) {
        return play(level, options, result, termination, diagnostics);
    }
    *result = (vgdl_play_result){0};
    vgdl_game *game = NULL;
    vgdl_level *drawn = NULL;
    vgdl_status status =
        vgdl_level_redraw(level, (uint64_t)options->seed, &game, &drawn, diagnostics);
    if (status == VGDL_OK) {
        status = play(drawn, options, result, termination, diagnostics);
    }
    vgdl_level_free(drawn);
    vgdl_game_free(game);
    return status;
}

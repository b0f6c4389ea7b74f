#include "cli/agent_options.h"
#include "cli/inputs.h"
#include "cli/interrupt.h"
#include "cli/outcomes.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/replays.h"
#include "support/memory.h"

#include <inttypes.h>
#include <math.h>

enum {
    MAX_RUNS = 1000000
};

typedef struct play_command {
    vgdl_play_options play;
    vgdl_series_options series;
    int32_t player_count;
    bool as_json;
    atomic_bool *interrupted;
    cli_progress progress;

    vgdl_outcome *outcomes; /* by run; the ending is NONE until it has been played */
    int32_t finished, printed;
    atomic_int tick; /* of a single run */
    vgdl_tally tallies[VGDL_MAX_PLAYERS];
    vgdl_effort efforts[VGDL_MAX_PLAYERS];
    vgdl_replay best;
    int32_t best_run;
} play_command;

static int64_t seed_of(const play_command *current, int32_t run) {
    return vgdl_seed_after(current->play.seed, run);
}

static bool was_played(const play_command *current, int32_t run) {
    return current->outcomes[run].ending != VGDL_ENDING_NONE;
}

/* For the first player: a win, then the score, then the earlier run. */
static bool is_new_best(const play_command *current, int32_t run) {
    const vgdl_outcome *outcome = &current->outcomes[run];
    const vgdl_outcome *best = &current->best.outcome;
    if (current->finished == 0 || outcome->won[0] != best->won[0]) {
        return current->finished == 0 || outcome->won[0];
    }
    return outcome->scores[0] != best->scores[0] ? outcome->scores[0] > best->scores[0]
                                                 : run < current->best_run;
}

static void add_effort(vgdl_effort *sum, const vgdl_effort *effort) {
    sum->moves += effort->moves;
    sum->steps += effort->steps;
    sum->seconds += effort->seconds;
    sum->max_steps = effort->max_steps > sum->max_steps ? effort->max_steps : sum->max_steps;
    sum->max_seconds = fmax(sum->max_seconds, effort->max_seconds);
}

/* Prints runs in order, as far as they have been played; at the end, past any gaps. */
static void print_runs(play_command *current, bool at_end) {
    for (; current->printed < current->series.count; current->printed++) {
        int32_t run = current->printed;
        if (was_played(current, run)) {
            cli_progress_clear(&current->progress);
            cli_print_outcome(seed_of(current, run), &current->outcomes[run],
                              current->player_count);
        } else if (!at_end) {
            return;
        }
    }
}

static void take_result(void *context, int32_t run, const vgdl_play_result *result) {
    play_command *current = context;
    current->outcomes[run] = result->replay.outcome;
    if (is_new_best(current, run)) {
        current->best = result->replay;
        current->best_run = run;
    }
    current->finished++;
    for (int32_t player = 0; player < current->player_count; player++) {
        vgdl_tally_add(&current->tallies[player], &result->replay.outcome, player);
        add_effort(&current->efforts[player], &result->efforts[player]);
    }
    if (!current->as_json) {
        print_runs(current, false);
    }
}

static bool note_tick(void *context, const vgdl_state *state, const vgdl_action *actions) {
    (void)actions;
    atomic_store(&((play_command *)context)->tick, vgdl_state_tick(state));
    return true;
}

static bool show_progress(void *context, int64_t done, int64_t total) {
    play_command *current = context;
    if (total == 1) {
        int tick = atomic_load(&current->tick);
        cli_progress_update(&current->progress, (double)tick / VGDL_MAX_TICKS,
                            "tick %d of at most %d", tick, VGDL_MAX_TICKS);
    } else {
        cli_progress_update(&current->progress, (double)done / (double)total,
                            "%" PRId64 " of %" PRId64 " played", done, total);
    }
    return !atomic_load(current->interrupted) && !ferror(stdout);
}

static void print_summary(const play_command *current) {
    for (int32_t player = 0; player < current->player_count && current->finished > 1; player++) {
        const vgdl_tally *tally = &current->tallies[player];
        vgdl_estimate rate = vgdl_tally_win_rate(tally);
        if (current->player_count > 1) {
            printf("player %d: ", player + 1);
        }
        printf("%s won %" PRId64 " of %" PRId64 ": %.0f%% (95%% interval %.0f-%.0f%%), "
               "mean score %.1f, mean ticks %.0f\n",
               vgdl_agent_spec(current->play.agents[player]), tally->wins, tally->plays,
               100 * rate.value, 100 * rate.low, 100 * rate.high, vgdl_tally_score(tally).value,
               tally->ticks / (double)tally->plays);
    }
}

static void print_terminations(const play_command *current, const vgdl_game *game) {
    for (int32_t i = 0; i < vgdl_game_description(game)->termination_count; i++) {
        int32_t plays = 0;
        for (int32_t run = 0; run < current->series.count; run++) {
            plays += was_played(current, run) && current->series.terminations[run] == i;
        }
        cli_print_termination(game, plays > 0 ? i : -1, current->series.count > 1 ? plays : 0);
    }
}

static json_t *player_json(const play_command *current, int32_t player) {
    const vgdl_effort *effort = &current->efforts[player];
    double moves = fmax((double)effort->moves, 1);
    json_t *summary = cli_tally_json(&current->tallies[player]);
    cli_json_set(&summary, "agent", cli_json_text(vgdl_agent_spec(current->play.agents[player])));
    cli_json_set(&summary, "mean_steps_per_move", json_real((double)effort->steps / moves));
    cli_json_set(&summary, "most_steps_per_move", json_integer(effort->max_steps));
    if (current->play.budget.seconds > 0) {
        cli_json_set(&summary, "mean_ms_per_move", json_real(1000 * effort->seconds / moves));
        cli_json_set(&summary, "most_ms_per_move", json_real(1000 * effort->max_seconds));
    }
    return summary;
}

static json_t *results_json(const play_command *current, const cli_inputs *inputs) {
    json_t *runs = json_array();
    for (int32_t run = 0; run < current->series.count; run++) {
        if (was_played(current, run)) {
            cli_json_append(&runs,
                            cli_outcome_json(seed_of(current, run), &current->outcomes[run],
                                             inputs->game, current->series.terminations[run]));
        }
    }
    json_t *players = json_array();
    for (int32_t player = 0; player < current->player_count; player++) {
        cli_json_append(&players, player_json(current, player));
    }
    return json_pack("{so so ss so so}", "game", cli_json_text(inputs->game_path), "level",
                     cli_json_text(inputs->level_path), "budget",
                     cli_show_budget(current->play.budget).text, "runs", runs, "players", players);
}

/* In a GameSpace, the best run's seed drew its own parameters. */
static cli_exit save_best(const play_command *current, const cli_inputs *inputs, const char *path) {
    if (!vgdl_has_drawn_parameters(vgdl_game_description(inputs->game))) {
        return cli_save_replay(&current->best, inputs->game, path);
    }
    cli_inputs drawn = {0};
    vgdl_diagnostics diagnostics = {0};
    vgdl_status status = vgdl_level_redraw(inputs->level, (uint64_t)current->best.seed, &drawn.game,
                                           &drawn.level, &diagnostics);
    if (status == VGDL_OK) {
        vgdl_diagnostics_clear(&diagnostics);
    }
    cli_exit result = status == VGDL_OK ? cli_save_replay(&current->best, drawn.game, path)
                                        : cli_conclude(status, &diagnostics);
    cli_inputs_clear(&drawn);
    return result;
}

static cli_exit conclude(play_command *current, const cli_inputs *inputs, const char *record_path) {
    cli_exit result = CLI_EXIT_DONE;
    if (current->as_json) {
        result = cli_print_json(results_json(current, inputs));
    } else {
        print_runs(current, true);
        print_summary(current);
        print_terminations(current, inputs->game);
    }
    if (result == CLI_EXIT_DONE && record_path && current->finished > 0) {
        result = save_best(current, inputs, record_path);
    }
    return result;
}

static cli_exit play_all(play_command *current, const cli_call *call, const cli_inputs *inputs) {
    current->outcomes = vgdl_allocate((size_t)current->series.count, sizeof *current->outcomes);
    current->series.terminations = vgdl_allocate((size_t)current->series.count, sizeof(int32_t));
    if (!current->outcomes || !current->series.terminations) {
        vgdl_free(current->outcomes);
        vgdl_free(current->series.terminations);
        return cli_out_of_memory();
    }
    cli_note_redrawing(inputs->game, current->series.count);

    current->play.observe = current->series.count == 1 ? note_tick : NULL;
    current->play.context = current;
    current->player_count = vgdl_game_description(inputs->game)->player_count;
    current->interrupted = cli_catch_interrupts();
    current->progress = cli_progress_start();

    vgdl_diagnostics diagnostics = {0};
    vgdl_status status =
        vgdl_play_series(inputs->level, &current->play, &current->series, &diagnostics);
    cli_progress_clear(&current->progress);
    cli_exit result = cli_conclude(status, &diagnostics);
    if (status == VGDL_OK || status == VGDL_INTERRUPTED) {
        cli_exit concluded = conclude(current, inputs, cli_text(call, "--record", NULL));
        result = concluded != CLI_EXIT_DONE ? concluded : result;
    }
    vgdl_free(current->outcomes);
    vgdl_free(current->series.terminations);
    return result;
}

static cli_exit run(const cli_call *call) {
    play_command current = {.as_json = cli_has(call, "--json")};
    vgdl_series_options *series = &current.series;
    *series = (vgdl_series_options){.size = sizeof *series,
                                    .count = 1,
                                    .redraw = true,
                                    .progress = {show_progress, &current},
                                    .on_result = take_result,
                                    .context = &current};
    if (!cli_int(call, "--runs", 1, MAX_RUNS, &series->count) ||
        !cli_budget(call, &current.play.budget) || !cli_threads(call, &series->threads)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_inputs inputs = {0};
    cli_agents agents = {0};
    cli_exit result = cli_load_inputs(call, call->operands[0], call->operands[1], &inputs);
    if (result == CLI_EXIT_DONE) {
        result = cli_load_agents(call, inputs.game, &agents);
    }
    if (result == CLI_EXIT_DONE) {
        current.play.agents[0] = agents.players[0];
        current.play.agents[1] = agents.players[1];
        result = cli_seed(call, &current.play.seed) ? play_all(&current, call, &inputs)
                                                    : CLI_EXIT_BAD_USAGE;
    }
    cli_agents_clear(&agents);
    cli_inputs_clear(&inputs);
    return result;
}

static const cli_flag flags[] = {
    CLI_FLAG_AGENT,
    CLI_FLAG_BUDGET,
    {"--runs", "N", "plays, with seeds counting up from --seed (default: 1)"},
    {"--record", "FILE", "save the replay; of several runs, the best"},
    CLI_FLAG_SEED,
    CLI_FLAG_THREADS,
    CLI_FLAG_JSON,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_play_command = {
    .name = "play",
    .summary = "Let an agent play a level, and print the result",
    .operands = "GAME LEVEL",
    .min_operands = 2,
    .max_operands = 2,
    .flags = flags,
    .more_help = cli_agent_help,
    .examples = "vgdl play zelda 0\n"
                "vgdl play zelda 0 --agent mcts:depth=20 --budget 900steps --runs 10\n"
                "vgdl play sokoban 0 --seed 1 --record sokoban.replay\n",
    .run = run,
};

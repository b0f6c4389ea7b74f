#include "cli/inputs.h"
#include "cli/interrupt.h"
#include "cli/output.h"
#include "cli/replays.h"

#include <vgdl/replay.h>
#include <vgdl/solve.h>

#include <inttypes.h>

enum {
    DEFAULT_SECONDS = 60,
    MAX_MEGABYTES = 1 << 20
};

/* A solution, played out. */
typedef struct answer {
    vgdl_solution solution;
    vgdl_replay replay;
    char letters[VGDL_MAX_TICKS + 2];
} answer;

static bool is_interrupted(void *flag) {
    return atomic_load((atomic_bool *)flag);
}

static bool read_bounds(const cli_call *call, vgdl_solve_options *options) {
    int32_t megabytes = VGDL_DEFAULT_SOLVE_BYTES >> 20;
    options->budget.seconds = cli_has(call, "--steps") ? 0 : DEFAULT_SECONDS;
    bool read = cli_duration(call, "--time", &options->budget.seconds) &&
                cli_long(call, "--steps", 1, INT64_MAX, &options->budget.steps) &&
                cli_int(call, "--memory", 1, MAX_MEGABYTES, &megabytes);
    options->max_bytes = (size_t)megabytes << 20;
    return read;
}

static void play_out(answer *found, vgdl_state *state) {
    vgdl_replay_start(&found->replay, vgdl_state_level(state), 0);
    for (int32_t i = 0; i < found->solution.length; i++) {
        vgdl_action actions[VGDL_MAX_PLAYERS] = {found->solution.actions[i]};
        vgdl_replay_record(&found->replay, state, actions);
        found->letters[i] = vgdl_action_letter(actions[0]);
    }
}

static const char *advice_for(vgdl_solve_limit limit) {
    switch (limit) {
    case VGDL_SOLVE_LIMIT_STEPS:
        return "the --steps bound was reached";
    case VGDL_SOLVE_LIMIT_TIME:
        return "the --time bound was reached";
    case VGDL_SOLVE_LIMIT_MEMORY:
        return "the --memory bound was reached";
    case VGDL_SOLVE_LIMIT_CHANCE:
        return "the game uses chance";
    default:
        return "interrupted";
    }
}

static void print_text(const answer *found) {
    const vgdl_solution *solution = &found->solution;
    const char *moves = solution->length == 1 ? "move" : "moves";
    printf("%s: ", vgdl_verdict_name(solution->verdict));
    if (solution->verdict == VGDL_VERDICT_SOLVED) {
        printf("the shortest win takes %d %s and scores %" PRId64 "\n%s\n", solution->length, moves,
               found->replay.outcome.scores[0], found->letters);
    } else if (solution->verdict == VGDL_VERDICT_UNSOLVABLE) {
        printf("no sequence of moves wins\n");
    } else {
        printf("%s; a win needs at least %d %s\n'vgdl play' looks for a win of any length\n",
               advice_for(solution->limit), solution->length, moves);
    }
    printf("states: %" PRId64 ", steps: %" PRId64 "\n", solution->states, solution->steps);
}

static json_t *json_of(const answer *found) {
    const vgdl_solution *solution = &found->solution;
    const char *verdict = vgdl_verdict_name(solution->verdict);
    json_int_t states = solution->states;
    json_int_t steps = solution->steps;
    if (solution->verdict == VGDL_VERDICT_SOLVED) {
        return json_pack("{ss si ss sI sI sI}", "verdict", verdict, "length", solution->length,
                         "actions", found->letters, "score",
                         (json_int_t)found->replay.outcome.scores[0], "states", states, "steps",
                         steps);
    }
    if (solution->verdict == VGDL_VERDICT_UNSOLVABLE) {
        return json_pack("{ss sI sI}", "verdict", verdict, "states", states, "steps", steps);
    }
    return json_pack("{ss ss si sI sI}", "verdict", verdict, "limit",
                     vgdl_solve_limit_name(solution->limit), "at_least", solution->length, "states",
                     states, "steps", steps);
}

static cli_exit solve(const cli_call *call, vgdl_state *state, const vgdl_solve_options *options) {
    vgdl_diagnostics diagnostics = {0};
    answer found = {0};
    vgdl_status status = vgdl_solve(state, options, &found.solution, &diagnostics);
    if (status != VGDL_OK) {
        return cli_conclude(status, &diagnostics);
    }
    cli_exit saved = CLI_EXIT_DONE;
    if (found.solution.verdict == VGDL_VERDICT_SOLVED) {
        play_out(&found, state);
        if (cli_has(call, "--record")) {
            saved = cli_save_replay(&found.replay, vgdl_level_game(vgdl_state_level(state)),
                                    cli_text(call, "--record", NULL));
        }
    }
    cli_exit printed = CLI_EXIT_DONE;
    if (cli_has(call, "--json")) {
        printed = cli_print_json(json_of(&found));
    } else {
        print_text(&found);
    }
    fflush(stdout);
    cli_exit result = cli_conclude(status, &diagnostics);
    if (found.solution.limit == VGDL_SOLVE_LIMIT_STOP) {
        return CLI_EXIT_INTERRUPTED;
    }
    return result != CLI_EXIT_DONE ? result : saved != CLI_EXIT_DONE ? saved : printed;
}

static cli_exit run(const cli_call *call) {
    vgdl_solve_options options = {0};
    if (!read_bounds(call, &options)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_inputs inputs = {0};
    cli_exit result = cli_load_inputs(call, call->operands[0], call->operands[1], &inputs);
    if (result == CLI_EXIT_DONE) {
        options.stop = (vgdl_stop){is_interrupted, cli_catch_interrupts()};
        vgdl_state *state = vgdl_state_start(inputs.level, 0);
        result = state ? solve(call, state, &options) : cli_out_of_memory();
        vgdl_state_free(state);
    }
    cli_inputs_clear(&inputs);
    return result;
}

static const cli_flag flags[] = {
    {"--time", "DURATION",
     "give up after this much CPU time (default: 60s, unless --steps is given)"},
    {"--steps", "N", "give up after this many engine steps"},
    {"--memory", "MB", "give up when the search is this large (default: 1024)"},
    {"--record", "FILE", "write the solution, if there is one, as a replay"},
    CLI_FLAG_JSON,
    CLI_FLAGS_GAME,
    {"--seed", "N", "draws the GameSpace parameters that nothing else fixes"},
    {0},
};

const cli_command cli_solve_command = {
    .name = "solve",
    .summary = "Find a shortest win, or prove that there is none",
    .operands = "GAME LEVEL",
    .min_operands = 2,
    .max_operands = 2,
    .flags = flags,
    .details = "For one-player games without chance. The verdict is 'solved', 'unsolvable', or\n"
               "'unknown' if a bound is reached or the game uses chance; the exit status is 0 for\n"
               "all three. Moves are U, L, D and R, F for USE and N for waiting.\n",
    .examples = "vgdl solve sokoban 0 --record best.replay\n"
                "vgdl solve sokoban 1 --time 10m --memory 4096 --json\n",
    .run = run,
};

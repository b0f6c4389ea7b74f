#include "cli/tournament/tournament.h"

#include "cli/agent_options.h"
#include "cli/interrupt.h"
#include "cli/outcomes.h"
#include "cli/output.h"
#include "cli/progress.h"
#include "cli/writable.h"
#include "playtest/fixture.h"
#include "support/memory.h"

enum {
    MAX_PLAYS = 10000000
};

typedef struct session {
    cli_tournament tournament;
    vgdl_pool_options pool;
    atomic_bool *interrupted;
    cli_progress progress;
    size_t finished;
} session;

static bool next(void *context, int64_t index, vgdl_buffer *input) {
    const cli_tournament *tournament = &((const session *)context)->tournament;
    if ((size_t)index >= cli_tournament_plays(tournament)) {
        return false;
    }
    cli_pairing pairing = cli_tournament_pairing(tournament, (size_t)index);
    vgdl_fixture fixture = {
        .game = tournament->games[pairing.level->game].inputs.game,
        .level_name = pairing.level->path,
        .level_text = pairing.level->text,
        .agents = {vgdl_agent_spec(tournament->agents[pairing.agent]), tournament->opponent},
        .seed = pairing.seed,
        .budget = tournament->budget};
    vgdl_fixture_write(&fixture, input);
    return true;
}

static vgdl_status take_result(void *context, int64_t index, const void *output, size_t length) {
    (void)length;
    session *current = context;
    current->tournament.outcomes[index] = *(const vgdl_outcome *)output;
    current->finished++;
    return VGDL_OK;
}

static bool carry_on(void *context) {
    session *current = context;
    size_t plays = cli_tournament_plays(&current->tournament);
    cli_progress_update(&current->progress, (double)current->finished / (double)plays,
                        "%zu of %zu played", current->finished, plays);
    return !atomic_load(current->interrupted);
}

static cli_exit play_all(session *current) {
    vgdl_diagnostics diagnostics = {0};
    vgdl_pool *pool = NULL;
    vgdl_status status = vgdl_pool_open(&current->pool, &pool, &diagnostics);
    if (status == VGDL_OK) {
        current->progress = cli_progress_start();
        status =
            vgdl_pool_run(pool, &(vgdl_jobs){current, next, take_result, carry_on}, &diagnostics);
        cli_progress_clear(&current->progress);
    }
    vgdl_pool_close(pool);
    if (status != VGDL_OK) {
        fprintf(stderr, "stopped after %zu of %zu plays\n", current->finished,
                cli_tournament_plays(&current->tournament));
    }
    return cli_conclude(status, &diagnostics);
}

/* Tries both, so that a failure of one does not lose the results. */
static cli_exit publish(const cli_call *call, const cli_tournament *tournament) {
    const char *path = cli_text(call, "--csv", NULL);
    cli_exit saved = path ? cli_tournament_write_csv(tournament, path) : CLI_EXIT_DONE;
    cli_exit printed = cli_has(call, "--json") ? cli_tournament_print_json(tournament)
                                               : cli_tournament_print_table(tournament);
    fflush(stdout);
    return saved != CLI_EXIT_DONE ? saved : printed;
}

static cli_exit lead(const cli_call *call, session *current) {
    cli_tournament *tournament = &current->tournament;
    if (!cli_int(call, "--runs", 1, MAX_PLAYS, &tournament->runs) ||
        !cli_budget(call, &tournament->budget) || !cli_threads(call, &current->pool.threads)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_exit result = cli_tournament_enter(call, tournament);
    if (result != CLI_EXIT_DONE) {
        return result;
    }
    size_t plays = cli_tournament_plays(tournament);
    if (plays > MAX_PLAYS) {
        return CLI_USAGE_ERROR(call, "that makes %zu plays; the most is %d", plays, MAX_PLAYS);
    }
    if (!cli_can_write(cli_text(call, "--csv", NULL))) {
        return CLI_EXIT_BAD_INPUT;
    }
    if (!cli_seed(call, &tournament->seed)) {
        return CLI_EXIT_BAD_USAGE;
    }
    tournament->outcomes = vgdl_allocate(plays, sizeof *tournament->outcomes);
    result = tournament->outcomes ? play_all(current) : cli_out_of_memory();
    cli_exit published = current->finished > 0 ? publish(call, tournament) : CLI_EXIT_DONE;
    return published != CLI_EXIT_DONE ? published : result;
}

static cli_exit run(const cli_call *call) {
    vgdl_cluster *cluster = vgdl_cluster_join();
    session current = {.tournament = {.runs = 1},
                       .pool = {.worker = &vgdl_fixture_worker, .cluster = cluster},
                       .interrupted = cli_catch_interrupts()};
    cli_exit result = CLI_EXIT_DONE;
    if (vgdl_cluster_is_follower(cluster)) {
        vgdl_cluster_serve(cluster, &vgdl_fixture_worker);
    } else {
        result = lead(call, &current);
    }
    cli_tournament_clear(&current.tournament);
    vgdl_cluster_leave(cluster);
    return result;
}

static const cli_flag flags[] = {
    {"--agents", "AGENT...", "the agents to compare"},
    {"--games", "GAME...", "names, files or folders of games (default: all bundled games)"},
    {"--levels", "N...", "level numbers, as 0,1,2 or 0-4 (default: all of each game)"},
    {"--runs", "N", "plays of each level by each agent, seeds counting up (default: 1)"},
    CLI_FLAG_BUDGET,
    {"--opponent", "AGENT", "the second player of two-player games (default: random)"},
    {"--csv", "FILE", "save a row for each play: agent,game,level,seed,win,score,ticks"},
    CLI_FLAG_SEED,
    CLI_FLAG_THREADS,
    CLI_FLAG_JSON,
    CLI_FLAGS_GAME,
    {0},
};

const cli_command cli_tournament_command = {
    .name = "tournament",
    .summary = "Compare agents over games, levels and seeds",
    .flags = flags,
    .details = "Every agent meets the same seeds. With a budget of steps the results are the same\n"
               "for any number of threads or MPI ranks, and 'vgdl play' with a row's seed repeats\n"
               "that play. Ctrl-C keeps the plays that have finished.\n",
    .more_help = cli_agent_help,
    .examples = "vgdl tournament --games zelda sokoban --agents mcts random --runs 5\n"
                "vgdl tournament --agents yolobot olets --levels 0,1 --csv results.csv\n"
                "mpirun -n 64 vgdl tournament --agents champion yolobot --budget 40ms --runs 20\n",
    .run = run,
};

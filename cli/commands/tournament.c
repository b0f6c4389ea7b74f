#include "cli/agent_options.h"
#include "cli/inputs.h"
#include "cli/interrupt.h"
#include "cli/outcomes.h"
#include "cli/output.h"
#include "cli/plugins.h"
#include "cli/progress.h"
#include "cli/tournament/entries.h"
#include "support/file.h"

#include <inttypes.h>
#include <string.h>

typedef struct tournament_command {
    cli_entries entries;
    vgdl_tournament_options options;
    atomic_bool *interrupted;
    cli_progress progress;
    const char *csv_path; /* or NULL */
    FILE *rows; /* without that, a nameless file of the rows so far, in case a plug-in crashes */
    bool has_rows;
} tournament_command;

static json_t *runs_json(const cli_entries *entries) {
    const vgdl_tournament *tournament = entries->tournament;
    json_t *runs = json_array();
    vgdl_tournament_play play = {.size = sizeof play};
    for (int32_t i = 0; i < vgdl_tournament_play_count(tournament); i++) {
        if (vgdl_tournament_play_at(tournament, i, &play)) {
            json_t *run = cli_outcome_json(play.seed, &play.outcome, entries->games[play.game].game,
                                           play.termination);
            cli_json_set(&run, "agent",
                         cli_json_text(vgdl_tournament_agent_label(tournament, play.agent)));
            cli_json_set(&run, "game",
                         cli_json_text(vgdl_tournament_game_label(tournament, play.game)));
            cli_json_set(&run, "level", json_integer(play.level));
            cli_json_append(&runs, run);
        }
    }
    return runs;
}

static json_t *agent_json(const vgdl_tournament *tournament, int32_t agent) {
    json_t *games = json_array();
    for (int32_t game = 0; game < vgdl_tournament_game_count(tournament); game++) {
        vgdl_tally tally = vgdl_tournament_tally(tournament, agent, game);
        json_t *row = cli_tally_json(&tally);
        cli_json_set(&row, "game", cli_json_text(vgdl_tournament_game_label(tournament, game)));
        cli_json_append(&games, row);
    }
    vgdl_tally tally = vgdl_tournament_tally(tournament, agent, VGDL_ALL_GAMES);
    json_t *total = cli_tally_json(&tally);
    cli_json_set(&total, "agent", cli_json_text(vgdl_tournament_agent_label(tournament, agent)));
    cli_json_set(&total, "games", games);
    return total;
}

static cli_exit print_json(const cli_entries *entries, const vgdl_tournament_options *options) {
    const vgdl_tournament *tournament = entries->tournament;
    json_t *agents = json_array();
    for (int32_t agent = 0; agent < vgdl_tournament_agent_count(tournament); agent++) {
        cli_json_append(&agents, agent_json(tournament, agent));
    }
    return cli_print_json(json_pack("{sI ss so so}", "seed", (json_int_t)options->seed, "budget",
                                    cli_show_budget(options->budget).text, "agents", agents, "runs",
                                    runs_json(entries)));
}

/* Tries both, so that a failure of one does not lose the results. */
static cli_exit write_results(const cli_call *call, const tournament_command *self) {
    const vgdl_tournament *tournament = self->entries.tournament;
    const char *path = cli_text(call, "--csv", NULL);
    cli_exit saved = path ? cli_write_text(vgdl_tournament_csv(tournament), path) : CLI_EXIT_DONE;
    cli_exit printed = cli_has(call, "--json")
                           ? print_json(&self->entries, &self->options)
                           : cli_write_text(vgdl_tournament_table(tournament), NULL);
    fflush(stdout);
    return saved != CLI_EXIT_DONE ? saved : printed;
}

static bool show_progress(void *context, int64_t done, int64_t total) {
    tournament_command *self = context;
    cli_progress_update(&self->progress, (double)done / (double)total,
                        "%" PRId64 " of %" PRId64 " played", done, total);
    return !atomic_load(self->interrupted);
}

/* Rows are kept as they finish, and put in order at the end, which also reports any failure. */
static void keep_row(void *context, int32_t index) {
    tournament_command *self = context;
    const vgdl_tournament *tournament = self->entries.tournament;
    char *text = self->has_rows ? vgdl_tournament_csv_row(tournament, index)
                                : vgdl_tournament_csv(tournament);
    if (text && self->csv_path) {
        (self->has_rows ? vgdl_append_file : vgdl_write_file)(self->csv_path, text, strlen(text),
                                                              NULL);
    } else if (text && self->rows) {
        fputs(text, self->rows);
        fflush(self->rows);
    }
    self->has_rows = true;
    vgdl_free(text);
}

static void start_keeping_rows(const cli_call *call, tournament_command *self) {
    const char *path = cli_text(call, "--csv", NULL);
    /* /dev/stdout may lead to a plain file, which others write to as well. */
    bool is_file = path && !cli_is_stream(path) && strncmp(path, "/dev/", strlen("/dev/")) != 0;
    self->csv_path = is_file ? path : NULL;
    self->rows = is_file ? NULL : tmpfile();
    cli_print_on_crash(self->rows ? fileno(self->rows) : -1);
    self->options.on_play = keep_row;
    self->options.context = self;
}

static cli_exit play_all(const cli_call *call, tournament_command *self) {
    vgdl_tournament *tournament = self->entries.tournament;
    vgdl_diagnostics diagnostics = {0};
    start_keeping_rows(call, self);
    for (size_t i = 0; i < self->entries.game_count; i++) {
        cli_note_redrawing(self->entries.games[i].game, self->options.runs);
    }
    self->progress = cli_progress_start();
    vgdl_status status = vgdl_tournament_run(tournament, &self->options, &diagnostics);
    cli_progress_clear(&self->progress);
    cli_print_on_crash(-1);
    if (self->rows) {
        fclose(self->rows);
    }
    int64_t finished = 0;
    for (int32_t agent = 0; agent < vgdl_tournament_agent_count(tournament); agent++) {
        finished += vgdl_tournament_tally(tournament, agent, VGDL_ALL_GAMES).plays;
    }
    if (status != VGDL_OK) {
        fprintf(stderr, "stopped after %" PRId64 " of %d plays\n", finished,
                vgdl_tournament_play_count(tournament));
    }
    cli_exit result = cli_conclude(status, &diagnostics);
    cli_exit written = finished > 0 ? write_results(call, self) : CLI_EXIT_DONE;
    return written != CLI_EXIT_DONE ? written : result;
}

static cli_exit coordinate(const cli_call *call, tournament_command *self) {
    vgdl_tournament_options *options = &self->options;
    if (!cli_int(call, "--runs", 1, VGDL_MAX_TOURNAMENT_PLAYS, &options->runs) ||
        !cli_budget(call, &options->budget) || !cli_threads(call, &options->threads)) {
        return CLI_EXIT_BAD_USAGE;
    }
    cli_exit result = cli_read_entries(call, &self->entries);
    if (result != CLI_EXIT_DONE) {
        return result;
    }
    int64_t plays = (int64_t)vgdl_tournament_level_count(self->entries.tournament) *
                    vgdl_tournament_agent_count(self->entries.tournament) * options->runs;
    if (plays > VGDL_MAX_TOURNAMENT_PLAYS) {
        return CLI_USAGE_ERROR(call, "that makes %" PRId64 " plays; the most is %d", plays,
                               VGDL_MAX_TOURNAMENT_PLAYS);
    }
    return cli_seed(call, &options->seed) ? play_all(call, self) : CLI_EXIT_BAD_USAGE;
}

static cli_exit run(const cli_call *call) {

    tournament_command self = {.options = {.size = sizeof self.options,
                                           .opponent = cli_text(call, "--opponent", NULL),
                                           .runs = 1,
                                           .redraw = true,
                                           .cluster = call->cluster,
                                           .progress = {show_progress, &self}},
                               .interrupted = cli_catch_interrupts()};
    cli_exit result = coordinate(call, &self);
    cli_entries_clear(&self.entries);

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
    .serve = vgdl_tournament_serve,
};

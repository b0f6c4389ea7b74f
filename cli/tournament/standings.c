#include "cli/tournament/tournament.h"

#include "cli/agent_options.h"
#include "cli/outcomes.h"
#include "cli/output.h"
#include "support/file.h"
#include "support/memory.h"
#include "support/numbers.h"

#include <inttypes.h>
#include <string.h>

static bool was_played(const cli_tournament *tournament, size_t play) {
    return tournament->outcomes[play].ending != VGDL_ENDING_NONE;
}

static const char *agent_label(const cli_tournament *tournament, size_t agent) {
    return vgdl_agent_spec(tournament->agents[agent]);
}

/* A tally for each game and agent, and after the last game one for each agent over all games. */
static vgdl_tally *count_up(const cli_tournament *tournament) {
    size_t agents = tournament->agent_count;
    vgdl_tally *tallies = vgdl_allocate((tournament->game_count + 1) * agents, sizeof *tallies);
    for (size_t play = 0; tallies && play < cli_tournament_plays(tournament); play++) {
        if (was_played(tournament, play)) {
            cli_pairing pairing = cli_tournament_pairing(tournament, play);
            const vgdl_outcome *outcome = &tournament->outcomes[play];
            vgdl_tally_add(&tallies[pairing.level->game * agents + pairing.agent], outcome, 0);
            vgdl_tally_add(&tallies[tournament->game_count * agents + pairing.agent], outcome, 0);
        }
    }
    return tallies;
}

/* ---- The table ---- */

static void print_figures(const vgdl_tally *tally) {
    vgdl_estimate rate = vgdl_tally_win_rate(tally);
    vgdl_estimate score = vgdl_tally_score(tally);
    char won[48];
    char interval[16];
    char margin[32] = "";
    snprintf(won, sizeof won, "%" PRId64 "/%" PRId64, tally->wins, tally->plays);
    snprintf(interval, sizeof interval, "%.0f-%.0f%%", 100 * rate.low, 100 * rate.high);
    if (tally->plays > 1) {
        snprintf(margin, sizeof margin, "+-%.1f", score.high - score.value);
    }
    printf("%9s  %5.1f%%  %12s  %8.1f %-8s  %5.0f\n", won, 100 * rate.value, interval, score.value,
           margin, tally->ticks / (double)tally->plays);
}

cli_exit cli_tournament_print_table(const cli_tournament *tournament) {
    static const char total_label[] = "all games";

    vgdl_tally *tallies = count_up(tournament);
    if (!tallies) {
        return cli_out_of_memory();
    }
    int32_t game_width = (int32_t)strlen(total_label);
    int32_t agent_width = (int32_t)strlen("agent");
    for (size_t game = 0; game < tournament->game_count; game++) {
        game_width = vgdl_max(game_width, (int32_t)strlen(tournament->games[game].label));
    }
    for (size_t agent = 0; agent < tournament->agent_count; agent++) {
        agent_width = vgdl_max(agent_width, (int32_t)strlen(agent_label(tournament, agent)));
    }
    printf("%-*s  %-*s  %9s  %6s  %12s  %8s %-8s  %5s\n", game_width, "game", agent_width, "agent",
           "won", "rate", "95% interval", "score", "", "ticks");
    size_t groups = tournament->game_count + (tournament->game_count > 1);
    for (size_t game = 0; game < groups; game++) {
        bool is_total = game == tournament->game_count;
        fputs(is_total ? "\n" : "", stdout);
        for (size_t agent = 0; agent < tournament->agent_count; agent++) {
            const vgdl_tally *tally = &tallies[game * tournament->agent_count + agent];
            if (tally->plays > 0) {
                printf("%-*s  %-*s  ", game_width,
                       is_total ? total_label : tournament->games[game].label, agent_width,
                       agent_label(tournament, agent));
                print_figures(tally);
            }
        }
    }
    vgdl_free(tallies);
    return CLI_EXIT_DONE;
}

/* ---- JSON ---- */

static json_t *runs_json(const cli_tournament *tournament) {
    json_t *runs = json_array();
    for (size_t play = 0; play < cli_tournament_plays(tournament); play++) {
        if (was_played(tournament, play)) {
            cli_pairing pairing = cli_tournament_pairing(tournament, play);
            const cli_entered_game *game = &tournament->games[pairing.level->game];
            json_t *run = cli_outcome_json(pairing.seed, &tournament->outcomes[play],
                                           vgdl_game_description(game->inputs.game)->player_count);
            cli_json_set(&run, "agent", cli_json_text(agent_label(tournament, pairing.agent)));
            cli_json_set(&run, "game", cli_json_text(game->label));
            cli_json_set(&run, "level", json_integer(pairing.level->number));
            cli_json_append(&runs, run);
        }
    }
    return runs;
}

static json_t *agent_json(const cli_tournament *tournament, const vgdl_tally *tallies,
                          size_t agent) {
    json_t *games = json_array();
    for (size_t game = 0; game < tournament->game_count; game++) {
        json_t *row = cli_tally_json(&tallies[game * tournament->agent_count + agent]);
        cli_json_set(&row, "game", cli_json_text(tournament->games[game].label));
        cli_json_append(&games, row);
    }
    json_t *total =
        cli_tally_json(&tallies[tournament->game_count * tournament->agent_count + agent]);
    cli_json_set(&total, "agent", cli_json_text(agent_label(tournament, agent)));
    cli_json_set(&total, "games", games);
    return total;
}

cli_exit cli_tournament_print_json(const cli_tournament *tournament) {
    vgdl_tally *tallies = count_up(tournament);
    if (!tallies) {
        return cli_out_of_memory();
    }
    json_t *agents = json_array();
    for (size_t agent = 0; agent < tournament->agent_count; agent++) {
        cli_json_append(&agents, agent_json(tournament, tallies, agent));
    }
    vgdl_free(tallies);
    return cli_print_json(json_pack("{sI ss so so}", "seed", (json_int_t)tournament->seed, "budget",
                                    cli_show_budget(tournament->budget).text, "agents", agents,
                                    "runs", runs_json(tournament)));
}

/* ---- CSV ---- */

/* Quoted as RFC 4180 asks. An apostrophe keeps a spreadsheet from running a name as a formula. */
static void write_field(vgdl_buffer *csv, const char *text) {
    const char *quote = strpbrk(text, ",\"\r\n") ? "\"" : "";
    vgdl_buffer_format(csv, "%s%s", quote, strspn(text, "=+-@\t\r") > 0 ? "'" : "");
    for (; *text; text++) {
        vgdl_buffer_append(csv, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    }
    vgdl_buffer_format(csv, "%s,", quote);
}

cli_exit cli_tournament_write_csv(const cli_tournament *tournament, const char *path) {
    vgdl_buffer csv = {0};
    vgdl_buffer_text(&csv, "agent,game,level,seed,win,score,ticks\n");
    for (size_t play = 0; play < cli_tournament_plays(tournament); play++) {
        if (was_played(tournament, play)) {
            cli_pairing pairing = cli_tournament_pairing(tournament, play);
            const vgdl_outcome *outcome = &tournament->outcomes[play];
            write_field(&csv, agent_label(tournament, pairing.agent));
            write_field(&csv, tournament->games[pairing.level->game].label);
            vgdl_buffer_format(&csv, "%d,%" PRId64 ",%d,%" PRId64 ",%d\n", pairing.level->number,
                               pairing.seed, outcome->won[0], outcome->scores[0], outcome->ticks);
        }
    }
    vgdl_diagnostics diagnostics = {0};
    return cli_conclude(vgdl_write_buffer(path, &csv, &diagnostics), &diagnostics);
}

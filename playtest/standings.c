/* A tournament's results as text. */
#include <vgdl/tournament.h>

#include "support/buffer.h"
#include "support/numbers.h"

#include <inttypes.h>
#include <stdio.h>
#include <string.h>

static void write_figures(vgdl_buffer *text, const vgdl_tally *tally) {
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
    vgdl_buffer_format(text, "%9s  %5.1f%%  %12s  %8.1f %-8s  %5.0f\n", won, 100 * rate.value,
                       interval, score.value, margin, tally->ticks / (double)tally->plays);
}

char *vgdl_tournament_table(const vgdl_tournament *tournament) {
    static const char total_label[] = "all games";
    int32_t games = vgdl_tournament_game_count(tournament);
    int32_t agents = vgdl_tournament_agent_count(tournament);
    int32_t game_width = (int32_t)strlen(total_label);
    int32_t agent_width = (int32_t)strlen("agent");
    for (int32_t game = 0; game < games; game++) {
        game_width =
            vgdl_max(game_width, (int32_t)strlen(vgdl_tournament_game_label(tournament, game)));
    }
    for (int32_t agent = 0; agent < agents; agent++) {
        agent_width =
            vgdl_max(agent_width, (int32_t)strlen(vgdl_tournament_agent_label(tournament, agent)));
    }
    vgdl_buffer text = {0};
    vgdl_buffer_format(&text, "%-*s  %-*s  %9s  %6s  %12s  %8s %-8s  %5s\n", game_width, "game",
                       agent_width, "agent", "won", "rate", "95% interval", "score", "", "ticks");
    for (int32_t game = 0; game < games + (games > 1); game++) {
        bool is_total = game == games;
        vgdl_buffer_text(&text, is_total ? "\n" : "");
        for (int32_t agent = 0; agent < agents; agent++) {
            vgdl_tally tally =
                vgdl_tournament_tally(tournament, agent, is_total ? VGDL_ALL_GAMES : game);
            if (tally.plays > 0) {
                vgdl_buffer_format(&text, "%-*s  %-*s  ", game_width,
                                   is_total ? total_label
                                            : vgdl_tournament_game_label(tournament, game),
                                   agent_width, vgdl_tournament_agent_label(tournament, agent));
                write_figures(&text, &tally);
            }
        }
    }
    return vgdl_buffer_take(&text);
}

/* Quoted as RFC 4180 asks. An apostrophe keeps a spreadsheet from running a name as a formula. */
static void write_field(vgdl_buffer *csv, const char *text) {
    const char *quote = strpbrk(text, ",\"\r\n") ? "\"" : "";
    vgdl_buffer_format(csv, "%s%s", quote, strspn(text, "=+-@\t\r") > 0 ? "'" : "");
    for (; *text; text++) {
        vgdl_buffer_append(csv, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    }
    vgdl_buffer_format(csv, "%s,", quote);
}

static void write_csv_row(const vgdl_tournament *tournament, int32_t index, vgdl_buffer *csv) {
    vgdl_tournament_play play = {.size = sizeof play};
    if (vgdl_tournament_play_at(tournament, index, &play)) {
        write_field(csv, vgdl_tournament_agent_label(tournament, play.agent));
        write_field(csv, vgdl_tournament_game_label(tournament, play.game));
        vgdl_buffer_format(csv, "%d,%" PRId64 ",%d,%" PRId64 ",%d\n", play.level, play.seed,
                           play.outcome.won[0], play.outcome.scores[0], play.outcome.ticks);
    }
}

char *vgdl_tournament_csv_row(const vgdl_tournament *tournament, int32_t index) {
    vgdl_buffer csv = {0};
    vgdl_buffer_text(&csv, "");
    write_csv_row(tournament, index, &csv);
    return vgdl_buffer_take(&csv);
}

char *vgdl_tournament_csv(const vgdl_tournament *tournament) {
    vgdl_buffer csv = {0};
    vgdl_buffer_text(&csv, "agent,game,level,seed,win,score,ticks\n");
    for (int32_t i = 0; i < vgdl_tournament_play_count(tournament); i++) {
        write_csv_row(tournament, i, &csv);
    }
    return vgdl_buffer_take(&csv);
}

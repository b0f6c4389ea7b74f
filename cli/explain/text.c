#include "cli/explain/views.h"
#include "support/numbers.h"

#include <string.h>

enum {
    MAX_NAME_WIDTH = 48,
    MAX_MOVES_SHOWN = 200,
    MAX_PIECES_SHOWN = 12
};

static const char *plural(int32_t count) {
    return count == 1 ? "" : "s";
}

static void write_tally(const vgdl_tally *tally, vgdl_buffer *text) {
    vgdl_estimate rate = vgdl_tally_win_rate(tally);
    vgdl_buffer_format(text, "won %d of %d (%.0f%% to %.0f%%)", (int32_t)tally->wins,
                       (int32_t)tally->plays, 100 * rate.low, 100 * rate.high);
}

static void write_win(const vgdl_explanation *explanation, vgdl_buffer *text) {
    char letters[VGDL_MAX_TICKS + 2];
    cli_replay_letters(&explanation->replay, explanation->winner, letters);
    vgdl_buffer_format(text, "The shortest win%s takes %d move%s (%s)",
                       explanation->exact ? "" : " found", explanation->length,
                       plural(explanation->length), explanation->exact ? "proved" : "estimated");
    if (explanation->replay.player_count > 1) {
        vgdl_buffer_format(text, ", for player %d", explanation->winner + 1);
    }
    vgdl_buffer_format(text, ":\n  %.*s%s\n", MAX_MOVES_SHOWN, letters,
                       explanation->length > MAX_MOVES_SHOWN ? "..." : "");
    if (explanation->decisions >= 0) {
        vgdl_buffer_format(text, "On the way: %d decision%s and %d irreversible mistake%s.\n",
                           explanation->decisions, plural(explanation->decisions),
                           explanation->mistakes, plural(explanation->mistakes));
    } else if (explanation->exact) {
        vgdl_buffer_text(text, "Counting its decisions needs a higher --effort.\n");
    }
    if (explanation->by_agents) {
        vgdl_buffer_text(text, "The champion ");
        write_tally(&explanation->tally, text);
        vgdl_buffer_text(text, "; it plays the same seeds below.\n");
    }
}

static void write_failure(const vgdl_explanation *explanation, vgdl_buffer *text) {
    vgdl_buffer_text(text, explanation->exact
                               ? "The level cannot be won (proved).\n"
                               : "No win was found (estimated; a higher --effort may find one).\n");
    vgdl_buffer_format(text, "  Why: %s\n", explanation->obstacle);
    if (explanation->nearest_miss) {
        vgdl_buffer_format(text, "  Nearest miss: %s\n", explanation->nearest_miss);
    }
    for (int32_t i = 0; i < explanation->unfired_line_count; i++) {
        vgdl_buffer_format(text, "%s%d%s", i == 0 ? "  Lines that never fired: " : ", ",
                           explanation->unfired_lines[i],
                           i + 1 == explanation->unfired_line_count ? ".\n" : "");
    }
}

static void write_ablations(const char *heading, const vgdl_ablation *ablations, int32_t count,
                            bool only_hindering, vgdl_buffer *text) {
    int32_t width = 0;
    for (int32_t i = 0; i < count; i++) {
        width = vgdl_max(width, vgdl_min((int32_t)strlen(ablations[i].name), MAX_NAME_WIDTH));
    }
    for (int32_t i = 0; i < count; i++) {
        const vgdl_ablation *ablation = &ablations[i];
        if (only_hindering && ablation->influence != VGDL_INFLUENCE_HINDERS) {
            continue;
        }
        vgdl_buffer_format(text, "%s%5d  %-*s  %-7s  %-9s  %s\n", heading,
                           ablation->line > 0 ? ablation->line : ablation->count, width,
                           ablation->name, vgdl_influence_name(ablation->influence),
                           ablation->exact ? "proved" : "estimated", ablation->reason);
        heading = "";
    }
}

static void write_unused(const vgdl_description *description, const vgdl_explanation *explanation,
                         vgdl_buffer *text) {
    vgdl_buffer_text(text, explanation->idle_piece_count > 0 ? "\nIdle pieces (column, row):"
                                                             : "\nNo single piece was found idle");
    for (int32_t i = 0; i < vgdl_min(explanation->idle_piece_count, MAX_PIECES_SHOWN); i++) {
        const vgdl_piece *piece = &explanation->idle_pieces[i];
        vgdl_buffer_format(text, "%s %s (%d, %d)", i > 0 ? "," : "",
                           description->types[piece->type].name, piece->cell.x + 1,
                           piece->cell.y + 1);
    }
    if (explanation->idle_piece_count > MAX_PIECES_SHOWN) {
        vgdl_buffer_format(text, " and %d more", explanation->idle_piece_count - MAX_PIECES_SHOWN);
    }
    vgdl_buffer_format(text, ".\nUnused: %d of %d open cells.\n", explanation->dead_cell_count,
                       explanation->open_cell_count);
}

static void write_baselines(const vgdl_explanation *explanation, vgdl_buffer *text) {
    bool any = false;
    for (int32_t i = 0; i < explanation->baseline_count; i++) {
        const vgdl_baseline *baseline = &explanation->baselines[i];
        if (baseline->wins > 0) {
            vgdl_buffer_format(text, "It is won by %s", baseline->name);
            if (baseline->plays > 1) {
                vgdl_buffer_format(text, ", in %d of %d plays", baseline->wins, baseline->plays);
            }
            vgdl_buffer_text(text, ".\n");
            any = true;
        }
    }
    if (!any) {
        vgdl_buffer_text(text, "It was not won by idling, by a held key or by a greedy walk.\n");
    }
}

static void write_ladder(const vgdl_explanation *explanation, vgdl_buffer *text) {
    for (int32_t i = 0; i < explanation->rung_count; i++) {
        const vgdl_ladder_rung *rung = &explanation->ladder[i];
        vgdl_buffer_format(text, "%s  %-19s  ", i == 0 ? "\nAgents\n" : "", rung->agent);
        write_tally(&rung->tally, text);
        for (int32_t k = 0; k < rung->cause_count; k++) {
            vgdl_buffer_format(text, "%s%s %d", k == 0 ? "; losses: " : ", ", rung->causes[k].name,
                               rung->causes[k].count);
        }
        vgdl_buffer_text(text, "\n");
    }
}

void cli_explanation_text(const vgdl_description *description, const vgdl_explanation *explanation,
                          vgdl_buffer *text) {
    bool won = explanation->verdict == VGDL_VERDICT_SOLVED;
    (won ? write_win : write_failure)(explanation, text);
    write_ablations("\nWithout each rule, by line\n", explanation->rules, explanation->rule_count,
                    !won, text);
    write_ablations("\nWithout each kind of piece, with its count\n", explanation->pieces,
                    explanation->piece_count, !won, text);
    if (won) {
        write_unused(description, explanation, text);
        write_baselines(explanation, text);
    }
    write_ladder(explanation, text);
}

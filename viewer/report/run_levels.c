/* The best levels, each with its route, the reasons for it, its winning play and its factors. */
#include "support/memory.h"
#include "support/numbers.h"
#include "support/report.h"
#include "viewer/report/labels.h"
#include "viewer/report/sections.h"

#include <vgdl/render.h>

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>

enum {
    PICTURE_WIDTH = 400, /* pixels, unless cells would be below MIN_CELL */
    MIN_CELL = 10,
    MAX_CELL = 32,
    MAX_FRAMES = 200
};

static vgdl_status add_play(vgdl_buffer *page, const vgdl_level *level, const vgdl_replay *replay,
                            vgdl_diagnostics *diagnostics) {
    const vgdl_grid *grid = vgdl_level_grid(level);
    vgdl_render_options options = {
        .cell = vgdl_clamp(PICTURE_WIDTH / vgdl_max(grid->width, grid->height), MIN_CELL, MAX_CELL),
        .status = true,
        .max_frames = MAX_FRAMES};
    vgdl_gif *gif = vgdl_gif_create();
    vgdl_status status =
        gif ? vgdl_render_replay(level, replay, replay->length, &options, gif, diagnostics)
            : vgdl_out_of_memory(diagnostics);
    void *bytes = NULL;
    size_t length = 0;
    if (status == VGDL_OK) {
        status = vgdl_gif_encode(gif, &bytes, &length, diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_page_begin_fold(page, "Watch the win");
        vgdl_page_gif(page, bytes, length, "The winning play");
        vgdl_page_end_fold(page);
    }
    vgdl_free(bytes);
    vgdl_gif_free(gif);
    return status;
}

/* From 0 for the lowest of all the levels tried to 1 for the highest. */
static double standing(const vgdl_evaluation *evaluation, const vgdl_scale *scale,
                       vgdl_factor factor) {
    double range = scale->high[factor] - scale->low[factor];
    return range > 0 ? (evaluation->factors[factor] - scale->low[factor]) / range : 0;
}

/* The stored reasons, and for a level that a fitness chose, where it stands out. */
static void add_reasons(vgdl_buffer *page, const vgdl_generated_level *level,
                        const vgdl_scale *scale) {
    static const vgdl_factor virtues[] = {VGDL_FACTOR_WIN_LEAD,
                                          VGDL_FACTOR_SCORE_LEAD,
                                          VGDL_FACTOR_DANGER,
                                          VGDL_FACTOR_INTERACTIONS,
                                          VGDL_FACTOR_UNIQUE_INTERACTIONS,
                                          VGDL_FACTOR_SOLUTION_LENGTH,
                                          VGDL_FACTOR_GOOD_SCORE,
                                          VGDL_FACTOR_SKILL,
                                          VGDL_FACTOR_RULES};
    const double high_standing = 0.75;
    vgdl_buffer lines = {0};
    vgdl_buffer_text(&lines, level->reasons);
    int32_t count = 0;
    for (size_t i = 0; i < VGDL_COUNT_OF(virtues) && !isnan(level->fitness); i++) {
        if (vgdl_has_factor(&level->evaluation, virtues[i]) &&
            standing(&level->evaluation, scale, virtues[i]) >= high_standing) {
            const char *label = vgdl_factor_label(virtues[i]);
            vgdl_buffer_format(&lines, "%s%c%s",
                               count++ == 0 ? "Of the levels tried, it is near the top in: " : "; ",
                               tolower((uint8_t)*label), label + 1);
        }
    }
    vgdl_buffer_text(&lines, count > 0 ? ".\n" : "");
    page->failed |= lines.failed;
    vgdl_page_list(page, lines.data ? lines.data : "");
    vgdl_buffer_clear(&lines);
}

static void add_factors(vgdl_buffer *page, const vgdl_evaluation *evaluation,
                        const vgdl_scale *scale) {
    vgdl_bar bars[VGDL_FACTOR_COUNT];
    int32_t count = 0;
    for (int32_t at = 0; at < VGDL_FACTOR_COUNT; at++) {
        vgdl_factor factor = (vgdl_factor)at;
        double value = evaluation->factors[factor];
        if (vgdl_has_factor(evaluation, factor)) {
            bars[count++] = (vgdl_bar){vgdl_factor_label(factor), vgdl_factor_meaning(factor),
                                       value, standing(evaluation, scale, factor)};
        }
    }
    if (count > 0) {
        vgdl_page_begin_fold(page, "Measurements");
        vgdl_page_bars(page, bars, count);
        vgdl_page_note(page,
                       "Each bar runs from the lowest to the highest of all the levels tried.");
        vgdl_page_end_fold(page);
    }
}

static char *describe(const vgdl_generated_level *level, bool compared) {
    const vgdl_outcome *outcome = &level->replay.outcome;
    vgdl_buffer lines = {0};
    vgdl_buffer_format(
        &lines, "%d by %d cells. The play shown wins in %d ticks with a score of %" PRId64 ".",
        level->grid.width, level->grid.height, outcome->ticks,
        outcome->scores[outcome->won[0] ? 0 : 1]);
    if (!isnan(level->fitness)) {
        vgdl_buffer_format(&lines, " Its fitness, a grade from agents' plays, is %.3f%s.",
                           level->fitness, compared ? " on the scale that the runs share" : "");
    }
    return vgdl_buffer_take(&lines);
}

static vgdl_status add_level(vgdl_run_report *report, int32_t at, int32_t rank,
                             const vgdl_game *game, vgdl_diagnostics *diagnostics) {
    const vgdl_run_summary *run = vgdl_saved_run_summary(report->runs[at]);
    const vgdl_generated_level *best = vgdl_saved_run_level_at(report->runs[at], rank);
    vgdl_buffer *page = &report->page;
    char heading[32];
    snprintf(heading, sizeof heading, "Level %d", rank);
    char *path = vgdl_format("%s/%s_lvl%d.txt", run->folder, run->name, rank);
    char *lines = describe(best, report->run_count > 1);
    char *rows = vgdl_grid_text(&best->grid);
    vgdl_level *level = NULL;
    vgdl_status status = path && lines && rows
                             ? vgdl_level_create(game, &best->grid, &level, diagnostics)
                             : vgdl_out_of_memory(diagnostics);
    if (status == VGDL_OK) {
        status = vgdl_replay_verify(&best->replay, path, level, NULL, diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_page_begin_card(page, heading, path, at);
        status = vgdl_report_level_picture(page, level, &best->replay, diagnostics);
    }
    if (status == VGDL_OK) {
        vgdl_page_begin_text(page, "Why it was chosen");
        add_reasons(page, best, run->scale);
        vgdl_page_note(page, lines);
        status = add_play(page, level, &best->replay, diagnostics);
        add_factors(page, &best->evaluation, run->scale);
        vgdl_page_listing(page, "The level as text", rows);
        vgdl_page_end_card(page);
    }
    vgdl_level_free(level);
    vgdl_free(rows);
    vgdl_free(lines);
    vgdl_free(path);
    return status;
}

static vgdl_status add_rank(vgdl_run_report *report, int32_t at, int32_t rank,
                            vgdl_diagnostics *diagnostics) {
    const vgdl_saved_run *run = report->runs[at];
    if (!vgdl_saved_run_level_at(run, rank)) {
        if (rank == 0) {
            vgdl_page_begin_panel(&report->page, vgdl_report_label(report, at), at);
            vgdl_page_lines(&report->page, "No winnable level has been found.");
            vgdl_page_end_panel(&report->page);
        }
        return VGDL_OK;
    }
    vgdl_game *game = NULL;
    vgdl_status status = vgdl_saved_run_game(run, &game, diagnostics);
    if (status == VGDL_OK) {
        status = add_level(report, at, rank, game, diagnostics);
    }
    vgdl_game_free(game);
    return status;
}

/* Rank by rank, so that the best of each run stand together. */
vgdl_status vgdl_report_levels(vgdl_run_report *report, vgdl_diagnostics *diagnostics) {
    vgdl_page_begin_section(&report->page, "The levels", NULL);
    vgdl_status status = VGDL_OK;
    for (int32_t rank = 0; rank < report->max_levels; rank++) {
        for (int32_t at = 0; at < report->run_count && status == VGDL_OK; at++) {
            status = add_rank(report, at, rank, diagnostics);
        }
    }
    vgdl_page_end_section(&report->page);
    return status;
}
